import type { Cursor } from '../cursor.js';
import { pairsWhere, roomsOf, wallsBetween } from '../edges.js';
import { clueGrid, wallList, type Link } from '../puzzlink/codings.js';
import type { PzprFile } from '../puzzlink/layouts.js';
import { EMPTY, mapGrid, regionSizes, setVariant, type Reading, type Values } from '../reading.js';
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

const GIVEN_WALLS = 'has walls as part of the puzzle, which the model would ignore';

function readLink(link: Link, width: number, height: number): Values {
  const clues = clueGrid(link, width, height, 1);
  const from = link.at;
  if (link.next && pairsWhere(wallList(link, width, height), Boolean).length > 0) link.fail(GIVEN_WALLS, from);
  return { clues };
}

function readFile(file: PzprFile, width: number, height: number): Contents {
  const clues = file.clues(height, width, 1);
  const grid = file.entries(height, width, width * height);
  file.innerEdges(height, width);
  return { values: { clues }, position: { grid } };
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

/** The generator leaves many cells blank, yet some clues side by side. No equal ones that touch are more than their number. */
function isLikely(values: Values, id: string): boolean {
  const clues = (values.clues as number[][]).flat();
  const pieces = roomsOf(wallsBetween(values.clues as number[][])).flat();
  const sizes = regionSizes(pieces);
  const blanks = clues.filter((clue) => clue === EMPTY).length;
  return /:.*\d\d/.test(id) && 4 * blanks >= clues.length && clues.every((clue, cell) => clue === EMPTY || sizes[pieces[cell] - 1] <= clue);
}

/** A move lists cells by their places in reading order, and then has `_` and their digit. `s` solves. */
function start({ clues }: Values): Player {
  const board = new Board(mapGrid(clues as number[][], (clue) => clue !== EMPTY));
  return board.player((move) => {
    if (move.skip('s')) return board.fill(() => Number(move.take(/[1-9]/y) || move.unexpected('a digit')));
    const cells: number[] = [];
    do cells.push(move.number('a cell', 0, board.cells.length - 1));
    while (move.skip(','));
    move.expect('_', 'a digit');
    const digit = move.number('a digit', 0, 9);
    for (const cell of cells) board.cells[cell] = digit || null;
  });
}
