// Each form of working: how it reads on a model that nobody coded for, and that verify checks its numbers.
import { describe, expect, it } from 'vitest';
import { readTrace, verify } from '../../src/index.js';
import { spotlightLine } from '../../src/render/chain.js';
import { tellStory } from '../../src/render/story.js';
import { Random } from '../support/random.js';
import { exampleTrace, traceOf } from '../support/traces.js';
import { isValid, tamper } from './tamper.js';

const model = (size, domain, rule, given = 'true') => `language ESSENCE' 1.0
$#VAR x
$#CELL x "x{I(1)}"
find x : matrix indexed by [int(1..${size})] of ${domain}
$#CON rule "the rule holds"
find rule : bool
such that ${given}, rule -> (${rule})`;

const digits = 'int(1..9)';
const seen = 'allDiff(x) /\\ 3 = sum j : int(1..5) . forAll k : int(1..j - 1) . x[k] < x[j]';
const cases: [form: string, model: string, words: string][] = [
  ['direct', model(3, 'bool', 'x[1] -> x[2] /\\ !x[3]', 'x[1]'), 'x1 is true, so x2 is true and x3 is false'],
  ['chain', model(3, 'bool', '(x[1] -> x[2]) /\\ (x[2] -> x[3])', 'x[1]'), 'so x2 and x3 are true'],
  ['tally', model(4, 'bool', 'sum(x) = 2', 'x[1], x[2]'), 'which makes 2 already'],
  ['tally', model(4, 'bool', 'sum(x) >= 3', '!x[1]'), 'which leaves room for just 3'],
  [
    'tally',
    model(3, 'bool', 'sum(x) in {0, 2}', 'x[1], !x[2]'),
    'one left to decide, where the count must come to 0 or 2',
  ],
  ['bounds', model(3, digits, 'sum(x) <= 20', 'x[1] = 7, x[2] = 8'), '7 + 8 = 15, which leaves at most 5 of the 20'],
  ['bounds', model(4, digits, 'allDiff(x) /\\ sum(x) <= 13'), 'at least 1 + 2 + 3 = 6 with no repeat'],
  ['bounds', model(2, digits, 'x[1] < x[2]'), 'with x1 at least 1, x2 must be at least 1 + 1 = 2'],
  ['partners', model(2, digits, 'sum(x) = 10', 'x[1] != 4'), 'with 6 in x2, x1 would have to be 4'],
  ['combinations', model(3, digits, 'allDiff(x) /\\ sum(x) = 7'), 'can make 7 only as 1+2+4'],
  ['combinations', model(3, digits, 'product(x) = 20'), 'can multiply to 20 only as 1×4×5 or 2×2×5'],
  ['combinations', model(5, 'bool', '(sum i : int(1..5) . i * x[i]) = 4', 'x[5] = false'), 'only as 1+3 or 4'],
  ['ways', model(2, digits, 'x[1] * x[1] = x[2]'), 'x1 and x2 can only be 1·1, 2·4 or 3·9'],
  [
    'view',
    model(6, 'int(1..6)', seen.replace('3 =', '2 =').replace('5', '6'), 'x[6] = 6'),
    '(x1, x6 and one taller among the rest)',
  ],
  [
    'bounds',
    model(4, digits, 'allDiff([x[2], x[3], x[4]]) /\\ x[1] = x[2] + x[3] + x[4]'),
    'x1 must be at least 3 + 2 + 1 = 6 with no repeat',
  ],
  [
    'spans',
    model(4, digits, 'allDiff(x) /\\ forAll i, j : int(1..4), i != j . x[i] - x[j] < 4', 'x[1] = 2'),
    'only 1–4 or 2–5',
  ],
  [
    'narrowing',
    model(3, digits, '|x[1] - x[2]| >= 5 /\\ |x[2] - x[3]| >= 5', 'x[1] <= 4, x[2] != 5, x[3] != 5'),
    'one cell after another, x2 can only be 6–9, then x3 can only be 1–4',
  ],
  ['place', model(7, 'int(1..7)', 'allDiff(x)', 'forAll i : int(2..7) . x[i] != 7'), 'only x1 is left to be 7'],
  ['tally', model(4, 'bool', 'sum([x[1] /\\ x[2], x[3] /\\ x[4]]) = 1', '!x[1]'), 'which leaves room for just 1'],
  ['view', model(5, 'int(1..5)', seen), 'at most 2 could be seen (x1 and one taller behind)'],
];

