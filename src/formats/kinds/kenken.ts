import type { Cursor } from '../cursor.js';
import { mapGrid, regionSizes, toRows, type Reading } from '../reading.js';
import { describe, walls } from '../tatham/codings.js';
import { digitPlayer } from '../tatham/moves.js';
import type { Kind } from './kind.js';

export const kenken: Kind = {
  name: 'kenken',
  tatham: {
    title: 'Keen',
    id: readId,
    start: ({ cages }) => digitPlayer({ fixed: mapGrid(cages as number[][], () => 0) }),
  },
};

function readId(id: Cursor): Reading {
  const side = id.side('the size');
  describe(id, /(d[a-z])?m?/y);
  const cages = walls(id, side, 'y', true);
  id.expect(',', 'the clues');
  const operators: number[] = [];
  const targets = regionSizes(cages).map((cells, cage) => {
    const operator = id.take(/[asmd]/y) || id.unexpected(`the operator of cage ${cage + 1} (a, s, m or d)`);
    if (cells !== 2 && 'sd'.includes(operator)) {
      id.fail(`has a difference or quotient on a cage of size ${cells}, where it needs two cells`, id.at - 1);
    }
    operators.push('asmd'.indexOf(operator) + 1);
    return id.number(`the number of cage ${cage + 1}`, 1, Number.MAX_SAFE_INTEGER);
  });
  return { kind: 'kenken', values: { cages: toRows(cages, side), targets, operators }, span: id.piece };
}
