import type { Cursor } from '../cursor.js';
import { makeEdges } from '../edges.js';
import { places, type Link } from '../puzzlink/codings.js';
import type { PzprFile } from '../puzzlink/layouts.js';
import { filled, mapGrid, toRows, type Mark, type Marks, type Reading, type Values } from '../reading.js';
import { describe, size, symbolGrid } from '../tatham/codings.js';
import { Board, eachChange, type Player } from '../tatham/moves.js';
import type { Contents, Kind, Notation } from './kind.js';

const notation: Notation<number> = {
  matrix: { name: 'pearls', least: 0 },
  example: "'W' for a white pearl, 'B' for a black one, or '.' for a blank",
  blank: 0,
  cell: (text) => [0, 1, 2].find((pearl) => [/^0$/, /^[1wo○◯⚪]$/, /^[2b*x@●⚫]$/][pearl].test(text)),
  values: (pearls) => ({ pearls }),
};

export const masyu: Kind = {
  name: 'masyu',
  typed: notation,
  pzpr: {
    names: ['mashu', 'masyu', 'pearl'],
    flags: [{ letter: 'f', rule: 'a loop that visits every cell', values: { fullLoop: true } }],
    link: (link, width, height) => ({
      pearls: toRows(
        places(link, width * height, 0, () => readThree(link)),
        width,
      ),
    }),
    file: readFile,
  },
  tatham: { title: 'Pearl', caseMatters: true, id: readId, start, givesWay: true },
};

/** A digit in base 27 holds three cells. */
function readThree(link: Link): number[] {
  const digit = parseInt(link.take(/[\da-q]/y) || link.unexpected('a digit from 0 to q'), 27);
  return [9, 3, 1].map((unit) => Math.floor(digit / unit) % 3);
}

function readFile(file: PzprFile, width: number, height: number): Contents {
  const pearls = mapGrid(file.grid(height, width, 'the pearls'), (word) =>
    file.symbol(word, { '.': 0, '1': 1, '2': 2 }),
  );
  return { values: { pearls }, position: file.innerEdges(height, width) };
}

/** The setting `n` only lets the generator skip its check for one solution. */
function readId(id: Cursor): Reading {
  const [width, height] = size(id);
  describe(id, /(d[a-z])?n?/y);
  return { kind: 'masyu', values: { pearls: symbolGrid(id, width, height, 'WB', 0) }, span: id.piece };
}

/** The game has a bit for each way out of a cell. Every edge is one of these two, of the cell before it. */
const [RIGHT, DOWN] = [1, 8];

/**
 * A change has some ways out of a cell. `L` draws them, `N` rubs them out, `F` flips them, `R` keeps only them, and `M`
 * flips their crosses.
 */
function start({ pearls }: Values): Player {
  const board = new Board(mapGrid(pearls as number[][], () => false));
  const [lines, crosses] = [filled(board.cells.length, 0), filled(board.cells.length, 0)];
  const change = (move: Cursor): void => {
    if (move.skip('S')) return;
    const action = move.take(/[LNFRM]/y) || move.unexpected('L, N, F, R, M or S');
    const ways = move.number('the ways out of a cell', 0, 15);
    move.expect(',', 'a column');
    const cell = board.cell(move);
    if (action === 'L') lines[cell] |= ways;
    else if (action === 'N') lines[cell] &= ~ways;
    else if (action === 'F') lines[cell] ^= ways;
    else if (action === 'M') crosses[cell] ^= ways;
    else [lines[cell], crosses[cell]] = [ways, crosses[cell] & ~ways];
  };
  const position = (): Marks =>
    makeEdges(board.width, board.height, ([cell, next]): Mark => {
      const way = next - cell === board.width ? DOWN : RIGHT;
      return lines[cell] & way ? 1 : crosses[cell] & way ? 0 : null;
    });
  return { play: (move) => eachChange(move, () => change(move)), position };
}
