import { describe, expect, it } from 'vitest';
import { diagnose } from '../../src/base/error.js';
import { defaultLimits } from '../../src/base/limits.js';
import { readState } from '../../src/formats/state.js';
import { loadPuzzle } from '../../src/library/puzzle.js';
import { save } from './files.js';
import { faultOf, FIXED, LINE, modelOf, SOLUTION } from './support.js';

const read = (text: string) => readState({ name: 'state', text }, modelOf('sudoku'), defaultLimits);

describe('state files', () => {
  it('keeps entries, lists and nulls, and knows where each is', async () => {
    const { state, locate } = await read('{“grid”: [\n[5, [5]],\n[null, [1, 2]]], "flag": true}');
    expect(state).toEqual({
      grid: [
        [5, [5]],
        [null, [1, 2]],
      ],
      flag: true,
    });
    expect(diagnose('error', '', locate('grid', [1, 1]))).toMatchObject({ line: 3, column: 8, length: 6 });
  });

  it('takes bare rows, or a sudoku, for the main variable', async () => {
    expect((await read('[[1, null]]')).state).toEqual({ grid: [[1, null]] });
    expect((await read(LINE)).state).toEqual({ grid: FIXED.map((row) => row.map((digit) => digit || null)) });
  });

  it("takes what a puzzle's JSON takes", async () => {
    for (const text of [
      '\ufeff```json\n{"grid": [[1, null]]}\n```',
      '// Mine\n[[1, null,]]',
      '{"grid": {"1": {"2": null, "1": 1}}}',
    ]) {
      expect((await read(text)).state).toEqual({ grid: [[1, null]] });
    }
  });

  it('takes a full grid', async () => {
    expect((await read(SOLUTION)).state.grid.flat().join('')).toBe(SOLUTION);
  });

  it('takes the marks of a save', async () => {
    const { state } = await read(save('Solo', '2x2:1_3l2_1', ['R2,0,4']));
    expect(state.grid[0]).toEqual([1, 3, 4, null]);
  });

  it('takes bare rows and quoted numbers in the library', async () => {
    const puzzle = await loadPuzzle('sudoku', '13............21');
    const state = [[null, null, '2', ['2', 4]], ...Array(3).fill(Array(4).fill(null))];
    expect(await puzzle.mistakes({ state })).toEqual([{ var: 'grid', index: [1, 3], value: 2, holds: true }]);
    puzzle.dispose();
  });

  it.each([
    ['{"grid": [[1, 2]\n[3]]}', "2:1: this is not valid JSON: expected ',' or ']'"],
    ['{"grid": [1.5]}', '1:11: 1.5 is not a whole number'],
    ['{"grid": {"1": 2, "3": 4}}', "1:10: this object's keys are not a run"],
    ['{"format": "demystify-trace"}', 'this is a trace'],
    [' ', 'this position is empty'],
  ])('refuses %j', async (text, expected) => {
    expect(await faultOf(read(text))).toContain(expected);
  });
});
