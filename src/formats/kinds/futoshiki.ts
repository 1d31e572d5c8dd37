import type { Cursor } from '../cursor.js';
import { filled, toRows, type Reading } from '../reading.js';
import { checkCount, describe, ordinal } from '../tatham/codings.js';
import { digitPlayer } from '../tatham/moves.js';
import type { Kind } from './kind.js';

export const futoshiki: Kind = {
  name: 'futoshiki',
  tatham: { title: 'Unequal', caseMatters: true, id: readId, start: digitPlayer },
};

function readId(id: Cursor): Reading {
  const side = id.side('the size');
  const from = id.at;
  // All of it is passed, so that this is the game that a bare ID comes nearest to.
  if (id.take(/a(d\w)?:\w*,[\w,]*|a/y)) {
    id.fail(
      'is of the variant Adjacent, whose bars mark adjacent cells that differ by 1; no bundled model has that rule',
      from,
    );
  }
  describe(id);
  const fixed: number[] = [];
  const across = Array.from({ length: side }, () => filled(side - 1, 0));
  const down = Array.from({ length: side - 1 }, () => filled(side, 0));
  while (fixed.length < side * side) {
    for (let skip; (skip = id.take(/[a-z]/y)) && fixed.length < side * side;) fixed.push(...filled(ordinal(skip), 0));
    if (fixed.length >= side * side) checkCount(id, fixed.length + 1, side * side);
    const [r, c] = [Math.floor(fixed.length / side), fixed.length % side];
    fixed.push(id.number(`the digit of r${r + 1}c${c + 1}`, 0, side));
    // A flag says that this cell is the greater. The model's 2 says so of the first of two cells, and 1 of the second.
    for (let flag; (flag = id.take(/[URDL]/y));) {
      const second = Number(flag === 'U' || flag === 'L');
      const [line, place] = flag === 'U' || flag === 'D' ? [down[r - second], c] : [across[r], c - second];
      if (line?.[place] === undefined) id.fail('has a sign that points off the grid', id.at - 1);
      if (line[place] === 1 + second) id.fail('makes each of two cells greater than the other', id.at - 1);
      line[place] = 2 - second;
    }
    if (!id.skip(',') && fixed.length < side * side) id.unexpected("',' and the next cell");
  }
  return { kind: 'futoshiki', values: { fixed: toRows(fixed, side), across, down }, span: id.piece };
}
