import { describe, expect, it } from 'vitest';
import { run } from '../../src/base/task.js';
import { findBackbone } from '../../src/search/backbone.js';
import { Search } from '../../src/search/search.js';
import { Random } from '../support/random.js';
import { compileKind, everyGrid, expectSolutions, fill, groups, places, sides, valueAt } from './brute-force.js';
import type { Grid } from './brute-force.js';

/** One loop is the outline of a region that is in one piece, and leaves the outside in one piece. */
function everyLoop(height: number, width: number) {
  const outside = (grid: Grid) => fill(height + 2, width + 2, (r, c) => 1 - valueAt(grid, [r - 1, c - 1]));
  return everyGrid(height, width).filter((grid) => groups(grid).length === 1 && groups(outside(grid)).length === 1);
}

const linesRound = (grid: Grid, r: number, c: number) =>
  sides([r, c]).filter((side) => valueAt(grid, side) !== grid[r][c]).length;

describe('slitherlink', () => {
  it.each([
    [1, 1, 1],
    [1, 4, 10],
    [4, 1, 10],
    [2, 2, 13],
    [2, 3, 40],
    [3, 2, 40],
    [3, 3, 213],
    [3, 4, 1049],
  ])('finds every loop on a blank %i by %i board', async (height, width, count) => {
    const loops = everyLoop(height, width);
    expect(loops).toHaveLength(count);
    await expectSolutions('slitherlink', { clues: fill(height, width, () => -1) }, loops);
  });

  it.each([
    [3, 4],
    [4, 3],
  ])('agrees with brute force on %i by %i boards whose clues may fit several loops at once', async (height, width) => {
    const random = new Random(height);
    const loops = everyLoop(height, width);
    for (let round = 0; round < 14; round++) {
      const source = round % 2 ? random.pick(loops) : fill(height, width, () => random.below(2));
      const clues = fill(height, width, (r, c) => (random.below(3) ? -1 : linesRound(source, r, c)));
      const fits = (grid: Grid) => places(grid).every(([r, c]) => [-1, linesRound(grid, r, c)].includes(clues[r][c]));
      await expectSolutions('slitherlink', { clues }, loops.filter(fits));
    }
  });

  it('refuses two loops side by side, one loop inside another, and no loop', async () => {
    const ring = [
      [2, 2, 2, 2],
      [2, 2, 2, 2],
      [2, 2, 2, 2],
      [2, 2, 2, 2],
    ];
    for (const clues of [[[4, 2, 4]], ring, [[0, 0]]]) await expectSolutions('slitherlink', { clues }, []);
  });

  it('rules out closing a loop early by the loop rule alone', async () => {
    const puzzle = compileKind('slitherlink', { clues: [[3, -1, 3]] });
    const edge = (name: string, r: number, c: number) =>
      puzzle.cells.find(({ cell }) => cell.variable.name === name && `${cell.index}` === `${r},${c}`)!.literals;
    const search = new Search(puzzle, (await run(findBackbone(puzzle, 'cadical')))!, {
      solver: 'cadical',
      effort: 'exact',
    });
    const lines = [edge('down', 1, 1), edge('across', 1, 1), edge('across', 1, 2), edge('across', 2, 1)];
    search.moveTo([...lines, edge('across', 2, 2), edge('down', 1, 4)].map((literals) => literals[1]));
    const step = await run(search.why(edge('down', 1, 3)[0]));
    search.dispose();
    expect(step?.rules.map((rule) => puzzle.rules[rule].cell.variable.name)).toEqual(['oneLoop']);
  });
});
