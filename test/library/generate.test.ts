import { expect, test } from 'vitest';
import { generate, loadModel, loadPuzzle, type GenerateOptions, type NewPuzzle } from '../../src/index.js';

const model = await loadModel('sudoku');

async function set(options: GenerateOptions) {
  const puzzles: NewPuzzle[] = [];
  for await (const puzzle of generate(model, { set: { size: 4 }, ...options })) puzzles.push(puzzle);
  return puzzles;
}

test('a puzzle depends on its number, and not on those before it', async () => {
  const all = await set({ count: 3, seed: 5 });
  expect(all.map(({ number }) => number)).toEqual([1, 2, 3]);
  expect(await set({ first: 3, seed: 5 })).toEqual([all[2]]);
  const puzzle = await loadPuzzle(model, all[2].parameters);
  expect(await puzzle.solve()).toEqual({ solutions: 'one', forced: all[2].solution });
  puzzle.dispose();
});

test('a signal ends a run that has no other end', async () => {
  const controller = new AbortController();
  const puzzles = generate(model, { set: { size: 4 }, count: Infinity, signal: controller.signal });
  await puzzles.next();
  controller.abort(new Error('enough'));
  await expect(puzzles.next()).rejects.toThrow('enough');
});

test.each([
  { count: -1 },
  { count: true },
  { first: 0 },
  { seed: 1.5 },
  { grade: 3 },
  { score: { min: 1 } },
  { clues: 'xs' },
])('%j is a wrong call', async (options) => {
  await expect(set(options as GenerateOptions)).rejects.toMatchObject({ code: 'usage' });
});
