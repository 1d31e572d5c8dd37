// A `<game>` of OpenSudoku. Its `data` is 81 digits; or, from the app's export, `version: N` and fields for each cell.
import { counted, raise } from '../../base/error.js';
import { quoted } from '../lines.js';
import type { Mark, Reading } from '../reading.js';
import { digitsOfBits, sudokuReading } from '../sudoku/position.js';
import type { Element } from './elements.js';

/** The fields between a cell's digit and whether it is editable. Notes are a list in version 1, and bits after it. */
const versions = new Map([
  ['1', /(-|(?:[1-9],)+)\|/],
  ['2', /(\d{1,3})\|\|?/],
  ['3', /(\d{1,3})\|/],
  ['4', /(\d{1,3})\|(\d{1,3})\|/],
  ['5', /(\d{1,3})\|(\d{1,3})\|\d\|/],
]);

export function readOpenSudoku(game: Element): Reading {
  const data = game.attributes.data?.replace(/\s+/g, ' ').trim() ?? raise("this game has no 'data'", game);
  const [head = '', version] = /^version: ?(\d+) /.exec(data) ?? [];
  const between = versions.get(version);
  if (head && !between) raise(`this game is in version ${version} of its format, and only 1 to 5 can be read`, game);
  const body = data.slice(head.length);
  const cells = [...body.matchAll(between ? new RegExp(`(\\d)\\|${between.source}([01])\\|`, 'gy') : /([\d.])/gy)];
  const rest = body.slice(cells.reduce((length, [text]) => length + text.length, 0));
  if (rest) raise(`this game's data has ${quoted(rest)} in place of cell ${cells.length + 1}`, game);
  if (cells.length !== 81) raise(`this game has ${counted(cells.length, 'cell')}, but a 9 by 9 sudoku has 81`, game);

  const digitsOf = (note: string): number[] =>
    version === '1' ? (note.match(/\d/g) ?? []).map(Number) : digitsOfBits(Number(note));
  const fixed = cells.map((fields) => (between && fields.at(-1) === '1' ? 0 : Number(fields[1]) || 0));
  const marks = cells.map(([, digit, ...fields]): Mark => {
    const notes = fields.slice(0, -1).flatMap(digitsOf);
    return Number(digit) || (notes.length > 0 ? notes : null);
  });
  return sudokuReading(fixed, marks, game);
}
