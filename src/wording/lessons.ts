// The lesson that a technique has, the first time that it appears.
import { NAKED_SINGLE } from '../proof/technique/technique.js';
import type { Techniques } from '../proof/technique/techniques.js';
import type { Line, Step } from '../trace/trace.js';

const almostLocked =
  'An almost locked set has one candidate more than it has cells: if it loses one, it uses all the rest.';

/** By the name of a built-in technique. */
export const builtInLessons: ReadonlyMap<string, string> = new Map([
  [NAKED_SINGLE, 'When a cell has lost all its candidates but one, that one is its value.'],
  [
    'Hidden single',
    'When a group of cells must contain a value and only one of them can still take it, it goes there, whatever else that cell could have been.',
  ],
  [
    'Pointing',
    'When all the places for a value in a box, or another region, lie on one row or column, the region uses up that line’s copy. Cross the value off the rest of the line.',
  ],
  [
    'Claiming',
    'When all the places for a value in a row or column lie in one box, or another region, the line uses up that region’s copy. Cross the value off the rest of the region.',
  ],
  [
    'Locked candidates',
    'When all the places for a value in one group of cells also lie in a second, the value must be where the two overlap. Cross it off the rest of the second.',
  ],
  [
    'Common peer',
    'A cell cannot hold a value if it sees every place left for that value in some group, as the group would then have nowhere to put it. Two cells see each other if they cannot hold the same value.',
  ],
  ...subsetLessons('pair', 'two'),
  ...subsetLessons('triple', 'three'),
  ...subsetLessons('quad', 'four'),
  ...subsetLessons('quint', 'five'),
  ...fishLessons('X-Wing', 'two'),
  ...fishLessons('Swordfish', 'three'),
  ...fishLessons('Jellyfish', 'four'),
  [
    'Skyscraper',
    'Two parallel lines each have two places for a value, and one place of each lies on the same line across. At most one of those is right, so one of the other two is: the value leaves any cell that sees both of them.',
  ],
  [
    'Two-String Kite',
    'A row and a column each have one place for a value outside a box where they meet. The box can hold the value only once, so one of those two far ends has it: it leaves the cell that sees both.',
  ],
  [
    'Empty Rectangle',
    'A value’s places in a box all lie on one row or one column of it, so the box puts it on one of the two. A line with only two places for the value carries that choice on, and the value leaves the cell that both outcomes rule out.',
  ],
  [
    'Turbot Fish',
    'Two groups each have two places for a value, and a place of one sees a place of the other. At most one of those is right, so one of the far ends is: the value leaves any cell that sees both ends.',
  ],
  [
    'XY-Wing',
    'A cell with only X and Y sees one cell with only X and Z, and another with only Y and Z. Whichever it is, one of those two is Z, so Z leaves any cell that sees both.',
  ],
  [
    'W-Wing',
    'Two cells have only X and Y, and between them see every place for X in some group. They cannot both be X, so one is Y, and Y leaves any cell that sees both.',
  ],
  [
    'Remote pair',
    'Along a chain of cells that all have the same two candidates, each seeing the next, the two values alternate. Both leave any cell that sees two of them an odd number of links apart.',
  ],
  [
    'X-Chain',
    'Follow one value through groups that have only two places for it: if it is not here it is there, so it is not in the next place, and so on. One end of the chain must hold the value, which rules out whatever clashes with both ends.',
  ],
  [
    'XY-Chain',
    'Follow cells that have two candidates each: if the first is not Z it is its other value, which forces the next cell, and so on to a last that is Z. One end is Z, so Z leaves any cell that sees both.',
  ],
  [
    'Alternating inference chain',
    'Two kinds of link take turns: “if this is false, that is true”, from a cell with two candidates or a value with two places, and “if this is true, that is false”. One end of the chain must be true, which rules out whatever clashes with both ends.',
  ],
  [
    'Grouped X-Chain',
    'A chain on one value, in which a few places together count as one: “the value is somewhere here”. One end of the chain must hold the value, which rules out whatever clashes with both ends.',
  ],
  [
    'Grouped alternating inference chain',
    'A chain in which “if this is false, that is true” and “if this is true, that is false” take turns, and a few places for a value together count as one. One end must be true, which rules out whatever clashes with both ends.',
  ],
  [
    'ALS-XZ',
    `${almostLocked} When X can be in only one of two such sets, the other uses all its values. So a value Z that both have leaves any cell that sees all their Zs.`,
  ],
  [
    'ALS-XY-Wing',
    `${almostLocked} When one such set would take X from a second or Y from a third, one of those two uses all its values. So a value Z that both have leaves any cell that sees all their Zs.`,
  ],
  [
    'ALS chain',
    `${almostLocked} In a chain of them, each takes a value from the next. One end must hold Z, so Z leaves any cell that sees all the Zs of both ends.`,
  ],
  [
    'Chain with almost locked sets',
    'A link of this chain is a set that is one candidate short of a naked set, or one cell short of a hidden set. The link before it takes that away, and what the set then locks carries the chain on.',
  ],
  [
    'Cell forcing chain',
    'Try each candidate of one cell in turn, and follow a single chain from it. Whatever every one of those chains rules out is false.',
  ],
  [
    'Unit forcing chain',
    'Try each place for a value in one group in turn, and follow a single chain from it. Whatever every one of those chains rules out is false.',
  ],
  [
    'XYZ-Wing',
    'A cell with candidates X, Y and Z sees one cell with only X and Z, and another with only Y and Z. One of the three must be Z, so Z leaves any cell that sees them all.',
  ],
  [
    'WXYZ-Wing',
    'Four cells have four candidates between them, and all but one, Z, can appear only once among them. Three values cannot fill four cells, so one cell is Z, and Z leaves any cell that sees all its places among the four.',
  ],
  [
    'Sue de Coq',
    'Some cells in a line and a box that cross have as many candidates as there are cells, and each value can appear only once among them. So every value is used, and leaves any cell that sees all its places among them.',
  ],
  [
    'Pair',
    'Two neighbours that are alike cannot have a third in line with them, so the cell at each end is different.',
  ],
  ['Gap', 'A cell between two that are alike must be different, or there would be three in a line.'],
  [
    'Last cell',
    'When only one cell of a cage, or of another group with a total, is still open, the arithmetic of its clue says what that cell can be.',
  ],
  [
    'Only combination',
    'When only one set of numbers can still make a clue, as only 1 and 3 make 4 from two different digits, its cells hold those numbers in some order. Cross off all the others.',
  ],
  [
    'Sum limits',
    'Add up the least that the other cells of a sum can hold, and the most. What that leaves sets the most and the least for this cell.',
  ],
  ['Factors', 'Every number in a product divides it. Cross off those that do not divide what is still to be made.'],
  [
    'No partner',
    'With two cells of a clue left, each candidate in one needs a partner in the other that completes the clue. Cross off those that have none.',
  ],
]);

