// Tells the givens of a sudoku from what its player has added.
import { diagnose, raise, type Span } from '../../base/error.js';
import { cellName, setBoxes, toRows, usualBoxHeight, type Mark, type Reading } from '../reading.js';
import type { Grid } from './cells.js';

/** Whether two cells share a row, a column or a box. */
export function sees(a: number, b: number, side: number, boxHeight = usualBoxHeight(side)): boolean {
  const [rowA, rowB, columnA, columnB] = [Math.floor(a / side), Math.floor(b / side), a % side, b % side];
  const together = (x: number, y: number, size: number): boolean => Math.floor(x / size) === Math.floor(y / size);
  const inBox = together(rowA, rowB, boxHeight) && together(columnA, columnB, side / boxHeight);
  return a !== b && (rowA === rowB || columnA === columnB || inBox);
}

/** The digits of a set of bits, the lowest for 1. */
export function digitsOfBits(bits: number): number[] {
  return [1, 2, 3, 4, 5, 6, 7, 8, 9].filter((digit) => (bits >> (digit - 1)) & 1);
}

/** A grid as entries and pencil marks. A lone candidate counts as an entry if no cell that it sees still lists it. */
function marksOf({ side, cells, marked, boxHeight }: Grid): Mark[] {
  return cells.map(({ digits, placed }, cell) => {
    if (digits.length !== 1) return digits.length > 0 ? digits : null;
    const listed = (other: number): boolean =>
      !cells[other].placed && cells[other].digits.includes(digits[0]) && sees(cell, other, side, boxHeight);
    return marked && !placed && cells.some((_, other) => listed(other)) ? digits : digits[0];
  });
}

/** The first grid holds the givens. Any more are later views of it: the player's digits, then pencil marks. */
export function toReading([first, ...later]: Grid[], span: Span): Reading {
  const marks = marksOf(first);
  const fixed = marks.map((mark, cell) => (typeof mark === 'number' && !first.cells[cell].placed ? mark : 0));
  for (const grid of later) {
    if (grid.side !== first.side) raise('this grid is not the size of the one above it', grid.cells[0].at);
    marksOf(grid).forEach((mark, cell) => {
      if (fixed[cell] && mark !== null && String(mark) !== String(fixed[cell])) {
        raise(`${cellName(cell, grid.side)} is given as ${fixed[cell]} in the grid above`, grid.cells[cell].at);
      }
      // Where the player's digits have a grid of their own, a lone pencil mark is only that.
      if (typeof marks[cell] === 'number') return;
      marks[cell] = grid.marked && later.length > 1 && mark !== null ? [mark].flat() : (mark ?? marks[cell]);
    });
  }
  // Among plain givens and blanks, one group is more likely a slip than pencil marks.
  const groups = first.cells.filter(({ digits }) => digits.length > 1);
  const isSlip = groups.length === 1 && marks.includes(null) && !first.cells.some(({ placed }) => placed);
  const message =
    'this is read as pencil marks, and so are lone digits that it also lists; if it is a given, write one digit';
  const warnings = isSlip ? [diagnose('warning', message, groups[0].at)] : [];
  return { ...sudokuReading(fixed, marks, span, first.boxHeight), warnings };
}

export function sudokuReading(fixed: number[], marks: Mark[], span: Span, boxHeight?: number): Reading {
  const side = Math.sqrt(fixed.length);
  const reading: Reading = { kind: 'sudoku', values: { fixed: toRows(fixed, side) }, span };
  if (boxHeight) setBoxes(reading, boxHeight, side / boxHeight);
  const position = marks.map((mark, cell) => (fixed[cell] ? null : mark));
  return { ...reading, position: { grid: toRows(position, side) } };
}
