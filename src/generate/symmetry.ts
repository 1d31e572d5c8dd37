// Symmetries of the board, as maps of points about its centre.
import type { Symmetry } from './order.js';

/** Down and right from the centre, in half cells. So a matrix of the gaps between cells falls between them. */
export type Point = readonly [number, number];

/** Each is the matrix [a, b, c, d] that takes (y, x) to (ay + bx, cy + dx). */
const SAME = [1, 0, 0, 1];
const HALF_TURN = [-1, 0, 0, -1];
const MIRROR = [1, 0, 0, -1];
const FLIP = [-1, 0, 0, 1];
const DIAGONAL = [0, 1, 1, 0];
const TURNS = [SAME, HALF_TURN, [0, 1, -1, 0], [0, -1, 1, 0]];

const groups: Record<Symmetry, number[][]> = {
  none: [SAME],
  'half-turn': [SAME, HALF_TURN],
  'quarter-turn': TURNS,
  mirror: [SAME, MIRROR],
  flip: [SAME, FLIP],
  diagonal: [SAME, DIAGONAL],
  full: [...TURNS, MIRROR, FLIP, DIAGONAL, [0, -1, -1, 0]],
};

export function needsSquare(symmetry: Symmetry): boolean {
  return groups[symmetry].some(([a]) => a === 0);
}

/** One for each map, the point itself first. They may repeat. */
export function imagesOf([y, x]: Point, symmetry: Symmetry): Point[] {
  return groups[symmetry].map(([a, b, c, d]) => [a * y + b * x, c * y + d * x]);
}

/** Places count from 0. */
export function pointAt(row: number, column: number, height: number, width: number): Point {
  return [2 * row + 1 - height, 2 * column + 1 - width];
}

/** For each cell in reading order, its images. A cell stands for an image that is off the matrix. */
export function cellImages(height: number, width: number, symmetry: Symmetry): number[][] {
  return Array.from({ length: height * width }, (_, cell) =>
    imagesOf(pointAt(Math.floor(cell / width), cell % width, height, width), symmetry).map(([y, x]) => {
      const [row, column] = [(y + height - 1) / 2, (x + width - 1) / 2];
      const isOn = Number.isInteger(row) && row >= 0 && row < height && column >= 0 && column < width;
      return isOn ? row * width + column : cell;
    }),
  );
}

/** Whether two points are at most `reach` cells apart, both across and down. */
export function isNear(a: Point, b: Point, reach: number): boolean {
  return Math.abs(a[0] - b[0]) <= 2 * reach && Math.abs(a[1] - b[1]) <= 2 * reach;
}
