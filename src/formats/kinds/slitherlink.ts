import type { Cursor } from '../cursor.js';
import { atLeast, packedList } from '../puzzlink/codings.js';
import type { PzprFile } from '../puzzlink/layouts.js';
import { filled, mapGrid, toRows, type Mark, type Reading, type Values } from '../reading.js';
import { describe, digitGrid, size } from '../tatham/codings.js';
import type { Player } from '../tatham/moves.js';
import type { Contents, Kind } from './kind.js';

export const slitherlink: Kind = {
  name: 'slitherlink',
  pzpr: {
    names: ['slither', 'slitherlink'],
    flags: [{ letter: 'f', rule: 'a loop that visits every point' }],
    link: (link, width, height) => ({ clues: toRows(atLeast(-1, packedList(link, width * height)), width) }),
    file: readFile,
  },
  tatham: { title: 'Loopy', id: readId, start, isLikely: (_, id) => /^\w+t0/i.test(id) },
};

function readFile(file: PzprFile, width: number, height: number): Contents {
  const clues = mapGrid(file.grid(height, width, 'the clues'), (word) => Math.max(-1, file.clue(word, 'a clue', 0, 4)));
  const colours = file.version > 0 ? file.played(height, width, 'the colours', '0').flat() : [];
  const [coloured] = colours.filter((word) => file.number(word, 'a colour', 0, 9) > 0);
  if (coloured) file.warn("the cells' colours are not read, as neither is known to mean inside the loop", coloured);
  const down = file.edges(height, width + 1);
  return { values: { clues }, position: { down, across: file.edges(height + 1, width) } };
}

function readId(id: Cursor): Reading {
  const [width, height] = size(id);
  const from = id.at;
  if (id.skip('t') && id.number('the type of grid', 0, 99) !== 0) {
    id.fail("is not on a square grid, and only those ('t0') can be read", from);
  }
  describe(id);
  const clues = toRows(digitGrid(id, width * height, 4, -1), width);
  return { kind: 'slitherlink', values: { clues }, span: id.piece };
}

/** A move lists edges by number, each with `y` for a line, `n` for a cross or `u` for neither. */
function start(values: Values): Player {
  const clues = values.clues as number[][];
  const [height, width] = [clues.length, clues[0].length];
  const across = toRows(filled<Mark>((height + 1) * width, null), width);
  const down = toRows(filled<Mark>(height * (width + 1), null), width + 1);
  // Edges are numbered as they are first met, going clockwise from the top round each cell in turn.
  const edges: [row: Mark[], column: number][] = [];
  for (let r = 0; r < height; r++) {
    for (let c = 0; c < width; c++) {
      if (r === 0) edges.push([across[0], c]);
      edges.push([down[r], c + 1], [across[r + 1], c]);
      if (c === 0) edges.push([down[r], 0]);
    }
  }
  const play = (move: Cursor): void => {
    move.skip('S');
    while (move.next) {
      const [row, column] = edges[move.number('an edge', 0, edges.length - 1)];
      const state = move.take(/[ynu]/y) || move.unexpected('y, n or u');
      row[column] = state === 'u' ? null : Number(state === 'y');
    }
  };
  return { play, position: () => ({ across, down }) };
}
