import { expect, it } from 'vitest';
import { loadPuzzle } from '../../src/index.js';

it.each([
  ['sum i, j : {k | k : int(1..3)} . i', 18],
  ['sum i, j, l : indexOf([k | k : int(5..6)]) . 10 * i + j', 132],
  ['sum (a, b), (c, d) in [(k, m) | k : int(1..2), m : int(7..7)] . a', 6],
])('keeps names apart from those of a loop in the domain that they share: %s', async (expression, value) => {
  const puzzle = await loadPuzzle(`find x : int(0..999) such that x = ${expression}`);
  expect((await puzzle.solve()).forced).toEqual({ x: value });
});
