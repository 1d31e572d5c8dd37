// The polygons of one panel, and which of them touch.
import type { Panel } from '../trace/board.js';
import { centre, pointsDown, RISE, type Point } from './shape.js';

/** The side of a square tile, in the drawing's units. */
export const UNIT = 60;

const HEXAGON = 68;
const TRIANGLE = 108;
const GAP = 26;
const LOGIC_WIDTH = 46;
const LOGIC_HEIGHT = 38;

export interface Tile {
  /** In reading order. */
  id: number;
  x: number;
  y: number;
  /** The side of the square in which to draw its contents. */
  size: number;
  /** Clockwise. Side `k` runs from corner `k` to the next. */
  corners: Point[];
}

type Side = [tile: Tile, side: number];

export interface Bounds {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function isLogic({ layers }: Panel): boolean {
  return layers[0].placement.startsWith('logic');
}

export class Tiling {
  /** By tile, absent ones too. */
  readonly tiles: Tile[];
  readonly present: Tile[];
  readonly bounds: Bounds;
  /** For a spaced panel: the centre of each column, and of each row. */
  private readonly spacing?: [number[], number[]];
  /** By tile and side: what lies across it. */
  private facing?: Map<number, Side>;

  constructor(
    readonly panel: Panel,
    /** The centre of the first tile of a square panel. */
    private readonly origin: Point = [0, 0],
  ) {
    const { rows, columns } = panel;
    if (panel.style === 'spaced') this.spacing = [spread(panel, 'right'), spread(panel, 'bottom')];
    this.tiles = Array.from({ length: rows * columns }, (_, id) => this.at(Math.floor(id / columns), id % columns));
    const absent = new Set(panel.absent);
    this.present = this.tiles.filter(({ id }) => !absent.has(id));
    this.bounds = enclose((this.present.length ? this.present : this.tiles).flatMap((tile) => tile.corners));
  }

  /** The tile at a row and column, which may lie off the panel. */
  at(row: number, column: number): Tile {
    const { shape, columns } = this.panel;
    const [u, v] = centre(shape, row, column);
    const id = row * columns + column;
    const tile = (across: number, down: number, size: number, offsets: number[][]): Tile => {
      const [x, y] = [across + this.origin[0], down + this.origin[1]];
      return { id, x, y, size, corners: offsets.map(([dx, dy]) => [x + dx, y + dy]) };
    };
    if (shape === 'square') {
      const [width, height] = isLogic(this.panel) ? [LOGIC_WIDTH, LOGIC_HEIGHT] : [UNIT, UNIT];
      const offsets = [0, 1, 2, 3].map((k) => [(k % 3 ? width : -width) / 2, (k < 2 ? -height : height) / 2]);
      return tile(this.spacing?.[0][column] ?? u * width, this.spacing?.[1][row] ?? v * height, height, offsets);
    }
    const regular = (count: number, radius: number, first: number): number[][] =>
      Array.from({ length: count }, (_, k) => {
        const angle = (first / 180 + (2 * k) / count) * Math.PI;
        return [radius * Math.cos(angle), radius * Math.sin(angle)];
      });
    if (shape === 'triangle') {
      const offsets = regular(3, (TRIANGLE * RISE * 2) / 3, pointsDown(row, column) ? 210 : 270);
      return tile(u * TRIANGLE, v * TRIANGLE, 52, offsets);
    }
    return tile(u * HEXAGON, v * HEXAGON, 56, regular(6, HEXAGON / 2 / RISE, shape.endsWith('q') ? 240 : 210));
  }

  /** The next tile in a row or a column, which may lie off the panel. */
  after({ id }: Tile, side: 'right' | 'bottom'): Tile {
    const [row, column] = [Math.floor(id / this.panel.columns), id % this.panel.columns];
    return side === 'right' ? this.at(row, column + 1) : this.at(row + 1, column);
  }

  /** The tile drawn across a side of this one, and which of its own sides that is. */
  across(tile: Tile, side: number): Side | undefined {
    this.facing ??= pairSides(this.present);
    return this.facing.get(tile.id * 6 + side);
  }

