import type { Literal } from '../encode/cnf.js';
import type { ProblemOptions } from './problem.js';
import type { ThreadOptions } from './smallest.js';

/** A MUS, and all that it forces. */
export interface FoundStep {
  /** Places in `Puzzle.rules`, ascending. */
  rules: number[];
  /** New facts, as value literals of `Puzzle.cells` or their negations. No rule is spare for the first. */
  facts: Literal[];
  /** No step here costs less: in rules, or in weight where rules have weights. */
  lowerBound: number;
}

/** How hard it is to find anything about one cell. */
export interface CellSize {
  /** A place in `Puzzle.cells`. */
  cell: number;
  /** No step about the cell is smaller. Infinite if every one needs a clue that is still covered. */
  size: number;
  /** There is a step of that size. */
  exact: boolean;
}

export const efforts = ['fast', 'normal', 'exact'] as const;
export type Effort = (typeof efforts)[number];

export interface SearchOptions extends ProblemOptions, ThreadOptions {
  effort: Effort;
  /** How hard each rule is to spot. Of equally small steps, the easier is taken. */
  obscurity?: readonly number[];
  /** Look only for steps that settle a cell. */
  onlyAssign?: boolean;
}