/** The lesson of each technique that the steps use, in order of first use. A model's own lesson comes first. */
export function lessonsOf(
  techniques: Techniques,
  steps: readonly Pick<Step, 'technique' | 'reasoning'>[],
): Record<string, string> {
  const names = new Set<string>();
  for (const { technique, reasoning } of steps) {
    if (technique) names.add(technique);
    if (reasoning.some(isLastCandidate)) names.add(NAKED_SINGLE);
  }
  const lessons = [...names].flatMap((name) => {
    const lesson = techniques.declaredLesson(name) ?? builtInLessons.get(name);
    return lesson ? [[name, lesson] as const] : [];
  });
  return Object.fromEntries(lessons);
}

function isLastCandidate({ kind, depth, rules, uses, gives }: Line): boolean {
  return kind === 'derive' && depth === 0 && rules.length === 0 && uses.length > 0 && gives[0]?.holds === true;
}

function subsetLessons(noun: string, number: string): [string, string][] {
  return [
    [
      `Naked ${noun}`,
      `When ${number} cells that must all differ have only ${number} candidates between them, they use up those values. Cross the values off every other cell of their group.`,
    ],
    [
      `Hidden ${noun}`,
      `When ${number} values that a group needs have only ${number} cells to go in, they fill those cells. Cross every other candidate off the ${number} cells.`,
    ],
  ];
}

function fishLessons(name: string, number: string): [string, string][] {
  return [
    [
      name,
      `When ${number} rows have all their places for a value in the same ${number} columns, they use up the value in those columns. Cross it off the rest of the columns. The same goes with rows and columns swapped.`,
    ],
    [
      `Finned ${name}`,
      `A value’s places in ${number} rows would lie in ${number} columns, or the other way round, but for a few spare ones: the fin. Either the value is in the fin or the ${name} holds, so it leaves any cell that both would rule out.`,
    ],
  ];
}
