// What a drag over the board does: it draws lines, fills cells, or spans a rectangle.
import type { Point } from '../../../src/browser/viewer.js';
import { distance } from './edge-keys.js';
import type { GameInPlay } from './game-in-play.js';
import { enclose, ownersAt, spanned } from './rectangles.js';

export interface Gesture {
  /** Follows the pointer to a point of the board. Gives the last cell that this added or took back, if any. */
  follow(to: Point): number | undefined;
  /** Makes the whole edit so far, and tells whether that changed anything. */
  apply(): boolean;
  /** The cells of the rectangle that it spans. */
  span?(): number[];
}

/** The cell at a point of the board; NaN where there is none. */
export type CellAt = (point: Point) => number;

/** The pointer's path is looked at this often, in the board's units, as a quick drag reports few points of it. */
const STRIDE = 4;

/** Going back over the last edge takes it back. */
export function drawing(game: GameInPlay, start: Point): Gesture {
  const path: number[] = [];
  let from = start;
  return {
    follow(to) {
      const { cells, end } = game.layout.route(from, to);
      from = end;
      for (const cell of cells) {
        if (cell === path.at(-1)) path.pop();
        else path.push(cell);
      }
      return cells.at(-1);
    },
    apply: () => game.drawAlong(path),
  };
}

/** Every cell that is passed gets the value, if it is of the first one's variable, or both are edges. */
export function filling(game: GameInPlay, start: Point, cellAt: CellAt, value: number | null): Gesture {
  const { variableOf } = game.layout.numbering;
  const first = cellAt(start);
  const isAlike = (cell: number): boolean =>
    variableOf[cell] === variableOf[first] || (game.isEdge(cell) && game.isEdge(first));
  const cells = new Set([first]);
  let from = start;
  return {
    follow(to) {
      const [[x, y], length] = [from, Math.ceil(distance(from, to) / STRIDE)];
      const passed = Array.from({ length }, (_, n) => (n + 1) / length)
        .map((share) => cellAt([x + (to[0] - x) * share, y + (to[1] - y) * share]))
        .filter((cell) => !cells.has(cell) && isAlike(cell));
      from = to;
      for (const cell of passed) cells.add(cell);
      return passed.at(-1);
    },
    apply: () => game.fill([...cells], value),
  };
}

/** The far corner is the cell nearest the pointer, so a drag may overshoot the grid. */
export function spanning(game: GameInPlay, first: number): Gesture {
  const { layout } = game;
  const cells = [...layout.sites.keys()].filter((cell) => ownersAt(layout, cell));
  let last = first;
  const span = (): number[] => spanned(layout, first, last);
  return {
    follow(to) {
      const gap = (cell: number): number => distance([layout.sites[cell]!.x, layout.sites[cell]!.y], to);
      const nearest = cells.reduce((best, cell) => (gap(cell) < gap(best) ? cell : best), last);
      return nearest === last ? undefined : (last = nearest);
    },
    apply: () => enclose(game, span()),
    span,
  };
}
