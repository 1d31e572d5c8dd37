// Every product, on a puzzle whose rules are native constraints.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { groupCnf } from '../../src/check/dimacs.js';
import { check, loadPuzzle, render, verify } from '../../src/index.js';
import { tellStory } from '../../src/render/story.js';
import { loadSolver } from '../../src/sat/solver.js';
import { toCnf } from '../search/naive.js';
import { exampleTrace, traceOf } from '../support/traces.js';

const model = `language ESSENCE' 1.0
given clues : matrix indexed by [int(1..n), int(1..n)] of int(0..)
letting N be domain int(1..n)
$#VAR grid
$#VALUE grid false "land" true "sea"
find grid : matrix indexed by [N, N] of bool
$#CON size "the island at r{I(1)}c{I(2)} has size {P(clues, I(1), I(2))}"
$#CON numbered "an island at r{I(1)}c{I(2)} has one number"
find size, numbered : matrix indexed by [N, N] of bool
$#CON sea "the sea is connected"
find sea : bool
letting numbers be [[toInt(clues[r, c] > 0) | c : N] | r : N]
such that
forAll r, c : N . clues[r, c] > 0 -> !grid[r, c] /\\ (size[r, c] -> !grid[r, c] /\\ regionSize(grid, r, c) = clues[r, c]),
forAll r, c : N . numbered[r, c] -> (!grid[r, c] -> regionSum(grid, numbers, r, c) = 1),
sea -> connected(grid)`;
const clues = [
  [2, 0, 1],
  [0, 0, 0],
  [0, 0, 0],
];
const [o, X] = [false, true];
const solution = [
  [o, X, o],
  [o, X, X],
  [X, X, X],
];
const textsOf = ({ steps }) => steps.flatMap(({ reasoning }) => reasoning.map(({ text }) => text));

describe.each(['cadical', 'minisat'])('with %s', (solver) => {
  let puzzle;
  beforeAll(async () => void (puzzle = await loadPuzzle(model, { clues })));
  afterAll(() => puzzle.dispose());

  test('it is explained in the nouns of the model, and verifies', async () => {
    const trace = await puzzle.explain({ solver });
    expect(trace).toMatchObject({ solutions: 'one', proved: true, final: { grid: solution } });
    expect(textsOf(trace)).toContain(
      'The island at r1c1 has size 2; the land cells at r1c1 and r2c1 are complete; so r2c2 and r3c1 are sea.',
    );
    expect((await verify(trace)).fault).toBeUndefined();
  });

  test('a wrong entry is found, and why answers', async () => {
    const state = {
      grid: [
        [null, null, null],
        [X, null, null],
        [null, null, null],
      ],
    };
    const hint = await puzzle.hint({ solver, state });
    expect(hint.mistakes).toEqual([{ var: 'grid', index: [2, 1], value: true, holds: true }]);
    const why = await puzzle.why('grid[2,2]=true', { solver });
    expect(why.status).toBe('forced');
    expect(why.step.rules.map(({ name }) => name).sort()).toEqual(['size']);
    expect((await verify(why.trace)).fault).toBeUndefined();
  });

  test('a puzzle with no solution has a conflict, which verifies', async () => {
    const broken = await loadPuzzle(model, {
      clues: [
        [0, 1, 0],
        [1, 0, 0],
        [0, 0, 0],
      ],
    });
    const trace = await broken.explain({ solver });
    broken.dispose();
    expect(trace.conflict.map(({ name }) => name)).toContain('sea');
    expect(await render(trace, { format: 'text' })).toContain('walled in');
    expect((await verify(trace)).fault).toBeUndefined();
  });

  test('check has no warning', async () => {
    expect(await check(puzzle, { solver })).toMatchObject({ warnings: [], solutions: 'one' });
  });
});

test('a piece with one way out is told so', async () => {
  const trace = await traceOf(`language ESSENCE' 1.0
$#VAR grid
$#VALUE grid false "land" true "sea"
find grid : matrix indexed by [int(1..3), int(1..3)] of bool
$#CON sea "the sea is connected"
find sea : bool
such that grid[1, 1], grid[1, 2], !grid[2, 1], !grid[1, 3], grid[3, 3], sea -> connected(grid)`);
  expect(textsOf(trace).at(-1)).toBe(
    'The sea is connected; the sea cells at r1c1 and r1c2 can reach the rest only through r2c2; so r2c2 is sea.',
  );
});

test('the clauses of --dimacs have that solution, and no other', async () => {
  const puzzle = await loadPuzzle(model, { clues });
  const lines = groupCnf(puzzle.compiled)
    .split('\n')
    .map((line) => line.split(' '));
  puzzle.dispose();
  const literal = (word) => 2 * Math.abs(word) + Number(word < 0);
  const clauses = lines.filter(([group]) => group.startsWith('{')).map((words) => words.slice(1, -1).map(literal));
  const variables = Number(lines.find(([word]) => word === 'p')[2]) + 1;
  const solver = await (await loadSolver('cadical'))(toCnf(variables, clauses), () => true);
  const seas = lines
    .filter((words) => words[1] === 'var' && words[3].endsWith('=true'))
    .map((words) => literal(words[2]));
  expect(solver.solve([], Infinity)).toBe('sat');
  const found = seas.map((sea) => solver.holds(sea));
  expect(found).toEqual(solution.flat());
  solver.addClause(seas.map((sea, cell) => sea ^ Number(found[cell])));
  expect(solver.solve([], Infinity)).toBe('unsat');
  solver.dispose();
});

test('the page lights the loop that a line would close, and not the whole board', async () => {
  const { frames } = tellStory(await exampleTrace('slitherlink', 'hard'));
  const lit = frames.flatMap(({ lines = [], regions }) =>
    lines.flatMap(({ text }, place) => {
      const edges = /would close a loop of (\d+) edges/.exec(text)?.[1];
      return edges ? [[regions[place].length, Number(edges)]] : [];
    }),
  );
  expect(lit.length).toBeGreaterThan(0);
  for (const [cells, edges] of lit) expect(cells).toBe(edges);
});

test('a choice between two native constraints binds', async () => {
  const puzzle = await loadPuzzle(`language ESSENCE' 1.0
    find g : matrix indexed by [int(1..3), int(1..3)] of bool
    such that g[1, 1], regionSize(g, 1, 1) = 9 \\/ regionSize(g, 1, 1) = 1`);
  // The whole board; or the corner alone, with six cells free.
  expect((await puzzle.solve({ count: true })).count).toBe(1 + 2 ** 6);
  puzzle.dispose();
});
