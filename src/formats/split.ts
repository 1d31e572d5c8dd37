// Cuts a collection into its puzzles as its lines arrive, so that memory does not grow with it.
import { DemystifyError, type Source } from '../base/error.js';
import { exceed, type Limits } from '../base/limits.js';
import { addressIn, documentFormat, isHodokuLine } from './detect.js';
import { pieceOf, unfenced } from './lines.js';
import { attempt } from './reading.js';
import { isCoded, isComment } from './skipped.js';
import { sudokuField } from './sudoku/line.js';
import { cutLine, isProse, isRule } from './sudoku/rows.js';
import { damagedField, isSolutionOf } from './sudoku/solutions.js';
import { GridStack, isRow } from './sudoku/stack.js';

/** The text of one puzzle. */
export interface Entry extends Source {
  /** Where it starts, from 1. */
  line: number;
  /** It is all of the input. */
  whole: boolean;
}

/** `lines`: one puzzle a line. `grids`: sudokus one below another. `document`: one puzzle, or files joined end to end. */
type Layout = 'lines' | 'grids' | 'document' | 'xml';

/** A 16 by 16 sudoku shows itself within this many rows; more lines of 16 characters are 4 by 4 sudokus. */
const MOST_ROWS = 16;

/** The first line of a pzprv3 file, or of a save. */
const FILE_START = /^\s*(pzprv3|SAVEFILE *:)/i;

/** A line that cannot be read is a puzzle too, so that its fault is reported in its place. */
export async function* splitPuzzles(
  lines: AsyncIterable<string> | Iterable<string>,
  name: string,
  limits: Limits,
): AsyncGenerator<Entry> {
  let layout: Layout | undefined;
  let held: string[] = [];
  let stack = new GridStack();
  let size = 0;
  let count = 0;
  let small = 0;
  let cut = false;
  let previous = '';

  /** Whether an entry only solves the one before it, as qqwing's do. */
  const solvesPrevious = (cells: string): boolean => {
    const solves = isSolutionOf(cells, previous);
    previous = cells;
    return solves;
  };

  function* release(last = false): Generator<Entry> {
    const first = count - held.length + 1;
    const [texts, { cells }] = [held, stack];
    [held, size, stack] = [[], 0, new GridStack()];
    if (layout === 'lines') {
      for (const [at, text] of texts.entries()) {
        if (isEntry(text, cut) && !solvesPrevious(text.trim())) yield { name, text, line: first + at, whole: false };
      }
    } else if (texts.some((text) => text.trim()) && !solvesPrevious(cells)) {
      yield { name, text: texts.join('\n'), line: first, whole: last && !cut };
    }
    cut = true;
  }

  for await (const line of lines) {
    const { text } = unfenced({ name, text: line });
    if (layout === 'document' && text.trim() === '====') {
      yield* release();
      count++;
      continue;
    }
    if (layout === 'document' && FILE_START.test(text) && held.some((each) => FILE_START.test(each))) yield* release();
    // JSON Lines whose first line is broken.
    const afterObject =
      layout === 'document' && /^\{.*\}\s*$/.test(text) && /^\{.*[^[,:\s]\s*$/.test(held.at(-1) ?? '');
    if (afterObject) layout = 'lines';
    layout ??= layoutShownBy(text, name);
    if (layout === undefined || layout === 'grids') {
      if (stack.endsBefore(text, layout === 'grids')) {
        layout = 'grids';
        yield* release();
      }
      stack.add(text);
    }
    held.push(text);
    count++;
    size += text.length + 1;
    if (!layout && isSmall(text) && ++small > MOST_ROWS) layout = 'lines';
    if (layout === 'lines') yield* release();
    if (size > limits.fileSize) exceed(limits, 'fileSize', `a puzzle in ${name} is too long`);
  }
  if (layout === 'xml') return yield* splitXml({ name, text: held.join('\n') }, limits);
  if (!layout && small > 0) {
    const entries = held.filter((text) => isEntry(text, false)).length;
    if (entries > 1 && 2 * small >= entries) layout = 'lines';
  }
  yield* release(true);
}

function layoutShownBy(text: string, name: string): Layout | undefined {
  const format = text.trim() && !/^\s*\$/.test(text) ? documentFormat({ name, text }) : undefined;
  if (format === 'xml' || /^\s*<!--/.test(text)) return 'xml';
  if (isWhole(text, 17)) return 'lines';
  if (format || /^\s*\[puzzle\]/i.test(text) || (/\.(ss|sdx|csv|tsv)$/i.test(name) && isRow(text))) return 'document';
  return undefined;
}

async function* splitXml(source: Source, limits: Limits): AsyncGenerator<Entry> {
  const { puzzlesInXml } = await import('./xml/xml.js');
  const puzzles = attempt(() => puzzlesInXml(source, limits));
  // A fault is found again when the entry is read.
  if (puzzles instanceof DemystifyError || puzzles.length === 1) return yield { ...source, line: 1, whole: true };
  let [line, at] = [1, 0];
  for (const { start, end } of puzzles) {
    const between = source.text.slice(at, start).split('\n');
    [line, at] = [line + between.length - 1, start];
    // Its indent keeps a fault's column right.
    const indent = between.length > 1 ? ' '.repeat(between.at(-1)!.length) : '';
    yield { name: source.name, text: indent + source.text.slice(start, end), line, whole: false };
  }
}

/** Whether a line is a puzzle by itself, or was one. A sudoku must have at least `least` characters. */
function isWhole(text: string, least: number): boolean {
  const line = pieceOf(text);
  if (/^\{.*\}$/.test(line.text) || isHodokuLine(line.text)) return true;
  if (/^(\$|(title|by|copyright|catalogue|license|goal|saved)\s)/i.test(line.text) || isComment(line.text))
    return false;
  return (sudokuField(line)?.text.length ?? 0) >= least || Boolean(addressIn(line) ?? damagedField(line));
}

/** Blank lines, comments and rules are no puzzles. Nor are titles, above the first puzzle or between two. */
function isEntry(text: string, amongPuzzles: boolean): boolean {
  const { text: bare } = pieceOf(text);
  // A sudoku with `#` for its first cell is no comment.
  if (!bare || isComment(bare)) return /^#([\d.]{80}|[\d.]{35}|[\d.]{15})(?![\d.])/.test(bare);
  if (isWhole(text, 16) || /^[{#]|:\/\//.test(bare) || (amongPuzzles && /^\S{20}/.test(text))) return true;
  const line = cutLine(pieceOf(text));
  return !isRule(line) && (!isProse(line) || bare.split(/\s+/).some(isCoded));
}

function isSmall(text: string): boolean {
  const field = sudokuField(pieceOf(text))?.text ?? '';
  return /[1-4]/.test(field) && !/[5-9]/.test(field);
}
