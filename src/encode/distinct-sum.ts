// A long sum of cells that must differ. That six different digits make at least 21 is a pigeonhole argument, which
// clauses on the cells prove only by trying every order. So the sum is also stated on the set of values that they take.
import type { Formula, Term } from '../ground/formula.js';
import type { Cell } from '../ground/instance.js';
import { ALWAYS, type Unless } from './clauses.js';
import { FALSE } from './cnf.js';
import type { Context } from './context.js';
import { postDiagram } from './diagram.js';
import { isCell } from './evaluate.js';
import { postLinear } from './linear.js';
import { ascending, equals, type View } from './view.js';

/** Shorter sums, and smaller groups of cells that differ, have few enough orders to try. */
const LONG = 7;
const LEAST_GROUP = 4;
const MOST_VALUES = 16;

/** Adds what follows from the sums and the differences among formulas that must all hold. */
export function postDistinctSums(context: Context, formulas: readonly Formula[], unless: Unless): void {
  for (const formula of formulas) {
    if (typeof formula !== 'object' || formula.kind !== 'equal' || isCell(formula.left)) continue;
    const weights = new Map<Cell, number>();
    const constant = gather(formula.left, 1, weights) + gather(formula.right, -1, weights);
    if (Number.isNaN(constant) || weights.size < LONG) continue;
    if (!formulas.some((one) => differingSets(one).length > 0)) return;
    const groups = findGroups(weights, formulas);
    const totals = groups.map((group) => totalOf(context, group, unless));
    if (totals.every((total) => !total)) continue;
    const weighted = (view: View, cell: Cell): View => context.map(view, (value) => weights.get(cell)! * value + 0);
    const views = groups.flatMap((group, k) =>
      totals[k] ? [weighted(totals[k], group[0])] : group.map((cell) => weighted(context.domainOf(cell), cell)),
    );
    postLinear(context, views, { low: -constant, high: -constant }, unless);
  }
}

/** Adds a term's cells to `weights`, and gives its constant; NaN unless it is a sum of cells. */
function gather(term: Term, factor: number, weights: Map<Cell, number>): number {
  if (typeof term === 'number') return factor * term;
  if (term.kind === 'cell') return (weights.set(term, (weights.get(term) ?? 0) + factor), 0);
  if (term.kind !== 'sum') return NaN;
  const constants = term.operands.map((operand, k) => gather(operand, factor * term.weights[k], weights));
  return constants.reduce((a, b) => a + b, factor * term.constant);
}

/** Splits the cells, greedily, into groups that have one weight and all differ. */
function findGroups(weights: ReadonlyMap<Cell, number>, formulas: readonly Formula[]): Cell[][] {
  const sets = formulas.flatMap(differingSets);
  const differ = (a: Cell, b: Cell): boolean =>
    a !== b && weights.get(a) === weights.get(b) && sets.some((set) => set.includes(a) && set.includes(b));
  const groups: Cell[][] = [];
  for (let left = [...weights.keys()]; left.length > 0;) {
    const group: Cell[] = [];
    for (let open = left; open.length > 0; open = open.filter((cell) => differ(cell, group.at(-1)!))) {
      const degrees = open.map((cell) => open.filter((other) => differ(cell, other)).length);
      group.push(open[degrees.indexOf(Math.max(...degrees))]);
    }
    groups.push(group);
    left = left.filter((cell) => !group.includes(cell));
  }
  return groups;
}

function differingSets(formula: Formula): (readonly Term[])[] {
  if (typeof formula !== 'object') return [];
  if (formula.kind === 'and') return formula.operands.flatMap(differingSets);
  if (formula.kind === 'allDifferent') return formula.except === undefined ? [formula.operands] : [];
  if (formula.kind !== 'not' || typeof formula.operand !== 'object' || formula.operand.kind !== 'equal') return [];
  return [[formula.operand.left, formula.operand.right]];
}

/** The total of cells that differ, tied to which values they take. Undefined where that would not pay. */
function totalOf(context: Context, cells: readonly Cell[], unless: Unless): View | undefined {
  const { clauses } = context;
  const domains = cells.map((cell) => context.domainOf(cell));
  const values = ascending(domains.flatMap((domain) => domain.values));
  if (cells.length < LEAST_GROUP || values.length > MOST_VALUES || values.length < cells.length) return undefined;
  const add = (some: readonly number[]): number => some.reduce((a, b) => a + b);
  const [least, most] = [add(values.slice(0, cells.length)), add(values.slice(-cells.length))];
  if (most - least > MOST_VALUES ** 2) return undefined;

  const total = context.integer(Array.from({ length: most - least + 1 }, (_, k) => least + k));
  const taken = values.map((value) => {
    const takers = domains.map((domain) => equals(domain, value)).filter((literal) => literal !== FALSE);
    const isTaken = clauses.fresh();
    clauses.add(takers, isTaken ^ 1);
    for (const taker of takers) clauses.add(ALWAYS, taker ^ 1, isTaken);
    return context.flag(isTaken);
  });
  // A state is the sum so far, times `size + 1`, plus how many values are taken.
  const radix = cells.length + 1;
  const isPosted = postDiagram(context, [...taken, total], unless, {
    start: 0,
    step(state, layer, value) {
      if (layer === values.length) return state === value * radix + cells.length ? 0 : undefined;
      const count = ((state % radix) + radix) % radix;
      return count + value > cells.length ? undefined : state + value * (values[layer] * radix + 1);
    },
  });
  return isPosted ? total : undefined;
}
