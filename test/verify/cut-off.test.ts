// The short cut that verify makes against cells that are cut off, against every assignment of a small board.
import { expect, it } from 'vitest';
import { TRUE } from '../../src/base/literal.js';
import { findFaults } from '../../src/verify/graphs.js';
import { narrowFault } from '../../src/verify/growth.js';
import { compile } from '../support/compile.js';
import { Random } from '../support/random.js';

it('rules out only what is disconnected, and keeps to assumed and bound cells where they are enough', () => {
  const model = '$#VAR x\nfind x : matrix indexed by [int(1..3), int(1..3)] of bool\nsuch that connected(x)';
  const [native] = compile(model).puzzle.cnf.natives!;
  const assignments = Array.from(
    { length: 2 ** 9 },
    (_, bits) => new Set([TRUE, ...Array.from(native.graph.active, (literal, at) => literal ^ ((bits >> at) & 1))]),
  );
  const whole = assignments.filter((truths) => findFaults(native, (literal) => truths.has(literal)).length === 0);
  const isCut = (literals: number[]) => !whole.some((truths) => literals.every((literal) => truths.has(literal)));
  const random = new Random(1);
  let enough = 0;
  for (const truths of assignments.filter((one) => !whole.includes(one))) {
    const near = [...truths].filter((literal) => literal === TRUE || random.below(3) > 0);
    const assumed = near.filter(() => random.below(2) > 0);
    const bound = new Set(near.map((literal) => literal >> 1));
    const fault = narrowFault(native, (literal) => truths.has(literal), new Set(assumed), bound)!;
    expect(fault.every((literal) => truths.has(literal)) && isCut(fault)).toBe(true);
    if (!isCut(near)) continue;
    expect(near).toEqual(expect.arrayContaining(fault));
    enough++;
  }
  expect(enough).toBeGreaterThan(20);
});
