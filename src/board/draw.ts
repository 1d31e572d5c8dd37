// A whole board as SVG markup. The page's live board is made of the same layers, in the same order.
import { drawBackground, drawLines } from './decorations.js';
import type { Layout } from './layout.js';
import { escape } from './markup.js';
import { Painter } from './painter.js';
import type { Snapshot, Spotlight } from './snapshot.js';
import { drawSpotlight } from './spotlight.js';
import { drawOverlay, drawShading } from './shading.js';

export function drawFixed(layout: Layout): { background: string; lines: string } {
  return {
    background: layout.panels.map((panelLayout) => drawBackground(panelLayout, layout)).join(''),
    lines: layout.panels.map((panelLayout) => drawLines(panelLayout, layout)).join(''),
  };
}

export function drawLayers(layout: Layout, snapshot: Snapshot, light: Spotlight = {}): string {
  const painter = new Painter(layout, snapshot);
  const { background, lines } = drawFixed(layout);
  const { under, over } = drawSpotlight(painter, light);
  // A still picture has no use for the shapes that catch clicks.
  const cells = layout.sites.map((_, cell) => painter.cell(cell).replace(/<path class="hit"[^>]*>/g, ''));
  return background + drawShading(painter) + under + cells.join('') + lines + drawOverlay(painter) + over;
}

/** An `<svg>` for a page that has the board's style sheet. With no snapshot, it is the puzzle as printed. */
export function drawBoard(layout: Layout, label: string, snapshot?: Snapshot, light?: Spotlight): string {
  const { width, height } = layout;
  const size = `viewBox="0 0 ${width} ${height}" width="${width}" height="${height}"`;
  const layers = drawLayers(layout, snapshot ?? { position: layout.printed() }, light);
  return `<svg class="dm-board" ${size} role="img" aria-label="${escape(label)}">${layers}</svg>`;
}
