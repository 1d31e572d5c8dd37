import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { Data, Value } from '../../../src/base/data.js';
import { DemystifyError } from '../../../src/base/error.js';
import { defaultLimits } from '../../../src/base/limits.js';
import { compileTemplate } from '../../../src/essence/template/template.js';
import { fuzz, runCases } from '../../support/fuzz.js';

function matrix(items, first = 1): Data {
  if (!Array.isArray(items)) return items;
  return { index: items.map((_, place) => first + place), items: items.map((item) => matrix(item, first)) };
}

const constants = new Map<string, Data>([
  ['n', 9],
  ['strict', true],
  ['sums', matrix([10, 20, 30])],
  ['shifted', matrix([7, 8, 9], 0)],
  [
    'clues',
    matrix([
      [1, 2, 3],
      [4, 5, 6],
    ]),
  ],
  ['ages', { index: ['ann', 'bo'], items: [31, 42] }],
]);

function bind(text: string, indices: Value[][], limits = {}) {
  const prefix = '$#CON rule "';
  const source = { name: 'model.eprime', text: `${prefix}${text}"` };
  const span = { source, start: prefix.length, end: prefix.length + text.length };
  const warnings: { message: string; at: number }[] = [];
  const fill = compileTemplate({ text, span }, { ...defaultLimits, ...limits }).bind(
    constants,
    () => indices,
    (message, where) => warnings.push({ message, at: where!.start - prefix.length }),
  );
  return { fill, warnings };
}

function fills(cases: [string, string][]) {
  test.each(cases)('%s', (text, expected) => {
    const { fill, warnings } = bind(text, [[2, 3]]);
    expect(fill([2, 3])).toBe(expected);
    expect(warnings).toEqual([]);
  });
}

describe("the modelling guide's dialect", () => {
  fills([
    ['no fields at all', 'no fields at all'],
    ['r{I(1)}c{I(2)}', 'r2c3'],
    ['{L(I(2))}{I(1)} {L(26)} {L(27)} {L(703)}', 'C2 Z AA AAA'],
    ["{P(n)} {P('n')}", '9 9'],
    ['{P(sums, I(1))}', '20'],
    ['{P(clues, I(1), I(2))} {P(clues, [I(1), I(2)])}', '6 6'],
    ['{P(shifted, 1)}', '7'],
    ["{P(ages, 'bo')}", '42'],
    ['{len(P(sums))} {sum(P(sums))} {min(P(sums))} {max(1, I(2))} {abs(-4)} {chr(96 + I(1))}', '3 60 10 3 4 b'],
    ["{I(1)} tent{'' if I(1) == 1 else 's'}", '2 tents'],
    ['{1 < I(1) < I(2)} {not P(strict)} {0 or 5} {2 in [1, 2]}', 'True False 5 True'],
    ['{1 + 2 * 3} {-2 ** 2} {2 ** 3 ** 2} {7 / 2} {10 - 3 - 2}', '7 -4 512 3.5 5'],
    ['{I(1):03d}|{I(1):>3}|{I(1):*<3}|{I(1):+}|{1234567:,}|{2 / 3:.2f}|{255:X}', '002|  2|2**|+2|1,234,567|0.67|FF'],
    ["{A(7)}, {A(8)}, {A(11)}, {A(110)}, {A('edge')}, {A('unit')}", 'a 7, an 8, an 11, a 110, an edge, a unit'],
    ['{AND(P(sums))}; {OR([1, 2])}; {AND([5])}', '10, 20 and 30; 1 or 2; 5'],
    ['{R(I(1), I(2))}; {AND(R([[1, 2], [3, 4]]))}', 'r2c3; r1c2 and r3c4'],
    ["{JOIN([x for x in P(sums) if x > 10], '+')}", '20+30'],
    ["{AND([f'{r}/{c}' for r, c in [(1, 2), (3, 4)]])}", '1/2 and 3/4'],
  ]);
});

