// The shared files of models/library/, each against every assignment of a small board.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { run } from '../../src/base/task.js';
import { library } from '../../src/generated/library.js';
import { countSolutions } from '../../src/search/backbone.js';
import { compile } from '../support/compile.js';
import { Random } from '../support/random.js';
import { everyGrid, fill, groups, marked, places, range, sides, sum, transpose, valueAt } from './brute-force.js';
import type { Grid } from './brute-force.js';

const letting = (name: string, value: unknown) => `letting ${name} be ${JSON.stringify(value)}\n`;
const include = (...names: string[]) => names.map((name) => `include "${name}"\n`).join('');

/** Expects the model's solutions to be just these: there are as many, and none is left once these are denied. */
async function expectExactly(model: string, cells: string, solutions: Grid[]) {
  const count = (text: string) => {
    const { model, puzzle, warnings } = compile(text);
    expect(model.warnings).toEqual([]);
    if (solutions.length) expect(warnings).toEqual([]);
    return run(countSolutions(puzzle, 'cadical'));
  };
  expect(await count(model), model).toBe(solutions.length);
  if (!solutions.length) return;
  const rows = JSON.stringify(solutions.map((grid) => grid.flat()));
  expect(await count(`${model}\nsuch that !table(${cells}, ${rows})`), model).toBe(0);
}

describe('rules for digits', () => {
  const square = `letting n be 4\nletting N be domain int(1..n)\n$#VAR grid\nfind grid : matrix indexed by [N, N] of N\n`;
  const differ = (values: number[]) => new Set(values).size === values.length;
  const lines = range(256)
    .map((code) => range(4).map((at) => 1 + ((code >> (2 * at)) & 3)))
    .filter(differ);
  const latin = range(4).reduce<Grid[]>(
    (grids) => grids.flatMap((grid) => lines.map((line) => [...grid, line])).filter((g) => transpose(g).every(differ)),
    [[]],
  );
  const within = (grid: Grid, map: Grid, k: number) => grid.flat().filter((_, at) => map.flat()[at] === k);
  const keeping = (map: Grid) => latin.filter((grid) => [1, 2, 3, 4].every((k) => differ(within(grid, map, k))));
  const boxes = fill(4, 4, (r, c) => 1 + (r & 2) + (c >> 1));
  const regions = ['1112', '3122', '3342', '3444'].map((row) => [...row].map(Number));
  const irregular = `${letting('regions', regions)}letting boxOf(r, c) be regions[r, c]\n`;

  it('latin', async () => {
    expect(latin).toHaveLength(576);
    await expectExactly(square + include('latin'), 'flatten(grid)', latin);
  });

  it('boxes, plain and irregular', async () => {
    await expectExactly(square + include('latin', 'boxes'), 'flatten(grid)', keeping(boxes));
    await expectExactly(square + irregular + include('latin', 'boxes'), 'flatten(grid)', keeping(regions));
  });

  it('diagonals', async () => {
    const fits = (grid: Grid) => differ(grid.map((row, r) => row[r])) && differ(grid.map((row, r) => row[3 - r]));
    await expectExactly(square + include('latin', 'diagonals'), 'flatten(grid)', latin.filter(fits));
  });

  it('cages, with the rule of 45 losing no solution', async () => {
    const random = new Random(45);
    const used = new Set();
    for (let round = 0; round < 12; round++) {
      const grids = keeping(round % 3 ? boxes : regions);
      const source = random.pick(grids);
      const cages = fill(4, 4, () => 0);
      const sums: number[] = [];
      for (const [r, c] of places(cages)) {
        if (!random.below(8)) continue;
        const k = valueAt(cages, random.pick(sides([r, c]).filter(([i, j]) => i < r || j < c)));
        cages[r][c] = k && !within(source, cages, k).includes(source[r][c]) ? k : sums.push(0);
        sums[cages[r][c] - 1] += source[r][c];
      }
      const fits = (grid: Grid) =>
        sums.every((total, k) => differ(within(grid, cages, k + 1)) && sum(within(grid, cages, k + 1)) === total);
      const start = square + (round % 3 ? '' : irregular) + letting('cages', cages) + letting('sums', sums);
      const model = start + include('latin', 'rule-of-45');
      await expectExactly(model, 'flatten(grid)', grids.filter(fits));
      for (const { cell } of compile(model).puzzle.rules) used.add(cell.variable.name);
    }
    expect([...used]).toEqual(expect.arrayContaining(['cageOnce', 'cageHas', 'innies', 'outies', 'inniesAndOuties']));
  });
});

