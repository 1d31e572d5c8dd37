// Rows, columns and regions, told apart by the indices of their cells.
import type { Candidate } from './rule-index.js';
import { distinct } from './technique.js';

/** A line is named by the index that its cells share: 0 for a row, and 1 for a column. */
export type Line = 0 | 1;
export type HouseKind = Line | 'region' | 'other';

export function kindOf(house: readonly Candidate[]): HouseKind {
  const { variable } = house[0].cell;
  if (variable.indices.length !== 2 || house.some(({ cell }) => cell.variable !== variable)) return 'other';
  for (const line of [0, 1] as const) {
    if (isAlong(line, house) && house.length === variable.indices[1 - line].values.length) return line;
  }
  const isDiagonal = (sign: number): boolean => distinct(house, ({ cell }) => cell.index[0] + sign * cell.index[1]) < 2;
  return isDiagonal(1) || isDiagonal(-1) ? 'other' : 'region';
}

export function isLine(kind: HouseKind | 'cell'): kind is Line {
  return typeof kind === 'number';
}

/** The other way: columns for rows, and rows for columns. */
export function across(line: Line): Line {
  return line === 0 ? 1 : 0;
}

/** Whether the candidates are all in one row, or all in one column. */
export function isAlong(line: Line, candidates: readonly Candidate[]): boolean {
  return candidates.every(({ cell }) => cell.index[line] === candidates[0].cell.index[line]);
}
