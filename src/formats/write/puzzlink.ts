// The part of a puzz.link address after its `?`: the inverses of the readers in kinds/ and puzzlink/codings.ts.
import { EMPTY, UNKNOWN } from '../reading.js';
import { isBlank, withRuns, type Fields } from './fields.js';

const GAPS = 'ghijklmnopqrstuvwxyz';

export const puzzlinkWriters: Record<string, (fields: Fields) => string> = {
  sudoku,
  skyscrapers,
  // The model has -2 for an open cell, and -1 for a plain wall.
  akari: (fields) =>
    query('akari', fields.grid('walls'), (walls) => packedList(walls.map((w) => (w < 0 ? -3 - w : w)))),
  slitherlink: (fields) => query('slither', fields.grid('clues'), packedList),
  masyu: (fields) =>
    query(fields.take<boolean>('fullLoop', false) ? 'mashu/f' : 'mashu', fields.grid('pearls'), threes),
};

function query(type: string, rows: number[][], body: (cells: number[]) => string): string {
  // A full stop at the end would be taken for a sentence's.
  return `${type}/${rows[0].length}/${rows.length}/${body(rows.flat())}`.replace(/\.$/, './');
}

function sudoku(fields: Fields): string {
  const fixed = fields.grid('fixed');
  if (![4, 6, 9, 16, 25].includes(fixed.length)) fields.refuse('a sudoku of this size');
  fields.usualBoxes(fixed.length);
  return query('sudoku', fixed, hexList);
}

function skyscrapers(fields: Fields): string {
  const sides = ['top', 'bottom', 'left', 'right'].map((name) => fields.take<number[]>(name));
  const fixed = fields.grid('fixed', sides[0].length);
  return query('skyscrapers', fixed, (cells) => hexList(sides.flat()) + (isBlank(cells) ? '' : hexList(cells)));
}

/** Numbers below 256, with 0 for a blank. */
function hexList(cells: number[]): string {
  return withRuns(cells, 0, GAPS, (number) => (number < 16 ? '' : '-') + number.toString(16));
}

/** A clue's digit also covers up to two empty cells after it. */
function packedList(cells: number[]): string {
  const digits: number[] = [];
  for (let at = 0; at < cells.length; at++) {
    const clue = cells[at];
    const empties = clue < 0 || cells[at + 1] !== EMPTY ? 0 : cells[at + 2] === EMPTY ? 2 : 1;
    digits.push(clue + 5 * empties);
    at += empties;
  }
  return withRuns(digits, EMPTY, GAPS, (digit) => (digit === UNKNOWN ? '.' : digit.toString(16)));
}

/** A digit in base 27 holds three cells. */
function threes(cells: number[]): string {
  let text = '';
  for (let at = 0; at < cells.length; at += 3) {
    text += (9 * cells[at] + 3 * (cells[at + 1] ?? 0) + (cells[at + 2] ?? 0)).toString(27);
  }
  return text;
}
