// Singles, locked candidates, and naked and hidden sets.
import { isLine, kindOf, type HouseKind } from './houses.js';
import { cellCount, isCell, valueCount, type Pattern, type Truth } from './pattern.js';
import type { Candidate, Rulebook } from './rulebook.js';
import { groupBy, pairwise, type Technique } from './technique.js';

export const hiddenSingle: Technique<Pattern> = {
  name: 'Hidden single',
  lesson:
    'When a group of cells must contain a value and only one of them can still take it, it goes there, whatever else that cell could have been.',
  matches: (pattern) => {
    const set = pattern.truths[0].source ?? [];
    // A value with more cells than there are values is no digit: it may number the tree that a tent belongs to.
    return isHidden(pattern, 1) && set.length <= set[0].cell.variable.domain.values.length;
  },
};

export const subsets: Technique<Pattern>[] = [
  hiddenSingle,
  {
    name: 'Pointing',
    lesson:
      'When all the places for a value in a box, or another region, lie on one row or column, the region uses up that line’s copy. Cross the value off the rest of the line.',
    matches: (pattern) => pattern.truths[0].kind === 'region' && covers(pattern).some(isLine),
  },
  {
    name: 'Claiming',
    lesson:
      'When all the places for a value in a row or column lie in one box, or another region, the line uses up that region’s copy. Cross the value off the rest of the region.',
    matches: (pattern) => isLine(pattern.truths[0].kind) && covers(pattern).includes('region'),
  },
  {
    name: 'Locked candidates',
    lesson:
      'When all the places for a value in one group of cells also lie in a second, the value must be where the two overlap. Cross it off the rest of the second.',
    matches: (pattern) => covers(pattern).length > 0,
  },
  {
    name: 'Common peer',
    lesson:
      'A cell cannot hold a value if it sees every place left for that value in some group, as the group would then have nowhere to put it. Two cells see each other if they cannot hold the same value.',
    matches: isOnePlacing,
  },
  ...[
    ['pair', 'two'],
    ['triple', 'three'],
    ['quad', 'four'],
    ['quint', 'five'],
  ].flatMap(([noun, number], place): Technique<Pattern>[] => [
    {
      name: `Naked ${noun}`,
      lesson: `When ${number} cells that must all differ have only ${number} candidates between them, they use up those values. Cross the values off every other cell of their group.`,
      matches: (pattern) => isNaked(pattern, place + 2),
    },
    {
      name: `Hidden ${noun}`,
      lesson: `When ${number} values that a group needs have only ${number} cells to go in, they fill those cells. Cross every other candidate off the ${number} cells.`,
      matches: (pattern) => isHidden(pattern, place + 2),
    },
  ]),
];

/** Whether no two of the candidates that have one value can both be true. */
export function areRestricted(rulebook: Rulebook, candidates: readonly Candidate[]): boolean {
  return groupBy(candidates, ({ value }) => value).every((same) => pairwise(same, (a, b) => rulebook.clash(a, b)));
}

/** Whether the cells of some cell truths must all differ, even in values that they have lost. */
export function arePeers(rulebook: Rulebook, truths: readonly Truth[]): boolean {
  const values = new Set(truths.flatMap(({ members }) => members.map(({ value }) => value)));
  const all = truths.flatMap(({ members }) => rulebook.candidates(members[0].cell));
  return areRestricted(
    rulebook,
    all.filter(({ value }) => values.has(value)),
  );
}

/** Whether the target sees every member that has its value, and some member has. */
export function seesItsValue({ target, members, sees }: Pattern): boolean {
  const same = members.filter(({ value }) => value === target.value);
  return same.length > 0 && same.every((member) => sees(target, member));
}

function isNaked(pattern: Pattern, size: number): boolean {
  const { truths, members, rulebook, target } = pattern;
  if (truths.length !== size || !truths.every(isCell) || valueCount(members) !== size) return false;
  // The target must share the set's house. If it sees only the cells that have its value, this is a wing.
  return seesItsValue(pattern) && arePeers(rulebook, [...truths, { kind: 'cell', members: [target] }]);
}

function isHidden({ truths, members, target }: Pattern, size: number): boolean {
  if (truths.length !== size || truths.some(isCell)) return false;
  const isInside = members.some(({ cell }) => cell === target.cell);
  // Cells that no one house holds make a loop, and not a set.
  const isHoused = truths.some(({ source }) => cellCount([...source!, ...members]) === source!.length);
  return isInside && isHoused && valueCount(members) === size && cellCount(members) === size;
}

function isOnePlacing({ truths, members, target }: Pattern): boolean {
  return truths.length === 1 && !isCell(truths[0]) && members.length > 1 && members[0].value === target.value;
}

/** The kinds of the houses that hold both the target and all the places left for its value in another house. */
function covers(pattern: Pattern): HouseKind[] {
  return isOnePlacing(pattern) ? pattern.rulebook.housesWith([pattern.target, ...pattern.members]).map(kindOf) : [];
}
