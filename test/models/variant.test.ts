import { expect, it } from 'vitest';
import { loadModel, loadPuzzle } from '../../src/index.js';
import { Random } from '../support/random.js';
import { fill } from './brute-force.js';
import { boxes, completions, makers } from './variant-rules.js';
import { expectBruteForce } from './variant.js';

const board = boxes(2, 2);
const givens = fill(4, 4, (r, c) => (r === 3 && c === 0 ? 2 : 0));
const grids = completions(board, givens);

// variant.long.test.ts tries every kind, on larger boards.
it.each(Object.keys(makers).filter((_, at) => at % 2 === 0))('equals brute force on a 4 by 4: %s', (kind) =>
  expectBruteForce(kind, new Random(kind.length), board, givens, grids),
);

it('reads no file for a kind of clue that the puzzle lacks', async () => {
  const { compiled } = await loadPuzzle('variant', { size: 4, thermos: [[11, 12]] });
  const files = [...compiled.model.files.keys()].filter((name) => name.includes('variant/'));
  expect(files.sort()).toEqual(['clues', 'grid', 'thermos'].map((name) => `library:variant/${name}.eprime`));
});

it('warns of a misspelt kind of clue', async () => {
  const { warnings } = await loadPuzzle('variant', 'letting size be 4\nletting thermo be [[11, 12]]\nletting arows be []');
  expect(warnings.map(({ message }) => message).join()).toMatch(/did you mean 'thermos'.*did you mean 'arrows'/);
});

it("refuses an include's `if` that names no given", async () => {
  const model = await loadModel('include "variant/grid"\ninclude "variant/thermos" if thermoes');
  await expect(loadPuzzle(model, { thermoes: [] })).rejects.toThrow(/'thermoes' is none; did you mean 'thermos'/);
});
