// What every job is given.
import type { Source } from '../../base/error.js';
import type { Limits } from '../../base/limits.js';
import type { Progress } from '../../load/options.js';

/** A model and a puzzle, as texts. */
export interface Sources {
  /** A string names a bundled model. With null, the puzzle's text names its kind. */
  model: string | Source | null;
  puzzle?: Source;
  limits?: Limits;
}

/** How a job is cancelled, and how it reports. */
export interface JobControl {
  signal: AbortSignal;
  onProgress(progress: Progress): void;
}
