// A box and two cages within it can take a SAT solver thousands of conflicts, as it cannot add their sums. This fills
// the cells of a few rules in turn, and remembers each set of running totals that has failed.
import type { Literal } from '../../encode/cnf.js';
import { EXCUSE, type Condition } from '../conditions.js';
import type { Tables } from './tables.js';

/** The work of trying one value in one condition, and of remembering one running total. */
const TRY = 3;
const REMEMBER = 10;

/** A condition, with the least and the most that its unfilled cells can add. */
interface Running {
  place: number;
  condition: Condition;
  total: number;
  least: number;
  most: number;
  unfilled: number;
}

/** A cell's share in a condition. */
interface Share {
  running: Running;
  weights: readonly number[];
  least: number;
  most: number;
}

export class Exhaustion {
  ticks = 0;
  /** By cell, in the order of filling: its open places, its shares, and the conditions that are part filled before it. */
  private readonly turns: { cell: number; places: number[]; shares: Share[]; pending: Running[] }[] = [];
  private readonly failed = new Set<string>();
  private readonly values: Literal[] = [];
  private readonly running: Running[] = [];

  /** `places` are those of some conditions, and `truth` has 1 for each literal that is known. */
  constructor(
    private readonly tables: Tables,
    places: readonly number[],
    truth: Uint8Array,
  ) {
    const { conditions } = tables;
    const open = new Map<number, number[]>();
    const openIn = (cell: number): number[] => {
      const { literals } = conditions.cells[cell];
      if (!open.has(cell))
        open.set(
          cell,
          [...literals.keys()].filter((place) => truth[literals[place] ^ 1] === 0),
        );
      return open.get(cell)!;
    };
    const shares = new Map<number, Share[]>();
    for (const place of places) {
      const condition = conditions.list[place];
      const running: Running = { place, condition, total: 0, least: 0, most: 0, unfilled: 0 };
      const own = condition.parts.flatMap(({ cell, weights }) => {
        const options = openIn(cell).map((one) => weights[one]);
        const [least, most] = [Math.min(...options), Math.max(...options)];
        if (least < most) return [{ cell, share: { running, weights, least, most } }];
        running.total += least;
        return [];
      });
      for (const { share } of own) reopen(share, 1);
      this.ticks += 50 * condition.parts.length;
      if (isCertain(running)) continue;
      this.running.push(running);
      for (const { cell, share } of own) shares.set(cell, [...(shares.get(cell) ?? []), share]);
    }
    for (const { cell, pending } of order(shares))
      this.turns.push({ cell, pending, places: openIn(cell), shares: shares.get(cell)! });
  }

  /** Values for the cells that meet the conditions; null if there are none; undefined after `budget` ticks. */
  solve(budget: number): Literal[] | null | undefined {
    const isMet = this.running.every((running) => this.isPossible(running)) && this.fill(0, budget);
    return this.ticks > budget ? undefined : isMet ? this.values : null;
  }

  /** True also when the budget is spent. */
  private fill(turn: number, budget: number): boolean {
    if (turn === this.turns.length || this.ticks > budget) return true;
    const { cell, places, shares, pending } = this.turns[turn];
    let key = String(turn);
    for (const running of pending) key += isCertain(running) ? ' ' : ` ${running.total}`;
    this.ticks += REMEMBER * (2 + pending.length);
    if (this.failed.has(key)) return false;

    for (const share of shares) reopen(share, -1);
    for (const place of places) {
      this.ticks += TRY * shares.length;
      this.values[turn] = this.tables.conditions.cells[cell].literals[place];
      for (const { running, weights } of shares) running.total += weights[place];
      if (shares.every(({ running }) => this.isPossible(running)) && this.fill(turn + 1, budget)) return true;
      for (const { running, weights } of shares) running.total -= weights[place];
    }
    for (const share of shares) reopen(share, 1);
    this.failed.add(key);
    return false;
  }

  private isPossible({ place, condition, total, least, most, unfilled }: Running): boolean {
    if (condition.formula) return unfilled > 0 || this.tables.gapAt(place, total) === 0;
    return total + most >= condition.low && (total + least <= condition.high || total + most > EXCUSE / 2);
  }
}

/** Counts a share's cell among the unfilled (1), or takes it out (-1). */
function reopen({ running, least, most }: Share, sign: number): void {
  running.least += sign * least;
  running.most += sign * most;
  running.unfilled += sign;
}

/** Whether it will hold however its other cells are filled. */
function isCertain({ condition, total, least, most }: Running): boolean {
  if (condition.formula) return false;
  return total + least > EXCUSE / 2 || (total + least >= condition.low && total + most <= condition.high);
}

/** Cells that may excuse a sum come first. Then each is from the condition nearest its end, so that few are pending. */
function order(shares: ReadonlyMap<number, readonly Share[]>): { cell: number; pending: Running[] }[] {
  const cells = new Set(shares.keys());
  const left = new Map<Running, number>();
  const urgency = (cell: number): number =>
    Math.min(
      ...shares
        .get(cell)!
        .map(({ running, most }) => (most > EXCUSE / 2 ? 0 : (left.get(running) ?? running.unfilled))),
    );
  return [...cells].map(() => {
    const cell = [...cells].reduce((a, b) => (urgency(b) < urgency(a) ? b : a));
    const pending = [...left.keys()].filter((running) => left.get(running)! > 0);
    cells.delete(cell);
    for (const { running } of shares.get(cell)!) left.set(running, (left.get(running) ?? running.unfilled) - 1);
    return { cell, pending };
  });
}
