import { beforeAll, describe, expect, it } from 'vitest';
import type { FoldOptions } from '../../src/trace/passage.js';
import type { Fact, Trace } from '../../src/trace/trace.js';
import { Names } from '../../src/wording/names.js';
import { passagesOf } from '../../src/wording/passages.js';
import { bundled, explain, prepare } from '../explain/explain.js';
import { randomModel } from '../explain/random.js';

const key = (fact: Fact) => `${fact.var}[${fact.index}]${fact.holds ? '=' : '!='}${fact.value}`;
const example = async (kind: string, level: string) =>
  (await explain(prepare(bundled(kind), bundled(kind, `${level}.param`))))!;

let easy: Trace;
let hard: Trace;
const traces: Trace[] = [];
beforeAll(async () => {
  traces.push((easy = await example('sudoku', 'easy')), (hard = await example('sudoku', 'hard')));
  traces.push(await example('tents', 'medium'), await example('kenken', 'medium'));
  for (let seed = 1; seed <= 40; seed++) traces.push((await explain(prepare(randomModel(seed))))!);
});

const settings: FoldOptions[] = [
  {},
  { merge: 0 },
  { merge: 3 },
  { skip: 1 },
  { skip: 1, merge: 2 },
  { skip: 9 },
  { onlyNeeded: true },
  { onlyNeeded: true, skip: 1 },
];

describe.each(settings)('with %j', (options) => {
  it('tells each deduction once, and uses nothing before it is told', () => {
    for (const trace of traces) {
      const before = JSON.stringify(trace);
      const passages = passagesOf(trace, options);
      const known = new Set<string>();
      passages.forEach((passage, place) => {
        for (const fact of passage.unseen) known.add(key(fact));
        for (const premise of passage.premises) {
          expect(known).toContain(key(premise));
          if (premise.step === undefined) expect(options.skip).toBeGreaterThan(0);
          else expect(passages.slice(0, place)[premise.step].deductions.map(key)).toContain(key(premise));
        }
        for (const { rules } of passage.reasoning)
          expect(rules.every((rule) => rule < passage.rules.length)).toBe(true);
        for (const fact of passage.deductions) known.add(key(fact));
      });
      const told = passages.flatMap(({ unseen, deductions }) => [...unseen, ...deductions]);
      const all = trace.steps.flatMap(({ deductions }) => deductions);
      const kept = (facts: Fact[]) =>
        facts
          .filter(({ holds }) => holds || !options.onlyNeeded)
          .map(key)
          .sort();
      expect(kept(told)).toEqual(kept(all));
      expect(JSON.stringify(trace)).toBe(before);
    }
  });
});

it('reads a sudoku of singles as one passage a cell, and two more', () => {
  const empty = 81 - easy.steps[0].deductions.filter(({ holds }) => holds).length;
  const passages = passagesOf(easy);
  expect(passages).toHaveLength(empty + 2);
  expect(passages.slice(0, 2).map(({ kind }) => kind)).toEqual(['givens', 'routine']);
  for (const { deductions, headline } of passages.slice(2)) {
    const [placed, ...others] = deductions.filter(({ holds }) => holds);
    expect(others).toEqual([]);
    expect(headline).toBe(`r${placed.index.join('c')} is ${placed.value}`);
    expect(deductions.every((fact) => String(fact.index) === String(placed.index) || fact.value === placed.value)).toBe(
      true,
    );
  }
});

it('never folds a hard step, and hides all the others when asked', () => {
  const places = hard.steps.flatMap(({ rules }, place) => (rules.length > 1 ? [[place]] : []));
  expect(
    passagesOf(hard)
      .filter(({ kind }) => kind === 'step')
      .map(({ steps }) => steps),
  ).toEqual(places);
  expect(passagesOf(hard, { skip: 1 }).map(({ steps }) => steps)).toEqual([[0], ...places, []]);
  expect(passagesOf(hard, { merge: 9 }).some(({ kind }) => kind === 'step')).toBe(false);
});

it('keeps only eliminations that something later cites', () => {
  const passages = passagesOf(hard, { onlyNeeded: true, merge: 0 });
  const cited = new Set(passages.flatMap(({ premises }) => premises.map(key)));
  const crossed = passages
    .slice(1)
    .flatMap(({ deductions }) => (deductions.some(({ holds }) => holds) ? [] : deductions));
  expect(crossed.filter((fact) => !cited.has(key(fact)))).toEqual([]);
  expect(passages.length).toBeLessThan(passagesOf(hard, { merge: 0 }).length);
});

it('shows a lesson the first time only', () => {
  const passages = passagesOf({ ...easy, lessons: { 'Naked single': 'One is left.' } }).filter(
    ({ technique }) => technique === 'Naked single',
  );
  expect(passages.length).toBeGreaterThan(1);
  expect(passages.flatMap(({ lesson }, place) => (lesson ? [[place, lesson]] : []))).toEqual([[0, 'One is left.']]);
});

it('rewords a step that loses some of its eliminations', () => {
  const names = new Names(hard.variables);
  const passages = passagesOf(hard, { onlyNeeded: true, merge: 0 });
  const cut = passages.filter(
    ({ steps, size, deductions }) =>
      size === 1 && deductions.length < hard.steps[steps[0]].deductions.length && !deductions[0].holds,
  );
  expect(cut.length).toBeGreaterThan(5);
  for (const { text, deductions } of cut) expect(text.split(', so ')[1]).toBe(`${names.facts(deductions, 'cannot')}.`);
});
