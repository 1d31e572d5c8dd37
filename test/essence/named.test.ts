// Named expressions and texts in rule text, and the limits on writing them out.
import { describe, expect, it } from 'vitest';
import { diagnose } from '../../src/base/error.js';
import { defaultLimits } from '../../src/base/limits.js';
import { compileTemplate } from '../../src/essence/template/template.js';
import { diagnostics, groundText } from '../ground/instances.js';

const model = `
given n : int
letting N be domain int(1..n)
letting Pet be new type enum {cat, dog}
letting sums be [10, 20, 30]
find grid : matrix indexed by [N, N] of bool
letting neighbours(r, c) be [(i, j) | i, j : N, |i - r| + |j - c| = 1]
letting share(k) be sums[k] / n
letting other(p) be if(p = cat, dog, cat)
letting total(cells) be sum([p[1] | p <- cells])
letting shaded(r) be sum(grid[r, ..])
letting noun be "digit"
letting line(a, k) be "{['row', 'column'][a - 1]} {k}"
letting long(k) be "the {noun}s of {line(1, k)} "
  "make {share(k)}, at $1 \\"each\\""
letting broken(k) be "{P(sums, k)}"
letting last be "final"`;

function fill(text: string, index = [1, 2]) {
  const { constants } = groundText(model, 'letting n be 2');
  const span = { source: { name: 'text', text }, start: 0, end: text.length };
  const warnings = [];
  const warn = (message, at) => warnings.push(diagnose('warning', message, at));
  const filled = compileTemplate({ text, span }, defaultLimits).bind(constants, () => [index], warn)(index);
  return filled ?? warnings.map(({ file, line, message }) => `${file}:${line}: ${message}`).join();
}

describe('rule text', () => {
  it.each([
    ['{share(I(2)) + 1}', '11'],
    ['{AND(R(neighbours(I(1), I(2))))}', 'r1c1 and r2c2'],
    ['{neighbours(1, 2)[2][1]}', '2'],
    ['{[share(k) for k in [1, 3, 1]]}', '[5, 15, 5]'],
    ['{total(neighbours(1, 2))} {total([(4, 5)])}', '3 4'],
    ["{other('cat')}", 'dog'],
    ['{A(noun)}, {P(noun)}, {noun.capitalize()}, {noun()}', 'a digit, digit, Digit, digit'],
    ['{{ line(2, index[0]) | upper }}', 'COLUMN 1'],
    ['{long(I(2))}', 'the digits of row 2 make 10, at $1 "each"'],
    ['{last} {last([1, 2])}', 'final 2'],
  ])('fills %s', (text, expected) => expect(fill(text)).toBe(expected));

  it.each([
    ['{share(7)}', /^text:1: .*'share' is undefined here: .*7/],
    ['{share(1, 2)}', /^text:1: .*it is written share\(k\)/],
    ['{share(1.5)}', /^text:1: .*takes whole numbers/],
    ['{share([1])}', /^text:1: .*expected an integer/],
    ['{shaded(1)}', /^text:1: .*'grid' is a decision variable/],
    ['{broken(9)}', /^model:16: .*out of range/],
  ])('warns of %s', (text, expected) => expect(fill(text)).toMatch(expected));
});

describe('a runaway expansion', () => {
  const levels = (first: string, next: (k: number) => string, count: number) =>
    [first, ...Array.from({ length: count }, (_, k) => next(k))].join('\n');

  it('meets the limit on unrolling, at the use', () => {
    const text = levels('letting f0(x) be x + x', (k) => `letting f${k + 1}(x) be f${k}(x) + f${k}(x)`, 40);
    expect(diagnostics(`${text}\nsuch that f40(1) > 0`)).toMatchObject([
      { line: 42, message: expect.stringContaining('--max-unrolling') },
    ]);
  });

  it('meets the limit on nesting', () => {
    const text = levels('letting f0(x) be x', (k) => `letting f${k + 1}(x) be f${k}(x)`, 600);
    expect(diagnostics(`${text}\nsuch that f600(true)`)[0].message).toContain('--max-nesting');
  });

  it('of texts meets a limit too', () => {
    const text = levels('letting t0 be "ab"', (k) => `letting t${k + 1} be "{t${k}}{t${k}}"`, 60);
    const [{ message }] = diagnostics(`${text}\n$#DESC "{t60}"`, '', { unrolling: 100_000 });
    expect(message).toContain('--max-unrolling');
  });
});
