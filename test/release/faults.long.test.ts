// Faults of the machine, made for real. Those of bad input and of standard output are in test/cli/faults.test.ts.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { program, root, workspace } from '../support/cli.js';
import { small } from '../support/puzzles.js';
import { savedTraces } from './saved.js';

const onLinux = test.runIf(process.platform === 'linux');
const oneLine = (cause: string) => ({
  status: 2,
  stderr: expect.stringMatching(`^[^\\n]*error: [^\\n]*${cause}.*\\n$`),
});

const trace = savedTraces()[0].text;
const NOBODY = 65534;

const readers = [['solve', 'sudoku'], ['check'], ['verify'], ['render'], ['explain', small, '--state']];

describe.each([
  ['folder', 'is a folder'],
  ['junk', 'binary data'],
  ['empty', '(empty|not JSON)'],
])('%s as a file', (name, cause) => {
  test.each(readers)('%s', (...command) => {
    const { run, at, list } = workspace({ junk: Uint8Array.from({ length: 999 }, (_, i) => i * 37), empty: '' });
    fs.mkdirSync(at('folder'));
    expect(run([...command, name])).toMatchObject(oneLine(cause));
    expect(list()).toEqual(['empty', 'folder', 'junk']);
  });
});

const writers = [
  ['explain', small],
  ['render', 'trace.json'],
  ['rate', 'sudoku', 'puzzles.txt', '--jobs', '1'],
];
const inputs = { 'trace.json': trace, 'puzzles.txt': `${small}\n` };

onLinux.each(writers)('a full disk: %s', (...command) => {
  const { status, stderr } = workspace(inputs).run([...command, '-o', '/dev/full']);
  expect({ status, stderr }).toEqual(oneLine('the disk is full'));
});

test.each(writers)('a closed pipe: %s', async (...command) => {
  const child = spawn(process.execPath, [program, ...command, '-o', '-'], { cwd: workspace(inputs).folder });
  child.stdout.destroy();
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(stderr).not.toMatch(/error/i);
});

onLinux('a read-only folder', () => {
  const { folder, at, list } = workspace({ ...inputs, 'package.json': '{ "type": "module" }' });
  // Permissions do not bind the superuser, and another user may not be able to reach the checkout.
  const user = process.getuid!() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  fs.cpSync(path.join(root, 'dist'), at('dist'), { recursive: true });
  const before = list();
  fs.chmodSync(folder, 0o555);
  try {
    for (const command of [writers[0], ...writers.map((writer) => [...writer, '-o', 'out'])]) {
      const options = { cwd: folder, encoding: 'utf8', ...user } as const;
      const result = spawnSync(process.execPath, ['dist/cli.js', ...command], options);
      expect(result, command.join(' ')).toMatchObject(oneLine('permission is denied'));
    }
  } finally {
    fs.chmodSync(folder, 0o700);
  }
  expect(list()).toEqual(before);
});

onLinux('Ctrl-C in the middle of a write leaves the whole file, and no draft', () => {
  const interrupt = `
    const fs = require('node:fs');
    const { writeFileSync } = fs;
    fs.writeFileSync = (file, text, options) => {
      writeFileSync(file, text.slice(0, 100), options);
      process.kill(process.pid, 'SIGINT');
      console.error('interrupted');
      writeFileSync(file, text.slice(100), { flag: 'a' });
    };`;
  const { run, read, list } = workspace({ 'interrupt.cjs': interrupt, 'trace.json': trace, 'page.html': 'old' });
  const env = { ...process.env, NODE_OPTIONS: '--require ./interrupt.cjs' };
  const { status, stderr } = run(['render', 'trace.json', '-o', 'page.html'], { env });
  expect([0, 130]).toContain(status);
  expect(stderr).toBe('interrupted\n');
  expect(read('page.html')).toMatch(/<\/html>\s*$/);
  expect(list()).toEqual(['interrupt.cjs', 'page.html', 'trace.json']);
});

describe('memory', () => {
  const pigeons = `given n : int
    find x : matrix indexed by [int(1..n + 1)] of int(1..n)
    such that forAll i, j : int(1..n + 1) . i < j -> x[i] != x[j]`;
  const node = (cwd: string, ...args: string[]) =>
    spawnSync(process.execPath, args, { cwd, encoding: 'utf8', timeout: 100_000 });
  const pages = (count: number) => `--wasm-max-mem-pages=${count}`;

  test.each([
    [100, 'not enough memory to start CaDiCaL'],
    [300, 'the SAT solver ran out of memory'],
  ])('CaDiCaL in %i pages', (count, cause) => {
    const { folder, list } = workspace({ 'm.eprime': pigeons });
    const result = node(folder, pages(count), program, 'solve', 'm.eprime', '--set', 'n=80', '-o', 'out');
    expect(result).toMatchObject(oneLine(cause));
    expect(list()).toEqual(['m.eprime']);
  });

  test('the library works again after CaDiCaL has run out, and after its remains are collected', () => {
    const script = `
      import { loadPuzzle } from 'demystify';
      const solve = async (n) => (await loadPuzzle(${JSON.stringify(pigeons)}, { n })).solve();
      console.log(await solve(80).catch((error) => error.code));
      gc();
      await new Promise((resolve) => setTimeout(resolve, 10));
      console.log((await solve(7)).solutions);`;
    const result = node(root, pages(300), '--expose-gc', '--input-type=module', '--eval', script);
    expect(result).toMatchObject({ status: 0, stdout: 'limit\nnone\n', stderr: '' });
  });
});

test('bytecode that V8 refuses, as it does under other flags, changes nothing', () => {
  const { folder, at, run } = workspace({ 'package.json': '{ "type": "module" }' });
  fs.cpSync(path.join(root, 'dist'), at('dist'), { recursive: true });
  const args = ['explain', small, '--format', 'json'];
  const expected = { status: 0, stdout: run(args).stdout, stderr: '' };
  const again = (...flags: string[]) =>
    spawnSync(process.execPath, [...flags, 'dist/cli.js', ...args], { cwd: folder, encoding: 'utf8' });
  expect(again('--no-lazy', '--max-old-space-size=200')).toMatchObject(expected);
  const cache = at(`dist/cli/program-${process.version}-${process.platform}-${process.arch}.cache`);
  fs.truncateSync(cache, 5000);
  expect(again()).toMatchObject(expected);
  fs.renameSync(cache, cache.replace(process.version, 'v18.0.0'));
  expect(again()).toMatchObject(expected);
});
