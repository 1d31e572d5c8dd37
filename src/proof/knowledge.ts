import type { Literal } from '../encode/cnf.js';
import type { Cells } from './cells.js';

/** What `steps` holds for a fact that is not known, and for one that no step found. */
const UNKNOWN = 0;
const FROM_THE_START = -1;

/** The facts known between steps, and the step that found each. */
export class Knowledge {
  /** By literal: a step's place, from 1. */
  private readonly steps: Int32Array;

  /** Nothing has been learnt. */
  isEmpty = true;

  /** By cell: the first value that it was known to have. */
  private readonly values = new Map<number, Literal>();

  constructor(
    private readonly cells: Cells,
    variables: number,
  ) {
    this.steps = new Int32Array(2 * variables);
  }

  clear(): void {
    this.steps.fill(UNKNOWN);
    this.values.clear();
    this.isEmpty = true;
  }

  learn(fact: Literal, step?: number): void {
    this.isEmpty = false;
    if (this.cells.isValue(fact) && !this.values.has(this.cells.of(fact))) this.values.set(this.cells.of(fact), fact);
    if (this.steps[fact] <= UNKNOWN) this.steps[fact] = step === undefined ? FROM_THE_START : step + 1;
  }

  has(fact: Literal): boolean {
    return this.steps[fact] !== UNKNOWN;
  }

  stepOf(fact: Literal): number | undefined {
    return this.steps[fact] > 0 ? this.steps[fact] - 1 : undefined;
  }

  valueOf(cell: number): Literal | undefined {
    return this.values.get(cell);
  }

  /** Whether a fact is known, in itself or by its cell's value. */
  implies(fact: Literal): boolean {
    const { cells } = this;
    if (this.has(fact) || this.has(this.asLearnt(fact))) return true;
    const value = cells.isValue(fact) ? undefined : this.valueOf(cells.of(fact));
    return value !== undefined && value !== (fact ^ 1);
  }

  /** What may be cited of a cell: its value if it has one, or else what is ruled out; and anything that clashes. */
  about(cell: number): Literal[] {
    const { cells } = this;
    const values = cells.values(cell);
    const held = values.filter((value) => this.has(value));
    const excluded = (held.length ? held : values).filter((value) => this.has(value ^ 1));
    return [...new Set([...held, ...excluded.map((value) => cells.canonical(value ^ 1))])];
  }

  /** The form in which a fact from `about` was learnt: a cell with two values may have lost one, and no more. */
  asLearnt(fact: Literal): Literal {
    const values = this.cells.values(this.cells.of(fact));
    if (values.length !== 2 || this.has(fact) || !this.cells.isValue(fact)) return fact;
    const other = values[0] === fact ? values[1] : values[0];
    return this.has(other ^ 1) ? other ^ 1 : fact;
  }
}
