// Nonograms in the two formats of the Olšáks' solver, `.g` and `.mk`. Both have a line for each row, then each column.
import { diagnose, raise, type Source } from '../../base/error.js';
import { linesOf, opening, piecesOf, type Piece } from '../lines.js';
import { MANY, type Reading } from '../reading.js';
import { strayWarnings } from '../skipped.js';
import { clueOf, cluesUnder, nonogramReading, readSize } from './clues.js';

/** `.g`: remarks and colours; then a line that starts with `:` before the rows, before the columns, and at the end. */
export function readG(source: Source): Reading {
  const lines = linesOf(source);
  const [top, middle, end, more] = lines.flatMap(({ text }, at) => (text.startsWith(':') ? at : []));
  if (middle === undefined) {
    raise("a .g file needs a line that starts with ':' before its rows, and one before its columns", opening(source));
  }
  if (more !== undefined) raise(`this follows the end of the puzzle; if it starts another, ${MANY}`, lines[more]);
  const triangles = lines.slice(0, top).find(({ text }) => /^#t\b/i.test(text));
  if (triangles) raise('this is a triddler, and only nonograms on a square grid can be read', triangles);
  const [rows, columns] = [lines.slice(top + 1, middle), lines.slice(middle + 1, end)];
  const skipped = [...lines.slice(0, top), ...lines.slice(end ?? lines.length)].filter(
    ({ text }) => !/^(.:|:)/.test(text),
  );
  const warnings = strayWarnings(skipped, /^\d+[a-z]?( +\d+[a-z]?)*$/);

  // The file states no size, so a blank line that only spaces it would be one more line of the grid.
  const isSpaced = (block: Piece[]): boolean =>
    block.length > 3 && block.every(({ text }, at) => !text || !block[at + 1]?.text);
  const blank = [...rows, ...columns].findLast(({ text }) => !text);
  if (blank && ((end === undefined && blank === columns.at(-1)) || (isSpaced(rows) && isSpaced(columns)))) {
    const message = `each blank line is read as an empty clue, so the grid is ${columns.length} by ${rows.length}`;
    warnings.push(diagnose('warning', `${message}; remove any that is not one`, blank));
  }
  return { ...nonogramReading(rows.map(clueOf), columns.map(clueOf), lines[top]), warnings };
}

/** `.mk`: the height and the width, the rows, a line with `#`, and the columns. */
export function readMk(source: Source): Reading {
  const lines = linesOf(source);
  const top = lines.findIndex(({ text }) => /^\d+[\s,]+\d+$/.test(text));
  const middle = lines.findIndex(({ text }, at) => at > top && text.startsWith('#'));
  if (top < 0 || middle < 0) {
    raise(
      "an .mk file starts with its height and width, and has a line '#' between its rows and columns",
      opening(source),
    );
  }
  const [height, width] = piecesOf(lines[top], /\d+/g).map((size, at) => readSize(size, at ? 'width' : 'height'));
  const remark = lines.findIndex(({ text }, at) => at > middle && /^(#|\p{L}{2})/u.test(text));
  const end = remark < 0 ? lines.length : remark;
  const rows = cluesUnder(lines[top], lines.slice(top + 1, middle), height, 'row');
  const columns = cluesUnder(lines[middle], lines.slice(middle + 1, end), width, 'column');
  const warnings = strayWarnings([...lines.slice(0, top), ...lines.slice(end)], /^[\d\s]+$/);
  return { ...nonogramReading(rows, columns, lines[top]), warnings };
}
