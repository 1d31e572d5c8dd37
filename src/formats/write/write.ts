// A puzzle of a bundled kind as one line of text, which `readPuzzle` reads back.
import { kindNamed } from '../kinds.js';
import { sudokuKinds, type Values } from '../reading.js';
import { Fields } from './fields.js';
import { writeFpuzzles } from './fpuzzles.js';
import { puzzlinkWriters } from './puzzlink.js';
import { tathamWriters } from './tatham.js';

/** `line` is a sudoku's cells, or else the `id`; `id` is a Tatham game ID; `link` opens the puzzle for play. */
export const notations = ['line', 'id', 'link'] as const;
export type Notation = (typeof notations)[number];

/** Raises if the notation cannot hold all of this puzzle. `rules` is asked only where a notation has a place for them. */
export type Writer = (values: Values, rules?: () => string) => string;

const TATHAM = 'https://www.chiark.greenend.org.uk/~sgtatham/puzzles/js/';

/** None where the kind has no such notation. */
export function writerOf(notation: Notation, kind = ''): Writer | undefined {
  if (notation === 'line' && sudokuKinds.includes(kind)) return writer('a line', sudokuLine);
  if (notation === 'link' && kind === 'variant') {
    return writer('a SudokuPad link', (fields, rules) => {
      return `https://sudokupad.app/fpuzzles${encodeURIComponent(writeFpuzzles(fields, rules?.()))}`;
    });
  }
  if (notation === 'link' && Object.hasOwn(puzzlinkWriters, kind)) {
    return writer('a puzz.link address', (fields) => `https://puzz.link/p?${puzzlinkWriters[kind](fields)}`);
  }
  if (!Object.hasOwn(tathamWriters, kind)) return undefined;
  const { title, page = title.toLowerCase().replaceAll(' ', '') } = kindNamed(kind)!.tatham!;
  const start = notation === 'link' ? `${TATHAM}${page}.html#` : '';
  return writer(`an ID of ${title}`, (fields) => start + tathamWriters[kind](fields));
}

function writer(name: string, write: (fields: Fields, rules?: () => string) => string): Writer {
  return (values, rules) => {
    const fields = new Fields(values, name);
    return fields.finish(write(fields, rules));
  };
}

/** Digits past 9 are letters from A. */
function sudokuLine(fields: Fields): string {
  const fixed = fields.grid('fixed');
  if (![4, 6, 9, 16, 25].includes(fixed.length)) fields.refuse('a sudoku of this size');
  fields.usualBoxes(fixed.length);
  const symbols = fixed.flat().map((digit) => (digit ? digit.toString(36) : '.'));
  return symbols.join('').toUpperCase();
}
