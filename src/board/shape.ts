// Where tiles lie, in units of the distance between neighbouring hexagons or squares, or of a triangle's side.
import type { Layer, Panel, Shape } from '../trace/board.js';

export type Point = readonly [x: number, y: number];

/** The height of an equilateral triangle of side 1. */
export const RISE = Math.sqrt(3) / 2;

export function pointsDown(row: number, column: number): boolean {
  return ((row + column) & 1) === 0;
}

export function centre(shape: Shape, row: number, column: number): Point {
  switch (shape) {
    case 'square':
      return [column, row];
    case 'odd-q':
      return [column * RISE, row + (column & 1) / 2];
    case 'even-q':
      return [column * RISE, row + (~column & 1) / 2];
    case 'odd-r':
      return [column + (row & 1) / 2, row * RISE];
    case 'even-r':
      return [column + (~row & 1) / 2, row * RISE];
    case 'axial':
      return [column + row / 2, row * RISE];
    case 'triangle':
      return [column / 2, (row + (pointsDown(row, column) ? 1 : 2) / 3) * RISE];
  }
}

/** The tile of a layer's `n`th cell, where cells stand on tiles. */
export function tileOf({ rows, columns }: Panel, layer: Layer, n: number): number {
  return layer.placement === 'transposed' ? (n % rows) * columns + Math.floor(n / rows) : n;
}
