import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { listModels } from '../../../src/index.js';
import { overlap } from '../../../src/proof/technique/overlap.js';
import { builtInNames } from '../../../src/proof/technique/techniques.js';
import { builtInLessons } from '../../../src/wording/lessons.js';
import { passagesOf } from '../../../src/wording/passages.js';
import { bundled, prepare } from '../../explain/explain.js';
import { Random } from '../../support/random.js';
import { grid, model, namesOf, traceOf } from './models.js';

const example = (kind: string, level: string) => traceOf(bundled(kind), bundled(kind, `${level}.param`));

describe('three cells that cannot all be alike', () => {
  const across = '!(g[1,1] = g[1,2] /\\ g[1,2] = g[1,3])';
  const down = 'g[1,1] + g[2,1] + g[3,1] != 0';
  it.each([
    ['Pair', across, 'g[1,1] = 1, g[1,2] = 1'],
    ['Pair', across, 'g[1,2] = 0, g[1,3] = 0'],
    ['Pair', down, 'g[1,1] = 0, g[2,1] = 0'],
    ['Gap', across, 'g[1,1] = 1, g[1,3] = 1'],
    ['Gap', down, 'g[1,1] = 0, g[3,1] = 0'],
    [undefined, 'g[1,1] + g[1,2] + g[1,3] = 2', 'g[1,1] = 1, g[1,2] = 1'],
    [undefined, 'g[1,1] + g[1,2] + g[2,2] != 3', 'g[1,1] = 1, g[1,2] = 1'],
    [undefined, 'g[1,1] + g[1,2] + g[1,4] != 3', 'g[1,1] = 1, g[1,2] = 1'],
  ])('%s: %s, given %s', async (name, rule, givens) => {
    expect(await namesOf(model(grid(3, 4, 'int(0..1)'), [rule], givens))).toEqual([name]);
  });
});

describe('a cage', () => {
  const sum = (total: number) => `allDiff(g[1, ..]) /\\ sum(g[1, ..]) = ${total}`;
  it.each([
    ['Only combination', sum(7), 'true'],
    ['Only combination', sum(24), 'true'],
    ['Only combination', sum(9), 'g[1,1] = 5'],
    ['Only combination', 'g[1,1] * g[1,2] = 35', 'true'],
    ['Last cell', sum(15), 'g[1,1] = 5, g[1,3] = 1'],
    ['Last cell', '|g[1,1] - g[1,2]| = 7', 'g[1,1] = 1'],
    ['Sum limits', sum(8), 'true'],
    ['Sum limits', sum(22), 'true'],
    ['Sum limits', 'sum(g[1, ..]) = 7', 'true'],
    ['Factors', 'g[1,1] * g[1,2] * g[1,3] = 24', 'true'],
    ['No partner', 'g[1,1] + g[1,2] = 10', 'g[1,1] != 4'],
    ['No partner', '|g[1,1] - g[1,2]| = 6', 'true'],
    [undefined, sum(15), 'g[1,1] in {1, 9}, g[1,2] in {2, 8}'],
    [undefined, 'g[1,1] * g[1,2] * g[1,3] = 216', 'true'],
    [undefined, sum(15), 'g[1,1] = 5, g[1,2] in {1, 5, 9, 2, 8}, g[1,3] in {1, 9, 2, 8}'],
    [undefined, 'g[1,1] < g[1,2]', 'g[1,1] = 8'],
  ])('%s: %s, given %s', async (name, rule, givens) => {
    expect(await namesOf(model(grid(1, 3, 'int(1..9)'), [rule], givens))).toEqual([name]);
  });

  it('is not a clue about places in a queue', async () => {
    const queue = model('matrix indexed by [int(1..2)] of int(1..5)', ['|g[1] - g[2]| = 1'], 'g[1] = 1');
    expect(await namesOf(queue)).toEqual([undefined]);
  });
});

describe('a house stated as one allDiff', () => {
  const within = (cells: number[], values: string) => cells.map((c) => `g[1,${c}] in {${values}}`).join(', ');
  it.each([
    ['Hidden single', within([2, 3, 4, 5, 6], '2,3,4,5,6')],
    ['Naked pair', within([1, 2], '1,2')],
    ['Hidden pair', within([3, 4, 5, 6], '3,4,5,6')],
    [undefined, 'g[1,1] = 1'],
  ])('%s, given %s', async (name, givens) => {
    expect(await namesOf(model(grid(1, 6, 'int(1..6)'), ['allDiff(g[1, ..])'], givens))).toEqual([name]);
  });
});

