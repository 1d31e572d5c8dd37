import fs from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { workspace } from '../support/cli.js';
import { childrenOf, linesOf, ratingsOf, smallSudokus, start } from './support.js';

const puzzles = smallSudokus(60).map((line) => `${line}\n`);
const [firstHalf, secondHalf] = [puzzles.slice(0, 30).join(''), puzzles.slice(30).join('')];
const input = firstHalf + secondHalf;
const args = ['rate', 'sudoku', '-', '--jobs', '2'];
const until = (test: () => unknown) => vi.waitUntil(test, { timeout: 30_000, interval: 5 });

let undisturbed: string | undefined;
const expected = () => (undisturbed ??= workspace().run(args, { input }).stdout);

/** Code for each worker to run on the text of each batch, before it rates that. */
function meddling(code: string) {
  const hook = `const { emit } = process;
    process.emit = function (event, message, ...rest) {
      const text = event === 'message' ? JSON.stringify(message) : '';
      ${code}
      return emit.call(this, event, message, ...rest);
    };`;
  return { files: { 'hook.cjs': hook }, env: { ...process.env, NODE_OPTIONS: '--require ./hook.cjs' } };
}

describe.skipIf(process.platform === 'win32')('rate, when things go wrong', { timeout: 120_000 }, () => {
  it.each(['SIGKILL', 'SIGINT'] as const)('resumes after %s, and leaves no worker behind', async (signal) => {
    const { folder, run, read, at } = workspace();
    // Standard input stays open, so the run cannot end by itself.
    const { child, exit } = start(folder, [...args, '-o', 'out']);
    child.stdin.write(firstHalf);
    await until(() => fs.existsSync(at('out')) && read('out'));
    const workers = childrenOf(child.pid!);
    child.kill(signal);
    expect(await exit).toBe(signal === 'SIGINT' ? 130 : signal);
    const isRunning = (pid: number) =>
      fs.existsSync(`/proc/${pid}`) && !/\) Z/.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
    await until(() => !workers.some(isRunning));

    const done = linesOf(read('out')).length;
    expect(run([...args, '-o', 'out'], { input }).stderr).toContain(`(${done} were already done)`);
    expect(read('out')).toBe(expected());
  });

  it.each(['out.jsonl', 'out.csv'])('resumes %s from a cut at any byte', (name) => {
    const { run, read, at, list } = workspace({ 'é.sdm': firstHalf });
    const rate = () => run(['rate', 'sudoku', 'é.sdm', '--jobs', '1', '-o', name]);
    rate();
    const whole = fs.readFileSync(at(name));
    for (const length of [5, whole.indexOf('é', 500) + 1, whole.length - 1, whole.length]) {
      fs.truncateSync(at(name), length);
      rate();
      expect(read(name)).toBe(String(whole));
    }
    expect(list()).toHaveLength(2);
  });

  it('does not resume the ratings of other puzzles or settings, and keeps them', () => {
    const { run, read } = workspace({ out: expected() });
    const changed = input.replace(puzzles[40], puzzles[0]);
    expect(run([...args, '-o', 'out'], { input: changed }).stderr).toContain('(40 were already done)');
    expect([read('out.old'), read('out')]).toEqual([expected(), run(args, { input: changed }).stdout]);
    expect(run([...args, '-o', 'out', '--hardest-only'], { input }).stderr).toContain('kept in out.old2');
    expect(read('out')).not.toContain('steps');
  });

  it('gives the same output though its workers are killed', async () => {
    const { child, output, exit } = start(workspace().folder, args);
    child.stdin.write(firstHalf);
    await until(() => output.stdout);
    for (const worker of childrenOf(child.pid!)) process.kill(worker, 'SIGKILL');
    child.stdin.end(secondHalf);
    expect(await exit).toBe(0);
    expect(output.stdout).toBe(expected());
  });

  it.each([
    ['crashes its worker', "process.kill(process.pid, 'SIGKILL')", [], 'the worker crashed twice'],
    ['hangs its worker', 'for (;;);', ['--puzzle-timeout', '5'], 'no answer after 5 s'],
  ])('gives an error line for a puzzle that %s', (_, code, flags, message) => {
    const { files, env } = meddling(`if (text.includes('"line":45,')) ${code}`);
    const { status, stdout } = workspace(files).run([...args, ...flags], { input, env });
    expect(ratingsOf(stdout)[44].error).toContain(message);
    expect(linesOf(stdout).toSpliced(44, 1)).toEqual(linesOf(expected()).toSpliced(44, 1));
    expect(status).toBe(1);
  });

  it('says so if no worker can start', () => {
    const env = { ...process.env, NODE_OPTIONS: '--require ./hook.cjs' };
    const { status, stderr } = workspace({ 'hook.cjs': 'if (process.send) process.exit(1);' }).run(args, {
      input,
      env,
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining('no worker process can be started')]);
  });

  it('ends at --timeout with what it has', async () => {
    const { child, output, exit } = start(workspace().folder, [...args, '--timeout', '1']);
    child.stdin.write(firstHalf);
    expect(await exit).toBe(0);
    expect(expected().startsWith(output.stdout)).toBe(true);
    expect(output.stderr).toContain('stopped early');
  });
});
