// A line's form and operands are its meaning. Its text is only ever output.
import { beforeAll, describe, expect, it } from 'vitest';
import { loadPuzzle, readTrace, render } from '../../src/index.js';
import { tellStory } from '../../src/render/story.js';
import { forms } from '../../src/trace/forms.js';
import { upgradeTrace } from '../../src/trace/upgrade.js';
import { wordLines } from '../../src/wording/lines.js';
import { Names } from '../../src/wording/names.js';
import { passagesOf } from '../../src/wording/passages.js';
import { wordStep } from '../../src/wording/steps.js';
import { bundled } from '../explain/explain.js';
import { chain } from '../proof/chain.js';
import { savedTraces } from '../release/saved.js';
import { exampleTrace, traceOf } from '../support/traces.js';

const settings = [{}, { merge: 0 }, { merge: 3, skip: 1 }, { onlyNeeded: true }, { onlyNeeded: true, merge: 0 }];
const kinds = ['sudoku', 'jigsaw', 'kakuro', 'star-battle', 'battleships', 'zebra', 'futoshiki', 'tents'];
/** These need other kinds, or models of their own. test/constraints and test/verify have them. */
const elsewhere = [
  ...['way-out', 'walled-in', 'full', 'closing', 'misfit', 'out-of-reach', 'placings', 'rays'],
  ...['sums', 'parity', 'moves', 'narrowing', 'place', 'spans', 'likewise', 'entailed'],
];
const traces = [];
/** The same as the first release argued them, with no rule opened up. */
const unworked = [];
beforeAll(async () => {
  for (const kind of kinds) traces.push(await exampleTrace(kind, 'hard'));
  traces.push(await traceOf(chain(30)), await exampleTrace('nonogram', 'easy'));
  traces.push(await exampleTrace('skyscrapers', 'medium'), await exampleTrace('thermometers', 'easy'));
  unworked.push(...traces.map(withoutWorking));
});

const SENTENCES = ['text', 'headline', 'summary', 'paragraphs', 'folded', 'clause', 'reasons', 'verbatim'];
const OPERANDS = [
  'form',
  'cites',
  'seen',
  'immediate',
  'lemmas',
  'sought',
  'places',
  'count',
  'working',
  'afterthought',
];
const rewrite = (data, change) => JSON.parse(JSON.stringify(data, change));
const without = (keys, data) => rewrite(data, (key, value) => (keys.includes(key) ? undefined : value));

const reversed = (trace) => ({
  ...trace,
  steps: rewrite(trace.steps, (key, value) =>
    SENTENCES.includes(key) && typeof value === 'string' ? [...value].reverse().join('') : value,
  ),
});
function withoutWorking(trace) {
  const names = new Names(trace.variables, trace.auxiliaries);
  const steps = trace.steps.map((step) => {
    const lines = step.reasoning
      .filter(({ kind, gives }) => kind !== 'derive' || gives.length > 0)
      .map(({ working, link, moves, ...line }) => (working || link || moves ? { ...line, form: 'entailed' } : line));
    const reasoning = wordLines(names, step.rules, without(['text'], lines));
    return { ...step, reasoning, ...wordStep(names, { ...step, reasoning }) };
  });
  return { ...trace, steps };
}
/** As the first release stored it. */
const formless = (trace) => ({ ...trace, steps: without(OPERANDS, trace.steps) });

/** The lines that are kept, the passages that they fall in, and the cells and facts that each lights up. */
function shape(trace, options) {
  const passages = passagesOf(trace, options);
  return JSON.stringify(without(SENTENCES, [passages, tellStory(trace, options, passages).frames]));
}

it('gives every line a form, and these examples have all the common forms', () => {
  const used = traces.flatMap(({ steps }) => steps.flatMap(({ reasoning }) => reasoning.map(({ form }) => form)));
  expect(forms).toEqual(expect.arrayContaining([...new Set(used)]));
  expect(used).toEqual(expect.arrayContaining(forms.filter((form) => !elsewhere.includes(form))));
});

it('makes every sentence from the stored operands alone', () => {
  for (const { variables, auxiliaries, steps } of traces) {
    const names = new Names(variables, auxiliaries);
    for (const step of steps) {
      const data = without(['text'], step.reasoning);
      expect(wordLines(names, step.rules, data)).toEqual(step.reasoning);
      expect(wordStep(names, { ...step, reasoning: data })).toEqual({ headline: step.headline, text: step.text });
    }
  }
});

describe.each(settings)('with %j', (options) => {
  it('keeps, folds and lights the same lines when every sentence is reversed', async () => {
    const saved = await Promise.all(savedTraces().map(({ text }) => readTrace(text)));
    for (const trace of [...traces, ...saved]) expect(shape(reversed(trace), options)).toBe(shape(trace, options));
    expect(reversed(traces[0]).steps[1].text).not.toBe(traces[0].steps[1].text);
  });

  it('tells a trace that was stored without forms in the same words', () => {
    const told = (trace) =>
      passagesOf(trace, options).map(({ headline, text, reasoning }) => [headline, text, reasoning.map((l) => l.text)]);
    for (const trace of unworked) expect(told(upgradeTrace(formless(trace)))).toEqual(told(trace));
  });
});

it('recovers the form of each line that was stored without one', () => {
  const formsOf = ({ steps }) => steps.map(({ reasoning }) => reasoning.map(({ form }) => form));
  for (const trace of unworked) expect(formsOf(upgradeTrace(formless(trace)))).toEqual(formsOf(trace));
});

it('upgrades once, and treats a form from a later release as none', async () => {
  const upgraded = upgradeTrace(formless(traces[0]));
  expect(upgradeTrace(upgraded)).toBe(upgraded);
  expect(await readTrace(JSON.stringify(upgraded))).toEqual(upgraded);
  const later = { ...traces[0], steps: rewrite(traces[0].steps, (key, value) => (key === 'form' ? 'new' : value)) };
  const options = { format: 'text', onlyNeeded: true };
  expect(await render(await readTrace(JSON.stringify(later)), options)).toBe(await render(traces[0], options));
});

it('renders a trace or a hint with no forms that did not come through readTrace', async () => {
  const options = { format: 'text', onlyNeeded: true };
  expect(await render(formless(traces[0]), options)).toBe(await render(traces[0], options));
  const puzzle = await loadPuzzle('sudoku', bundled('sudoku', 'hard.param'));
  const why = await puzzle.why(traces[0].steps.find(({ rules }) => rules.length > 2).deductions[0]);
  puzzle.dispose();
  const { trace, ...rest } = why;
  const stored = { ...without(OPERANDS, rest), trace: formless(trace) };
  expect(await render(stored, { format: 'text' })).toBe(await render(why, { format: 'text' }));
});
