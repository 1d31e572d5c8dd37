// The edges between a grid's cells, which carry the walls of rooms and the lines of loops.
import { EMPTY, filled, regionsOf, toRows } from './reading.js';

/** `right` has a column fewer than the grid, and `below` a row fewer. */
export type Edges<T> = { right: T[][]; below: T[][] };

/** Two cells side by side, by their places in reading order. The first is the left or the upper one. */
export type Pair = readonly [number, number];

export function makeEdges<T>(width: number, height: number, of: (pair: Pair) => T): Edges<T> {
  const grid = (rows: number, columns: number, step: number): T[][] =>
    filled(rows, 0).map((_, r) => filled(columns, 0).map((_, c) => of([r * width + c, r * width + c + step])));
  return { right: grid(height, width - 1, 1), below: grid(height - 1, width, width) };
}

export function widthOf({ right }: Edges<unknown>): number {
  return right[0].length + 1;
}

/** The cells on either side of each edge that passes the test. */
export function pairsWhere<T>(edges: Edges<T>, test: (edge: T) => boolean): Pair[] {
  const width = widthOf(edges);
  const pairs = (grid: T[][], step: number): Pair[] =>
    grid.flatMap((row, r) =>
      row.flatMap((edge, c): Pair[] => (test(edge) ? [[r * width + c, r * width + c + step]] : [])),
    );
  return [...pairs(edges.right, 1), ...pairs(edges.below, width)];
}

/** The room of each cell, numbered from 1 in reading order. */
export function roomsOf(walls: Edges<boolean>): number[][] {
  const width = widthOf(walls);
  const joins = pairsWhere(walls, (wall) => !wall);
  return toRows(regionsOf(width * walls.right.length, joins), width);
}

/** A wall wherever the label changes. */
export function wallsBetween<T>(labels: T[][]): Edges<boolean> {
  const cells = labels.flat();
  return makeEdges(labels[0].length, labels.length, ([a, b]) => cells[a] !== cells[b]);
}

/** The first clue whose room already has one. */
export function secondNumber(rooms: number[][], clues: number[][]): [r: number, c: number] | undefined {
  const numbered = new Set<number>();
  for (const [r, row] of clues.entries()) {
    for (const [c, clue] of row.entries()) {
      if (clue === EMPTY) continue;
      if (numbered.has(rooms[r][c])) return [r, c];
      numbered.add(rooms[r][c]);
    }
  }
  return undefined;
}
