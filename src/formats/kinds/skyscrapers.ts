import type { Cursor } from '../cursor.js';
import { slice, type Piece } from '../lines.js';
import { atLeast, givens, hexList, type Link } from '../puzzlink/codings.js';
import type { PzprFile } from '../puzzlink/layouts.js';
import { filled, mapGrid, toRows, type Reading, type Values } from '../reading.js';
import { describe, numberGrid } from '../tatham/codings.js';
import { digitPlayer } from '../tatham/moves.js';
import type { Contents, Kind } from './kind.js';

export const skyscrapers: Kind = {
  name: 'skyscrapers',
  pzpr: { names: ['skyscrapers', 'skyscraper', 'building'], sides: 'any', link: readLink, file: readFile },
  tatham: { title: 'Towers', id: readId, start: digitPlayer },
};

function readLink(link: Link, side: number): Values {
  const [top, bottom, left, right] = toRows(atLeast(0, hexList(link, 4 * side, 'a clue', 1, side)), side);
  // A link with no givens leaves them out.
  return { top, bottom, left, right, fixed: link.next ? givens(link, side) : toRows(filled(side * side, 0), side) };
}

/** One grid, with the clues around it. A given digit has `q` before it. */
function readFile(file: PzprFile, side: number): Contents {
  const [first, ...rows] = file.grid(side + 2, side + 2, 'the grid');
  const last = rows.pop()!;
  file.blank([first[0], first[side + 1], last[0], last[side + 1]]);
  const clue = (word: Piece, part = 'a clue'): number => Math.max(0, file.clue(word, part, 1, side));
  const edges = [first.slice(1, -1), last.slice(1, -1), rows.map((row) => row[0]), rows.map((row) => row[side + 1])];
  const [top, bottom, left, right] = mapGrid(edges, (word) => clue(word));
  const cells = rows.map((row) => row.slice(1, -1));
  const fixed = mapGrid(cells, (word) => (word.text.startsWith('q') ? clue(slice(word, 1), 'a given digit') : 0));
  const grid = mapGrid(cells, (word) => (word.text.startsWith('q') ? null : file.entry(word, side)));
  return { values: { top, bottom, left, right, fixed }, position: { grid } };
}

function readId(id: Cursor): Reading {
  const side = id.side('the size');
  describe(id);
  const clues = Array.from({ length: 4 * side }, (_, i) => {
    if (i > 0) id.expect('/', `clue ${i + 1} of ${4 * side}`);
    return /\d/.test(id.next) ? id.number('a clue', 1, side) : 0;
  });
  const [top, bottom, left, right] = toRows(clues, side);
  const fixed = id.skip(',') ? numberGrid(id, side * side, 'a given digit', side) : filled(side * side, 0);
  return { kind: 'skyscrapers', values: { top, bottom, left, right, fixed: toRows(fixed, side) }, span: id.piece };
}
