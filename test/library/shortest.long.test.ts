import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { loadModel, loadPuzzle, readTrace, render, verify, type Trace } from '../../src/index.js';
import { describeCorpus, readCorpus } from '../support/corpus.js';
import { small } from '../support/puzzles.js';

async function load(...args: Parameters<typeof loadPuzzle>) {
  const puzzle = await loadPuzzle(...args);
  onTestFinished(() => puzzle.dispose());
  return puzzle;
}

const example = (kind: string, name: string) =>
  load(kind, readFileSync(new URL(`../../models/${kind}/${name}.param`, import.meta.url), 'utf8'));
const hard = ({ steps }: Trace) => steps.filter(({ rules }) => rules.length > 1);
const summary = ({ hardest, proved, complete, grade, final }: Trace) => ({ hardest, proved, complete, grade, final });

/** Two rules take a value from x, which is no help: y takes three, and then one rule settles x. */
const detour = `
  $#VAR x
  $#VAR y
  find x : int(1..3)
  find y : bool
  $#AUX p
  find p : matrix indexed by [int(1..3)] of bool
  $#CON r "rule {I(1)}"
  find r : matrix indexed by [int(1..6)] of bool
  such that r[1] -> p[1], r[2] -> (p[1] -> x != 3),
    r[3] -> p[2], r[4] -> (p[2] -> p[3]), r[5] -> (p[3] -> y),
    r[6] -> (y -> x = 1)`;

describe('shortest', () => {
  test('drops a step that leads nowhere, and the trace says so', async () => {
    const puzzle = await load(detour);
    const [whole, short] = [await puzzle.explain(), await puzzle.explain({ shortest: true })];
    const sizes = ({ steps }: Trace) => steps.map(({ rules, lowerBound }) => [rules.length, lowerBound]);
    expect(sizes(whole).join(' ')).toBe('2,2 3,3 1,1');
    expect(sizes(short).join(' ')).toBe('3,3 1,1');
    expect([whole.shortest, (await readTrace(JSON.stringify(short))).shortest]).toEqual([undefined, true]);
  });

  test.each([
    ['akari', 'hard', {}],
    ['zebra', 'hard', {}],
    ['tents', 'hard', { weighted: true }],
    ['star-battle', 'medium', { effort: 'fast' }],
  ] as const)('%s %s %o verifies, and is as hard as before', async (kind, name, options) => {
    const puzzle = await example(kind, name);
    const [whole, short] = [await puzzle.explain(options), await puzzle.explain({ ...options, shortest: true })];
    expect(hard(short).length).toBeLessThan(hard(whole).length);
    expect(summary(short)).toEqual(summary(whole));
    expect(await verify(short)).toMatchObject({ valid: true });
  });

  test('a step’s bound holds for its first deduction', async () => {
    const puzzle = await example('sudoku', 'hard');
    const { steps } = await puzzle.explain({ shortest: true });
    const grid = Array.from({ length: 9 }, () => Array.from({ length: 9 }, () => [1, 2, 3, 4, 5, 6, 7, 8, 9]));
    expect(steps.some(({ rules }) => rules.length > 2)).toBe(true);
    for (const { rules, deductions, lowerBound } of steps) {
      if (rules.length > 1) {
        const { step } = await puzzle.why(deductions[0], { state: { grid } });
        expect(step!.rules.length).toBe(lowerBound);
      }
      for (const { index, value, holds } of deductions) {
        const [row, column] = index as number[];
        grid[row - 1][column - 1] = grid[row - 1][column - 1].filter((digit) => (digit === value) === holds);
      }
    }
  });

  test('starts from a position, and can be cut short', async () => {
    const puzzle = await load(detour);
    const from = await puzzle.explain({ shortest: true, state: { x: [1, 3] } });
    const cut = await puzzle.explain({ shortest: true, maxSteps: 1 });
    expect([from.complete, cut.complete, cut.steps.length, cut.hardest]).toEqual([true, false, 1, 3]);
    for (const trace of [from, cut]) expect(await verify(trace)).toMatchObject({ valid: true });
    await expect(puzzle.explain({ shortest: true, onlyAssign: true })).rejects.toMatchObject({ code: 'usage' });
  });

  test('an abort keeps the steps so far, unshortened', async () => {
    const controller = new AbortController();
    const trace = await (
      await example('sudoku', 'hard')
    ).explain({
      shortest: true,
      partial: true,
      signal: controller.signal,
      onProgress: ({ done }) => done > 300 && controller.abort(),
    });
    expect([trace.complete, trace.shortest, trace.steps.length > 1]).toEqual([false, undefined, true]);
    expect(await verify(trace)).toMatchObject({ valid: true });
  });
});

describeCorpus('shortest', () => {
  test('keeps at most 55% of the hard steps of 50 expert sudokus', { timeout: 120_000 }, async () => {
    const model = await loadModel('sudoku');
    let [before, after] = [0, 0];
    for (const line of readCorpus('formats', 'sudoku-200.sdm').split('\n').slice(150, 200)) {
      const puzzle = await loadPuzzle(model, line);
      const [whole, short] = [await puzzle.explain(), await puzzle.explain({ shortest: true })];
      puzzle.dispose();
      expect([short.hardest, short.proved, short.final]).toEqual([whole.hardest, true, whole.final]);
      before += hard(whole).length;
      after += hard(short).length;
    }
    expect(after / before).toBeLessThanOrEqual(0.55);
  });
});

describe('brief', () => {
  test('has one line a step, numbered as in the text', async () => {
    const trace = await (await example('sudoku', 'hard')).explain();
    const lines = (await render(trace, { format: 'brief' })).trimEnd().split('\n');
    lines.forEach((line, place) => expect(line).toMatch(new RegExp(`^${place + 1}\\. .+ \\(\\d+ rules?\\)$`)));
    expect(await render(trace, { format: 'text' })).toContain(`Solved in ${lines.length} steps.`);
    expect(lines).toContainEqual(expect.stringMatching(/^\d+\. Pointing: r\dc\d.* cannot be \d \(2 rules\)$/));
    const skipped = await render(trace, { format: 'brief', skip: 1 });
    expect(skipped.match(/\(\d+ rules?\)/g)).toHaveLength(hard(trace).length);
  });

  test('gives the conflict of a puzzle with no solution', async () => {
    const trace = await (await load('sudoku', `11${'.'.repeat(small.length - 2)}`)).explain();
    expect(await render(trace, { format: 'brief' })).toMatch(
      /^No solution\. .* the 1 at r1c1 or the 1 at r1c2\.\nThe conflict: \w+ 1 can hold only one 1 \(1 rule\)\n$/,
    );
  });
});
