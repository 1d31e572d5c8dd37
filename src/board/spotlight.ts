// What lights up for a line of the reasoning: its cells, its facts, and arrows between them.
import { slash, type Spot } from './marks.js';
import { box, circle, path, polygon, round, through } from './markup.js';
import { holds, type Code } from './numbering.js';
import type { Painter } from './painter.js';
import type { Point } from './shape.js';
import type { Spotlight } from './snapshot.js';
import { shade, surround } from './shading.js';

/** The ring round a candidate lies outside it; that round a whole tile, a little inside. */
function ringRadius({ size }: Spot): number {
  return size > 32 ? size * 0.4 : size * 0.6;
}

function spotOf(painter: Painter, code: Code): Spot | undefined {
  const { numbering, looks } = painter.layout;
  const [cell, value] = [numbering.cell(code), numbering.value(code)];
  // A value that no cell could ever have has no place on the board.
  const placeless = !holds(code) && !looks[numbering.variableOf[cell]].live.includes(value);
  return placeless ? undefined : painter.spot(cell, value);
}

/** A fact that the board does not show as known: a solid ring if it holds, and a broken one with a stroke if not. */
function supposedFact(painter: Painter, code: Code): string {
  const { numbering, sites } = painter.layout;
  const [cell, value] = [numbering.cell(code), numbering.value(code)];
  const spot = spotOf(painter, code);
  if (!spot) return '';
  const { x, y } = spot;
  const whole = painter.values[cell] >= 0 && sites[cell]?.kind === 'tile';
  // What the step finds must stay in sight.
  const shown = (holds(code) && painter.values[cell] === value) || (!whole && painter.mark(cell, value) === 'crossed');
  if (shown) return circle('found-ring', x, y, ringRadius(spot) + (whole ? 4 : 1));
  if (whole && !holds(code) && painter.values[cell] !== value) return '';
  // What is supposed of a cell that the step goes on to fill stands in its corner.
  const small = whole ? { x: x + spot.size * 0.3, y: y - spot.size * 0.3, size: spot.size * 0.32 } : spot;
  const inner = small.size > 32 ? { ...small, size: small.size * 0.66 } : small;
  const glyph = painter.glyph(cell, value, inner, 'supposed', small.size <= 32);
  const ring = circle(holds(code) ? 'token' : 'token not', small.x, small.y, ringRadius(small));
  return ring + glyph + (holds(code) ? '' : slash('token-strike', inner));
}

/** Arrows bow a little, so that two along one line stay apart. */
function arrow(from: Spot | undefined, to: Spot | undefined): string {
  if (!from || !to) return '';
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  if (length < ringRadius(from) + ringRadius(to) + 6) return '';
  const bow = Math.min(0.16, 26 / length);
  const bend: Point = [(from.x + to.x) / 2 + (to.y - from.y) * bow, (from.y + to.y) / 2 - (to.x - from.x) * bow];
  const towardsBend = ({ x, y }: Spot, distance: number, aside = 0): Point => {
    const span = Math.hypot(bend[0] - x, bend[1] - y);
    const [dx, dy] = [(bend[0] - x) / span, (bend[1] - y) / span];
    return [x + dx * distance - dy * aside, y + dy * distance + dx * aside];
  };
  const tip = ringRadius(to) + 1;
  const shaft = `${through([towardsBend(from, ringRadius(from))])}Q${[...bend, ...towardsBend(to, tip + 7)].map(round).join(' ')}`;
  const head = polygon([towardsBend(to, tip), towardsBend(to, tip + 10, 4.5), towardsBend(to, tip + 10, -4.5)]);
  return path('arrow', shaft) + path('arrowhead', head);
}

function chain(painter: Painter, { gives = [], arrows = [] }: Spotlight): string {
  const links = arrows.map(([from, to]) => arrow(spotOf(painter, from), spotOf(painter, to)));
  return links.join('') + gives.map((code) => supposedFact(painter, code)).join('');
}

export function drawSpotlight(painter: Painter, light: Spotlight): { under: string; over: string } {
  const { layout } = painter;
  const style = light.clash ? 'clash' : 'lit';
  const rings = (light.uses ?? []).map((code) => {
    const spot = painter.knownSpot(layout.numbering.cell(code), layout.numbering.value(code));
    const side = spot ? ringRadius(spot) * 2 : 0;
    return spot ? box('used-ring', spot.x, spot.y, side, side, Math.min(side * 0.17, 6)) : '';
  });
  const trail = light.trail ? `<g class="trail">${chain(painter, light.trail)}</g>` : '';
  return {
    under: shade(layout, style, light.cells),
    over: surround(layout, `${style}-ring`, light.cells) + trail + [...new Set(rings)].join('') + chain(painter, light),
  };
}
