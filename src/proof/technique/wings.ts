// Patterns of cells alone that are not simple chains.
import { isCell, valueCount, type Pattern } from './pattern.js';
import { arePeers, areRestricted, seesItsValue } from './subsets.js';
import type { Technique } from './technique.js';

export const xyzWing: Technique<Pattern> = {
  name: 'XYZ-Wing',
  matches: (pattern) => {
    const sizes = pattern.truths.map(({ members }) => members.length).sort();
    const holders = pattern.members.filter(({ value }) => value === pattern.target.value);
    return isBent(pattern, 3) && sizes.join() === '2,2,3' && holders.length === 3;
  },
};

export const wxyzWing: Technique<Pattern> = {
  name: 'WXYZ-Wing',
  matches: (pattern) => isBent(pattern, 4),
};

export const sueDeCoq: Technique<Pattern> = {
  name: 'Sue de Coq',
  matches: (pattern) => {
    const { truths, members, ruleIndex } = pattern;
    if (!truths.every(isCell) || valueCount(members) !== truths.length) return false;
    if (!seesItsValue(pattern) || !areRestricted(ruleIndex, members)) return false;
    const crossing = truths.filter((truth) => truths.every((to) => to === truth || arePeers(ruleIndex, [truth, to])));
    const arms = truths.filter((truth) => !crossing.includes(truth));
    const one = arms.filter((truth) => truth === arms[0] || arePeers(ruleIndex, [truth, arms[0]]));
    const other = arms.filter((truth) => !one.includes(truth));
    const isWide = valueCount(crossing.flatMap((truth) => truth.members)) >= crossing.length + 2;
    return crossing.length > 1 && isWide && other.length > 0 && arePeers(ruleIndex, one) && arePeers(ruleIndex, other);
  },
};

/** As many cells as values, not all in one house, and only the target's value can appear twice among them. */
function isBent(pattern: Pattern, size: number): boolean {
  const { truths, members, target, ruleIndex } = pattern;
  if (truths.length !== size || !truths.every(isCell) || valueCount(members) !== size) return false;
  const others = members.filter(({ value }) => value !== target.value);
  return seesItsValue(pattern) && areRestricted(ruleIndex, others) && !arePeers(ruleIndex, truths);
}
