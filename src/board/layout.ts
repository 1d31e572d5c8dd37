// Where everything on a board goes: its panels, side by side, and each of its cells.
import { raise } from '../base/error.js';
import type { Board, BoardVariable, Layer, Panel } from '../trace/board.js';
import type { TraceVariable } from '../trace/trace.js';
import { numeral } from './describe/show.js';
import { drawMargins, ofType } from './margins.js';
import { round } from './markup.js';
import { Numbering, type CellStates } from './numbering.js';
import { Pictures } from './pictures.js';
import { tileOf, type Point } from './shape.js';
import { isLogic, sideOf, Tiling, type Tile } from './tiling.js';

/** All that a board is drawn from. A trace is one. */
export interface Drawable {
  variables: TraceVariable[];
  board: Board;
  /** By variable: the values that need room as candidates, where that is not all of them. */
  live?: number[][];
  /** Leaves out the labels of rows and columns, as for a thumbnail. */
  unlabelled?: boolean;
}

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
}

/** Where a cell is drawn. */
export type Site =
  | { kind: 'tile'; panelLayout: PanelLayout; x: number; y: number; tile: Tile }
  | { kind: 'edge'; panelLayout: PanelLayout; x: number; y: number; ends: [Point, Point] }
  /** A tile for each value. */
  | { kind: 'logic'; panelLayout: PanelLayout; x: number; y: number; tiles: Tile[] };

const GUTTER = 24;
const TALLEST_LOGIC = 16;

export class Layout {
  readonly numbering: Numbering;
  readonly pictures: Pictures;
  readonly panels: PanelLayout[] = [];
  /** By cell; none for one that is not drawn. */
  readonly sites: (Site | undefined)[];
  readonly width: number;
  readonly height: number;
  /** By variable: each value's picture (or '') and text, and the values that need room as candidates. */
  readonly looks: { pictures: string[]; labels: string[]; live: number[] }[];

  constructor(readonly puzzle: Drawable) {
    const { variables, board } = puzzle;
    const hasValues = ({ givens = [] }: BoardVariable, n: number): boolean =>
      givens.every((value) => value < variables[n]?.domain.length);
    if (!board.variables.every(hasValues) || !board.panels.every((panel) => fits(panel, variables))) {
      raise("this trace's board does not fit its variables");
    }
    this.numbering = new Numbering(variables);
    this.pictures = new Pictures(board.pictures);
    this.sites = new Array(this.numbering.cellCount).fill(undefined);
    this.looks = variables.map(({ domain }, variable) => {
      const loop = board.panels.flatMap((panel) =>
        panel.layers[0].variable === variable ? ofType(panel, 'loop') : [],
      )[0];
      const usual = domain.map((value, n) => {
        if (loop) return n === loop.value ? 'inside' : 'outside';
        return typeof value === 'boolean' ? (value ? 'tick' : 'cross') : '';
      });
      const pictures = usual.map((picture, value) => board.variables[variable]?.pictures?.[value] || picture);
      return { pictures, labels: domain.map(numeral), live: puzzle.live?.[variable] ?? [...domain.keys()] };
    });

    const measured = board.panels.flatMap(splitIfTall).map((panel) => {
      const tiling = new Tiling(panel);
      const { markup, bounds } = drawMargins(tiling, variables, puzzle.unlabelled);
      const { left, top, right, bottom } = bounds;
      return { panel, markup, left, top, width: right - left, height: bottom - top };
    });
    // Panels are set in rows, which wrap so that the whole is about square.
    const area = measured.reduce((sum, { width, height }) => sum + (width + GUTTER) * (height + GUTTER), 0);
    const rowWidth = measured.reduce((most, { width }) => Math.max(most, width), Math.max(Math.sqrt(area) * 1.25, 400));
    let [x, y, width, height] = [0, 0, 1, 1];
    for (const box of measured) {
      if (x > 0 && x + box.width > rowWidth) [x, y] = [0, height + GUTTER];
      const origin = [x - box.left, y - box.top] as const;
      this.place(
        new Tiling(box.panel, origin),
        `<g transform="translate(${origin.map(round).join(' ')})">${box.markup}</g>`,
      );
      width = Math.max(width, x + box.width);
      height = Math.max(height, y + box.height);
      x += box.width + GUTTER;
    }
    [this.width, this.height] = [Math.ceil(width), Math.ceil(height)];
  }

  /** The value printed in a cell, or −1. */
  given(cell: number): number {
    const variable = this.numbering.variableOf[cell];
    return this.puzzle.board.variables[variable]?.givens?.[cell - this.numbering.firstCell[variable]] ?? -1;
  }

  /** The puzzle as it is printed: its givens, and no marks. */
  printed(): CellStates {
    return this.sites.map((_, cell) => (this.given(cell) < 0 ? null : this.given(cell)));
  }

