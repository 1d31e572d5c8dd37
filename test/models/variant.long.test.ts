import { describe, expect, it } from 'vitest';
import { check, loadModel, loadPuzzle } from '../../src/index.js';
import { sourceOfKind } from '../support/kinds.js';
import { Random } from '../support/random.js';
import { fill } from './brute-force.js';
import { boxes, completions, makers, type Board } from './variant-rules.js';
import { expectBruteForce, expectKept, fullGrid } from './variant.js';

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

const files = Object.keys(sourceOfKind('variant').files!).flatMap((path) => /variant\/.*(?=\.eprime)/.exec(path) ?? []);

it.each(files.filter((name) => !/grid|known-sums|crowded-sums|rule-of-45/.test(name)))(
  '%s can be included by itself',
  async (name) => {
    const puzzle = await loadPuzzle(await loadModel(`include "variant/grid"\ninclude "${name}"`), { size: 4 });
    const { warnings } = await check(puzzle);
    expect(warnings.filter(({ message }) => /template|text|draw|\$#(SHOW|TECHNIQUE)/.test(message))).toEqual([]);
  },
);
