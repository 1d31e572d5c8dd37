// What lights up for a line of the reasoning: its cells, its facts, and arrows between them.
import { drawCited } from './cited.js';
import { badge, type Area } from './clues.js';
import { slash, type Spot } from './marks.js';
import { box, circle, path, polygon, round, through } from './markup.js';
import { holds, type Code } from './numbering.js';
import type { Painter } from './painter.js';
import type { Point } from './shape.js';
import type { Spotlight } from './snapshot.js';
import { shade, surround } from './shading.js';

/** How far inside a piece its outline runs. */
const CLEAR_OF_BORDERS = 3.5;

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
  const { numbering, sites, pictures } = painter.layout;
  const [cell, value] = [numbering.cell(code), numbering.value(code)];
  const spot = spotOf(painter, code);
  if (!spot) return '';
  const { x, y } = spot;
  const site = sites[cell]!;
  const whole = painter.values[cell] >= 0 && site.kind === 'tile';
  const style = holds(code) ? 'token' : 'token not';
  // What the step finds must stay in sight.
  const shown = holds(code) ? painter.values[cell] === value : !whole && painter.mark(cell, value) === 'crossed';
  if (shown) return circle('found-ring', x, y, ringRadius(spot) + (whole ? 4 : 1));
  if (whole && !holds(code) && painter.values[cell] !== value) return '';
  if (site.kind === 'logic') {
    // A square of a logic grid is a statement, so "is not" has a picture of its own, and needs no stroke.
    const picture = holds(code)
      ? pictures.draw('tick', x, y, spot.size * 0.66)
      : pictures.draw('cross', x, y, spot.size * 1.2);
    // Where the step finds the opposite, both are shown.
    const opposed = painter.mark(cell, value) === (holds(code) ? 'crossed' : 'placed');
    const beside = opposed ? ` transform="translate(${round(x / 2 + 16)} ${round(y / 2 + 11)}) scale(0.5)"` : '';
    return `<g${beside}>${circle(style, x, y, ringRadius(spot))}${picture}</g>`;
  }
  // What is supposed of a cell that is filled, or that the step goes on to fill, stands in its corner.
  const small = whole ? badge(site.tile) : spot;
  const inner = small.size > 32 ? { ...small, size: small.size * (painter.isBinary(cell) ? 0.8 : 0.66) } : small;
  const glyph = painter.glyph(cell, value, inner, 'supposed', small.size <= 32);
  return circle(style, small.x, small.y, ringRadius(small)) + glyph + (holds(code) ? '' : slash('token-strike', inner));
}

function isClear(areas: readonly Area[], [u, v]: Point): boolean {
  return areas.every(({ x, y, width, height }) => Math.abs(u - x) > width / 2 || Math.abs(v - y) > height / 2);
}

/** The parts of a quadratic curve that lie outside some areas, as path data. */
function avoiding(areas: readonly Area[], curve: [Point, Point, Point]): string {
  // The curve's blossom: with `s` and `t` equal, a point on it; otherwise, the control point of the part between.
  const at = (s: number, t = s): Point => {
    const weights = [(1 - s) * (1 - t), s + t - 2 * s * t, s * t];
    const along = (axis: number): number => curve.reduce((sum, point, n) => sum + point[axis] * weights[n], 0);
    return [along(0), along(1)];
  };
  const steps = Math.ceil(Math.hypot(curve[2][0] - curve[0][0], curve[2][1] - curve[0][1]) / 3) + 1;
  let [d, start] = ['', 0];
  for (let n = 0; n <= steps + 1; n++) {
    if (n <= steps && isClear(areas, at(n / steps))) continue;
    const [s, t] = [start / steps, (n - 1) / steps];
    if (s < t) d += `${through([at(s)])}Q${[...at(s, t), ...at(t)].map(round).join(' ')}`;
    start = n + 1;
  }
  return d;
}

/** Arrows bow a little, so that two along one line stay apart, and break where they pass a clue. */
function arrow(from: Spot | undefined, to: Spot | undefined, clues: readonly Area[]): string {
  if (!from || !to) return '';
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  if (length < ringRadius(from) + ringRadius(to) + 6) return '';
  const bentBy = (bow: number): Point => [
    (from.x + to.x) / 2 + (to.y - from.y) * bow,
    (from.y + to.y) / 2 - (to.x - from.x) * bow,
  ];
  // A short arrow is little more than its head, so it bows away from a clue.
  const bow = Math.min(0.16, 26 / length);
  const bend = bentBy(length < 60 && !isClear(clues, bentBy(bow)) ? -bow : bow);
  const towardsBend = ({ x, y }: Spot, distance: number, aside = 0): Point => {
    const span = Math.hypot(bend[0] - x, bend[1] - y);
    const [dx, dy] = [(bend[0] - x) / span, (bend[1] - y) / span];
    return [x + dx * distance - dy * aside, y + dy * distance + dx * aside];
  };
  const tip = ringRadius(to) + 1;
  const shaft = avoiding(clues, [towardsBend(from, ringRadius(from)), bend, towardsBend(to, tip + 7)]);
  const head = polygon([towardsBend(to, tip), towardsBend(to, tip + 10, 4.5), towardsBend(to, tip + 10, -4.5)]);
  return path('arrow', shaft) + path('arrowhead', head);
}

function chain(painter: Painter, { gives = [], arrows = [] }: Spotlight): string {
  const clues = arrows.length ? painter.clueAreas() : [];
  const links = arrows.map(([from, to]) => arrow(spotOf(painter, from), spotOf(painter, to), clues));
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
  const pieces = light.cells ? [] : (painter.snapshot.pieces ?? []);
  const outlined = [
    ...pieces.map((cells) => surround(layout, 'lit-ring', cells, CLEAR_OF_BORDERS)),
    surround(layout, `${style}-ring`, light.cells),
  ];
  const loops = pieces.flat().filter((cell) => layout.sites[cell]?.kind === 'edge');
  return {
    under:
      shade(layout, 'lit', loops) +
      shade(layout, style, light.cells) +
      drawCited(layout, light.cited ?? painter.snapshot.cited),
    over: outlined.join('') + trail + [...new Set(rings)].join('') + chain(painter, light),
  };
}