const worked = (trace) => trace.steps.flatMap(({ reasoning }) => reasoning.filter(({ working }) => working));

describe.each(cases)('%s (case %#)', (form, text, words) => {
  it('shows its numbers, and verify refuses any other', async () => {
    const trace = await traceOf(text);
    const [line] = worked(trace);
    expect([line.form, line.text]).toEqual([form, expect.stringContaining(words)]);
    expect((await verify(trace)).fault).toBeUndefined();
    for (const key of tamper(line.working.reasons)) expect(await isValid(trace), key).toBe(false);
    line.working.reasons = [{ form: 'direct' }];
    line.form = 'direct';
    expect(await isValid(trace)).toBe(form === 'direct');
  });
});

it('finds the runs that a rule asks for, and verify refuses others', async () => {
  const trace = await exampleTrace('nonogram');
  const lines = worked(trace).filter(({ working }) => working.reasons[0].by === 'overlap');
  expect(lines.map(({ text }) => text).join()).toMatch(/pushed one way the \d+ covers .*, and pushed the other/);
  trace.steps.length = trace.steps.findIndex(({ reasoning }) => reasoning.includes(lines[0])) + 1;
  const faultOf = async () => (await verify(trace).catch(() => ({ fault: { step: 0 } }))).fault?.step;
  expect(await faultOf()).toBeUndefined();
  for (const key of tamper(lines[0].working.reasons[0])) expect(await faultOf(), key).toBeDefined();
});

it('finds the room that a rule asks for, and verify refuses other numbers', async () => {
  const spaced = model(6, 'bool', 'x[y[1]] /\\ x[y[2]] /\\ x[y[3]] /\\ y[1] + 1 < y[2] /\\ y[2] + 1 < y[3]', '!x[4]');
  const trace = await traceOf(
    spaced.replace('$#CON', '$#AUX y\nfind y : matrix indexed by [int(1..3)] of int(1..6)\n$#CON'),
  );
  const [line] = worked(trace);
  expect(line.text).toContain('x1–x3 and x5–x6 can hold only 2 + 1 = 3, with none to spare; so x1 and x3 are true');
  expect((await verify(trace)).fault).toBeUndefined();
  for (const key of tamper(line.working.reasons)) expect(await isValid(trace), key).toBe(false);
});

it('does not take a count for a run, whatever cells of its own states it', async () => {
  const counted = model(6, 'bool', 'sum(y) = 4 /\\ forAll i : int(1..6) . x[i] = y[i]', '!x[1], !x[4]').replace(
    '$#CON',
    '$#AUX y\nfind y : matrix indexed by [int(1..6)] of bool\n$#CON',
  );
  const trace = await traceOf(counted);
  expect(trace.final).toEqual({ x: [false, true, true, false, true, true] });
  expect(worked(trace).map(({ form }) => form)).not.toContain('runs');
});

it('does not repeat combinations that the rule lists itself', async () => {
  const trace = await traceOf(model(2, digits, 'allDiff(x) /\\ sum(x) = 4').replace('holds', 'makes 4 as 1+3'));
  expect(worked(trace)[0].text).toBe('The rule makes 4 as 1+3, so x1 and x2 cannot be 2 or 4–9.');
});

it('leaves as entailed what no form shows', async () => {
  const trace = await traceOf(model(7, digits, '(sum i : int(1..7) . x[i] * x[i]) = 60'));
  expect(trace.steps.at(-1)!.reasoning.map(({ form }) => form)).toEqual(['entailed']);
});

