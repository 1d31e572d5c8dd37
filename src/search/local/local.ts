// Witnesses by local search on the cells' values. It reads no gate, so a long sum costs no more than a clause.
import { Random } from '../../base/random.js';
import type { Literal } from '../../encode/cnf.js';
import type { Propagator } from '../../sat/propagator.js';
import type { Problem } from '../problem.js';
import { Assignment } from './assignment.js';
import type { Tables } from './tables.js';

/** The cost of a cell that differs from the solution. */
const AWAY = 2;
/** The moves for which a cell then keeps its value. */
const TABU = 2;
/** The most moves that are weighed against each other. */
const SAMPLE = 12;
/** Closed values are left out afresh once the search has done this many times the work that that takes. */
const REPAID = 10;

/** How an assignment differs from the solution. */
export interface Difference {
  broken: number[];
  /** The solution's value literals and negations that it makes false. */
  lost: Literal[];
}

/** Min-conflicts, with the breakout method's rising costs. */
export class LocalSearch {
  private readonly assignment: Assignment;
  private readonly random = new Random();
  private readonly moved: number[] = [];
  /** By cell: the move at which it last changed, on a clock that never goes back. */
  private readonly movedAt: Float64Array;
  /** By rule: the clock when it was last found broken. */
  private readonly brokenAt: Float64Array;
  private clock = 0;
  private began = 0;
  private readonly options: Literal[] = [];
  private optionCount = 0;
  /** When closed values were last left out: the era, and how many literals were known; and the work since. */
  private restricted: { era: number; root: number; ticks: number };

  constructor(problem: Problem, tables: Tables, propagator: Propagator, era: number) {
    this.assignment = new Assignment(problem, tables, isOpenIn(propagator));
    this.restricted = { era, root: propagator.endOfLevel(0), ticks: 0 };
    this.movedAt = new Float64Array(tables.conditions.cells.length);
    this.brokenAt = new Float64Array(problem.switches.length);
  }

  /** Values that agree with the propagator's and keep the rules, unless that takes more than so many moves. */
  find(propagator: Propagator, era: number, rules: readonly number[], moves: number): Difference | undefined {
    const { assignment, moved } = this;
    this.restrict(propagator, era);
    this.began = this.clock += TABU + 1;
    assignment.require(rules);
    this.follow(propagator);
    const found = this.mend(propagator.truth, moves) ? this.difference(propagator.truth) : undefined;
    assignment.reset(rules, moved);
    moved.length = 0;
    propagator.ticks += assignment.ticks;
    this.restricted.ticks += assignment.ticks;
    assignment.ticks = 0;
    return found;
  }

  private restrict(propagator: Propagator, era: number): void {
    const { assignment, restricted } = this;
    const root = propagator.endOfLevel(0);
    if (era === restricted.era && (root === restricted.root || restricted.ticks < REPAID * assignment.uses.ticks))
      return;
    assignment.restrict(isOpenIn(propagator));
    this.restricted = { era, root, ticks: 0 };
  }

  /** Takes the values on the trail, and then the best that are left for the cells that have lost theirs. */
  private follow(propagator: Propagator): void {
    const { cellOf, current, uses } = this.assignment;
    const { trail, trailSize, truth } = propagator;
    const root = propagator.endOfLevel(0);
    for (let i = root; i < trailSize; i++) {
      if (cellOf[trail[i]] >= 0 && current[cellOf[trail[i]]] !== trail[i]) this.move(trail[i]);
    }
    for (let i = root; i < trailSize; i++) {
      const cell = cellOf[trail[i] ^ 1];
      if (cell < 0 || current[cell] !== (trail[i] ^ 1)) continue;
      this.optionCount = 0;
      for (let k = uses.open.starts[cell]; k < uses.open.starts[cell + 1]; k++) {
        if (truth[uses.open.items[k] ^ 1] === 0) this.options[this.optionCount++] = uses.open.items[k];
      }
      this.move(this.best());
    }
    this.assignment.ticks += trailSize - root;
  }

  private mend(truth: Uint8Array, moves: number): boolean {
    const { violated, cellOf } = this.assignment;
    for (; violated.length > 0 && moves > 0; moves--) {
      const condition = violated[this.random.below(violated.length)];
      this.assignment.raise(condition);
      this.clock++;
      this.gatherMoves(condition, truth);
      if (this.optionCount === 0) continue;
      const best = this.best();
      this.move(best);
      this.movedAt[cellOf[best]] = this.clock;
    }
    return violated.length === 0;
  }

