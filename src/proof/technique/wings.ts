// Patterns of cells alone that are not simple chains.
import { isCell, valueCount, type Pattern } from './pattern.js';
import { arePeers, areRestricted, seesItsValue } from './subsets.js';
import type { Technique } from './technique.js';

export const xyzWing: Technique<Pattern> = {
  name: 'XYZ-Wing',
  lesson:
    'A cell with candidates X, Y and Z sees one cell with only X and Z, and another with only Y and Z. One of the three must be Z, so Z leaves any cell that sees them all.',
  matches: (pattern) => {
    const sizes = pattern.truths.map(({ members }) => members.length).sort();
    const holders = pattern.members.filter(({ value }) => value === pattern.target.value);
    return isBent(pattern, 3) && sizes.join() === '2,2,3' && holders.length === 3;
  },
};

export const wxyzWing: Technique<Pattern> = {
  name: 'WXYZ-Wing',
  lesson:
    'Four cells have four candidates between them, and all but one, Z, can appear only once among them. Three values cannot fill four cells, so one cell is Z, and Z leaves any cell that sees all its places among the four.',
  matches: (pattern) => isBent(pattern, 4),
};

export const sueDeCoq: Technique<Pattern> = {
  name: 'Sue de Coq',
  lesson:
    'Some cells in a line and a box that cross have as many candidates as there are cells, and each value can appear only once among them. So every value is used, and leaves any cell that sees all its places among them.',
  matches: (pattern) => {
    const { truths, members, rulebook } = pattern;
    if (!truths.every(isCell) || valueCount(members) !== truths.length) return false;
    if (!seesItsValue(pattern) || !areRestricted(rulebook, members)) return false;
    const crossing = truths.filter((truth) => truths.every((to) => to === truth || arePeers(rulebook, [truth, to])));
    const arms = truths.filter((truth) => !crossing.includes(truth));
    const one = arms.filter((truth) => truth === arms[0] || arePeers(rulebook, [truth, arms[0]]));
    const other = arms.filter((truth) => !one.includes(truth));
    const isWide = valueCount(crossing.flatMap((truth) => truth.members)) >= crossing.length + 2;
    return crossing.length > 1 && isWide && other.length > 0 && arePeers(rulebook, one) && arePeers(rulebook, other);
  },
};

/** As many cells as values, not all in one house, and only the target's value can appear twice among them. */
function isBent(pattern: Pattern, size: number): boolean {
  const { truths, members, target, rulebook } = pattern;
  if (truths.length !== size || !truths.every(isCell) || valueCount(members) !== size) return false;
  const others = members.filter(({ value }) => value !== target.value);
  return seesItsValue(pattern) && areRestricted(rulebook, others) && !arePeers(rulebook, truths);
}