describe.each([
  [1, 1],
  [1, 4],
  [3, 2],
  [3, 3],
])('on a %i by %i board', (height, width) => {
  const board = letting('height', height) + letting('width', width);
  const grids = everyGrid(height, width);
  const flipped = (grid: Grid) => fill(height, width, (r, c) => 1 - grid[r][c]);
  const noSquare = (grid: Grid) =>
    !marked(grid).some(([r, c]) => grid[r][c + 1] && grid[r + 1]?.[c] && grid[r + 1][c + 1]);

  it.each<[string, string, (grid: Grid) => boolean]>([
    ['no-2x2', '', noSquare],
    ['no-2x2', 'letting squareless be {false, true}', (grid) => noSquare(grid) && noSquare(flipped(grid))],
    ['none-adjacent', '', (grid) => groups(grid).every((group) => group.length === 1)],
    ['connected', '', (grid) => groups(grid).length <= 1],
    ['connected', 'letting connectedShade be false', (grid) => groups(flipped(grid)).length <= 1],
  ])('%s %s', (name, option, fits) =>
    expectExactly(`${board}${option}\n${include(name)}`, 'flatten(grid)', grids.filter(fits)),
  );

  // A loop is the outline of a region that is in one piece, and leaves the outside in one piece.
  const outside = (grid: Grid) => fill(height + 2, width + 2, (r, c) => 1 - valueAt(grid, [r - 1, c - 1]));
  const loops = grids
    .filter((grid) => groups(grid).length === 1 && groups(outside(grid)).length === 1)
    .map((grid) => [
      ...fill(height + 1, width, (r, c) => valueAt(grid, [r - 1, c]) ^ valueAt(grid, [r, c])),
      ...fill(height, width + 1, (r, c) => valueAt(grid, [r, c - 1]) ^ valueAt(grid, [r, c])),
    ]);

  it('edge-loop', () => {
    const inside = `$#VAR grid\nfind grid : matrix indexed by [int(1..height), int(1..width)] of bool\n`;
    return expectExactly(board + inside + include('edge-loop'), 'list(across, down)', loops);
  });

  it('cell-loop, with a cell at each dot', () => {
    const model = letting('height', height + 1) + letting('width', width + 1) + include('cell-loop');
    return expectExactly(model, 'list(right, below)', loops);
  });
});

it('says how a loop passes through a cell', async () => {
  const count = (size: number[], condition: string) => {
    const model = `${letting('height', size[0])}${letting('width', size[1])}${include('cell-loop')}such that ${condition}`;
    return run(countSolutions(compile(model).puzzle, 'cadical'));
  };
  // Of the 13 loops, 4 are squares, 4 oblongs and 4 L-shapes, and one is the border.
  expect(await count([3, 3], '!onLoop(2, 2)')).toBe(1);
  expect(await count([3, 3], 'goesStraight(2, 2)')).toBe(4);
  expect(await count([3, 3], 'turns(2, 2)')).toBe(8);
  expect(await count([3, 3], 'goesStraight(1, 1) \\/ onLoop(0, 1) \\/ turns(4, 4)')).toBe(0);
  expect(await count([1, 3], 'true')).toBe(0);
});

it('has a row in the manual for each file', () => {
  const page = readFileSync(new URL('../../docs/shared-rules.md', import.meta.url), 'utf8');
  const listed = [...page.matchAll(/^\| `([\w-]+)` \|/gm)].map(([, name]) => `${name}.eprime`);
  expect(listed.sort()).toEqual([...library.keys()].sort());
});

it('keeps the lines of the models within 120 characters', () => {
  const folder = new URL('../../models/', import.meta.url);
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.eprime'));
  const isWide = (file: string) => /^.{121}/m.test(readFileSync(new URL(file, folder), 'utf8'));
  expect(files.length).toBeGreaterThan(library.size);
  expect(files.filter(isWide)).toEqual([]);
});
