// A formula over a few small cells, from its truth table: propagation then finds every consequence, whatever its shape.
import type { Formula } from '../ground/formula.js';
import type { Unless } from './clauses.js';
import type { Context } from './context.js';
import { postDiagram } from './diagram.js';
import { cellsOf, evaluate } from './evaluate.js';
import { postPairs } from './pairs.js';
import type { View } from './view.js';

const MOST_CELLS = 6;
const MOST_ROWS = 1000;

/** Returns false, with no clause added, where the table would be too large. */
export function tabulate(context: Context, formula: Formula, holds: boolean, unless: Unless): boolean {
  const cells = cellsOf(formula, MOST_CELLS);
  if (!cells || cells.length === 0) return false;
  const views = cells.map((cell) => context.domainOf(cell));
  const test = (taken: readonly number[]): boolean => {
    for (let k = 0; k < cells.length; k++) context.values[cells[k].id] = taken[k];
    return evaluate(formula, context.values) === Number(holds);
  };
  if (postPrimes(context, views, test, unless)) return true;
  if (views.length === 2) return postPairs(context, views[0], views[1], (a, b) => test([a, b]), unless);
  // A diagram would ask for a rule to be on or off, where the formula may only be guarded by it.
  if (cells.some(({ variable }) => variable.role === 'con')) return false;
  if (views.reduce((rows, { values }) => rows * values.length, 1) > MOST_ROWS) return false;

  const prefixes: number[][] = [[]];
  return postDiagram(context, views, unless, {
    start: 0,
    step(prefix, layer, value) {
      const taken = [...prefixes[prefix], value];
      if (layer < views.length - 1) return prefixes.push(taken) - 1;
      return test(taken) ? 0 : undefined;
    },
  });
}

/** A condition on a few integers of two values each, as all its prime implicates. False for any other. */
export function postPrimes(
  { clauses }: Context,
  views: readonly View[],
  test: (values: readonly number[]) => boolean,
  unless: Unless,
): boolean {
  if (views.length > MOST_CELLS || views.some(({ values }) => values.length > 2)) return false;
  // A cube has a digit in base 3 for each integer: the place of its value, or 2 for either.
  const strides = views.map((_, k) => 3 ** k);
  const digit = (cube: number, k: number): number => Math.floor(cube / strides[k]) % 3;
  const place = (cube: number, k: number): number => Math.min(digit(cube, k), views[k].values.length - 1);
  const forbidden = new Uint8Array(3 ** views.length);
  for (let cube = 0; cube < forbidden.length; cube++) {
    const free = strides.findIndex((_, k) => digit(cube, k) === 2);
    if (free >= 0) forbidden[cube] = forbidden[cube - strides[free]] & forbidden[cube - 2 * strides[free]];
    else forbidden[cube] = Number(!test(views.map(({ values }, k) => values[place(cube, k)])));
  }
  forbidden.forEach((isForbidden, cube) => {
    if (!isForbidden) return;
    const fixed = strides.flatMap((_, k) => (digit(cube, k) === 2 ? [] : [k]));
    if (fixed.some((k) => forbidden[cube + (2 - digit(cube, k)) * strides[k]] === 1)) return;
    clauses.add(unless.concat(fixed.map((k) => views[k].is(place(cube, k)) ^ 1)));
  });
  return true;
}
