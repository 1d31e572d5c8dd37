// One value, confined in some lines to as many lines across them.
import { across, isLine } from './houses.js';
import { valueCount, type Pattern } from './pattern.js';
import { areRestricted } from './subsets.js';
import { groupBy, type Technique } from './technique.js';

const sizes = [
  { name: 'X-Wing', size: 2 },
  { name: 'Swordfish', size: 3 },
  { name: 'Jellyfish', size: 4 },
];

export const fish = sizes.map(({ name, size }): Technique<Pattern> => ({
  name,
  matches: (pattern) => countFins(pattern, size) === 0,
}));

export const finnedFish = sizes.map(({ name, size }): Technique<Pattern> => ({
  name: `Finned ${name}`,
  matches: (pattern) => (countFins(pattern, size) ?? 0) > 0,
}));

/** Undefined if the pattern is no fish of that size. */
function countFins({ truths, members, target, sees, ruleIndex }: Pattern, size: number): number | undefined {
  const base = truths[0].kind;
  if (truths.length !== size || !isLine(base) || truths.some(({ kind }) => kind !== base)) return undefined;
  const all = [target, ...members];
  if (valueCount(all) > 1) return undefined;
  const lines = groupBy(all, ({ cell }) => cell.index[across(base)]);
  const covers = lines.filter((line) => line.some((one) => one === target || !sees(target, one)));
  if (covers.length > size || covers[0].length < 2) return undefined;
  if (!covers.every((line) => areRestricted(ruleIndex, line))) return undefined;
  return Math.max(0, lines.length - size);
}
