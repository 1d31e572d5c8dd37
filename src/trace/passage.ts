import type { Fact, Premise, Step } from './trace.js';

/** How a trace is folded for reading. The trace itself always keeps one MUS a step. */
export interface FoldOptions {
  /** Steps of at most this many rules are routine, and fold together. The default is 1, and 0 folds nothing. */
  merge?: number;
  /** Hides steps of at most this many rules. The default is 0, which hides nothing. */
  skip?: number;
  /** Drops the eliminations that no later placement depends on. */
  onlyNeeded?: boolean;
}

/**
 * A step as a reader meets it: one step of the trace, or several, or a placement that the trace leaves implicit.
 * The board after a passage is the board before it, with `unseen` and `deductions` applied.
 */
export interface Passage extends Step {
  kind: 'givens' | 'routine' | 'step';
  /** The places in `Trace.steps` that it tells of, ascending. */
  steps: number[];
  /** The size of its main step, or of the largest where there is no main one. `rules` also has those folded in. */
  size: number;
  /** The search proved that step smallest, or lightest. */
  proved: boolean;
  /** As in the trace: `lowerBound` speaks only of steps that find the same. */
  shortest?: true;
  /** Here `step` is a place among the passages. It is absent if the fact's passage is hidden. */
  premises: Premise[];
  /** What hidden steps found since the passage before. */
  unseen: Fact[];
  /** The technique's lesson, the first time that it appears. */
  lesson?: string;
}
