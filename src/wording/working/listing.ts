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

export function wordWays(names: Names, { cells, ways }: ReasonOf<Fact, 'ways'>, gives: readonly Fact[]): string {
  const subject = list(cells.map((fact) => names.cell(fact)));
  if (ways.length === 0)
    return cells.length > 1 ? `no candidates of ${subject} fit together` : `nothing left for ${subject} fits`;
  const values = ways.map((way) => way.map((fact) => names.value(fact.var, fact.value)));
  if (cells.length === 1) return `only ${list(values.flat(), 'or')} fits for ${subject}`;
  const isShort = cells.every((fact) => names.isNumeral(fact));
  const told = values.map((way) => (isShort ? way.join('·') : `(${way.join(', ')})`));
  const isGiven = (fact: Fact): boolean => gives.some((other) => names.keyOf(other) === names.keyOf(fact));
  if (told.length === 1 && !isShort && ways[0].every(isGiven)) return 'only one way is left';
  if (told.length === 1)
    return isShort
      ? `the only way to fill ${subject} is ${told[0]}`
      : `the only way left is that ${names.facts(ways[0])}`;
  return `${subject} can only be ${list(told, 'or')}, in that order`;
}

export function wordNarrowing(names: Names, reason: ReasonOf<Fact, 'narrowing'>): string {
  const { cells, left, crowded, supposed } = reason;
  const turns: { cells: Fact[]; left: Fact[] }[] = [];
  left.forEach((own, at) => {
    const last = turns.at(-1);
    if (last?.left.length && `${last.left.map(({ value }) => value)}` === `${own.map(({ value }) => value)}`)
      last.cells.push(cells[at]);
    else turns.push({ cells: [cells[at]], left: own });
  });
  const told = turns.map((turn) => {
    const subject = names.cells(turn.cells);
    if (turn.left.length === 0) return `nothing is left for ${subject}`;
    return `${subject} ${supposed ? 'could' : 'can'} only be ${names.values(turn.left)}`;
  });
  const end = crowded.length > 1 ? `, which leaves too few values for ${names.cells(crowded)} to differ` : '';
  return `${told.length > 1 && !supposed ? 'one cell after another, ' : ''}${told.join(', then ')}${end}`;
}

export function wordPlace(names: Names, { counted }: ReasonOf<Fact, 'place'>, gives: readonly Fact[]): string {
  const value = names.value(counted.var, counted.value);
  return gives.length > 0 ? `only ${names.cell(counted)} is left to be ${value}` : `no cell is left to be ${value}`;
}

export function wordSpans(_: Names, { cells, starts, unfit }: ReasonOf<Fact, 'spans'>): string {
  const write = (some: readonly number[]): string =>
    list(
      some.map((start) => `${start}–${start + cells.length - 1}`),
      'or',
    );
  if (starts.length > 0) return `with their candidates, the cells can hold only ${write(starts)}`;
  if (unfit.length > 0) return `the cells would have to hold ${write(unfit)}, which their candidates cannot fill`;
  return `no ${cells.length} in a row are left for the cells`;
}
