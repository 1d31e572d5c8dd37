// Ground constraints: no quantifier, no parameter, and nothing undefined. Every term has a value under every
// assignment; the grounder has already conjoined the conditions under which the model's expression had one.
// Nodes are immutable, and may be shared.
import type { Topology } from '../constraints/graph.js';
import type { Cell } from './instance.js';

/** A graph that depends on cells. `operands` say whether each point is active, and then whether each edge is used. */
export interface GroundGraph {
  topology: Topology;
  operands: readonly Formula[];
}

export type Formula =
  | boolean
  /** A Boolean cell. */
  | Cell
  | { kind: 'not'; operand: Formula }
  | { kind: 'and' | 'or'; operands: readonly Formula[] }
  | { kind: 'iff'; left: Formula; right: Formula }
  | { kind: 'equal' | 'atMost'; left: Term; right: Term }
  /** `values` ascend. */
  | { kind: 'in'; operand: Term; values: readonly number[] }
  /** No two operands are equal, unless both are `except`. */
  | { kind: 'allDifferent'; operands: readonly Term[]; except?: number }
  | { kind: 'table'; operands: readonly Term[]; rows: readonly (readonly number[])[] }
  | ({ kind: 'connected' | 'noSubloop' } & GroundGraph)
  /** Every piece has `size` points. `spelt` says the same point by point. */
  | ({ kind: 'pieces'; size: number; spelt(): Formula } & GroundGraph)
  /**
   * The piece that holds `root` has one point with a size, and at most or exactly that many points. It stands only where
   * `root` is active. `spelt` says the same in the weights of pieces.
   */
  | ({ kind: 'reach'; root: number; sizes: readonly number[]; isExact: boolean; spelt(): Formula } & GroundGraph);

export type Term =
  | number
  /** An integer or enum cell. */
  | Cell
  | { kind: 'toInt'; operand: Formula }
  | { kind: 'sum'; operands: readonly Term[]; weights: readonly number[]; constant: number }
  /** Division rounds down, and `mod` takes the divisor's sign. Where the model's is undefined, these give 0. */
  | { kind: 'times' | 'divide' | 'mod' | 'power'; left: Term; right: Term }
  | { kind: 'abs'; operand: Term }
  /** Of at least one operand. */
  | { kind: 'min' | 'max'; operands: readonly Term[] }
  /** `options[k]` where `index` equals `keys[k]`, else `otherwise`. `keys` ascend. */
  | { kind: 'element'; index: Term; keys: readonly number[]; options: readonly Term[]; otherwise: Term }
  /** The total weight of the piece that holds the point `root`, or 0 if that is not active. A weight is 1 by default. */
  | ({ kind: 'piece'; root: number; weights?: readonly number[] } & GroundGraph);
