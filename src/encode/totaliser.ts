// Bounds on a sum, by a tree of partial sums with a literal a bound. A bound is encoded when the node above asks for
// it, and in that direction alone. Propagation finds every consequence of an inequality.
import type { Clauses, Unless } from './clauses.js';
import type { Literal } from './cnf.js';
import type { Context } from './context.js';
import { ascending, atLeast, atMost, least, most, rank, type Ordered } from './view.js';

/** Past this many clauses, and this many for each value of a part, an adder is used instead. */
const MOST_CLAUSES = 20_000;
const CLAUSES_PER_VALUE = 40;

/** Whether ascending values have no gap. */
export function isDense(values: readonly number[]): boolean {
  return values[values.length - 1] - values[0] === values.length - 1;
}

export function sumsOf(left: readonly number[], right: readonly number[]): number[] {
  if (isDense(left) && isDense(right)) {
    return Array.from({ length: left.length + right.length - 1 }, (_, k) => left[0] + right[0] + k);
  }
  const sums = new Set<number>();
  for (const a of left) for (const b of right) sums.add(a + b);
  return ascending(sums);
}

class PartialSum implements Ordered {
  private readonly literals: Literal[] = [];
  private readonly encoded = new Set<Literal>();

  constructor(
    private readonly clauses: Clauses,
    private readonly left: Ordered,
    private readonly right: Ordered,
    readonly values: readonly number[],
  ) {}

  from(place: number): Literal {
    const literal = (this.literals[place] ??= this.clauses.fresh());
    if (this.isNew(literal)) this.postAtLeast(this.values[place], [literal ^ 1]);
    return literal;
  }

  below(place: number): Literal {
    const literal = (this.literals[place] ??= this.clauses.fresh()) ^ 1;
    if (this.isNew(literal)) this.postAtMost(this.values[place] - 1, [literal ^ 1]);
    return literal;
  }

  /** If the left is at most a, the right is at least `bound - a`. */
  postAtLeast(bound: number, unless: Unless): void {
    const { left, right } = this;
    const { values } = left;
    const end = rank(values, bound - least(right));
    for (let i = Math.max(0, rank(values, bound - most(right)) - 1); i < end; i++) {
      const needed = bound - values[i];
      // The next clause is stronger where it asks as much of the right.
      if (i + 1 < end && rank(right.values, needed) === rank(right.values, bound - values[i + 1])) continue;
      this.clauses.add(unless, atLeast(left, values[i] + 1), atLeast(right, needed));
    }
  }

  /** If the left is at least a, the right is at most `bound - a`. */
  postAtMost(bound: number, unless: Unless): void {
    const { left, right } = this;
    const { values } = left;
    const start = rank(values, bound - most(right) + 1);
    const end = Math.min(values.length, rank(values, bound - least(right) + 1) + 1);
    for (let i = start; i < end; i++) {
      const room = bound - values[i];
      if (i > start && rank(right.values, room + 1) === rank(right.values, bound - values[i - 1] + 1)) continue;
      this.clauses.add(unless, atMost(left, values[i] - 1), atMost(right, room));
    }
  }

  private isNew(literal: Literal): boolean {
    return this.encoded.size < this.encoded.add(literal).size;
  }
}

/** Keeps a sum of two or more parts within bounds that it can reach, or returns false where that is too large. */
export function postTotaliser(
  { clauses }: Context,
  parts: readonly Ordered[],
  low: number,
  high: number,
  unless: Unless,
): boolean {
  const floor = parts.reduce((total, part) => total + least(part), 0);
  const ceiling = parts.reduce((total, part) => total + most(part), 0);
  // No bound further than this from a node's extremes is ever asked for.
  const reach = (bound: number): number => Math.min(bound - floor, ceiling - bound) + 1;
  const window = Math.max(low > floor ? reach(low) : 0, high < ceiling ? reach(high) : 0);
  let clausesLeft = MOST_CLAUSES + CLAUSES_PER_VALUE * parts.reduce((total, part) => total + part.values.length, 0);

  const build = (start: number, end: number): Ordered | undefined => {
    if (end - start === 1) return parts[start];
    const middle = balance(parts, start, end);
    const left = build(start, middle);
    const right = left && build(middle, end);
    if (!left || !right) return undefined;
    if (end - start === parts.length) return new PartialSum(clauses, left, right, []);
    clausesLeft -= Math.min(left.values.length, window) * Math.min(right.values.length, window);
    // Listing the sums is work too, even where few of them are asked for.
    if (!isDense(left.values) || !isDense(right.values)) clausesLeft -= (left.values.length * right.values.length) / 16;
    return clausesLeft < 0 ? undefined : new PartialSum(clauses, left, right, sumsOf(left.values, right.values));
  };
  const root = build(0, parts.length);
  if (!(root instanceof PartialSum)) return false;
  if (low > floor) root.postAtLeast(low, unless);
  if (high < ceiling) root.postAtMost(high, unless);
  return true;
}

/** Where to split parts so that each side has about as many values. */
function balance(parts: readonly Ordered[], start: number, end: number): number {
  let excess = 0;
  for (let k = start; k < end; k++) excess += parts[k].values.length - 1;
  let middle = start;
  do excess -= 2 * (parts[middle++].values.length - 1);
  while (middle < end - 1 && excess >= parts[middle].values.length);
  return middle;
}
