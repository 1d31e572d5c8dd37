// Where everything on a board goes: its panels, side by side, and each of its cells.
import { raise } from '../base/error.js';
import type { Board, BoardVariable, Layer, Panel } from '../trace/board.js';
import type { TraceVariable } from '../trace/trace.js';
import { numeral } from './describe/show.js';
import { drawMargins, ofType } from './margins.js';
import { round } from './markup.js';
import { Numbering, type CellStates } from './numbering.js';
import { Pictures } from './pictures.js';
import type { Point } from './shape.js';
import { siteOf, type PanelLayout, type Site } from './sites.js';
import { isLogic, Tiling } from './tiling.js';

export type { PanelLayout, Site };

/** All that a board is drawn from. A trace is one. */
export interface Drawable {
  variables: TraceVariable[];
  board: Board;
  /** By variable: the values that need room as candidates, where that is not all of them. */
  live?: number[][];
  /** Leaves out the labels of rows and columns, as for a thumbnail. */
  unlabelled?: boolean;
}

const GUTTER = 24;
const TALLEST_LOGIC = 16;
const MOST_TILES_A_LINE = 1000;

/** A pointer must be this much nearer an edge's far end to draw it, so that one that wavers halfway does not. */
const SLACK = 12;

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
      const own = board.panels.filter(({ layers }) => layers[0].variable === variable);
      const [loop] = own.flatMap((panel) => ofType(panel, 'loop'));
      const usual = domain.map((value, n) => {
        if (loop) return n === loop.value ? 'inside' : 'outside';
        return typeof value === 'boolean' ? (value ? 'tick' : 'cross') : '';
      });
      const pictures = usual.map((picture, value) => board.variables[variable]?.pictures?.[value] || picture);
      const owners = own[0] ? ownersClues(own[0]) : [];
      const labels = domain.map((value, n) => owners[n] || numeral(value));
      return { pictures, labels, live: puzzle.live?.[variable] ?? [...domain.keys()] };
    });

    const measured = board.panels.flatMap(splitIfTall).map((panel) => {
      const tiling = new Tiling(panel);
      const { markup, bounds } = drawMargins(tiling, variables, this.pictures, puzzle.unlabelled);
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

  /** The shown cells, in the order of their layers: those under the grid's lines, and the edges over them. */
  layers(): [cells: number[], edges: number[]] {
    const shown = [...this.sites.keys()].filter((cell) => this.shows(cell));
    const isEdge = (cell: number): boolean => this.sites[cell]!.kind === 'edge';
    return [shown.filter((cell) => !isEdge(cell)), shown.filter(isEdge)];
  }

  /**
   * The edges that a pointer draws on its way between two points of the board, in order. It starts from the end of an
   * edge that is nearest `from`, and stops at `end`, from which the next part of the drag goes on.
   */
  route(from: Point, to: Point): { cells: number[]; end: Point } {
    const gap = ([x, y]: Point, [u, v]: Point): number => Math.hypot(x - u, y - v);
    const ways = this.sites.flatMap((site, cell) =>
      site?.kind === 'edge' ? [0, 1].map((n) => ({ cell, near: site.ends[n], far: site.ends[1 - n] })) : [],
    );
    const cells: number[] = [];
    let end = ways.reduce((best, { near }) => (gap(near, from) < gap(best, from) ? near : best), ways[0]?.near ?? from);
    for (;;) {
      const [next] = ways.filter(({ near }) => gap(near, end) < 1).sort((a, b) => gap(a.far, to) - gap(b.far, to));
      if (!next || gap(next.far, to) + SLACK > gap(end, to)) return { cells, end };
      cells.push(next.cell);
      end = next.far;
    }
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
    const crossed = new Set(panel.decorations.flatMap((found) => ('paths' in found ? found.paths.flat() : [])));
    for (const { places } of ofType(panel, 'drawings').flatMap(({ drawings }) => drawings)) {
      const isInside = ([row, column]: number[]): boolean => Math.min(row, column) >= 0 && column < panel.columns;
      for (const [row, column] of places.filter(isInside)) crossed.add(row * panel.columns + column);
    }
    const panelLayout: PanelLayout = { panel, tiling, margins, cells: [], covered, cornered, crossed };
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

/** By value: the clue whose region it is, where regions have owners. */
function ownersClues(panel: Panel): (string | undefined)[] {
  const owners = ofType(panel, 'found-regions')[0]?.owners ?? [];
  return owners.map((tile) => ofType(panel, 'clues').find(({ texts }) => texts[tile])?.texts[tile]);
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
    // One line may cross many tiles.
    room += count * Math.max(placement === 'lines' ? MOST_TILES_A_LINE : 1, variables[variable].domain.length);
  }
  return rows * columns <= room;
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
