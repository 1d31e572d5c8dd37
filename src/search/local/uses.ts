// Which conditions each cell takes part in, leaving out all that the known facts have settled.
import { group, type Lists } from '../../base/lists.js';
import type { Literal } from '../../encode/cnf.js';
import { EXCUSE, type Conditions } from '../conditions.js';

/**
 * A part is one cell's share in one condition. It is sparse if all the cell's open values weigh the same but one, which
 * is 1 more or less, as in a clause or a count; only a move to or from that value need look at it.
 */
export interface Uses {
  /** By cell: its open values. */
  open: Lists;
  /** By condition: its parts. */
  parts: Lists;
  /** By part: its cell and its condition; where its weights start; and if it is sparse, the odd value, or else 0. */
  cells: Int32Array;
  conditions: Int32Array;
  offsets: Int32Array;
  odd: Int32Array;
  weights: Float64Array;
  /** By value: the conditions of the sparse parts in which it is odd, each doubled, plus 1 if it weighs less. */
  sparse: Lists;
  /** By cell: its other parts. */
  dense: Lists;
  /** The work of finding all this. */
  ticks: number;
}

export function findUses({ cells, list }: Conditions, literals: number, isOpen: (value: Literal) => boolean): Uses {
  const places = cells.map((cell) => [...cell.literals.keys()].filter((place) => isOpen(cell.literals[place])));
  const [partCells, conditions, offsets, odd, weights]: number[][] = [[], [], [], [], []];
  const [parts, sparse, dense]: number[][] = [[], [], []];
  let ticks = 0;
  list.forEach((one, condition) => {
    ticks += 100 + 30 * one.parts.length;
    let [least, most] = [0, 0];
    const varying = one.parts.filter(({ cell, weights }) => {
      let [low, high] = [Infinity, -Infinity];
      for (const place of places[cell]) {
        low = Math.min(low, weights[place]);
        high = Math.max(high, weights[place]);
      }
      least += low;
      most += high;
      return low < high;
    });
    if (!one.formula && least >= one.low && (most <= one.high || least > EXCUSE / 2)) return;
    for (const { cell, weights: own } of varying) {
      const part = partCells.push(cell) - 1;
      const place = one.formula ? -1 : oddPlace(own, places[cell]);
      parts.push(condition, part);
      conditions.push(condition);
      offsets.push(weights.length);
      for (const weight of own) weights.push(weight);
      const amount = place < 0 ? 0 : own[place] - own[places[cell][Number(places[cell][0] === place)]];
      odd.push(Math.abs(amount) === 1 ? cells[cell].literals[place] : 0);
      if (odd[part] === 0) dense.push(cell, part);
      else sparse.push(odd[part], 2 * condition + Number(amount < 0));
    }
  });
  return {
    open: group(
      cells.length,
      places.flatMap((own, cell) => own.flatMap((place) => [cell, cells[cell].literals[place]])),
    ),
    parts: group(list.length, parts),
    cells: Int32Array.from(partCells),
    conditions: Int32Array.from(conditions),
    offsets: Int32Array.from(offsets),
    odd: Int32Array.from(odd),
    weights: Float64Array.from(weights),
    sparse: group(literals, sparse),
    dense: group(cells.length, dense),
    ticks,
  };
}

/** Of places that do not all weigh the same: the only one that differs from the rest, or -1. */
function oddPlace(weights: readonly number[], places: readonly number[]): number {
  const [first, second, third = first] = places.map((place) => weights[place]);
  const usual = second === third ? second : first;
  const others = places.filter((place) => weights[place] !== usual);
  return others.length === 1 ? others[0] : -1;
}
