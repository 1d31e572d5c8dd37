// The shapes of a cell that is an edge: its strokes, its cross, and the area that catches clicks.
import { clueOn } from './clues.js';
import type { Spot } from './marks.js';
import { path, polygon, through } from './markup.js';
import type { Point } from './shape.js';
import type { EdgeSite } from './sites.js';
import { UNIT } from './tiling.js';

/** How far from the centre of a tile with a clue a line stops. */
const CLEARANCE = 22.5;
const MOST_STROKES = 4;

/** A point some way along an edge's direction from another, and some way to its side. */
function shifted({ ends: [[x1, y1], [x2, y2]] }: EdgeSite, [x, y]: Point, along: number, aside = 0): Point {
  const length = Math.hypot(x2 - x1, y2 - y1);
  const [dx, dy] = [(x2 - x1) / length, (y2 - y1) / length];
  return [x + dx * along + Math.abs(dy) * aside, y + dy * along + (dy > 0 ? -dx : dx) * aside];
}

function visibleEnds(site: EdgeSite): Point[] {
  const { style, ends, joins, panelLayout } = site;
  const stops = (n: number): boolean => style === 'line' && !!clueOn(panelLayout.panel, joins![n], -1);
  return ends.map((end, n) => (stops(n) ? shifted(site, end, n ? -CLEARANCE : CLEARANCE) : end));
}

/** `count` strokes side by side, or a small cross for none. A `short` stroke fits in the ring of a mark. */
export function drawStrokes(site: EdgeSite, count: number, style: string, short = false): string {
  const { x, y } = site;
  if (!(count > 0)) return path(`no-edge ${style}-line`, `${through([[x - 5, y - 5]])}l10 10m0-10l-10 10`);
  const ends = short ? [-7, 7].map((along) => shifted(site, [x, y], along)) : visibleEnds(site);
  const strokes = site.style === 'line' ? Math.min(count, MOST_STROKES) : 1;
  const stroke = (_: unknown, n: number): string =>
    through(ends.map((end) => shifted(site, end, 0, 9 * n - 4.5 * (strokes - 1))));
  return path(`edge ${style}-line${strokes > 1 ? ' several' : ''}`, Array.from({ length: strokes }, stroke).join(''));
}

/** Brackets round the middle of the selected edge. A ring would be taken for a clue on the line. */
export function drawChosen(site: EdgeSite): string {
  const at = (along: number, aside: number): Point => shifted(site, [site.x, site.y], along, aside);
  const bracket = (side: number): string =>
    through([at(-15, 7 * side), at(-15, 12 * side), at(15, 12 * side), at(15, 7 * side)]);
  return path('selected-ring', bracket(1) + bracket(-1));
}

/** The place of a candidate of a line that has more than two values. They stand in a row across it. */
export function candidateSpot(site: EdgeSite, value: number, values: number): Spot {
  const [x, y] = shifted(site, [site.x, site.y], 0, 15 * (value - (values - 1) / 2));
  return { x, y, size: 15 };
}

/** A line leaves most of a tile to the cell that stands there, if there is one. */
export function drawHit(site: EdgeSite): string {
  const { style, ends, joins, panelLayout, x, y } = site;
  const length = Math.hypot(ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]);
  const isShared = style === 'line' && joins!.some(({ id }) => panelLayout.cells[id] !== undefined);
  const [from, to] = isShared ? [-16, 16].map((along) => shifted(site, [x, y], along)) : ends;
  const taper = Math.min(isShared ? 8 : UNIT / 2, length / 2);
  const width = style === 'line' && !isShared && length <= UNIT ? UNIT / 2 : UNIT / 4;
  const flank = (aside: number): Point[] => [shifted(site, from, taper, aside), shifted(site, to, -taper, aside)];
  return path('hit', polygon([from, ...flank(width), to, ...flank(-width).reverse()]));
}
