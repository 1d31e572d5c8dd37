import type { Literal } from '../encode/cnf.js';
import type { Count } from './counting.js';
import type { ProofNode } from './tree.js';

export interface Argument {
  /** Known facts that are enough, with none to spare but the `extras`. */
  premises: Literal[];
  /** Those that are cited only so that the argument keeps to what the board shows. */
  extras?: Literal[];
  nodes: ProofNode[];
  /** What the nodes must still give, however they are cut into lemmas. */
  goals?: readonly Literal[];
  /** Where the step comes down to counting, the count. */
  count?: Count;
}

/** Rules that cannot all hold. */
export interface Clash {
  rules: readonly number[];
  /** Places in `Puzzle.givens`. If any are listed, the argument uses no others. */
  givens?: readonly number[];
  /** Clues that count as background. */
  revealed?: readonly Literal[];
}
