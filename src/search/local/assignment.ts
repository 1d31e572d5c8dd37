// A value for every cell, with each condition's total kept up to date as the values change.
import type { Literal } from '../../encode/cnf.js';
import { BACKGROUND } from '../../encode/puzzle.js';
import { EXCUSE, MOST_ROWS } from '../conditions.js';
import type { Problem } from '../problem.js';
import type { Tables } from './tables.js';
import { findUses, type Uses } from './uses.js';

/** What each unit of a gap adds to the penalty of 1 for having one. */
const SLOPE = 0.05;
/** The costs of a condition that may break, and of one that must hold. */
const SOFT = 4;
const HARD = 12;
/** What a condition's cost rises by, as a share, each time that it has to be mended, so that the search does not circle. */
const RISE = 0.67;

/** The forms of condition. One that is too large for a table is not evaluated at each move, unless it must hold. */
const SUM = 0;
const TABLE = 1;
const LARGE = 2;

export class Assignment {
  ticks = 0;
  uses: Uses;
  /** By cell: the literal of its value now, and in the solution. */
  readonly current: Int32Array;
  readonly solved: Int32Array;
  /** By value literal: its cell, or -1, and its place in that cell's domain. */
  readonly cellOf: Int32Array;
  readonly placeOf: Int32Array;
  /** By condition: its total, how far that is from holding, and what has been added to its cost. */
  readonly totals: Float64Array;
  readonly gaps: Float64Array;
  private readonly raised: Float64Array;
  /** The conditions that must hold and do not, in no order. */
  readonly violated: number[] = [];

  /** By condition: its rule, counted from 1, with 0 for the background. */
  private readonly owners: Int32Array;
  /** By owner: the cost of each of its conditions. */
  private readonly costs: Float64Array;
  private readonly lows: Float64Array;
  private readonly highs: Float64Array;
  private readonly forms: Uint8Array;
  private readonly violatedAt: Int32Array;
  /** The conditions whose totals have changed since the last `reset`, and 1 for each of them. */
  private readonly touched: Int32Array;
  private touchedSize = 0;
  private readonly isTouched: Uint8Array;
  /** At 2c and 2c + 1: how the penalty of condition c would change if its total rose by 1, and if it fell. */
  private readonly steps: Float64Array;
  private readonly solvedTotals: Float64Array;
  private readonly solvedSteps: Float64Array;

  /** It starts as the solution. */
  constructor(
    problem: Problem,
    private readonly tables: Tables,
    isOpen: (value: Literal) => boolean,
  ) {
    const { solution } = problem;
    const { conditions } = tables;
    const { cells, list } = conditions;
    this.cellOf = new Int32Array(solution.length).fill(-1);
    this.placeOf = new Int32Array(solution.length);
    this.solved = new Int32Array(cells.length);
    cells.forEach(({ literals }, cell) =>
      literals.forEach((literal, place) => {
        this.cellOf[literal] = cell;
        this.placeOf[literal] = place;
        if (solution[literal] === 1) this.solved[cell] = literal;
      }),
    );
    this.current = this.solved.slice();
    this.uses = findUses(conditions, solution.length, isOpen);

    this.solvedTotals = Float64Array.from(list, ({ parts }) =>
      parts.reduce((total, { cell, weights }) => total + weights[this.placeOf[this.solved[cell]]], 0),
    );
    this.totals = this.solvedTotals.slice();
    this.owners = Int32Array.from(list, ({ rule }) => (rule === BACKGROUND ? 0 : rule + 1));
    this.costs = new Float64Array(problem.switches.length + 1).fill(SOFT).fill(HARD, 0, 1);
    this.lows = Float64Array.from(list, ({ low }) => low);
    this.highs = Float64Array.from(list, ({ high }) => high);
    this.forms = Uint8Array.from(list, ({ formula, high }) => (!formula ? SUM : high < MOST_ROWS ? TABLE : LARGE));
    this.gaps = new Float64Array(list.length);
    this.raised = new Float64Array(list.length);
    this.violatedAt = new Int32Array(list.length);
    this.touched = new Int32Array(list.length);
    this.isTouched = new Uint8Array(list.length);
    this.steps = new Float64Array(2 * list.length);
    list.forEach((_, condition) => this.measureSteps(condition));
    this.solvedSteps = this.steps.slice();
  }

  /** Leaves out the values that are closed. No cell may take one until this is called again. */
  restrict(isOpen: (value: Literal) => boolean): void {
    this.uses = findUses(this.tables.conditions, this.cellOf.length, isOpen);
    this.ticks += this.uses.ticks;
  }

  /** Makes these rules' conditions hard, until `reset`. */
  require(rules: readonly number[]): void {
    for (const rule of rules) this.costs[rule + 1] = HARD;
  }

  /** Goes back to the solution, given the rules that were required and the cells that have moved. */
  reset(rules: readonly number[], moved: readonly number[]): void {
    for (const rule of rules) this.costs[rule + 1] = SOFT;
    for (const cell of moved) this.current[cell] = this.solved[cell];
    for (let i = 0; i < this.touchedSize; i++) {
      const one = this.touched[i];
      this.totals[one] = this.solvedTotals[one];
      this.steps[2 * one] = this.solvedSteps[2 * one];
      this.steps[2 * one + 1] = this.solvedSteps[2 * one + 1];
      this.gaps[one] = this.raised[one] = this.isTouched[one] = 0;
    }
    this.ticks += this.touchedSize + rules.length + this.tables.ticks;
    this.touchedSize = this.violated.length = this.tables.ticks = 0;
  }

