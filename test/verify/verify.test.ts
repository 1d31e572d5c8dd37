import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { loadPuzzle, verify, type Fact, type Line, type Step, type Trace } from '../../src/index.js';

async function explain(model: string, puzzle?: string, options = {}) {
  const loaded = await loadPuzzle(model, puzzle);
  const trace = await loaded.explain(options);
  loaded.dispose();
  return trace;
}

const example = (name: string, level: string) =>
  explain(name, readFileSync(new URL(`../../models/${name}/${level}.param`, import.meta.url), 'utf8'));

async function faultOf(trace: Trace, tamper: (copy: Trace) => unknown) {
  const copy = structuredClone(trace);
  tamper(copy);
  const verdict = await verify(copy);
  expect(verdict.valid).toBe(false);
  return verdict.fault!;
}

/** x[3] is 3, as x[1] and x[2] share 1 and 2. */
const TRIO = `language ESSENCE' 1.0
$#VAR x
find x : matrix indexed by [int(1..4)] of int(1..3)
$#CON differ "x{I(1)} and x{I(2)} differ"
find differ : matrix indexed by [int(1..3), int(1..3)] of bool
$#CON same "x3 and x4 are the same"
find same : bool
such that x[1] <= 2, x[2] <= 2, same -> x[3] = x[4],
forAll i, j : int(1..3) . i < j -> (differ[i, j] -> x[i] != x[j])`;

const is = (cell: number, value: number, holds = true): Fact => ({ var: 'x', index: [cell], value, holds });
const not = (cell: number, value: number) => is(cell, value, false);
const line = (kind: Line['kind'], depth: number, gives: Fact[], rules: number[] = [], uses: Fact[] = []): Line => ({
  kind,
  depth,
  text: kind,
  rules,
  uses,
  gives,
});

describe('a tampered step', () => {
  let trace: Trace;
  let at: number;
  beforeAll(async () => {
    trace = await example('futoshiki', 'easy');
    at = trace.steps.findIndex((step, k) => k > 3 && step.rules.length > 0 && step.premises.length > 0);
  });

  it('is valid before it is tampered with', async () => {
    const lines = trace.steps.flatMap((step) => step.reasoning).length;
    expect(await verify(trace)).toEqual({ valid: true, steps: trace.steps.length, lines });
  });

  const otherRule = (step: Step, all: Trace) =>
    all.steps.flatMap(({ rules }) => rules).find((rule) => step.rules.every(({ text }) => text !== rule.text))!;
  const last = (all: Trace) => all.steps.at(-1)!.deductions.find((fact) => fact.holds)!;
  it.each<[string, (step: Step, all: Trace) => unknown, RegExp]>([
    ['a reversed deduction', (step) => (step.deductions[0].holds = !step.deductions[0].holds), /do not force/],
    ['a true deduction that does not follow', (step, all) => step.deductions.push(last(all)), /do not force/],
    ['no deduction', (step) => (step.deductions = []), /deduces nothing/],
    ['a rule replaced', (step, all) => (step.rules[0] = otherRule(step, all)), /do not force/],
    ['a spare rule', (step, all) => step.rules.push(otherRule(step, all)), /is spare/],
    ['a rule twice', (step) => step.rules.push(step.rules[0]), /is spare/],
    ['a rule that the model lacks', (step) => (step.rules[0].index = [99]), /no rule of the model/],
    ['a premise dropped', (step) => step.premises.pop(), /do not force/],
    ['a premise from the future', (step, all) => step.premises.push(last(all)), /not known by then/],
    ['a bound above its size', (step) => step.lowerBound++, /lower bound/],
    ['no reasoning', (step) => (step.reasoning = []), /does not reach/],
    ['a line with no rule', (step) => step.reasoning.forEach((line) => (line.rules = [])), /line \d+ of its/],
  ])('is named for %s', async (_, tamper, message) => {
    const fault = await faultOf(trace, (copy) => tamper(copy.steps[at], copy));
    expect(fault.step).toBe(at);
    expect(fault.message).toMatch(new RegExp(`^Step ${at + 1} fails`));
    expect(fault.message).toMatch(message);
  });

  it.each<[string, (all: Trace) => unknown, RegExp]>([
    ['a wrong final grid', (all) => (all.final.grid as number[][])[0].reverse(), /final grid has/],
    ['a missing end', (all) => all.steps.splice(at), /hardest|can still be deduced/],
    ['a wrong count of solutions', (all) => (all.solutions = 'many'), /but it has one solution/],
    ['a wrong hardest step', (all) => all.hardest++, /hardest/],
  ])('fails as a whole for %s', async (_, tamper, message) => {
    const fault = await faultOf(trace, tamper);
    expect(fault.step).toBeUndefined();
    expect(fault.message).toMatch(message);
  });
});

