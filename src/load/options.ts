// The options that several of the library's calls share.
import type { State } from '../base/data.js';
import { raise } from '../base/error.js';
import { defaultLimits, type Limits } from '../base/limits.js';
import { solverNames, type SolverName } from '../sat/solver.js';
import { efforts, type Effort } from '../search/step.js';
import { shown } from './arguments.js';

/** How far a long call has come. */
export interface Progress {
  /** `solve` is finding what the solutions agree on; `search` is finding steps. */
  stage: 'solve' | 'search';
  /** In `search`, the facts explained so far. */
  done: number;
  total: number;
}

export interface SourceOptions {
  /** What messages call the text, such as its file's name. */
  name?: string;
  /** Raises or lowers the bounds on input. */
  limits?: Partial<Limits>;
  /**
   * For a model's text: gives the text of a file that it includes, by its path from the model's folder, such as
   * `rules/cages.eprime`. Where it gives none, the bundled library is tried.
   */
  resolve?: (path: string) => string | null | undefined | Promise<string | null | undefined>;
}

/** Every call that may take long has these. */
export interface WorkOptions {
  /** The SAT solver. The default is `cadical`. */
  solver?: 'cadical' | 'minisat';
  /** Ends the call, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** Every call that looks for steps has these. */
export interface StepOptions extends WorkOptions {
  /** `fast` gives up early on proving a step smallest, and `exact` never does. The default is `normal`. */
  effort?: 'fast' | 'normal' | 'exact';
  /** A player's position. It replaces the one that the puzzle's text holds, if that holds one. */
  state?: State;
  /** Find the lightest steps by the model's `$#WEIGHT`s, rather than the smallest. */
  weighted?: boolean;
  /** Also use the model's `$#UNIQUE` rules, such as Unique Rectangle. A puzzle with several solutions is refused. */
  assumeUnique?: boolean;
  /** Look only for steps that settle a cell. */
  onlyAssign?: boolean;
}

/** Every question about a position has these. */
export type PositionOptions = Omit<StepOptions, 'onlyAssign'>;

/** @internal */
export function solverOf(options: WorkOptions): SolverName {
  return checkChoice('solver', options.solver ?? 'cadical', solverNames);
}

/** @internal */
export function effortOf(options: StepOptions): Effort {
  return checkChoice('effort', options.effort ?? 'normal', efforts);
}

/** @internal */
export function withLimits(base: Limits, changes: Partial<Limits> = {}): Limits {
  const limits = { ...base };
  for (const [name, value] of Object.entries(changes)) {
    const limit = checkChoice('each limit', name as keyof Limits, Object.keys(defaultLimits) as (keyof Limits)[]);
    limits[limit] = checkCount(`limits.${limit}`, value) ?? limits[limit];
  }
  return limits;
}

/** @internal Callers in plain JavaScript have no compiler to catch a wrong word. */
export function checkChoice<T extends string>(option: string, value: T, choices: readonly T[]): T {
  if (choices.includes(value)) return value;
  raise(`${option} must be one of ${choices.join(', ')}, not '${String(value)}'`, undefined, 'usage');
}

/** @internal */
export function checkCount(option: string, value: number | undefined): number | undefined {
  if (value === undefined || value === Infinity || (Number.isInteger(value) && value >= 0)) return value;
  raise(`${option} must be a whole number from 0, not ${shown(value)}`, undefined, 'usage');
}
