// What passes between the page and the worker. Each request names its puzzle, so a worker can be replaced at any time.
import type { Diagnostic, ErrorCode, Source } from '../../../src/base/error.js';
import type { Limits } from '../../../src/base/limits.js';
import type { Progress } from '../../../src/load/options.js';
import type { jobs } from './jobs.js';

/** A model and a puzzle, as texts. */
export interface Subject {
  /** A string names a bundled model. With null, the puzzle's text names its kind. */
  model: string | Source | null;
  puzzle?: Source;
  limits?: Limits;
}

export interface Work {
  signal: AbortSignal;
  onProgress(progress: Progress): void;
}

export type Job = keyof typeof jobs;
export type Input<J extends Job> = Parameters<(typeof jobs)[J]>[0];
export type Output<J extends Job> = Awaited<ReturnType<(typeof jobs)[J]>>;

export type Request = { job: Job; input: unknown } | 'cancel';

export type Reply =
  | { type: 'progress'; progress: Progress }
  | { type: 'done'; output: unknown }
  /** It has heard a cancel, and is gathering what it has found. */
  | { type: 'stopping' }
  | { type: 'cancelled' }
  | { type: 'refused'; code: ErrorCode; diagnostics: readonly Diagnostic[] }
  | { type: 'crashed'; message: string };
