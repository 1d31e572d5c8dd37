// The lines that find or take a statement about a few cells, as clauses.
import type { Among, Link, Parity, Sum } from '../proof/link/statement.js';
import type { Fact } from '../trace/trace.js';
import { clauses, list, number } from './english.js';
import { clause, condense } from './model-text.js';
import type { Names } from './names.js';
import { recalled, whatIsKnown } from './sentences.js';
import { addition, MOST_AMOUNTS } from './working/arithmetic.js';

/** The most characters of cells that a parity spells out. The board lights them all. */
const LONGEST_LIST = 100;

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
  if (finds?.kind === 'parity') {
    const taken =
      takes.length > 1
        ? [`the last ${number(takes.length)} lines each fix a pair`]
        : takes.map((one) => wordStatement(names, one, isNext));
    return [condense(rules), ...taken, wordParity(names, finds, link.uses, result)].join('; ');
  }
  if (finds?.kind === 'sum' && finds.cells.length === 0) return wordMiscount(rules, link);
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
export function wordStatement(names: Names, statement: Among<Fact> | Sum<Fact>, isJustTold = false): string {
  if (statement.kind === 'sum') return wordSum(names, statement, [statement.total]);
  const { facts, counts } = statement;
  const [first] = facts;
  if (!sharedName(names, facts)) return wordMixed(names, statement);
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

/** The one name that some facts' values have, in the plural; undefined if they have several. */
function sharedName(names: Names, facts: readonly Fact[]): string | undefined {
  const all = new Set(
    facts.map((fact) =>
      fact.holds && !names.variable(fact.var)!.phrasings ? names.value(fact.var, fact.value, true) : undefined,
    ),
  );
  return all.size === 1 ? [...all][0] : undefined;
}

/** "r1c1 + r1c2 − r2c2 = 7", or "the stars among r1c1 and r1c2 number 1". The total is the sum of `amounts`. */
function wordSum(names: Names, { cells, weights, side }: Sum<Fact>, amounts: readonly number[]): string {
  const sign = side === 'most' && weights.reduce((a, b) => a + b, 0) < 0 ? -1 : 1;
  const sides = [1, -1].map((way) => amounts.map((amount) => sign * amount).filter((amount) => way * amount > 0));
  const terms = sides.flat().length > MOST_AMOUNTS ? sides.map((all) => all.reduce((a, b) => a + b, 0)) : sides.flat();
  const total = `${side === 'exactly' ? '' : sign > 0 ? 'at most ' : 'at least '}${addition(terms.filter((term) => term !== 0))}`;
  const [plus, minus] = [1, -1].map((way) => cells.filter((_, at) => way * sign * weights[at] > 0));
  const name =
    cells.every((cell, at) => names.isBinary(cell) && Math.abs(weights[at]) === 1) && sharedName(names, cells);
  if (name && plus.length > 0) {
    const things = names.isThing(cells[0]) ? name : `${name} cells`;
    return `the ${things} among ${names.cells(plus)}${minus.length > 0 ? `, less those among ${names.cells(minus)},` : ''} number ${total}`;
  }
  const addends = [...plus, ...minus].map((cell) => {
    const size = Math.abs(weights[cells.indexOf(cell)]);
    const term = names.isBinary(cell) && !names.isNumeral(cell) ? `(1 if ${names.fact(cell)})` : names.cell(cell);
    return `${plus.includes(cell) ? '+' : '−'} ${size === 1 ? '' : `${size} × `}${term}`;
  });
  return `${addends.join(' ').replace(/^\+ /, '') || '0'} ${side === 'most' ? 'is' : '='} ${total}`;
}

function wordAddition(names: Names, rules: readonly string[], sum: Sum<Fact>, { signs, totals }: Link<Fact>): string {
  const amounts = totals!.map((total, at) => signs![at] * total);
  return `${condense(rules)}; once the cells that they share cancel out, ${wordSum(names, sum, amounts)}`;
}

/** Two sets of sums that cover the same cells, and do not agree. */
function wordMiscount(rules: readonly string[], { signs, totals }: Link<Fact>): string {
  const [first, second] = [1, -1].map((sign) => {
    const own = [...rules.keys()].filter((at) => signs![at] === sign);
    const total = addition(own.map((at) => totals![at]));
    return own.length > 0 ? [`${condense(own.map((at) => rules[at]))}, which makes ${total}`] : [];
  });
  if (first.length + second.length < 2) return `${condense(rules)}; every cell cancels out, and yet the totals do not`;
  return `${first[0]}; ${second[0]}; and yet both count the same cells`;
}

/** `known` are the facts of all its cells but the one that it settles. */
function wordParity(names: Names, { facts, isOdd }: Parity<Fact>, known: readonly Fact[], result: string): string {
  if (facts.length === 0) return 'every cell counts twice in these, and yet they make an odd number';
  const name = sharedName(names, facts);
  const cells = names.cells(facts);
  const rest = cells.length <= LONGEST_LIST ? cells : `the other ${facts.length}`;
  const claim = `what two of these share counts twice, so an ${isOdd ? 'odd' : 'even'} number of ${rest} ${name ? `are ${name}` : 'count'}`;
  const found = known.filter((fact) => facts.some((one) => names.keyOf(one) === names.keyOf(fact)));
  const which = found.length > 0 && names.cells(found).length <= LONGEST_LIST ? ` (${names.cells(found)})` : '';
  const tally = `${found.length > 0 ? number(found.length) : 'none'} ${name ? (found.length > 1 ? 'are' : 'is') : found.length > 1 ? 'do' : 'does'}`;
  if (!result) return `${claim}; and yet ${tally}${which}`;
  return known.length > 0
    ? `${claim}; ${tally} so far${which}, with one left to decide; so ${result}`
    : `${claim}, which means that ${result}`;
}
