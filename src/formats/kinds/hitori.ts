import type { Cursor } from '../cursor.js';
import { places, type Link } from '../puzzlink/codings.js';
import { shadedFile } from '../puzzlink/numbers.js';
import { EMPTY, mapGrid, MAX_CLUE, toRows, UNKNOWN, type Reading, type Values } from '../reading.js';
import { describe, size, symbolGrid } from '../tatham/codings.js';
import { Board, eachChange, markOf, type Player } from '../tatham/moves.js';
import type { Kind } from './kind.js';
import { numbers } from './notations.js';

export const hitori: Kind = {
  name: 'hitori',
  typed: numbers,
  pzpr: {
    names: ['hitori'],
    link: (link, width, height) => ({
      clues: toRows(
        places(link, width * height, EMPTY, () => [readCell(link)]),
        width,
      ),
    }),
    file: shadedFile,
  },
  tatham: { title: 'Singles', caseMatters: true, id: readId, start, givesWay: true },
};

/** A number is a digit in base 36, or `-` and two. `.` is a blank, and `@` an unknown number, as `%` once was. */
function readCell(link: Link): number {
  const from = link.at;
  if (link.skip('.')) return EMPTY;
  if (link.take(/[@%]/y)) return UNKNOWN;
  const digits = link.take(/[\da-z]|-[\da-z]{2}/y) || link.unexpected('a number');
  return link.within(parseInt(digits.replace('-', ''), 36), 'a number', 1, MAX_CLUE, from);
}

const NUMBERS = '123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** Every cell has a number, and none exceeds the longer side. */
function readId(id: Cursor): Reading {
  const [width, height] = size(id);
  describe(id);
  const from = id.at;
  const most = Math.max(width, height);
  const clues = symbolGrid(id, width, height, NUMBERS, EMPTY);
  clues.flat().forEach((clue, cell) => id.within(clue, 'a number', 1, most, from + cell));
  return { kind: 'hitori', values: { clues }, span: id.piece };
}

/** `B` shades a cell, `C` circles it, and `E` clears it. */
function start({ clues }: Values): Player {
  const board = new Board(mapGrid(clues as number[][], () => false));
  return board.player((move) =>
    eachChange(move, () => {
      if (move.skip('S') || !move.next) return;
      const mark = markOf(move, { B: 1, C: 0, E: null });
      board.cells[board.cell(move)] = mark;
    }),
  );
}
