// A sum or a product: the few sets of values that make it, in any order.
import type { Cell } from '../../ground/instance.js';
import { addendsOf, sumOf } from './bounds.js';
import { has, type Claim } from './candidates.js';
import { finding, type Finder } from './finding.js';
import { factorsOf, type Linear, type Reading } from './reading.js';
import type { Combinations } from './reason.js';

/** The most sets that a reader is shown, and that a reader has to think of. */
const MOST_LISTED = 6;
const MOST_SETS = 12;
const MOST_TRIES = 2000;
const MOST_CELLS = 9;

/** What the open cells of a sum or product have to make. */
export interface Goal {
  operation: Combinations<Claim>['operation'];
  total: number;
  cells: Cell[];
  /** By cell: the numbers that it can put in. */
  options: (readonly number[])[];
}

export function goalOf(reading: Reading, linear: Linear): Goal | undefined {
  const { candidates } = reading;
  const [first] = linear.terms;
  const factors = linear.terms.length === 1 && first.weight === 1 ? factorsOf(first.term) : undefined;
  const addends = factors?.map((cell) => ({ cell, weight: 1 })) ?? addendsOf(linear);
  if (!addends || linear.least !== linear.most) return undefined;
  const all = addends.map(({ cell }) => cell);
  const open = addends.filter(({ cell }) => candidates.isOpen(cell));
  const cells = open.map(({ cell }) => cell);
  if (new Set(all).size < all.length || cells.length < 2) return undefined;
  const settled = addends.flatMap(({ cell, weight }) =>
    cells.includes(cell) ? [] : [weight * candidates.of(cell)[0]],
  );
  const rest = linear.most - sumOf(settled);
  if (all.every(({ variable }) => variable.domain.type === 'bool')) {
    const weights = open.map(({ weight }) => weight);
    const isChoice = new Set(weights).size === weights.length && weights.every((weight) => weight > 0);
    return isChoice
      ? { operation: 'choice', total: rest, cells, options: weights.map((weight) => [weight]) }
      : undefined;
  }
  if (open.some(({ weight }) => weight !== 1) || cells.length > MOST_CELLS) return undefined;
  const options = cells.map((cell) => reading.free(cell, all));
  if (options.some((values) => values.length === 0 || values[0] < (factors ? 1 : 0))) return undefined;
  const total = factors ? linear.most / settled.reduce((a, b) => a * b, 1) : rest;
  return Number.isInteger(total) ? { operation: factors ? 'product' : 'sum', total, cells, options } : undefined;
}

/** Each ascends. Undefined if there are too many. */
function setsFor({ operation, total, cells, options }: Goal, isDistinct: boolean): number[][] | undefined {
  const pool = [...new Set(options.flat())].sort((a, b) => a - b);
  const sets: number[][] = [];
  let tries = MOST_TRIES;
  const extend = (set: number[], from: number, left: number): void => {
    const isMade = left === (operation === 'product' ? 1 : 0);
    if (operation === 'choice' ? isMade : set.length === cells.length) return void (isMade && sets.push(set));
    for (let at = from; at < pool.length && pool[at] <= left && sets.length <= MOST_SETS && tries-- > 0; at++) {
      const rest = operation === 'product' ? left / pool[at] : left - pool[at];
      if (Number.isInteger(rest)) extend([...set, pool[at]], at + Number(isDistinct), rest);
    }
  };
  extend([], 0, total);
  return tries > 0 && sets.length <= MOST_SETS ? sets : undefined;
}

/** Whether the values of a set can go one to a cell. */
export function fits(
  reading: Reading,
  { cells, options }: Pick<Goal, 'cells' | 'options'>,
  set: readonly number[],
): boolean {
  if (!options.every((values) => values.some((value) => set.includes(value)))) return false;
  const place = (placed: number[], left: readonly number[]): boolean =>
    left.length === 0 ||
    left.some(
      (value, at) =>
        value !== left[at - 1] &&
        options[placed.length].includes(value) &&
        !placed.some((other, k) => other === value && reading.differ(cells[k], cells[placed.length])) &&
        place([...placed, value], left.toSpliced(at, 1)),
    );
  return place([], set);
}

export const findCombinations: Finder = (reading, targets) =>
  reading.linears.flatMap((linear) => {
    const goal = goalOf(reading, linear);
    if (!goal) return [];
    const { operation, total, cells, options } = goal;
    const isChoice = operation === 'choice';
    const all = setsFor(goal, isChoice || reading.allDiffer(cells));
    if (!all) return [];
    const sets = isChoice ? all : all.filter((set) => fits(reading, goal, set));
    if ((sets.length || all.length) > MOST_LISTED || (sets.length === 0 && targets.length > 0)) return [];
    const excludes = ({ cell, value }: Claim): boolean => {
      if (!cells.includes(cell)) return false;
      if (!isChoice) return !sets.some((set) => set.includes(value));
      return sets.every((set) => set.includes(options[cells.indexOf(cell)][0]) !== (value === 1));
    };
    const named = cells.map((cell) => has(cell, reading.candidates.of(cell).at(-1)!));
    const unfit = all.filter((set) => !sets.includes(set));
    const reason = { form: 'combinations', cells: named, operation, total, sets, unfit } as const;
    return finding(reason, targets, excludes, sets.length === 0);
  });
