// The ways that are left to place a shape, as a clause.
import type { ReasonOf } from '../../proof/working/reason.js';
import type { Fact } from '../../trace/trace.js';
import { list } from '../english.js';
import type { Names } from '../names.js';

/** The most characters of cells that are spelt out a second time, as the line goes on to name them. */
const LONGEST_LIST = 40;
/** The most characters of ways that are listed. */
const LONGEST_WAYS = 130;

export function wordPlacings(names: Names, { ways, always, never }: ReasonOf<Fact, 'placings'>): string {
  const listed = ways && wordWays(names, ways);
  if (listed && listed.length <= LONGEST_WAYS) return listed;
  const some = (cells: readonly Fact[], last: string): string => {
    const text = names.cells(cells, last);
    return text.length <= LONGEST_LIST ? text : `${names.cell(cells[0])} ${last} ${cells.length - 1} more cells`;
  };
  if (always.length === 0)
    return never.length > 0 ? `no way that is left takes in ${some(never, 'or')}` : 'all the ways left agree on that';
  return `every way that is left takes in ${some(always, 'and')}${never.length > 0 ? `, and none ${some(never, 'or')}` : ''}`;
}

/** Rectangles by their corners. Other shapes by what they share, and then by what each adds. */
function wordWays(names: Names, ways: readonly (readonly Fact[])[]): string {
  if (ways.length === 0) return 'no way is left to do that';
  const blocks = ways.flatMap((way) => wordBlock(names, way) ?? []);
  if (ways.length === 1) {
    return `the only way left ${ways[0].length > 0 ? `is ${blocks[0] ?? names.cells(ways[0])}` : 'takes in no cell'}`;
  }
  if (blocks.length === ways.length) return `the ways left are ${list(blocks)}`;
  const isShared = (fact: Fact): boolean =>
    ways.every((way) => way.some((other) => names.keyOf(other) === names.keyOf(fact)));
  const rests = ways.map((way) => way.flatMap((fact) => (isShared(fact) ? [] : [names.cell(fact)])).join('+'));
  const choice = list([...new Set(rests.map((rest) => rest || 'nothing'))], 'or');
  const shared = ways[0].filter(isShared);
  return shared.length > 0
    ? `the ways left take in ${names.cells(shared)}, with ${choice}`
    : `that leaves only ${choice}`;
}

/** "r1c1–r2c3", if the cells are named by row and column and fill a rectangle. */
function wordBlock(names: Names, way: readonly Fact[]): string | undefined {
  const isPlace = (fact: Fact): boolean =>
    fact.var === way[0].var && fact.index.length === 2 && names.cell(fact) === `r${fact.index.join('c')}`;
  if (way.length === 0 || !way.every(isPlace)) return undefined;
  const [rows, columns] = [0, 1].map((axis) => way.map(({ index }) => Number(index[axis])));
  const [top, bottom, left, right] = [rows, columns].flatMap((line) => [Math.min(...line), Math.max(...line)]);
  if ((bottom - top + 1) * (right - left + 1) !== way.length) return undefined;
  return `r${top}c${left}${way.length > 1 ? `–r${bottom}c${right}` : ''}`;
}
