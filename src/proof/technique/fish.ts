// One value, confined in some lines to as many lines across them.
import { across, isLine } from './houses.js';
import { valueCount, type Pattern } from './pattern.js';
import { areRestricted } from './subsets.js';
import { groupBy, type Technique } from './technique.js';

const sizes = [
  { name: 'X-Wing', size: 2, number: 'two' },
  { name: 'Swordfish', size: 3, number: 'three' },
  { name: 'Jellyfish', size: 4, number: 'four' },
];

export const fish = sizes.map(({ name, size, number }): Technique<Pattern> => ({
  name,
  lesson: `When ${number} rows have all their places for a value in the same ${number} columns, they use up the value in those columns. Cross it off the rest of the columns. The same goes with rows and columns swapped.`,
  matches: (pattern) => countFins(pattern, size) === 0,
}));

export const finnedFish = sizes.map(({ name, size, number }): Technique<Pattern> => ({
  name: `Finned ${name}`,
  lesson: `A value’s places in ${number} rows would lie in ${number} columns, or the other way round, but for a few spare ones: the fin. Either the value is in the fin or the ${name} holds, so it leaves any cell that both would rule out.`,
  matches: (pattern) => (countFins(pattern, size) ?? 0) > 0,
}));

/** Undefined if the pattern is no fish of that size. */
function countFins({ truths, members, target, sees, rulebook }: Pattern, size: number): number | undefined {
  const base = truths[0].kind;
  if (truths.length !== size || !isLine(base) || truths.some(({ kind }) => kind !== base)) return undefined;
  const all = [target, ...members];
  if (valueCount(all) > 1) return undefined;
  const lines = groupBy(all, ({ cell }) => cell.index[across(base)]);
  const covers = lines.filter((line) => line.some((one) => one === target || !sees(target, one)));
  if (covers.length > size || covers[0].length < 2) return undefined;
  if (!covers.every((line) => areRestricted(rulebook, line))) return undefined;
  return Math.max(0, lines.length - size);
}
