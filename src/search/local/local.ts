// Witnesses by local search on the cells' values. It reads no gate, so a long sum costs no more than a clause.
import { group, type Lists } from '../../base/lists.js';
import { Random } from '../../base/random.js';
import type { Literal } from '../../encode/cnf.js';
import { BACKGROUND } from '../../encode/puzzle.js';
import type { Propagator } from '../../sat/propagator.js';
import type { Problem } from '../problem.js';
import { Assignment } from './assignment.js';
import { MOST_ROWS, type Condition, type Conditions } from '../conditions.js';

/** The costs of a cell that differs from the solution, of a condition that may break, and of one that must hold. */
const AWAY = 2;
const SOFT = 4;
const HARD = 12;
/** What is added to a condition's cost each time that it has to be mended, so that the search does not circle. */
const RISE = 8;
/** The moves for which a cell then keeps its value. */
const TABU = 2;
/** The most moves that are weighed against each other. */
const SAMPLE = 12;
/** A visit to a condition takes about as long as this many to a clause. */
const TICKS = 2;

/** How an assignment differs from the solution. */
export interface Difference {
  broken: number[];
  /** The solution's value literals and negations that it makes false. */
  lost: Literal[];
}

/** Min-conflicts, with the breakout method's rising costs. */
export class LocalSearch {
  private readonly assignment: Assignment;
  private readonly byRule: Lists;
  private readonly costs: Float64Array;
  private readonly random = new Random();
  private readonly moved = new Set<number>();
  /** By cell: the move at which it last changed, on a clock that never goes back. */
  private readonly movedAt: Float64Array;
  private clock = 0;

  constructor(
    problem: Problem,
    private readonly conditions: Conditions,
  ) {
    const { cells, list } = conditions;
    const pairs = list.flatMap(({ rule }, condition) => (rule === BACKGROUND ? [] : [rule, condition]));
    this.assignment = new Assignment(problem, conditions);
    this.byRule = group(problem.switches.length, pairs);
    this.costs = Float64Array.from(list, ({ rule }, k) => (rule === BACKGROUND ? HARD : softCost(list[k])));
    this.movedAt = new Float64Array(cells.length);
  }

  /** Values that agree with the propagator's and keep the rules, unless that takes more than so many moves. */
  find(propagator: Propagator, rules: readonly number[], moves: number): Difference | undefined {
    const { assignment, moved } = this;
    this.clock += TABU + 1;
    this.setCosts(rules, () => HARD);
    this.follow(propagator);
    const found = this.mend(propagator.truth, moves) ? this.difference(propagator.truth) : undefined;
    for (const cell of moved) assignment.move(assignment.solved[cell]);
    moved.clear();
    this.setCosts(rules, softCost);
    propagator.ticks += TICKS * (assignment.ticks + rules.length);
    assignment.ticks = 0;
    return found;
  }

  private setCosts(rules: readonly number[], costOf: (condition: Condition) => number): void {
    const { starts, items } = this.byRule;
    const { list } = this.conditions;
    for (const rule of rules) {
      for (let i = starts[rule]; i < starts[rule + 1]; i++) this.costs[items[i]] = costOf(list[items[i]]);
    }
  }

  /** Takes the values on the trail, and then the best that are left for the cells that have lost theirs. */
  private follow(propagator: Propagator): void {
    const { cellOf, current } = this.assignment;
    const { trail, trailSize, truth } = propagator;
    const root = propagator.endOfLevel(0);
    for (let i = root; i < trailSize; i++) {
      if (cellOf[trail[i]] >= 0 && current[cellOf[trail[i]]] !== trail[i]) this.move(trail[i]);
    }
    for (let i = root; i < trailSize; i++) {
      const cell = cellOf[trail[i] ^ 1];
      if (cell < 0 || current[cell] !== (trail[i] ^ 1)) continue;
      this.move(this.best(this.conditions.cells[cell].literals.filter((value) => truth[value ^ 1] === 0)));
    }
    this.assignment.ticks += trailSize - root;
  }

