import type { Literal } from '../encode/cnf.js';
import type { EncodedRule } from '../encode/puzzle.js';
import type { SliceSolver } from './slice-solver.js';

/** One of a step's rules, with a solver for its own clauses. */
export interface StepRule {
  literal: Literal;
  solver: SliceSolver;
  /** The value variables that it speaks of. */
  scope: readonly number[];
  encoded: EncodedRule;
  /** The name of its `$#CON`. */
  con: string;
}
