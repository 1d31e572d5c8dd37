// "At most k of these are true", with no gate, where a clause for each k + 1 of them is few enough.
import type { Unless } from './clauses.js';
import type { Literal } from './cnf.js';
import type { Context } from './context.js';
import { PAIRWISE } from './domain.js';

/** About what a counter would take for the sizes in question, gates included. */
const MOST_SUBSETS = 130;

/**
 * Allows at most `allowed` of `count` conditions, or returns false where that would take too many clauses.
 * `absent(k)` implies that the k-th fails.
 */
export function postFewTrue(
  { clauses }: Context,
  count: number,
  allowed: number,
  absent: (k: number) => Literal,
  unless: Unless,
): boolean {
  if (allowed >= count) return true;
  let subsets = 1;
  for (let k = Math.min(allowed + 1, count - allowed - 1), n = count; k > 0 && subsets < 1e9; k--) subsets *= n-- / k;
  const isPairwise = allowed === 1 && count <= PAIRWISE;
  if (allowed > 0 && allowed < count - 1 && !isPairwise && subsets > MOST_SUBSETS) return false;

  const literals: Literal[] = [];
  for (let k = 0; k < count; k++) literals.push(absent(k));
  if (allowed === count - 1) clauses.add(unless.concat(literals));
  else if (allowed === 1) {
    for (let i = 1; i < count; i++) for (let j = 0; j < i; j++) clauses.add(unless, literals[j], literals[i]);
  } else {
    const clause = unless.slice();
    const choose = (first: number, wanted: number): void => {
      for (let k = first; k <= count - wanted; k++) {
        clause.push(literals[k]);
        if (wanted === 1) clauses.add(clause);
        else choose(k + 1, wanted - 1);
        clause.pop();
      }
    };
    choose(0, allowed + 1);
  }
  return true;
}
