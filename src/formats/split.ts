// Cuts a collection into its puzzles as its lines arrive, so that memory does not grow with it.
import type { Source } from '../base/error.js';
import { exceed, type Limits } from '../base/limits.js';
import { addressIn, documentFormat, isHodokuLine } from './detect.js';
import { plain, type Piece } from './lines.js';
import { sudokuField } from './sudoku/line.js';
import { cutLine, isProse, isRule } from './sudoku/rows.js';

/** The text of one puzzle. */
export interface Entry extends Source {
  /** Where it starts, from 1. */
  line: number;
  /** It is all of the input. */
  whole: boolean;
}

/** `lines`: one puzzle a line. `grids`: sudokus one below another. `document`: one puzzle, or a bundle of .non. */
type Layout = 'lines' | 'grids' | 'document';

/** A 16 by 16 sudoku shows itself within this many rows; more lines of 16 characters are 4 by 4 sudokus. */
const MOST_ROWS = 16;

/** A line that cannot be read is a puzzle too, so that its fault is reported in its place. */
export async function* splitPuzzles(
  lines: AsyncIterable<string> | Iterable<string>,
  name: string,
  limits: Limits,
): AsyncGenerator<Entry> {
  let layout: Layout | undefined;
  let held: string[] = [];
  let size = 0;
  let count = 0;
  let rows = 0;
  let small = 0;
  let cut = false;

  function* release(last = false): Generator<Entry> {
    const first = count - held.length + 1;
    const texts = held;
    [held, size, rows] = [[], 0, 0];
    if (layout === 'lines') {
      for (const [at, text] of texts.entries()) {
        if (isEntry(text, cut)) yield { name, text, line: first + at, whole: false };
      }
    } else if (texts.some((text) => text.trim())) {
      yield { name, text: texts.join('\n'), line: first, whole: last && !cut };
    }
    cut = true;
  }

  for await (const text of lines) {
    if (layout === 'document' && text.trim() === '====') {
      yield* release();
      count++;
      continue;
    }
    // JSON Lines whose first line is broken.
    const afterObject =
      layout === 'document' && /^\{.*\}\s*$/.test(text) && /^\{.*[^[,:\s]\s*$/.test(held.at(-1) ?? '');
    if (afterObject) layout = 'lines';
    if (!layout) {
      if (isWhole(text, 17)) layout = 'lines';
      else if (text.trim() && !/^\s*\$/.test(text) && documentFormat({ name, text })) layout = 'document';
      else if (/^\s*\[puzzle\]/i.test(text) || (/\.(ss|sdx|csv|tsv)$/i.test(name) && isRow(text))) layout = 'document';
    }
    // Nine full rows, then a title or a blank line, and then another row.
    if (layout !== 'document' && layout !== 'lines' && isRow(text)) {
      if (rows === 9 && (layout || !isRow(held.at(-1)!))) {
        layout = 'grids';
        yield* release();
      }
      rows++;
    }
    held.push(text);
    count++;
    size += text.length + 1;
    if (!layout && isSmall(text) && ++small > MOST_ROWS) layout = 'lines';
    if (layout === 'lines') yield* release();
    if (size > limits.fileSize) exceed(limits, 'fileSize', `a puzzle in ${name} is too long`);
  }
  if (!layout && small > 0) {
    const entries = held.filter((text) => isEntry(text, false)).length;
    if (entries > 1 && 2 * small >= entries) layout = 'lines';
  }
  yield* release(true);
}

function pieceOf(text: string): Piece {
  text = plain(text).trim();
  return { source: { name: '', text }, start: 0, end: text.length, text };
}

/** Whether a line is a puzzle by itself. A sudoku must have at least `least` characters. */
function isWhole(text: string, least: number): boolean {
  const line = pieceOf(text);
  if (/^\{.*\}$/.test(line.text) || isHodokuLine(line.text)) return true;
  if (/^(\$|(title|by|copyright|catalogue|license|goal)\s)/i.test(line.text)) return false;
  return (sudokuField(line)?.text.length ?? 0) >= least || addressIn(line) !== undefined;
}

/** Blank lines, comments and rules are no puzzles. Nor are titles, above the first puzzle or between two. */
function isEntry(text: string, amongPuzzles: boolean): boolean {
  if (/^\s*(#|\/\/|$)/.test(text)) return false;
  if (isWhole(text, 16) || (amongPuzzles && /^\s*\{|:\/\/|^\S{20}/.test(text))) return true;
  const line = cutLine(pieceOf(text));
  return /^\s*\{|:\/\//.test(text) || (!isRule(line) && !isProse(line));
}

function isSmall(text: string): boolean {
  const field = sudokuField(pieceOf(text))?.text ?? '';
  return /[1-4]/.test(field) && !/[5-9]/.test(field);
}

function isRow(text: string): boolean {
  return /^[\d.]{9}$/.test(plain(text).replace(/[\s|]/g, ''));
}
