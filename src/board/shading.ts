// What a snapshot draws across cells: shading, light, a loop, and the selection.
import { clueOn, drawClue } from './clues.js';
import { borders, outlines, shapes, TINTS } from './decorations.js';
import { drawChosen } from './edges.js';
import { regionsOf } from './found-regions.js';
import type { Layout, PanelLayout } from './layout.js';
import { ofType } from './margins.js';
import { path, through } from './markup.js';
import type { Painter } from './painter.js';
import { sideOf, type Tile } from './tiling.js';

/** The tiles of some cells, on one panel. */
function tilesOf({ sites }: Layout, panelLayout: PanelLayout, cells: readonly number[]): Tile[] {
  return cells.flatMap((cell) => {
    const site = sites[cell];
    if (site?.panelLayout !== panelLayout || site.kind === 'edge') return [];
    return site.kind === 'tile' ? [site.tile] : site.tiles;
  });
}

export function shade(layout: Layout, style: string, cells: readonly number[] = []): string {
  const edges = cells.map((cell) => layout.sites[cell]).flatMap((site) => (site?.kind === 'edge' ? [site.ends] : []));
  const open = (panelLayout: PanelLayout): Tile[] =>
    tilesOf(layout, panelLayout, cells).filter(({ id }) => !isWall(panelLayout, id));
  const tiles = layout.panels.map((panelLayout) => outlines(panelLayout.tiling, open(panelLayout))).join('');
  // Shading would mix with a tint, so the tint is painted out first.
  const tinted = layout.panels.some(({ panel }) => ofType(panel, 'regions').some((found) => found.style === 'tint'));
  return (
    (tinted ? path('fill-paper', tiles) : '') + path(style, tiles) + path(`${style}-edge`, edges.map(through).join(''))
  );
}

export function surround(layout: Layout, style: string, cells: readonly number[] = [], depth = 1.5): string {
  return path(
    style,
    layout.panels
      .map((panelLayout) => outlines(panelLayout.tiling, tilesOf(layout, panelLayout, cells), depth))
      .join(''),
  );
}

function isWall({ panel }: PanelLayout, tile: number): boolean {
  return ofType(panel, 'walls').some(({ texts }) => texts[tile] !== null);
}

/** Beams from a light along its row and column, as far as a wall. */
function beams(panelLayout: PanelLayout, light: Tile): string {
  const beam = (side: number): string => {
    let last = light;
    for (let next; (next = panelLayout.tiling.across(last, side)?.[0]) && !isWall(panelLayout, next.id);) last = next;
    const [[x1, y1], [x2, y2]] = sideOf(last, side);
    return through([
      [light.x, light.y],
      [(x1 + x2) / 2, (y1 + y2) / 2],
    ]);
  };
  // A triangular grid has no straight rows for a beam to follow.
  return light.corners.length % 2 ? '' : light.corners.map((_, side) => beam(side)).join('');
}

function shadePanel(panelLayout: PanelLayout, { layout, values }: Painter): string {
  const { panel, tiling, cells } = panelLayout;
  const open = tiling.present.filter(({ id }) => cells[id] !== undefined && !panelLayout.covered.has(id));
  const valueOn = ({ id }: Tile): number => values[cells[id] ?? -1] ?? -1;
  const having = (value: number): Tile[] => open.filter((tile) => valueOn(tile) === value);
  const pictures = layout.looks[panel.layers[0].variable]?.pictures ?? [];
  const isGiven = (tile: Tile): boolean => layout.given(cells[tile.id]!) === valueOn(tile);
  let markup = '';
  if (pictures.includes('open')) {
    markup += path('unopened', shapes(open.filter((tile) => pictures[valueOn(tile)] !== 'open')));
  } else {
    // A printed picture would look just like one that was found.
    const printed = open.filter((tile) => pictures[valueOn(tile)] && isGiven(tile) && !clueOn(panel, tile, -1));
    markup += path('unopened', shapes(printed));
  }
  if (regionsOf(panelLayout)?.small) {
    // A region that is only its clue has not been begun.
    const begun = new Set(open.filter((tile) => !isGiven(tile)).map(valueOn));
    const tinted = open.filter((tile) => begun.has(valueOn(tile)) || !regionsOf(panelLayout)!.owners);
    for (let tint = 0; tint < TINTS; tint++) {
      markup += path(`tint-${tint}`, shapes(tinted.filter((tile) => valueOn(tile) % TINTS === tint)));
    }
  }
  for (const { value } of ofType(panel, 'shines')) {
    markup += path(
      'light',
      having(value)
        .map((tile) => beams(panelLayout, tile))
        .join(''),
    );
  }
  for (const { value } of ofType(panel, 'loop')) {
    const outside = open.filter((tile) => valueOn(tile) >= 0 && valueOn(tile) !== value);
    markup += path('inside', outlines(tiling, having(value))) + path('outside', outlines(tiling, outside));
    // Edges that are cells draw themselves.
    if (panel.layers.length > 1) continue;
    const isOut = (other?: Tile): boolean => !other || (valueOn(other) >= 0 && valueOn(other) !== value);
    const fence = having(value).flatMap((tile) =>
      tile.corners.map((_, side) => (isOut(tiling.across(tile, side)?.[0]) ? through(sideOf(tile, side)) : '')),
    );
    markup += path('edge entry-line', fence.join(''));
  }
  return markup;
}

/** The layer under the cells. */
export function drawShading(painter: Painter): string {
  const { layout, snapshot, values } = painter;
  let markup = layout.panels.map((panelLayout) => shadePanel(panelLayout, painter)).join('');
  for (let level = 0; snapshot.heat && level < 5; level++) {
    const cells = snapshot.heat.flatMap((heat, cell) => (heat?.level === level && values[cell] < 0 ? [cell] : []));
    markup += layout.panels
      .map((panelLayout) => path(`heat-${level}`, shapes(tilesOf(layout, panelLayout, cells))))
      .join('');
  }
  return markup + shade(layout, 'scope', snapshot.scope) + shade(layout, 'selected', snapshot.selected);
}

/** The layer over the grid's lines: the selection's ring, borders that are found, and clues on tiles with no cell. */
export function drawOverlay(painter: Painter): string {
  const { layout, snapshot } = painter;
  let markup = surround(layout, 'selected-ring', snapshot.selected);
  for (const cell of snapshot.selected ?? []) {
    const site = layout.sites[cell];
    if (site?.kind === 'edge') markup += drawChosen(site);
  }
  for (const { panel, tiling, cells, covered } of layout.panels) {
    if (ofType(panel, 'found-regions').length && !painter.isPrinted) {
      markup += path(
        'border entry-line',
        borders(tiling, (tile, other) => painter.differ(cells[tile.id], cells[other.id])),
      );
    }
    for (const tile of tiling.present) {
      const clue = cells[tile.id] === undefined && !covered.has(tile.id) && clueOn(panel, tile, -1);
      if (clue) markup += drawClue(clue, tile, layout.pictures);
    }
  }
  return markup;
}
