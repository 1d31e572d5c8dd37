// What the constraints say about the board, where the annotations leave it open.
import type { Cell, Instance, Variable } from '../../ground/instance.js';
import type { Shape } from '../../trace/board.js';
import { centre } from '../shape.js';

type Place = readonly [first: number, second: number];

/** For each constraint on from 2 to `most` cells of a 2D variable, their places along its two indices. */
function* scopes(instance: Instance, variable: Variable, most: number): Generator<Place[]> {
  const first = instance.cells.findIndex((cell) => cell.variable === variable);
  const width = variable.indices[1].values.length;
  const seen = new Set<object>();
  const found: number[] = [];
  const visit = (part: unknown): void => {
    if (typeof part !== 'object' || !part || found.length > most || seen.has(part)) return;
    seen.add(part);
    if ((part as Cell).kind !== 'cell') Object.values(part).forEach(visit);
    else if ((part as Cell).variable === variable) found.push((part as Cell).id - first);
  };
  for (const { formula } of instance.constraints) {
    seen.clear();
    found.length = 0;
    visit(formula);
    if (found.length > 1 && found.length <= most) yield found.map((n) => [Math.floor(n / width), n % width]);
  }
}

/** Whether cells that are constrained together lie closer if the first index is the column. Ties say that it is. */
export function columnsComeFirst(instance: Instance, variable: Variable, shape: Shape): boolean {
  let gain = 0;
  for (const places of scopes(instance, variable, 7)) {
    const spread = (points: (readonly number[])[]): number =>
      points.reduce((sum, [x, y]) => points.reduce((sum, [u, v]) => sum + (x - u) ** 2 + (y - v) ** 2, sum), 0);
    gain += spread(places.map(([a, b]) => centre(shape, a, b))) - spread(places.map(([a, b]) => centre(shape, b, a)));
  }
  return gain > -1e-6;
}

/** The height and width of the boxes of a Latin square, if a constraint joins opposite corners of one and no more. */
export function findBoxes(instance: Instance, variable: Variable): [number, number] | undefined {
  const [size, columns] = variable.indices.map((axis) => axis.values.length);
  if (size !== columns || variable.domain.values.length < size || variable.domain.values.length > size + 1) return;
  if (!Array.from({ length: size }, (_, n) => n).some((n) => n > 1 && size % n === 0)) return;
  for (const places of scopes(instance, variable, size)) {
    if (!places.some(([row, column]) => row === 0 && column === 0)) continue;
    const height = Math.max(...places.map(([row]) => row)) + 1;
    const width = Math.max(...places.map(([, column]) => column)) + 1;
    if (height > 1 && width > 1 && height * width === size) return [height, width];
  }
  return undefined;
}

/** Whether more constraints stay within one group when `groups` is read columns first. */
export function fitsTransposed(instance: Instance, variable: Variable, groups: readonly number[][]): boolean {
  let gain = 0;
  for (const places of scopes(instance, variable, groups.length * 2)) {
    const within = (found: number[]): number => +found.every((group) => group >= 0 && group === found[0]);
    gain += within(places.map(([a, b]) => groups[b][a])) - within(places.map(([a, b]) => groups[a][b]));
  }
  return gain > 0;
}
