import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { defaultLimits as limits } from '../../src/base/limits.js';
import { readEntry } from '../../src/cli/entry.js';
import { listJobs } from '../../src/cli/rate/jobs.js';
import { workspace } from '../support/cli.js';
import { smallSudokus } from './support.js';

const lines = `# Three\n${smallSudokus(3).join('\n\n')}\n`;
const grid = (digit: number) => `Grid ${digit}\n${digit}00000000\n${'000000000\n'.repeat(8)}`;

it('finds each puzzle by the id that rate gives it', async () => {
  const { at, folder } = workspace({ 'a.sdm': lines, 'b.txt': grid(1) + grid(2), 'c.jsonl': '{"n":1}\n{"n":2}\n' });
  fs.writeFileSync(at('d.sdm.gz'), gzipSync(lines));
  const settings = { solver: 'cadical', effort: 'normal', hardestOnly: false, limits } as const;
  let found = 0;
  for await (const { id, entry } of listJobs([folder], settings, { index: 1, count: 1 })) {
    expect((await readEntry(id, limits))?.puzzle.text, id).toBe(entry.text);
    found++;
  }
  expect(found).toBe(10);
  expect((await readEntry(at('d.sdm.gz:4'), limits))?.name).toBe('d-4');
});

it('says why an id names no puzzle', async () => {
  const { at } = workspace({ 'a.sdm': lines, 'bad.gz': lines });
  await expect(readEntry(at('a.sdm:3'), limits)).rejects.toThrow(/on line 3; the next is .*a\.sdm:4$/);
  await expect(readEntry(at('a.sdm:99'), limits)).rejects.toThrow(/the last is .*a\.sdm:6$/);
  await expect(readEntry(at('typo.sdm:2'), limits)).rejects.toThrow('no such file');
  await expect(readEntry(at('bad.gz:2'), limits)).rejects.toThrow('cannot unpack');
  await expect(readEntry('<stdin>:2', limits)).rejects.toThrow('not rated from a file');
});

it('leaves game IDs, links and files with a colon alone', async () => {
  const { at } = workspace({ a: lines, 'a:2': lines });
  for (const argument of [
    '2x2:1234',
    'https://example.test/solo.html#2x2:1234',
    'https://example.test:80',
    at('a:2'),
  ]) {
    expect(await readEntry(argument, limits), argument).toBeUndefined();
  }
});

it('is taken by the commands, with a model or without', () => {
  const { run } = workspace({ 'a.sdm': lines });
  const expected = run(['solve', 'sudoku', smallSudokus(3)[1]]).stdout;
  expect(run(['solve', 'sudoku', 'a.sdm:4'])).toMatchObject({ status: 0, stdout: expected });
  expect(run(['solve', 'a.sdm:4'])).toMatchObject({ status: 0, stdout: expected });
});
