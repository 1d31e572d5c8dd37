// Where on its panel each cell of a variable is drawn.
import type { Layer, Panel } from '../trace/board.js';
import { tileOf, type Point } from './shape.js';
import { sideOf, type Tile, type Tiling } from './tiling.js';

/** A panel, with the coordinates of its tiles on the board. */
export interface PanelLayout {
  panel: Panel;
  tiling: Tiling;
  /** The markup of its side clues, headings and title. */
  margins: string;
  /** By tile: the cell that stands on it. */
  cells: (number | undefined)[];
  /** Tiles that hold a wall, a label or a picture, and so do not show their cell. */
  covered: Set<number>;
  /** Cells share their tiles with clues in the corners. */
  cornered: boolean;
  /** Tiles that a path or a thermometer runs through. */
  crossed: Set<number>;
}

/** Where a cell is drawn. */
export type Site =
  | { kind: 'tile'; panelLayout: PanelLayout; x: number; y: number; tile: Tile }
  | EdgeSite
  /** A tile for each value. */
  | { kind: 'logic'; panelLayout: PanelLayout; x: number; y: number; tiles: Tile[] };

/** A cell that says whether something is drawn between two points. Its marks stand at `x` and `y`. */
export interface EdgeSite {
  kind: 'edge';
  /** A `side` of a tile, for a loop; a `border` between two tiles; or a `line` between their centres. */
  style: 'side' | 'border' | 'line';
  panelLayout: PanelLayout;
  x: number;
  y: number;
  ends: [Point, Point];
  /** The tiles that a line joins, or a border parts. */
  joins?: [Tile, Tile];
}

export function siteOf(panelLayout: PanelLayout, layer: Layer, n: number, domain: unknown[]): Site | undefined {
  const { tiling, panel } = panelLayout;
  const edge = (row: number, column: number, side: 0 | 3): Site => alongSide(panelLayout, tiling.at(row, column), side);
  switch (layer.placement) {
    case 'horizontal':
      return edge(Math.floor(n / panel.columns), n % panel.columns, 0);
    case 'vertical':
      return edge(Math.floor(n / (panel.columns + 1)), n % (panel.columns + 1), 3);
    case 'lattice': {
      const [row, column] = [Math.floor(n / (2 * panel.columns + 1)), n % (2 * panel.columns + 1)];
      return (row + column) % 2 ? edge(row >> 1, column >> 1, row % 2 ? 3 : 0) : undefined;
    }
    case 'lines':
    case 'borders': {
      const [from, to] = (layer.joins?.[n] ?? []).map((id) => tiling.tiles[id]);
      if (!from || !to || from === to) return undefined;
      if (layer.placement === 'lines') return line(panelLayout, from, to);
      const side = from.corners.findIndex((_, k) => tiling.across(from, k)?.[0] === to);
      return side < 0 ? undefined : { ...alongSide(panelLayout, from, side), style: 'border', joins: [from, to] };
    }
    case 'logic':
    case 'logic-by-value': {
      const row = layer.row ?? 0;
      const [down, across] = layer.placement === 'logic' ? [0, 1] : [1, 0];
      const place = (value: number): number =>
        (row + (down ? value : n)) * panel.columns + (across ? value : n % panel.columns);
      const tiles = domain.map((_, value) => tiling.tiles[place(value)]);
      return tiles[0] && tiles.every(Boolean)
        ? { kind: 'logic', panelLayout, x: tiles[0].x, y: tiles[0].y, tiles }
        : undefined;
    }
    default: {
      const tile = tiling.tiles[tileOf(panel, layer, n)];
      return tile && { kind: 'tile', panelLayout, x: tile.x, y: tile.y, tile };
    }
  }
}

function alongSide(panelLayout: PanelLayout, tile: Tile, side: number): EdgeSite {
  const ends = sideOf(tile, side);
  const [x, y] = [0, 1].map((axis) => (ends[0][axis] + ends[1][axis]) / 2);
  return { kind: 'edge', style: 'side', panelLayout, x, y, ends };
}

/** The tiles along a line that runs straight across or down a grid of squares; none for any other line. */
export function tilesAlong({ panel, tiling }: PanelLayout, from: Tile, to: Tile): Tile[] {
  const [first, last] = [Math.min(from.id, to.id), Math.max(from.id, to.id)];
  const step = from.y === to.y ? 1 : panel.columns;
  if (panel.shape !== 'square' || (from.x !== to.x && from.y !== to.y)) return [];
  return Array.from({ length: (last - first) / step + 1 }, (_, n) => tiling.tiles[first + n * step]);
}

/** A long line has its marks between two of its tiles, where no other line crosses it. */
function line(panelLayout: PanelLayout, from: Tile, to: Tile): EdgeSite {
  const along = tilesAlong(panelLayout, from, to);
  const [a, b] = along.length ? along.slice((along.length >> 1) - 1) : [from, to];
  const ends: [Point, Point] = [
    [from.x, from.y],
    [to.x, to.y],
  ];
  return { kind: 'edge', style: 'line', panelLayout, x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, ends, joins: [from, to] };
}
