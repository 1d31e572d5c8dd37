// The number puzzles' larger counts, other seeds and larger sizes.
import { describe, expect, it } from 'vitest';
import { fill } from './brute-force.js';
import { solve, testPlanted, testRandomClues } from './numbers.js';

describe('as is known,', () => {
  it('8 of the 72 miracle grids have 1 in the centre', async () => {
    expect((await solve('miracle', { fixed: fill(9, 9, (r, c) => Number(r === 4 && c === 4)) })).count).toBe(8);
  });

  it('416 magic squares of side 4 have 1 in a given corner', async () => {
    expect((await solve('magic-square', { fixed: fill(4, 4, (r, c) => Number(r + c === 0)) })).count).toBe(416);
  });
});

describe.each([2, 3, 4])('against brute force, with seed %i', testRandomClues);

describe.each([
  [3, 2],
  [2, 4],
  [3, 3],
  [3, 4],
  [4, 4],
])('with boxes of %i by %i, a planted solution is found', testPlanted);
