// Chains of strong and weak links, from the short ones that have names of their own to the general ones.
import { across, isAlong, isLine, kindOf } from './houses.js';
import { chainFrom, chainOf, setChainOf, type Link } from './links.js';
import { isCell, valueCount, type Pattern, type Truth } from './pattern.js';
import type { Candidate } from './rule-index.js';
import type { Technique } from './technique.js';

export const skyscraper: Technique<Pattern> = {
  name: 'Skyscraper',
  matches: (pattern) => {
    const [a, b] = twoLinks(pattern);
    if (!a || !isUngrouped(a) || !isUngrouped(b)) return false;
    const { kind } = a.truths[0];
    if (!isLine(kind) || b.truths[0].kind !== kind) return false;
    return isAlong(across(kind), [...a.on, ...b.off]) && !isAlong(across(kind), [...a.off, ...b.on]);
  },
};

export const shortChains: Technique<Pattern>[] = [
  {
    name: 'Two-String Kite',
    matches: (pattern) => {
      const [a, b] = twoLinks(pattern);
      if (!a || a.off.length > 1 || b.on.length > 1) return false;
      const { kind } = a.truths[0];
      if (!isLine(kind) || b.truths[0].kind !== across(kind)) return false;
      return pattern.ruleIndex.housesWith([...a.on, ...b.off]).some((house) => kindOf(house) === 'region');
    },
  },
  {
    name: 'Empty Rectangle',
    matches: (pattern) => {
      const [a, b] = twoLinks(pattern);
      if (!a) return false;
      const [box, line] = a.truths[0].kind === 'region' ? [a, b] : [reverse(b), reverse(a)];
      const { kind } = line.truths[0];
      if (box.truths[0].kind !== 'region' || !isLine(kind) || !isUngrouped(line) || isUngrouped(box)) return false;
      const { target } = pattern;
      // The arm that leads to the line is across it, and the other leads to the target.
      const arm = box.truths[0].members.filter((member) => !isAlong(kind, [member, target]));
      return isAlong(across(kind), [...arm, ...line.off]) && isAlong(across(kind), [target, ...line.on]);
    },
  },
  {
    name: 'Turbot Fish',
    matches: (pattern) => twoLinks(pattern).length > 0 && chainOf(pattern).every(isUngrouped),
  },
  {
    name: 'XY-Wing',
    matches: (pattern) => isOfCells(pattern) && chainOf(pattern).length === 3 && pattern.truths.length === 3,
  },
  {
    name: 'W-Wing',
    matches: (pattern) => {
      const chain = chainOf(pattern);
      const kinds = chain.map(({ truths }) => isCell(truths[0]));
      if (kinds.join() !== 'true,false,true' || pattern.truths.length !== 3) return false;
      const [first, middle, last] = chain;
      const isBridged = valueCount([...first.on, ...middle.on, ...last.off]) === 1;
      return isBridged && valueCount([pattern.target, ...first.off, ...last.on]) === 1;
    },
  },
];

export const chains: Technique<Pattern>[] = [
  {
    name: 'Remote pair',
    matches: (pattern) => isOfCells(pattern) && pattern.truths.length > 3 && valueCount(pattern.members) === 2,
  },
  {
    name: 'X-Chain',
    matches: (pattern) => isOfOneValue(pattern) && chainOf(pattern).every(isUngrouped),
  },
  {
    name: 'XY-Chain',
    matches: (pattern) => isOfCells(pattern) && pattern.truths.length > 3,
  },
  {
    name: 'Alternating inference chain',
    matches: (pattern) => chainOf(pattern).length > 1 && chainOf(pattern).every(isUngrouped),
  },
  {
    name: 'Grouped X-Chain',
    matches: isOfOneValue,
  },
  {
    name: 'Grouped alternating inference chain',
    matches: (pattern) => chainOf(pattern).length > 1,
  },
];

export const setChains: Technique<Pattern>[] = [
  {
    name: 'ALS-XZ',
    matches: (pattern) => countSets(pattern) === 2,
  },
  {
    name: 'ALS-XY-Wing',
    matches: (pattern) => countSets(pattern) === 3,
  },
  {
    name: 'ALS chain',
    matches: (pattern) => countSets(pattern) > 3,
  },
  {
    name: 'Chain with almost locked sets',
    matches: (pattern) => setChainOf(pattern).length > 1 && setChainOf(pattern).some(({ truths }) => truths.length > 1),
  },
];

export const forcingChains: Technique<Pattern>[] = [
  {
    name: 'Cell forcing chain',
    matches: (pattern) => pattern.truths.some((truth) => isCell(truth) && startsChains(pattern, truth)),
  },
  {
    name: 'Unit forcing chain',
    matches: (pattern) => pattern.truths.some((truth) => !isCell(truth) && startsChains(pattern, truth)),
  },
];

/** Whether a link joins two single candidates, and no groups. */
function isUngrouped({ off, on }: Link): boolean {
  return off.length === 1 && on.length === 1;
}

function reverse({ truths, off, on }: Link): Link {
  return { truths, off: on, on: off };
}

function isOfOneValue(pattern: Pattern): boolean {
  return chainOf(pattern).length > 1 && valueCount(pattern.members) === 1;
}

/** The chain, if it has two links on the target's value. */
function twoLinks(pattern: Pattern): Link[] {
  const { truths, members, target } = pattern;
  const isShort = truths.length === 2 && valueCount([target, ...members]) === 1 && chainOf(pattern).length === 2;
  return isShort ? chainOf(pattern) : [];
}

/** Whether each link hands the next one a value that both have, from the target round to the target. */
function sharesValues({ target }: Pattern, chain: readonly Link[]): boolean {
  const handed = [[target], ...chain.map(({ on }) => on)];
  return handed.every((on, place) => valueCount([...on, ...(chain[place]?.off ?? [target])]) === 1);
}

/** Whether it is a chain of cells with two candidates each. */
function isOfCells(pattern: Pattern): boolean {
  return pattern.truths.every(isCell) && chainOf(pattern).length > 1 && sharesValues(pattern, chainOf(pattern));
}

/** The length of the chain, if it is all of almost locked sets of cells; otherwise 0. */
function countSets(pattern: Pattern): number {
  const chain = pattern.truths.every(isCell) ? setChainOf(pattern) : [];
  return sharesValues(pattern, chain) ? chain.length : 0;
}

/** Whether each of a truth's three or more members starts a chain that rules the target out. */
function startsChains(pattern: Pattern, start: Truth): boolean {
  const { target, truths, sees } = pattern;
  const rest = { ...pattern, truths: truths.filter((truth) => truth !== start) };
  const leadsOn = (member: Candidate): boolean => sees(member, target) || chainFrom(rest, member).length > 0;
  return truths.length > 1 && start.members.length > 2 && start.members.every(leadsOn);
}
