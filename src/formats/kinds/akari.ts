import type { Cursor } from '../cursor.js';
import { packedList } from '../puzzlink/codings.js';
import type { PzprFile } from '../puzzlink/layouts.js';
import { EMPTY, mapGrid, toRows, UNKNOWN, type Reading, type Values } from '../reading.js';
import { describe, digitGrid, size } from '../tatham/codings.js';
import { Board, eachChange, type Player } from '../tatham/moves.js';
import type { Contents, Kind } from './kind.js';

export const akari: Kind = {
  name: 'akari',
  pzpr: {
    names: ['akari', 'lightup', 'bijutsukan'],
    link: (link, width, height) => ({ walls: toRows(packedList(link, width * height).map(wallOf), width) }),
    file: readFile,
  },
  tatham: { title: 'Light Up', caseMatters: true, id: readId, start },
};

/** The model has this for an open cell, and -1 for a plain wall. */
const OPEN = -2;

function wallOf(clue: number): number {
  return clue === EMPTY ? OPEN : clue === UNKNOWN ? -1 : clue;
}

function readFile(file: PzprFile, width: number, height: number): Contents {
  const { clues: walls, grid } = file.shadedClues(height, width, (word) => wallOf(file.clue(word, 'a clue', 0, 4)));
  for (const word of file.played(height, width, 'the struck-out clues').flat()) file.symbol(word, { '.': 0, '-': 0 });
  return { values: { walls }, position: { grid } };
}

function readId(id: Cursor): Reading {
  const [width, height] = size(id);
  describe(id, /(b\d+)?(s\d+)?r?(d\d+)?/y);
  const walls = toRows(digitGrid(id, width * height, 4, OPEN, true), width);
  return { kind: 'akari', values: { walls }, span: id.piece };
}

/** `L` toggles a bulb, and `I` the mark that a cell has none. */
function start({ walls }: Values): Player {
  const board = new Board(mapGrid(walls as number[][], (wall) => wall !== OPEN));
  return board.player((move) =>
    eachChange(move, () => {
      if (move.skip('S')) return;
      const mark = Number((move.take(/[LI]/y) || move.unexpected('L, I or S')) === 'L');
      const cell = board.openCell(move);
      board.cells[cell] = board.cells[cell] === mark ? null : mark;
    }),
  );
}