describe("Python Demystify's f-strings", () => {
  fills([
    ['{a[0]} {a[1]} {a[-1]}', '2 3 3'],
    ['{a[0], a[1]} {(a[0],)} {[a[0], a[1]]}', '(2, 3) (2,) [2, 3]'],
    ["{params['sums'][a[0]]} {params['n']}", '20 9'],
    ["{params['clues'][str(int(a[0]) - 1)]['3']}", '3'],
    ["{params['shifted'][0]}", '7'],
    ["{['left', 'top', 'right'][int(a[0]) - 1]}", 'top'],
    ['{7 // 2} {-7 // 2} {-7 % 3}', '3 -4 2'],
    ["{'second' if a[0] == '2' else 'other'}", 'second'],
    ["{', '.join(str(x) for x in range(1, 4))}", '1, 2, 3'],
    ['row {a[0]} sums to {P(sums, I(1))}', 'row 2 sums to 20'],
  ]);

  test('subscripts that fit only from 0 are read so for every rule, with one warning', () => {
    const indices = [[1], [2], [3]];
    const { fill, warnings } = bind("{params['sums'][a[0] - 1]}", indices);
    expect(indices.toReversed().map(fill)).toEqual(['30', '20', '10']);
    expect(warnings).toEqual([{ message: expect.stringContaining('counting from 0'), at: 21 }]);
  });

  test('subscripts that fit neither way give no number where they miss', () => {
    const indices = [[0], [1], [3]];
    const { fill, warnings } = bind("{params['sums'][a[0]]}", indices);
    expect(indices.map(fill)).toEqual([undefined, '10', '30']);
    expect(warnings).toHaveLength(1);
  });
});

describe("demystify-rs's Tera", () => {
  fills([
    ['{{index[0]}} {{ index.1 }} {{[index[0], index[1]]}}', '2 3 [2, 3]'],
    ["{{params['sums'][index[0]]}} {{params.n}} {{params.strict}}", '20 9 true'],
    ["{{['a', 'b', 'c'] | nth(n=index[0])}}", 'c'],
    ["{% set i = index[0] + 1 %}{{params['sums'][i]}}", '30'],
    ['{% if index[0] == 1 %}one{% elif index[0] == 2 %}two{% else %}more{% endif %}', 'two'],
    ['{% for s in params.sums %}{{s}}{% if not loop.last %}, {% endif %}{% endfor %}', '10, 20, 30'],
    ["{{params.sums | length}} {{params.sums | join(sep='-')}} {{'r' ~ index[0]}}", '3 10-20-30 r2'],
    ['{{index[0]}} star{{index[0] | pluralize}}', '2 stars'],
    ['{{ -7 % 3 }}', '-1'],
    ['a  {{- index[0] -}}  b{# a comment #}', 'a2b'],
    ['{{index[0]}} and {a[1]}', '2 and 3'],
  ]);
});

