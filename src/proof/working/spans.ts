// Cells that must hold consecutive numbers, in any order: the stretches of numbers that they can still be.
import type { Cell } from '../../ground/instance.js';
import { addendsOf } from './bounds.js';
import { has } from './candidates.js';
import { fits } from './combinations.js';
import { finding, type Finder } from './finding.js';
import type { Reading } from './reading.js';

const FEWEST_CELLS = 3;

/** The cells of a rule which says that they all differ, and that none is as many above another as there are cells. */
export function spanOf(reading: Reading): Cell[] | undefined {
  const { linears, cells } = reading;
  const size = cells.length;
  if (size < FEWEST_CELLS || linears.length < size * (size - 1) || !reading.allDiffer(cells)) return undefined;
  const bounded = new Set<string>();
  for (const linear of linears) {
    const [high, low, other] = addendsOf(linear)?.toSorted((a, b) => b.weight - a.weight) ?? [];
    if (other || high?.weight !== 1 || low?.weight !== -1) continue;
    if (linear.most < size) bounded.add(`${high.cell.id} ${low.cell.id}`);
    if (linear.least > -size) bounded.add(`${low.cell.id} ${high.cell.id}`);
  }
  return bounded.size === size * (size - 1) ? [...cells] : undefined;
}

export const findSpans: Finder = (reading, targets) => {
  const cells = spanOf(reading);
  if (!cells) return [];
  const options = cells.map((cell) => reading.candidates.of(cell));
  const from = (start: number): number[] => cells.map((_, at) => start + at);
  const pool = new Set(options.flat());
  const near = [...pool].sort((a, b) => a - b).filter((start) => from(start).every((value) => pool.has(value)));
  const starts = near.filter((start) => fits(reading, { cells, options }, from(start)));
  if (starts.length === 0 && targets.length > 0) return [];
  const isTouched = (start: number): boolean =>
    options.every((own) => own.some((value) => from(start).includes(value)));
  const unfit = near.filter((start) => !starts.includes(start) && isTouched(start));
  return finding(
    { form: 'spans', cells: cells.map((cell, at) => has(cell, options[at][0])), starts, unfit },
    targets,
    ({ cell, value }) => cells.includes(cell) && !starts.some((start) => from(start).includes(value)),
    starts.length === 0,
  );
};
