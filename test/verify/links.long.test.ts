// Rules that act together through a statement: how they read on a model that nobody coded for, and what verify checks.
import { describe, expect, it } from 'vitest';
import { readTrace, render, verify } from '../../src/index.js';
import { spotlightLine } from '../../src/render/chain.js';
import { tellStory } from '../../src/render/story.js';
import { Random } from '../support/random.js';
import { traceOf } from '../support/traces.js';
import { linkedModel, movesModel, pairsModel } from './sample.js';
import { isValid, tamper } from './tamper.js';

const digits = 'int(1..9)';
const cases: [form: string, model: string, words: string[]][] = [
  [
    'link',
    linkedModel(4, 'bool', ['sum(x) = 3', 'x[1] + x[2] in {0, 2}']),
    ['B holds, so x1 and x2 are both true or both false.', 'A holds, and those two are alike, so x1 and x2 are true.'],
  ],
  [
    'link',
    linkedModel(
      6,
      'bool',
      ['x[1] \\/ x[2]', 'x[1] + x[2] + x[3] + x[4] = 1 \\/ x[6]', 'x[5] <-> x[1] \\/ x[2]'],
      '!x[6]',
    ),
    ['A holds, so at least one of x1 and x2 is true.'],
  ],
  [
    'sums',
    linkedModel(7, digits, ['sum(x) = 40', 'x[1] + x[2] = 10', 'x[3] + x[4] = 12', 'x[5] + x[6] = 11']),
    ['once the cells that they share cancel out, x7 = 40 − 10 − 12 − 11 = 7.'],
  ],
  [
    'sums',
    linkedModel(6, digits, [
      'x[1] + x[2] + x[3] + x[4] + x[5] = 22',
      'x[1] + x[2] + x[3] = x[6] + 10',
      'x[6] + x[4] = x[5] - 2',
    ]),
    ['once the cells that they share cancel out, 2 × x5 = '],
  ],
  [
    'sums',
    linkedModel(8, digits, ['sum(x) = 40', 'x[1] + x[2] = 10', 'x[3] + x[4] = 14', 'x[5] + x[6] = 11']),
    ['x3 + x4 + x7 + x8 = 40 − 10 − 11 = 19.', 'at least 1 + 5 + 5 = 11, which leaves at most 8 of the 19 for each'],
  ],
  [
    'parity',
    linkedModel(7, 'bool', [
      'x[1] + x[2] + x[3] + x[7] in {0, 2}',
      'x[1] + x[4] + x[5] in {0, 2}',
      'x[2] + x[4] + x[6] in {0, 2}',
      'x[3] + x[5] + x[6] in {0, 2}',
    ]),
    ['what two of these share counts twice, so an even number of x7 are true'],
  ],
];

const linesOf = (trace) => trace.steps.flatMap(({ reasoning }) => reasoning.filter(({ link }) => link));

describe.each(cases)('%s (case %#)', (form, text, words) => {
  it('goes forwards, and verify refuses other numbers', async () => {
    const trace = await traceOf(text);
    const step = trace.steps.find(({ reasoning }) => reasoning.some(({ link }) => link))!;
    expect(step.reasoning.map(({ kind }) => kind)).not.toContain('suppose');
    expect(step.reasoning[0].form).toBe(form);
    expect(step.reasoning.slice(0, words.length).map((line) => line.text)).toEqual(
      words.map((part) => expect.stringContaining(part)),
    );
    expect((await verify(trace)).fault).toBeUndefined();
    for (const line of step.reasoning.filter(({ link }) => link)) {
      for (const key of tamper([line.link, line.working ?? {}])) expect(await isValid(trace), key).toBe(false);
    }
  });
});

it('counts against pairs that hold one each, and verify refuses other groups', async () => {
  const trace = await traceOf(pairsModel);
  const [line] = trace.steps[0].reasoning;
  expect(line.text).toMatch(
    /allows only one in each of \(x\d, x\d\), \(x\d, x\d\) and \(x\d, x\d\); that is only just enough/,
  );
  expect((await verify(trace)).fault).toBeUndefined();
  const [first, , last] = line.count!.groups!;
  [first[0], last[1]] = [last[1], first[0]];
  expect((await verify(trace)).fault?.message).toContain('one of its groups can be full');
});

