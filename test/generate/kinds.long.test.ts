import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { canGenerate } from '../../src/generate/can-generate.js';
import { notations, writerOf } from '../../src/formats/write/write.js';
import { listModels, loadModel, loadPuzzle } from '../../src/index.js';
import { isInstalled } from '../rate/support.js';
import { checked, generated, kinds } from './support.js';

test('these are all the kinds that generate', async () => {
  const found: string[] = [];
  for (const { name } of await listModels()) if (canGenerate(await loadModel(name))) found.push(name);
  expect(found.sort()).toEqual(Object.keys(kinds).sort());
});

test.each(Object.entries(kinds))('a new %s is as it is said to be, and reads back', async (kind, size) => {
  const model = await loadModel(kind);
  // Few small puzzles of the others are harder than that.
  const grade = ['futoshiki', 'kenken', 'binairo', 'mosaic', 'akari', 'masyu'].includes(kind) ? 'Medium' : 'Easy';
  const order = { set: { size }, grade };
  const made = await checked(model, { ...order, first: 2 });
  expect(made.rating.grade).toBe(grade);
  expect((await generated(model, { ...order, count: 2 }))[1]).toEqual(made);
  for (const write of notations.flatMap((notation) => writerOf(notation, kind) ?? [])) {
    const puzzle = await loadPuzzle(model, write(made.parameters));
    expect(await puzzle.solve().finally(() => puzzle.dispose())).toEqual({ solutions: 'one', forced: made.solution });
  }
});

test.each([
  ['jigsaw', 'regions', {}],
  ['killer', 'cages', { grade: 'easy' }],
  ['kenken', 'cages', {}],
])("a %s keeps its template's %s", async (kind, name, order) => {
  const [{ parameters: template, solution }] = await generated(kind, { set: { size: 6 } });
  const made = await checked(kind, { template, layoutOnly: true, seed: 2, ...order });
  expect(made.parameters[name]).toEqual(template[name]);
  expect(made.solution).not.toEqual(solution);
});

test("a variant gets givens, dots or XV round a setter's lines", async () => {
  const thermos = [[11, 12, 13, 14]];
  const template = writerOf('link', 'variant')!({ n: 6, thermos });
  for (const clues of [['fixed'], ['fixed', 'whiteDots', 'blackDots'], ['fixed', 'xs', 'vs']]) {
    const { parameters } = await checked('variant', { template, clues, grade: 'easy' });
    expect(parameters.thermos).toEqual(thermos);
    expect(clues.slice(-2).some((name) => parameters[name]?.flat().some(Boolean))).toBe(true);
  }
});

test.each(['Pointing', 'Hidden pair'])(
  '%s is among the hardest steps of a sudoku that is to use it',
  async (technique) => {
    expect((await checked('sudoku', { technique })).rating.hardestTechniques).toContain(technique);
  },
);

test.skipIf(!isInstalled('qqwing'))('qqwing finds one solution to each Hard sudoku', async () => {
  const write = writerOf('line', 'sudoku')!;
  const puzzles = await generated('sudoku', { grade: 'hard', count: 5 });
  const input = puzzles.map(({ parameters }) => `${write(parameters)}\n`).join('');
  const { stdout } = spawnSync('qqwing', ['--solve', '--count-solutions', '--one-line'], { input });
  expect(String(stdout).match(/is unique/g)).toHaveLength(5);
});
