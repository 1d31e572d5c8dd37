import { FALSE, TRUE, type Literal } from './cnf.js';

/** An integer, as literals. A place is a position in `values`. Literals are made when they are first asked for. */
export interface View {
  /** Ascending. */
  readonly values: readonly number[];
  /** The `Role` of the variables that it makes. */
  readonly role: number;
  /** True exactly when it has the value at this place. */
  is(place: number): Literal;
  /** True exactly when it has the value at one of these places, which ascend. */
  among(places: readonly number[]): Literal;
  /** Implies that its place is at least this, from 1 to the last. The converse may not be encoded. */
  from(place: number): Literal;
  /** Implies that its place is less than this, from 1 to the last. The converse may not be encoded. */
  below(place: number): Literal;
  /** It in binary, where it is so wide that it keeps that form. */
  binary?(): Binary | undefined;
}

/** The integer `base + step * n`, where `bits` are those of n, the lowest first. */
export interface Binary {
  base: number;
  step: number;
  bits: readonly Literal[];
}

/** The difference between each value and the next, if that is always the same. */
export function evenStep(values: readonly number[]): number | undefined {
  const step = values[1] - values[0];
  return values.every((value, place) => value === values[0] + step * place) ? step : undefined;
}

/** How many of the ascending `values` are less than `value`. */
export function rank(values: readonly number[], value: number): number {
  let low = 0;
  for (let high = values.length; low < high;) {
    const middle = (low + high) >> 1;
    if (values[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The place of `value` in the ascending `values`, or -1. */
export function placeOf(values: readonly number[], value: number): number {
  const guess = value - values[0];
  const place = guess >= 0 && guess < values.length && values[guess] === value ? guess : rank(values, value);
  return place < values.length && values[place] === value ? place : -1;
}

export function placesWhere(values: readonly number[], test: (value: number, place: number) => boolean): number[] {
  const places: number[] = [];
  for (let place = 0; place < values.length; place++) if (test(values[place], place)) places.push(place);
  return places;
}

/** The distinct values, ascending. */
export function ascending(values: Iterable<number>): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

export function least({ values }: Pick<View, 'values'>): number {
  return values[0];
}

export function most({ values }: Pick<View, 'values'>): number {
  return values[values.length - 1];
}

export function equals(view: View, value: number): Literal {
  const place = placeOf(view.values, value);
  return place < 0 ? FALSE : view.is(place);
}

/** What can be compared with a constant. */
export type Ordered = Pick<View, 'values' | 'from' | 'below'>;

/** A literal that implies `view >= value`. */
export function atLeast(view: Ordered, value: number): Literal {
  const place = rank(view.values, value);
  return place === 0 ? TRUE : place === view.values.length ? FALSE : view.from(place);
}

/** A literal that implies `view <= value`. */
export function atMost(view: Ordered, value: number): Literal {
  const place = rank(view.values, value + 1);
  return place === 0 ? FALSE : place === view.values.length ? TRUE : view.below(place);
}
