// Products, quotients, remainders, powers and extremes of integers.
import { ALWAYS } from './clauses.js';
import type { Context } from './context.js';
import { operate, type Operator } from './evaluate.js';
import { ascending, atLeast, atMost, equals, least, most, placeOf, type View } from './view.js';

export function operationView(context: Context, operator: Operator, left: View, right: View): View {
  const { clauses } = context;
  if (left.values.length === 1) return context.map(right, (value) => operate(operator, least(left), value));
  if (right.values.length === 1) return context.map(left, (value) => operate(operator, value, least(right)));
  clauses.expect(left.values.length * right.values.length);
  const images = new Set<number>();
  for (const a of left.values) {
    for (const b of right.values) images.add(operate(operator, a, b));
    context.checkValues(images.size);
  }
  const result = context.integer(ascending(images));
  const supports = [left, right].map(() => result.values.map(() => new Set<number>()));
  const rightLiterals = right.values.map((_, place) => right.is(place));
  left.values.forEach((a, i) => {
    const literal = left.is(i);
    const row = right.values.map((b) => placeOf(result.values, operate(operator, a, b)));
    const absorbs = row.every((at) => at === row[0]);
    if (absorbs) clauses.add(ALWAYS, literal ^ 1, result.is(row[0]));
    row.forEach((at, j) => {
      if (!absorbs) clauses.add(ALWAYS, literal ^ 1, rightLiterals[j] ^ 1, result.is(at));
      supports[0][at].add(literal);
      supports[1][at].add(rightLiterals[j]);
    });
  });
  [left, right].forEach((side, k) => {
    supports[k].forEach((support, at) => {
      if (support.size < side.values.length) clauses.add([...support], result.is(at) ^ 1);
    });
  });
  return result;
}

export function extremumView(context: Context, kind: 'min' | 'max', operands: readonly View[]): View {
  if (operands.length === 1) return operands[0];
  const { clauses } = context;
  const isMax = kind === 'max';
  const bound = operands.map(isMax ? least : most).reduce((a, b) => Math[kind](a, b));
  const values = ascending(operands.flatMap((operand) => operand.values));
  const result = context.integer(values.filter((value) => (isMax ? value >= bound : value <= bound)));
  const [within, reaches] = isMax ? [atMost, atLeast] : [atLeast, atMost];
  for (const value of result.values) {
    const capped = within(result, value);
    for (const operand of operands) clauses.add(ALWAYS, capped ^ 1, within(operand, value));
    const reaching = operands.map((operand) => reaches(operand, value));
    clauses.add(reaching, reaches(result, value) ^ 1);
    const holding = operands.map((operand) => equals(operand, value));
    clauses.add(holding, equals(result, value) ^ 1);
  }
  return result;
}
