// A sum: the other cells make at least, or at most, so much, and that bounds what is left for one.
import type { Cell } from '../../ground/instance.js';
import { has, type Claim } from './candidates.js';
import type { Finder, Finding } from './finding.js';
import { cellIn, negated, type Linear, type Reading } from './reading.js';
import type { Bounds } from './reason.js';

export interface Addend {
  cell: Cell;
  weight: number;
}

/** The terms of a sum, if each is a cell of its own. */
export function addendsOf({ terms }: Linear): Addend[] | undefined {
  if (!terms.every(({ term }) => cellIn(term))) return undefined;
  const addends = terms.map(({ term, weight }) => ({ cell: cellIn(term)!, weight }));
  return new Set(addends.map(({ cell }) => cell)).size === terms.length ? addends : undefined;
}

/** What each addend comes to at its own least, or most. */
function extremes({ candidates }: Reading, addends: readonly Addend[], side: Bounds<Claim>['side']): number[] {
  return addends.map(
    ({ cell, weight }) => weight * candidates.of(cell).at(weight > 0 === (side === 'least') ? 0 : -1)! + 0,
  );
}

/**
 * Ways to put the addends in groups of one weight, within which all must differ. In their own order a stray cell may
 * split the largest group, so they are also taken with those that differ from most first.
 */
export function groupingsOf(reading: Reading, addends: readonly Addend[]): Addend[][][] {
  const inOrder = cliquesOf(reading, addends);
  if (inOrder.length < 2 || inOrder.length === addends.length) return [inOrder];
  const degree = ({ cell }: Addend): number => addends.filter((other) => reading.differ(cell, other.cell)).length;
  const ranked = addends.map((addend) => ({ addend, degree: degree(addend) })).sort((a, b) => b.degree - a.degree);
  return [
    inOrder,
    cliquesOf(
      reading,
      ranked.map(({ addend }) => addend),
    ),
  ];
}

function cliquesOf(reading: Reading, addends: readonly Addend[]): Addend[][] {
  const cliques: Addend[][] = [];
  for (const addend of addends) {
    const joins = ({ cell, weight }: Addend): boolean => weight === addend.weight && reading.differ(cell, addend.cell);
    if (!cliques.find((clique) => clique.every(joins))?.push(addend)) cliques.push([addend]);
  }
  return cliques;
}

/** The same where some must differ: in order of size, each is the first candidate that lies beyond the one before. */
function distinctExtremes(
  reading: Reading,
  addends: readonly Addend[],
  side: Bounds<Claim>['side'],
): number[] | undefined {
  const { candidates } = reading;
  const pairs = (cliques: Addend[][]): number => sumOf(cliques.map(({ length }) => length * length));
  const [cliques] = groupingsOf(reading, addends).sort((a, b) => pairs(b) - pairs(a));
  if (cliques.length === addends.length) return undefined;
  const all = cliques.flatMap((clique) => {
    const [{ weight }] = clique;
    const cells = clique.map(({ cell }) => cell);
    const sign = weight > 0 === (side === 'least') ? 1 : -1;
    const open = cells.filter((cell) => candidates.isOpen(cell));
    const lists = open.map((cell) => reading.free(cell, cells).map((value) => sign * value));
    const pool = [...new Set(([] as number[]).concat(...lists))].sort((a, b) => a - b);
    let last = -Infinity;
    const values = lists
      .map((own) => Math.min(...own))
      .sort((a, b) => a - b)
      .map((first) => sign * (last = pool.find((value) => value >= first && value > last) ?? Infinity));
    const settled = cells.flatMap((cell) => (open.includes(cell) ? [] : candidates.of(cell)));
    return [...settled, ...values].map((value) => weight * value + 0);
  });
  return all.every(Number.isFinite) ? all : undefined;
}

export function sumOf(amounts: readonly number[]): number {
  return amounts.reduce((a, b) => a + b, 0);
}

