// Positions and traces, damaged at random. The other parsers are fuzzed beside their own tests.
import { expect } from 'vitest';
import { defaultLimits } from '../../src/base/limits.js';
import { readState } from '../../src/formats/state.js';
import { DemystifyError, loadPuzzle, readTrace, render, verify } from '../../src/index.js';
import { modelOf } from '../formats/support.js';
import { fuzz, mutateJson, mutateText, runCases } from '../support/fuzz.js';
import { small } from '../support/puzzles.js';
import type { Random } from '../support/random.js';
import { exampleTrace } from '../support/traces.js';
import { savedTraces } from './saved.js';

const insertions = [...'0159-.,:"[]{}\\ \n\0é“', 'null', 'true', '1e999', '[]', '"__proto__":1,', '\\u', '\ud800'];

function mutate(text: string, random: Random) {
  if (!text.startsWith('{') || random.below(5) === 0) return mutateText(text, random, insertions);
  const json = JSON.parse(text);
  for (let edits = random.pick([1, 1, 2, 3]); edits > 0; edits--) mutateJson(json, random);
  return JSON.stringify(json);
}

function refusal(error: unknown): undefined {
  if (!(error instanceof DemystifyError)) throw error;
  expect(error.message).not.toMatch(/\[object|NaN/);
}

fuzz('states are explained from, or refused', async () => {
  const puzzle = await loadPuzzle('sudoku', small);
  const samples = [
    '{"grid": [[1, [2, 4], 3, null], [[2, 3], 4, null, [2]], [null, null, [2, 4], 1], [null, 1, 4, [2, 3]]]}',
    '{"grid": [[1, 2, 3, 4], [3, 4, 1, 2], [4, 3, 2, 1], [2, 1, 4, 3]]}',
    '[[1, null, 3, null], [null, 4, null, null], [null, null, null, 1], [null, 1, 4, null]]',
    '123..4.....1.14.',
  ];
  let explained = 0;
  await runCases(600, async (random) => {
    const source = { name: 'state', text: mutate(random.pick(samples), random) };
    const trace = await readState(source, modelOf('sudoku'), defaultLimits)
      .then(({ state }) => puzzle.explain({ state }))
      .catch(refusal);
    if (!trace) return;
    expect(trace.final.grid.join(), source.text).toBe('1,2,3,4,3,4,1,2,4,3,2,1,2,1,4,3');
    explained++;
  });
  puzzle.dispose();
  expect(explained).toBeGreaterThan(20);
});

fuzz('traces are refused, or else drawn and judged', async () => {
  const samples = savedTraces().map(({ text }) => text);
  if (process.env.FUZZ_MINUTES) {
    for (const kind of ['kenken', 'futoshiki', 'thermometers', 'nonogram', 'slitherlink', 'battleships', 'zebra']) {
      samples.push(JSON.stringify(await exampleTrace(kind)));
    }
  }
  let opened = 0;
  await runCases(150, async (random) => {
    const trace = await readTrace(mutate(random.pick(samples), random)).catch(refusal);
    if (!trace) return;
    opened++;
    const format = random.pick(['html', 'text', 'visualiser', 'svg'] as const);
    const step = random.pick([0, 1, 2, 'end'] as const);
    await render(trace, { format, step, merge: random.below(3), onlyNeeded: random.below(2) > 0 }).catch(refusal);
    if (random.below(4) === 0) await verify(trace, { limits: { unrolling: 200_000, clauses: 200_000 } }).catch(refusal);
  });
  expect(opened).toBeGreaterThan(15);
});
