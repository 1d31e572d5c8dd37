// A value for every cell, with each condition's total kept up to date as the values change.
import { group, type Lists } from '../../base/lists.js';
import type { Literal } from '../../encode/cnf.js';
import { evaluate } from '../../encode/evaluate.js';
import type { Formula } from '../../ground/formula.js';
import type { Problem } from '../problem.js';
import { blankValues, EXCUSE, MOST_ROWS, type Condition, type Conditions } from '../conditions.js';

/** What each unit of a gap adds to the penalty of 1 for having one. */
const SLOPE = 0.05;
/** The widest gap that a table has room for. */
const WIDEST = 254;

export class Assignment {
  ticks = 0;
  /** By cell: the literal of its value now, and in the solution. */
  readonly current: Int32Array;
  readonly solved: Int32Array;
  /** By value literal: its cell, or -1, and its place in that cell's domain. */
  readonly cellOf: Int32Array;
  readonly placeOf: Int32Array;
  /** By condition: its total, and how far that is from holding. */
  readonly totals: Float64Array;
  readonly gaps: Float64Array;
  /** The conditions that do not hold, in no order. */
  readonly violated: number[] = [];

  /** By value literal: the conditions in which it differs from most of its cell's values, and by how much. */
  private readonly uses: Lists;
  private readonly amounts: Float64Array;
  private readonly lows: Float64Array;
  private readonly highs: Float64Array;
  private readonly isTable: Uint8Array;
  /** One more than the gap at each total, once that has been asked for. */
  private readonly tables: (Uint8Array | undefined)[];
  private readonly violatedAt: Int32Array;
  private readonly shifts: Float64Array;
  private readonly values: Float64Array;

  /** It starts as the solution. */
  constructor(
    problem: Problem,
    private readonly conditions: Conditions,
  ) {
    const { solution } = problem;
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

    this.totals = new Float64Array(list.length);
    const pairs: number[] = [];
    const users: number[] = [];
    const amounts: number[] = [];
    list.forEach(({ parts }, condition) => {
      for (const { cell, weights } of parts) {
        this.totals[condition] += weights[this.placeOf[this.solved[cell]]];
        const usual = majority(weights);
        weights.forEach((weight, place) => {
          if (weight === usual) return;
          pairs.push(cells[cell].literals[place], users.push(condition) - 1);
          amounts.push(weight - usual);
        });
      }
    });
    const { starts, items } = group(solution.length, pairs);
    this.uses = { starts, items: items.map((k) => users[k]) };
    this.amounts = Float64Array.from(items, (k) => amounts[k]);
    this.lows = Float64Array.from(list, ({ low }) => low);
    this.highs = Float64Array.from(list, ({ high }) => high);
    this.isTable = Uint8Array.from(list, ({ formula }) => Number(formula !== undefined));
    this.tables = list.map(() => undefined);
    this.gaps = new Float64Array(list.length);
    this.shifts = new Float64Array(list.length);
    this.violatedAt = new Int32Array(list.length);
    this.values = blankValues(problem);
  }

  /** Gives a cell this value. */
  move(to: Literal): void {
    const { totals, amounts } = this;
    const { starts, items } = this.uses;
    const from = this.current[this.cellOf[to]];
    this.current[this.cellOf[to]] = to;
    for (let i = starts[from]; i < starts[from + 1]; i++) totals[items[i]] -= amounts[i];
    for (let i = starts[to]; i < starts[to + 1]; i++) totals[items[i]] += amounts[i];
    for (let i = starts[from]; i < starts[from + 1]; i++) this.review(items[i]);
    for (let i = starts[to]; i < starts[to + 1]; i++) this.review(items[i]);
    this.ticks += starts[from + 1] - starts[from] + starts[to + 1] - starts[to];
  }

