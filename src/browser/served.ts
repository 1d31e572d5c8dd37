import type { Source } from '../base/error.js';
import type { Limits } from '../base/limits.js';

/** What `demystify serve` sends the studio. */
export interface ServedFiles {
  /** Changes whenever a file does. */
  stamp: string;
  model?: Source;
  puzzle?: Source;
  limits: Limits;
  /** Why a file cannot be read just now. Its last text stands in for it. */
  faults: string[];
}
