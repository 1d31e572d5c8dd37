// A table whose cells are in a bundled kind's own notation, such as `2>` for a yajilin's clue.
import { raise, type Source } from '../../base/error.js';
import type { Notation } from '../kinds/kind.js';
import { opening, quoted, type Piece } from '../lines.js';
import { mapGrid, type Reading } from '../reading.js';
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
  const cells = mapGrid(rows, (at) => read(at.text) ?? refuse(at));
  const fail = (message: string, r: number, c: number): never => raise(message, rows[r][c]);
  return { values: values(cells, fail), span: opening(source), warnings };
}
