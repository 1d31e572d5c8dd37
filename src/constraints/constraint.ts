// What a native constraint is: one that stays whole through the engine, as its clauses would be too many to write.
import type { Literal } from '../base/literal.js';

/** Literals as a propagator has them, and its clock. */
export interface Assignment {
  /** 1 for each true literal. A variable may have neither. */
  readonly truth: Uint8Array;
  ticks: number;
}

/** Why a constraint is broken: for the engine a reason, and for a reader the working. */
export interface Violation {
  /** True literals that break it, whatever the others are. The first is the most particular to this violation. */
  reason: Literal[];
  /**
   * `cut-off`: a piece cannot reach what it must. `too-large`: it holds too much. `subloop`: it is a loop too soon.
   * `misfit`: it cannot grow enough without joining too much. `out-of-reach`: no clue can spare the points to join it.
   */
  kind: 'cut-off' | 'too-large' | 'subloop' | 'misfit' | 'out-of-reach';
  /** The literals of that piece's points and edges. Those of a piece that is cut off may be open. */
  piece: Literal[];
  /** The number of points that the piece must reach, or may not pass, where that is what its constraint counts. */
  limit?: number;
  /** In `cut-off`: what the piece must reach is the rest of its kind, and not some amount. */
  isFromRest?: boolean;
  /** The piece must have one clue, which limits its size. */
  isOfClue?: boolean;
}

/** The meaning of one kind of native constraint. Every reason and every cut comes from `explain`, when it is wanted. */
export interface Constraint<T> {
  /** Exact once every literal has a value. Before that, true only if no values for the rest could mend it. */
  isBroken(constraint: T, assignment: Assignment): boolean;
  /** Called only where `isBroken`. */
  explain(constraint: T, assignment: Assignment): Violation;
  /** Literals whose opposites would each break it, of which some may be true already; or null if it is broken. */
  propagate(constraint: T, assignment: Assignment): Literal[] | null;
  /** The literals that can break it, or let it force something, by becoming true. */
  triggers(constraint: T): Literal[];
}

/** Asks something of the assignment with one more literal true. That literal must not be false. */
export function supposing<T>(literal: Literal, { truth }: Assignment, ask: () => T): T {
  const before = truth[literal];
  truth[literal] = 1;
  const answer = ask();
  truth[literal] = before;
  return answer;
}

export function isOpen(literal: Literal, { truth }: Assignment): boolean {
  return (truth[literal] | truth[literal ^ 1]) === 0;
}
