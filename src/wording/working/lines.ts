// The reasons about a line of cells, as clauses: its runs, and the view along it.
import type { ReasonOf, Run } from '../../proof/working/reason.js';
import type { Fact } from '../../trace/trace.js';
import { list, number } from '../english.js';
import type { Names } from '../names.js';
import { addition } from './arithmetic.js';
import { wordTried } from './listing.js';

export function wordRuns(names: Names, reason: ReasonOf<Fact, 'runs'>, gives: readonly Fact[]): string {
  const { cells, by, runs, anchor } = reason;
  const cell = (at: number): string => names.cell(cells[at]);
  const extent = (run: Run): string => extentOf(names, cells, run);
  const [first, second] = runs;
  if (runs.length === 0) return '';
  if (by === 'overlap') {
    const isAlone = reason.lengths.indexOf(first.length) === reason.lengths.lastIndexOf(first.length);
    if (first.start === second.start) {
      return isAlone
        ? `the ${first.length} can lie only at ${extent(first)}`
        : `with the runs pushed either way, a run of ${first.length} lies at ${extent(first)}`;
    }
    return `pushed one way the ${first.length} covers ${extent(first)}, and pushed the other ${extent(second)}`;
  }
  if (by === 'block' && runs.length === 1)
    return `${cell(anchor!)} can only be ${first.length > 1 ? `in a run of ${first.length}, at ${extent(first)}` : 'a run of 1'}`;
  if (by === 'block') return `the run through ${cell(anchor!)} can only be ${list(runs.map(extent), 'or')}`;
  if (by === 'fit') {
    const lengths = [...new Set(runs.map(({ length }) => length))].sort((a, b) => a - b);
    return `only a run of ${list(lengths.map(String), 'or')} could reach ${names.cells(gives)}, and none fits there`;
  }
  const here = cells.findIndex((one) => gives.some((fact) => names.cellOf(fact) === names.cellOf(one)));
  const told = runs.map(({ start, length }) =>
    start < here ? `${length} ends by ${cell(start + length - 1)}` : `${length} starts no sooner than ${cell(start)}`,
  );
  if (second) return `the ${told[0]}, and the next run, the ${told[1].replace(' ', ', ')}`;
  if (reason.lengths.length === 1) return `the ${told[0]}`;
  return `the ${first.start < here ? 'last' : 'first'} run, the ${told[0].replace(' ', ', ')}`;
}

export function wordView(names: Names, { tried, side, seen, more }: ReasonOf<Fact, 'view'>): string {
  const others = `${number(more)} taller ${side === 'least' ? 'among the rest' : 'behind'}`;
  const items = [...seen.map((fact) => names.cell(fact)), ...(more > 0 ? [others] : [])];
  const amount = `at ${side} ${seen.length + more} ${side === 'most' ? 'could' : 'would'} be seen`;
  return `${wordTried(names, tried)}, ${amount} (${list(items)})`;
}

export function wordRoom(names: Names, { cells, runs, total }: ReasonOf<Fact, 'room'>): string {
  if (runs.length === 0) return 'no cell is open';
  const amounts = runs.map(({ length }) => Math.ceil(length / 2));
  const room = amounts.reduce((a, b) => a + b, 0);
  const extents = list(runs.map((run) => extentOf(names, cells, run)));
  const holds = `${extents} can hold only ${addition(amounts)}`;
  return room < total ? holds : `${holds}, with none to spare`;
}

function extentOf(names: Names, cells: readonly Fact[], { start, length }: Run): string {
  return length > 1 ? `${names.cell(cells[start])}–${names.cell(cells[start + length - 1])}` : names.cell(cells[start]);
}
