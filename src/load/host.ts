// The hooks and resources that the command line passes to the library. None of it is public.
import type { Diagnostic, Warn } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import type { Puzzle } from '../encode/puzzle.js';
import type { Model } from '../essence/model.js';
import type { Parameters } from '../essence/parameters.js';
import type { Instance } from '../ground/instance.js';
import type { Threads } from '../search/smallest.js';

export const stages = ['read', 'ground', 'encode', 'solve', 'search', 'explain', 'render'] as const;
export type Stage = (typeof stages)[number];

export interface Built {
  instance: Instance;
  puzzle: Puzzle;
}

export interface Host {
  /** Called to record that the time since its last call was spent on `stage`. */
  lap?(stage: Stage): void;
  /** Called with each warning as it is found. */
  warn?(warning: Diagnostic): void;
  /** Each `--set name=value`. */
  settings?: readonly string[];
  /** Other threads for the search of a hard puzzle. */
  threads?: Threads;
  /** Stands in for grounding and encoding, for a caller that can share that work between puzzles. */
  build?(model: Model, parameters: Parameters, limits: Limits, warn: Warn): Built;
}