it('gives a working that verifies on random rules', async () => {
  const forms = new Set();
  for (let seed = 1; seed <= 40 * Number(process.env.ROUNDS ?? 1); seed++) {
    const random = new Random(seed);
    const cell = () => `x[${random.between(1, 4)}]`;
    const term = () =>
      random.pick([cell, cell, cell, () => `${random.between(-2, 3)} * ${cell()}`, () => `toInt(${cell()} = 2)`])();
    const compare = () => random.pick(['=', '=', '<=', '>', '!=']);
    const parts = [
      () => `${Array.from({ length: random.between(2, 4) }, term).join(' + ')} ${compare()} ${random.between(1, 9)}`,
      () => `sum(x) ${compare()} ${random.between(5, 16)}`,
      () => `${cell()} * ${cell()} ${compare()} ${random.pick([cell(), 4, 6, 12])}`,
      () => `(sum i : int(1..4) . x[i] = ${random.between(1, 4)}) ${compare()} ${random.between(1, 3)}`,
      () => `(${cell()} = ${random.between(1, 4)} -> ${cell()} ${compare()} ${cell()})`,
      () => 'allDiff(x)',
    ];
    const rule = () => Array.from({ length: random.between(1, 2) }, () => random.pick(parts)()).join(' /\\ ');
    const text = model(4, `int(${random.between(-1, 1)}..5)`, rule(), `${cell()} != 2, other -> (${rule()})`).replace(
      'find rule',
      '$#CON other "so does the other"\nfind other, rule',
    );
    const trace = await readTrace(JSON.stringify(await traceOf(text)));
    expect((await verify(trace)).fault, `seed ${seed}: ${text}`).toBeUndefined();
    for (const { form } of worked(trace)) forms.add(form);
  }
  expect([...forms]).toEqual(expect.arrayContaining(['direct', 'tally', 'bounds', 'ways', 'combinations']));
});

it('reads a reason from a later release for its words alone', async () => {
  const trace = await traceOf(cases[5][1]);
  worked(trace)[0].working.reasons = [{ form: 'later', amounts: 'none' }];
  const read = await readTrace(JSON.stringify(trace));
  expect(worked(read)).toEqual([]);
  expect(read.steps[1].reasoning[0].text).toContain('7 + 8 = 15');
  expect((await verify(read)).fault).toBeUndefined();
});

it('gives the page each line without its working too, and the cells that the working is about', async () => {
  const { frames, rules } = tellStory(await traceOf(model(4, digits, 'allDiff(x) /\\ sum(x) = 16', 'x[4] = 9')));
  expect(frames[1].lines![0].text).toContain('1+2+4');
  expect(frames[1].folded![0]).toBe('The rule holds, and x4 is 9, so x1, x2 and x3 cannot be 3 or 5–9.');
  expect(spotlightLine(frames[1], 0, rules).cells).toEqual([0, 1, 2]);
});

describe('a line about a graph', () => {
  const grid = (rule, given) => `language ESSENCE' 1.0
$#VAR g
find g : matrix indexed by [int(1..1), int(1..4)] of bool
$#CON rule
find rule : bool
such that ${given}, rule -> ${rule}`;
  const loop = model(5, 'bool', 'noSubloop([[1, 2], [2, 3], [3, 1], [4, 5], [5, 6]], x)', 'x[1], x[2], x[4]');

  it.each([
    ['closing', loop],
    ['way-out', grid('connected(g)', 'g[1, 1], g[1, 3]')],
    ['way-out', grid('regionSize(g, 1, 1) >= 2', 'g[1, 1]')],
    ['full', grid('regionSize(g, 1, 1) <= 2', 'g[1, 1], g[1, 2]')],
  ])('of the form %s has its size and flags checked', async (form, text) => {
    const trace = await traceOf(text);
    const line = trace.steps.flatMap(({ reasoning }) => reasoning).find(({ region }) => region)!;
    const region = line.region!;
    expect([line.form, await isValid(trace)]).toEqual([form, true]);
    const changes = [{ size: (region.size ?? 0) + 1 }, { isFromRest: !region.isFromRest || undefined }];
    for (const change of region.isComplete ? changes : [...changes, { isComplete: true }]) {
      line.region = { ...region, ...change } as typeof region;
      expect((await verify(trace)).fault?.message).toMatch(/its region/);
    }
  });
});
