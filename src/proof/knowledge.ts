import type { Literal } from '../encode/cnf.js';
import type { Cells } from './cells.js';

/** What `steps` holds for a fact that is not known, and for one that no step found. */
const UNKNOWN = 0;
const FROM_THE_START = -1;

/** The facts known between steps, and the step that found each. */
export class Knowledge {
  /** By literal: a step's place, from 1. */
  private readonly steps: Int32Array;

  /** How many facts are known. */
  size = 0;

  /** By cell: the first value that it was known to have. */
  private readonly values = new Map<number, Literal>();

  constructor(
    private readonly cells: Cells,
    variables: number,
  ) {
    this.steps = new Int32Array(2 * variables);
  }

  get isEmpty(): boolean {
    return this.size === 0;
  }

  /** Knows exactly these facts, as found by no step. They need not be true. */
  moveTo(facts: Iterable<Literal>): void {
    this.steps.fill(UNKNOWN);
    this.values.clear();
    this.size = 0;
    this.learnAll(facts);
  }

  /** `step` is the place of the step that found the fact. The first step to find it is the one kept. */
  learn(fact: Literal, step?: number): void {
    if (!this.has(fact)) this.size++;
    if (this.cells.isValue(fact) && !this.values.has(this.cells.of(fact))) this.values.set(this.cells.of(fact), fact);
    if (this.steps[fact] <= UNKNOWN) this.steps[fact] = step === undefined ? FROM_THE_START : step + 1;
  }

  learnAll(facts: Iterable<Literal>, step?: number): void {
    for (const fact of facts) this.learn(fact, step);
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

  /** The facts to cite about a cell: its value, or else the values ruled out; and any fact that denies its value. */
  about(cell: number): Literal[] {
    const { cells } = this;
    const values = cells.values(cell);
    const facts = values.filter((value) => this.steps[value] !== UNKNOWN);
    const denied = facts.length > 0 ? facts.slice() : values;
    for (let k = 0; k < denied.length; k++) {
      if (this.steps[denied[k] ^ 1] === UNKNOWN) continue;
      const fact = cells.canonical(denied[k] ^ 1);
      if (!facts.includes(fact)) facts.push(fact);
    }
    return facts;
  }

  /** A fact from `about`, as it was learnt: the value of a two-valued cell may be known only as the other ruled out. */
  asLearnt(fact: Literal): Literal {
    const values = this.cells.values(this.cells.of(fact));
    if (values.length !== 2 || this.has(fact) || !this.cells.isValue(fact)) return fact;
    const other = values[0] === fact ? values[1] : values[0];
    return this.has(other ^ 1) ? other ^ 1 : fact;
  }
}
