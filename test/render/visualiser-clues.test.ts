import { expect, it } from 'vitest';
import { renderVisualiser } from '../../src/render/visualiser.js';
import { traceOf } from '../support/traces.js';

async function shown(kind, puzzle) {
  const file = JSON.parse(renderVisualiser(await traceOf(kind, puzzle), { merge: 0 }));
  const { rows } = file.steps.at(-1).puzzleState.matrices[0];
  return { ...file, grid: rows.map(({ cells }) => cells.map(({ cellRows }) => cellRows[0].cellValues[0].value)) };
}

it('has null for a count that is not told', async () => {
  const { params } = await shown('tents', 'https://puzz.link/p?tents/3/2/i1g5');
  expect(params).toMatchObject({ rowsums: [1, null], colsums: [null, null, null] });
});

it('shows the value under a picture', async () => {
  const { grid } = await shown('battleships', {
    fleet: [1],
    rowsums: [0, 1],
    colsums: [0, 1],
    hints: [
      [1, 0],
      [0, 2],
    ],
  });
  expect(grid.flat()).toEqual([0, 0, 0, 1]);
});

it("shows a wall's number, and no 0 for a wall that has none", async () => {
  expect((await shown('akari', 'https://puzz.link/p?akari/3/3/j4j')).grid[1]).toEqual([1, 4, 1]);
  expect((await shown('akari', 'https://puzz.link/p?akari/3/1/g.g')).grid).toEqual([[1, -1, 1]]);
});

it('names the cells of a kakuro that gains a border as the Visualiser numbers them', async () => {
  const { grid, steps } = await shown('kakuro', 'https://puzz.link/p?kakuro/2/2/n4334');
  expect(grid.flat()).toEqual([0, 0, 0, 0, 1, 2, 0, 3, 1]);
  const claims = steps.flatMap(({ deduction }) => [...deduction.decision.matchAll(/r(\d)c(\d) is (\d)/g)]);
  expect(claims.length).toBeGreaterThan(2);
  for (const [, row, column, value] of claims) expect(grid[row - 1][column - 1]).toBe(Number(value));
  expect(steps.flatMap(({ deduction }) => deduction.reason).join()).toMatch(/r2c2–r2c3 .*\b3\b/);
});
