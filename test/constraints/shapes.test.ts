// Tables of shapes: their rows, their encoding when they are wide, and their working.
import { expect, test } from 'vitest';
import { loadPuzzle, verify } from '../../src/index.js';
import { Oracle } from '../../src/sat/oracle.js';
import { compile } from '../support/compile.js';
import { Random } from '../support/random.js';
import { traceOf } from '../support/traces.js';

const range = (length: number) => [...Array(length).keys()];
const board = (rule: string, given = 'true') => `language ESSENCE' 1.0
letting N be domain int(1..4)
letting cells be [(r, c) | r, c : N]
$#VAR g
$#VALUE g false "empty" true "filled"
find g : matrix indexed by [N, N] of bool
$#CON shape "the board holds one shape"
find shape : bool
such that ${given}, shape -> ${rule}`;
const holds = (shape: string) => `table(flatten(g), placements(${shape}, cells))`;

test.each([
  ['[[1, 1], [1, 1]]', 9],
  ['[[1, 1, 1, 1]]', 8],
  ['[[0, 0, 0], [0, 1, 1], [1, 1, 0]]', 24],
  ['[[1, 1, 1], [1, 0, 0]]', 48],
  ['[[1, 0, 0, 0, 1]]', 0],
])('%s lies in %i ways', async (shape, ways) => {
  const puzzle = await loadPuzzle(board(holds(shape), `length(placements(${shape}, cells)) = ${ways}`));
  expect((await puzzle.solve({ count: true })).count).toBe(ways);
  puzzle.dispose();
});

test.each([
  [holds('[[0]]'), 'the shape has no cell'],
  ['table([g[1, 1], g[1, 2]], placements([[1]], [(1, 1), (1, 1)]))', 'no cell may be listed twice'],
  ['table(g[1, ..], placements([[1]], [1, 2, 3, 4]))', 'a list of cells (r, c)'],
])('%s is refused', (rule, message) => expect(() => compile(board(rule))).toThrow(message));

test('propagation in a wide table leaves just the values that some row has, and none with its rule off', () => {
  for (let seed = 1; seed <= 40; seed++) {
    const random = new Random(seed);
    const rows = range(12).map(() => [...range(16).map(() => Number(random.below(4) === 0)), random.below(3)]);
    const model = board(`table(list(g, kind), ${JSON.stringify(rows)})`).replace(
      '$#CON',
      '$#VAR kind\nfind kind : int(0..2)\n$#CON',
    );
    const { puzzle } = compile(model);
    const values = puzzle.cells.map(({ literals }) => literals);
    const known = random
      .shuffle(range(17))
      .slice(0, 3)
      .map((cell) => [cell, random.pick(rows)[cell]]);
    const facts = known.map(([cell, value]) => values[cell][value]);
    const left = rows.filter((row) => known.every(([cell, value]) => row[cell] === value));
    const oracle = new Oracle(puzzle, undefined, [], 'cadical');
    expect(oracle.attempt([puzzle.rules[0].literal ^ 1, ...facts], 0), `seed ${seed}`).toBe('sat');
    expect(oracle.propagate([puzzle.rules[0].literal, ...facts]), `seed ${seed}`).toBe(left.length > 0);
    if (left.length === 0) continue;
    const gone = values.map((literals) => literals.map((literal) => oracle.propagator.isTrue(literal ^ 1)));
    expect(gone).toEqual(values.map((literals, cell) => literals.map((_, v) => left.every((row) => row[cell] !== v))));
  }
});

test.each([
  ['[[1, 1], [1, 1]]', 'g[1, 2]', 'the ways left are r1c1–r2c2 and r1c2–r2c3'],
  ['[[1, 1], [1, 0]]', 'g[1, 1], g[1, 2]', 'the ways left take in r1c1 and r1c2, with r2c1 or r2c2'],
  ['[[1, 1], [1, 0]]', 'g[2, 2]', 'no way that is left takes in'],
])('the working of %s with %s shows the ways left, and verify refuses others', async (shape, given, words) => {
  const trace = await traceOf(board(holds(shape), given));
  const line = trace.steps[1].reasoning[0];
  expect([line.form, line.text]).toEqual(['placings', expect.stringContaining(words)]);
  expect((await verify(trace)).fault).toBeUndefined();
  const [reason] = line.working.reasons;
  if (reason.ways) reason.ways.pop();
  else reason.always.push(reason.never[0]);
  expect((await verify(trace)).fault?.step).toBeDefined();
});

test('a template names the values of a variable from the puzzle', async () => {
  const puzzle = await loadPuzzle('shikaku', { clues: [[2, -1, -2]] });
  expect((await puzzle.explain()).variables[0].valueNames).toEqual(['the 2 at r1c1', 'the ? at r1c3']);
  puzzle.dispose();
});
