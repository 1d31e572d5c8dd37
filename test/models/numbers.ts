// Brute force for the number puzzles, and the tests that are run for several seeds and sizes.
import { expect, it } from 'vitest';
import { check, loadPuzzle } from '../../src/index.js';
import { Random } from '../support/random.js';
import { fill, places, range, sides, sum, transpose, valueAt, type Grid, type Place } from './brute-force.js';

export const blank = (n) => fill(n, n, () => 0);
const differ = (values) => new Set(values).size === values.length;
const product = (values) => values.reduce((a, b) => a * b);
export const within = (grid, regions, k) => grid.flat().filter((_, at) => regions.flat()[at] === k);
const numbersOf = (regions) => range(Math.max(...regions.flat())).map((k) => k + 1);
export const fits = (grid, regions) => numbersOf(regions).every((k) => differ(within(grid, regions, k)));
export const boxes = (height, width) =>
  fill(height * width, height * width, (r, c) => Math.floor(r / height) * height + Math.floor(c / width) + 1);
export const diagonalsDiffer = (grid) => differ(grid.map((row, r) => row[r])) && differ(grid.map((row, r) => row.at(-1 - r)));

/** Every grid in which each cell has one of its `options`, and no two cells that `clash` are equal. */
export function colourings(height, width, options, clash): Grid[] {
  const grid = fill(height, width, () => 0);
  const cells = places(grid).filter((cell) => options(cell) > 0);
  const rivals = cells.map((cell, k) => cells.slice(0, k).filter((other) => clash(cell, other)));
  const extend = (k) => {
    if (k === cells.length) return [structuredClone(grid)];
    return range(options(cells[k])).flatMap((value) => {
      grid[cells[k][0]][cells[k][1]] = value + 1;
      return rivals[k].some((other) => valueAt(grid, other) === value + 1) ? [] : extend(k + 1);
    });
  };
  return extend(0);
}

export const inLine = ([r, c], [i, j]) => r === i || c === j;
export const latinSquares = colourings(4, 4, () => 4, inLine);
export const sudokus = latinSquares.filter((grid) => fits(grid, boxes(2, 2)));
export const bent = [
  [1, 1, 1, 2],
  [3, 1, 2, 2],
  [3, 3, 4, 2],
  [3, 4, 4, 4],
];

/** Connected cages of up to `most` cells, with no digit of `grid` twice unless they may `repeat`. */
function carve(random, grid, most, repeat = false) {
  const cages = blank(grid.length);
  let count = 0;
  for (const first of places(grid)) {
    if (valueAt(cages, first)) continue;
    const cage: Place[] = [];
    const size = random.between(2, most);
    count++;
    for (let next: Place | undefined = first; next && cage.length < size; ) {
      cage.push(next);
      cages[next[0]][next[1]] = count;
      next = random
        .shuffle(cage.flatMap(sides))
        .find(([r, c]) => cages[r]?.[c] === 0 && (repeat || cage.every((cell) => valueAt(grid, cell) !== grid[r][c])));
    }
  }
  return cages;
}

/** A sudoku with boxes of this shape, shuffled. */
function anySudoku(random, height, width) {
  const n = height * width;
  const order = (size) => random.shuffle(range(n / size)).flatMap((k) => random.shuffle(range(size)).map((i) => k * size + i));
  const [rows, columns, digits] = [order(height), order(width), random.shuffle(range(n))];
  return fill(n, n, (r, c) => digits[((rows[r] % height) * width + Math.floor(rows[r] / height) + columns[c]) % n] + 1);
}

/** The clue that `read` gives each line, from each side. */
function edgeClues(grid, read) {
  const both = (lines) => [lines.map(read), lines.map((line) => read([...line].reverse()))];
  const [[left, right], [top, bottom]] = [both(grid), both(transpose(grid))];
  return { top, bottom, left, right };
}
const xSum = (line) => sum(line.slice(0, line[0]));
const seen = (line) => line.filter((height, k) => line.slice(0, k).every((other) => other < height)).length;

export async function solve(kind, parameters) {
  const puzzle = await loadPuzzle(kind, parameters);
  const solved = await puzzle.solve({ count: true });
  const { warnings } = await check(puzzle);
  puzzle.dispose();
  // These puzzles need not have one solution, or need any rule, but every text must still fill in.
  expect(warnings.filter(({ message }) => /text|range/.test(message))).toEqual([]);
  return solved;
}

