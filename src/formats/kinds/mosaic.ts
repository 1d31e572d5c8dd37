import type { Cursor } from '../cursor.js';
import { mapGrid, toRows, type Mark, type Reading, type Values } from '../reading.js';
import { describe, digitGrid, size } from '../tatham/codings.js';
import { Board, type Player } from '../tatham/moves.js';
import type { Kind } from './kind.js';

export const mosaic: Kind = {
  name: 'mosaic',
  tatham: { title: 'Mosaic', id: readId, start, isLikely },
};

function readId(id: Cursor): Reading {
  const [width, height] = size(id);
  describe(id, /(a\d+)?(h\d+)?/y);
  return { kind: 'mosaic', values: { clues: toRows(digitGrid(id, width * height, 9, -1), width) }, span: id.piece };
}

/** No clue exceeds its block, nor another clue by more than the cells that the other's block lacks. */
function isLikely(values: Values): boolean {
  const clues = values.clues as number[][];
  const shared = (a: number, b: number, length: number): number =>
    Math.min(a + 1, b + 1, length - 1) - Math.max(a - 1, b - 1, 0) + 1;
  const steps = [-2, -1, 0, 1, 2].flatMap((down, _, all) => all.map((across) => [down, across]));
  return clues.every((row, r) =>
    row.every((clue, c) => {
      const overlap = (i: number, j: number): number => shared(r, i, clues.length) * shared(c, j, row.length);
      const fits = (i: number, j: number): boolean =>
        (clues[i]?.[j] ?? -1) < 0 || clue - clues[i][j] <= overlap(r, c) - overlap(i, j);
      return clue <= overlap(r, c) && steps.every(([down, across]) => fits(r + down, c + across));
    }),
  );
}

/** A cell's states, as the game numbers them: unmarked, filled and empty. */
const STATES: Mark[] = [null, 1, 0];

/** `t` takes a cell to its next state and `T` to the one before. `d` and `e` drag, and `s` solves, in hexadecimal. */
function start({ clues }: Values): Player {
  const board = new Board(mapGrid(clues as number[][], () => false));
  const { cells, width } = board;
  return board.player((move) => {
    const action = move.take(/[tTdes]/y) || move.unexpected('t, T, d, e or s');
    if (action === 's') {
      const digits = move.take(/[\da-f]+/y);
      if (4 * digits.length < cells.length) move.unexpected('the rest of the solution');
      return board.fill((cell) => (parseInt(digits[cell >> 2], 16) >> (3 - (cell % 4))) & 1);
    }
    const from = board.cell(move);
    if (action === 't' || action === 'T') {
      cells[from] = STATES[(STATES.indexOf(cells[from]) + (action === 't' ? 1 : 2)) % 3];
      return;
    }
    move.expect(',', 'the start of the drag');
    const to = board.cell(move);
    move.expect(',', 'a state');
    const mark = STATES[move.number('a state', 0, 2)];
    const across = (to % width) - (from % width);
    const [length, step] = across ? [across, 1] : [(to - from) / width, width];
    for (let at = 0; at !== length; at += Math.sign(length)) cells[from + at * step] ??= mark;
  });
}
