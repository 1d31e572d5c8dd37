import type { Literal } from '../encode/cnf.js';
import type { Cells } from './cells.js';

/** The facts that an argument holds at one point, in the order found. What a value rules out is left implicit. */
export class FactStack {
  readonly facts: Literal[] = [];
  private readonly places = new Map<Literal, number>();
  private readonly values = new Map<number, Literal>();

  constructor(private readonly cells: Cells) {}

  get size(): number {
    return this.facts.length;
  }

  /** The fact on the stack that implies this one: itself, or another value of its cell. */
  source(fact: Literal): Literal | undefined {
    if (this.places.has(fact)) return fact;
    if (this.cells.isValue(fact)) return undefined;
    const value = this.values.get(this.cells.of(fact));
    return value === (fact ^ 1) ? undefined : value;
  }

  knows(fact: Literal): boolean {
    return this.source(fact) !== undefined;
  }

  /** A fact's place on the stack; infinite if it is not there. */
  placeOf(fact: Literal): number {
    return this.places.get(fact) ?? Infinity;
  }

  valueOf(cell: number): Literal | undefined {
    return this.values.get(cell);
  }

  /** The values that a cell with none yet may still have. */
  candidates(cell: number): Literal[] {
    return this.values.has(cell) ? [] : this.cells.values(cell).filter((value) => !this.places.has(value ^ 1));
  }

  /** The eliminations on the stack for a cell. */
  eliminations(cell: number): Literal[] {
    return this.cells
      .values(cell)
      .map((value) => value ^ 1)
      .filter((fact) => this.places.has(fact));
  }

  add(fact: Literal): void {
    this.places.set(fact, this.facts.push(fact) - 1);
    if (this.cells.isValue(fact)) this.values.set(this.cells.of(fact), fact);
  }

  /** Forgets all but the first `size` facts. */
  truncate(size: number): void {
    for (const fact of this.facts.splice(size)) {
      this.places.delete(fact);
      if (this.cells.isValue(fact)) this.values.delete(this.cells.of(fact));
    }
  }
}
