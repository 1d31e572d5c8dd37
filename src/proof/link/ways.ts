// The ways in which a rule can fill a few of its cells, as far as propagation sees, and what is true of all of them.
import type { Literal } from '../../encode/cnf.js';
import type { Cells } from '../cells.js';
import type { SliceSolver } from '../slice-solver.js';
import type { Among } from './statement.js';

/** The facts that hold once some cells are filled in. */
export type Way = ReadonlySet<Literal>;

/** Each of so few facts is tried with each other, and each either way round. */
const MOST_MIXED = 4;

/** One way for each choice of which `facts` hold that the grounds allow. The solver need not know them all. */
export function waysOf(solver: SliceSolver, grounds: readonly Literal[], facts: readonly Literal[]): Way[] {
  const ways: Way[] = [];
  const assumed = [...grounds];
  const fill = (from: number): void => {
    if (!solver.assume(assumed)) return;
    let at = from;
    while (at < facts.length && (solver.holds(facts[at]) || solver.holds(facts[at] ^ 1))) at++;
    if (at === facts.length) return void ways.push(new Set([...solver.found(), ...assumed.slice(grounds.length)]));
    for (const fact of [facts[at], facts[at] ^ 1]) {
      assumed.push(fact);
      fill(at + 1);
      assumed.pop();
    }
  };
  fill(0);
  return ways;
}

/** The same ways with each choice of some more facts, which their rule does not speak of. */
export function widened(ways: readonly Way[], facts: readonly Literal[]): readonly Way[] {
  return facts.reduce((some, fact) => some.flatMap((way) => [way, new Set([...way, fact])]), ways);
}

function countIn(way: Way, facts: readonly Literal[]): number {
  let count = 0;
  for (const fact of facts) if (way.has(fact)) count++;
  return count;
}

export function fits(way: Way, { facts, counts }: Among<Literal>): boolean {
  return counts.includes(countIn(way, facts));
}

/** What some ways have in common on a group of facts, the plainest first. */
export function statementsOn(cells: Cells, group: readonly Literal[], ways: readonly Way[]): Among<Literal>[] {
  const stated = (facts: Literal[]): Among<Literal> => {
    const counts = [...new Set(ways.map((way) => countIn(way, facts)))].sort((a, b) => a - b);
    return { kind: 'among', facts, counts };
  };
  const isNews = ({ facts, counts }: Among<Literal>): boolean => counts.length <= facts.length;
  if (ways.length === 0) return [];
  if (group.length > MOST_MIXED) return [stated([...group])].filter(isNews);
  const subsets = [...Array(2 ** group.length).keys()]
    .map((mask) => group.filter((_, at) => (mask >> at) & 1))
    .filter(({ length }) => length > 1)
    .sort((a, b) => a.length - b.length);
  // "If this, then that" is at least one of that and the opposite of this.
  const implications = subsets
    .filter(({ length }) => length === 2)
    .flatMap(([a, b]) => [
      [cells.opposite(a), b],
      [cells.opposite(b), a],
    ])
    .filter((facts) => ways.every((way) => countIn(way, facts) > 0))
    .map((facts): Among<Literal> => ({ kind: 'among', facts, counts: [1, 2] }));
  return [...subsets.map(stated).filter(isNews), ...implications];
}

export function pairsIn(facts: readonly Literal[]): Literal[][] {
  return facts.flatMap((fact, at) => facts.slice(0, at).map((other) => [other, fact]));
}

/** That two facts hold together, or that just one does, if that is so in all of some ways. */
export function likenessOf(facts: Literal[], ways: readonly Way[]): Among<Literal> | undefined {
  const counts = [...new Set(ways.map((way) => countIn(way, facts)))].sort();
  return ['1', '0,2'].includes(counts.join()) ? { kind: 'among', facts, counts } : undefined;
}

/** A statement as only a least, or only a most, where that says less. */
export function weakenings({ facts, counts }: Among<Literal>): Among<Literal>[] {
  const all = [...Array(facts.length + 1).keys()];
  return [all.slice(counts[0]), all.slice(0, counts[counts.length - 1] + 1)]
    .filter(({ length }) => length > counts.length && length < all.length)
    .map((wider) => ({ kind: 'among', facts, counts: wider }));
}
