import type { Literal } from '../encode/cnf.js';
import type { Puzzle } from '../encode/puzzle.js';
import { detach, type Detached } from '../sat/detach.js';
import type { SolverName } from '../sat/solver.js';
import { givenFacts, type Backbone } from './backbone.js';
import { meaningOf, type Meaning } from './conditions.js';

export interface ProblemOptions {
  solver: SolverName;
  /** Conflicts that a question may cost the oracle before it goes to the solver; below 0, every question does. */
  conflictLimit?: number;
  /** Seek witnesses by local search from the start, and not only where that proves cheaper. */
  alwaysLocal?: boolean;
  /** A whole number from 1 for each rule. With them, steps are lightest rather than smallest. */
  weights?: readonly number[];
}

/** All that the search for a smallest step needs, as plain data that can be sent to another thread. */
export interface Problem extends Detached, Meaning {
  solver: SolverName;
  conflictLimit?: number;
  alwaysLocal?: boolean;
  givens: Literal[];
  /** The switch of each rule. */
  switches: Int32Array;
  /** The rule that each variable switches, or -1. */
  ruleOf: Int32Array;
  weights: Int32Array;
  /** What each literal is, as a `Kind`. */
  kinds: Uint8Array;
}

/** The kinds of literal that can become known. An elimination or a value is a target until it is. */
export const Kind = {
  none: 0,
  clue: 1,
  /** A value that a cell has not. Whatever forces a cell's value forces these too, so searches need try only these. */
  elimination: 2,
  /** A cell's value. A Boolean's is an elimination instead. */
  value: 3,
} as const;

export function poseProblem(puzzle: Puzzle, backbone: Backbone, options: ProblemOptions): Problem {
  const clauses = detach(puzzle, backbone.solution);
  const { cnf } = clauses;
  const switches = Int32Array.from(puzzle.rules, (rule) => rule.literal);
  const ruleOf = new Int32Array(cnf.variables).fill(-1);
  switches.forEach((literal, rule) => (ruleOf[literal >> 1] = rule));

  const kinds = new Uint8Array(2 * cnf.variables);
  for (const clue of backbone.revealed) kinds[clue] = Kind.clue;
  for (const fact of backbone.forced) kinds[fact] = Kind.value;
  for (const { literals } of puzzle.cells) {
    for (const value of literals) if (kinds[value ^ 1] === Kind.value) kinds[value ^ 1] = Kind.elimination;
  }

  const weights = options.weights ? Int32Array.from(options.weights) : new Int32Array(switches.length).fill(1);
  const { solver, conflictLimit, alwaysLocal } = options;
  const solving = { solver, conflictLimit, alwaysLocal };
  return { ...clauses, ...meaningOf(puzzle), ...solving, givens: givenFacts(puzzle), switches, ruleOf, weights, kinds };
}

/** Rules that force a target. */
export interface Explanation {
  target: Literal;
  rules: number[];
  /** The rules' total weight. */
  cost: number;
}

export function explanation({ weights }: Problem, target: Literal, rules: readonly number[]): Explanation {
  return { target, rules: rules.slice().sort((a, b) => a - b), cost: rules.reduce((sum, r) => sum + weights[r], 0) };
}
