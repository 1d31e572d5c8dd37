import type { Cursor } from '../cursor.js';
import { makeEdges, pairsWhere, roomsOf, type Edges } from '../edges.js';
import { numberLink } from '../puzzlink/numbers.js';
import type { PzprFile } from '../puzzlink/layouts.js';
import { EMPTY, mapGrid, regionSizes, toRows, type Mark, type Marks, type Reading, type Values } from '../reading.js';
import { decimalClues, describe, size } from '../tatham/codings.js';
import type { Player } from '../tatham/moves.js';
import type { Contents, Kind } from './kind.js';
import { numbers } from './notations.js';

export const shikaku: Kind = {
  name: 'shikaku',
  typed: numbers,
  pzpr: {
    names: ['shikaku'],
    link: numberLink,
    file: readFile,
  },
  tatham: { title: 'Rectangles', page: 'rect', id: readId, start, isLikely },
};

function readFile(file: PzprFile, width: number, height: number): Contents {
  const clues = file.clues(height, width, 1);
  return { values: { clues }, position: positionOf(clues, file.drawnWalls(height, width)) };
}

function readId(id: Cursor): Reading {
  const [width, height] = size(id);
  describe(id, /(e[\d.]+)?a?/y);
  return { kind: 'shikaku', values: { clues: decimalClues(id, width, height, width * height) }, span: id.piece };
}

/** The clues add up to the area. */
function isLikely({ clues }: Values): boolean {
  const cells = (clues as number[][]).flat();
  return cells.reduce((sum, clue) => sum + Math.max(0, clue), 0) === cells.length;
}

/**
 * What a player's walls say about the clue that each cell belongs to. A closed piece with one clue, and of its size, is
 * that clue's. Any other wall keeps the cell on each side of it from the clues on the other, so a wrong one always
 * shows.
 */
function positionOf(rows: number[][], walls: Edges<boolean>): Marks {
  const width = rows[0].length;
  const [clues, pieces] = [rows.flat(), roomsOf(walls).flat()];
  const homes = clues.flatMap((clue, cell) => (clue === EMPTY ? [] : cell));
  const sizes = regionSizes(pieces);
  const owners = new Map<number, number | null>();
  for (const [at, home] of homes.entries()) {
    const piece = pieces[home];
    const isWhole = sizes.length > 1 && clues[home] === sizes[piece - 1];
    owners.set(piece, isWhole && !owners.has(piece) ? at + 1 : null);
  }
  const marks = pieces.map((piece): Mark => owners.get(piece) ?? null);
  const isDone = marks.map((mark) => mark !== null);

  for (const [a, b] of pairsWhere(walls, Boolean)) {
    if (pieces[a] !== pieces[b] && (isDone[a] || isDone[b])) continue;
    const lineOf = (cell: number): number => (b - a === width ? Math.floor(cell / width) : cell % width);
    const isFirst = (cell: number): boolean => lineOf(cell) <= lineOf(a);
    for (const cell of [a, b]) {
      const before = [marks[cell] ?? homes.map((_, at) => at + 1)].flat();
      const after = before.filter((clue) => isFirst(homes[clue - 1]) === isFirst(cell));
      if (after.length < before.length) marks[cell] = after;
    }
  }
  return { grid: toRows(marks, width) };
}

/** The lines of the grid on which a rectangle starts and ends. */
type Range = [number, number];

/**
 * `H` and `V` flip the wall above a cell, or to its left. `R` draws a rectangle, `E` clears one, and `S` lists every
 * wall.
 */
function start(values: Values): Player {
  const clues = values.clues as number[][];
  const [height, width] = [clues.length, clues[0].length];
  let walls = makeEdges(width, height, () => false);
  const play = (move: Cursor): void => {
    const next = (part: string, least: number, most: number): number => {
      move.expect(',', part);
      return move.number(part, least, most);
    };
    const action = move.take(/[HVRES]/y) || move.unexpected('H, V, R, E or S');
    if (action === 'S') {
      walls = makeEdges(width, height, () => (move.take(/[01]/y) || move.unexpected('0 or 1')) === '1');
    } else if (action === 'H' || action === 'V') {
      const [across, down] = action === 'V' ? [1, 0] : [0, 1];
      const c = move.number('a column', across, width - 1) - across;
      const row = (across ? walls.right : walls.below)[next('a row', down, height - 1) - down];
      row[c] = !row[c];
    } else {
      // A rectangle may have no width or no height, and is then a line.
      const [x, y] = [move.number('a column', 0, width), next('a row', 0, height)];
      const [columns, rows]: Range[] = [
        [x, x + next('a width', 0, width - x)],
        [y, y + next('a height', 0, height - y)],
      ];
      const drawn = (wall: boolean, place: number, [from, to]: Range, line: number, [first, last]: Range): boolean =>
        place < from || place >= to || line < first || line > last
          ? wall
          : (line === first || line === last) && (wall || action === 'R');
      walls = {
        right: mapGrid(walls.right, (wall, r, c) => drawn(wall, r, rows, c + 1, columns)),
        below: mapGrid(walls.below, (wall, r, c) => drawn(wall, c, columns, r + 1, rows)),
      };
    }
  };
  return { play, position: () => positionOf(clues, walls) };
}
