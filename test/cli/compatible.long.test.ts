// The flags that demystify-rs gained by version 0.4, and --open.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { verify } from '../../src/index.js';
import { workspace } from '../support/cli.js';

const files = {
  'm.eprime': `language ESSENCE' 1.0
given n : int
$#VAR clue
find clue : matrix indexed by [int(0..n-1)] of int(-1..n)
$#VAR x
find x : matrix indexed by [int(0..n-1)] of int(1..n)
$#CON differ "the cells differ"
find differ : bool
branching on [x]
such that forAll i : int(0..n-1) . clue[i] > 0 -> x[i] = clue[i], differ -> allDiff(x), $ no line break follows`,
  'p.param': 'letting n be 3',
  'whole.json': '{"seconds": 0.5, "puzzle": {"clue": {"0": 2, "1": 3, "2": -1}}}',
  'loose.json': '{"clue": [2, 0, 0]}',
  'wrong.json': '{"clue": {"0": 2, "1": 2}}',
};
const line = ['--model', 'm.eprime', '--param', 'p.param'];
const pinned = (file: string, ...more: string[]) => [...line, '--pin-assignment', file, ...more];

describe('--pin-assignment', () => {
  test('makes givens, in a trace that verifies alone', async () => {
    const trace = workspace(files).run(pinned('whole.json', '--json')).json();
    expect(trace).toMatchObject({ solutions: 'one', final: { clue: [2, 3, -1], x: [2, 3, 1] } });
    expect((await verify(trace)).fault).toBeUndefined();
  });

  test.each([
    ['{"clu": {}}', /no find 'clu'; did you mean 'clue'/],
    ['{"clue": {"3": 1}}', /clue has no index "3"/],
    ['{"clue": {"1": 4}}', /4 is none of the values of clue\[1\]/],
    ['{"clue": [1]}', /has 1 items, but the model has 3/],
    ['{"differ": 1}', /cannot be pinned/],
    ['{"clue": \n{"0" 1}}', /:2:6: error: an assignment must be JSON/],
  ])('refuses %s', (text, message) => {
    const { status, stderr } = workspace({ ...files, 'bad.json': text }).run(pinned('bad.json'));
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(stderr).toMatch(/^bad\.json/);
  });
});

test.each([
  ['whole.json', 0, 'unsolved=0'],
  ['loose.json', 0, 'unsolved=8'],
  ['wrong.json', 1, 'inconsistent'],
])('--report-solvability ends the output for %s', (file, exit, report) => {
  const { status, stdout } = workspace(files).run(pinned(file, '--report-solvability'));
  expect([status, stdout.split('\n').at(-2)]).toEqual([exit, `SOLVABILITY ${report}`]);
});

test('--no-expand keeps each step to one cell, and the ignored flags say so', async () => {
  const { stderr, json } = workspace().run(
    '--model futoshiki --param medium --json --no-expand --greedy --strategy-db names'.split(' '),
  );
  const trace = json();
  const cells = trace.steps
    .filter(({ rules }) => rules.length)
    .map((step) => new Set(step.deductions.map(({ index }) => `${index}`)).size);
  expect(new Set(cells)).toEqual(new Set([1]));
  expect(trace.complete).toBe(true);
  expect((await verify(trace)).fault).toBeUndefined();
  expect(stderr).toMatch(/--greedy is ignored[^]*--strategy-db is ignored/);
});

test('--load-parsed reads what --save-parsed wrote, and compiles the model in place of clauses', () => {
  const { run } = workspace({ ...files, 'theirs.json': '{"eprime": {}, "cnf_clauses": []}' });
  const { stdout } = run([...line, '--set', 'n=2', '--save-parsed', 'ours.json']);
  const loaded = run(['--model', 'gone.eprime', '--param', 'gone.param', '--load-parsed', 'ours.json']);
  expect(loaded).toMatchObject({ status: 0, stdout });
  const theirs = run([...line, '--set', 'n=2', '--load-parsed', 'theirs.json']);
  expect(theirs).toMatchObject({ stdout, stderr: expect.stringMatching(/m\.eprime is compiled instead/) });
  expect(run([...line, '--load-parsed', 'whole.json']).stderr).toMatch(/not a file from --save-parsed/);
});

test.runIf(process.platform === 'linux').each([0, 1])('--open, where the launcher exits with %i', (exit) => {
  const { run, at, folder, read } = workspace(files);
  for (const name of ['xdg-open', 'browser']) {
    fs.writeFileSync(at(name), `#!/bin/sh\necho "$1" > opened\nexit ${exit}\n`, { mode: 0o755 });
  }
  const env = { PATH: `${folder}:/usr/bin:/bin`, BROWSER: 'browser', XDG_CURRENT_DESKTOP: 'X-Generic' };
  const { status, stderr } = run(['explain', 'm.eprime', 'p.param', '--open'], { env });
  expect(read('opened')).toMatch(/p\.html/);
  expect([status, stderr.includes('No browser could be started')]).toEqual([0, exit !== 0]);
});
