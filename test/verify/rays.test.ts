// The working of a rule that counts what a cell sees: how it reads, and that verify checks its numbers.
import { expect, it } from 'vitest';
import { verify } from '../../src/index.js';
import { Random } from '../support/random.js';
import { traceOf } from '../support/traces.js';

/** The cell at r3c3 sees `total` others. */
const model = (total: number, isSingle: boolean, known: string) => `letting height, width be 6
include "sight"
$#CON rule "the rule holds"
find rule : bool
such that ${known}, rule -> (sum way in directions . seenAlong(ray(3, 3, way, ${total + 1}))) = ${total}
  ${isSingle ? '/\\ timesIn(neighbours(3, 3), false) = 1' : ''}`;

const linesOf = (trace) => trace.steps.flatMap(({ reasoning }) => reasoning);

it.each([
  [6, false, 'grid[2, 3], grid[3, 2]', 'at most 3 to the right and 3 downwards, which is just enough'],
  [9, false, 'true', 'at most 2 upwards, 3 to the right, 3 downwards and 2 to the left, which leaves only 1 to spare'],
  [2, false, '!grid[2, 3], !grid[3, 2]', 'it sees 1 upwards and 1 to the left already'],
  [1, false, '!grid[5, 3]', 'seeing r4c3 would make at least 2'],
  [3, false, '!grid[1, 3], !grid[3, 1], grid[4, 3], grid[3, 5]', 'which make 3 only with 1 or 3 to the right'],
  [3, true, 'true', 'a view of 3 does not fit upwards or to the left'],
  [2, true, '!grid[6, 3]', 'a view of 2 would run on downwards'],
  [2, true, '!grid[3, 4]', 'it looks to the right'],
])('tells how %i are seen, and verify refuses other numbers (case %#)', async (total, isSingle, known, words) => {
  const trace = await traceOf(model(total, isSingle, known));
  const line = linesOf(trace).find(({ form }) => form === 'rays');
  expect(line.text).toContain(words);
  expect((await verify(trace)).fault).toBeUndefined();
  const [reason] = line.working.reasons;
  const lengths = [[...reason.lengths[0], 4], ...reason.lengths.slice(1)];
  for (const change of [{ total: total + 1 }, { lengths }, { by: reason.by === 'most' ? 'least' : 'most' }]) {
    line.working.reasons[0] = { ...reason, ...change };
    expect((await verify(trace)).valid, JSON.stringify(change)).toBe(false);
  }
});

it('leaves no line bare, and verifies, whatever is known', async () => {
  const line = [1, 2, 4, 5, 6];
  const cells = line.flatMap((at) => [`grid[3, ${at}]`, `grid[${at}, 3]`]);
  for (let seed = 1; seed <= 12 * Number(process.env.ROUNDS ?? 1); seed++) {
    const random = new Random(seed);
    const known = cells.flatMap((cell) => random.pick([[], [], [], [cell], [`!${cell}`], [`!${cell}`]]));
    const isSingle = seed % 3 === 0;
    const text = model(random.between(1, isSingle ? 3 : 6), isSingle, ['true', ...known].join(', '));
    const trace = await traceOf(text);
    expect((await verify(trace)).fault, text).toBeUndefined();
    expect(
      linesOf(trace).filter(({ form, text }) => form === 'entailed' || /undefined|NaN|Infinity/.test(text)),
    ).toEqual([]);
  }
});
