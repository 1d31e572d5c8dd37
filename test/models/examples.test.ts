// Each bundled model, and the easiest example of a few. examples.long.test.ts has the others.
import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { check, listModels, loadModel } from '../../src/index.js';
import { quickKinds } from '../support/quick-kinds.js';
import { testExample } from './examples.js';

const models = await listModels();

it('bundles a kind for each folder of models/ but the library', () => {
  const kinds = readdirSync(new URL('../../models', import.meta.url))
    .filter((name) => name !== 'library')
    .sort();
  expect(kinds).toContain('sudoku');
  expect(models.map(({ name }) => name).sort()).toEqual(kinds);
});

describe.each(models)('$name', ({ name, examples }) => {
  it('has at least three examples', () => {
    expect(examples.length).toBeGreaterThanOrEqual(3);
  });

  it('has no warning without a puzzle', async () => {
    expect((await check(await loadModel(name))).warnings).toEqual([]);
  });

  if (quickKinds.includes(name)) describe(examples[0].name, () => testExample(name, examples[0]));
});
