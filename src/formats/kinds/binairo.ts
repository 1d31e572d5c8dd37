import type { Cursor } from '../cursor.js';
import { mapGrid, toRows, type Reading, type Values } from '../reading.js';
import { describe, markGrid, size } from '../tatham/codings.js';
import { Board, type Player } from '../tatham/moves.js';
import type { Kind } from './kind.js';

export const binairo: Kind = {
  name: 'binairo',
  tatham: { title: 'Unruly', caseMatters: true, id: readId, start },
};

function readId(id: Cursor): Reading {
  const [width, height] = size(id);
  if (width % 2 || height % 2) id.fail('has an odd side, where both must be even', 0);
  const distinctLines = id.skip('u');
  describe(id);
  const fixed = toRows(markGrid(id, width * height, true), width);
  const variants = { distinctLines: `lines that ${distinctLines ? 'must all differ' : 'may repeat'}` };
  return { kind: 'binairo', values: { fixed, distinctLines }, variants, span: id.piece };
}

/** `P`, then `0`, `1` or `-` for neither, and then the cell. */
function start({ fixed }: Values): Player {
  const board = new Board(mapGrid(fixed as number[][], (given) => given >= 0));
  return board.player((move) => {
    if (move.skip('S')) return board.fillBits(move);
    const [, colour] = move.take(/P[-01],/y) || move.unexpected('P and a colour, or S');
    board.cells[board.openCell(move)] = colour === '-' ? null : Number(colour);
  });
}
