// Chains of strong and weak links, from the short ones that have names of their own to the general ones.
import { across, isAlong, isLine, kindOf } from './houses.js';
import { chainFrom, chainOf, setChainOf, type Link } from './links.js';
import { isCell, valueCount, type Pattern, type Truth } from './pattern.js';
import type { Candidate } from './rulebook.js';
import type { Technique } from './technique.js';

export const skyscraper: Technique<Pattern> = {
  name: 'Skyscraper',
  lesson:
    'Two parallel lines each have two places for a value, and one place of each lies on the same line across. At most one of those is right, so one of the other two is: the value leaves any cell that sees both of them.',
  matches: (pattern) => {
    const [a, b] = twoLinks(pattern);
    if (!a || !isPlain(a) || !isPlain(b)) return false;
    const { kind } = a.truths[0];
    if (!isLine(kind) || b.truths[0].kind !== kind) return false;
    return isAlong(across(kind), [...a.on, ...b.off]) && !isAlong(across(kind), [...a.off, ...b.on]);
  },
};

export const shortChains: Technique<Pattern>[] = [
  {
    name: 'Two-String Kite',
    lesson:
      'A row and a column each have one place for a value outside a box where they meet. The box can hold the value only once, so one of those two far ends has it: it leaves the cell that sees both.',
    matches: (pattern) => {
      const [a, b] = twoLinks(pattern);
      if (!a || a.off.length > 1 || b.on.length > 1) return false;
      const { kind } = a.truths[0];
      if (!isLine(kind) || b.truths[0].kind !== across(kind)) return false;
      return pattern.rulebook.housesWith([...a.on, ...b.off]).some((house) => kindOf(house) === 'region');
    },
  },
  {
    name: 'Empty Rectangle',
    lesson:
      'A value’s places in a box all lie on one row or one column of it, so the box puts it on one of the two. A line with only two places for the value carries that choice on, and the value leaves the cell that both outcomes rule out.',
    matches: (pattern) => {
      const [a, b] = twoLinks(pattern);
      if (!a) return false;
      const [box, line] = a.truths[0].kind === 'region' ? [a, b] : [reverse(b), reverse(a)];
      const { kind } = line.truths[0];
      if (box.truths[0].kind !== 'region' || !isLine(kind) || !isPlain(line) || isPlain(box)) return false;
      const { target } = pattern;
      // The arm that leads to the line is across it, and the other leads to the target.
      const arm = box.truths[0].members.filter((member) => !isAlong(kind, [member, target]));
      return isAlong(across(kind), [...arm, ...line.off]) && isAlong(across(kind), [target, ...line.on]);
    },
  },
  {
    name: 'Turbot Fish',
    lesson:
      'Two groups each have two places for a value, and a place of one sees a place of the other. At most one of those is right, so one of the far ends is: the value leaves any cell that sees both ends.',
    matches: (pattern) => twoLinks(pattern).length > 0 && chainOf(pattern).every(isPlain),
  },
  {
    name: 'XY-Wing',
    lesson:
      'A cell with only X and Y sees one cell with only X and Z, and another with only Y and Z. Whichever it is, one of those two is Z, so Z leaves any cell that sees both.',
    matches: (pattern) => isOfCells(pattern) && chainOf(pattern).length === 3 && pattern.truths.length === 3,
  },
  {
    name: 'W-Wing',
    lesson:
      'Two cells have only X and Y, and between them see every place for X in some group. They cannot both be X, so one is Y, and Y leaves any cell that sees both.',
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
    lesson:
      'Along a chain of cells that all have the same two candidates, each seeing the next, the two values alternate. Both leave any cell that sees two of them an odd number of links apart.',
    matches: (pattern) => isOfCells(pattern) && pattern.truths.length > 3 && valueCount(pattern.members) === 2,
  },
  {
    name: 'X-Chain',
    lesson:
      'Follow one value through groups that have only two places for it: if it is not here it is there, so it is not in the next place, and so on. One end of the chain must hold the value, which rules out whatever clashes with both ends.',
    matches: (pattern) => isOfOneValue(pattern) && chainOf(pattern).every(isPlain),
  },
  {
    name: 'XY-Chain',
    lesson:
      'Follow cells that have two candidates each: if the first is not Z it is its other value, which forces the next cell, and so on to a last that is Z. One end is Z, so Z leaves any cell that sees both.',
    matches: (pattern) => isOfCells(pattern) && pattern.truths.length > 3,
  },
  {
    name: 'Alternating inference chain',
    lesson:
      'Two kinds of link take turns: “if this is false, that is true”, from a cell with two candidates or a value with two places, and “if this is true, that is false”. One end of the chain must be true, which rules out whatever clashes with both ends.',
    matches: (pattern) => chainOf(pattern).length > 1 && chainOf(pattern).every(isPlain),
  },
  {
    name: 'Grouped X-Chain',
    lesson:
      'A chain on one value, in which a few places together count as one: “the value is somewhere here”. One end of the chain must hold the value, which rules out whatever clashes with both ends.',
    matches: isOfOneValue,
  },
  {
    name: 'Grouped alternating inference chain',
    lesson:
      'A chain in which “if this is false, that is true” and “if this is true, that is false” take turns, and a few places for a value together count as one. One end must be true, which rules out whatever clashes with both ends.',
    matches: (pattern) => chainOf(pattern).length > 1,
  },
];

