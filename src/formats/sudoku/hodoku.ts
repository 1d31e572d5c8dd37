// A line of HoDoKu's library: `:technique:digits:grid:removed:eliminations:placements:extra`.
// The last three are the answer to the step, so they are not applied.
import { counted, raise } from '../../base/error.js';
import { piecesOf, quoted, slice, type Piece } from '../lines.js';
import type { Reading } from '../reading.js';
import { sees, sudokuReading } from './position.js';

const DIGITS = [1, 2, 3, 4, 5, 6, 7, 8, 9];

export function readHodoku(line: Piece): Reading {
  const [, , grid, removed] = piecesOf(line, /:[^:]*/g).map((field) => slice(field, 1));
  // A `+` marks a digit as the player's.
  const cells = piecesOf(grid, /\+[1-9]|\S/g);
  const odd = cells.find(({ text }) => !/[\d.]/.test(text));
  if (odd) raise(`${quoted(odd.text)} is neither a digit nor a blank`, odd);
  if (cells.length !== 81) raise(`this has ${counted(cells.length, 'cell')}, but a 9 by 9 sudoku has 81`, grid);
  const digits = cells.map(({ text }) => Number(text.at(-1)) || 0);

  const gone = new Set<string>();
  for (const triple of removed ? piecesOf(removed, /\S+/g) : []) {
    if (!/^[1-9]{3}$/.test(triple.text)) {
      raise('a removed candidate is three digits: itself, its row and its column', triple);
    }
    gone.add(triple.text);
  }
  const allows = (cell: number, digit: number): boolean =>
    !gone.has(`${digit}${Math.floor(cell / 9) + 1}${(cell % 9) + 1}`) &&
    !digits.some((held, other) => held === digit && sees(cell, other, 9));
  const marks = digits.map((held, cell) => held || DIGITS.filter((digit) => allows(cell, digit)));
  const fixed = digits.map((digit, cell) => (cells[cell].text.startsWith('+') ? 0 : digit));
  return sudokuReading(fixed, marks, line);
}
