// Singles, locked candidates, and naked and hidden sets.
import { isLine, kindOf, type HouseKind } from './houses.js';
import { cellCount, isCell, valueCount, type Pattern, type Truth } from './pattern.js';
import type { Candidate, RuleIndex } from './rule-index.js';
import { groupBy, pairwise, type Technique } from './technique.js';

export const hiddenSingle: Technique<Pattern> = {
  name: 'Hidden single',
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
    matches: (pattern) => pattern.truths[0].kind === 'region' && covers(pattern).some(isLine),
  },
  {
    name: 'Claiming',
    matches: (pattern) => isLine(pattern.truths[0].kind) && covers(pattern).includes('region'),
  },
  {
    name: 'Locked candidates',
    matches: (pattern) => covers(pattern).length > 0,
  },
  {
    name: 'Common peer',
    matches: isOneValueInHouse,
  },
  ...['pair', 'triple', 'quad', 'quint'].flatMap((noun, place): Technique<Pattern>[] => [
    {
      name: `Naked ${noun}`,
      matches: (pattern) => isNaked(pattern, place + 2),
    },
    {
      name: `Hidden ${noun}`,
      matches: (pattern) => isHidden(pattern, place + 2),
    },
  ]),
];

/** Whether no two of the candidates that have one value can both be true. */
export function areRestricted(ruleIndex: RuleIndex, candidates: readonly Candidate[]): boolean {
  return groupBy(candidates, ({ value }) => value).every((same) => pairwise(same, (a, b) => ruleIndex.clash(a, b)));
}

/** Whether the cells of some cell truths must all differ, even in values that they have lost. */
export function arePeers(ruleIndex: RuleIndex, truths: readonly Truth[]): boolean {
  const values = new Set(truths.flatMap(({ members }) => members.map(({ value }) => value)));
  const all = truths.flatMap(({ members }) => ruleIndex.candidates(members[0].cell));
  return areRestricted(
    ruleIndex,
    all.filter(({ value }) => values.has(value)),
  );
}

/** Whether the target sees every member that has its value, and some member has. */
export function seesItsValue({ target, members, sees }: Pattern): boolean {
  const same = members.filter(({ value }) => value === target.value);
  return same.length > 0 && same.every((member) => sees(target, member));
}

function isNaked(pattern: Pattern, size: number): boolean {
  const { truths, members, ruleIndex, target } = pattern;
  if (truths.length !== size || !truths.every(isCell) || valueCount(members) !== size) return false;
  // The target must share the set's house. If it sees only the cells that have its value, this is a wing.
  return seesItsValue(pattern) && arePeers(ruleIndex, [...truths, { kind: 'cell', members: [target] }]);
}

function isHidden({ truths, members, target }: Pattern, size: number): boolean {
  if (truths.length !== size || truths.some(isCell)) return false;
  const isInside = members.some(({ cell }) => cell === target.cell);
  // Cells that no one house holds make a loop, and not a set.
  const isHoused = truths.some(({ source }) => cellCount([...source!, ...members]) === source!.length);
  return isInside && isHoused && valueCount(members) === size && cellCount(members) === size;
}

function isOneValueInHouse({ truths, members, target }: Pattern): boolean {
  return truths.length === 1 && !isCell(truths[0]) && members.length > 1 && members[0].value === target.value;
}

/** The kinds of the houses that hold both the target and all the places left for its value in another house. */
function covers(pattern: Pattern): HouseKind[] {
  return isOneValueInHouse(pattern)
    ? pattern.ruleIndex.housesWith([pattern.target, ...pattern.members]).map(kindOf)
    : [];
}
