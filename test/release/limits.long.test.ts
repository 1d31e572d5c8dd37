// Each stated limit, in a small heap. What a heap cannot hold must be refused too, where V8 would end the process.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';
import { small } from '../support/puzzles.js';

const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=128' };

const two = 'find x, y : int(1..9) such that';
const list = 'given m : matrix indexed by [int(1..n)] of int(0..9) find x : int(0..9) such that x = m[1]';
const ones = (count: number) => `[${'1,'.repeat(count)}1]`;
const pairs = `find x : matrix indexed by [int(1..300)] of int(1..300)
  such that forAll i, j : int(1..300) . i < j -> x[i] != x[j]`;

test.each([
  ['a long file', '--max-file-size', list, `letting m be ${ones(5_000_000)}`],
  ['deep brackets', '--max-nesting', `${two} x = ${'('.repeat(1_000_000)}`],
  ['deep JSON', '--max-nesting', list, `{"m": ${'['.repeat(1_000_000)}`],
  ['a wide domain', '--max-domain-size', 'find x : int(1..1000000000)'],
  ['a runaway loop', '--max-unrolling', `${two} forAll i, j : int(1..6000) . x + i != y * j`],
  ['a vast matrix', '--max-unrolling', 'find x : matrix indexed by [int(1..9999), int(1..9999)] of bool'],
  ['many clauses', '--max-clauses', pairs],
  [
    'a loop of unknown length',
    'not enough memory',
    `${two} exists i : int(1..4000) . exists j : int(1..i) . x + i = y + j`,
  ],
  ['a long list', 'not enough memory', list, `letting m be ${ones(4_000_000)}`],
  ['a long JSON list', 'not enough memory', list, `{"m": ${ones(4_000_000)}}`],
])('%s is refused with %s', (_, cause, model, puzzle = undefined) => {
  const { run } = workspace({ model, puzzle: puzzle ?? '' });
  const { status, stderr } = run(['solve', 'model', ...(puzzle ? ['puzzle'] : [])], { env });
  expect(stderr).toMatch(new RegExp(`^(model|puzzle):\\d+:\\d+: error: .*${cause}`));
  expect(status).toBe(2);
});

test('a trace of empty objects is refused before it is parsed', () => {
  const { run } = workspace({ trace: `[${'{},'.repeat(5_000_000)}{}]` });
  expect(run(['verify', 'trace'], { env })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not a trace'),
  });
});

test('rate takes any number of jobs', () => {
  const { json } = workspace({ puzzles: small }).run(['rate', 'sudoku', 'puzzles', '--jobs', '99999999999']);
  expect(json()).toMatchObject({ solutions: 'one' });
});

test('the example of an error in docs/commands.md is the real one', () => {
  const manual = fs.readFileSync(new URL('../../docs/commands.md', import.meta.url), 'utf8');
  const model = "language ESSENCE' 1.0\nfind grid : matrix indexed by [int(1..2)] of int(1..2)\nsuch that gird[1] = 2";
  expect(manual).toContain(
    `\`\`\`\n${workspace({ 'model.eprime': model }).run(['solve', 'model.eprime']).stderr}\`\`\``,
  );
});
