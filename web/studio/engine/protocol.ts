// What passes between the page and the worker. Each request names its puzzle, so a worker can be replaced at any time.
import type { Jobs } from '../../../src/browser/studio.js';
import type { Diagnostic, ErrorCode, Progress } from '../../../src/index.js';

export type Job = keyof Jobs;
export type Input<J extends Job> = Parameters<Jobs[J]>[0];
export type Output<J extends Job> = Awaited<ReturnType<Jobs[J]>>;

export type Request = { job: Job; input: unknown } | 'cancel';

export type Reply =
  | { type: 'progress'; progress: Progress }
  | { type: 'done'; output: unknown }
  /** It has heard a cancel, and is gathering what it has found. */
  | { type: 'stopping' }
  | { type: 'cancelled' }
  | { type: 'refused'; code: ErrorCode; diagnostics: readonly Diagnostic[] }
  | { type: 'crashed'; message: string };
