// Lays a pattern out as a chain: each link, once the one before it has ruled part of it out, makes something true.
import { cellCount, isCell, valueCount, type Pattern, type Truth } from './pattern.js';
import type { Candidate } from './rule-index.js';
import { arePeers } from './subsets.js';
import { groupBy } from './technique.js';

/** A strong link: if all of `off` are false, one of `on` is true. */
export interface Link {
  /** One truth; or an almost locked set, of cells or of the values of a house. */
  truths: Truth[];
  off: Candidate[];
  on: Candidate[];
}

/** No almost locked set that a person would use has more truths. */
const LARGEST_SET = 5;

const plainChains = new WeakMap<Pattern, Link[]>();
const setChains = new WeakMap<Pattern, Link[]>();

/** The shortest chain of single truths from the target round to the target; empty if there is none. */
export function chainOf(pattern: Pattern): Link[] {
  if (!plainChains.has(pattern)) plainChains.set(pattern, chainFrom(pattern, pattern.target));
  return plainChains.get(pattern)!;
}

/** The same, where a link may also be an almost locked set. */
export function setChainOf(pattern: Pattern): Link[] {
  if (!setChains.has(pattern)) setChains.set(pattern, chainFrom(pattern, pattern.target, almostLockedSets(pattern)));
  return setChains.get(pattern)!;
}

/** The shortest chain by which `start`, if it were true, would rule the target out; empty if there is none. */
export function chainFrom(pattern: Pattern, start: Candidate, sets: Truth[][] = []): Link[] {
  const { target, sees } = pattern;
  const nodes = [...pattern.truths.map((truth) => [truth]), ...sets];
  const reached = new Set<string>();
  const chains: Link[][] = [[]];
  for (const chain of chains) {
    const from = chain.at(-1)?.on ?? [start];
    const isOff = (candidate: Candidate): boolean => from.every((one) => sees(one, candidate));
    for (const link of nodes.flatMap((node) => linksThrough(node, isOff))) {
      if (link.on.every((one) => sees(one, target))) return [...chain, link];
      const key = link.on.map(({ literal }) => literal).join();
      if (!reached.has(key)) chains.push([...chain, link]);
      reached.add(key);
    }
  }
  return [];
}

function linksThrough(truths: Truth[], isOff: (candidate: Candidate) => boolean): Link[] {
  const members = truths.flatMap((truth) => truth.members);
  const byValue = (some: Candidate[]): Candidate[][] => groupBy(some, ({ value }) => value);
  const byCell = (some: Candidate[]): Candidate[][] => groupBy(some, ({ cell }) => cell);
  if (truths.length === 1) {
    const off = members.filter(isOff);
    const on = members.filter((member) => !off.includes(member));
    return off.length > 0 && valueCount(on) === 1 ? [{ truths, off, on }] : [];
  }
  // With one value gone from a set of cells, or one cell from a set of values, all that remains is used.
  const off = (isCell(truths[0]) ? byValue : byCell)(members).find((group) => group.every(isOff));
  if (!off) return [];
  const rest = members.filter((member) => !off.includes(member));
  return [...byValue(rest), ...byCell(rest)].map((on) => ({ truths, off, on }));
}

/** N cells of a house with N + 1 values between them, and N values of a house with N + 1 cells. */
function almostLockedSets({ truths, ruleIndex }: Pattern): Truth[][] {
  const shareHouse = (a: Truth, b: Truth): boolean =>
    a.source && b.source
      ? a.source[0].value !== b.source[0].value && cellCount([...a.source, ...b.source]) === a.source.length
      : isCell(a) && isCell(b) && arePeers(ruleIndex, [a, b]);
  const sets = truths.map((truth) => [truth]);
  for (const set of sets) {
    if (set.length === LARGEST_SET) break;
    for (const truth of truths.slice(truths.indexOf(set.at(-1)!) + 1)) {
      if (set.every((other) => shareHouse(other, truth))) sets.push([...set, truth]);
    }
  }
  return sets.filter((set) => {
    const count = isCell(set[0]) ? valueCount : cellCount;
    return set.length > 1 && count(set.flatMap(({ members }) => members)) === set.length + 1;
  });
}
