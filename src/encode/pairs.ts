// A relation between two integers, as a clause for each value that needs support.
import type { Unless } from './clauses.js';
import type { Context } from './context.js';
import { placesWhere, type View } from './view.js';

export const MOST_PAIRS = 10_000;

/** Each value of one needs a value of the other that goes with it. False where there are too many pairs. */
export function postPairs(
  { clauses }: Context,
  left: View,
  right: View,
  allows: (left: number, right: number) => boolean,
  unless: Unless,
): boolean {
  if (left.values.length * right.values.length > MOST_PAIRS) return false;
  const allowed = left.values.map((a) => right.values.map((b) => allows(a, b)));
  /** For each value on the left, the one value that it excludes, if it excludes just one. */
  const foes: number[] = [];
  const support = (view: View, other: View, goes: (place: number, otherPlace: number) => boolean): void => {
    view.values.forEach((_, place) => {
      const excluded = placesWhere(other.values, (_, k) => !goes(place, k));
      if (excluded.length === 0) return;
      if (excluded.length > 1) {
        const partners = placesWhere(other.values, (_, k) => goes(place, k)).map((k) => other.is(k));
        clauses.add(unless.concat(partners), view.is(place) ^ 1);
      } else if (view === left || foes[excluded[0]] !== place) {
        if (view === left) foes[place] = excluded[0];
        clauses.add(unless, view.is(place) ^ 1, other.is(excluded[0]) ^ 1);
      }
    });
  };
  support(left, right, (i, j) => allowed[i][j]);
  support(right, left, (j, i) => allowed[i][j]);
  return true;
}
