import { describe, expect, it } from 'vitest';
import { defaultLimits } from '../../src/base/limits.js';
import { readModel } from '../../src/essence/model.js';
import { mergeParameters, parametersFromJson, readParameters, readSetting } from '../../src/essence/parameters.js';
import { ground } from '../../src/ground/ground.js';
import type { Cell } from '../../src/ground/instance.js';
import { diagnostics, groundText } from './instances.js';

const nameOf = ({ variable, index }: Cell) => `${variable.name}[${index}]`;
const repeat = (count: number, part: (i: number) => string, separator = '') =>
  Array.from({ length: count }, (_, i) => part(i)).join(separator);

describe('an instance', () => {
  it('has every $#VAR cell first, and of the other cells only those that are mentioned', () => {
    const { cells, constraints } = groundText(`
      $#CON rule "text"
      find rule : matrix indexed by [int(1..1000), int(1..1000), int(1..1000)] of bool
      $#VAR x
      find x : matrix indexed by [int(0..1)] of bool
      such that forAll i, j : int(1..1000) . i = 7 /\\ j < 3 -> (rule[i, j, 9] -> x[1])`);
    expect(cells.map(nameOf)).toEqual(['x[0]', 'x[1]', 'rule[7,1,9]', 'rule[7,2,9]']);
    expect(cells.map(({ id }) => id)).toEqual([0, 1, 2, 3]);
    expect(constraints).toHaveLength(2);
  });

  it('pairs each reveal with its fact', () => {
    const { reveals, variables } = groundText(`
      $#VAR grid
      $#REVEAL grid known
      find grid : matrix indexed by [int(1..2)] of bool
      find known : matrix indexed by [int(1..3), int(0..1)] of bool
      such that known[2, 0] \\/ known[3, 0] -> grid[1]`);
    expect(variables.map(({ role }) => role)).toEqual(['var', 'reveal']);
    expect(reveals.map(({ source, value, target }) => [nameOf(source), value, nameOf(target)])).toEqual([
      ['grid[2]', 0, 'known[2,0]'],
    ]);
  });

  it('keeps parameters as they were written, and grounds alike from their JSON', () => {
    const model = `
      given E new type enum
      given m : matrix indexed by [int(0..n)] of E
      given f : function (E, bool) --> int
      letting last be m[n]
      find x : E such that x = last, f((x, true)) = 3`;
    const instance = groundText(
      model,
      `letting E be new type enum {a, b} letting m be [a, b; int(4..5)]
       letting f be function((b, true) --> 3) letting board_type be 2`,
    );
    expect(instance.parameters).toEqual({ E: ['a', 'b'], m: { 4: 'a', 5: 'b' }, f: [[['b', true], 3]], board_type: 2 });
    expect(Object.fromEntries(instance.constants)).toMatchObject({ m: { index: [4, 5] }, n: 1, last: 'b' });
    expect(groundText(model, JSON.stringify(instance.parameters))).toEqual(instance);
  });

  it('takes settings over the puzzle, as expressions or as JSON', () => {
    const text = 'given E new type enum given e : E given n : int given m : matrix indexed by [int] of E';
    const model = readModel({ name: 'model', text }, defaultLimits);
    const file = readParameters({ name: 'puzzle', text: 'letting n be 1 letting e be a' }, defaultLimits);
    const settings = ['n=2**3', 'e = b', 'm=["b"]'].map((setting) => readSetting(setting));
    const parameters = [file, parametersFromJson({ E: ['a', 'b'] }), ...settings].reduce(mergeParameters);
    expect(ground(model, parameters, defaultLimits, expect.unreachable).parameters).toEqual({
      E: ['a', 'b'],
      e: 'b',
      n: 8,
      m: ['b'],
    });
    expect(() => readSetting('n')).toThrow('expected name=value');
  });

  it("warns of a key of a caller's object that matches no given", () => {
    const model = readModel({ name: 'model', text: 'given n : int' }, defaultLimits);
    const warnings: string[] = [];
    ground(model, parametersFromJson({ n: 1, colour: 2 }), defaultLimits, (message) => warnings.push(message));
    expect(warnings).toEqual(["'colour' is ignored, as the model has no such given"]);
  });
});

describe('work', () => {
  it('grows with the board, not with its square, where cells are picked by region', () => {
    const model = `
      letting N be domain int(1..60)
      letting region be [[(r * 60 + c) / 2 | c : N] | r : N]
      find grid : matrix indexed by [N, N] of bool
      such that forAll k : int(30..1830) . or([grid[r, c] | r, c : N, region[r, c] = k])`;
    expect(groundText(model, '', { unrolling: 100 * 60 ** 2 }).constraints).toHaveLength(1801);
  });

  const start = 'find x : int(1..3) find b : bool such that\n';
  it.each([
    ['+', `x${' + x'.repeat(30_000)} = 1`],
    ['*', `x${' * x'.repeat(30_000)} = 1`],
    ['\\/', `b${' \\/ b'.repeat(30_000)}`],
    ['xor', `b${' xor b'.repeat(30_000)}`],
    ['/\\ in a guard', `forAll i : int(1) . b${' /\\ b'.repeat(30_000)} -> x = i`],
  ])('copes with a long chain of %s', (_, constraint) => {
    expect(groundText(start + constraint).constraints).toHaveLength(1);
  });

  it.each([
    ['a huge domain', '\nfind x : int(1..10**9)', 'domain-size'],
    ['a huge matrix', '\nfind m : matrix indexed by [int(1..9999), int(1..9999)] of bool', 'unrolling'],
    ['ten forAlls', `${start}${repeat(10, (i) => `forAll i${i} : int(1..100) . `)}x != i9`, 'unrolling'],
    ['every matrix', `${start}exists m : matrix indexed by [int(1..99)] of bool . b`, 'unrolling'],
    [
      'lettings that double',
      `letting a0 be 1\n${repeat(60, (i) => `letting a${i + 1} be [a${i}, a${i}] `)}`,
      'unrolling',
    ],
    ['brackets', start + '('.repeat(100_000), 'nesting'],
    ['negations', `${start}${'!'.repeat(100_000)}b`, 'nesting'],
    ['powers', `${start}x${' ** 1'.repeat(1000)} = 1`, 'nesting'],
    ['divisions', `${start}x${' / x'.repeat(1000)} = 1`, 'nesting'],
    ['quantified names', `${start}forAll ${repeat(1000, (i) => `i${i}`, ', ')} : int(1) . b`, 'nesting'],
  ])('is limited for %s', (_, model, flag) => {
    expect(diagnostics(model, '', { unrolling: 1e6 })).toMatchObject([
      { line: 2, message: expect.stringContaining(`--max-${flag}`) },
    ]);
  });

  it('is limited in parameters too', () => {
    expect(diagnostics('', `{"m": ${'['.repeat(1000)}`)[0].message).toContain('--max-nesting');
    expect(diagnostics('', 'letting n be 100', { fileSize: 10 })[0].message).toContain('--max-file-size');
  });

  it('stops short of a stack overflow when the nesting limit is raised', () => {
    expect(diagnostics(start + '('.repeat(100_000), '', { nesting: 1e6 })[0].message).toContain('nested too deeply');
  });
});