  /** The closed curves round some tiles, each with the tiles on its right. */
  outline(tiles: readonly Tile[]): Point[][] {
    const inside = new Set(tiles);
    const walked = new Set<number>();
    const loops: Point[][] = [];
    const inward = (tile: Tile, side: number): Side | undefined => {
      const other = this.across(tile, side);
      return other && inside.has(other[0]) ? other : undefined;
    };
    for (const first of inside) {
      for (let firstSide = 0; firstSide < first.corners.length; firstSide++) {
        if (inward(first, firstSide)) continue;
        const loop: Point[] = [];
        let [tile, side] = [first, firstSide];
        while (!walked.has(tile.id * 6 + side)) {
          walked.add(tile.id * 6 + side);
          loop.push(tile.corners[side]);
          // Turn about the side's far end until the next side leads out.
          for (let next: Side | undefined = [tile, side]; next; next = inward(tile, side)) {
            [tile, side] = [next[0], (next[1] + 1) % next[0].corners.length];
          }
        }
        if (loop.length) loops.push(loop);
      }
    }
    return loops;
  }
}

export function sideOf({ corners }: Tile, side: number): [Point, Point] {
  return [corners[side], corners[(side + 1) % corners.length]];
}

/** Two tiles are neighbours where the midpoints of two of their sides meet. */
function pairSides(tiles: readonly Tile[]): Map<number, Side> {
  const pairs = new Map<number, Side>();
  const waiting = new Map<number, Side>();
  for (const tile of tiles) {
    const { corners } = tile;
    for (let side = 0; side < corners.length; side++) {
      const from = corners[side];
      const to = corners[(side + 1) % corners.length];
      // Two tiles may compute a midpoint slightly differently. The offset keeps it away from where rounding would differ.
      const key = Math.floor(from[0] + to[0] + 0.3183) * 2 ** 26 + Math.floor(from[1] + to[1] + 0.3183);
      const other = waiting.get(key);
      if (other) pairs.set(tile.id * 6 + side, other).set(other[0].id * 6 + other[1], [tile, side]);
      else waiting.set(key, [tile, side]);
    }
  }
  return pairs;
}

/** A gap that only ever joins tiles, and holds no label, is closed. */
function spread({ rows, columns, decorations }: Panel, side: 'right' | 'bottom'): number[] {
  const line = (tile: number): number => (side === 'right' ? tile % columns : Math.floor(tile / columns));
  const closed = new Set<number>();
  const between = decorations.flatMap((found) => (found.type === 'between' && found.side === side ? [found] : []));
  for (const { joined } of between) joined?.forEach((tile) => closed.add(line(tile)));
  for (const { texts } of between) texts.forEach((text, tile) => text && closed.delete(line(tile)));
  const centres = [0];
  for (let n = 1; n < (side === 'right' ? columns : rows); n++) {
    centres.push(centres[n - 1] + UNIT + (closed.has(n - 1) ? 0 : GAP));
  }
  return centres;
}

export function enclose(points: readonly Point[]): Bounds {
  const bounds = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const [x, y] of points) {
    bounds.left = Math.min(bounds.left, x);
    bounds.right = Math.max(bounds.right, x);
    bounds.top = Math.min(bounds.top, y);
    bounds.bottom = Math.max(bounds.bottom, y);
  }
  return bounds;
}

/** A clockwise curve, moved inwards by a distance. */
export function inset(loop: readonly Point[], distance: number): Point[] {
  const normal = ([x1, y1]: Point, [x2, y2]: Point): Point => {
    const length = Math.hypot(x2 - x1, y2 - y1);
    return [(y1 - y2) / length, (x2 - x1) / length];
  };
  return loop.map((point, n) => {
    const [a, b] = [normal(loop.at(n - 1)!, point), normal(point, loop[(n + 1) % loop.length])];
    const reach = distance / (1 + a[0] * b[0] + a[1] * b[1]);
    return [point[0] + (a[0] + b[0]) * reach, point[1] + (a[1] + b[1]) * reach];
  });
}
