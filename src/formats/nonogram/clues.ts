// A nonogram's clues, as its file formats share them: a list of runs for each row and each column.
import { counted, raise, type Span } from '../../base/error.js';
import { piecesOf, quoted, slice, type Piece } from '../lines.js';
import { MAX_SIDE, padded, type Reading } from '../reading.js';

export interface Clue {
  runs: Run[];
  at: Span;
}

export interface Run {
  length: number;
  colour: string;
  at: Span;
}

export const COLOUR = 'this is a colour nonogram, and only those of one colour can be read';

export function nonogramReading(rows: Clue[], columns: Clue[], span: Span): Reading {
  if ([rows, columns].some(({ length }) => length < 1 || length > MAX_SIDE)) {
    const size = `${counted(rows.length, 'row')} and ${counted(columns.length, 'column')}`;
    raise(`this nonogram has ${size}, but needs from 1 to ${MAX_SIDE} of each`, span);
  }
  const all = [...rows, ...columns].flatMap(({ runs }) => runs).filter(({ length }) => length > 0);
  const other = all.find(({ colour }) => colour !== all[0].colour);
  if (other) raise(COLOUR, other.at);
  const lengths = (clues: Clue[], room: number, noun: string): number[][] =>
    clues.map(({ runs, at }) => {
      const kept = runs.map(({ length }) => length).filter((length) => length > 0);
      const needed = kept.reduce((cells, run) => cells + run + 1, -1);
      if (needed > room) raise(`this clue needs ${needed} cells, but a ${noun} has ${room}`, at);
      return kept;
    });
  const values = {
    rows: padded(lengths(rows, columns.length, 'row')),
    columns: padded(lengths(columns, rows.length, 'column')),
  };
  return { kind: 'nonogram', values, span };
}

/** A line of runs, each perhaps with its colour's letter. A remark with no digit, or a comment, may follow them. */
export function clueOf(line: Piece): Clue {
  const end = line.text.search(/(?<=\d[a-z]?)(\s*(#|\/\/)(?![\d,])|\s+\p{L}{2}\D*$|[^\w?]+$)/u);
  const runs = piecesOf(end < 0 ? line : slice(line, 0, end), /[^\s,;|"]+/g).map((at) => {
    const [, length, colour] =
      /^(\d{1,9})([a-z]?)$/i.exec(at.text) ?? raise(`${quoted(at.text)} is not the length of a run`, at);
    return { length: Number(length), colour, at };
  });
  if (line.text && runs.length === 0) raise('this line has no run; write 0 for an empty clue', line);
  return { runs, at: line };
}

/** The `count` clues in the lines under `heading`. A blank line is an empty clue, unless there are enough without it. */
export function cluesUnder(heading: Piece, block: Piece[], count: number, noun: string): Clue[] {
  const written = block.filter((line) => line.text);
  const clues = written.length === count ? written : block.slice(0, count);
  const extra = block.slice(count).find((line) => line.text);
  if (written.length !== count && extra) {
    const cause = written.length < count ? '; a blank line counts as an empty clue, so write those as 0' : '';
    raise(`there are more clues than the ${counted(count, noun)} of the grid${cause}`, written[count] ?? extra);
  }
  if (clues.length < count) {
    const message = `the grid has ${counted(count, noun)}, but this is followed by ${counted(clues.length, 'clue')}`;
    raise(`${message}; write 0 for an empty ${noun}`, heading);
  }
  return clues.map(clueOf);
}

export function readSize(value: Piece, name: string): number {
  const size = Number(/^"?(\d+)"?\s*(#.*)?$/.exec(value.text)?.[1]);
  if (size >= 1 && size <= MAX_SIDE) return size;
  raise(`the ${name} must be a number from 1 to ${MAX_SIDE}`, value);
}
