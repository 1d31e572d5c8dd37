import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { program, workspace } from '../support/cli.js';

/** It has no clauses to speak of, but takes minutes to unroll. */
const slow = `$#VAR x
find x : bool
such that forAll a, b, c : int(1..3000) . (a * b + c) % 7 < 7 \\/ x`;
const roomy = ['--max-unrolling', '1000000000000000'];

/** One rule fails at once, but to call it a conflict, the background must be shown to have no part in that. */
const stubborn = `letting P be domain int(1..14)
$#VAR x
find x : matrix indexed by [P] of int(1..13)
$#CON rule "the first is two things at once"
find rule : bool
such that forAll a, b : P . a < b -> x[a] != x[b], rule -> x[1] = 1 /\\ x[2] = 1`;

test('a time-out ends a long compile', () => {
  const { status, stderr } = workspace({ 'slow.eprime': slow }).run([
    'solve',
    'slow.eprime',
    '--timeout',
    '0.5',
    ...roomy,
  ]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('there is no answer after 0.5 s')]);
});

test('Ctrl-C ends a long compile', async () => {
  const { folder } = workspace({ 'slow.eprime': slow });
  const child = spawn(process.execPath, [program, 'solve', 'slow.eprime', ...roomy], { cwd: folder });
  await setTimeout(2000);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([130, null]);
});

test('a time-out still says that there is no solution, and books the time as search', () => {
  const env = { ...process.env, DEMYSTIFY_TIMINGS: '1' };
  const { run } = workspace({ 'stubborn.eprime': stubborn });
  const { status, stderr, json } = run(['explain', 'stubborn.eprime', '--timeout', '0.5', '--format', 'json'], { env });
  expect([status, json().solutions, json().complete, json().conflict]).toEqual([1, 'none', false, undefined]);
  expect(stderr).toContain('Out of time; there is no solution');
  const { search, render } = JSON.parse(stderr.trim().split('\n').at(-1));
  expect(search).toBeGreaterThan(render);
});
