import { stripVTControlCharacters } from 'node:util';
import { beforeAll, expect, it } from 'vitest';
import { readWeights } from '../../src/load/weights.js';
import { renderSvg } from '../../src/render/svg.js';
import { renderText } from '../../src/render/text.js';
import type { Trace } from '../../src/trace/trace.js';
import { passagesOf } from '../../src/wording/passages.js';
import { bundled, explain, prepare } from '../explain/explain.js';

let trace: Trace;
beforeAll(async () => {
  trace = (await explain(prepare(bundled('sudoku'), bundled('sudoku', 'medium.param'))))!;
});

it('numbers passages from 1 after the givens, and draws the board for each hard one', () => {
  const passages = passagesOf(trace);
  const text = renderText(trace);
  expect(text.match(/^\d+(?=\. )/gm)!.map(Number)).toEqual(passages.slice(1).map((_, place) => place + 1));
  expect(text.match(/┌/g)).toHaveLength(passages.filter(({ kind }) => kind === 'step').length + 2);
  expect(renderText(trace, { boards: false })).not.toContain('┌');
  expect(text).toContain(`Solved in ${passages.length - 1} steps. The hardest takes ${trace.hardest} rules`);
});

it('wraps lines and loses no word', () => {
  const narrow = renderText(trace, { columns: 60, boards: false });
  expect(Math.max(...narrow.split('\n').map(({ length }) => length))).toBeLessThanOrEqual(60);
  expect(narrow.split(/\s+/)).toEqual(renderText(trace, { columns: 500, boards: false }).split(/\s+/));
});

it('uses colour only when asked', () => {
  const plain = renderText(trace, { boards: false });
  const coloured = renderText(trace, { boards: false, colour: true });
  expect(plain).not.toContain('\x1b');
  expect(coloured).not.toBe(plain);
  expect(stripVTControlCharacters(coloured)).toBe(plain);
});

it("keeps a model's text from driving the terminal", async () => {
  const code = '\x1b[2J\x07\x9b1m\u202e';
  const prepared = prepare(`language ESSENCE' 1.0
    $#DESC "${code}"
    $#INFO ${code}
    $#VAR x
    $#CELL x "${code}{I(1)}"
    $#VALUE x true "${code}"
    find x : matrix indexed by [int(1..2)] of bool
    $#CON a "${code}"
    $#CON b "${code}"
    find a, b : bool
    such that a -> x[1] \\/ x[2], b -> x[1] \\/ !x[2]`);
  const text = renderText({ ...(await explain(prepared))!, title: `a\r\n${code}`, grade: code });
  expect(text).toContain('\ufffd[2J');
  expect([...'\x1b\x07\x9b\u202e\r'].filter((character) => text.includes(character))).toEqual([]);
});

it('says what is not proved, and what is not finished', () => {
  const end = trace.steps.findIndex(({ rules }) => rules.length > 1);
  const steps = [...trace.steps.slice(0, end), { ...trace.steps[end], lowerBound: 1 }];
  const text = renderText(
    { ...trace, steps, complete: false, proved: false, final: { grid: [[1, null, null]] } },
    { columns: 500 },
  );
  expect(text).toContain('not proved smallest, but no step here has fewer than 1');
  expect(text).toContain('before the end: 2 cells are still open');
  expect(renderText({ ...trace, steps: [], hardest: 0, complete: false })).toContain('Stopped after 0 steps');
});

it('gives the weight of a lightest step', async () => {
  const prepared = prepare(bundled('sudoku'), bundled('sudoku', 'medium.param'));
  const { glossary, puzzle, warn } = prepared;
  const weighted = (await explain(prepared, {
    weights: readWeights(glossary.model.annotations, glossary.instance, puzzle, warn),
  }))!;
  for (const { rules, lowerBound, weight, weightBound } of weighted.steps) {
    expect(weight).toBe(rules.reduce((total, { name }) => total + (/^(row|column)Has$/.test(name) ? 2 : 1), 0));
    expect(weightBound).toBe(weight);
    expect(lowerBound).toBeLessThanOrEqual(rules.length);
  }
  expect(renderText(weighted)).toMatch(/\(2 rules, of weight \d\)/);
});

it('lists after an argument only the rules that its lines do not spell out', () => {
  const at = trace.steps.findIndex(({ rules }) => rules.length === 2);
  const step = trace.steps[at];
  const rules = [3, 7].map((digit, k) => ({ ...step.rules[k], text: `row 7 can hold only one ${digit}` }));
  const told = (formOfSecond: string) => {
    const [first, ...rest] = [...step.reasoning, ...step.reasoning].map((line) => ({
      ...line,
      rules: [1],
      form: formOfSecond,
    }));
    const reasoning = [{ ...first, rules: [0], form: 'entailed' }, ...rest];
    return renderText({ ...trace, steps: trace.steps.with(at, { ...step, rules, reasoning }) }, { boards: false });
  };
  expect(told('count')).not.toContain('- Row 7');
  expect(told('likewise')).toContain('The other rules:\n   - Row 7 can hold only one 7\n');
});

it('lists a parameter that the board does not draw, in text and in a picture', async () => {
  const hidden = (await explain(
    prepare(
      `language ESSENCE' 1.0
      given secret : matrix indexed by [int(1..2)] of int(0..99)
      $#VAR grid
      $#DEC sudoku_grid
      find grid : matrix indexed by [int(1..2), int(1..2)] of int(1..9)
      $#CON row "row {I(1)} matches its clue"
      find row : matrix indexed by [int(1..2)] of bool
      such that forAll r : int(1..2) . row[r] -> 10 * grid[r, 1] + grid[r, 2] = secret[r]`,
      'letting secret be [47, 83]',
    ),
  ))!;
  expect(renderText(hidden)).toContain('secret: 47, 83');
  expect(renderSvg(hidden)).toContain('>secret: 47, 83</text>');
});

it('lists names that hold a dash, and makes no range of them', async () => {
  const dashed = prepare(`language ESSENCE' 1.0
    $#VAR x
    $#CELL x "a{I(1)}-b{I(1)}"
    find x : matrix indexed by [int(1..4)] of bool
    $#CON none "none is set"
    find none : bool
    such that none -> forAll i : int(1..4) . !x[i]`);
  expect(renderText((await explain(dashed))!)).toContain('a1-b1, a2-b2, a3-b3 and a4-b4');
});
