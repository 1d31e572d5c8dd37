import { expect, it } from 'vitest';
import { loadModel, loadPuzzle } from '../../src/index.js';
import { Random } from '../support/random.js';
import { fill, range } from './brute-force.js';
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

it('points at a malformed cage', async () => {
  const loading = loadPuzzle('variant', 'letting size be 4\nletting cages be [[3, 11, 12], [7, 21, 25]]');
  await expect(loading).rejects.toThrow(/item 2 of 'cages' does not suit the model. A cage is a sum/);
});

it.each([
  [[1, 12], [16, 15, 14, 13, 11, 10, 9, 8, 7, 6, 3], 'one'],
  [[11, 2], [16, 15, 14, 13, 12, 10, 9, 8, 7, 5, 3], 'one'],
  [[2, 12], [16, 15, 1], 'none'],
])('reads the pill %j of a large grid by its figures', async (pill, shaft, solutions) => {
  const model = 'given fixed : matrix indexed by [int(1..16)] of int(1..16)\nletting n be 16\nletting N be domain int(1..n)';
  const row = [...new Set([...pill, ...shaft, ...range(16).map((k) => k + 1)])];
  const cells = range(pill.length + shaft.length).map((k) => 101 + k);
  const puzzle = await loadPuzzle(
    await loadModel(`${model}
      find grid : matrix indexed by [N, N] of N
      such that forAll r, c : N . grid[r, c] = fixed[(c - 1 + (r - 1) * 4 + (r - 1) / 4) % n + 1]
      $#VAR grid
      include "variant/pill-arrows"`),
    { fixed: row, pillArrows: [[cells.slice(0, 2), cells.slice(1)]] },
  );
  expect(await puzzle.solve()).toMatchObject({ solutions });
});

it("refuses an include's `if` that names no given", async () => {
  const model = await loadModel('include "variant/grid"\ninclude "variant/thermos" if thermoes');
  await expect(loadPuzzle(model, { thermoes: [] })).rejects.toThrow(/'thermoes' is none; did you mean 'thermos'/);
});
