// Where things lie on the board. Every matrix is laid with its middle on the board's middle, and distances are in half
// cells. So a matrix with a row more or fewer than the grid lies on the lines between cells, and none need be told so.
import type { Data, Value } from '../../base/data.js';
import type { Cell, Variable } from '../../ground/instance.js';

/** Down, then across. */
export type Point = readonly [number, number];

/** A pattern laid on the board: it turns a place in the pattern into a point of the board. */
export type Frame = (place: Point) => Point;

const moves: Record<string, Point> = { n: [-1, 0], e: [0, 1], s: [1, 0], w: [0, -1] };

/** `here`, or compass letters: a capital moves a whole cell, and a small letter half of one. */
export function readPlace(text: string): Point | undefined {
  if (text === 'here') return [0, 0];
  if (!/^[nesw]+$/i.test(text)) return undefined;
  return [...text].reduce<Point>(
    ([down, across], letter) => {
      const move = moves[letter.toLowerCase()];
      const length = letter in moves ? 1 : 2;
      return [down + length * move[0], across + length * move[1]];
    },
    [0, 0],
  );
}

/** The eight rotations and reflections about a point. */
export function framesAt([row, column]: Point): Frame[] {
  return [1, -1].flatMap((vertical) =>
    [1, -1].flatMap((horizontal): Frame[] => [
      ([down, across]) => [row + vertical * down, column + horizontal * across],
      ([down, across]) => [row + vertical * across, column + horizontal * down],
    ]),
  );
}

/** By the first two indices, which the cell must have. */
export function pointOf({ index, variable }: Cell): Point {
  const [rows, columns] = variable.indices.map(({ values }) => values);
  return [2 * rows.indexOf(index[0]) - rows.length + 1, 2 * columns.indexOf(index[1]) - columns.length + 1];
}

/** Which cell of a two-dimensional variable lies at a point, counting in index order. */
export function offsetAt({ indices }: Variable, point: Point): number | undefined {
  const [height, width] = indices.map(({ values }) => values.length);
  const [row, column] = [ordinal(point[0], height), ordinal(point[1], width)];
  return row === undefined || column === undefined ? undefined : row * width + column;
}

export function entryAt(matrix: Data, point: Point): Value | undefined {
  const entry = point.reduce<Data | undefined>(
    (data, at) => (typeof data === 'object' ? data.items[ordinal(at, data.items.length) ?? -1] : undefined),
    matrix,
  );
  return typeof entry === 'object' ? undefined : entry;
}

function ordinal(coordinate: number, length: number): number | undefined {
  const place = (coordinate + length - 1) / 2;
  return Number.isInteger(place) && place >= 0 && place < length ? place : undefined;
}
