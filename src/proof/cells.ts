import type { Literal } from '../encode/cnf.js';
import type { EncodedCell } from '../encode/puzzle.js';

/** The cells that an argument may speak of, and their literals. The `$#VAR` cells come first, in the puzzle's order. */
export class Cells {
  /** By variable: its cell, from 1. */
  private readonly owners: Int32Array;
  /** By literal: the place of the value that it gives its cell, from 1. */
  private readonly places: Int32Array;

  constructor(
    readonly all: readonly EncodedCell[],
    variables: number,
  ) {
    this.owners = new Int32Array(variables);
    this.places = new Int32Array(2 * variables);
    all.forEach(({ literals }, cell) => {
      for (let place = 0; place < literals.length; place++) {
        this.owners[literals[place] >> 1] = cell + 1;
        this.places[literals[place]] = place + 1;
      }
    });
  }

  /** The cell that a literal speaks of, or −1 if it is no fact. */
  of(literal: Literal): number {
    return this.owners[literal >> 1] - 1;
  }

  /** Whether a fact gives its cell a value, rather than ruling one out. */
  isValue(fact: Literal): boolean {
    return this.places[fact] !== 0;
  }

  isAuxiliary(fact: Literal): boolean {
    return this.all[this.of(fact)].cell.variable.role !== 'var';
  }

  placeOf(value: Literal): number {
    return this.places[value] - 1;
  }

  values(cell: number): readonly Literal[] {
    return this.all[cell].literals;
  }

  /** The eliminations of the other values of a value's cell. */
  eliminatedBy(value: Literal): Literal[] {
    return this.values(this.of(value))
      .filter((other) => other !== value)
      .map((other) => other ^ 1);
  }

  /** For a cell with two values, an elimination is written as the value that it leaves. Other facts are unchanged. */
  canonical(fact: Literal): Literal {
    if (this.isValue(fact)) return fact;
    const values = this.values(this.of(fact));
    return values.length === 2 ? values[1 - this.placeOf(fact ^ 1)] : fact;
  }

  opposite(fact: Literal): Literal {
    return this.canonical(fact ^ 1);
  }
}
