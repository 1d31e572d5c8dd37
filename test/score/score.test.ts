import { expect, it } from 'vitest';
import { run } from '../../src/base/task.js';
import { searchOptionsOf } from '../../src/explain/header.js';
import { loadPuzzle, readTrace, render } from '../../src/index.js';
import { Player, type Move } from '../../src/score/player.js';
import { scoreOf } from '../../src/score/score.js';
import { Random } from '../support/random.js';

const SUDOKU = '.....86....57.4.2...4.3...9...5.2..3....8.....7.3..9..2..4...57.........9.....86.';
const nine = [...Array(9).keys()];
const houses = nine.flatMap((h) => [
  { weight: 1, cells: nine.map((k) => 27 * Math.floor(h / 3) + 3 * (h % 3) + 9 * Math.floor(k / 3) + (k % 3)) },
  { weight: 2, cells: nine.map((k) => 9 * h + k) },
  { weight: 2, cells: nine.map((k) => 9 * k + h) },
]);

/** Each hidden and naked single of a grid, as its cell and weight. */
function singles(grid: number[]): string[] {
  const left = grid.map((digit, cell) => {
    const seen = houses.flatMap(({ cells }) => (cells.includes(cell) ? cells.map((other) => grid[other]) : []));
    return digit ? [] : nine.map((k) => k + 1).filter((other) => !seen.includes(other));
  });
  const hidden = houses.flatMap(({ weight, cells }) =>
    nine
      .map((k) => cells.filter((cell) => left[cell].includes(k + 1)))
      .flatMap((places) => (places.length === 1 ? [`${places[0]} ${weight}`] : [])),
  );
  return [...hidden, ...left.flatMap((digits, cell) => (digits.length === 1 ? [`${cell} 8`] : []))].sort();
}

it('opens to the player just the singles of a sudoku, at every turn', async () => {
  const { compiled } = await loadPuzzle('sudoku', SUDOKU);
  const { puzzle } = compiled;
  const values = puzzle.cells.flatMap(({ literals }) => literals);
  const random = new Random(1);
  let turns = 0;
  for (let game = 0; game < 4; game++) {
    const grid = [...SUDOKU].map((digit) => Number(digit) || 0);
    const player = new Player(puzzle, searchOptionsOf(compiled, {}).obscurity!, []);
    const placeOf = ({ facts }: Move) => values.indexOf(facts[0]);
    for (let moves = player.look(); moves.length > 0; turns++) {
      expect(moves.map((move) => `${Math.floor(placeOf(move) / 9)} ${move.weight}`).sort()).toEqual(singles(grid));
      expect(player.open).toBe(grid.filter((digit) => digit === 0).length);
      const move = random.pick(moves);
      grid[Math.floor(placeOf(move) / 9)] = (placeOf(move) % 9) + 1;
      player.learn(move.facts);
      moves = [...moves, ...player.look()].filter(({ facts }) => player.lacks(facts));
    }
    expect(singles(grid)).toEqual([]);
  }
  expect(turns).toBeGreaterThan(100);
});

const modelOf = (rules: string, weight = 1) => `
$#VAR x
find x : matrix indexed by [int(1..4)] of bool
$#CON rule "rule {I(1)}"
$#WEIGHT rule ${weight}
find rule : matrix indexed by [int(1..4)] of bool
such that ${rules}`;

it.each([
  ['four moves at once', 'forAll k : int(1..4) . rule[k] -> x[k]', 1, 4 / 4 + 3 / 3 + 2 / 2 + 1],
  ['one move at a time', 'x[1], forAll k : int(2..4) . rule[k] -> x[k] = x[k - 1]', 1, 3 + 2 + 1],
  ['rules that are hard to spot', 'x[1], forAll k : int(2..4) . rule[k] -> x[k] = x[k - 1]', 3, 3 * (3 + 2 + 1)],
  ['a step of two rules', 'x[3], x[4], rule[1] -> x[1] = x[2], rule[2] -> x[1] \\/ x[2]', 3, 2 * 2 * 6],
  ['nothing to find', 'and(x)', 1, 0],
])('scores %s', async (_, rules, weight, score) => {
  expect((await (await loadPuzzle(modelOf(rules, weight))).explain()).score).toBe(score);
});

it('needs no steps where single rules solve the puzzle', async () => {
  const puzzle = await loadPuzzle('sudoku', SUDOKU);
  const weights = searchOptionsOf(puzzle.compiled, {}).obscurity!;
  expect(await run(scoreOf(puzzle.compiled.puzzle, weights, { steps: [] }))).toBe((await puzzle.explain()).score);
});

it('scores the whole solve, and only that', async () => {
  const puzzle = await loadPuzzle('sudoku', SUDOKU);
  const trace = await puzzle.explain();
  expect((await puzzle.explain({ shortest: true })).score).toBe(trace.score);
  expect(await puzzle.explain({ maxSteps: 3 })).not.toHaveProperty('score');
  expect((await puzzle.explain({ state: trace.final })).score).toBe(0);
  expect(await readTrace(JSON.stringify(trace))).toEqual(trace);
  expect(await render(trace)).toContain(`score ${trace.score}`);
  expect(await render(await readTrace(JSON.stringify({ ...trace, score: undefined })))).not.toMatch(/score \d/);
});
