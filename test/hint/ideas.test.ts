import { expect, it } from 'vitest';
import { loadPuzzle, type Fact } from '../../src/index.js';
import { describeCorpus, readCorpus } from '../support/corpus.js';

const write = ({ index, value, holds }: Fact) => `${index.join('')}${holds ? '=' : '-'}${value}`;

it('two rules that say the same give one hint, and two that differ give two', async () => {
  const model = `
    $#VAR x
    find x, y : int(1..3)
    $#VAR y
    $#CON low "x is low"
    $#CON alsoLow "x is not high"
    $#CON high "y is high"
    find low, alsoLow, high : bool
    such that low -> x = 1, alsoLow -> x < 2, high -> y = 3`;
  const { all, step } = await (await loadPuzzle(model)).hint({ state: { x: [1, 2, 3] }, all: true });
  expect(all!.map((move) => move.step.deductions[0].var)).toEqual(['x', 'y']);
  expect(all![0].step).toEqual(step);
});

describeCorpus('a position with pairs that lie in both a line and a box', () => {
  it('gives each idea once, and loses no deduction', async () => {
    const puzzle = await loadPuzzle('sudoku', readCorpus('reports', 'repeated-hints.txt'));
    const state = JSON.parse(readCorpus('reports', 'repeated-hints.state.json'));
    const steps = (await puzzle.hint({ state, all: true })).all!.map(({ step }) => step);
    const ideas = steps.map(({ technique, deductions }) => `${technique} ${deductions.map(write).sort()}`);
    expect(new Set(ideas).size).toBe(ideas.length);
    expect(ideas.length).toBeLessThanOrEqual(17);
    expect(ideas.filter((idea) => idea.startsWith('Hidden pair 82-3'))).toHaveLength(1);
    expect(steps.flatMap(({ deductions }) => deductions.map(write))).toEqual(
      expect.arrayContaining(['82-3', '83-3', '94-3', '94-5', '95-3', '95-5', '75-1', '75-7', '86-1', '12-3']),
    );
  });
});
