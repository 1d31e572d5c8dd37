import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { SAMPLES } from '../formats/support.js';
import { program, root, workspace } from '../support/cli.js';
import { isInstalled, linesOf, ratingsOf, smallSudokus } from './support.js';

const GOOD = '13............21';
const collection = { 'all.sdm': [...smallSudokus(20), GOOD.slice(1), ...smallSudokus(10)].join('\n') };

describe('rate', { timeout: 120_000 }, () => {
  it('rates files, folders, arguments and standard input in order, and goes on past bad puzzles', () => {
    const { run, at } = workspace({
      'many.sdm': `Title\r\n${GOOD}\r\n${GOOD}1\r\n11${'.'.repeat(14)}\r\n${'.'.repeat(16)}`,
    });
    fs.mkdirSync(at('folder/inner'), { recursive: true });
    const files = { 'b.txt': GOOD, 'inner/a.param': 'letting fixed be [[0]]', 'README.md': 'x', 'a.bin': '\x01\x02' };
    for (const [name, text] of Object.entries(files)) fs.writeFileSync(at(`folder/${name}`), text);
    const input = '{"fixed": [[1]]}\n{"fixed": [[2]]}\n';
    const { status, stdout, stderr } = run(['rate', 'sudoku', 'many.sdm', 'folder', '2x2:1_3l2_1', '-'], { input });
    expect(ratingsOf(stdout).map(({ id, solutions, error }) => [id, solutions ?? error])).toEqual([
      ['many.sdm:2', 'one'],
      ['many.sdm:3', 'many.sdm:3:17: this has 17 cells, but a 4 by 4 sudoku has 16'],
      ['many.sdm:4', 'none'],
      ['many.sdm:5', 'many'],
      ['folder/a.bin', expect.stringContaining('binary data')],
      ['folder/b.txt', 'one'],
      ['folder/inner/a.param', 'one'],
      ['<argument>:1', 'one'],
      ['<stdin>:1', 'one'],
      ['<stdin>:2', expect.stringMatching(/^<stdin>:2:13: /)],
    ]);
    expect(stderr).toMatch(
      /Rated 10 puzzles in .*: 5 with one solution, 1 with many solutions, 1 with no solution, 3 with an error/,
    );
    expect(status).toBe(1);
  });

  it('unpacks .gz files', () => {
    const { stdout } = workspace({ 'a.gz': gzipSync(`${GOOD}\n${GOOD}`), 'b.gz': GOOD }).run([
      'rate',
      'sudoku',
      'a.gz',
      'b.gz',
    ]);
    const results = ratingsOf(stdout).map(({ solutions, error }) => solutions ?? error);
    expect(results).toEqual(['one', 'one', expect.stringContaining('b.gz:1:1: cannot unpack')]);
  });

  it('needs no model for puzzles that name their kinds', () => {
    const { status, stdout } = workspace({
      links: SAMPLES.slice(12, 18)
        .map(([link]) => link)
        .join('\n'),
    }).run(['rate', 'links', '--hardest-only']);
    expect(ratingsOf(stdout).map((rating) => Object.keys(rating).join())).toEqual(
      Array(6).fill('id,solutions,hardest,proved,number,digest'),
    );
    expect(status).toBe(0);
  });

  it.each([
    [['sudoku', 'missing.sdm'], 'missing.sdm:1:1: error: there is no such file'],
    [['sudoku', 'empty'], 'there is no puzzle in empty'],
    [['broken.eprime', 'all.sdm'], 'broken.eprime:1:'],
    [['sudoku', 'all.sdm', '--shard', '0/2'], 'I from 1 to N'],
    [['sudoku', 'all.sdm', '-o', './all.sdm'], 'is also an input'],
    [['--merge', 'all.sdm'], 'all.sdm:1:1: error: this line is not a rating'],
  ])('refuses %j', (args, message) => {
    const { status, stdout, stderr } = workspace({ ...collection, empty: '', 'broken.eprime': 'find x :' }).run([
      'rate',
      ...args,
    ]);
    expect(stderr).toContain(message);
    expect([status, stdout]).toEqual([2, '']);
  });

  it('writes CSV that runs no formula, and reads it back', () => {
    const names = ['=cmd()', '+1', '@x', 'a;=b', "'quoted", 'two\nlines', 'é, "x"'];
    const { run, read } = workspace(Object.fromEntries(names.map((name) => [name, GOOD])));
    run(['rate', 'sudoku', ...names, '-o', 'out.csv']);
    const rows = Papa.parse<Record<string, string>>(read('out.csv'), { header: true, skipEmptyLines: true }).data;
    expect(rows.map(({ id }) => id)).toEqual(["'=cmd()", "'+1", "'@x", 'a;=b', "''quoted", 'two lines', 'é, "x"']);
    expect(linesOf(read('out.csv'))[4]).toMatch(/^"a;=b",one,1,true,/);
    expect(run(['rate', 'out.csv']).stdout).toBe(
      run(['rate', 'sudoku', ...names]).stdout.replace('two\\nlines', 'two lines'),
    );
  });

  it.each(['json', 'csv'])("merges %s shards into exactly the single run's output", (format) => {
    const { run, read, list } = workspace(collection);
    const flags = ['--format', format];
    const single = run(['rate', 'sudoku', 'all.sdm', '--jobs', '2', ...flags]).stdout;
    for (const shard of '123')
      run(['rate', 'sudoku', 'all.sdm', '--jobs', '1', '--shard', `${shard}/3`, '-o', shard, ...flags]);
    expect(run(['rate', '--merge', '3', '1', '2', '-o', 'merged', ...flags]).status).toBe(0);
    expect(read('merged')).toBe(single);
    if (format === 'csv') return;
    expect(run(['rate', '--merge', '1', '3', '-o', 'partial']).stderr).toContain('puzzle 2 is in none of these files');
    expect(run(['rate', '--merge', '1', '2', '3', '2']).stderr).toContain('puzzle 2 (all.sdm:2) comes twice');
    expect(list()).toEqual(['1', '2', '3', 'all.sdm', 'merged']);
  });

  it.skipIf(!isInstalled('parallel'))('runs the GNU Parallel recipe of the manual', () => {
    const { run, read, at, folder } = workspace({ 'puzzles.sdm': smallSudokus(30).join('\n') });
    const recipe = /## GNU Parallel[^]*?```sh\n([^]*?)```/.exec(
      fs.readFileSync(path.join(root, 'docs/rating.md'), 'utf8'),
    )![1];
    fs.writeFileSync(at('demystify'), `#!/bin/sh\nexec "${process.execPath}" "${program}" "$@"\n`, { mode: 0o755 });
    const env = { ...process.env, PATH: `${folder}:${process.env.PATH}`, PARALLEL_HOME: folder };
    expect(spawnSync('sh', ['-ec', recipe], { cwd: folder, env }).status).toBe(0);
    expect(read('ratings.jsonl')).toBe(run(['rate', 'sudoku', 'puzzles.sdm']).stdout);
  });
});
