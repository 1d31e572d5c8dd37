import { OpenMark } from '../../base/open-mark.js';
import type { Cursor } from '../cursor.js';
import { makeEdges, pairsWhere, roomsOf, wallsBetween, type Edges } from '../edges.js';
import { clueGrid, wallList, type Link } from '../puzzlink/codings.js';
import type { PzprFile } from '../puzzlink/layouts.js';
import {
  EMPTY,
  filled,
  mapGrid,
  MAX_CLUE,
  regionSizes,
  setVariant,
  toRows,
  type Mark,
  type Marks,
  type Reading,
  type Values,
} from '../reading.js';
import { describe, size, symbolGrid } from '../tatham/codings.js';
import { Board, type Player } from '../tatham/moves.js';
import type { Contents, Kind } from './kind.js';
import { numbers } from './notations.js';

export const fillomino: Kind = {
  name: 'fillomino',
  typed: numbers,
  pzpr: {
    names: ['fillomino', 'fillomino01'],
    flags: [{ letter: 't', rule: 'regions of at most three cells', values: { largest: 3 } }],
    link: readLink,
    file: readFile,
  },
  tatham: { title: 'Filling', id: readId, start, isLikely, givesWay: true },
};

const GIVEN_WALLS = 'has borders as part of the puzzle, which the model would ignore';

function readLink(link: Link, width: number, height: number): Values {
  const clues = clueGrid(link, width, height, 1);
  const from = link.at;
  if (link.next && pairsWhere(wallList(link, width, height), Boolean).length > 0) link.fail(GIVEN_WALLS, from);
  return { clues };
}

function readFile(file: PzprFile, width: number, height: number): Contents {
  const clues = file.clues(height, width, 1);
  const entries = file.entries(height, width, MAX_CLUE);
  return { values: { clues }, position: positionOf(clues, entries, file.drawnWalls(height, width)) };
}

/**
 * What a player's entries and walls say about each cell's number. A closed piece is one region if it has its size as a
 * number, or has at most two cells; a larger one may yet be cut up. Any other wall keeps the number on one side from
 * the other.
 */
function positionOf(rows: number[][], entries: Mark[][], walls: Edges<boolean>): Marks {
  const [clues, marks, pieces] = [rows.flat(), entries.flat(), roomsOf(walls).flat()];
  const sizes = regionSizes(pieces);
  const written = marks.map((mark, cell) => (clues[cell] > 0 ? clues[cell] : typeof mark === 'number' ? mark : 0));
  const greatest = filled(sizes.length, 0);
  written.forEach((number, cell) => (greatest[pieces[cell] - 1] = Math.max(greatest[pieces[cell] - 1], number)));
  const drawn = pairsWhere(walls, Boolean);
  const isRegion = (piece: number): boolean =>
    drawn.length > 0 && (greatest[piece] >= sizes[piece] || (greatest[piece] === 0 && sizes[piece] <= 2));
  const sizeAt = pieces.map((piece) => (isRegion(piece - 1) ? sizes[piece - 1] : 0));
  const numbers = written.map(
    (number, cell) => number || (greatest[pieces[cell] - 1] > sizeAt[cell] ? 0 : sizeAt[cell]),
  );

  const ruledOut = numbers.map((number, cell) => (number && sizeAt[cell] && number !== sizeAt[cell] ? [number] : []));
  for (const [a, b] of drawn) {
    if (numbers[a] !== numbers[b] && (sizeAt[a] || sizeAt[b])) continue;
    // Of two equal numbers, the player's is the one in doubt.
    const [from, to] = numbers[b] && (!numbers[a] || clues[b] > 0) ? [b, a] : [a, b];
    if (numbers[from]) ruledOut[to].push(numbers[from]);
  }
  const grid = numbers.map((number, cell): Mark | OpenMark => {
    if (ruledOut[cell].includes(number)) return [];
    if (number) return clues[cell] > 0 ? null : new OpenMark({ is: number });
    const among = (marks[cell] as number[] | null) ?? undefined;
    return among || ruledOut[cell].length > 0 ? new OpenMark({ among, not: ruledOut[cell] }) : null;
  });
  return { grid: toRows(grid, rows[0].length) };
}

function readId(id: Cursor): Reading {
  const [width, height] = size(id);
  describe(id);
  const reading = {
    kind: 'fillomino',
    values: { clues: symbolGrid(id, width, height, '123456789', EMPTY) },
    span: id.piece,
  };
  setVariant(reading, 'regions of at most nine cells', { largest: 9 });
  return reading;
}

/**
 * The generator leaves many cells blank, yet some clues side by side. No equal ones that touch are more than their
 * number.
 */
function isLikely(values: Values, id: string): boolean {
  const clues = (values.clues as number[][]).flat();
  const pieces = roomsOf(wallsBetween(values.clues as number[][])).flat();
  const sizes = regionSizes(pieces);
  const blanks = clues.filter((clue) => clue === EMPTY).length;
  return (
    /:.*\d\d/.test(id) &&
    4 * blanks >= clues.length &&
    clues.every((clue, cell) => clue === EMPTY || sizes[pieces[cell] - 1] <= clue)
  );
}

/** A move lists cells by their places in reading order, and then has `_` and their digit. `s` solves. */
function start(values: Values): Player {
  const clues = values.clues as number[][];
  const board = new Board(mapGrid(clues, (clue) => clue !== EMPTY));
  const { width, height } = board;
  const play = (move: Cursor): void => {
    if (move.skip('s')) return board.fill(() => Number(move.take(/[1-9]/y) || move.unexpected('a digit')));
    const cells: number[] = [];
    do cells.push(move.number('a cell', 0, board.cells.length - 1));
    while (move.skip(','));
    move.expect('_', 'a digit');
    const digit = move.number('a digit', 0, 9);
    for (const cell of cells) board.cells[cell] = digit || null;
  };
  const noWalls = makeEdges(width, height, () => false);
  return { play, position: () => positionOf(clues, toRows(board.cells, width), noWalls) };
}
