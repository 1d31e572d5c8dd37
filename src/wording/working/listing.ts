// The reasons that list what is left, as clauses.
import type { ReasonOf } from '../../proof/working/reason.js';
import type { Fact } from '../../trace/trace.js';
import { list } from '../english.js';
import type { Names } from '../names.js';
import { briefly } from '../sentences.js';

/** Only the links that the line does not give are told. */
export function wordChain(names: Names, { through }: ReasonOf<Fact, 'chain'>, gives: readonly Fact[]): string {
  const given = new Set(gives.map((fact) => names.keyOf(fact)));
  const between = through.filter((fact) => !given.has(names.keyOf(fact)));
  return between.length > 0 ? `one cell after another, ${briefly(names, between)}` : '';
}

/** "4 or 6 in r1c1"; or for values that are no numbers, "if the cat is in house 1". */
export function wordTried(names: Names, tried: readonly Fact[]): string {
  if (!names.isNumeral(tried[0])) return `if ${names.alternatives(tried)}`;
  return `with ${list(
    tried.map((fact) => names.value(fact.var, fact.value)),
    'or',
  )} in ${names.cell(tried[0])}`;
}

export function wordPartners(names: Names, { tried, other, needs }: ReasonOf<Fact, 'partners'>): string {
  const start = wordTried(names, tried);
  if (needs.length === 0) return `${start}, nothing would fit for ${names.cell(other)}`;
  if (!names.isNumeral(other)) return `${start}, then ${names.alternatives(needs)}, which is ruled out`;
  const values = needs.map((fact) => names.value(fact.var, fact.value));
  return `${start}, ${names.cell(other)} would have to be ${list(values, 'or')}`;
}

export function wordWays(names: Names, { cells, ways }: ReasonOf<Fact, 'ways'>): string {
  const subject = list(cells.map((fact) => names.cell(fact)));
  if (ways.length === 0)
    return cells.length > 1 ? `no candidates of ${subject} fit together` : `nothing left for ${subject} fits`;
  const values = ways.map((way) => way.map((fact) => names.value(fact.var, fact.value)));
  if (cells.length === 1) return `only ${list(values.flat(), 'or')} fits for ${subject}`;
  const isShort = cells.every((fact) => names.isNumeral(fact));
  const told = values.map((way) => (isShort ? way.join('·') : `(${way.join(', ')})`));
  if (told.length === 1)
    return isShort
      ? `the only way to fill ${subject} is ${told[0]}`
      : `the only way left is that ${names.facts(ways[0])}`;
  return `${subject} can only be ${list(told, 'or')}, in that order`;
}
