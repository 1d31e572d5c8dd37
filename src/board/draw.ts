// A whole board as SVG markup. The page's live board is made of the same layers, in the same order.
import { drawGround, drawLines } from './decorations.js';
import type { Layout } from './layout.js';
import { escape } from './markup.js';
import { Painter } from './painter.js';
import type { Snapshot, Spotlight } from './snapshot.js';
import { drawSpotlight } from './spotlight.js';
import { drawOverlay, drawWashes } from './washes.js';

export function drawFixed(layout: Layout): { ground: string; lines: string } {
  return {
    ground: layout.plates.map((plate) => drawGround(plate, layout)).join(''),
    lines: layout.plates.map((plate) => drawLines(plate, layout)).join(''),
  };
}

export function drawLayers(layout: Layout, snapshot: Snapshot, light: Spotlight = {}): string {
  const painter = new Painter(layout, snapshot);
  const { ground, lines } = drawFixed(layout);
  const { under, over } = drawSpotlight(painter, light);
  // A still picture has no use for the shapes that catch clicks.
  const cells = layout.sites.map((_, cell) => painter.cell(cell).replace(/<path class="hit"[^>]*>/g, ''));
  return ground + drawWashes(painter) + under + cells.join('') + lines + drawOverlay(painter) + over;
}

/** An `<svg>` for a page that has the board's style sheet. With no snapshot, it is the puzzle as printed. */
export function drawBoard(layout: Layout, label: string, snapshot?: Snapshot, light?: Spotlight): string {
  const { width, height } = layout;
  const size = `viewBox="0 0 ${width} ${height}" width="${width}" height="${height}"`;
  const layers = drawLayers(layout, snapshot ?? { position: layout.printed() }, light);
  return `<svg class="dm-board" ${size} role="img" aria-label="${escape(label)}">${layers}</svg>`;
}
