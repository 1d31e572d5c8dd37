import type { Span } from '../base/error.js';
import type { Formula } from '../ground/formula.js';
import type { Cell } from '../ground/instance.js';
import type { Cnf, Literal } from './cnf.js';

/**
 * `literals[k]` is true exactly when the cell has the k-th value of its domain. They belong to this cell alone, and
 * are never constants. A Boolean cell has one variable, so its two literals are each other's negation; any other
 * cell has a variable a value.
 */
export interface EncodedCell {
  cell: Cell;
  literals: readonly Literal[];
  /** For an `$#AUX` cell that the background makes equal to a `$#VAR` cell: that one. */
  original?: Cell;
}

/** A `$#CON` cell that guards something. */
export interface EncodedRule {
  cell: Cell;
  /** Its switch, a positive literal. True switches the rule on; a rule that is not on is free, not false. */
  literal: Literal;
  /** The value variables of `$#VAR` and `$#AUX` cells that it speaks of: one for `x = 5`, all of x's for `x < y`. */
  scope: readonly number[];
  /** The first constraint that mentions it. */
  span: Span;
  /** The formula of each constraint that mentions it. */
  formulas: readonly Formula[];
  /** Whether each of those is `rule -> …` and mentions no other rule. If so, they alone say whether it holds. */
  isGuard: boolean;
}

/** The owner of whatever is no rule's. */
export const BACKGROUND = -1;

/** Which rule each variable and clause belongs to, as a place in `Puzzle.rules`, or `BACKGROUND`. */
export interface Ownership {
  /** A rule owns its switch and its gates. A gate that several rules use is the first one's. */
  variables: Int32Array;
  /** A clause belongs to its first switch, or else to the owner of its first gate. */
  clauses: Int32Array;
  /** The clauses that have variables of more than one rule, ascending. Such rules cannot be taken apart. */
  shared: readonly number[];
}

/** What the background says about one `$#VAR` cell alone: its value, or values that it cannot have. */
export interface Given {
  /** A place in `Puzzle.cells`. */
  cell: number;
  facts: readonly Literal[];
}

/** What a SAT variable stands for. */
export const Role = {
  /** Made by the encoder for part of a constraint. */
  gate: 0,
  /** A value or bound of a `$#VAR` cell. */
  cell: 1,
  /** A value or bound of an `$#AUX` cell. */
  aux: 2,
  rule: 3,
  reveal: 4,
  /** A rule's own copy of a cell's variable, made by the search: see detach.ts. */
  proxy: 5,
} as const;

/** Clauses, and the meaning of each fact and rule literal. */
export interface Puzzle {
  /** Everything but the givens, which stay apart so that an argument can cite them and a setter can drop them. */
  cnf: Cnf;
  /** The `Role` of each variable. */
  roles: Uint8Array;
  /** Every `$#VAR` cell, in the order of `Instance.cells`. */
  cells: readonly EncodedCell[];
  /** The `$#AUX` cells that are mentioned. */
  auxiliaries: readonly EncodedCell[];
  /** More than any `Cell.id`. */
  cellCount: number;
  /** By declaration, then in index order. */
  rules: readonly EncodedRule[];
  ownership: Ownership;
  givens: readonly Given[];
  /** Once the fact `source` is known, so is `target`. */
  reveals: readonly { source: Literal; target: Literal }[];
  /** What the clauses encode, for searches on values. What the background says of one cell alone is left out. */
  formulas?: readonly Formula[];
}
