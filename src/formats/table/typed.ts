// A table whose cells are in a bundled kind's own notation, such as `2>` for a yajilin's clue.
import { diagnose, raise, type Source } from '../../base/error.js';
import type { Notation } from '../kinds/kind.js';
import { linesOf, opening, quoted, type Piece } from '../lines.js';
import { mapGrid, type Reading } from '../reading.js';
import { NOT_A_ROW } from './skipped.js';
import { readTable } from './table.js';

const BLANK = /^[._-]?$/;

export async function readTyped<T>(source: Source, { blank, cell, example, values }: Notation<T>): Promise<Reading> {
  const read = (text: string): T | undefined => (BLANK.test(text) ? blank : cell(text.toLowerCase()));
  const { rows, warnings } = await readTable(source, {
    isValue: (text) => read(text) !== undefined,
    isBlank: blank === undefined ? undefined : (text) => read(text) === blank,
  });
  const refuse = (at: Piece): never =>
    raise(`${at.text ? quoted(at.text) : 'a blank'} cannot be a cell of this grid; write ${example}`, at);
  // A bullet is made a full stop, as it is often a blank. Beside real full stops it is something else, such as a pearl.
  const stops = rows.flat().filter(({ text }) => text === '.');
  const bullet = stops.find(({ start }) => source.text[start] === '•');
  if (bullet && stops.some(({ start }) => source.text[start] !== '•')) refuse({ ...bullet, text: '•' });
  const cells = mapGrid(rows, (at) => read(at.text) ?? refuse(at));
  if (warnings.length === 0) {
    const spoilt = spoiltRows(source, rows, (text) => read(text) !== undefined);
    warnings.push(...spoilt.map((line) => diagnose('warning', NOT_A_ROW, line)));
  }
  const fail = (message: string, r: number, c: number): never => raise(message, rows[r][c]);
  return { values: values(cells, fail), span: opening(source), warnings };
}

/**
 * The lines that were taken for titles or comments, but are rows with one fault. Where cells are letters, only the
 * notation can tell.
 */
function spoiltRows(source: Source, rows: Piece[][], isCell: (text: string) => boolean): Piece[] {
  const starts = new Set(rows.flat().flatMap(({ text, start }) => (text ? start : [])));
  return linesOf(source).filter(({ text, start }) => {
    if (!/[\p{L}\d]/u.test(text) || text.split('').some((_, at) => starts.has(start + at))) return false;
    const cells = /[\s,;]/.test(text) ? text.split(/[\s,;]+/) : [...text];
    const fit = cells.filter(isCell).length;
    return Math.abs(cells.length - rows[0].length) <= 1 && fit >= Math.max(1, cells.length - 1);
  });
}
