// Constraints given by the tuples that they allow.
import type { Term } from '../ground/formula.js';
import type { Unless } from './clauses.js';
import type { Context } from './context.js';
import { postDiagram } from './diagram.js';
import { viewOf } from './term.js';
import { equals, placeOf, placesWhere, type View } from './view.js';

export const MOST_PAIRS = 10_000;

export function postTable(
  context: Context,
  operands: readonly Term[],
  allRows: readonly (readonly number[])[],
  holds: boolean,
  unless: Unless,
): void {
  const { clauses } = context;
  const views = operands.map((operand) => viewOf(context, operand));
  const rows = allRows.filter((row) => row.every((value, k) => placeOf(views[k].values, value) >= 0));
  if (!holds) {
    for (const row of rows) clauses.add(unless.concat(row.map((value, k) => equals(views[k], value) ^ 1)));
    return;
  }
  const trie = [new Map<number, number>()];
  for (const row of rows) {
    let node = trie[0];
    for (const value of row) {
      if (!node.has(value)) node.set(value, trie.push(new Map()) - 1);
      node = trie[node.get(value)!];
    }
  }
  if (views.length === 2) {
    const allows = (a: number, b: number): boolean => trie[0].has(a) && trie[trie[0].get(a)!].has(b);
    if (postPairs(context, views[0], views[1], allows, unless)) return;
  }
  if (postDiagram(context, views, unless, { start: 0, step: (node, _, value) => trie[node].get(value) }, 50_000))
    return;

  const selectors = rows.map(() => clauses.fresh());
  views.forEach((view, k) => {
    const supports = view.values.map(() => unless.slice());
    rows.forEach((row, r) => {
      clauses.add([selectors[r] ^ 1], equals(view, row[k]));
      supports[placeOf(view.values, row[k])].push(selectors[r]);
    });
    supports.forEach((support, place) => clauses.add(support, view.is(place) ^ 1));
  });
}

/** A relation between two integers: each value needs one that goes with it. False where there are too many pairs. */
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
