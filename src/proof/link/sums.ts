// The sums that rules state outright, and a sum of sums as a formula that can be opened like a rule.
import type { EncodedRule } from '../../encode/puzzle.js';
import type { Formula } from '../../ground/formula.js';
import type { Cell } from '../../ground/instance.js';
import { addendsOf, type Addend } from '../working/bounds.js';
import type { ClaimTable } from '../working/candidates.js';
import { negated, Reading } from '../working/reading.js';

/** The addends come to exactly, or at most, the total. */
export interface Equation {
  addends: Addend[];
  isExact: boolean;
  total: number;
}

export interface RuleSums {
  equations: Equation[];
  /** The rule with nothing known. */
  reading: Reading;
}

const read = new WeakMap<EncodedRule, RuleSums>();

export function isBit({ variable }: Cell): boolean {
  return variable.domain.values.length === 2 && variable.domain.values.join() === '0,1';
}

export function sumsOf(table: ClaimTable, rule: EncodedRule): RuleSums {
  let sums = read.get(rule);
  if (sums) return sums;
  const reading = new Reading(rule.formulas, table.candidates(rule, []));
  const equations = reading.linears.flatMap((linear) => {
    const isExact = linear.least === linear.most;
    return (isExact ? [linear] : [linear, negated(linear)]).flatMap((side) => {
      const addends = addendsOf(side);
      return addends && Number.isFinite(side.most) ? [{ addends, isExact, total: side.most }] : [];
    });
  });
  read.set(rule, (sums = { equations, reading }));
  return sums;
}

/** The first, and the second times a sign. An inequality can only be added. */
export function added(first: Equation, second: Equation, sign: number): Equation {
  const weights = new Map(first.addends.map(({ cell, weight }) => [cell, weight]));
  for (const { cell, weight } of second.addends) weights.set(cell, (weights.get(cell) ?? 0) + sign * weight);
  return {
    addends: [...weights].flatMap(([cell, weight]) => (weight === 0 ? [] : [{ cell, weight }])),
    isExact: first.isExact && second.isExact,
    total: first.total + sign * second.total,
  };
}

export const NO_SUM: Equation = { addends: [], isExact: true, total: 0 };

/** Whether one of some rules says that two cells differ. */
export function differIn(rules: readonly RuleSums[], a: Cell, b: Cell): boolean {
  return rules.some(({ reading }) => reading.differ(a, b));
}

/** An equation, and which of its cells differ by the rules that were added up for it. */
export function formulasOf({ addends, isExact, total }: Equation, rules: readonly RuleSums[]): Formula[] {
  const cells = addends.map(({ cell }) => cell);
  const left = { kind: 'sum', operands: cells, weights: addends.map(({ weight }) => weight), constant: 0 } as const;
  const pairs = cells.flatMap((a, at) => cells.slice(0, at).flatMap((b) => (differIn(rules, a, b) ? [[b, a]] : [])));
  return [
    { kind: isExact ? 'equal' : 'atMost', left, right: total },
    ...pairs.map((operands): Formula => ({ kind: 'allDifferent', operands })),
  ];
}
