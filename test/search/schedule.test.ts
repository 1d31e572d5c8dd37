import { expect, test } from 'vitest';
import { Schedule } from '../../src/search/schedule.js';

/** What comes next for a step of 4 rules, once its budget has gone on trying some of the targets at size 3. */
function nextWith(left, cost = 4) {
  const schedule = new Schedule(20e6, 100e6, Infinity);
  schedule.note('prove', 5e6, { bound: 3, left: 1, cost: Infinity });
  schedule.note('improve', 5e6, { bound: 3, left: 1, cost });
  schedule.note('prove', 20e6, { bound: 3, left, cost });
  return schedule.next();
}

test('a proof goes past its budget only if it is near its end', () => {
  expect(nextWith(0.3)).toBe('prove');
  expect(nextWith(0.85)).toBeUndefined();
  expect(nextWith(0.3, 5)).toBeUndefined();
});
