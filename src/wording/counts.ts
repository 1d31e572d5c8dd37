// A count, as a clause.
import type { Comparison, Count, Fact, Rule } from '../trace/trace.js';
import { list, number } from './english.js';
import { condense, conjoin } from './model-text.js';
import type { Names } from './names.js';

/** The most characters of cells that are spelt out. */
const LONGEST_LIST = 80;
/** The most cells that are told as "r1c1 or r1c2 is 7". */
const MOST_ALTERNATIVES = 4;

/** With no `outcome`, the count is one that cannot be met. `known` are the facts that it rests on. */
export function wordCount(
  names: Names,
  rules: readonly Rule[],
  count: Count,
  outcome: string,
  known: readonly Fact[],
): string {
  if ('need' in count) return wordComparison(names, rules, count, outcome, known);
  const facts = count.candidates;
  const values = list([
    ...new Set(
      facts.toSorted((a, b) => names.placeOf(a) - names.placeOf(b)).map((fact) => names.value(fact.var, fact.value)),
    ),
  ]);
  const reasons = conjoin(rules.map(({ text }) => text));
  return count.kind === 'naked'
    ? `${names.cells(facts)} have only ${values} to share between them, so they take ${rules.length > 2 ? `all ${number(rules.length)}` : 'both'}; ${reasons}; so ${outcome}`
    : `${reasons}; only ${names.cells(facts)} can take ${values}, which leaves them no room for anything else; so ${outcome}`;
}

function wordComparison(
  names: Names,
  rules: readonly Rule[],
  count: Comparison,
  outcome: string,
  known: readonly Fact[],
): string {
  const { needing, limiting, need, room, wanted, limited } = count;
  const reasons = (needs: boolean): string => condense((needs ? needing : limiting).map((rule) => rules[rule].text));
  const cells = (facts: readonly Fact[]): string => {
    const text = names.cells(facts);
    return text.length <= LONGEST_LIST ? text : `${facts.length} open cells`;
  };
  const isAmong = (facts: readonly Fact[], fact: Fact): boolean =>
    facts.some((other) => names.keyOf(other) === names.keyOf(fact));
  const shared = wanted.filter((value) => isAmong(limited, value));
  const extra = wanted.filter((value) => !isAmong(limited, value));

  if (count.kind === 'sum') {
    const [least, most] = count.isExact ? ['', ''] : ['at least ', 'at most '];
    const be = names.variable(wanted[0].var)!.valueNames ? 'counts for' : 'is';
    const total = (facts: readonly Fact[]): string => `${cells(facts)} ${facts.length > 1 ? 'add up to' : be}`;
    const others = limited.filter((value) => !isAmong(wanted, value));
    const gap = need - room;
    const margin = gap > 0 ? `${least}${gap} more than` : gap < 0 ? `${most}${-gap} less than` : `${least}as much as`;
    let left = `${total(extra)} ${margin} ${cells(others)}${others.length > 1 ? ' together' : ''}`;
    if (extra.length === 0) left = `${total(others)} ${gap === 0 ? '' : most}${-gap}`;
    else if (others.length === 0) left = `${total(extra)} ${least}${gap}`;
    const apart = new Set([...extra, ...others].map((value) => names.cellOf(value)));
    const limits = names.facts(
      known.filter((fact) => !fact.holds && apart.has(names.cellOf(fact))),
      'left',
    );
    const sums = `${reasons(true)}, so ${total(wanted)} ${least}${need}; ${reasons(false)}, so ${total(limited)} ${most}${room}`;
    if (left === outcome) return `${sums}; the difference shows that ${outcome}`;
    return `${sums}; the difference shows that ${left}${limits ? `; ${limits};` : ','} so ${outcome}`;
  }

  const [{ var: variable, value }] = wanted;
  const name = names.value(variable, value);
  const things = (amount: number): string => {
    const many = amount !== 1;
    const some = `${number(amount)}${count.isMore ? ' more' : ''}`;
    if (/^an? /.test(name)) return `${some} ${many ? names.value(variable, value, true) : name.replace(/^an? /, '')}`;
    if (/^-?\d+$/.test(name)) return `${some} ${name}${many ? 's' : ''}`;
    const noun = many ? 'cells' : 'cell';
    return /\s/.test(name)
      ? `${some} ${noun} that ${many ? 'are' : 'is'} ${names.value(variable, value, many)}`
      : `${some} ${name} ${noun}`;
  };
  if (count.groups) {
    const groups = list(count.groups.map((group) => `(${group.map((fact) => names.cell(fact)).join(', ')})`));
    const isPairs = count.groups.every(({ length }) => length === 2);
    // Where empty cells are counted, a solver thinks of the others.
    if (!names.isPlacement(wanted[0]) || !isPairs) {
      const other = names.value(variable, names.variable(variable)!.domain[1 - names.placeOf(wanted[0])]);
      const spare = wanted.length - need;
      const allowed = `${reasons(true)}, so at most ${number(spare)} of ${cells(wanted)} can be ${other}`;
      const ending = outcome ? `that takes all ${number(spare)}, so ${outcome}` : 'and that is too many';
      return `${allowed}; ${reasons(false)}, so one is ${other} in each of ${groups}; ${ending}`;
    }
    const rest = extra.length > 0 ? ` with ${cells(extra)}` : '';
    const ending = outcome
      ? `that is only just enough${rest}, so ${outcome}`
      : `and that is too few${rest && `, even${rest}`}`;
    return `${reasons(true)}, so it needs ${things(need)}; ${reasons(false)}, which allows only one in each of ${groups}; ${ending}`;
  }
  const demand =
    need === 1 && !count.isMore && wanted.length <= MOST_ALTERNATIVES
      ? `so ${names.alternatives(wanted)}`
      : `which puts ${count.isExact ? '' : 'at least '}${things(need)} among ${cells(wanted)}`;
  const opening = `${reasons(true)}, ${demand}; ${reasons(false)}, which`;
  if (!outcome)
    return `${opening} allows at most ${number(room)} ${extra.length > 0 ? `among ${cells(shared)}` : 'there'}, and that is too few`;
  if (extra.length === 0) return `${opening} leaves no room for another; so ${outcome}`;
  const elsewhere = shared.length < limited.length ? ' and leaves none to spare' : '';
  return `${opening} allows at most ${number(room)} among ${cells(shared)}; that is only just enough${elsewhere}, so ${outcome}`;
}