describe('reasoning', () => {
  let trace: Trace;
  beforeAll(async () => {
    trace = await explain(TRIO);
    expect(trace.steps[1].rules.map((rule) => rule.index.join())).toEqual(['1,2', '1,3', '2,3']);
  });

  const byCases = () => [
    line('split', 0, [is(1, 1), is(1, 2)], [], [not(1, 3)]),
    line('case', 0, [is(1, 1)]),
    line('derive', 1, [is(2, 2)], [0], [is(1, 1), not(2, 3)]),
    line('derive', 1, [is(3, 3)], [1, 2], [is(1, 1), is(2, 2)]),
    line('case', 0, [is(1, 2)]),
    line('derive', 1, [is(3, 3)], [0, 1, 2], [is(1, 2), not(2, 3)]),
    line('conclusion', 0, [is(3, 3)]),
  ];
  const byLemma = () => [
    line('lemma', 0, [not(3, 1)]),
    line('suppose', 1, [is(3, 1)]),
    line('derive', 2, [is(1, 2)], [1], [is(3, 1), not(1, 3)]),
    line('contradiction', 2, [], [0, 2], [is(3, 1), is(1, 2), not(2, 3)]),
    line('conclusion', 1, [not(3, 1)]),
    line('derive', 0, [is(3, 3)], [0, 1, 2], [not(3, 1), not(1, 3), not(2, 3)]),
  ];

  it.each([byCases, byLemma])('passes where it is sound', async (argue) => {
    const copy = structuredClone(trace);
    copy.steps[1].reasoning = argue();
    expect((await verify(copy)).fault).toBeUndefined();
  });

  it.each<[string, () => Line[], (lines: Line[]) => unknown, number, RegExp]>([
    ['a split misses a case', byCases, (lines) => (lines[0].uses = []), 0, /leave out/],
    ['a case is skipped', byCases, (lines) => lines.splice(4, 2), 0, /no case follows/],
    ["a case uses another's fact", byCases, (lines) => lines[5].uses.push(is(2, 2)), 5, /not known there/],
    ['a conclusion holds in one case', byCases, (lines) => lines[6].gives.push(is(2, 2)), 6, /does not follow/],
    ['open cases count as refuted', byCases, (lines) => (lines[6].gives = []), 6, /a possibility is left/],
    ['a line lacks a rule', byCases, (lines) => lines[3].rules.pop(), 3, /do not force/],
    ['a contradiction is none', byLemma, (lines) => lines[3].rules.pop(), 3, /can all hold/],
    ['a supposition is not refuted', byLemma, (lines) => lines.splice(3, 1), 1, /does not end in a contra/],
    ['a conclusion says more', byLemma, (lines) => lines[4].gives.push(is(1, 2)), 4, /does not follow/],
    ['a lemma says more', byLemma, (lines) => lines[0].gives.push(not(3, 2)), 0, /does not find/],
    ['a supposed fact leaks out', byLemma, (lines) => lines[5].uses.push(is(1, 2)), 5, /not known there/],
  ])('fails where %s', async (_, argue, tamper, at, message) => {
    const fault = await faultOf(trace, (copy) => tamper((copy.steps[1].reasoning = argue())));
    expect(fault).toMatchObject({ step: 1, line: at, message: expect.stringMatching(message) });
  });
});

describe('a conflict', () => {
  let trace: Trace;
  beforeAll(async () => void (trace = await explain(`${TRIO}, x[3] <= 2`)));

  it('verifies', async () => {
    expect(trace.conflict).toHaveLength(3);
    expect((await verify(trace)).fault).toBeUndefined();
  });

  it.each<[string, (all: Trace) => unknown, RegExp]>([
    ['a rule replaced', (all) => Object.assign(all.conflict![0], { name: 'same', index: [] }), /can all hold/],
    ['a spare rule', (all) => all.conflict!.push({ ...all.conflict![0], name: 'same', index: [] }), /same is spare/],
    ['no argument', (all) => (all.refutation!.reasoning = []), /does not end in a contradiction/],
    ['a model that has a solution', (all) => (all.model.text = TRIO), /but it has many solutions/],
  ])('fails with %s', async (_, tamper, message) => {
    expect((await faultOf(trace, tamper)).message).toMatch(message);
  });
});

describe('other traces', () => {
  it('verify from a position, and when cut short', async () => {
    const fromPosition = await explain(TRIO, undefined, { state: { x: [1, null, null, null] } });
    expect(fromPosition.solutions).toBe('one');
    expect((await verify(fromPosition)).fault).toBeUndefined();
    expect((await faultOf(fromPosition, (copy) => delete copy.start)).message).toMatch(/not known by then/);
    expect((await verify(await explain(TRIO, undefined, { maxSteps: 1 }))).fault).toBeUndefined();
  });

  it('never use a clue that is still covered', async () => {
    const trace = await explain(`language ESSENCE' 1.0
$#VAR open
find open : matrix indexed by [int(1..3)] of bool
$#REVEAL open seen
find seen : matrix indexed by [int(1..3), int(0..1)] of bool
$#CON next "door {I(1)} opens the next"
find next : matrix indexed by [int(1..2)] of bool
such that open[1], forAll i : int(1..2) . next[i] -> (seen[i, 1] -> open[i + 1])`);
    expect(await verify(trace)).toMatchObject({ valid: true, steps: 3 });
    expect(await faultOf(trace, (copy) => (copy.steps[2].premises = []))).toMatchObject({ step: 2 });
    const early = await faultOf(trace, ({ steps }) => {
      steps.push(...steps.splice(1, 1));
      delete steps[1].premises[0].step;
    });
    expect(early).toMatchObject({ step: 1, message: expect.stringMatching(/not known by then/) });
  });
});
