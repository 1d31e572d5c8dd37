// A matrix indexed by a decision variable.
import type { Term } from '../ground/formula.js';
import { ALWAYS } from './clauses.js';
import type { Context } from './context.js';
import { ascending, equals, placeOf, type View } from './view.js';

type Element = Extract<Term, { kind: 'element' }>;

/** The option that each value of the index chooses. */
export function optionsOf({ keys, options, otherwise }: Element, index: View): Term[] {
  return index.values.map((value) => {
    const place = placeOf(keys, value);
    return place < 0 ? otherwise : options[place];
  });
}

export function elementView(context: Context, index: View, options: readonly View[]): View {
  const { clauses } = context;
  if (options.length === 1) return options[0];
  if (options.every(({ values }) => values.length === 1)) {
    return context.map(index, (_, place) => options[place].values[0]);
  }
  clauses.expect(options.reduce((count, { values }) => count + values.length, 0));
  const result = context.integer(ascending(options.flatMap(({ values }) => values)));
  // A value needs an option that has it, and an index that chooses such an option.
  const holders: number[][] = result.values.map(() => []);
  const choosers: number[][] = result.values.map(() => []);
  options.forEach((option, place) => {
    const chosen = index.is(place);
    option.values.forEach((value, k) => {
      const at = placeOf(result.values, value);
      clauses.add(ALWAYS, chosen ^ 1, option.is(k) ^ 1, result.is(at));
      clauses.add(ALWAYS, chosen ^ 1, option.is(k), result.is(at) ^ 1);
      holders[at].push(option.is(k));
      choosers[at].push(chosen);
    });
  });
  result.values.forEach((value, at) => {
    clauses.add(holders[at], equals(result, value) ^ 1);
    if (choosers[at].length < options.length) clauses.add(choosers[at], result.is(at) ^ 1);
  });
  return result;
}
