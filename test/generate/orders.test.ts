import { expect, test } from 'vitest';
import { loadModel } from '../../src/index.js';
import { checked, generated } from './support.js';

const sudoku = await loadModel('sudoku');
const set = { size: 6 };

test.each(['Easy', 'Medium', 'Hard'])('a sudoku that is ordered as %s is so', async (grade) => {
  expect((await checked(sudoku, { grade })).rating.grade).toBe(grade);
});

test('a narrow range of score is met', async () => {
  const { score } = (await checked(sudoku, { set, score: { least: 60, most: 62 } })).rating;
  expect([60, 61, 62]).toContain(score);
});

test.each<[string, (r: number, c: number) => number[]]>([
  ['half-turn', (r, c) => [5 - r, 5 - c]],
  ['quarter-turn', (r, c) => [c, 5 - r]],
  ['mirror', (r, c) => [r, 5 - c]],
  ['flip', (r, c) => [5 - r, c]],
  ['diagonal', (r, c) => [c, r]],
  ['full', (r, c) => [5 - c, 5 - r]],
])('the givens have the symmetry %s', async (symmetry, imageOf) => {
  const [{ parameters }] = await generated(sudoku, { set, symmetry, grade: 'easy' });
  const isGiven = parameters.fixed.map((row) => row.map(Boolean));
  const image = isGiven.map((row, r) => row.map((_, c) => imageOf(r, c).reduce((part, at) => part[at], isGiven)));
  expect(image).toEqual(isGiven);
  expect(isGiven.flat()).toContain(false);
});

test("a template's clues stay, unless only its layout is wanted", async () => {
  const template = '1234............';
  const firstRows = async (layoutOnly: boolean) =>
    (await generated(sudoku, { template, layoutOnly, count: 3 })).map(({ parameters }) => parameters.fixed[0].join(''));
  expect(await firstRows(false)).toEqual(['1234', '1234', '1234']);
  expect(await firstRows(true)).not.toContain('1234');
});

test('a template with no solution is refused', async () => {
  await expect(generated(sudoku, { template: '11..............' })).rejects.toThrow('no solution fits the template');
});

test('an order that cannot be met tells what came nearest', async () => {
  const order = { set: { size: 4 }, grade: 'extreme' };
  const { rating, shortfall } = await checked(sudoku, { ...order, nearest: true });
  expect(shortfall).toContain(`that is Extreme; the nearest is ${rating.grade}, with score ${rating.score}`);
});

test.each([
  [{ grade: 'hrad' }, "did you mean 'Hard'"],
  [{ technique: 'xwnig' }, "did you mean 'X-Wing'"],
  [{ technique: 'naked single' }, 'ask for a grade'],
  [{ clues: ['xs'] }, 'it can in fixed'],
  [{ symmetry: 'spiral' }, 'half-turn'],
  [{ set: { size: 0 } }, 'a size must be a whole number from 1'],
])('the order %j is refused', async (order, message) => {
  await expect(generated(sudoku, order)).rejects.toThrow(message);
});
