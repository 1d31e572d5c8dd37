// The lines that find or take a statement about a few cells, as clauses.
import type { Among, Link, Statement, Sum } from '../proof/link/statement.js';
import type { Fact } from '../trace/trace.js';
import { clauses, list, number } from './english.js';
import { clause, conjoin } from './model-text.js';
import type { Names } from './names.js';
import { recalled, whatIsKnown } from './sentences.js';
import { addition, MOST_AMOUNTS, signed } from './working/arithmetic.js';

/** `result` is what the line gives, in words; nothing where it finds a statement or a contradiction. */
export function wordLink(
  names: Names,
  rules: readonly string[],
  link: Link<Fact>,
  cites: readonly Fact[],
  result: string,
  isBroken: boolean,
): string {
  const { takes, finds, isNext } = link;
  const known = cites.length > 0 ? (recalled(names, cites) ?? `there is ${whatIsKnown(names, cites)}`) : undefined;
  if (finds?.kind === 'sum') {
    const addition = wordAddition(names, rules, finds, link);
    const isValue = finds.side === 'exactly' && finds.weights.join() === '1' && !known;
    if (isBroken) return `${addition}, ${known ? `and yet ${known}` : 'which cannot be'}`;
    return !result || isValue ? addition : `${addition}${known ? `; ${known}` : ''}; so ${result}`;
  }
  const taken = takes.map((one, at) => wordStatement(names, one, isNext && at === takes.length - 1));
  const grounds = [...taken.reverse(), ...(known ? [known] : [])];
  const rule = clause(rules[0]);
  const outcome = finds ? wordStatement(names, finds) : result;
  if (isBroken) return `${rule}, and yet ${clauses(grounds)}`;
  if (grounds.length === 0) return `${rule}, so ${outcome}`;
  const isShort = grounds.length === 1 && names.clauses(cites).length <= 1;
  return isShort ? `${rule}, and ${grounds[0]}, so ${outcome}` : [rule, ...grounds, `so ${outcome}`].join('; ');
}

/** With `isJustTold`, its cells are "those two". */
export function wordStatement(names: Names, statement: Statement<Fact>, isJustTold = false): string {
  if (statement.kind === 'sum') return wordSum(names, statement, signed(statement.total));
  const { facts, counts } = statement;
  const [first] = facts;
  const isAlike = facts.every(
    (fact) => fact.holds && names.declaredName(fact) === names.declaredName(first) && !names.variable(fact.var)!.phrasings,
  );
  if (!isAlike) return wordMixed(names, statement);
  const cells = isJustTold ? `those ${number(facts.length)}` : names.cells(facts);
  const [one, many] = [false, true].map((isMany) => names.value(first.var, first.value, isMany));
  if (facts.length === 2 && counts.join() === '0,2') {
    if (isJustTold) return 'those two are alike';
    const [other, second] = facts.map((fact) => {
      const { domain } = names.variable(fact.var)!;
      return domain.length === 2 && names.value(fact.var, domain[1 - names.placeOf(fact)], true);
    });
    return `${cells} are both ${many}${other && other === second ? ` or both ${other}` : ', or neither is'}`;
  }
  const { amount, isOne } = wordCounts(statement);
  return `${amount} of ${cells} ${isOne ? `is ${one}` : `are ${many}`}`;
}

/** Facts of which the same cannot be said. */
function wordMixed(names: Names, statement: Among<Fact>): string {
  const { facts, counts } = statement;
  const told = facts.map((fact) => names.fact(fact));
  if (facts.length === 2) {
    const denied = facts.map((fact) => names.fact({ ...fact, holds: !fact.holds }));
    const words: Record<string, string> = {
      '1,2': `if ${denied[0]} then ${told[1]}`,
      '0,1': `if ${told[0]} then ${denied[1]}`,
      '0,2': `${told[0]} just when ${told[1]}`,
      '1': `${told[0]} just when ${denied[1]}`,
    };
    if (counts.join() in words) return words[counts.join()];
  }
  const { amount, isOne } = wordCounts(statement);
  return `${amount} of these ${isOne ? 'holds' : 'hold'} (${told.join('; ')})`;
}

function wordCounts({ facts, counts }: Among<Fact>): { amount: string; isOne: boolean } {
  const [least, most] = [counts[0], counts[counts.length - 1]];
  const isRange = most - least + 1 === counts.length && least < most;
  if (isRange && most === facts.length) return { amount: `at least ${number(least)}`, isOne: least === 1 };
  if (isRange && least === 0) return { amount: `at most ${number(most)}`, isOne: most === 1 };
  const amounts = list(
    counts.map((count) => (count === 0 ? 'none' : number(count))),
    'or',
  );
  return { amount: least === most && least > 0 ? `exactly ${amounts}` : amounts, isOne: most === 1 };
}

/** "r1c1 + r1c2 − r2c2 = 7". */
function wordSum(names: Names, { cells, weights, side }: Sum<Fact>, total: string): string {
  const terms = cells.map((cell, at) => {
    const size = Math.abs(weights[at]);
    return `${weights[at] < 0 ? '−' : '+'} ${size === 1 ? '' : `${size} × `}${names.cell(cell)}`;
  });
  return `${terms.join(' ').replace(/^\+ /, '') || '0'} ${side === 'most' ? 'is at most' : '='} ${total}`;
}

function wordAddition(names: Names, rules: readonly string[], sum: Sum<Fact>, { signs, totals }: Link<Fact>): string {
  const amounts = totals!.map((total, at) => signs![at] * total);
  const sides = [1, -1].map((sign) => amounts.filter((amount) => sign * amount > 0));
  const terms = sides.flat().length > MOST_AMOUNTS ? sides.map((side) => side.reduce((a, b) => a + b, 0)) : sides.flat();
  const total = addition(terms.filter((term) => term !== 0));
  return `${conjoin(rules)}; once the cells that they share cancel out, ${wordSum(names, sum, total)}`;
}