  /**
   * How that move would change the total penalty, with each condition's multiplied by its cost. Those that cost
   * nothing are not looked at.
   */
  changeOf(to: Literal, costs: Float64Array): number {
    const { totals, gaps, amounts, shifts } = this;
    const { starts, items } = this.uses;
    const from = this.current[this.cellOf[to]];
    let change = 0;
    for (let i = starts[from]; i < starts[from + 1]; i++) shifts[items[i]] = -amounts[i];
    for (let i = starts[to]; i < starts[to + 1]; i++) {
      const one = items[i];
      const gap = costs[one] === 0 ? 0 : this.gapAt(one, totals[one] + shifts[one] + amounts[i]);
      shifts[one] = 0;
      if (gap !== gaps[one]) change += costs[one] * (penalty(gap) - penalty(gaps[one]));
    }
    for (let i = starts[from]; i < starts[from + 1]; i++) {
      const one = items[i];
      if (shifts[one] === 0) continue;
      const gap = costs[one] === 0 ? 0 : this.gapAt(one, totals[one] + shifts[one]);
      shifts[one] = 0;
      if (gap !== gaps[one]) change += costs[one] * (penalty(gap) - penalty(gaps[one]));
    }
    this.ticks += starts[from + 1] - starts[from] + starts[to + 1] - starts[to];
    return change;
  }

  /** How far a condition would be from holding at this total. */
  gapAt(condition: number, total: number): number {
    if (this.isTable[condition] === 1) return this.lookUp(condition, total);
    if (total > this.highs[condition]) return total > EXCUSE / 2 ? 0 : total - this.highs[condition];
    return total < this.lows[condition] ? this.lows[condition] - total : 0;
  }

  private review(condition: number): void {
    const { gaps, violated, violatedAt } = this;
    const gap = this.gapAt(condition, this.totals[condition]);
    if (gap > 0 && gaps[condition] === 0) violatedAt[condition] = violated.push(condition) - 1;
    else if (gap === 0 && gaps[condition] > 0) {
      const last = violated.pop()!;
      if (last !== condition) violated[(violatedAt[last] = violatedAt[condition])] = last;
    }
    gaps[condition] = gap;
  }

  private lookUp(place: number, row: number): number {
    const condition = this.conditions.list[place];
    if (condition.high >= MOST_ROWS) return this.measure(condition, row);
    const table = (this.tables[place] ??= new Uint8Array(condition.high + 1));
    return (table[row] ||= 1 + this.measure(condition, row)) - 1;
  }

  private measure({ parts, formula }: Condition, row: number): number {
    const { cells, ids } = this.conditions;
    for (const { cell, weights } of parts) {
      const place = row % weights.length;
      row = (row - place) / weights.length;
      for (const id of ids[cell]) this.values[id] = cells[cell].cell.variable.domain.values[place];
    }
    this.ticks += 40 * parts.length;
    return Math.min(WIDEST, gapOf(formula!, this.values));
  }
}

/** The weight that most places have, if there is one; else any. */
function majority(weights: readonly number[]): number {
  let [leader, lead] = [0, 0];
  for (const weight of weights) {
    if (lead === 0) leader = weight;
    lead += weight === leader ? 1 : -1;
  }
  return leader;
}

function penalty(gap: number): number {
  return gap === 0 ? 0 : 1 + SLOPE * gap;
}

/** 0 if the formula holds, and otherwise larger the further it is from holding. */
function gapOf(formula: Formula, values: Float64Array): number {
  if (typeof formula !== 'object') return Number(!formula);
  switch (formula.kind) {
    case 'and':
      return formula.operands.reduce((sum: number, one) => sum + gapOf(one, values), 0);
    case 'or':
      return formula.operands.reduce((least: number, one) => least && Math.min(least, gapOf(one, values)), WIDEST);
    case 'equal':
      return Math.abs(evaluate(formula.left, values) - evaluate(formula.right, values));
    case 'atMost':
      return Math.max(0, evaluate(formula.left, values) - evaluate(formula.right, values));
    default:
      return 1 - evaluate(formula, values);
  }
}