  /** The rules with a condition that does not hold, some perhaps more than once. */
  broken(): number[] {
    const { touched, gaps, forms } = this;
    const rules: number[] = [];
    for (let i = 0; i < this.touchedSize; i++) {
      const one = touched[i];
      if ((forms[one] === LARGE ? this.gapAt(one, this.totals[one]) : gaps[one]) > 0) rules.push(this.owners[one] - 1);
    }
    this.ticks += this.touchedSize;
    return rules;
  }

  /** Gives a cell this value. */
  move(to: Literal): void {
    const { sparse, dense, conditions, offsets, weights } = this.uses;
    const { starts, items } = sparse;
    const cell = this.cellOf[to];
    const from = this.current[cell];
    this.current[cell] = to;
    for (let i = starts[from]; i < starts[from + 1]; i++) this.shift(items[i] >> 1, 2 * (items[i] & 1) - 1);
    for (let i = starts[to]; i < starts[to + 1]; i++) this.shift(items[i] >> 1, 1 - 2 * (items[i] & 1));
    for (let i = dense.starts[cell]; i < dense.starts[cell + 1]; i++) {
      const offset = offsets[dense.items[i]];
      this.shift(conditions[dense.items[i]], weights[offset + this.placeOf[to]] - weights[offset + this.placeOf[from]]);
    }
    this.ticks += 2 * (starts[from + 1] - starts[from] + starts[to + 1] - starts[to]);
    this.ticks += 3 * (dense.starts[cell + 1] - dense.starts[cell]);
  }

  /** How the total penalty would change in the sparse parts, if a value were taken (0) or given up (1). */
  sparseChange(value: Literal, leaving: number): number {
    const { steps, costs, owners } = this;
    const { starts, items } = this.uses.sparse;
    const end = starts[value + 1];
    let change = 0;
    for (let i = starts[value]; i < end; i++) change += costs[owners[items[i] >> 1]] * steps[items[i] ^ leaving];
    this.ticks += 1 + ((end - starts[value]) >> 2);
    return change;
  }

  /** Makes a condition cost more. */
  raise(condition: number): void {
    this.raised[condition] += RISE;
    this.shift(condition, 0);
  }

  /** How a move would change the total penalty in the dense parts. */
  denseChange(to: Literal): number {
    const { totals, gaps, placeOf } = this;
    const { conditions, offsets, weights } = this.uses;
    const { starts, items } = this.uses.dense;
    const cell = this.cellOf[to];
    const from = placeOf[this.current[cell]];
    let change = 0;
    for (let i = starts[cell]; i < starts[cell + 1]; i++) {
      const one = conditions[items[i]];
      if (this.isDeferred(one)) continue;
      const offset = offsets[items[i]];
      const gap = this.gapAt(one, totals[one] + weights[offset + placeOf[to]] - weights[offset + from]);
      if (gap !== gaps[one]) change += this.costOf(one) * (penalty(gap) - penalty(gaps[one]));
    }
    this.ticks += 2 * (starts[cell + 1] - starts[cell]);
    return change;
  }

  /** How far a condition would be from holding at this total. */
  gapAt(condition: number, total: number): number {
    if (this.forms[condition] !== SUM) return this.tables.gapAt(condition, total);
    return sumGap(total, this.lows[condition], this.highs[condition]);
  }

  private measureSteps(condition: number): void {
    const total = this.totals[condition];
    const low = this.lows[condition];
    const high = this.highs[condition];
    const now = penalty(this.gaps[condition]);
    const factor = 1 + this.raised[condition];
    this.steps[2 * condition] = factor * (penalty(sumGap(total + 1, low, high)) - now);
    this.steps[2 * condition + 1] = factor * (penalty(sumGap(total - 1, low, high)) - now);
  }

  private costOf(condition: number): number {
    return this.costs[this.owners[condition]] * (1 + this.raised[condition]);
  }

  private isDeferred(condition: number): boolean {
    return this.forms[condition] === LARGE && this.costs[this.owners[condition]] !== HARD;
  }

  private shift(condition: number, amount: number): void {
    const { gaps, violated, violatedAt } = this;
    const total = (this.totals[condition] += amount);
    if (this.isTouched[condition] === 0) {
      this.isTouched[condition] = 1;
      this.touched[this.touchedSize++] = condition;
    }
    if (this.isDeferred(condition)) return;
    const old = gaps[condition];
    const gap = (gaps[condition] = this.gapAt(condition, total));
    this.measureSteps(condition);
    if ((gap === 0) === (old === 0) || this.costs[this.owners[condition]] !== HARD) return;
    if (gap > 0) violatedAt[condition] = violated.push(condition) - 1;
    else {
      const last = violated.pop()!;
      if (last !== condition) violated[(violatedAt[last] = violatedAt[condition])] = last;
    }
  }
}

function sumGap(total: number, low: number, high: number): number {
  return total < low ? low - total : total > high && total < EXCUSE / 2 ? total - high : 0;
}

function penalty(gap: number): number {
  return gap === 0 ? 0 : 1 + SLOPE * gap;
}
