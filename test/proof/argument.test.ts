import { describe, expect, it } from 'vitest';
import { run } from '../../src/base/task.js';
import { conflictTrace } from '../../src/explain/assemble.js';
import { Explainer } from '../../src/explain/explainer.js';
import { verify } from '../../src/index.js';
import { Knowledge } from '../../src/proof/knowledge.js';
import { findBackbone } from '../../src/search/backbone.js';
import { findConflict } from '../../src/search/conflict.js';
import { Search } from '../../src/search/search.js';
import { findFault } from '../../src/trace/coherence.js';
import type { Line } from '../../src/trace/trace.js';
import { passagesOf } from '../../src/wording/passages.js';
import { bundled, explain, options, prepare } from '../explain/explain.js';
import { randomModel } from '../explain/random.js';
import { Random } from '../support/random.js';
import { traceOf } from '../support/traces.js';
import { chain } from './chain.js';
import { referee } from './referee.js';

const SEEDS = Number(process.env.SEEDS ?? 100);
const seeds = Array.from({ length: SEEDS }, (_, seed) => seed + 1);

function expectPlainEnglish(text: string) {
  expect(text).not.toMatch(/undefined|NaN|secret|known\[| {2}| [,.;]|[,;]\.|\band\.|\bso\./);
  expect(text).toMatch(/\.$/);
}

async function about(seed: number, test: () => Promise<void>) {
  await test().catch((error) => Promise.reject(Object.assign(error, { message: `seed ${seed}: ${error.message}` })));
}

describe('on random models', () => {
  it('every line follows, no premise is spare, and every kind of line occurs', async () => {
    const kinds = new Set<string>();
    // No random model needs a lemma, so a long chain takes the place of seed 0.
    for (const seed of [0, ...seeds]) {
      await about(seed, async () => {
        const prepared = prepare(seed === 0 ? chain(30) : randomModel(seed));
        const trace = (await explain(prepared))!;
        const judge = await referee(prepared.glossary);
        trace.steps.forEach((step) => {
          judge.step(step);
          for (const premise of step.premises)
            expect(trace.steps[premise.step!].deductions).toContainEqual({
              ...premise,
              step: undefined,
              extra: undefined,
            });
          for (const { kind } of step.reasoning) kinds.add(kind);
          for (const { text } of [step, ...step.reasoning]) expectPlainEnglish(text);
        });
        judge.dispose();
        expect(findFault(trace)).toBeUndefined();
        for (const { text } of passagesOf(trace, { merge: 2, onlyNeeded: true })) expectPlainEnglish(text);
      });
    }
    expect(kinds.size).toBe(7);
  });

  it('argues for any fact from any position, and the same way twice', async () => {
    for (const seed of seeds) {
      await about(seed, async () => {
        const random = new Random(seed);
        const { glossary, puzzle } = prepare(randomModel(seed));
        const backbone = (await run(findBackbone(puzzle, 'cadical')))!;
        const [fact, ...others] = random.shuffle(backbone.forced);
        if (fact === undefined) return;
        const position = others.slice(0, random.below(others.length / 2 + 1));
        const search = new Search(puzzle, backbone, options);
        const knowledge = new Knowledge(glossary.cells, puzzle.cnf.variables);
        const explainer = new Explainer(glossary, options, knowledge);
        search.moveTo(position);
        knowledge.moveTo(position);
        const judge = await referee(glossary);
        for (const found of [await run(search.why(fact)), await run(search.next())]) {
          if (!found) continue;
          const step = await run(explainer.explain(found));
          judge.step(step, found.rules.length > 0);
          expect(await run(explainer.explain(found))).toEqual(step);
        }
        judge.dispose();
        search.dispose();
      });
    }
  });

  it('argues for a conflict, and cites the givens in it', async () => {
    let conflicts = 0;
    for (const seed of seeds) {
      await about(seed, async () => {
        const { glossary, puzzle, setting } = prepare(randomModel(seed, false));
        if (await run(findBackbone(puzzle, 'cadical'))) return;
        conflicts++;
        const conflict = await run(findConflict(puzzle, options, { withGivens: seed % 2 === 0 }));
        const refutation = await run(new Explainer(glossary, options).refute(conflict));
        const judge = await referee(glossary);
        judge.refutation(refutation, conflict.revealed);
        judge.dispose();
        for (const { text } of [refutation, ...refutation.reasoning]) expectPlainEnglish(text);
        expect(findFault(conflictTrace(setting, refutation))).toBeUndefined();
      });
    }
    expect(conflicts).toBeGreaterThan(SEEDS / 4);
  });
});

describe('on bundled models', () => {
  const vague = ({ rules, text }: Line) => rules.length > 1 && / together | cannot (both|all) hold/.test(text);

  it.each(['sudoku', 'tents', 'minesweeper', 'zebra', 'kakuro', 'star-battle'])(
    'a hard %s is argued rule by rule',
    async (kind) => {
      const prepared = prepare(bundled(kind), bundled(kind, 'hard.param'));
      const { steps } = (await explain(prepared))!;
      const judge = await referee(prepared.glossary);
      steps.forEach((step, place) => (step.rules.length > 1 || place % 8 === 0) && judge.step(step));
      judge.dispose();
      expect(steps.flatMap(({ reasoning }) => reasoning.filter(vague))).toEqual([]);
      expect(
        steps.flatMap(({ text, reasoning }) => [text, ...reasoning.map((line) => line.text)]).join('\n'),
      ).not.toMatch(/\[|true|false/);
    },
  );
});

describe('a long argument', () => {
  const pigeons = (holes: number) => `language ESSENCE' 1.0
    $#VAR hole
    find hole : matrix indexed by [int(0..${holes})] of int(1..${holes})
    $#CON apart "pigeons {I(1)} and {I(2)} cannot share hole {I(3)}"
    find apart : matrix indexed by [int(0..${holes}), int(0..${holes}), int(1..${holes})] of bool
    such that forAll a, b : int(0..${holes}) . forAll h : int(1..${holes}) . a < b -> (apart[a, b, h] -> hole[a] != h \\/ hole[b] != h)`;

  it('is broken into named lemmas, which later lines cite', async () => {
    const prepared = prepare(chain(30));
    const [step] = (await explain(prepared))!.steps;
    const judge = await referee(prepared.glossary);
    judge.step(step);
    judge.dispose();
    const lemmas = step.reasoning.filter(({ kind }) => kind === 'lemma');
    expect(lemmas.map(({ text }) => text.slice(0, 8))).toEqual(['Lemma A:', 'Lemma B:', 'Lemma C:']);
    expect(step.reasoning.filter(({ depth }) => depth === 1).length).toBeLessThanOrEqual(12);
    expect(step.reasoning.filter(({ text }) => /\(lemma [ABC]\)/.test(text))).toHaveLength(3);
  });

  it('stays short, and right, where every proof by cases is huge', async () => {
    const { glossary, puzzle } = prepare(pigeons(6));
    const refutation = await run(new Explainer(glossary, options).refute({ rules: [...puzzle.rules.keys()] }));
    const judge = await referee(glossary);
    judge.refutation(refutation);
    judge.dispose();
    expect(refutation.rules).toHaveLength(126);
    expect(refutation.reasoning.length).toBeLessThan(120);
  });
});

it('uses no clue that the step itself uncovers', async () => {
  const prepared = prepare(bundled('minesweeper'), bundled('minesweeper', 'medium.param'));
  const { steps } = (await explain(prepared))!;
  const opened = new Set<string>();
  for (const { rules, deductions } of steps) {
    for (const { name, index } of rules) if (name === 'clue') expect(opened).toContain(String(index));
    for (const { index, value } of deductions) if (value === false) opened.add(String(index));
  }
  const cited = steps.flatMap(({ rules, premises }) =>
    premises.filter((premise) => rules.some((rule) => String(rule.index) === String(premise.index))),
  );
  expect(cited.length).toBeGreaterThan(10);
});

it('finds background that shares its gates with a rule', async () => {
  const prepared = prepare(`language ESSENCE' 1.0
    $#VAR x
    find x : matrix indexed by [int(1..6)] of bool
    $#CON first "one"
    $#CON second "two"
    find first, second : bool
    such that (x[1] /\\ x[2] /\\ (first -> x[3] /\\ x[6])) \\/ (x[4] /\\ x[5]), second -> !x[4]`);
  const { steps } = (await explain(prepared))!;
  const judge = await referee(prepared.glossary);
  for (const step of steps) judge.step(step);
  judge.dispose();
  expect(steps.map(({ headline }) => headline)).toEqual([
    'x[1] and x[2] are true, and x[4] is false',
    'x[3] and x[6] are true',
  ]);
});

it('does not take rules that each speak of two values for a hidden pair', async () => {
  const trace = await traceOf(`language ESSENCE' 1.0
    $#VAR x
    find x : matrix indexed by [int(1..2)] of int(1..3)
    $#CON rule "rule {I(1)} holds"
    find rule : matrix indexed by [int(1..2)] of bool
    such that rule[1] -> x[1] = 1 \\/ x[2] = 2, rule[2] -> x[1] = 2 \\/ x[2] = 1`);
  expect(trace.steps.at(-1).rules).toHaveLength(2);
  expect(trace.steps.filter(({ count }) => count)).toEqual([]);
  expect((await verify(trace)).fault).toBeUndefined();
});