  /** The cell is drawn, and no wall, label or picture covers it. */
  shows(cell: number): boolean {
    const site = this.sites[cell];
    return site !== undefined && !(site.kind === 'tile' && site.panelLayout.covered.has(site.tile.id));
  }

  /** The nearest shown cell in a direction, such as (1, 0) for the right; or the cell itself, if there is none. */
  neighbour(cell: number, dx: number, dy: number): number {
    const from = this.sites[cell];
    let [best, least] = [cell, Infinity];
    this.sites.forEach((site, other) => {
      if (!from || !site || !this.shows(other)) return;
      const along = (site.x - from.x) * dx + (site.y - from.y) * dy;
      const aside = Math.abs((site.x - from.x) * dy - (site.y - from.y) * dx);
      const cost = along + 2 * aside;
      if (along > 1 && along > aside * 0.9 && cost < least - 1e-6) [best, least] = [other, cost];
    });
    return best;
  }

  private place(tiling: Tiling, margins: string): void {
    const { panel } = tiling;
    const covered = new Set<number>();
    for (const { texts } of ofType(panel, 'walls')) texts.forEach((text, tile) => text !== null && covered.add(tile));
    for (const { texts } of ofType(panel, 'labels')) texts.forEach((text, tile) => text && covered.add(tile));
    for (const { names } of ofType(panel, 'pictures')) names.forEach((name, tile) => name && covered.add(tile));

    const cornered = ofType(panel, 'corners').some(({ texts }) =>
      texts.some((text, tile) => text && !covered.has(tile)),
    );
    const panelLayout: PanelLayout = { panel, tiling, margins, cells: [], covered, cornered };
    this.panels.push(panelLayout);

    const present = new Set(tiling.present);
    for (const layer of panel.layers) {
      for (let n = 0; n < layer.count; n++) {
        const cell = this.numbering.firstCell[layer.variable] + layer.first + n;

        const site = siteOf(panelLayout, layer, n, this.numbering.domain(cell));
        if (site?.kind === 'tile' && !present.has(site.tile)) continue;
        if (site?.kind === 'tile') panelLayout.cells[site.tile.id] = cell;
        this.sites[cell] = site;
      }
    }
  }
}

/** A stored trace may have been edited. Its panels must hold cells that exist, and be no larger than those need. */
function fits({ shape, rows, columns, layers }: Panel, variables: TraceVariable[]): boolean {
  const edges: Partial<Record<Layer['placement'], number>> = {
    horizontal: (rows + 1) * columns,
    vertical: rows * (columns + 1),
    lattice: (2 * rows + 1) * (2 * columns + 1),
  };
  let room = 10;
  for (const { variable, placement, first, count, row = 0 } of layers) {
    if (placement in edges && (shape !== 'square' || count !== edges[placement])) return false;
    if (!variables[variable] || first + count > variables[variable].cellNames.length || row >= rows) return false;
    room += count * Math.max(1, variables[variable].domain.length);
  }
  return rows * columns <= room;
}

function siteOf(panelLayout: PanelLayout, layer: Layer, n: number, domain: unknown[]): Site | undefined {
  const { tiling, panel } = panelLayout;
  const edge = (row: number, column: number, side: 0 | 3): Site => {
    const ends = sideOf(tiling.at(row, column), side);
    return { kind: 'edge', panelLayout, x: (ends[0][0] + ends[1][0]) / 2, y: (ends[0][1] + ends[1][1]) / 2, ends };
  };
  switch (layer.placement) {
    case 'horizontal':
      return edge(Math.floor(n / panel.columns), n % panel.columns, 0);
    case 'vertical':
      return edge(Math.floor(n / (panel.columns + 1)), n % (panel.columns + 1), 3);
    case 'lattice': {
      const [row, column] = [Math.floor(n / (2 * panel.columns + 1)), n % (2 * panel.columns + 1)];
      return (row + column) % 2 ? edge(row >> 1, column >> 1, row % 2 ? 3 : 0) : undefined;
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

/** A tall logic grid is set in two columns. */
function splitIfTall(panel: Panel): Panel[] {
  const { layers, rows } = panel;
  if (!isLogic(panel) || rows <= TALLEST_LOGIC || layers.length < 2) return [panel];
  const half = Math.ceil(layers.length / 2);
  const cut = layers[half].row ?? 0;
  if (cut < 1 || cut >= rows) return [panel];
  const rest = layers.slice(half).map((layer) => ({ ...layer, row: (layer.row ?? 0) - cut }));
  return [
    { ...panel, rows: cut, layers: layers.slice(0, half) },
    { ...panel, rows: rows - cut, layers: rest, decorations: [] },
  ];
}