  /** Gathers the values that would mend a condition; or else bring it nearer to holding; or else change it at all. */
  private gatherMoves(condition: number, truth: Uint8Array): void {
    const { assignment, options } = this;
    const { current, placeOf, totals, gaps } = assignment;
    const { parts, cells, offsets, odd, weights, open } = assignment.uses;
    let count = 0;
    let bestRank = 0;
    for (let part = parts.starts[condition]; part < parts.starts[condition + 1]; part++) {
      const cell = cells[part];
      const from = current[cell];
      assignment.ticks += 2;
      if (this.movedAt[cell] >= this.clock - TABU || truth[from] === 1) continue;
      const weight = weights[offsets[part] + placeOf[from]];
      const only = odd[part] === from ? 0 : odd[part];
      const end = only === 0 ? open.starts[cell + 1] : open.starts[cell] + 1;
      assignment.ticks += end - open.starts[cell];
      for (let i = open.starts[cell]; i < end; i++) {
        const to = only === 0 ? open.items[i] : only;
        const shift = weights[offsets[part] + placeOf[to]] - weight;
        if (shift === 0 || truth[to ^ 1] === 1) continue;
        const gap = assignment.gapAt(condition, totals[condition] + shift);
        const rank = gap === 0 ? 2 : gap < gaps[condition] ? 1 : 0;
        if (rank < bestRank) continue;
        if (rank > bestRank) count = 0;
        bestRank = rank;
        options[count++] = to;
      }
    }
    this.optionCount = count;
  }

  /** The best of a sample of the options. */
  private best(): Literal {
    const { options, optionCount: count, assignment } = this;
    if (count === 1) return options[0];
    const { cellOf, current } = assignment;
    let best = 0;
    let least = Infinity;
    let from = 0;
    let leaving = 0;
    // A cell's options lie together, so they mostly share the cost of leaving its value.
    const step = count > SAMPLE ? count / SAMPLE : 1;
    for (let n = 0, at = this.random.below(count); n < count && n < SAMPLE; n++, at += step) {
      const to = options[(at | 0) % count];
      if (current[cellOf[to]] !== from) leaving = assignment.sparseChange((from = current[cellOf[to]]), 1);
      const change = leaving + this.changeOf(to);
      if (change >= least) continue;
      least = change;
      best = to;
    }
    return best;
  }

  /** All but the cost of leaving the old value. */
  private changeOf(to: Literal): number {
    const { assignment } = this;
    const { cellOf, current, solved } = assignment;
    const home = solved[cellOf[to]];
    const away = to === home ? -AWAY : current[cellOf[to]] === home ? AWAY : 0;
    return away + assignment.sparseChange(to, 0) + assignment.denseChange(to);
  }

  private move(to: Literal): void {
    const cell = this.assignment.cellOf[to];
    if (this.movedAt[cell] < this.began - TABU) {
      this.movedAt[cell] = this.began - TABU;
      this.moved.push(cell);
    }
    this.assignment.move(to);
  }

  /** It first takes back the changes that turned out not to be needed. Any more polish costs more than it saves. */
  private difference(truth: Uint8Array): Difference {
    const { assignment, brokenAt } = this;
    const { current, solved, violated } = assignment;
    const lost: Literal[] = [];
    for (const cell of this.moved) {
      const value = current[cell];
      if (value === solved[cell]) continue;
      if (truth[solved[cell] ^ 1] === 0 && assignment.sparseChange(value, 1) + this.changeOf(solved[cell]) < 0) {
        assignment.move(solved[cell]);
        if (violated.length === 0) continue;
        assignment.move(value);
      }
      lost.push(solved[cell]);
      if ((value ^ 1) !== solved[cell]) lost.push(value ^ 1);
    }
    const broken = assignment.broken().filter((rule) => brokenAt[rule] !== this.began && (brokenAt[rule] = this.began));
    return { broken, lost };
  }
}

/** Whether the known facts leave a value open. */
function isOpenIn({ truth, levels }: Propagator): (value: Literal) => boolean {
  return (value) => truth[value ^ 1] === 0 || levels[value >> 1] > 0;
}