/** The bounds on one addend, which has a positive weight; or with none, on the whole. */
function boundsOn(reading: Reading, linear: Linear, cell: Cell | undefined, targets: readonly Claim[]): Finding[] {
  const { candidates } = reading;
  const addends = addendsOf(linear)!;
  const others = addends.filter((addend) => addend.cell !== cell);
  const weight = addends.find((addend) => addend.cell === cell)?.weight ?? 0;
  const isExact = linear.least === linear.most && others.every((other) => !candidates.isOpen(other.cell));
  const tried = !cell ? [] : targets.length > 0 ? targets : candidates.of(cell).map((value) => has(cell, value));
  return (isExact ? (['exactly'] as const) : (['least', 'most'] as const)).flatMap((side) => {
    const total = side === 'most' ? linear.least : linear.most;
    if (!Number.isFinite(total)) return [];
    const misses = (sum: number): boolean =>
      side === 'least' ? sum > total : side === 'most' ? sum < total : sum !== total;
    const excludedBy = (amounts: number[]): Claim[] =>
      tried.filter(({ value }) => misses(sumOf(amounts) + weight * value));
    const worth = (amounts: number[]): number => (cell ? excludedBy(amounts).length : Number(misses(sumOf(amounts))));
    const plain = extremes(reading, others, side);
    const needed = Math.max(tried.length, 1);
    const distinct = isExact || worth(plain) === needed ? undefined : distinctExtremes(reading, others, side);
    const isDistinct = distinct !== undefined && worth(distinct) > worth(plain);
    const amounts = isDistinct ? distinct : plain;
    if (worth(amounts) < (targets.length > 0 ? 1 : needed)) return [];
    const isComparison =
      cell && others.length === 1 && others[0].weight === -1 && weight === 1 && candidates.isOpen(others[0].cell);
    const reason: Bounds<Claim> = {
      form: 'bounds',
      cells: tried.slice(0, 1),
      side,
      amounts: amounts.filter((amount) => amount !== 0).sort((a, b) => a - b),
      total,
      ...(cell && weight !== 1 && cell.variable.domain.type !== 'bool' && { weight }),
      ...(isDistinct && { isDistinct }),
      ...(isComparison && { other: has(others[0].cell, 0 - amounts[0]) }),
    };
    return [{ reason, excluded: targets.length > 0 ? excludedBy(amounts) : [] }];
  });
}

export const findBounds: Finder = (reading, targets) =>
  reading.linears.flatMap((linear) => {
    const addends = addendsOf(linear);
    if (!addends || addends.length < 2) return [];
    const on = ({ cell, weight }: Addend, own: readonly Claim[]): Finding[] =>
      boundsOn(reading, weight > 0 ? linear : negated(linear), cell, own);
    if (targets.length === 0) {
      const open = addends.filter(({ cell }) => reading.candidates.isOpen(cell));
      const whole = boundsOn(reading, linear, undefined, []);
      if (whole.length > 0 && addends.every(({ weight }) => weight > 0)) return whole;
      // A cell that stands alone on its side, as an arrow's circle does, is the one to bound.
      const sideOf = ({ weight }: Addend): number => addends.filter((other) => other.weight * weight > 0).length;
      const tried = (open.length > 0 ? open : addends).toSorted((a, b) => sideOf(a) - sideOf(b)).slice(0, 3);
      return [...tried.flatMap((addend) => on(addend, [])), ...whole];
    }
    // Cells with the same arithmetic share one reason.
    const alike = new Map<string, Finding>();
    for (const addend of addends) {
      const own = targets.filter(({ cell }) => cell === addend.cell);
      for (const found of own.length > 0 ? on(addend, own) : []) {
        const { side, amounts, total, weight, isDistinct, other, cells } = found.reason as Bounds<Claim>;
        const key = [side, total, weight, isDistinct, other?.cell.id, amounts].join();
        const first = alike.get(key);
        if (!first) alike.set(key, found);
        (first?.reason as Bounds<Claim> | undefined)?.cells.push(...cells);
        first?.excluded.push(...found.excluded);
      }
    }
    return [...alike.values()];
  });
