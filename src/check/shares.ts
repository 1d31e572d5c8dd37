import { BACKGROUND, type Puzzle } from '../encode/puzzle.js';
import type { Variable } from '../ground/instance.js';

/** How many clauses the rules of each `$#CON` own. */
export function countClauses({ rules, ownership }: Puzzle): Map<Variable, number> {
  const counts = new Map<Variable, number>();
  for (const owner of ownership.clauses) {
    if (owner === BACKGROUND) continue;
    const con = rules[owner].cell.variable;
    counts.set(con, (counts.get(con) ?? 0) + 1);
  }
  return counts;
}