const almostLocked =
  'An almost locked set has one candidate more than it has cells: if it loses one, it uses all the rest.';

export const setChains: Technique<Pattern>[] = [
  {
    name: 'ALS-XZ',
    lesson: `${almostLocked} When X can be in only one of two such sets, the other uses all its values. So a value Z that both have leaves any cell that sees all their Zs.`,
    matches: (pattern) => countSets(pattern) === 2,
  },
  {
    name: 'ALS-XY-Wing',
    lesson: `${almostLocked} When one such set would take X from a second or Y from a third, one of those two uses all its values. So a value Z that both have leaves any cell that sees all their Zs.`,
    matches: (pattern) => countSets(pattern) === 3,
  },
  {
    name: 'ALS chain',
    lesson: `${almostLocked} In a chain of them, each takes a value from the next. One end must hold Z, so Z leaves any cell that sees all the Zs of both ends.`,
    matches: (pattern) => countSets(pattern) > 3,
  },
  {
    name: 'Chain with almost locked sets',
    lesson:
      'A link of this chain is a set that is one candidate short of a naked set, or one cell short of a hidden set. The link before it takes that away, and what the set then locks carries the chain on.',
    matches: (pattern) => setChainOf(pattern).length > 1 && setChainOf(pattern).some(({ truths }) => truths.length > 1),
  },
];

export const forcingChains: Technique<Pattern>[] = [
  {
    name: 'Cell forcing chain',
    lesson:
      'Try each candidate of one cell in turn, and follow a single chain from it. Whatever every one of those chains rules out is false.',
    matches: (pattern) => pattern.truths.some((truth) => isCell(truth) && isHub(pattern, truth)),
  },
  {
    name: 'Unit forcing chain',
    lesson:
      'Try each place for a value in one group in turn, and follow a single chain from it. Whatever every one of those chains rules out is false.',
    matches: (pattern) => pattern.truths.some((truth) => !isCell(truth) && isHub(pattern, truth)),
  },
];

function isPlain({ off, on }: Link): boolean {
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

function isHub(pattern: Pattern, hub: Truth): boolean {
  const { target, truths, sees } = pattern;
  const spokes = { ...pattern, truths: truths.filter((truth) => truth !== hub) };
  const leadsOn = (member: Candidate): boolean => sees(member, target) || chainFrom(spokes, member).length > 0;
  return truths.length > 1 && hub.members.length > 2 && hub.members.every(leadsOn);
}
