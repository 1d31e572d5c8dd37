// A condition on a sum of integers, by the strongest encoding that is small enough.
import { postAdder } from './adder.js';
import { postFewTrue } from './cardinality.js';
import { ALWAYS, type Unless } from './clauses.js';
import type { Context } from './context.js';
import { MOST_EDGES, postDiagram, type Automaton } from './diagram.js';
import { postPairs } from './pairs.js';
import { postPrimes } from './tabulate.js';
import { isDense, postTotaliser, sumsOf } from './totaliser.js';
import { equals, least, most, placeOf, placesWhere, type View } from './view.js';

/** The values from `low` to `high`; with `listed`, only those listed, or only the others. */
export interface Range {
  low: number;
  high: number;
  listed?: { values: readonly number[]; allowed: boolean };
}

/** A long sum of ranges has so many ways to its total that holes seldom tell, and its bounds need far fewer gates. */
const MOST_DENSE_EDGES = 1000;

function contains({ low, high, listed }: Range, value: number): boolean {
  return value >= low && value <= high && (!listed || placeOf(listed.values, value) >= 0 === listed.allowed);
}

export function postLinear(context: Context, views: readonly View[], range: Range, unless: Unless): void {
  const { clauses } = context;
  let floor = 0;
  let ceiling = 0;
  for (const view of views) {
    floor += least(view);
    ceiling += most(view);
  }
  context.checkMagnitude(ceiling - floor);
  context.checkMagnitude(ceiling);
  const low = Math.max(range.low, floor);
  const high = Math.min(range.high, ceiling);
  if (low > high) return clauses.add(unless);
  if (views.length === 0) return contains(range, 0) ? undefined : clauses.add(unless);
  if (views.length === 1) {
    return clauses.add(unless, views[0].among(placesWhere(views[0].values, (value) => contains(range, value))));
  }
  if (range.listed) return postListed(context, views, range, floor, ceiling, unless);
  if (low === floor && high === ceiling) return;
  if (views.length === 2 && low === high) return postPairSum(context, views, [low], true, unless);

  const step = most(views[0]) - least(views[0]);
  const uneven = views.filter((view) => view.values.length > 2 || most(view) - least(view) !== step).length;
  if (uneven === 0) {
    const fewest = Math.ceil((low - floor) / step);
    const allowed = Math.floor((high - floor) / step);
    if (fewest > allowed) return clauses.add(unless);
    const capped = postFewTrue(context, views.length, allowed, (k) => views[k].below(1), unless);
    const filled = postFewTrue(context, views.length, views.length - fewest, (k) => views[k].from(1), unless);
    if (capped && filled) return;
    return postBounds(context, views, filled ? floor : low, capped ? ceiling : high, unless);
  }
  // Bounds alone miss what the holes in domains force, unless all but one of the parts are counted alike.
  const isCount = uneven === 1 && views.length > 3;
  if (low === high && !isCount) {
    const mostEdges = views.every(({ values }) => isDense(values)) ? MOST_DENSE_EDGES : MOST_EDGES;
    if (postSumDiagram(context, views, { low, high }, unless, mostEdges)) return;
  }
  postBounds(context, views, low, high, unless);
}

function postBounds(context: Context, views: readonly View[], low: number, high: number, unless: Unless): void {
  if (!postTotaliser(context, views, low, high, unless)) postAdder(context, views, low, high, unless);
}

/** The sum of two must be, or must not be, one of a few totals. */
function postPairSum(
  { clauses }: Context,
  [left, right]: readonly View[],
  totals: readonly number[],
  allowed: boolean,
  unless: Unless,
): void {
  const constrain = (view: View, other: View): void =>
    view.values.forEach((value, place) => {
      const partners = totals.map((total) => equals(other, total - value));
      if (allowed) clauses.add(unless.concat(partners), view.is(place) ^ 1);
      else for (const partner of partners) clauses.add(unless, view.is(place) ^ 1, partner ^ 1);
    });
  constrain(left, right);
  if (allowed && left.values.length + right.values.length > 4) constrain(right, left);
}

/** A sum that must have, or must avoid, some values. */
function postListed(
  context: Context,
  views: readonly View[],
  range: Range,
  floor: number,
  ceiling: number,
  unless: Unless,
): void {
  const { clauses } = context;
  const { allowed } = range.listed!;
  const values = range.listed!.values.filter((value) => value >= floor && value <= ceiling);
  if (values.length === 0) return allowed ? clauses.add(unless) : undefined;
  // The stretches of values that the sum may have.
  const runs: Range[] = allowed ? [] : [{ low: floor, high: ceiling }];
  for (const value of values) {
    const last = runs[runs.length - 1];
    if (!allowed) runs.splice(-1, 1, { low: last.low, high: value - 1 }, { low: value + 1, high: ceiling });
    else if (last?.high === value - 1) last.high = value;
    else runs.push({ low: value, high: value });
  }
  const stretches = runs.filter(({ low, high }) => low <= high);
  if (stretches.length === 1) return postLinear(context, views, stretches[0], unless);

  const [left, right] = views;
  if (views.length === 2 && values.length <= 2) return postPairSum(context, views, values, allowed, unless);
  const test = (taken: readonly number[]): boolean =>
    contains(
      range,
      taken.reduce((a, b) => a + b),
    );
  if (postPrimes(context, views, test, unless)) return;
  if (views.length === 2 && postPairs(context, left, right, (a, b) => contains(range, a + b), unless)) return;
  if (postSumDiagram(context, views, range, unless, MOST_EDGES)) return;
  const gates = stretches.map((stretch) => {
    const gate = clauses.fresh();
    postLinear(context, views, stretch, [gate ^ 1]);
    return gate;
  });
  clauses.add([...unless, ...gates]);
}

function postSumDiagram(
  context: Context,
  views: readonly View[],
  range: Range,
  unless: Unless,
  mostEdges: number,
): boolean {
  // What the parts after each can add, at least and at most.
  const floors = views.map(() => 0);
  const ceilings = views.map(() => 0);
  for (let layer = views.length - 1; layer > 0; layer--) {
    floors[layer - 1] = floors[layer] + least(views[layer]);
    ceilings[layer - 1] = ceilings[layer] + most(views[layer]);
  }
  const automaton: Automaton = {
    start: 0,
    step(before, layer, value) {
      const total = before + value;
      if (layer === views.length - 1) return contains(range, total) ? 0 : undefined;
      return total + floors[layer] > range.high || total + ceilings[layer] < range.low ? undefined : total;
    },
  };
  return postDiagram(context, views, unless, automaton, mostEdges);
}

/** The sum as an integer of its own. */
export function sumView(context: Context, views: readonly View[]): View {
  if (views.length <= 1) return views[0] ?? context.constant(0);
  let values = views[0].values;
  for (const view of views.slice(1)) {
    if (!isDense(values) || !isDense(view.values)) context.clauses.expect(values.length * view.values.length);
    values = sumsOf(values, view.values);
    context.checkValues(values.length);
  }
  const total = context.integer(values);
  postLinear(context, [...views, context.map(total, (value) => 0 - value)], { low: 0, high: 0 }, ALWAYS);
  return total;
}
