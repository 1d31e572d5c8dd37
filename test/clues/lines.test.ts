// Faults in a model's `$#NEW` and `$#CLUE` lines.
import { expect, test } from 'vitest';
import { loadModel } from '../../src/index.js';
import { checked, generated } from '../generate/support.js';

/** A Latin square, whose lines start at the eleventh. */
const latin = (lines: string) =>
  loadModel(`language ESSENCE' 1.0
given fixed : matrix indexed by [int(1..n), int(1..n)] of int(0..n)
letting N be domain int(1..n)
$#VAR grid
find grid : matrix indexed by [N, N] of N
$#CON differ "row and column {I(1)} have no repeats"
find differ : matrix indexed by [N] of bool
such that forAll i : N . differ[i] -> allDiff(grid[i, ..]) /\\ allDiff(grid[.., i]),
  forAll r, c : N . fixed[r, c] > 0 -> grid[r, c] = fixed[r, c]

${lines}`);

const SIZE = '$#NEW n = 3';
const CLUE = '$#CLUE fixed[r, c] = grid[r, c] else 0';

test('two lines are enough for a new kind', async () => {
  const { parameters } = await checked(await latin(`${SIZE}\n${CLUE}`));
  expect(parameters.fixed.flat()).toContain(0);
});

test("'where' keeps clues to some cells", async () => {
  const [{ parameters }] = await generated(await latin(`${SIZE}\n${CLUE} where r > 1`));
  expect(parameters.fixed[0]).toEqual([0, 0, 0]);
});

test.each([
  ['$#CLUE fixd[r, c] = grid[r, c] else 0', 8, "did you mean 'fixed'"],
  ['$#CLUE fixed[r, c] = gird[r, c] else 0', 22, "did you mean 'grid'"],
  ['$#CLUE fixed[r, c] = grid[r, c]', 32, "expected 'else'"],
  ['$#CLUE fixed[r, c = grid[r, c] else 0', 19, "expected ']'"],
  ['$#CLUE fixed[r, c, k] = 1 else 0', 20, 'one too many'],
  ['$#CLUE fixed[r, c] = grid[r, ..] else 0', 22, 'an integer'],
  ['$#CLUE fixed[r, c] = grid[r, c] else grid[1, 1]', 38, 'a blank'],
  ['$#CLUE fixed[r, c] = differ[r] else 0', 22, 'only a $#VAR'],
  ['$#CLUE fixed[r, c] = grid[r, c + 1] else 0', 22, 'undefined'],
  ['$#CLUE fixed[r, c] = grid[r, c] % 3 + 1 else 0', 8, 'rule that solution out'],
  ['$#CLUE fixed[r, c] = grid[r, c] + 5 else 0', 22, 'fixed'],
  ['$#CLUE fixed = grid else 0', 21, 'needs indices'],
  ['$#NEW n = 4', 7, 'already a $#NEW'],
  ['$#NEW fixed 3', 13, "expected '=', 'in' or 'pieces'"],
  ['$#NEW fixed pieces 2', 20, 'cannot be cut into pieces of 2'],
  ['$#NEW fixed pieces [2] distinct N', 33, "'distinct' needs a $#VAR"],
  ['$#NEW fixed[r, c] in [k | k : N, k > 3]', 22, 'nothing to choose from'],
  ['$#NEW fixed = fixed', 7, 'depends on itself'],
  ['$#NEW maximising grid', 18, 'an integer'],
])('%s is refused at column %i', async (line, column, message) => {
  await expect(generated(await latin(`${SIZE}\n${line}`))).rejects.toMatchObject({
    diagnostics: [{ line: 12, column, message: expect.stringContaining(message) }],
  });
});

test('a size that nothing gives is asked for', async () => {
  await expect(generated(await latin(CLUE))).rejects.toThrow("add a line such as '$#NEW n = …'");
});
