// Constraints given by the tuples that they allow.
import type { Term } from '../ground/formula.js';
import type { Unless } from './clauses.js';
import type { Context } from './context.js';
import { postDiagram } from './diagram.js';
import { postPairs } from './pairs.js';
import { postSparseTable } from './sparse-table.js';
import { viewOf } from './term.js';
import { equals, placeOf } from './view.js';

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
  if (postSparseTable(context, views, rows, unless)) return;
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