it('tells a run of moves in one line, and verify holds each to its own rule', async () => {
  const trace = await traceOf(movesModel);
  const line = trace.steps[0].reasoning.find(({ form }) => form === 'moves')!;
  expect(line.text).toMatch(/^Each of (l\d+, ){3}l\d+ and l\d+ holds; so, at each in turn, x\d+ is \w+; then/);
  expect((await verify(trace)).fault).toBeUndefined();
  line.moves!.reverse();
  expect((await verify(trace)).fault?.message).toContain("does not follow from that move's rule");
});

it('tells a miscount by its two totals, and verify refuses others', async () => {
  const sums = [
    'x[1] + x[2] + x[3] = 16',
    'x[4] + x[5] + x[6] = 15',
    'x[1] + x[4] = 10',
    'x[2] + x[5] = 10',
    'x[3] + x[6] = 10',
  ];
  const trace = await traceOf(linkedModel(6, digits, sums));
  const [line] = trace.refutation!.reasoning;
  expect(line.text).toMatch(
    /which makes 16 \+ 15 = 31; .* which makes 10 \+ 10 \+ 10 = 30; and yet both count the same cells/,
  );
  expect((await verify(trace)).fault).toBeUndefined();
  for (const key of tamper(line.link)) expect(await isValid(trace), key).toBe(false);
});

it('refuses a statement that its rule does not make, or that no line found', async () => {
  const trace = await traceOf(cases[0][1]);
  const [first, second] = linesOf(trace);
  second.link.takes[0].counts = [2];
  expect((await verify(trace)).fault?.message).toContain('takes a statement that the lines before it do not find');
  first.link.finds.counts = [2];
  expect((await verify(trace)).fault?.message).toContain('does not follow from its own rule');
});

it('lights the cells of a statement, and keeps a chain whole when folding', async () => {
  const trace = await traceOf(cases[4][1]);
  const { frames, rules } = tellStory(trace, { merge: 0 });
  const frame = frames.find(({ lines }) => lines?.[0].text.includes('cancel out'))!;
  expect([0, 1].map((line) => spotlightLine(frame, line, rules).cells)).toEqual([
    [0, 1, 2, 3, 4, 5, 6, 7],
    [2, 3, 6, 7],
  ]);
  const folded = await render(await traceOf(cases[1][1]), { format: 'text', onlyNeeded: true });
  expect(folded).toMatch(/so at least one of x1 and x2 is true[^]*at least one of those two/);
});

it('gives lines that verify on random sums and counts', async () => {
  const forms = new Set();
  for (let seed = 1; seed <= 12 * Number(process.env.ROUNDS ?? 1); seed++) {
    const random = new Random(seed);
    const [domain, top] = seed % 2 ? ['bool', 1] : ['int(1..4)', 4];
    const solution = Array.from({ length: 6 }, () => random.between(top > 1 ? 1 : 0, top));
    const rule = () => {
      const cells = [...new Set(Array.from({ length: 4 }, () => random.between(0, 5)))];
      const total = cells.reduce((sum, cell) => sum + solution[cell], 0);
      const ending = random.pick([
        `= ${total}`,
        `= ${total}`,
        `<= ${total}`,
        `>= ${total}`,
        `in {${total}, ${total + 2}}`,
      ]);
      return `${cells.map((cell) => `x[${cell + 1}]`).join(' + ')} ${ending}`;
    };
    const text = linkedModel(6, domain, Array.from({ length: 5 }, rule));
    const trace = await readTrace(JSON.stringify(await traceOf(text)));
    expect((await verify(trace)).fault, `seed ${seed}: ${text}`).toBeUndefined();
    for (const { form } of linesOf(trace)) forms.add(form);
  }
  expect([...forms]).toEqual(expect.arrayContaining(['link', 'sums']));
});
