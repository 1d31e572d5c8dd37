// The cells of a sudoku as written, to digits. What a character means depends on the size of the grid.
import { raise } from '../../base/error.js';
import { quoted, type Piece } from '../lines.js';
import { cellName } from '../reading.js';

export interface Cell {
  /** None for a blank; more than one for pencil marks. */
  digits: number[];
  /** Written `u5`: the player's own. */
  placed?: boolean;
  at: Piece;
}

/** A grid as it was found in a text. */
export interface Grid {
  side: number;
  cells: Cell[];
  /** Its cells are candidates, so that a lone digit need not be a given. */
  marked: boolean;
  /** Where its boxes are drawn. */
  boxHeight?: number;
}

/** The sides that a grid with one line a row may have. */
export const SIDES = [9, 16, 6, 4, 25, 12, 10, 8];

const BLANK = /^[.0*_?x-]?$/i;
/** Pencil marks: flags, then digits, of which some may be marked for removal or put in brackets. */
const GROUP = /^[*#@a-tv-z]*[-+]?[1-9][-+1-9]*[*#@]*$/i;
/** Nine places, each with its own digit or a blank. */
const PLACES = /^[1.0][2.0][3.0][4.0][5.0][6.0][7.0][8.0][9.0]$/;

/** Whether a word could be one cell. */
export function isCell(text: string, side: number): boolean {
  if (BLANK.test(text) || /^\d+(\.0+)?$/.test(text)) return true;
  if (side > 9) return /^([a-y]|[._-]{2})$/i.test(text);
  return GROUP.test(text) || PLACES.test(text) || /^u[1-9]$/i.test(text);
}

export function readCells(words: Piece[], side: number): Grid {
  if (side > 9) return { side, cells: largeCells(words, side), marked: false };
  const places = side === 9 && words.every(({ text }) => PLACES.test(text));
  const cells = words.map((word, cell) => {
    const digits = places ? placesOf(word, cell) : digitsOf(word, side);
    return { digits, placed: /^u/i.test(word.text), at: word };
  });
  return { side, cells, marked: places || cells.some(({ digits }) => digits.length > 1) };
}

export function isPlaces(text: string): boolean {
  return PLACES.test(text);
}

function placesOf(word: Piece, cell: number): number[] {
  const digits = [...word.text.replace(/[.0]/g, '')].map(Number);
  return digits.length > 0 ? digits : raise(`${cellName(cell, 9)} has no candidate`, word);
}

function digitsOf(word: Piece, side: number): number[] {
  // Spreadsheets write 5.0, and 05.
  const text = word.text.replace(/^0*(\d)(\.0+)?$/, '$1');
  if (BLANK.test(text)) return [];
  const digits = [...text.replace(/\D/g, '')].map(Number);
  if (!isCell(text, side) || digits.some((digit) => digit < 1 || digit > side) || /^-\d$/.test(text)) {
    refuse(word, side);
  }
  if (new Set(digits).size < digits.length) raise(`${quoted(text)} lists a candidate twice`, word);
  return digits.sort((a, b) => a - b);
}

/** Numbers; or `1`-`9` and then letters; or `0`-`9` and then letters; or letters alone. */
function largeCells(words: Piece[], side: number): Cell[] {
  const has = (pattern: RegExp): Piece | undefined => words.find(({ text }) => pattern.test(text));
  const last = new RegExp(`^${side.toString(36)}$`, 'i');
  const lettersAlone = !has(/[1-9]/);
  // With 25 letters X is one of them, and not a blank.
  const isLetter = lettersAlone && side > 23 ? /^[a-y]$/i : /^[a-w]$/i;
  const zero = has(/^0$/);
  const fromZero = !lettersAlone && Boolean(zero && has(isLetter) && has(/^[.*_?x-]*$/i));
  const top = has(last);
  if (fromZero && top) {
    raise(
      `this grid has '0', ${quoted(top.text)} and blanks, so its symbols could run from 0 or from 1; write every blank alike`,
      zero,
    );
  }
  const mixed = has(isLetter) && has(/^[1-9]\d/);
  if (mixed) raise(`this grid has letters, so ${quoted(mixed.text)} is not one of its symbols`, mixed);
  return words.map((word) => {
    const { text } = word;
    let digit = /^\d/.test(text) ? Number(text) : 0;
    if (isLetter.test(text)) digit = parseInt(text, 36) - (lettersAlone ? 9 : 0);
    if (fromZero && /^[\da-w]$/i.test(text)) digit++;
    if (digit > side || !isCell(text, side)) refuse(word, side);
    return { digits: digit ? [digit] : [], at: word };
  });
}

function refuse(word: Piece, side: number): never {
  raise(`${quoted(word.text)} cannot be a cell of a ${side} by ${side} sudoku; write a blank as '.' or 0`, word);
}