it('sees no hidden single where a value only labels something', async () => {
  const labels = model(
    grid(1, 4, 'int(0..2)'),
    ['exists c : int(1..4) . g[1,c] = 1'],
    'forAll c : int(2..4) . g[1,c] != 1',
  );
  expect(await namesOf(labels)).toEqual([undefined]);
});

it('tells a common peer from candidates locked in one other house', async () => {
  const needs = 'g[1,1] = 1 \\/ g[2,2] = 1';
  const apart = (cells: string[]) => `sum([${cells.map((cell) => `g[${cell}] = 1`)}]) <= 1`;
  const shape = grid(3, 3, 'int(1..3)');
  expect(await namesOf(model(shape, [needs, apart(['1,1', '2,2', '3,1'])]))).toEqual(['Locked candidates']);
  expect(await namesOf(model(shape, [needs, apart(['1,1', '3,1']), apart(['2,2', '3,1'])]))).toEqual(['Common peer']);
});

it('finds a hidden single through values that are not yet crossed off', () => {
  const rules = ['exists c : int(1..3) . g[1,c] = 1', 'g[1,1] != 1 \\/ g[2,1] != 1', 'g[1,2] != 1 \\/ g[3,2] != 1'];
  const { glossary, puzzle } = prepare(model(grid(3, 3, 'int(1..3)'), rules, 'g[2,1] = 1, g[3,2] = 1'));
  const step = { rules: [0, 1, 2], facts: [puzzle.cells[2].literals[0]] };
  expect(glossary.techniques.name(step, () => false)).toBe('Hidden single');
});

describe('$#TECHNIQUE', () => {
  const shape = grid(1, 3, 'bool');
  const count = (annotation: string, total: number, givens = 'true') =>
    namesOf(model(shape, [`sum(g[1, ..]) = ${total}`], givens, `$#TECHNIQUE "T" ${annotation}`));

  it.each([
    ['r', 0, 'true', 'T'],
    ['r+', 0, 'true', 'T'],
    ['r r', 0, 'true', undefined],
    ['r gives=false', 1, 'g[1,1]', 'T'],
    ['r gives=true', 1, 'g[1,1]', undefined],
    ['r known=1 open=2 left=0', 1, 'g[1,1]', 'T'],
    ['r known=0', 1, 'g[1,1]', undefined],
    ['r left=1', 1, 'g[1,1]', undefined],
  ])('%s, where the total is %i and %s', async (annotation, total, givens, name) => {
    expect(await count(annotation, total, givens)).toEqual([name]);
  });

  it.each([
    ['r', undefined],
    ['r r', 'T'],
    ['r r+', 'T'],
    ['r+', 'T'],
    ['r r r+', undefined],
  ])('%s, for a step of two rules', async (slots, name) => {
    const rules = ['g[1,1] \\/ g[1,2]', 'g[1,1] \\/ !g[1,2]'];
    expect(await namesOf(model(shape, rules, 'true', `$#TECHNIQUE "T" ${slots}`))).toEqual([name]);
  });

  it('comes before the built-in names, and keeps its lesson whatever it is called', async () => {
    const text = model(grid(1, 2, 'int(1..9)'), ['g[1,1] + g[1,2] = 2'], 'true', '$#TECHNIQUE "__proto__" r "Ones."');
    expect(Object.entries((await traceOf(text)).lessons!)).toContainEqual(['__proto__', 'Ones.']);
  });

  it.each([
    ['', 'it needs a name in quotes and a $#CON'],
    ['T r', 'it needs a name in quotes and a $#CON'],
    ['"T" "A lesson."', 'it needs a name in quotes and a $#CON'],
    ['"T" r|rr', "there is no $#CON 'rr'"],
    ['"T" r give=true', "there is no condition 'give'"],
    ['"T" r toString=1', "there is no condition 'toString'"],
    ['"T" r gives=7', 'gives= needs a value of a $#VAR'],
    ['"T" r open=few', 'open= needs a whole number'],
    ['"T" r overlap=g', 'overlap= needs the name of a matrix of runs'],
  ])('warns of $#TECHNIQUE %s', (words, message) => {
    const { warnings } = prepare(model(shape, ['g[1,1]'], 'true', `$#TECHNIQUE ${words}`));
    expect(warnings).toMatchObject([{ line: 6, message: expect.stringContaining(message) }]);
  });
});

