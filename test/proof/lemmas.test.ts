import { expect, test } from 'vitest';
import { divide } from '../../src/proof/lemmas.js';
import { inference } from '../../src/proof/tree.js';

test('a lemma gives the facts that a later working rests on, and no more', () => {
  const chain = Array.from({ length: 16 }, (_, k) => inference([0], [2 * k], [2 * k + 2]));
  const givenByFirst = (nodes) => divide(nodes, [32])[0].gives;
  expect(givenByFirst(chain)).toEqual([16]);
  const last = { ...chain[15], ruleWorking: { reasons: [{ form: 'direct' }], facts: [4] } };
  expect(givenByFirst(chain.with(15, last))).toEqual([4, 16]);
});
