// The number puzzles in other sizes and shapes, against brute force. A redundant rule that was wrong would lose a
// solution here, and a missing rule would gain one.
import { describe, expect, it } from 'vitest';
import { fill, range, sum, transpose, valueAt } from './brute-force.js';
import {
  bent,
  blank,
  boxes,
  colourings,
  diagonalsDiffer,
  expectSolutions,
  fits,
  inLine,
  latinSquares,
  solve,
  sudokus,
  testPlanted,
  testRandomClues,
  within,
} from './numbers.js';
import { hexDistance } from './territory.js';

describe('an empty grid has the known number of solutions', () => {
  it.each([
    ['sudoku', 1, 1],
    ['sudoku', 4, 288],
    ['x-sudoku', 4, 48],
    ['futoshiki', 4, 576],
    ['magic-square', 1, 1],
    ['magic-square', 2, 0],
    ['magic-square', 3, 8],
  ])('%s of side %i has %i', async (kind, n, count) => {
    expect((await solve(kind, { fixed: blank(n) })).count).toBe(count);
  });
});

describe('against brute force', () => {
  it('jigsaw', async () => {
    await expectSolutions('jigsaw', { fixed: blank(4), regions: bent }, latinSquares.filter((grid) => fits(grid, bent)));
    await expectSolutions('jigsaw', { fixed: blank(4), regions: boxes(2, 2), diagonals: true }, sudokus.filter(diagonalsDiffer));
  });

  it.each([1, 2, 3, 4])('number-hive with board_type %i', async (board_type) => {
    const blocks = [
      [1, 1, 2, 2],
      [1, 1, 2, 2],
      [3, 3, 3, 2],
    ];
    const present = fill(3, 4, (r, c) => Number(r !== 0 || c !== 3));
    const size = (cell) => valueAt(present, cell) * sum(within(present, blocks, valueAt(blocks, cell)));
    const clash = (a, b) =>
      valueAt(blocks, a) === valueAt(blocks, b) || hexDistance(board_type, ...[a, b].map(([r, c]) => [r + 1, c + 1])) === 1;
    await expectSolutions('number-hive', { blocks, present, board_type }, colourings(3, 4, size, clash));
  });

  it('tridoku', async () => {
    const present = fill(3, 4, (r, c) => Number(r + c !== 0));
    const fixed = fill(3, 4, (r, c) => (r === 0 ? c : 0));
    const corners = ([r, c]) => {
      const [base, tip] = (r + c) % 2 ? [r + 1, r] : [r, r + 1];
      return [`${base} ${c}`, `${base} ${c + 2}`, `${tip} ${c + 1}`];
    };
    const clash = (a, b) => corners(a).some((corner) => corners(b).includes(corner));
    const grids = colourings(3, 4, (cell) => 6 * valueAt(present, cell), clash);
    await expectSolutions('tridoku', { fixed, present }, grids.filter((grid) => `${grid[0]}` === `${fixed[0]}`));
  });

  it('kakuro, with a run that has no sum and a run of one cell', async () => {
    const white = [
      [1, 1, 1],
      [1, 1, 0],
    ];
    const across = fill(2, 3, (r, c) => (r + c === 0 ? 12 : 0));
    const down = fill(2, 3, (r, c) => (r === 0 ? [9, 7, 3][c] : 0));
    const grids = colourings(2, 3, (cell) => 9 * valueAt(white, cell), inLine);
    const obeys = (grid) => sum(grid[0]) === 12 && `${transpose(grid).map(sum)}` === `${down[0]}`;
    await expectSolutions('kakuro', { white, across, down }, grids.filter(obeys));
  });

  it('garam, on one ring', async () => {
    const solutions = range(10_000).flatMap((k) => {
      const [a, b, left, right] = [1000, 100, 10, 1].map((unit) => Math.floor(k / unit) % 10);
      const [first, second] = [a * left, a - b + right];
      const middle = (second % 10) - (first % 10);
      if (a < b || first < 10 || second < 10 || middle < 0) return [];
      return [[[a, b, a - b], [left, -1, right], [Math.floor(first / 10), -1, 1], [first % 10, middle, second % 10]]];
    });
    await expectSolutions('garam', { fixed: fill(4, 3, () => -1), across: [2, 1], down: [3, 1] }, solutions);
  });
});

describe('against brute force, with seed 1', () => testRandomClues(1));

describe('with boxes of 2 by 3, a planted solution is found', () => testPlanted(2, 3));
