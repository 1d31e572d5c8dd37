import type { Cursor } from '../cursor.js';
import type { Piece } from '../lines.js';
import { atLeast, hexList, places, type Link } from '../puzzlink/codings.js';
import type { PzprFile } from '../puzzlink/layouts.js';
import { filled, mapGrid, toRows, type Reading, type Values } from '../reading.js';
import { checkCount, describe, inPart, ordinal, size } from '../tatham/codings.js';
import { Board, eachChange, type Player } from '../tatham/moves.js';
import type { Contents, Kind } from './kind.js';

export const tents: Kind = {
  name: 'tents',
  pzpr: { names: ['tents'], link: readLink, file: readFile },
  tatham: { title: 'Tents', id: readId, start },
};

function readLink(link: Link, width: number, height: number): Values {
  const counts = atLeast(-1, hexList(link, width + height, 'a count', 0, Math.max(width, height)));
  const trees = places(link, width * height, 0, () => {
    const value = parseInt(link.take(/[\da-z]/y) || link.unexpected('a tree or a run of blanks'), 36);
    return value < 18 ? [1, ...filled(value, 0)] : filled(value - 17, 0);
  });
  return { trees: toRows(trees, width), colsums: counts.slice(0, width), rowsums: counts.slice(width) };
}

/** One grid, with the counts above it and to its left. `1` is a tree; `2` and `3` are a tent and grass that the author drew. */
function readFile(file: PzprFile, width: number, height: number): Contents {
  const [[corner, ...above], ...rows] = file.grid(height + 1, width + 1, 'the grid');
  file.blank([corner]);
  const count = (word: Piece, most: number): number => Math.max(-1, file.clue(word, 'a count', 0, most));
  const cells = rows.map((row) => row.slice(1));
  const grid = mapGrid(cells, (word) => file.symbol(word, { '.': null, '1': null, A: 1, '2': 1, '-': 0, '3': 0 }));
  // These join a tent to its tree, which is no part of the answer.
  file.edges(height, width - 1);
  file.edges(height - 1, width);
  const values = {
    trees: mapGrid(cells, ({ text }) => Number(text === '1')),
    colsums: above.map((word) => count(word, height)),
    rowsums: rows.map(([word]) => count(word, width)),
  };
  return { values, position: { grid } };
}

function readId(id: Cursor): Reading {
  const [width, height] = size(id);
  describe(id);
  const trees: number[] = [];
  do {
    const symbol = id.take(/[a-z_]/y) || id.unexpected('a tree or a run of blanks');
    trees.push(...filled(symbol === '_' ? 0 : Math.min(25, ordinal(symbol)), 0));
    if (symbol !== 'z') trees.push(1);
    // The last tree lies one past the grid.
    checkCount(id, trees.length - 1, width * height);
  } while (inPart(id));
  const counts = (lines: number, line: string, most: number): number[] =>
    Array.from({ length: lines }, (_, i) => {
      id.expect(',', `the count of ${line} ${i + 1}`);
      return id.number(`the count of ${line} ${i + 1}`, 0, most);
    });
  const colsums = counts(width, 'column', height);
  const rowsums = counts(height, 'row', width);
  return { kind: 'tents', values: { trees: toRows(trees.slice(0, -1), width), rowsums, colsums }, span: id.piece };
}

/** `T` is a tent, `N` grass and `B` neither. `S` starts the solution, with grass everywhere. */
function start({ trees }: Values): Player {
  const board = new Board(mapGrid(trees as number[][], Boolean));
  return board.player((move) =>
    eachChange(move, () => {
      if (move.skip('S')) return board.fill(() => 0);
      const action = move.take(/[TNB]/y) || move.unexpected('T, N, B or S');
      board.cells[board.openCell(move)] = action === 'B' ? null : Number(action === 'T');
    }),
  );
}