  private mend(truth: Uint8Array, moves: number): boolean {
    const { costs, assignment } = this;
    const raised: number[] = [];
    let condition = this.anyViolated();
    for (; condition >= 0 && moves > 0; moves--, condition = this.anyViolated()) {
      raised.push(condition);
      costs[condition] += RISE;
      this.clock++;
      const options = this.movesFor(condition, truth);
      if (options.length === 0) continue;
      const best = this.best(options);
      this.move(best);
      this.movedAt[assignment.cellOf[best]] = this.clock;
    }
    for (const one of raised) costs[one] = HARD;
    return condition < 0;
  }

  /** One at random of the conditions that must hold and do not; or -1. */
  private anyViolated(): number {
    const { violated } = this.assignment;
    let chosen = -1;
    for (let i = 0, seen = 0; i < violated.length; i++) {
      if (this.costs[violated[i]] >= HARD && this.random.below(++seen) === 0) chosen = violated[i];
    }
    this.assignment.ticks += violated.length;
    return chosen;
  }

  /** Some values that would mend a condition; or else bring it nearer to holding; or else change it at all. */
  private movesFor(condition: number, truth: Uint8Array): Literal[] {
    const { assignment } = this;
    const { current, placeOf, totals, gaps } = assignment;
    const { cells, list } = this.conditions;
    const options: Literal[] = [];
    let bestRank = 0;
    for (const { cell, weights } of list[condition].parts) {
      if (this.movedAt[cell] >= this.clock - TABU || truth[current[cell]] === 1) continue;
      const { literals } = cells[cell];
      const weight = weights[placeOf[current[cell]]];
      assignment.ticks += weights.length;
      for (let place = 0; place < weights.length; place++) {
        if (weights[place] === weight || truth[literals[place] ^ 1] === 1) continue;
        const gap = assignment.gapAt(condition, totals[condition] - weight + weights[place]);
        const rank = gap === 0 ? 2 : Number(gap < gaps[condition]);
        if (rank < bestRank) continue;
        if (rank > bestRank) options.length = 0;
        bestRank = rank;
        options.push(literals[place]);
      }
    }
    for (; options.length > SAMPLE; options.pop()) options[this.random.below(options.length)] = options.at(-1)!;
    return options;
  }

  private best(options: readonly Literal[]): Literal {
    let best = options[0];
    for (let i = 0, least = Infinity, ties = 0; i < options.length && options.length > 1; i++) {
      const change = this.changeOf(options[i]);
      if (change > least) continue;
      ties = change < least ? 1 : ties + 1;
      least = change;
      if (ties === 1 || this.random.below(ties) === 0) best = options[i];
    }
    return best;
  }

  private changeOf(to: Literal): number {
    const { cellOf, current, solved } = this.assignment;
    const home = solved[cellOf[to]];
    const away = to === home ? -AWAY : current[cellOf[to]] === home ? AWAY : 0;
    return away + this.assignment.changeOf(to, this.costs);
  }

  private move(to: Literal): void {
    this.moved.add(this.assignment.cellOf[to]);
    this.assignment.move(to);
  }

  /** It first takes back the changes that turned out not to be needed. Any more polish costs more than it saves. */
  private difference(truth: Uint8Array): Difference {
    const { assignment } = this;
    const { current, solved, violated } = assignment;
    const lost: Literal[] = [];
    for (const cell of this.moved) {
      const value = current[cell];
      if (value === solved[cell]) continue;
      if (truth[solved[cell] ^ 1] === 0 && this.changeOf(solved[cell]) < 0) {
        assignment.move(solved[cell]);
        if (this.anyViolated() < 0) continue;
        assignment.move(value);
      }
      lost.push(solved[cell]);
      if ((value ^ 1) !== solved[cell]) lost.push(value ^ 1);
    }
    return { broken: [...new Set(violated.map((condition) => this.conditions.list[condition].rule))], lost };
  }
}

/** A formula too large for a table is not worth evaluating for each move, unless it must hold. */
function softCost({ formula, high }: Condition): number {
  return formula && high >= MOST_ROWS ? 0 : SOFT;
}
