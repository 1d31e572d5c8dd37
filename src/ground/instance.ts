import type { Json, Value } from '../base/data.js';
import type { Span } from '../base/error.js';
import type { Constants } from '../essence/template/named.js';
import type { Formula } from './formula.js';

/** The values of one index, or of a cell. Inside the engine all are numbers: false is 0, and true is 1. */
export interface Axis {
  type: 'int' | 'bool' | 'enum';
  /** Ascending. */
  values: readonly number[];
  /** What users call each of `values`, where that is not the number itself. */
  labels?: readonly Value[];
}

/** A `find`. Sets and relations are matrices of Booleans here, and functions are matrices of their images. */
export interface Variable {
  name: string;
  /** `reveal` is the target of a `$#REVEAL`. */
  role: 'var' | 'aux' | 'con' | 'reveal';
  declaredAs: 'matrix' | 'set' | 'relation' | 'function';
  /** None for a scalar. */
  indices: readonly Axis[];
  domain: Axis;
  span: Span;
}

/** One cell of a variable. There is one object a cell, made when something first mentions it. */
export interface Cell {
  kind: 'cell';
  /** Its place in `Instance.cells`. */
  id: number;
  variable: Variable;
  index: readonly number[];
}

/** Top-level conjunctions and `forAll`s are split, so that a constraint is as small as the model allows. */
export interface Constraint {
  formula: Formula;
  span: Span;
}

/** A model with its parameters filled in. */
export interface Instance {
  variables: readonly Variable[];
  /** Every `$#VAR` cell, by declaration and then in index order; after them, the other cells that are mentioned. */
  cells: readonly Cell[];
  constraints: readonly Constraint[];
  /** Once `source` is known to be `value`, the Boolean `target` is true. */
  reveals: readonly { source: Cell; value: number; target: Cell }[];
  /** Parameters (defaults, and those with no `given`, too) indexed as the puzzle wrote them, then the lettings. */
  constants: Constants;
  /** The parameters in Conjure's JSON form. Grounding the model with these gives the same instance. */
  parameters: Record<string, Json>;
}

/** The number `value` of an axis, as users see it. */
export function label(axis: Axis, value: number): Value {
  if (axis.labels) return axis.labels[axis.values.indexOf(value)];
  return axis.type === 'bool' ? value === 1 : value;
}
