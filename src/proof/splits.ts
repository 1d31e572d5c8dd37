// Where chaining is stuck: which cases to go through.
import type { Literal } from '../encode/cnf.js';
import type { Chainer } from './chainer.js';

export interface Split {
  /** Those that are soon over come first. */
  cases: Literal[];
  /** The rule that leaves only these; none where they are a cell's values, or a fact and its opposite. */
  rule?: number;
  /** How many of the cases propagation does not finish. */
  open: number;
}

const FEW_CASES = 4;
const MOST_CASES = 9;
/**
 * A finished case costs its lines. One that is not costs from `UNFINISHED` to `FUTILE`: the more it settles of what is
 * open, the less.
 */
const UNFINISHED = 30;
const FUTILE = 250;

/** The split whose cases look shortest. A case is finished at a contradiction, or once it has all the goals. */
export function chooseSplit(chainer: Chainer, goals: readonly Literal[]): Split | undefined {
  const { forecast, notebook, actors } = chainer;
  const { cells } = chainer.stage;
  const grounds = [...actors.map(({ literal }) => literal), ...notebook.facts];
  forecast.assume(grounds);
  const base = forecast.reach;
  const open = Math.max(1, forecast.slice.cnf.variables - base);
  const costs = new Map<Literal, number>();
  const costOf = (fact: Literal): number => {
    let cost = costs.get(fact);
    if (cost !== undefined) return cost;
    if (!forecast.assume([...grounds, fact])) cost = 2 + Math.min(forecast.culprits, 20);
    else if (goals.length > 0 && goals.every((goal) => forecast.holds(goal))) cost = 2 + Math.min(actors.length, 20);
    else cost = UNFINISHED + (FUTILE - UNFINISHED) * decay(1 - (forecast.reach - base) / open);
    costs.set(fact, cost);
    return cost;
  };

  let best: Split | undefined;
  let bestCost = Infinity;
  const consider = (cases: Literal[], rule?: number): void => {
    // To go through a case that the board already rules out is sound, but baffling.
    let cost = cases.some((fact) => chainer.isSeen(cells.opposite(fact))) ? FUTILE / 4 : 0;
    for (const fact of cases) if ((cost += costOf(fact)) >= bestCost) return;
    bestCost = cost;
    const isOpen = (fact: Literal): boolean => costOf(fact) >= UNFINISHED;
    const long = cases.filter(isOpen);
    best = { cases: [...cases.filter((fact) => !isOpen(fact)), ...long], rule, open: long.length };
  };

  const choices = forecast.cells.map((cell) => notebook.candidates(cell)).filter(({ length }) => length > 1);
  // A split on the goal itself would only be an argument by contradiction in disguise.
  const aims = new Set(goals.map((goal) => cells.of(goal)));
  const fair = choices.filter(([value]) => !aims.has(cells.of(value)));
  for (const values of fair) if (values.length <= FEW_CASES) consider(values);
  for (const rule of actors.keys()) {
    for (const cases of placesLeft(chainer, rule))
      if (!cases.some((fact) => goals.includes(fact) || goals.includes(cells.opposite(fact)))) consider(cases, rule);
  }
  if (best?.open === 0 || goals.length > 0) return best;

  const spoken = new Set(actors.flatMap(({ scope }) => scope));
  for (const values of choices) {
    if (values.length <= FEW_CASES || chainer.tired) continue;
    if (values.length <= MOST_CASES) consider(values);
    for (const value of values) if (spoken.has(value >> 1)) consider([value, value ^ 1]);
  }
  return best;
}

/** Short lists of cells, one of which a rule needs to have a certain value. */
function placesLeft(chainer: Chainer, rule: number): Literal[][] {
  const { literal, scene, scope } = chainer.actors[rule];
  const { cells } = chainer.stage;
  const byValue = new Map<number, Literal[]>();
  const spoken = new Set(scope);
  for (const cell of scene.cells) {
    for (const value of chainer.notebook.candidates(cell)) {
      const place = cells.placeOf(value);
      if (spoken.has(value >> 1)) byValue.set(place, [...(byValue.get(place) ?? []), value]);
    }
  }
  const grounds = [literal, ...chainer.factsFor(scene)];
  const isNeeded = (values: Literal[]): boolean => !scene.assume([...grounds, ...values.map((value) => value ^ 1)]);
  return [...byValue.values()].filter((values) => values.length > 1 && values.length <= FEW_CASES && isNeeded(values));
}

/** The eighth power, by squaring, as `**` need not round alike on every machine. */
function decay(share: number): number {
  const square = share * share;
  return square * square * (square * square);
}
