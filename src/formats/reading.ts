// What every reader gives, and the few functions that they share.
import type { Json } from '../base/data.js';
import { DemystifyError, type Diagnostic, type Span } from '../base/error.js';
import type { OpenMark } from '../base/open-mark.js';

/** A cell of a player's grid: an entry, its candidates, or null for a given or for no marks. */
export type Mark = number | number[] | null;

/** A player's grids, by the names of a bundled model's `$#VAR`s. */
export type Marks = Record<string, (Mark | OpenMark)[][]>;

/** Parameters, by the names of a bundled model's `given`s. */
export type Values = Record<string, Json>;

/** A puzzle in the terms of a bundled model, before it is fitted to the model in use. */
export interface Reading {
  /** None for a bare grid, which was read for the model in use. */
  kind?: string;
  values: Values;
  /** For those of `values` that change the rules: what a model without that `given` would ignore. */
  variants?: Record<string, string>;
  position?: Marks;
  /** The text does not name its kind. This says what it was taken for, to a user who named no model. */
  guess?: string;
  span: Span;
  warnings?: Diagnostic[];
}

/** A sudoku's text states no rules, so it serves for any of these. */
export const sudokuKinds: readonly string[] = ['sudoku', 'x-sudoku', 'miracle'];

/** No side of a grid is longer. A few characters of an ID could otherwise ask for gigabytes. */
export const MAX_SIDE = 1000;

/** No clue is larger, as none counts more than the cells of a grid. */
export const MAX_CLUE = MAX_SIDE ** 2;

/** In a grid of clues, a cell that has none. */
export const EMPTY = -1;
/** A clue whose number is not told. */
export const UNKNOWN = -2;

/** The way out, where one puzzle is wanted and there are more. */
export const MANY = "give just one, or use 'demystify rate' for them all";

/** What a number must be, in the message about one that is not. */
export function bounds(value: number, least: number, most: number): string {
  return most === MAX_CLUE && value < least ? `at least ${least}` : `from ${least} to ${most}`;
}

/** A list in reading order, cut into rows. */
export function toRows<T>(cells: readonly T[], width: number): T[][] {
  return Array.from({ length: cells.length / width }, (_, r) => cells.slice(r * width, (r + 1) * width));
}

export function mapGrid<T, U>(rows: readonly T[][], of: (cell: T, r: number, c: number) => U): U[][] {
  return rows.map((row, r) => row.map((cell, c) => of(cell, r, c)));
}

export function filled<T>(length: number, value: T): T[] {
  return new Array<T>(length).fill(value);
}

/** Lists of runs, padded with 0 to one length. */
export function padded(lines: readonly number[][]): number[][] {
  const most = lines.reduce((most, line) => Math.max(most, line.length), 1);
  return lines.map((line) => [...line, ...filled(most - line.length, 0)]);
}

/** The rows in a box, where a puzzle does not say: boxes are nearly square, and wider than they are tall. */
export function usualBoxHeight(side: number): number {
  let height = Math.floor(Math.sqrt(side));
  while (side % height !== 0) height--;
  return height;
}

/** Notes boxes of another shape than the usual one. The usual one is left to the model, so that `--set` can change it. */
export function setBoxes(reading: Reading, height: number, width: number): void {
  if (height === usualBoxHeight(height * width)) return;
  setVariant(reading, `boxes ${height} high and ${width} wide`, { boxHeight: height, boxWidth: width });
}

/** Adds the parameters that state a change to the usual rules. */
export function setVariant(reading: Reading, rule: string, values: Values): void {
  Object.assign(reading.values, values);
  for (const name of Object.keys(values)) reading.variants = { ...reading.variants, [name]: rule };
}

/** The region of each cell, numbered from 1 in reading order. Each of `joins` is two cells with no wall between. */
export function regionsOf(cellCount: number, joins: readonly (readonly [number, number])[]): number[] {
  const parent = Array.from({ length: cellCount }, (_, cell) => cell);
  const root = (cell: number): number => {
    while (parent[cell] !== cell) cell = parent[cell] = parent[parent[cell]];
    return cell;
  };
  for (const [a, b] of joins) parent[root(a)] = root(b);
  const numbers = new Map<number, number>();
  return parent.map((_, cell) => {
    if (!numbers.has(root(cell))) numbers.set(root(cell), numbers.size + 1);
    return numbers.get(root(cell))!;
  });
}

/** How many cells each region has, from region 1. */
export function regionSizes(regions: readonly number[]): number[] {
  const sizes: number[] = [];
  for (const region of regions) sizes[region - 1] = (sizes[region - 1] ?? 0) + 1;
  return sizes;
}

export function cellName(cell: number, width: number): string {
  return `r${Math.floor(cell / width) + 1}c${(cell % width) + 1}`;
}

/** The result of `read`, or the fault that it finds in the input. */
export function attempt<T>(read: () => T): T | DemystifyError {
  try {
    return read();
  } catch (error) {
    if (error instanceof DemystifyError) return error;
    throw error;
  }
}
