import { expect, test } from 'vitest';
import { loadPuzzle } from '../../src/index.js';
import { compile } from '../../src/load/compile.js';
import { findImbalance } from '../../src/search/imbalance.js';
import { seeded } from './naive.js';

test('the sums that are found to disagree have no solution, whatever the cells are', async () => {
  let found = 0;
  for (let seed = 1; seed <= 40; seed++) {
    const below = seeded(seed);
    const sums = Array.from({ length: 4 }, () => ({ weights: [0, 1, 2].map(() => below(3)), total: 2 + below(7) }));
    const rules = sums.map(({ weights, total }, k) => `rule[${k}] -> sum([[${weights}][i] * x[i] | i : I]) = ${total}`);
    const model = `letting I be domain int(1..3)
      $#VAR x
      find x : matrix indexed by [I] of int(1..3)
      $#CON rule "sum {I(1)}"
      find rule : matrix indexed by [int(0..3)] of bool
      such that ${rules}`;
    const { puzzle } = await compile(model, undefined, {});
    const chosen = findImbalance(puzzle)?.map((rule) => sums[puzzle.rules[rule].cell.index[0]]);
    if (!chosen) continue;
    found++;
    for (let row = 0; row < 27; row++) {
      const x = [1, 3, 9].map((stride) => 1 + (Math.floor(row / stride) % 3));
      expect(chosen.every(({ weights, total }) => weights.reduce((sum, w, i) => sum + w * x[i], 0) === total)).toBe(
        false,
      );
    }
  }
  expect(found).toBeGreaterThan(10);
});

test('rows and columns whose counts have different totals are the conflict', async () => {
  const [rowsums, colsums] = [
    [4, 1, 1, 3, 1, 2, 3, 1, 2, 2],
    [2, 1, 3, 2, 2, 4, 1, 2, 1, 3],
  ];
  const puzzle = await loadPuzzle('battleships', { rowsums, colsums });
  const { solutions, conflict } = await puzzle.explain();
  puzzle.dispose();
  expect(solutions).toBe('none');
  expect(conflict.map(({ name }) => name)).toEqual([...Array(10).fill('rowCount'), ...Array(10).fill('columnCount')]);
});
