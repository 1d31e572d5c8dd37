// Lines, shapes and texts that state no rule. They are pale where a digit may stand on them.
import type { Drawing } from '../trace/board.js';
import { fit, polygon, round, text, textWidth, through } from './markup.js';
import { drawPath } from './pictures.js';
import type { Point } from './shape.js';
import { enclose, UNIT, type Bounds, type Tiling } from './tiling.js';

const OUTLINE = 2;

function pointsOf({ places }: Drawing, tiling: Tiling): Point[] {
  const { x, y } = tiling.at(0, 0);
  return places.map(([row, column]) => [x + column * UNIT, y + row * UNIT]);
}

/** A shape or a text stands midway between its places. */
function centreOf(drawing: Drawing, tiling: Tiling): Point {
  const { left, top, right, bottom } = enclose(pointsOf(drawing, tiling));
  return [(left + right) / 2, (top + bottom) / 2];
}

function sizeOf({ shape, width, height = width, text: words = '' }: Drawing): Point {
  const [across, down] = [(width * UNIT) / 100, (height * UNIT) / 100];
  return [shape === 'text' ? textWidth(words, down) : across, down];
}

/** Whether it keeps clear of the middle of every tile, as a mark on a side or a corner does, and so can lie on top. */
export function isInFront(drawing: Drawing, tiling: Tiling): boolean {
  if (drawing.shape === 'line' || drawing.shape === 'cells') return false;
  const [x, y] = centreOf(drawing, tiling);
  const reach = Math.max(...sizeOf(drawing)) / 2 + UNIT / 8;
  return tiling.present.every((tile) => Math.max(Math.abs(tile.x - x), Math.abs(tile.y - y)) >= reach);
}

/** All that it may cover, however it is turned. */
export function boundsOf(drawing: Drawing, tiling: Tiling): Bounds {
  const isShape = drawing.height !== undefined;
  const { left, top, right, bottom } = enclose(isShape ? [centreOf(drawing, tiling)] : pointsOf(drawing, tiling));
  const size = drawing.shape === 'cells' ? [UNIT, UNIT] : sizeOf(drawing);
  const [across, down] = size.map((side) => (drawing.angle ? Math.hypot(...size) : side) / 2);
  return { left: left - across, top: top - down, right: right + across, bottom: bottom + down };
}

export function drawDrawing(drawing: Drawing, tiling: Tiling): string {
  const { shape, colour, fill = 'none', angle, text: words = '' } = drawing;
  const [width, height] = sizeOf(drawing);
  const faded = (name: string, markup: string): string => `<g class="${name}">${markup}</g>`;
  if (shape === 'line')
    return faded('pale', drawPath({ d: through(pointsOf(drawing, tiling)), stroke: colour, width }));
  if (shape === 'cells') {
    const squares = pointsOf(drawing, tiling).map((point) => rectangle(point, UNIT, UNIT));
    return faded('wash', drawPath({ d: squares.join(''), fill: colour }));
  }
  const [x, y] = centreOf(drawing, tiling);
  const d = (shape === 'circle' ? ellipse : rectangle)([x, y], width, height);
  const outline = shape === 'text' ? '' : drawPath({ d, fill, stroke: colour, width: OUTLINE });
  const label = text('clue', x, y, shape === 'text' ? height : fit(words, 0.7 * height, 0.85 * width), words);
  const turned = angle ? `<g transform="rotate(${round(angle)} ${round(x)} ${round(y)})">` : '<g>';
  return `${turned}${isInFront(drawing, tiling) ? outline + label : faded('wash', outline) + faded('pale', label)}</g>`;
}

function rectangle([x, y]: Point, width: number, height: number): string {
  return polygon([0, 1, 2, 3].map((k) => [x + (k % 3 ? width : -width) / 2, y + (k < 2 ? -height : height) / 2]));
}

function ellipse([x, y]: Point, width: number, height: number): string {
  const arc = `a${round(width / 2)} ${round(height / 2)} 0 1 0 `;
  return `M${round(x - width / 2)} ${round(y)}${arc}${round(width)} 0${arc}${-round(width)} 0Z`;
}
