// Chooses the cases to go through when forward chaining is stuck.
import type { Literal } from '../encode/cnf.js';
import type { Chainer } from './chainer.js';

export interface Split {
  /** Those that propagation finishes come first. */
  cases: Literal[];
  /** The rule that leaves only these; none where they are a cell's values, or a fact and its opposite. */
  rule?: number;
  /** How many of the cases propagation does not finish. */
  open: number;
}

const FEW_CASES = 4;
const MOST_CASES = 9;
/** How many splits a thorough argument follows one split further. */
const MOST_DEEPENED = 24;
/**
 * A case that propagation finishes costs its lines. Any other costs from `UNFINISHED`, if it settles nearly all the
 * open variables, to `NO_PROGRESS`, if it settles none.
 */
const UNFINISHED = 30;
const NO_PROGRESS = 250;

/** The split whose cases look shortest. A case is finished at a contradiction, or once it has all the goals. */
export function chooseSplit(chainer: Chainer, goals: readonly Literal[]): Split | undefined {
  const { lookahead, stack, stepRules } = chainer;
  const { cells } = chainer.context;
  const grounds = [...stepRules.map(({ literal }) => literal), ...stack.facts];
  const stands = lookahead.assuming(grounds);
  stands();
  const base = lookahead.assigned;
  const open = Math.max(1, lookahead.slice.cnf.variables - base);
  const isDeep = chainer.isThorough && goals.length === 0;
  const costs = new Map<Literal, number>();
  const costOf = (fact: Literal): number => {
    let cost = costs.get(fact);
    if (cost !== undefined) return cost;
    if (!stands(fact)) cost = 2 + Math.min(lookahead.rulesInConflict, 20);
    else if (goals.length > 0 && goals.every((goal) => lookahead.holds(goal)))
      cost = 2 + Math.min(stepRules.length, 20);
    else cost = UNFINISHED + (NO_PROGRESS - UNFINISHED) * decay(1 - (lookahead.assigned - base) / open);
    costs.set(fact, cost);
    return cost;
  };

  const considered: { split: Split; cost: number }[] = [];
  let best: Split | undefined;
  let bestCost = Infinity;
  const consider = (cases: Literal[], rule?: number): void => {
    // To go through a case that the board already rules out is sound, but confuses the reader.
    let cost = cases.some((fact) => chainer.isSeen(cells.opposite(fact))) ? NO_PROGRESS / 4 : 0;
    for (const fact of cases) if ((cost += costOf(fact)) >= bestCost && !isDeep) return;
    const isOpen = (fact: Literal): boolean => costOf(fact) >= UNFINISHED;
    const long = cases.filter(isOpen);
    const split = { cases: [...cases.filter((fact) => !isOpen(fact)), ...long], rule, open: long.length };
    considered.push({ split, cost });
    if (cost < bestCost) [best, bestCost] = [split, cost];
  };
  /** The lines for a case that one more split finishes, or else its usual cost. */
  const deeperCostOf = (fact: Literal): number => {
    let least = costOf(fact);
    if (least < UNFINISHED || !stands(fact)) return least;
    const left = choices.map((values) => values.filter((value) => !lookahead.holds(value ^ 1)));
    for (const values of left.filter(({ length }) => length > 1 && length <= FEW_CASES)) {
      let cost = 2;
      const fails = (value: Literal): boolean =>
        !stands(fact, value) && (cost += 1 + lookahead.rulesInConflict) < least;
      if (values.every(fails)) least = cost;
    }
    return least;
  };

  const choices = lookahead.cells.map((cell) => stack.candidates(cell)).filter(({ length }) => length > 1);
  // A split on the goal itself would only be an argument by contradiction in disguise.
  const aims = new Set(goals.map((goal) => cells.of(goal)));
  const offGoal = choices.filter(([value]) => !aims.has(cells.of(value)));
  for (const values of offGoal) if (values.length <= FEW_CASES) consider(values);
  for (const rule of stepRules.keys()) {
    for (const cases of placesLeft(chainer, rule))
      if (!cases.some((fact) => goals.includes(fact) || goals.includes(cells.opposite(fact)))) consider(cases, rule);
  }
  if (best?.open === 0 || goals.length > 0) return best;

  const spoken = new Set(stepRules.flatMap(({ scope }) => scope));
  for (const values of choices) {
    if (values.length <= FEW_CASES || chainer.isOverBudget) continue;
    if (values.length <= MOST_CASES) consider(values);
    for (const value of values) if (spoken.has(value >> 1)) consider([value, value ^ 1]);
  }
  if (!isDeep) return best;

  for (const { split, cost } of considered.sort((a, b) => a.cost - b.cost).slice(0, MOST_DEEPENED)) {
    if (chainer.isOverBudget) break;
    const deeper = split.cases.reduce((sum, fact) => sum + deeperCostOf(fact) - costOf(fact), cost);
    if (deeper < bestCost) [best, bestCost] = [split, deeper];
  }
  return best;
}

/** How many splits it takes, by propagation, to show that a fact cannot hold: 0, 1, or 2 for any more. */
export function splitsToRefute({ lookahead, stack, stepRules, isOverBudget }: Chainer, fact: Literal): number {
  const stands = lookahead.assuming([...stepRules.map(({ literal }) => literal), ...stack.facts, fact]);
  if (!stands()) return 0;
  const choices = lookahead.cells.map((cell) => stack.candidates(cell).filter((value) => !lookahead.holds(value ^ 1)));
  const settles = (values: Literal[]): boolean =>
    values.length > 1 && values.length <= FEW_CASES && values.every((value) => !stands(value));
  return !isOverBudget && choices.some(settles) ? 1 : 2;
}

/** Short lists of cells, one of which a rule needs to have a certain value. */
function placesLeft(chainer: Chainer, rule: number): Literal[][] {
  const { literal, solver, scope } = chainer.stepRules[rule];
  const { cells } = chainer.context;
  const byValue = new Map<number, Literal[]>();
  const spoken = new Set(scope);
  for (const cell of solver.cells) {
    for (const value of chainer.stack.candidates(cell)) {
      const place = cells.placeOf(value);
      if (spoken.has(value >> 1) && !byValue.get(place)?.push(value)) byValue.set(place, [value]);
    }
  }
  const grounds = [literal, ...chainer.factsFor(solver)];
  const isNeeded = (values: Literal[]): boolean => !solver.assume([...grounds, ...values.map((value) => value ^ 1)]);
  return [...byValue.values()].filter((values) => values.length > 1 && values.length <= FEW_CASES && isNeeded(values));
}

/** The eighth power, by squaring, as `**` need not round alike on every machine. */
function decay(share: number): number {
  const square = share * share;
  return square * square * (square * square);
}
