// A whole board as SVG markup. The page's live board is made of the same layers, in the same order.
import { drawBackground, drawFigures, drawFront, drawLines } from './decorations.js';
import type { Layout } from './layout.js';
import { escape } from './markup.js';
import { Painter } from './painter.js';
import type { Snapshot, Spotlight } from './snapshot.js';
import { drawSpotlight } from './spotlight.js';
import { drawOverlay, drawShading } from './shading.js';

/** The layers that never change, from the back. */
export function drawFixed(layout: Layout): Record<'background' | 'figures' | 'lines' | 'front', string> {
  const [background, figures, lines, front] = [drawBackground, drawFigures, drawLines, drawFront].map((draw) =>
    layout.panels.map((panelLayout) => draw(panelLayout, layout)).join(''),
  );
  return { background, figures, lines, front };
}

export function drawLayers(layout: Layout, snapshot: Snapshot, light: Spotlight = {}): string {
  const painter = new Painter(layout, snapshot);
  const { background, figures, lines, front } = drawFixed(layout);
  const { under, over } = drawSpotlight(painter, light);
  // A still picture has no use for the shapes that catch clicks.
  const draw = (cell: number): string => painter.cell(cell).replace(/<path class="hit"[^>]*>/g, '');
  const [cells, edges] = layout.layers().map((layer) => layer.map(draw).join(''));
  return [
    background,
    drawShading(painter),
    under,
    figures,
    cells,
    lines,
    edges,
    drawOverlay(painter),
    over,
    front,
  ].join('');
}

/** An `<svg>` for a page that has the board's style sheet. With no snapshot, it is the puzzle as printed. */
export function drawBoard(layout: Layout, label: string, snapshot?: Snapshot, light?: Spotlight): string {
  const { width, height } = layout;
  const size = `viewBox="0 0 ${width} ${height}" width="${width}" height="${height}"`;
  const layers = drawLayers(layout, snapshot ?? { position: layout.printed() }, light);
  return `<svg class="dm-board" ${size} role="img" aria-label="${escape(label)}">${layers}</svg>`;
}
