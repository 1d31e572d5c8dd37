// Nonograms as `.non` files: lines of `key value`, with one line a clue after `rows` and after `columns`.
import { counted, raise, type Source } from '../../base/error.js';
import { linesOf, opening, slice, type Piece } from '../lines.js';
import { MANY, toRows, type Mark, type Reading } from '../reading.js';
import { strayWarnings } from '../skipped.js';
import { cluesUnder, nonogramReading, readSize, type Clue } from './clues.js';

/** A line that starts with a word, and the lines of numbers under it. */
interface Section {
  key: string;
  line: Piece;
  value: Piece;
  block: Piece[];
}

export function readNon(source: Source): Reading {
  const sections = sectionsOf(linesOf(source));
  const used = new Set<Section>();
  const single = (found: Section[]): Section | undefined =>
    found[1] ? raise(`this is a second '${found[1].key}' line`, found[1].line) : found[0];
  const missing = (key: string): never => raise(`this nonogram has no '${key}' line`, opening(source));

  const read = (sizeKey: string, key: string, noun: string): Clue[] => {
    // `rows 5` gives the height. It also heads the clues, if no bare `rows` does.
    const named = sections.filter((section) => section.key === key && /^("?\d+"?)?\s*(#.*)?$/.test(section.value.text));
    const numbered = named.filter(({ value }) => /^"?\d/.test(value.text));
    const sizes = [single(sections.filter((section) => section.key === sizeKey)) ?? [], numbered].flat();
    const [size, ...others] = sizes.map(({ value }) => readSize(value, sizeKey));
    if (!size) missing(sizeKey);
    if (others.some((other) => other !== size))
      raise(`this is not the ${sizeKey} given before, which is ${size}`, sizes.at(-1)!.value);
    const heading = single(named.filter((section) => !numbered.includes(section))) ?? numbered.at(-1) ?? missing(key);
    used.add(heading);
    return cluesUnder(heading.line, heading.block, size, noun);
  };
  const [rows, columns] = [read('height', 'rows', 'row'), read('width', 'columns', 'column')];
  const saved = single(sections.filter(({ key }) => key === 'saved'));
  const skipped = sections
    .filter((section) => !used.has(section))
    .flatMap(({ key, line, block }) => (key ? block : [line, ...block]));
  return {
    ...nonogramReading(rows, columns, opening(source)),
    position: saved && { grid: savedGrid(saved.value, rows.length, columns.length) },
    warnings: strayWarnings(skipped, /^[\d\s,]+$/),
  };
}

function sectionsOf(lines: Piece[]): Section[] {
  const sections: Section[] = [];
  let bundled = false;
  for (const line of lines) {
    // A comment, unless it could be a clue.
    if (/^(#|\/\/)/.test(line.text) && !/^#[\d\s,]*$/.test(line.text)) continue;
    const [head, word = ''] = /^([a-z]+)(?:\s*[:=]\s*|\s+|$)/i.exec(line.text) ?? [''];
    const key = word.toLowerCase();
    if (bundled && /^(width|height|rows|columns)$/.test(key))
      raise(`this bundle holds more than one puzzle; ${MANY}`, line);
    bundled ||= line.text === '====' && sections.some((section) => section.key === 'rows');
    const last = sections.at(-1);
    if (last && /^("?\d|#.|$)|^\S[\s,]+\d[\d\s,]*$/.test(line.text)) last.block.push(line);
    else sections.push({ key, line, value: slice(line, head.length), block: [] });
  }
  return sections;
}

/** A player's grid: `1` filled, `0` empty and `?` neither. */
function savedGrid(value: Piece, height: number, width: number): Mark[][] {
  const cells = [...value.text.replace(/["\s]/g, '')];
  if (cells.length !== height * width || cells.some((cell) => !'01?'.includes(cell))) {
    raise(`a saved grid must have ${counted(height * width, 'cell')}, each of them 1, 0 or '?'`, value);
  }
  return toRows(
    cells.map((cell) => (cell === '?' ? null : Number(cell))),
    width,
  );
}
