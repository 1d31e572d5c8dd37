// Indexing and slicing. A decision variable as an index becomes a choice among the items that it can reach.
import { raise, type Span } from '../base/error.js';
import { quote } from '../essence/syntax.js';
import { and, bounds, element, equal, implies, isFormula, or, within, type Scalar } from './build.js';
import { COST, type Context } from './context.js';
import { Domain } from './domain.js';
import type { Formula, Term } from './formula.js';
import { Matrix, type Value } from './value.js';

export interface Selection {
  context: Context;
  span: Span;
  /** Null keeps a dimension. */
  indices: readonly (Term | null)[];
  /** Turns the item that is reached into the result. */
  finish?: (item: Value) => Value;
}

export function outOfRange(context: Context, span: Span, index: number, domain: Domain): undefined {
  context.undefine(span, () => `${quote(span)} has the index ${index}, which is outside ${domain}`);
}

/** Undefined where the result certainly is, and the context has then been told why. */
export function select(value: Value, selection: Selection, dimension = 0): Value | undefined {
  const { context, span, indices, finish } = selection;
  if (dimension === indices.length) return finish ? finish(value) : value;
  const matrix = value as Matrix;
  const index = indices[dimension];
  if (typeof index === 'number') {
    const position = matrix.index.position(index);
    if (position < 0) return outOfRange(context, span, index, matrix.index);
    return select(matrix.at(position), selection, dimension + 1);
  }
  if (index !== null) return selectByVariable(matrix, index, selection, dimension);
  if (indices.every((later, i) => i < dimension || later === null)) return matrix;
  const items: Value[] = [];
  for (const row of context.flatten(matrix, span, 1)) {
    const item = select(row, selection, dimension + 1);
    if (item === undefined) return undefined;
    items.push(item);
  }
  return new Matrix(matrix.index, items);
}

function selectByVariable(matrix: Matrix, index: Term, selection: Selection, dimension: number): Value | undefined {
  const { context, span } = selection;
  const reachable = matrix.index.intersect(Domain.range(...bounds(index)));
  context.spend(COST.kept * reachable.size, span);
  const keys: number[] = [];
  const options: Value[] = [];
  const conditions: Formula[] = [];
  for (const key of reachable.values) {
    const mark = context.conditions.length;
    const option = select(matrix.at(matrix.index.position(key)), selection, dimension + 1);
    const defined = context.take(mark);
    if (option === undefined || defined === false) continue;
    keys.push(key);
    options.push(option);
    conditions.push(defined);
  }
  const reason = (): string => `the index of ${quote(span)} can never be in range`;
  if (!keys.length) return void context.undefine(span, reason);
  const defined = conditions.map((condition, k) => condition === true || implies(equal(index, keys[k]), condition));
  context.require(and([within(index, Domain.of(keys)), ...defined]), span, reason);
  return merge(index, keys, options, selection);
}

/** The option whose key `index` equals. With none, the whole is undefined, so any value will do. */
function merge(index: Term, keys: readonly number[], options: readonly Value[], selection: Selection): Value {
  const [first] = options;
  if (first instanceof Matrix) {
    const rows = options as Matrix[];
    if (!rows.every((row) => row.index.equals(first.index))) {
      raise(
        'a decision variable cannot choose among rows with different index domains; pad them to one size',
        selection.span,
      );
    }
    selection.context.spend(COST.kept * rows.length * first.length, selection.span);
    const items = first.items.map((_, at) =>
      merge(
        index,
        keys,
        rows.map((row) => row.at(at)),
        selection,
      ),
    );
    return new Matrix(first.index, items);
  }
  if (!isFormula(first as Scalar)) return element(index, keys, options as Term[], first as Term);
  const certain = within(index, Domain.of(keys.filter((_, k) => options[k] === true)));
  const open = (options as Formula[]).map((option, k) => option !== true && and([equal(index, keys[k]), option]));
  return or([certain, ...open]);
}
