// Plays random right and wrong moves, and checks every answer of a warm puzzle against a verifier and a fresh puzzle.
import { describe, expect, it } from 'vitest';
import { Numbering, type CellState } from '../../src/board/numbering.js';
import { listModels, loadModel, loadPuzzle, render, verify, type Fact, type Hint, type Move } from '../../src/index.js';
import { Random } from '../support/random.js';

const KINDS = ['sudoku', 'killer', 'tents', 'minesweeper', 'zebra'];
const MOVES = 4;

/** A move that is not the hint's own, checked from the hint's position. */
async function expectValid({ trace, step, leadUp = [] }: Hint, move: Move, start = trace.start) {
  const opening = trace.steps.slice(0, trace.steps.length - (step ? 1 + leadUp.length : 0));
  const told = [...(move.leadUp ?? []), move.step].map((one) => ({
    ...one,
    premises: one.premises.map((fact) => ({
      ...fact,
      step: fact.step === undefined ? undefined : fact.step + opening.length,
    })),
  }));
  const verdict = await verify({ ...trace, start, steps: [...opening, ...told] });
  // The summary of the trace is still that of the hint, so only its steps count.
  expect(verdict.steps, verdict.fault?.message).toBe(opening.length + told.length);
}

describe.each(process.env.KINDS?.split(',') ?? KINDS)('%s', (kind) => {
  it.each([false, true])('answers rightly in a random game; with pencil marks: %s', async (marks) => {
    const random = new Random(marks ? 7 : 8);
    const model = await loadModel(kind);
    const { text } = (await listModels()).find(({ name }) => name === kind)!.examples[0];
    const puzzle = await loadPuzzle(model, text);
    const { forced } = await puzzle.solve();
    const first = await puzzle.hint();
    const numbering = new Numbering(first.trace.variables);
    const solution = numbering.position(forced) as (number | null)[];
    const given = new Set(
      first.trace.steps.flatMap((step) => (step.rules.length ? [] : numbering.encode(step.deductions))),
    );
    const values = (cell: number) => [...numbering.domain(cell).keys()];
    const playable = [...solution.keys()].filter(
      (cell) => solution[cell] !== null && !given.has(numbering.code(cell, solution[cell])),
    );
    const factAt = (cell: number, value: number, holds = true): Fact =>
      numbering.decode(numbering.code(cell, value, holds));

    const history: CellState[][] = [solution.map((_, cell) => (marks && cell === playable[0] ? values(cell) : null))];
    const answers = new Map<CellState[], Hint>();
    for (let turn = 0; turn < MOVES; turn++) {
      // Now and then the player goes back, so that positions come in any order.
      const position = [...(random.below(4) ? history.at(-1)! : random.pick(history))];
      for (const cell of random.shuffle(playable.slice(1)).slice(0, 1 + playable.length / (MOVES + 2))) {
        const kept = values(cell).filter((value) => value === solution[cell] || random.below(2));
        position[cell] = marks && kept.length > 1 ? kept : solution[cell];
      }
      history.push(position);
      const state = numbering.state(position);

      const hint = await puzzle.hint({ state, all: turn === 1 });
      if (turn !== 1) answers.set(position, hint);
      expect(hint.mistakes).toEqual([]);
      expect((await verify(hint.trace)).fault).toBeUndefined();
      expect('leadUp' in hint).toBe(!marks);
      if (!marks) expect(hint.step!.deductions.some(({ holds }) => holds)).toBe(true);
      for (const move of hint.all?.slice(1, 2) ?? []) await expectValid(hint, move);
      expect(await render(hint, { format: 'text' })).not.toMatch(/undefined|NaN/);

      const cell = random.pick(playable);
      const wrong = random.pick(values(cell).filter((value) => value !== solution[cell]));
      const why = await puzzle.why(factAt(cell, wrong), { state, effort: 'fast' });
      expect(why.status).toBe('false');
      expect((await verify(why.trace)).fault).toBeUndefined();
      if (why.easier) await expectValid(why, why.easier);

      const erases = marks && values(cell).length > 2;
      const spoilt = position.with(cell, erases ? values(cell).filter((value) => value !== solution[cell]) : wrong);
      const caught = await puzzle.hint({ state: numbering.state(spoilt), effort: 'fast' });
      expect(caught.mistakes).toEqual([erases ? factAt(cell, solution[cell]!, false) : factAt(cell, wrong)]);
      expect(caught.step).toBeNull();
      await expectValid(caught, caught.corrections![0], numbering.state(position.with(cell, null)));
      expect(await render(caught, { format: 'text' })).not.toMatch(/undefined|NaN/);

      if (!marks || turn % 2 === 0) continue;
      const fresh = await loadPuzzle(model, text);
      const pairs = [
        [hint.step!, (await fresh.hint({ state })).step!],
        [why.step!, (await fresh.why(why.fact!, { state, effort: 'fast' })).step!],
      ];
      for (const [warm, cold] of pairs) {
        if ([warm, cold].every((step) => step.lowerBound === step.rules.length))
          expect(warm.rules.length).toBe(cold.rules.length);
      }
      fresh.dispose();
    }
    for (const [position, hint] of answers)
      expect(await puzzle.hint({ state: numbering.state(position) })).toEqual(hint);
    puzzle.dispose();
  });
});
