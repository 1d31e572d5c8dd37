// Checks a line's own part in a chain of statements.
import { raise } from '../base/error.js';
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { EncodedRule } from '../encode/puzzle.js';
import type { Formula } from '../ground/formula.js';
import { apart, parityOf } from '../proof/link/parity.js';
import { statedBy, type Link, type Parity, type Statement, type Sum } from '../proof/link/statement.js';
import { added, formulasOf, sumsOf, type Equation } from '../proof/link/sums.js';
import { claimTableOf, type ClaimTable } from '../proof/working/candidates.js';
import type { Trace } from '../trace/trace.js';
import { FalseClaim, type LiteralTable } from './facts.js';

/** More than any line could speak of. It bounds the time that a false one can take. */
const MOST_STATED = 12;
const MOST_RESTS = 100_000;

/** `allows` tells whether the line's own rules can hold with some facts. */
export function* checkLink(
  link: Link<Literal>,
  gives: readonly Literal[],
  allows: (facts: readonly Literal[]) => Task<boolean>,
): Task<void> {
  const { uses, takes, finds } = link;
  const variables = [...new Set(statedBy(link).map((fact) => fact >> 1))];
  if (variables.length > MOST_STATED) raise('this trace has a statement too large to check', undefined, 'limit');
  for (let choice = 0; choice < 2 ** variables.length; choice++) {
    const chosen = variables.map((variable, at) => 2 * variable + ((choice >> at) & 1));
    const holds = (one: Statement<Literal>): boolean =>
      one.kind === 'among' && one.counts.includes(one.facts.filter((fact) => chosen.includes(fact)).length);
    if (!takes.every(holds) || (finds && holds(finds))) continue;
    for (const denial of gives.length > 0 ? gives.map((fact) => [fact ^ 1]) : [[]]) {
      if (yield* allows([...uses, ...chosen, ...denial]))
        throw new FalseClaim('it does not follow from its own rule and the statements that it takes');
    }
  }
}

/** Checks that some rules' sums add up to the one that a line finds. */
export function checkAddition(
  table: ClaimTable,
  rules: readonly EncodedRule[],
  sum: Sum<Literal>,
  { signs = [], totals = [] }: Link<unknown>,
): void {
  const stated = equationOf(table, sum);
  // Each is what is left of the stated sum once one sum of each rule so far is taken from it.
  let rests = [stated];
  for (const [at, rule] of rules.entries()) {
    const own = sumsOf(table, rule).equations.filter(
      (one) => one.total === totals[at] && (signs[at] === 1 || (signs[at] === -1 && one.isExact)),
    );
    const usable = own.filter((one) => one.isExact || !stated.isExact);
    rests = rests.flatMap((rest) => usable.map((one) => added(rest, one, -signs[at])));
    if (rests.length > MOST_RESTS) raise('this trace has a sum too large to check', undefined, 'limit');
  }
  if (!rests.some(({ addends, total }) => addends.length === 0 && total === 0))
    throw new FalseClaim('the sums of its rules do not add up to the one that it finds');
}

/** A sum as the formulas that a working is checked against. `rules` are those that were added up for it. */
export function sumFormulas(table: ClaimTable, rules: readonly EncodedRule[], sum: Sum<Literal>): Formula[] {
  return formulasOf(
    equationOf(table, sum),
    rules.map((rule) => sumsOf(table, rule)),
  );
}

function equationOf(table: ClaimTable, { cells, weights, side, total }: Sum<Literal>): Equation {
  const addends = cells.map((fact, at) => ({ cell: table.claim(fact).cell, weight: weights[at] }));
  if (new Set(addends.map(({ cell }) => cell)).size < cells.length) throw new FalseClaim('its sum has a cell twice');
  return { addends, isExact: side === 'exactly', total };
}

/** Checks that the counts of some rules leave just this parity, and that it settles what the line gives. */
export function checkParity(
  table: ClaimTable,
  rules: readonly EncodedRule[],
  { facts, isOdd }: Parity<Literal>,
  takes: readonly Statement<Literal>[],
  spoken: readonly Literal[],
): void {
  const stated = (one: Statement<Literal>): Omit<Parity<Literal>, 'kind'> | undefined =>
    one.kind === 'among' && new Set(one.counts.map((count) => count % 2)).size === 1
      ? { facts: one.facts, isOdd: one.counts[0] % 2 === 1 }
      : undefined;
  const parities = [...rules.map((rule) => parityOf(table, rule)), ...takes.map(stated)];
  const left = parities.reduce((all, parity) => apart(all, parity?.facts ?? []), [...facts]);
  const odd = parities.filter((parity) => parity?.isOdd).length % 2 === 1;
  if (parities.includes(undefined) || left.length > 0 || odd !== isOdd || new Set(facts).size < facts.length)
    throw new FalseClaim('the counts of its rules do not have the parity that it finds');
  const cells = new Set(spoken.map((fact) => table.claim(fact).cell));
  if (cells.size !== facts.length || !facts.every((fact) => cells.has(table.claim(fact).cell)))
    throw new FalseClaim('its parity is not of the cells that it uses and gives');
}

/**
 * The rules of a conflict whose sums cancel to leave something false, such as rows and columns with different totals.
 * That is proof enough, and a SAT solver might never find its own.
 */
export function miscountedRules({ conflict, refutation }: Trace, table: LiteralTable): Literal[] | undefined {
  const { link: stated, rules: places = [] } = refutation?.reasoning.at(-1) ?? {};
  if (!conflict || stated?.finds?.kind !== 'sum' || stated.finds.cells.length > 0) return undefined;
  const sum = { ...stated.finds, cells: [] };
  if (sum.side === 'exactly' ? sum.total === 0 : sum.total >= 0) return undefined;
  const rules = places.map((place) => table.rule(conflict[place]));
  const encoded = rules.map((rule) => table.encodedRule(rule));
  checkAddition(claimTableOf(table.puzzle), encoded, sum, stated);
  return rules;
}
