import { describe, expect, it } from 'vitest';
import { diagnose } from '../../src/base/error.js';
import { defaultLimits } from '../../src/base/limits.js';
import { readState } from '../../src/formats/state.js';
import { faultOf, FIXED, LINE, modelOf } from './support.js';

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

  it.each([
    ['{"grid": [[1, 2]\n[3]]}', "2:1: this is not valid JSON: expected ',' or ']'"],
    ['{"grid": [1.5]}', '1:11: 1.5 is not a whole number'],
    ['{"grid": {"1": 2}}', '1:10: a position holds lists'],
    ['{"format": "demystify-trace"}', 'this is a trace'],
    [' ', 'this position is empty'],
  ])('refuses %j', async (text, expected) => {
    expect(await faultOf(read(text))).toContain(expected);
  });
});
