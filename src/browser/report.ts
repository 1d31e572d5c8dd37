// Entry point for the page of `rate --report`.
export { outcomeNames, unpackReport } from '../render/report-data.js';
export type { Report, ReportRow, RowStatus, RunArguments, Tally } from '../render/report-data.js';
export { count } from '../wording/english.js';
