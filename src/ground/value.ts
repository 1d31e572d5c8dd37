// What an expression evaluates to while a model is grounded. A constant is a value that holds no cell.
import type { Type } from '../essence/types.js';
import type { Scalar } from './build.js';
import { Domain } from './domain.js';
import type { Formula } from './formula.js';

/** A member of a set: a scalar, or a tuple of them. In a set of sets, a `Domain` or `Members` takes its place. */
export type Key = Scalar | Scalar[];

/** An array is a tuple. A set is a `Domain` if it is constant and holds scalars, and is otherwise `Members`. */
export type Value = Scalar | Value[] | Matrix | Domain | Members | Mapping | Shape;

/** One dimension: the items of a 2-D matrix are its rows. */
export class Matrix {
  constructor(
    readonly index: Domain,
    private readonly made: Value[],
    /** Makes an item when it is first asked for, so that a large find costs only what is used of it. */
    private readonly make?: (position: number) => Value,
  ) {}

  /** Indexed from 1. */
  static of(items: Value[]): Matrix {
    return new Matrix(Domain.range(1, items.length), items);
  }

  get length(): number {
    return this.index.size;
  }

  at(position: number): Value {
    return this.made[position] ?? (this.made[position] = this.make!(position));
  }

  /** The caller pays for the work. */
  get items(): readonly Value[] {
    if (this.make) for (let position = 0; position < this.length; position++) this.at(position);
    return this.made;
  }
}

/**
 * Candidates, each of which is present where its guard holds: a set, or a comprehension whose conditions are on
 * decision variables.
 */
export class Members<Item extends Value = Key> {
  /** Each constant item's position, by `nameOf`. Made on the first look-up. */
  positions?: Map<string, number>;

  constructor(
    readonly items: readonly Item[],
    readonly guards: readonly Formula[],
    /** The items are constants, and all differ. */
    readonly plain = false,
  ) {}
}

/** A function: where `keys.guards[k]` holds, it takes `keys.items[k]` to `images[k]`. Its keys are plain. */
export class Mapping {
  /** The position of each key, with one dimension for each of its components. Made on the first application. */
  table?: Matrix;

  constructor(
    readonly keys: Members,
    readonly images: readonly Scalar[],
  ) {}
}

/** A domain of matrices, sets or functions. */
export class Shape {
  constructor(
    readonly of: 'matrix' | 'set' | 'function' | 'relation',
    /** A matrix's index and the domain of its items, a function's two sides, or a set's members. */
    readonly parts: readonly Value[],
    readonly attributes: ReadonlyMap<string, number> = new Map(),
  ) {}
}

/** Stands for a value that is undefined, so that evaluation can go on to the Boolean that it makes false. */
export function placeholder(type: Type): Value {
  switch (type.kind) {
    case 'bool':
      return false;
    case 'matrix':
      return Matrix.of([]);
    case 'set':
      return type.of.kind === 'tuple' ? new Members([], [], true) : Domain.of([]);
    case 'tuple':
      return type.items.map(placeholder);
    case 'function':
      return new Mapping(new Members([], [], true), []);
    default:
      return 0;
  }
}
