// The regions that a variable's values divide a panel into, as far as they are known.
import type { FoundRegions } from '../trace/board.js';
import type { Layout } from './layout.js';
import { ofType } from './margins.js';
import type { Spot } from './marks.js';
import type { PanelLayout } from './sites.js';
import type { Tile } from './tiling.js';

export function regionsOf({ panel }: PanelLayout): FoundRegions | undefined {
  return ofType(panel, 'found-regions')[0];
}

/** The cells of the regions that have reached their size. `values` is by cell, with −1 for none. */
export function wholeRegions({ panels, looks, numbering }: Layout, values: readonly number[]): Set<number> {
  const whole = new Set<number>();
  for (const { tiling, cells } of panels.filter((panelLayout) => regionsOf(panelLayout)?.sized)) {
    const valueOn = ({ id }: Tile): number => values[cells[id] ?? -1] ?? -1;
    const left = new Set(tiling.present.filter((tile) => valueOn(tile) >= 0));
    for (const first of left) {
      const piece = [first];
      left.delete(first);
      for (const tile of piece) {
        for (const side of tile.corners.keys()) {
          const other = tiling.across(tile, side)?.[0];
          if (other && valueOn(other) === valueOn(first) && left.delete(other)) piece.push(other);
        }
      }
      const size = Number(looks[numbering.variableOf[cells[first.id]!]].labels[valueOn(first)]);
      if (piece.length === size) for (const { id } of piece) whole.add(cells[id]!);
    }
  }
  return whole;
}

/** Eight places round the middle of a tile, clockwise from the right. */
const COMPASS = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => [Math.cos, Math.sin].map((f) => Math.round(f((n * Math.PI) / 4))));

/** The way from a tile to the clue that owns a value, as a place in the compass. */
export function bearing(panelLayout: PanelLayout, tile: Tile, value: number): number {
  const { x, y } = panelLayout.tiling.tiles[regionsOf(panelLayout)!.owners![value]] ?? tile;
  const way = String([x - tile.x, y - tile.y].map(Math.sign));
  return Math.max(
    0,
    COMPASS.findIndex((place) => String(place) === way),
  );
}

/** A value that stands for a clue is drawn on the side of the tile that faces it, or as near to that as there is room. */
export function facingSpots(panelLayout: PanelLayout, tile: Tile, values: readonly number[]): Map<number, Spot> {
  const free = new Set(COMPASS.keys());
  const spots = new Map<number, Spot>();
  for (const turn of [0, 1, 7, 2, 6, 3, 5, 4]) {
    for (const value of values) {
      const place = (bearing(panelLayout, tile, value) + turn) % COMPASS.length;
      if (spots.has(value) || !free.delete(place)) continue;
      const [x, y] = [tile.x, tile.y].map((centre, axis) => centre + COMPASS[place][axis] * tile.size * 0.29);
      spots.set(value, { x, y, size: tile.size * 0.3 });
    }
  }
  return spots;
}
