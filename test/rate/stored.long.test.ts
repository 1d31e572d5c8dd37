// The fixtures were written by version 1, and never change.
import fs from 'node:fs';
import { expect, it } from 'vitest';
import { workspace } from '../support/cli.js';

const folder = new URL('fixtures/', import.meta.url);
const files = Object.fromEntries(
  fs.readdirSync(folder).map((name) => [name, fs.readFileSync(new URL(name, folder), 'utf8')]),
);

it('merges, resumes and reports on the ratings of version 1', () => {
  const { run, read } = workspace(files);
  const merged = run(['rate', '--merge', 'v1-part2.jsonl', 'v1-part1.jsonl', '-o', 'all.csv', '--report', 'all.html']);
  const withScores = files['v1.csv'].replaceAll('\n', ',\n').replace(',\n', ',score\n');
  expect([merged.status, read('all.csv')]).toEqual([0, withScores]);
  expect(read('all.html')).toContain('"v1.sdm:3"');
  const resume = (model) => run(['rate', model, 'v1.sdm', '--jobs', '1', '-o', 'v1.csv']).stderr;
  expect(resume('v1-sudoku.eprime')).toContain('4 were already done');
  expect(read('v1.csv')).toBe(files['v1.csv']);
  // The bundled model has changed, so its ratings might too.
  expect(resume('sudoku')).toContain('they are kept in v1.csv.old');
  expect(read('v1.csv.old')).toBe(files['v1.csv']);
  expect(read('v1.csv')).toMatch(/^id,.*,score\n.*,\d+\n/);
});

it('finishes a CSV file that has no column for scores in the columns that it has', () => {
  const begun = files['v1.csv'].split('\n').slice(0, 3).join('\n');
  const { run, read } = workspace({ ...files, 'begun.csv': `${begun}\n` });
  const { stderr } = run(['rate', 'v1-sudoku.eprime', 'v1.sdm', '--jobs', '1', '-o', 'begun.csv']);
  expect(stderr).toContain('2 were already done');
  expect(read('begun.csv').startsWith(begun)).toBe(true);
  expect(run(['rate', 'begun.csv', '-o', 'begun.jsonl']).stderr).toContain('Read 4 puzzles');
});
