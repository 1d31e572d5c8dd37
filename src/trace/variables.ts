import type { Value } from '../base/data.js';
import type { Place } from './answers.js';
import type { Fact, TraceVariable } from './trace.js';

/** A variable, with the place of each of its index values and of each value in its domain. */
export interface Entry {
  variable: TraceVariable;
  /** The number of its first cell; −1 for an `$#AUX`. */
  first: number;
  axes: Map<Value, number>[];
  places: Map<Value, number>;
}

/** The same for equal facts. */
export type FactKey = number | string;

/** Looks up the cells and values of a trace's variables. */
export class Variables {
  /** How many cells the variables have. */
  readonly cellCount: number;
  protected readonly entries = new Map<string, Entry>();

  constructor(
    readonly variables: readonly TraceVariable[],
    auxiliaries: readonly TraceVariable[] = [],
  ) {
    const placesOf = (values: Value[]): Map<Value, number> => new Map(values.map((value, place) => [value, place]));
    const add = (variable: TraceVariable, first: number): void => {
      const axes = variable.indices.map(placesOf);
      this.entries.set(variable.name, { variable, first, axes, places: placesOf(variable.domain) });
    };
    for (const variable of auxiliaries) add(variable, -1);
    let first = 0;
    for (const variable of variables) {
      add(variable, first);
      first += variable.cellNames.length;
    }
    this.cellCount = first;
  }

  variable(name: string): TraceVariable | undefined {
    return this.entries.get(name)?.variable;
  }

  /** The number of a fact's cell, from 0 through the variables, last index fastest; −1 if it is none of theirs. */
  cellOf(cell: Place): number {
    const entry = this.entries.get(cell.var);
    const offset = entry && entry.first >= 0 ? offsetOf(entry, cell.index) : -1;
    return offset < 0 ? -1 : entry!.first + offset;
  }

  /** The place of a fact's value in its variable's domain, or −1. */
  placeOf(fact: Pick<Fact, 'var' | 'value'>): number {
    return this.entries.get(fact.var)?.places.get(fact.value) ?? -1;
  }

  /** Whether a fact speaks of a real cell and value, of a `$#VAR` or a named `$#AUX`. */
  has(fact: Fact): boolean {
    const entry = this.entries.get(fact.var);
    return !!entry && entry.places.has(fact.value) && offsetOf(entry, fact.index) >= 0;
  }

  /** The variable and index of a numbered cell. */
  locate(cell: number): Place {
    for (const { name, indices, cellNames } of this.variables) {
      if (cell < cellNames.length) {
        const index = new Array<Value>(indices.length);
        for (let axis = indices.length - 1; axis >= 0; axis--) {
          index[axis] = indices[axis][cell % indices[axis].length];
          cell = Math.floor(cell / indices[axis].length);
        }
        return { var: name, index };
      }
      cell -= cellNames.length;
    }
    throw new RangeError('there is no such cell');
  }

  /** A cell's `$#CELL` name, such as "r2c3". */
  cell(cell: Place): string {
    const entry = this.entries.get(cell.var);
    return entry?.variable.cellNames[offsetOf(entry, cell.index)] ?? subscripted(cell.var, cell.index);
  }

  /** The names of some cells of one variable, in its own order. */
  cellNames(cells: readonly Place[]): string[] {
    const offset = (cell: Place): number => offsetOf(this.entries.get(cell.var)!, cell.index);
    return cells.toSorted((a, b) => offset(a) - offset(b)).map((cell) => this.cell(cell));
  }

  /** The same for equal facts, and for the two ways of speaking of a cell with two values. */
  keyOf(fact: Fact): FactKey {
    const cell = this.cellOf(fact);
    const flip = !fact.holds && this.isBinary(fact);
    const state = 2 * (this.placeOf(fact) ^ Number(flip)) + Number(fact.holds || flip);
    return cell < 0 ? `${fact.var} ${fact.index} ${state}` : state * this.cellCount + cell;
  }

  /** Whether a fact's cell has just two values. */
  isBinary(fact: Pick<Fact, 'var'>): boolean {
    return this.variable(fact.var)!.domain.length === 2;
  }

  /** Whether a fact puts something on the board. Of two values, the first (grass, empty, 0) is an absence. */
  isPlacement(fact: Fact): boolean {
    return fact.holds && (!this.isBinary(fact) || this.placeOf(fact) === 1);
  }

  /** Whether the model writes a value as a number, in the plain "r1c1 is 7". */
  isNumeral(fact: Pick<Fact, 'var' | 'value'>): boolean {
    return /^\d+$/.test(this.declaredName(fact)) && !this.variable(fact.var)!.phrasings;
  }

  /** Whether the model names a value as a thing that needs a place ("a tent", "7"), not as a quality ("grass"). */
  isThing(fact: Pick<Fact, 'var' | 'value'>): boolean {
    return /^(an? |\d)/.test(this.declaredName(fact));
  }

  /** A value's `$#VALUE` name, in the singular. */
  declaredName(fact: Pick<Fact, 'var' | 'value'>): string {
    return this.variable(fact.var)!.valueNames?.[this.placeOf(fact)]?.split('|')[0] ?? String(fact.value);
  }
}

/** `name[1,4]`, or just the name of a scalar. */
export function subscripted(name: string, index: readonly Value[]): string {
  return index.length ? `${name}[${index.join(',')}]` : name;
}

/** A cell's number within its variable, or −1. */
export function offsetOf({ axes }: Entry, index: readonly Value[]): number {
  if (index.length !== axes.length) return -1;
  let offset = 0;
  for (let axis = 0; axis < axes.length; axis++) {
    const place = axes[axis].get(index[axis]);
    if (place === undefined) return -1;
    offset = offset * axes[axis].size + place;
  }
  return offset;
}
