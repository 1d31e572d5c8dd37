import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { root, workspace } from '../support/cli.js';
import { monster, rising, small, smallSolution } from '../support/puzzles.js';

const files = { 'rising.eprime': rising, 'six.param': 'letting total be 6\n', 'small.txt': small };
const json = ['--format', 'json'];

describe('arguments', () => {
  test('a puzzle may be a file, standard input or the argument, and a sudoku needs no model', () => {
    const { run } = workspace(files);
    const expected = { solutions: 'one', forced: { grid: smallSolution } };
    expect(run(['solve', 'sudoku.eprime', 'small.txt', ...json]).json()).toEqual(expected);
    expect(run(['solve', 'sudoku', '-', ...json], { input: small }).json()).toEqual(expected);
    expect(run(['solve', small, ...json]).json()).toEqual(expected);
    expect(run(['solve', 'small.txt', ...json]).json()).toEqual(expected);
  });

  test('a file comes before a bundled model of its name, and a folder does not', () => {
    const { run, at } = workspace({ ...files, tents: rising });
    fs.mkdirSync(at('sudoku'));
    expect(run(['solve', 'tents', 'six.param', ...json]).json().forced).toEqual({ x: [1, 2, 3] });
    expect(run(['solve', 'sudoku', small, ...json]).json().solutions).toBe('one');
  });

  test('--set replaces a parameter', () => {
    const { stdout } = workspace(files).run(['solve', 'rising.eprime', 'six.param', '--set', 'total=8', '--count']);
    expect(stdout).toMatch(
      /^2 solutions. They differ at each dot.\n\nx:\n1 \. \.\n\nHere are two.\n\nx: +x:\n1 . . +1 . .\n$/,
    );
  });

  test.each([
    [
      ['solve', 'sudokku'],
      "sudokku:1:1: error: there is no such file, and no bundled model of this name; did you mean 'sudoku'?",
    ],
    [
      ['solve', 'sudoku', 'puzzles/2024_01_02_0001.txt'],
      '0001.txt:1:1: error: cannot read this file: there is no such',
    ],
    [['explain', 'sudoku', '--effort', 'some'], 'fast, normal, exact'],
    [['explain', 'sudoku', '--timeout', 'soon'], 'number of seconds'],
    [['explian'], 'Did you mean explain?'],
  ])('%j is refused', (args, message) => {
    expect(workspace().run(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});

test("every command's help has an example, and the manual has the command and its flags", () => {
  const { run } = workspace();
  const docs = path.join(root, 'docs');
  const manual = fs
    .readdirSync(docs)
    .filter((name) => name.endsWith('.md'))
    .map((name) => fs.readFileSync(path.join(docs, name), 'utf8'))
    .join('');
  const names = [...run(['--help']).stdout.matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  expect(names).toEqual(expect.arrayContaining(['explain', 'solve', 'render', 'models']));
  for (const name of names) {
    const { status, stdout } = run([name, '--help']);
    expect([status, stdout]).toEqual([0, expect.stringMatching(new RegExp(`Examples?:\n.*demystify ${name}`))]);
    const flags = [...stdout.matchAll(/^ {2}(--[\w-]+)/gm)].map(([, flag]) => flag);
    expect(
      flags.filter((flag) => !manual.includes(flag)),
      name,
    ).toEqual([]);
  }
});

describe('explain', () => {
  test('writes a page named after the puzzle, over its own page but never over another file', () => {
    const { run, read, list } = workspace({ 'small.txt': small, 'small.html': 'mine' });
    for (let round = 0; round < 2; round++) {
      expect(run(['explain', 'sudoku', 'small.txt']).stdout).toMatch(
        /^Solved.*proved smallest\. Open small-2\.html\n$/,
      );
    }
    expect(list()).toEqual(['small-2.html', 'small.html', 'small.txt']);
    expect(read('small.html')).toBe('mine');
    run(['explain', 'sudoku', 'small.txt', '-o', 'small.html']);
    expect(read('small.html')).toBe(read('small-2.html'));
  });

  test('with no puzzle takes an example, and says so beside the JSON', () => {
    const result = workspace().run(['explain', 'tents', ...json], { env: { ...process.env, DEMYSTIFY_TIMINGS: '1' } });
    expect(result.json()).toMatchObject({ solutions: 'one', complete: true });
    const [example, timings] = result.stderr.trimEnd().split('\n');
    expect(example).toContain("the example 'easy'");
    expect(Object.keys(JSON.parse(timings)).join(' ')).toBe('read ground encode solve search explain render');
  });

  test('with no solution gives the conflict and exit 1', () => {
    const result = workspace(files).run(['explain', 'rising.eprime', '--set', 'total=5', ...json]);
    expect(result.status).toBe(1);
    expect(result.json().conflict.map((rule) => rule.name)).toEqual(['less', 'less', 'adds']);
  });

  test('--state goes on from a position, and a fault in it has its line', () => {
    const { run } = workspace({
      ...files,
      'good.json': '{"x": [1, [2, 3], null]}',
      'bad.json': '{"x": [1,\n 7, null]}',
    });
    const explain = (state: string) => run(['explain', 'rising.eprime', 'six.param', '--state', state, ...json]);
    expect(explain('good.json').json()).toMatchObject({ start: { x: [1, [2, 3], null] }, final: { x: [1, 2, 3] } });
    expect(explain('bad.json').stderr).toMatch(/^bad\.json:2:2: error: in the position, x\[2\] has 7,/);
  });

  test("a player's marks in a puzzle are said to be the start, and an empty --state sets them aside", () => {
    const puzzle = (isGiven) => {
      const grid = smallSolution.map((row, r) => row.map((value, c) => ({ value, given: isGiven(r, c) })));
      return JSON.stringify({ size: 4, grid });
    };
    const { run } = workspace({ 'played.json': puzzle((r, c) => r !== c), 'marked.json': puzzle(() => false) });
    const explain = (...args) => run(['explain', ...args, '--format', 'text']);
    expect(explain('played.json')).toMatchObject({
      stdout: expect.stringContaining('Solved in 0 steps'),
      stderr: expect.stringContaining("add --state '{}'"),
    });
    expect(explain('played.json', '--state', '{}')).toMatchObject({
      stdout: expect.stringMatching(/Solved in [1-9]/),
      stderr: '',
    });
    // With no givens, the marks are the puzzle.
    expect(explain('marked.json')).toMatchObject({ status: 0, stderr: '' });
  });

  test('--timeout keeps the steps so far', () => {
    const result = workspace().run(['explain', monster, '--effort', 'exact', '--timeout', '1', ...json]);
    expect(result.status).toBe(0);
    expect(result.json()).toMatchObject({ solutions: 'one', complete: false, proved: false });
  });
});

test('render shows a saved trace as explain would have', () => {
  const { run, read } = workspace();
  run(['explain', small, ...json, '-o', 'trace.json']);
  const text = ['--format', 'text', '--merge', '0'];
  expect(run(['render', 'trace.json', ...text]).stdout).toBe(run(['explain', small, ...text]).stdout);
  expect(run(['render', '-', '--step', '1'], { input: read('trace.json') }).stdout).toMatch(/<svg[^]*<\/svg>\n$/);
  const newer = JSON.stringify({ ...JSON.parse(read('trace.json')), version: 2 });
  expect(run(['render', '-'], { input: newer })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('version'),
  });
});

describe('models', () => {
  test('outlines every model', () => {
    const outlines = workspace()
      .run(['models', ...json])
      .json();
    expect(outlines).toHaveLength(42);
    for (const { name, description, parameters, examples } of outlines) {
      expect([description.length > 20, parameters.length > 0, examples.length >= 3], name).toEqual([true, true, true]);
    }
  });

  test('copies the files beside a model with it', () => {
    const { run, read } = workspace();
    run(['models', 'masyu', '--copy']);
    expect(read('masyu/patterns.eprime')).toContain('$#TECHNIQUE');
    expect(run(['solve', 'masyu/masyu.eprime', 'masyu/easy.param']).stdout).toMatch(/^One solution/);
  });

  test('copies one out, once', () => {
    const { run, at, read } = workspace();
    run(['models', 'tents', '--copy', 'mine']);
    expect(run(['solve', 'mine/tents.eprime', 'mine/easy.param']).stdout).toMatch(/^One solution/);
    fs.writeFileSync(at('mine/tents.eprime'), 'edited');
    expect(run(['models', 'tents', '--copy', 'mine']).status).toBe(2);
    expect(read('mine/tents.eprime')).toBe('edited');
  });
});

describe('compatible command lines', () => {
  test("Python Demystify's writes the Visualiser's JSON", () => {
    const { run, read, list } = workspace(files);
    const line = [
      '--eprime',
      'rising.eprime',
      '--eprimeparam',
      'six.param',
      '--cores',
      '1',
      '--repeats',
      '3',
      '--forqes',
    ];
    expect(run([...line, '--json', 'out.json', '--incomplete', '--multiple', '--nodomains']).status).toBe(0);
    expect(JSON.parse(read('out.json')).steps.at(-1).deduction.decision).toBe('Puzzle solved!');
    expect(run(line).stderr).toContain(list().find((name) => /^output\d+\.json$/.test(name)));
  });

  test('--force picks the first step that is not routine, and --steps stops early', () => {
    const line = ['--eprime', 'rising.eprime', '--eprimeparam', 'six.param', '--json'];
    const trace = workspace(files)
      .run([...line, '--merge', '0', '--force', '3,6', '--steps', '1'])
      .json();
    expect(trace).toMatchObject({ complete: false, steps: [{ rules: [{ name: 'adds' }], lowerBound: 1 }] });
    expect(trace.steps[0].deductions[0]).toEqual({ var: 'x', index: [3], value: 6, holds: false });
  });

  test('--steps counts the steps that are shown', () => {
    const { run, read } = workspace(files);
    run(['--eprime', 'sudoku', '--eprimeparam', 'small.txt', '--json', 'out.json', '--steps', '5']);
    expect(JSON.parse(read('out.json')).steps).toHaveLength(5);
  });

  test("demystify-rs's prints", () => {
    const { run, list } = workspace(files);
    const line = ['--model', 'rising.eprime', '--param', 'six.param', '--merge', '-1', '--skip', '-1', '--only-assign'];
    expect(run(line).stdout).toMatch(/the digits add up to 6/i);
    expect(run([...line, '--html', '--max-steps', '2']).stdout).toMatch(/^<!doctype html>/i);
    expect(list()).toEqual(Object.keys(files).sort());
  });
});
