import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { isInstalled } from '../rate/support.js';
import { program, root, workspace } from '../support/cli.js';

const small = ['generate', 'sudoku', '--set', 'size=4'];
const linesOf = (text: string) => text.split('\n').filter(Boolean);

test('the same seed gives the same puzzles with any jobs, shards or count, and rate reads them', () => {
  const { run } = workspace();
  const set = (...flags: string[]) => linesOf(run([...small, '--format', 'json', '--grade', 'easy', ...flags]).stdout);
  const all = set('--count', '7', '--jobs', '1');
  expect(new Set(all).size).toBe(7);
  expect(set('--count', '5', '--jobs', '2', '--seed', '1')).toEqual(all.slice(0, 5));
  expect(set('--count', '7', '--jobs', '1', '--shard', '2/3')).toEqual([all[1], all[4]]);
  const ratings = linesOf(run(['rate', 'sudoku', '-', '--jobs', '1'], { input: all.join('\n') }).stdout);
  expect(ratings.map((line) => JSON.parse(line))).toMatchObject(all.map(() => ({ solutions: 'one', grade: 'Easy' })));
});

test('a seed that is drawn is told, and gives the puzzle again', () => {
  const { run } = workspace();
  const { stdout, stderr } = run([...small, '--seed', 'random']);
  const seed = /The seed is (\d+)/.exec(stderr)![1];
  expect(stdout).toContain(`$ Puzzle 1 of seed ${seed}`);
  expect(run([...small, '--seed', seed]).stdout).toBe(stdout);
});

test('parameters go to one file that rate reads, or to a file each', () => {
  const { run, read, at } = workspace();
  run([...small, '--count', '3', '--jobs', '1', '-o', 'all.param']);
  run([...small, '--count', '3', '--jobs', '1', '-o', 'each/']);
  expect(read('all.param')).toBe([1, 2, 3].map((number) => read(`each/sudoku-${number}.param`)).join('====\n'));
  expect(fs.readdirSync(at('each'))).toHaveLength(3);
  expect(run(['rate', 'sudoku', 'all.param', '--jobs', '1']).stderr).toContain('3 with one solution');
});

test('Ctrl-C keeps whole puzzles, and the same command goes on from them', async () => {
  const { run, read, at, list, folder } = workspace();
  const args = [...small, '--count', '400', '--jobs', '1', '-o', 'out.sdm'];
  const child = spawn(process.execPath, [program, ...args], { cwd: folder });
  while (!fs.existsSync(at('out.sdm')) && child.exitCode === null) await setTimeout(5);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([130, null]);
  const kept = read('out.sdm');
  expect(kept).toMatch(/^([1-4.]{16}\n)+$/);
  // As a kill in the middle of a write would leave it.
  fs.appendFileSync(at('out.sdm'), '1.3');
  expect(run(args).stderr).toContain(`(${linesOf(kept).length} were already done)`);
  expect(read('out.sdm')).toBe(run([...args.slice(0, -2), '--format', 'line']).stdout);
  expect(list()).toEqual(['out.sdm']);
});

test('an order that cannot be met says so, leaves the file alone, and can give the nearest', () => {
  const { run, read } = workspace({ 'old.sdm': 'mine' });
  const order = [...small, '--grade', 'extreme', '--jobs', '1'];
  const missed = run([...order, '-o', 'old.sdm']);
  expect([missed.status, read('old.sdm')]).toEqual([1, 'mine']);
  expect(missed.stderr).toMatch(/Puzzle 1: .*nearest/);
  expect(run([...order, '--nearest', '--format', 'line'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^[1-4.]{16}\n$/),
  });
});

test.each([
  [['sudoku', '--grade', 'hrad'], /did you mean 'Hard'/],
  [['sudoku', '--score', '9..3'], /LEAST\.\.MOST/],
  [['bare.eprime'], /bare\.eprime:1:1: error: .*\$#CLUE/],
  [['variant', '--format', 'id'], /its formats are param, json, link, booklet/],
  [['sudoku', '--format', 'json', '--open'], /for --format booklet/],
  [['bare.eprime', '-o', 'bare.eprime'], /also an input/],
])('generate %j is refused', (args, message) => {
  const { status, stdout, stderr } = workspace({ 'bare.eprime': '$#VAR x\nfind x : bool' }).run(['generate', ...args]);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
});

test('a booklet has its three parts in order, and its title is only text', () => {
  const { run, read } = workspace();
  const { stdout } = run([...small, '--count', '3', '--jobs', '1', '--title', '<b>Mine</b>']);
  expect(stdout).toBe('Open sudoku-booklet.html\n');
  const page = read('sudoku-booklet.html');
  expect([...page.matchAll(/<svg[^>]*aria-label="([^"]+)"/g)].map(([, label]) => label)).toEqual(
    ['Puzzle', 'Hint', 'Solution'].flatMap((part) => [1, 2, 3].map((number) => `${part} ${number}`)),
  );
  expect(page.match(/class="where">Look at /g)).toHaveLength(3);
  expect(page).toContain('<h1>&lt;b&gt;Mine&lt;/b&gt;</h1>');
});

test.skipIf(!isInstalled('parallel'))('the GNU Parallel recipe of the manual gives what one run does', () => {
  const { run, read, at, folder } = workspace();
  const recipe = /### Large batches[^]*?```sh\n([^]*?)```/.exec(
    fs.readFileSync(path.join(root, 'docs/commands.md'), 'utf8'),
  )![1];
  fs.writeFileSync(at('demystify'), `#!/bin/sh\nexec "${process.execPath}" "${program}" "$@"\n`, { mode: 0o755 });
  const env = { ...process.env, PATH: `${folder}:${process.env.PATH}`, PARALLEL_HOME: folder };
  expect(spawnSync('sh', ['-ec', recipe], { cwd: folder, env }).status).toBe(0);
  expect(linesOf(read('all.sdm'))).toHaveLength(20);
  expect(read('all.sdm')).toBe(run(['generate', 'sudoku', '--count', '20', '--seed', '7', '--format', 'line']).stdout);
});