it('finds the overlap that trying every way to lay the runs finds', () => {
  const random = new Random(3);
  const runsOf = (line: boolean[]) => [...line.map(Number).join('').matchAll(/1+/g)];
  for (let trial = 0; trial < 200; trial++) {
    const size = random.between(1, 8);
    const lines = Array.from({ length: 2 ** size }, (_, bits) =>
      [...Array(size).keys()].map((k) => !!((bits >> k) & 1)),
    );
    const secret = random.pick(lines);
    const marks = secret.map((filled) => (random.below(4) ? undefined : filled));
    const runs = runsOf(secret).map(([run]) => run.length);
    const ways = lines
      .filter((line) => marks.every((mark, place) => mark === undefined || mark === line[place]))
      .map(runsOf)
      .filter((way) => way.map(([run]) => run.length).join() === runs.join());
    const isCovered = (place: number) =>
      runs.some((length, run) => ways.every((way) => way[run].index <= place && place < way[run].index + length));
    expect([...overlap(marks, runs)]).toEqual([...secret.keys()].filter(isCovered));
  }
});

it.each([
  ['binairo', 'medium', ['Pair', 'Gap', 'Counting', 'Avoiding three']],
  ['nonogram', 'easy', ['Exact fit', 'Overlap', 'Finished line']],
  ['killer', 'easy', ['Rule of 45', 'Only combination', 'Last cell']],
  ['minesweeper', 'medium', ['Count reached', 'Just enough room', 'Overlapping clues']],
  ['futoshiki', 'medium', ['Naked single', 'Hidden single', 'Naked pair']],
])('teaches each technique of the %s %s once, when it first appears', async (kind, level, expected) => {
  const passages = passagesOf(await example(kind, level), { merge: 0 }).filter(({ technique }) => technique);
  const names = passages.map(({ technique }) => technique);
  expect(names).toEqual(expect.arrayContaining(expected));
  expect(passages.map(({ lesson }) => Boolean(lesson))).toEqual(names.map((name, at) => names.indexOf(name) === at));
});

it('calls a step of akari Diagonal only if its cell is diagonal to its wall', async () => {
  const steps = (await example('akari', 'hard')).steps.filter(({ technique }) => technique === 'Diagonal');
  expect(steps.length).toBeGreaterThan(5);
  for (const { rules, deductions } of steps) {
    const wall = rules.find(({ name }) => name === 'clue').index;
    for (const { index } of deductions) expect(index.map((at, k) => Math.abs(at - wall[k]))).toEqual([1, 1]);
  }
});

it('has a lesson for every built-in technique, and for nothing else', () => {
  expect([...builtInLessons.keys()].sort()).toEqual(builtInNames.toSorted());
  expect([...builtInLessons].filter(([, lesson]) => !lesson.endsWith('.'))).toEqual([]);
});

it.each([
  ['"Gap" r "Mind it."', { Gap: 'Mind it.' }],
  ['"Gap" r', { Gap: builtInLessons.get('Gap') }],
  ['"constructor" r', {}],
])('gives $#TECHNIQUE %s its own lesson, or else the built-in one', async (line, lessons) => {
  const text = model(grid(1, 2, 'bool'), ['g[1,1] != g[1,2]'], 'g[1,1]', `$#TECHNIQUE ${line}`);
  expect((await traceOf(text)).lessons ?? {}).toEqual(lessons);
});

it('lists every name in the manual', async () => {
  const page = readFileSync(new URL('../../../docs/techniques.md', import.meta.url), 'utf8');
  const declared = (await listModels()).flatMap(({ text }) => [...text.matchAll(/^\$#TECHNIQUE "(.*?)"/gm)]);
  const names = [...builtInNames, ...declared.map(([, name]) => name)];
  expect(names.filter((name) => !page.includes(name))).toEqual([]);
});
