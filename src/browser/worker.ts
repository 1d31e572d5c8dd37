// Entry point for the studio's worker: the only one that runs the engine in a browser.
export { DemystifyError } from '../base/error.js';
export type { JobControl } from './jobs/input.js';
export { jobs } from './jobs/jobs.js';
