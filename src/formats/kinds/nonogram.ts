import type { Cursor } from '../cursor.js';
import type { Piece } from '../lines.js';
import { hexList, type Link } from '../puzzlink/codings.js';
import type { PzprFile } from '../puzzlink/layouts.js';
import { filled, mapGrid, padded, toRows, UNKNOWN, type Reading, type Values } from '../reading.js';
import { markGrid, size } from '../tatham/codings.js';
import { Board, type Player } from '../tatham/moves.js';
import type { Contents, Kind } from './kind.js';

export const nonogram: Kind = {
  name: 'nonogram',
  pzpr: { names: ['nonogram'], link: readLink, file: readFile },
  tatham: { title: 'Pattern', caseMatters: true, id: readId, start },
  otherFormats: ['.non', 'webpbn XML', '.g', '.mk'],
};

const UNKNOWN_RUN = 'has a run of unknown length, which the model cannot state';

function readLink(link: Link, width: number, height: number): Values {
  const [down, across] = [Math.ceil(height / 2), Math.ceil(width / 2)];
  const from = link.at;
  const list = hexList(link, width * down + height * across, 'a run', 0, Math.max(width, height));
  if (list.includes(UNKNOWN)) {
    link.fail(UNKNOWN_RUN, link.piece.text.indexOf('.', from));
  }
  // Each clue is stored last run first.
  const clues = (part: number[], length: number): number[][] =>
    padded(toRows(part, length).map((clue) => clue.filter((run) => run > 0).reverse()));
  return { columns: clues(list.slice(0, width * down), down), rows: clues(list.slice(width * down), across) };
}

/** One grid, with room above it and to its left for the most runs that a line could have. */
function readFile(file: PzprFile, width: number, height: number): Contents {
  const [down, across] = [Math.ceil(height / 2), Math.ceil(width / 2)];
  const all = file.grid(down + height, across + width, 'the grid');
  const [above, beside] = [all.slice(0, down), all.slice(down)];
  file.blank(above.flatMap((row) => row.slice(0, across)));
  const runs = (words: Piece[], length: number): number[] =>
    words.flatMap((word) => {
      const run = file.clue(word, 'a run', 0, length);
      if (run === UNKNOWN) file.fail(UNKNOWN_RUN, word);
      return run > 0 ? run : [];
    });
  const rows = beside.map((row) => runs(row.slice(0, across), width));
  const columns = Array.from({ length: width }, (_, c) =>
    runs(
      above.map((row) => row[across + c]),
      height,
    ),
  );
  const grid = beside.map((row) => row.slice(across).map((word) => file.shading(word)));
  return { values: { rows: padded(rows), columns: padded(columns) }, position: { grid } };
}

function readId(id: Cursor): Reading {
  const [width, height] = size(id);
  id.expect(':', 'the description');
  const lines = Array.from({ length: width + height }, (_, i) => {
    if (i > 0) id.expect('/', `clue ${i + 1} of ${width + height}`);
    const from = id.at;
    const length = i < width ? height : width;
    const runs: number[] = [];
    if (/\d/.test(id.next)) {
      do runs.push(id.number('a run', 0, length));
      while (id.skip('.'));
    }
    if (runs.reduce((cells, run) => cells + run + 1, -1) > length) id.fail('has a clue too long for its line', from);
    return runs.filter((run) => run > 0);
  });
  const values: Values = { rows: padded(lines.slice(width)), columns: padded(lines.slice(0, width)) };
  if (id.skip(',')) values.fixed = toRows(markGrid(id, width * height, false), width);
  return { kind: 'nonogram', values, span: id.piece };
}

/** `F` fills a rectangle, `E` empties it and `U` clears it: its corner, then its width and height. */
function start({ rows, columns, fixed }: Values): Player {
  const [height, width] = [rows, columns].map((lines) => (lines as number[][]).length);
  const givens = (fixed ?? toRows(filled(width * height, -1), width)) as number[][];
  const board = new Board(mapGrid(givens, (given) => given >= 0));
  return board.player((move) => {
    if (move.skip('S')) return board.fillBits(move);
    const action = move.take(/[FEU]/y) || move.unexpected('F, E, U or S');
    const corner = board.cell(move);
    move.expect(',', 'a width');
    const across = move.number('a width', 0, width - (corner % width));
    move.expect(',', 'a height');
    const down = move.number('a height', 0, height - Math.floor(corner / width));
    for (let first = corner; first < corner + down * width; first += width) {
      board.cells.fill(action === 'U' ? null : Number(action === 'F'), first, first + across);
    }
  });
}
