// `placements`: every way to lay a shape on some cells, as the rows of a table.
import { raise } from '../base/error.js';
import type { Meaning } from './functions.js';
import { Matrix } from './value.js';

type Place = readonly [row: number, column: number];

/** The different ways in which a shape can be turned and flipped, each as steps from its first cell in reading order. */
function orientationsOf(shape: readonly Place[]): Place[][] {
  const found = new Map<string, Place[]>();
  for (let turn = 0; turn < 8; turn++) {
    const turned = shape
      .map(([r, c]): Place => (turn & 4 ? [c, r] : [r, c]))
      .map(([r, c]): Place => [turn & 1 ? -r : r, turn & 2 ? -c : c])
      .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    const steps = turned.map(([r, c]): Place => [r - turned[0][0], c - turned[0][1]]);
    found.set(steps.join(), steps);
  }
  return [...found.values()];
}

export const placements: Meaning = (call, [picture, listed]) => {
  const { context, span } = call;
  const shape = (picture as Matrix).items.flatMap((row, r) =>
    call.terms(row).flatMap((mark, c): Place[] => (mark === 0 ? [] : [[r, c]])),
  );
  if (shape.length === 0) raise("in 'placements', the shape has no cell: draw its cells as 1", span.operands[0]);
  const cells = (listed as Matrix).items.map((cell) => (cell as number[]).map(Number));
  const positions = new Map(cells.map((cell, position) => [cell.join(), position]));
  if (positions.size < cells.length) raise("in 'placements', no cell may be listed twice", span.operands[1]);
  const orientations = orientationsOf(shape);
  const rows: Matrix[] = [];
  for (const [r, c] of cells) {
    for (const steps of orientations) {
      context.spend(steps.length, span);
      const covered = steps.map(([i, j]) => positions.get(`${r + i},${c + j}`) ?? -1);
      if (covered.includes(-1)) continue;
      context.spend(cells.length, span);
      const row = new Array<number>(cells.length).fill(0);
      for (const position of covered) row[position] = 1;
      rows.push(Matrix.of(row));
    }
  }
  return Matrix.of(rows);
};
