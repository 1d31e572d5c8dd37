// The ways that are left to place a shape, as a clause.
import type { ReasonOf } from '../../proof/working/reason.js';
import type { Fact } from '../../trace/trace.js';
import { list } from '../english.js';
import type { Names } from '../names.js';

/** The most characters of cells that are spelt out a second time, as the line goes on to name them. */
const LONGEST_LIST = 40;

export function wordPlacings(names: Names, { ways, always, never }: ReasonOf<Fact, 'placings'>): string {
  if (ways) {
    const told = ways.map((way) => wordWay(names, way));
    if (told.length === 0) return 'no way to do that is left';
    return told.length === 1 ? `the only way left is ${told[0]}` : `the ways left are ${list(told)}`;
  }
  const some = (cells: readonly Fact[], last: string): string => {
    const text = names.cells(cells, last);
    return text.length <= LONGEST_LIST ? text : `${names.cell(cells[0])} ${last} ${cells.length - 1} more cells`;
  };
  if (always.length === 0)
    return never.length > 0 ? `no way that is left takes in ${some(never, 'or')}` : 'all the ways left agree on that';
  return `every way that is left takes in ${some(always, 'and')}${never.length > 0 ? `, and none ${some(never, 'or')}` : ''}`;
}

/** "r1c1–r2c3", "r1c1–r1c3+r2c2": blocks of a grid by their corners, the largest first from each cell in turn. */
function wordWay(names: Names, way: readonly Fact[]): string {
  if (way.length === 0) return 'no cell at all';
  const isGrid = way.every(
    (fact) => fact.var === way[0].var && fact.index.length === 2 && names.cell(fact) === `r${fact.index.join('c')}`,
  );
  if (!isGrid) return way.length > 1 ? `(${names.cells(way)})` : names.cell(way[0]);
  const cells = way.map(({ index }) => index as [number, number]).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const left = new Set(cells.map(String));
  const blocks: string[] = [];
  for (const [top, first] of cells) {
    if (!left.has(`${top},${first}`)) continue;
    let [height, width] = [1, 1];
    for (let h = 1, w = Infinity; left.has(`${top + h - 1},${first}`); h++) {
      let run = 1;
      while (run < w && left.has(`${top + h - 1},${first + run}`)) run++;
      if (h * (w = run) > height * width) [height, width] = [h, w];
    }
    for (let i = 0; i < height; i++) for (let j = 0; j < width; j++) left.delete(`${top + i},${first + j}`);
    blocks.push(`r${top}c${first}${height * width > 1 ? `–r${top + height - 1}c${first + width - 1}` : ''}`);
  }
  return blocks.join('+');
}
