// The reasons about cells that must differ, and about rules of many small parts.
import { evaluate } from '../../encode/evaluate.js';
import type { Cell } from '../../ground/instance.js';
import { has, lacks, type Candidates } from '../../proof/working/candidates.js';
import { valuesFilling } from '../../proof/working/narrowing.js';
import type { Reading } from '../../proof/working/reading.js';
import { spanOf } from '../../proof/working/spans.js';
import { areAlike, choices, type Check } from './context.js';

/** Whether a value breaks some part, whatever its one other open cell holds. */
function isCut(reading: Reading, candidates: Candidates, cell: Cell, value: number): boolean {
  const isTaken = (other: Cell): boolean =>
    reading.differ(cell, other) && candidates.of(other).join() === String(value);
  return reading.parts.some(({ formula, cells }) => {
    if (!cells.includes(cell)) return false;
    if (cells.some(isTaken)) return true;
    if (cells.filter((other) => other !== cell && candidates.isOpen(other)).length > 1) return false;
    const values = new Float64Array(1 + Math.max(...cells.map(({ id }) => id)));
    return choices(cells.map((other) => (other === cell ? [value] : candidates.of(other))))!.every((way) => {
      cells.forEach(({ id }, at) => (values[id] = way[at]));
      return evaluate(formula, values) === 0;
    });
  });
}

export const checkNarrowing: Check<'narrowing'> = ({ cells, left, crowded }, reading, targets) => {
  let { candidates } = reading;
  for (const [at, { cell }] of cells.entries()) {
    const kept = left[at].map(({ value }) => value);
    const lost = candidates.of(cell).filter((value) => !kept.includes(value));
    if (!left[at].every((one) => one.holds && one.cell === cell && candidates.of(cell).includes(one.value)))
      return false;
    if (!lost.every((value) => isCut(reading, candidates, cell, value))) return false;
    candidates = candidates.with(lost.map((value) => lacks(has(cell, value))));
  }
  if (targets.length > 0) return targets.every(({ cell, value }) => !candidates.of(cell).includes(value));
  const few = crowded.map(({ cell }) => cell);
  return reading.allDiffer(few) && new Set(few.flatMap((cell) => candidates.of(cell))).size < few.length;
};

export const checkPlace: Check<'place'> = ({ counted }, { parts, candidates }, targets) =>
  parts.some((part) => {
    if (!counted.holds || !valuesFilling(part, candidates)?.includes(counted.value)) return false;
    const places = part.cells.filter((cell) => candidates.of(cell).includes(counted.value));
    if (targets.length === 0) return places.length === 0;
    const isOnly = places.length === 1 && places[0] === counted.cell;
    return isOnly && targets.every(({ cell, value }) => cell === counted.cell && value !== counted.value);
  });

export const checkSpans: Check<'spans'> = ({ cells: named, starts, unfit }, reading, targets) => {
  const cells = spanOf(reading);
  if (
    !cells ||
    !areAlike(
      cells.map(({ id }) => id),
      named.map(({ cell }) => cell.id),
    )
  )
    return false;
  const isIn = (start: number, value: number): boolean => value >= start && value < start + cells.length;
  const canFill = (start: number): boolean => {
    let taken = new Set([0]);
    for (const cell of cells) {
      const bits = reading.candidates.of(cell).flatMap((value) => (isIn(start, value) ? [1 << (value - start)] : []));
      taken = new Set([...taken].flatMap((mask) => bits.flatMap((bit) => (mask & bit ? [] : [mask | bit]))));
    }
    return taken.size > 0;
  };
  const all = [...new Set(cells.flatMap((cell) => reading.candidates.of(cell)))];
  if (!areAlike(all.filter(canFill), starts) || unfit.some(canFill)) return false;
  if (targets.length === 0) return starts.length === 0;
  return targets.every(({ cell, value }) => cells.includes(cell) && !starts.some((start) => isIn(start, value)));
};