export async function expectSolutions(kind, parameters, solutions: Grid[]) {
  const grid = solutions[0].map((row, r) => row.map((v, c) => (solutions.every((other) => other[r][c] === v) ? v : null)));
  expect(await solve(kind, parameters), JSON.stringify(parameters)).toMatchObject({
    count: solutions.length,
    forced: { grid },
  });
}

/** Random clues on 4 by 4 grids. */
export function testRandomClues(seed: number): void {
  it.each([
    [boxes(2, 2), false],
    [boxes(2, 2), true],
    [bent, false],
  ])('killer %#', async (regions, diagonals) => {
    const random = new Random(seed);
    const grids = latinSquares.filter((grid) => fits(grid, regions) && (!diagonals || diagonalsDiffer(grid)));
    const planted = random.pick(grids);
    const cages = carve(random, planted, 3);
    const sumsOf = (grid) => numbersOf(cages).map((k) => sum(within(grid, cages, k)));
    const sums = sumsOf(planted);
    const solutions = grids.filter((grid) => fits(grid, cages) && `${sumsOf(grid)}` === `${sums}`);
    await expectSolutions('killer', { cages, sums, regions, diagonals }, solutions);
  });

  it('kenken', async () => {
    const random = new Random(seed);
    const planted = random.pick(latinSquares);
    const cages = carve(random, planted, 3, true);
    const operations = [sum, ([a, b]) => Math.abs(a - b), product, ([a, b]) => Math.max(a / b, b / a)];
    const operators = numbersOf(cages).map((k) => {
      const digits = within(planted, cages, k);
      return random.pick([1, 2, 3, 4].filter((op) => op % 2 || (digits.length === 2 && operations[op - 1](digits) % 1 === 0)));
    });
    const targetsOf = (grid) => operators.map((op, k) => operations[op - 1](within(grid, cages, k + 1)));
    const targets = targetsOf(planted);
    const solutions = latinSquares.filter((grid) => `${targetsOf(grid)}` === `${targets}`);
    await expectSolutions('kenken', { cages, targets, operators }, solutions);
  });

  it.each([
    ['x-sums', sudokus, xSum],
    ['skyscrapers', latinSquares, seen],
  ])('%s', async (kind, grids, read) => {
    const random = new Random(seed);
    const full = Object.entries(edgeClues(random.pick(grids), read));
    const clues = full.map(([side, line]) => [side, line.map((clue) => (random.below(4) ? 0 : clue))]);
    const obeys = (grid) => clues.every(([side, line]) => line.every((clue, k) => !clue || edgeClues(grid, read)[side][k] === clue));
    await expectSolutions(kind, Object.fromEntries(clues), grids.filter(obeys));
  });

  it('futoshiki', async () => {
    const random = new Random(seed);
    const signs = (grid) => [
      fill(4, 3, (r, c) => (grid[r][c] < grid[r][c + 1] ? 1 : 2)),
      fill(3, 4, (r, c) => (grid[r][c] < grid[r + 1][c] ? 1 : 2)),
    ];
    const [across, down] = signs(random.pick(latinSquares)).map((all) => all.map((row) => row.map((sign) => (random.below(3) ? 0 : sign))));
    const shown = [across, down].flat(2);
    const obeys = (grid) => signs(grid).flat(2).every((sign, k) => !shown[k] || shown[k] === sign);
    await expectSolutions('futoshiki', { fixed: blank(4), across, down }, latinSquares.filter(obeys));
  });
}

export function testPlanted(boxHeight: number, boxWidth: number): void {
  const random = new Random(boxHeight * 10 + boxWidth);
  const grid = anySudoku(random, boxHeight, boxWidth);
  const fixed = grid.map((row, r) => row.map((digit) => (r === 0 ? 0 : digit)));
  const cages = carve(random, grid, 3);
  const sums = numbersOf(cages).map((k) => sum(within(grid, cages, k)));
  const puzzles = [
    ['sudoku', { boxHeight }],
    ['jigsaw', { regions: boxes(boxHeight, boxWidth) }],
    ['killer', { boxHeight, cages, sums }],
    ['kenken', { cages, targets: sums, operators: sums.map(() => 1) }],
    ...(grid.length > 9
      ? []
      : [
          ['x-sums', { boxHeight, ...edgeClues(grid, xSum) }],
          ['skyscrapers', edgeClues(grid, seen)],
        ]),
  ];
  it.each(puzzles)('in %s', (kind, parameters) => expectSolutions(kind, { fixed, ...parameters }, [grid]));
}
