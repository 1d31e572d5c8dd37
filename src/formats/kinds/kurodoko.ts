import type { Cursor } from '../cursor.js';
import { numberLink, shadedFile } from '../puzzlink/numbers.js';
import { EMPTY, mapGrid, type Reading, type Values } from '../reading.js';
import { decimalClues, describe, size } from '../tatham/codings.js';
import { Board, markOf, type Player } from '../tatham/moves.js';
import type { Kind } from './kind.js';
import { numbers } from './notations.js';

export const kurodoko: Kind = {
  name: 'kurodoko',
  typed: numbers,
  pzpr: { names: ['kurodoko'], link: numberLink, file: shadedFile },
  tatham: { title: 'Range', id: readId, start, isLikely, givesWay: true },
};

function readId(id: Cursor): Reading {
  const [width, height] = size(id);
  describe(id);
  return { kind: 'kurodoko', values: { clues: decimalClues(id, width, height, width + height - 1) }, span: id.piece };
}

/** The generator's clues stand in the same places after a half turn, and none is a 1. */
function isLikely({ clues }: Values): boolean {
  const cells = (clues as number[][]).flat();
  return cells.every((clue, cell) => clue !== 1 && (clue === EMPTY) === (cells.at(-1 - cell) === EMPTY));
}

/**
 * `B` shades a cell, `W` dots it, and `E` clears it. This game alone names the row first, and puts nothing between
 * changes.
 */
function start({ clues }: Values): Player {
  const board = new Board(mapGrid(clues as number[][], (clue) => clue !== EMPTY));
  return board.player((move) => {
    move.skip('S');
    while (move.next) {
      const mark = markOf(move, { B: 1, W: 0, E: null });
      move.expect(',', 'a row');
      const row = move.number('a row', 0, board.height - 1);
      move.expect(',', 'a column');
      board.cells[row * board.width + move.number('a column', 0, board.width - 1)] = mark;
    }
  });
}
