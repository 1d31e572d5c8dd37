// Sudokus in the links of SudokuWiki (`?bd=`) and Sudoku Exchange (`?s=`). SudokuWiki's packed strings may stand alone.
import { counted } from '../../base/error.js';
import { Cursor } from '../cursor.js';
import { percentDecoded, quoted, slice, type Piece } from '../lines.js';
import { filled, type Mark, type Reading } from '../reading.js';
import { digitsOfBits, sudokuReading } from './position.js';

/** A given, or else what the player has there. */
interface Cell {
  given?: number;
  mark?: Mark;
}

/** SudokuWiki's other solvers take the same strings, and only the page tells their rules. */
const OTHER_PAGES = /jigsaw|killer|windoku|colou?r|ken[kd]|str8ts|kakuro|futoshiki/i;

export function readSudokuLink(address: Piece): Reading {
  const link = percentDecoded(address);
  const [head, page = '', key] = /^(?:[^?]*\/)?([^?]*)\?(?:.*?&(?:amp;)?)??(bd|s)=/i.exec(link.text) ?? [''];
  const rest = slice(link, head.length);
  const isExchange = key?.toLowerCase() === 's';
  const what = isExchange ? 'Sudoku Exchange link' : `SudokuWiki ${head ? 'link' : 'string'}`;
  const body: Cursor = new Cursor(slice(rest, 0, rest.text.search(/[&#]|$/)), `this ${what}`);
  if (OTHER_PAGES.test(page))
    body.fail(`is for the page ${quoted(page)}, whose rules cannot be read; only Sudoku and Sudoku X can`);

  // A packed string may start as a header does, but is shorter by one.
  const header = isExchange ? '' : body.take(/[a-z]9b(?!\w{159}$)|[g-z]\d[a-z](?=\w{162})/iy).toUpperCase();
  if (header && !/^[SX]9B$/.test(header)) body.fail(`starts with ${quoted(header)}; only S9B and X9B can be read`, 0);
  const isPlain = /^[\d._*-]*$/.test(body.piece.text) && body.piece.text.length < 150;
  const read = header ? versionB : isPlain ? plainCell : isExchange ? shortened : packed;
  const cells: Cell[] = [];
  while (body.next) cells.push(...read(body));
  if (cells.length !== 81) {
    body.fail(
      `has ${counted(cells.length, 'cell')}, but a sudoku has 81${cells.length < 81 ? '; was it cut short?' : ''}`,
      0,
    );
  }
  const reading = sudokuReading(
    cells.map(({ given }) => given ?? 0),
    cells.map(({ mark }) => mark ?? null),
    address,
  );
  return header.startsWith('X') || /sudoku_?x/i.test(page) ? { ...reading, kind: 'x-sudoku' } : reading;
}

function plainCell(body: Cursor): Cell[] {
  return [{ given: Number(body.take(/./y)) || 0 }];
}

/** Sudoku Exchange's short form. A character is a number in base 62: its units are a digit, and its tens the blanks after. */
function shortened(body: Cursor): Cell[] {
  const symbol = body.take(/[\dA-Za-x]/y) || body.unexpected('a digit or a letter');
  const value = parseInt(symbol, 36) + (symbol >= 'a' ? 26 : 0);
  return [{ given: value % 10 }, ...filled(Math.floor(value / 10), {})];
}

/** Two digits in base 32. The lowest bit marks a given, and the others are the candidates; a lone one is an entry. */
function packed(body: Cursor): Cell[] {
  const from = body.at;
  const bits = parseInt(pair(body, /[\da-v]/iy), 32);
  const digits = digitsOfBits(bits >> 1);
  if (bits % 2 === 0) return [{ mark: digits.length > 1 ? digits : digits[0] }];
  return digits.length === 1 ? [{ given: digits[0] }] : body.fail('has a given that is not one digit', from);
}

/** Two digits in base 36: a given up to 9, then an entry up to 18, and above that the bits of the candidates. */
function versionB(body: Cursor): Cell[] {
  const from = body.at;
  const value = body.within(parseInt(pair(body, /[\da-z]/iy), 36), 'a cell', 0, 18 + 511, from);
  return [value <= 9 ? { given: value } : { mark: value <= 18 ? value - 9 : digitsOfBits(value - 18) }];
}

function pair(body: Cursor, digit: RegExp): string {
  return (body.take(digit) || body.unexpected('a cell')) + (body.take(digit) || body.unexpected('the rest of a cell'));
}
