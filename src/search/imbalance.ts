// Sums that cannot all hold, as when rows add up to 20 and columns to 21. That is a setter's commonest slip, and a
// solver needs exponential time to see it; Gaussian elimination needs none to speak of.
import { BACKGROUND, type Puzzle } from '../encode/puzzle.js';
import { EXCUSE, meaningOf, readConditions, type Condition } from './conditions.js';

/** Equations with no solution modulo a number have none in integers. Products below this prime stay exact. */
const PRIME = 67_108_859;
const MOST_WORK = 5e6;
/** The key of an equation's total. Those of the values of cells are larger. */
const TOTAL = 0;

interface Equation {
  terms: Map<number, number>;
  /** How many times it has each condition added in. */
  sources: Map<number, number>;
}

/** Places in `Puzzle.rules` of some rules whose sums disagree, whatever the givens; undefined if none are found. */
export function findImbalance(puzzle: Puzzle): number[] | undefined {
  const { cells, list } = readConditions(meaningOf(puzzle));
  const width = cells.reduce((most, { literals }) => Math.max(most, literals.length), 0);
  const pivots = new Map<number, Equation>();
  let work = 0;
  for (const [place, condition] of list.entries()) {
    if (!isEquation(condition)) continue;
    const { terms, sources } = equationOf(condition, place, width);
    for (let key = lastKey(terms); terms.size > 0; key = lastKey(terms)) {
      if (key === TOTAL)
        return [...new Set([...sources.keys()].map((k) => list[k].rule))].filter((rule) => rule !== BACKGROUND);
      const pivot = pivots.get(key);
      if (!pivot) {
        pivots.set(key, { terms, sources });
        break;
      }
      const [own, other] = [pivot.terms.get(key)!, terms.get(key)!];
      combine(terms, own, pivot.terms, PRIME - other);
      combine(sources, own, pivot.sources, PRIME - other);
      if ((work += terms.size + sources.size + pivot.terms.size) > MOST_WORK) return undefined;
    }
  }
  return undefined;
}

function isEquation({ formula, low, high, parts }: Condition): boolean {
  return !formula && low === high && parts.every(({ weights }) => weights.every((weight) => weight < EXCUSE / 2));
}

/** A cell has exactly one value, so its first is written in terms of the others. */
function equationOf({ parts, low }: Condition, place: number, width: number): Equation {
  const terms = new Map<number, number>();
  let total = low;
  for (const { cell, weights } of parts) {
    total -= weights[0];
    weights.forEach((weight, k) => store(terms, cell * width + k + 1, weight - weights[0]));
  }
  store(terms, TOTAL, total);
  return { terms, sources: new Map([[place, 1]]) };
}

function lastKey(terms: ReadonlyMap<number, number>): number {
  let last = TOTAL;
  for (const key of terms.keys()) last = Math.max(last, key);
  return last;
}

/** Makes `into` so many times itself, and so many times `from`. */
function combine(into: Map<number, number>, own: number, from: ReadonlyMap<number, number>, other: number): void {
  for (const [key, value] of into) store(into, key, own * value);
  for (const [key, value] of from) store(into, key, (into.get(key) ?? 0) + other * value);
}

function store(terms: Map<number, number>, key: number, value: number): void {
  const residue = ((value % PRIME) + PRIME) % PRIME;
  if (residue === 0) terms.delete(key);
  else terms.set(key, residue);
}
