// Nonograms as `.non` files: lines of `key value`, with one line a clue after `rows` and after `columns`.
import { counted, raise, type Source } from '../base/error.js';
import { linesOf, opening, piecesOf, quoted, slice, type Piece } from './lines.js';
import { MANY, MAX_SIDE, padded, type Reading } from './reading.js';

const COLOUR = 'this is a colour nonogram, and only black and white ones can be read';

export function readNon(source: Source): Reading {
  const lines = linesOf(source);
  const sizes: Record<string, number> = {};
  const starts: Record<string, number> = {};
  let bundled = false;
  lines.forEach((line, at) => {
    const [head, word = ''] = /^([a-z]+)(?:\s*[:=]\s*|\s+|$)/i.exec(line.text) ?? [''];
    const key = word.toLowerCase();
    if (line.text === '====' && 'rows' in starts) bundled = true;
    if (/^colou?r$/.test(key) && line.text.includes('#')) raise(COLOUR, line);
    const isSize = key === 'width' || key === 'height';
    if (!isSize && !((key === 'rows' || key === 'columns') && /^\d*$/.test(line.text.slice(head.length)))) return;
    if (bundled) raise(`this bundle holds more than one puzzle; ${MANY}`, line);
    if (key in sizes || key in starts) raise(`this is a second '${key}' line`, line);
    if (isSize) sizes[key] = readSize(slice(line, head.length), key);
    else starts[key] = at;
  });
  const missing = ['width', 'height', 'rows', 'columns'].find((key) => !(key in sizes || key in starts));
  if (missing) raise(`this nonogram has no '${missing}' line`, opening(source));
  const rows = readClues(lines, starts.rows, sizes.height, sizes.width, 'row');
  const columns = readClues(lines, starts.columns, sizes.width, sizes.height, 'column');
  return { kind: 'nonogram', values: { rows: padded(rows), columns: padded(columns) }, span: opening(source) };
}

function readSize(value: Piece, key: string): number {
  const size = Number(/^"?(\d+)"?$/.exec(value.text)?.[1]);
  if (size >= 1 && size <= MAX_SIDE) return size;
  raise(`the ${key} must be a number from 1 to ${MAX_SIDE}`, value);
}

/** The `count` clues under the line at `heading`. */
function readClues(lines: Piece[], heading: number, count: number, length: number, noun: string): number[][] {
  let end = heading + 1;
  while (end < lines.length && /^(\d|$)/.test(lines[end].text)) end++;
  const block = lines.slice(heading + 1, end);
  const written = block.filter((line) => line.text);
  // A blank line is an empty clue, unless there are enough clues without it.
  const clues = written.length === count ? written : block.slice(0, count);
  const extra = block.slice(count).find((line) => line.text);
  if (written.length !== count && extra) {
    const cause = written.length < count ? '; a blank line counts as an empty clue, so write those as 0' : '';
    raise(`there are more clues than the ${counted(count, noun)} of the grid${cause}`, written[count] ?? extra);
  }
  if (clues.length < count) {
    const message = `the grid has ${counted(count, noun)}, but this is followed by ${counted(clues.length, 'clue')}`;
    raise(`${message}; write 0 for an empty ${noun}`, lines[heading]);
  }
  return clues.map((line) => {
    const runs = piecesOf(line, /[^\s,;]+/g).map((run) => {
      if (/^\d+[a-z]$/i.test(run.text)) raise(COLOUR, run);
      return /^\d+$/.test(run.text) ? Number(run.text) : raise(`${quoted(run.text)} is not the length of a run`, run);
    });
    const kept = runs.filter((run) => run > 0);
    const needed = kept.reduce((cells, run) => cells + run + 1, -1);
    if (needed > length) raise(`this clue needs ${needed} cells, but a ${noun} has ${length}`, line);
    return kept;
  });
}
