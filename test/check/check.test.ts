import { describe, expect, it } from 'vitest';
import { groupCnf } from '../../src/check/dimacs.js';
import { check, loadModel, loadPuzzle } from '../../src/index.js';
import { assignments } from '../encode/direct.js';

const HEAD = `language ESSENCE' 1.0
$#VAR x
find x : matrix indexed by [int(1..3)] of int(1..3)
$#CON less "x{I(1)} is less than the next"
find less : matrix indexed by [int(1..2)] of bool
`;
const ORDER = 'such that forAll i : int(1..2) . less[i] -> x[i] < x[i + 1]';
const EXTRA = '$#CON extra "extra"\nfind extra : bool\n';

const checkText = async (text: string) => check(await loadPuzzle(text));

describe('check', () => {
  it('has nothing to say against a sound model, and sums up its rules', async () => {
    const report = await checkText(HEAD + ORDER);
    expect(report).toMatchObject({ warnings: [], solutions: 'one' });
    const [{ rules, texts, clauses, share }] = report.cons!;
    expect([rules, texts]).toEqual([2, ['x1 is less than the next', 'x2 is less than the next']]);
    // Three cells take four clauses each.
    expect([clauses, share]).toEqual([report.clauses! - 12, clauses / report.clauses!]);
  });

  it("counts a rule's gates as its own", async () => {
    const report = await checkText(`${HEAD}such that less[1] -> sum(x) = 6`);
    expect(report.cons![0].clauses).toBe(report.clauses! - 12);
  });

  it.each<[string, string, number, RegExp]>([
    ['a find with no annotation', `${HEAD}find y : bool\n${ORDER}`, 6, /\by\b/],
    ['a $#CON that is never used', HEAD + EXTRA + ORDER, 7, /extra guards nothing/],
    ['a $#CON that guards a truism', `${HEAD}${EXTRA}${ORDER}, extra -> x[1] + x[2] <= 6`, 7, /extra guards nothing/],
    ['an implication the wrong way round', `${HEAD}${EXTRA}${ORDER}, x[1] = 1 -> extra`, 7, /extra guards nothing/],
    ['a rule that is always on', `${HEAD}${ORDER}, less[2]`, 5, /less\[2\] cannot be switched off/],
    ['a rule that cases switch on', `${HEAD}${ORDER}, x[1] = 1 -> less[2], x[1] > 1 -> less[2]`, 5, /switched off/],
    ['a text that fails', HEAD.replace('I(1)', '1 // (I(1) - 2)') + ORDER, 4, /cannot be filled in for \[2\]/],
    ['one text for two rules', HEAD.replace('{I(1)}', '') + ORDER, 4, /less\[1\] and less\[2\] have the same text/],
    ['a $#CON with no text', HEAD.replace(/ ".*"/, '') + ORDER, 4, /less has no text/],
    ['an index out of range', `${HEAD}${ORDER},\nx[4] = 1`, 7, /outside int\(1..3\)/],
    ['a background that solves it', `${HEAD}${ORDER}, x[1] + 2 = x[3], x[2] = 2`, 3, /background solves/],
    ['no $#VAR', HEAD.replace('$#VAR x', '') + ORDER, 1, /no \$#VAR/],
  ])('warns of %s', async (_, text, line, message) => {
    const { warnings } = await checkText(text);
    expect(warnings).toContainEqual(expect.objectContaining({ line, message: expect.stringMatching(message) }));
  });

  it.each([
    ['x{I(1)} is less than the next $ a comment', /double quotes/],
    ["'x{I(1)} is less than the next'", /double quotes/],
    ['more "x{I(1)} is less than the next"', /'more' is ignored/],
  ])('reads all of the text %s, and warns of its form', async (text, message) => {
    const { cons, warnings } = await checkText(HEAD.replace(/".*"/, () => text) + ORDER);
    expect(cons![0].texts[0]).toBe('x1 is less than the next');
    expect(warnings).toMatchObject([{ line: 4, message: expect.stringMatching(message) }]);
  });

  it('does not warn of a $#CON that this puzzle has no use for', async () => {
    const report = await check(
      await loadPuzzle(`${HEAD}given n : int\n${EXTRA}${ORDER}, n > 0 -> (extra -> x[1] = n)`, { n: 0 }),
    );
    expect(report.warnings).toEqual([]);
    expect(report.cons![1]).toMatchObject({ name: 'extra', rules: 0 });
  });

  it('shows the conflict of a puzzle with no solution', async () => {
    const { solutions, conflict, warnings } = await checkText(`${HEAD}${ORDER}, x[1] = 1, x[2] = 3`);
    expect(solutions).toBe('none');
    expect(conflict!.rules.map((rule) => rule.index)).toEqual([[2]]);
    expect(conflict!.givens).toEqual([{ var: 'x', index: [2], value: 3, holds: true }]);
    expect(warnings[0].message).toMatch(/no solution: 1 rule and 1 given/);
  });

  it('shows two solutions of a puzzle with many', async () => {
    const { solutions, examples } = await checkText(`${HEAD}such that less[1] -> x[1] + 2 = x[2], x[3] != 2`);
    expect(solutions).toBe('many');
    expect(examples!.map(({ x }) => String(x)).sort()).toEqual(['1,3,1', '1,3,3']);
  });

  it('reads the texts of a model that has no puzzle', async () => {
    const report = await check(await loadModel(`${HEAD.replace('{I(1)}', '{I(1}')}given n : int\n${ORDER}`));
    expect(report).toEqual({ warnings: [expect.objectContaining({ line: 4 })] });
  });
});

describe('group CNF', () => {
  it.each([
    ['guards', 'r[1] -> a \\/ b, r[2] -> !a, r[3] -> !b /\\ c, c', (on: number[]) => on.every(Boolean)],
    ['joint rules', 'r[1] /\\ r[2] -> a /\\ b, r[3] <-> !a, c', (on: number[]) => on.every(Boolean)],
    ['givens', 'r[1] -> !c, r[2] -> a, r[3] -> b, c', (on: number[]) => on[0] === 1],
  ])('is unsatisfiable for just the right groups, with %s', async (_, constraints, conflicts) => {
    const { compiled } = await loadPuzzle(`language ESSENCE' 1.0
$#VAR a
$#VAR b
$#VAR c
$#CON r "rule {I(1)}"
find a, b, c : bool
find r : matrix indexed by [int(1..3)] of bool
such that ${constraints}`);
    const lines = groupCnf(compiled).trimEnd().split('\n');
    expect(lines).toEqual(expect.arrayContaining(['c var 1 a=true', 'c var -1 a=false', 'c group 2 r[2] rule 2']));
    const [header, ...body] = lines.filter((line) => !line.startsWith('c '));
    const [variables, count, groups] = header.split(' ').slice(2).map(Number);
    expect([count, groups]).toEqual([body.length, 3]);

    const clauses = body.map((line) => line.match(/-?\d+/g)!.slice(0, -1).map(Number));
    const rows = assignments(Array(variables).fill([0, 1]));
    for (const on of assignments(Array(3).fill([0, 1]))) {
      const active = clauses.filter(([group]) => group === 0 || on[group - 1]);
      const fits = (row: number[]) =>
        active.every((clause) => clause.slice(1).some((literal) => row[Math.abs(literal) - 1] === Number(literal > 0)));
      expect(rows.some(fits), String(on)).toBe(!conflicts(on));
    }
  });
});
