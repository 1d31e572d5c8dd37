import { group, type Lists } from '../base/lists.js';
import type { Literal } from '../encode/cnf.js';
import type { Puzzle } from '../encode/puzzle.js';

/** A possible step, with what a person would notice about it. */
export interface Candidate {
  rules: number[];
  /** Its main deduction. */
  target: Literal;
  settles: boolean;
  /** How hard its rules are to spot, in all. */
  obscurity: number;
  /** How many cells its rules speak of. */
  cells: number;
  deductions: number;
}

/** Knows where facts and rules lie on the board, and chooses between equally small steps as a person would. */
export class Ties {
  /** The place in `Puzzle.cells` of each value variable, or -1. */
  readonly cellOf: Int32Array;
  /** The rules that speak of each variable. */
  readonly rulesOf: Lists;
  /** The cell where the last step made its main deduction, or -1. */
  focus = -1;

  private readonly isValue: Uint8Array;
  private readonly counted: Int32Array;
  private stamp = 0;
  private readonly plainest?: number;

  constructor(
    private readonly puzzle: Puzzle,
    private readonly obscurity?: readonly number[],
  ) {
    const { variables } = puzzle.cnf;
    this.cellOf = new Int32Array(variables).fill(-1);
    this.isValue = new Uint8Array(2 * variables);
    this.counted = new Int32Array(puzzle.cells.length);
    puzzle.cells.forEach(({ literals }, cell) => {
      for (const value of literals) {
        this.cellOf[value >> 1] = cell;
        this.isValue[value] = 1;
      }
    });
    this.plainest = obscurity?.reduce((a, b) => Math.min(a, b), Infinity);
    const pairs: number[] = [];
    puzzle.rules.forEach(({ scope }, rule) => scope.forEach((variable) => pairs.push(variable, rule)));
    this.rulesOf = group(variables, pairs);
  }

  /** Is the rule among those that are easiest to spot? */
  isPlain(rule: number): boolean {
    return !this.obscurity || this.obscurity[rule] === this.plainest;
  }

  /** If a rule is indexed by the cell of a fact: the rules of its `$#CON` that speak of that cell but are not. */
  mirrors(rule: number, fact: Literal): number[] {
    const { rules, cells } = this.puzzle;
    const { index } = cells[this.cellOf[fact >> 1]].cell;
    const isOwn = (one: number): boolean => index.every((at, k) => rules[one].cell.index[k] === at);
    if (!isOwn(rule)) return [];
    const { starts, items } = this.rulesOf;
    return [...items.subarray(starts[fact >> 1], starts[(fact >> 1) + 1])].filter(
      (other) => rules[other].cell.variable === rules[rule].cell.variable && !isOwn(other),
    );
  }

  /** Does this fact give a cell its value? */
  settles(fact: Literal): boolean {
    return this.isValue[fact] === 1;
  }

  /** `facts` are what the rules force, and are at least one. */
  describe(rules: number[], facts: readonly Literal[]): Candidate {
    let target = facts[0];
    for (const fact of facts) {
      if ((this.isValue[fact] - this.isValue[target] || this.order(target, fact)) > 0) target = fact;
    }
    let cells = 0;
    let obscurity = 0;
    this.stamp++;
    for (const rule of rules) {
      obscurity += this.obscurity?.[rule] ?? 1;
      for (const variable of this.puzzle.rules[rule].scope) {
        const cell = this.cellOf[variable];
        if (cell < 0 || this.counted[cell] === this.stamp) continue;
        this.counted[cell] = this.stamp;
        cells++;
      }
    }
    return { rules, target, settles: this.settles(target), obscurity, cells, deductions: facts.length };
  }

  /** Negative if `a` is the better. */
  compare(a: Candidate, b: Candidate): number {
    return (
      Number(b.settles) - Number(a.settles) ||
      a.obscurity - b.obscurity ||
      a.cells - b.cells ||
      b.deductions - a.deductions ||
      this.distance(a.target) - this.distance(b.target) ||
      this.order(a.target, b.target) ||
      a.rules[0] - b.rules[0]
    );
  }

  /** As `compare`, for what follows from a cell just settled: a person does all of that in one sweep. */
  compareSweeps(a: Candidate, b: Candidate): number {
    return b.deductions - a.deductions || this.compare(a, b);
  }

  /** Facts in reading order: by cell, a cell's value first, then its eliminations. */
  order(a: Literal, b: Literal): number {
    return this.cellOf[a >> 1] - this.cellOf[b >> 1] || this.isValue[b] - this.isValue[a] || a - b;
  }

  /** How far a fact lies from the last step, in rows and columns. */
  distance(fact: Literal): number {
    if (this.focus < 0) return 0;
    const from = this.puzzle.cells[this.focus].cell.index;
    const to = this.puzzle.cells[this.cellOf[fact >> 1]].cell.index;
    let distance = 0;
    for (let k = Math.min(from.length, to.length) - 1; k >= 0; k--) distance += Math.abs(from[k] - to[k]);
    return distance;
  }
}