describe('the examples of docs/annotations.md', () => {
  const manual = readFileSync(new URL('../../../docs/annotations.md', import.meta.url), 'utf8');
  const rows = [...manual.matchAll(/^\| `(.*\{.*?)` +\| `([^`{]*)` +\|/gm)];
  test('are found', () => expect(rows.length).toBeGreaterThan(12));
  fills(rows.map(([, template, text]) => [template.replaceAll('\\|', '|'), text]));
});

describe('a faulty template is one warning, at its fault', () => {
  test.each([
    ['', 'it is empty', 0],
    ['row {I(1)', "expected '}'", 9],
    ['row }', "no '{' before it", 4],
    ['row {I(3)}', 'there are 2 indices', 5],
    ['row {n}', 'write P(n)', 5],
    ['{P(nope)}', "no parameter named 'nope'", 1],
    ['{P(sums, 0)}', 'out of range', 1],
    ['{P(n, 1)}', 'too many subscripts', 1],
    ['{1 // 0}', 'divides by zero', 3],
    ['{2 ** 80}', 'too large', 1],
    ["{1 + 'a'}", 'expected a number', 3],
    ['{% if true %}open', '{% endif %}', 17],
    ['{{index | shout}}', "no function or filter named 'shout'", 10],
  ])('%j', (text, message, at) => {
    const { fill, warnings } = bind(text, [[2, 3]]);
    expect([fill([2, 3]), fill([2, 3])]).toEqual([undefined, undefined]);
    expect(warnings).toEqual([{ message: expect.stringContaining(message), at }]);
  });
});

test.each([
  '{process}',
  '{a.constructor}',
  "{params['__proto__']}",
  '{params.toString}',
  "{constructor('1')}",
  "{__import__('os')}",
  "{{ get_env(name='HOME') }}",
])('a template reaches nothing but indices and parameters: %s', (text) => {
  expect(bind(text, [[1]]).fill([1])).toBeUndefined();
});

describe('limits', () => {
  test.each([
    ['a huge text', "{'x' * 10 ** 9}", '--max-file-size'],
    ['a huge list', '{range(10 ** 9)}', '--max-file-size'],
    ['a huge width', '{1:999999999}', '--max-file-size'],
    ['doubling', `{% set s = 'xx' %}${'{% set s = s ~ s %}'.repeat(40)}{{s}}`, '--max-file-size'],
    ['endless work', '{len([0 for x in range(999) for y in range(999) for z in range(999) if 0])}', '--max-unrolling'],
    ['brackets', `{${'('.repeat(100_000)}`, '--max-nesting'],
    ['signs', `{${'-'.repeat(100_000)}1}`, '--max-nesting'],
    ['a long sum', `{${'1+'.repeat(20_000)}1}`, '--max-nesting'],
    ['blocks', '{% if 1 %}'.repeat(10_000), '--max-nesting'],
    ['f-strings', `{${"f'{".repeat(10_000)}`, '--max-nesting'],
  ])('%s', (_, text, flag) => {
    expect(() => bind(text, [[1]], { fileSize: 100_000, unrolling: 1_000_000 }).fill([1])).toThrow(flag);
  });

  test('many small texts count against no limit', () => {
    const { fill } = bind('row {I(1)}', [], { unrolling: 10 });
    expect(Array.from({ length: 1000 }, (_, row) => fill([row])).at(-1)).toBe('row 999');
  });
});

fuzz('templates give a text, a warning or a limit, and never another error', async () => {
  const seeds = [
    "{AND([f'{L(r)}{c:>3}' for r, c in [(1, 2), (I(1), I(2))] if r < 9])} {P(clues, [1, 2]) ** 2 // 3}",
    "{params['clues'][str(int(a[0]) - 1)]['3'], 'ab' * a[1]} {max(sorted(P(sums)))} {chr(65)} {round(7 / 3, 1):.2f}",
    "{% set i = index[0] %}{% for s in params.sums %}{% if s is even %}{{s ~ i}}{% else %}{{[1] | nth(n=0)}}{% endif %}{% endfor %}{{range(end=3) | join(sep='-') | replace(from='-', to='')}}",
  ].map((seed) => seed.match(/\w+|\W/g)!);
  const tokens = [...seeds.flat(), '0', '99999999999', "''", 'params', '[]', '\\', '\ud800'];
  let filled = 0;
  await runCases(5000, (random) => {
    const mutant = [...random.pick(seeds)];
    for (let edits = random.between(1, 3); edits > 0; edits--) {
      mutant.splice(random.below(mutant.length), random.below(2), ...(random.below(4) ? [random.pick(tokens)] : []));
    }
    const text = mutant.join('');
    try {
      const { fill, warnings } = bind(text, [[2, 3]], { fileSize: 10_000 });
      const result = fill([2, 3]);
      if (result === undefined) expect(warnings, text).not.toEqual([]);
      else expect(result, text).not.toMatch(/undefined|NaN|Infinity|\[object/);
      filled += Number(result !== undefined);
    } catch (error) {
      expect(error instanceof DemystifyError ? error.code : error, text).toBe('limit');
    }
  });
  expect(filled).toBeGreaterThan(100);
});
