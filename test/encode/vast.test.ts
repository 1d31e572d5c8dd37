import { expect, test } from 'vitest';
import { loadPuzzle } from '../../src/index.js';

const range = (low, high, step = 1) => Array.from({ length: (high - low) / step + 1 }, (_, k) => low + k * step);

// Each domain has over a thousand values, so that it is held as digits, and the sum is added in binary.
test.each([
  ['x + y = z', (x, y, z) => x + y === z, 700, 1500],
  ['3 * x - 2 * y = z + 5', (x, y, z) => 3 * x - 2 * y === z + 5, 1001, 1100],
  ['y - (7 - x) - 2 * z >= 1000', (x, y, z) => y - (7 - x) - 2 * z >= 1000, 300, 702],
  ['x + z <= y - 1190', (x, y, z) => x + z <= y - 1190, 1, 1200],
])('%s has the solutions that arithmetic gives', async (constraint, holds, x, y) => {
  const puzzle = await loadPuzzle(`find x : int(1..1100)
    find y : int(${range(0, 2400, 2)})
    find z : int(-3..2300)
    such that ${constraint}, x in int(${x}..${x + 1}), y in int(${y}..${y + 2})`);
  const { count } = await puzzle.solve({ count: true });
  puzzle.dispose();
  const pairs = [x, x + 1].flatMap((a) => [y, y + 2].map((b) => [a, b]));
  const expected = pairs.flatMap(([a, b]) => range(-3, 2300).filter((z) => holds(a, b, z))).length;
  expect(expected).toBeGreaterThan(0);
  expect(count).toBe(expected);
});
