import { describe, expect, it } from 'vitest';
import { check, loadModel, loadPuzzle } from '../../src/index.js';
import { sourceOfKind } from '../support/kinds.js';
import { Random } from '../support/random.js';
import { fill, range, sum, type Grid } from './brute-force.js';
import { boxes, completions, makers, type Board } from './variant-rules.js';
import { expectBruteForce, expectKept, fullGrid, rulesKeeping } from './variant.js';

const kinds = Object.keys(makers);

const irregular: Board = {
  size: 5,
  regions: ['00011', '00211', '32221', '33244', '33444'].map((row) => [...row].map(Number)),
};
const small = [
  { board: irregular, givens: fill(5, 5, (r, c) => (r === 0 ? c + 1 : 0)) },
  { board: boxes(2, 3), givens: fullGrid(new Random(1), 2, 3, true).map((row, r) => row.map((d, c) => (r < 2 || c < 2 ? d : 0))) },
].map((each) => ({ ...each, grids: completions(each.board, each.givens) }));

describe.each(small)('on a board of $board.size', ({ board, givens, grids }) => {
  it('has several grids to tell apart', () => expect(grids.length).toBeGreaterThan(5));
  it.each(kinds)('equals brute force: %s', (kind) => expectBruteForce(kind, new Random(7), board, givens, grids));
});

const sums = ['cage', 'arrow', 'double arrow', 'zipper', 'region sum line', 'little killer', 'xv'];
// A mark of one family exempts its cells from another's negative rule, which the separate checkers do not know.
const mixable = kinds.filter((kind) => !/^(numbered dots|all |noncon)/.test(kind));

describe.each([
  [2, 2],
  [2, 3],
  [1, 7],
  [4, 2],
  [3, 3],
  [3, 4],
  [4, 4],
])('with boxes of %i by %i, derived rules remove no solution', (height, width) => {
  const random = new Random(height * width);
  const board = boxes(height, width);
  it('of every kind of clue at once', () =>
    expectKept(random, board, fullGrid(random, height, width, false), mixable, 2));
  it('of a crowd of sums', () => expectKept(random, board, fullGrid(random, height, width, true), sums, 4));
});

describe('a derived rule keeps the grid that its clues came from', () => {
  const random = new Random(20);
  const codes = range(81).map((k) => 10 * Math.floor(k / 9) + (k % 9) + 11);
  const digitIn = (grid: Grid) => (code: number) => grid[Math.floor(code / 10) - 1][(code % 10) - 1];
  const sides = codes.flatMap((a) => [a + 1, a + 10].filter((b) => codes.includes(b)).map((b) => [a, b]));
  const cagesOn = (lists: number[][]) => (grid: Grid) => {
    const cages = lists.filter((cells) => new Set(cells.map(digitIn(grid))).size === cells.length);
    return { cages: cages.map((cells) => [sum(cells.map(digitIn(grid))), ...cells]) };
  };

  function marks(grid: Grid) {
    const where = (test: (low: number, high: number) => boolean) =>
      sides.filter((side) => test(Math.min(...side.map(digitIn(grid))), Math.max(...side.map(digitIn(grid)))));
    const [whiteDots, blackDots] = [where((a, b) => b === a + 1), where((a, b) => b === 2 * a)];
    return { whiteDots, blackDots, xs: where((a, b) => a + b === 10), vs: where((a, b) => a + b === 5) };
  }

  function twins(grid: Grid) {
    const twinOf = (code: number) =>
      random.pick(codes.filter((other) => other !== code && digitIn(grid)(other) === digitIn(grid)(code)));
    const pairs = random.shuffle(codes).slice(0, 14).map((code) => [code, twinOf(code)]);
    return { arrows: pairs.slice(0, 7), palindromes: pairs.slice(7) };
  }

  it.each([
    ['ringLeaves', 'the corners', cagesOn([[11, 12], [21, 22], [18, 19, 29], [19, 28], [81, 82, 91, 92], [88, 99]])],
    ['ringLeaves', 'the ring', cagesOn([[33, 34], [35, 36, 37], [47, 57], [67, 77, 76], [73, 74], [43, 53, 63]])],
    ['chain', 'every mark', marks],
    ['twinsApart', 'twins', twins],
  ])('%s, with clues on %s', async (rule, _, cluesOf) => {
    const names: string[] = [];
    for (let k = 0; k < 8; k++) {
      const grid = fullGrid(random, 3, 3, true);
      names.push(...(await rulesKeeping(grid, cluesOf(grid))));
    }
    expect(names.filter((name) => name === rule).length).toBeGreaterThan(5);
  });
});

const files = Object.keys(sourceOfKind('variant').files!).flatMap((path) => /variant\/.*(?=\.eprime)/.exec(path) ?? []);

it.each(files.filter((name) => !/grid|known-sums|crowded-sums|rule-of-45|wide-sums|ring$|twins/.test(name)))(
  '%s can be included by itself',
  async (name) => {
    const puzzle = await loadPuzzle(await loadModel(`include "variant/grid"\ninclude "${name}"`), { size: 4 });
    const { warnings } = await check(puzzle);
    expect(warnings.filter(({ message }) => /template|text|draw|\$#(SHOW|TECHNIQUE)/.test(message))).toEqual([]);
  },
);
