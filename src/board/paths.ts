// Paths through the centres of tiles, as decoration: lines, arrows, and the shapes at their ends.
import type { PathStyle } from '../trace/board.js';
import { disc, polygon, round, through } from './markup.js';
import { drawPath } from './pictures.js';
import type { Point } from './shape.js';
import { enclose, UNIT } from './tiling.js';

const RADIUS = 24;
const OUTLINE = 3;

/** The point some way from one towards another, and some way to the side. */
function towards([x, y]: Point, [u, v]: Point, along: number, aside = 0): Point {
  const length = Math.hypot(u - x, v - y) || 1;
  const [dx, dy] = [(u - x) / length, (v - y) / length];
  return [x + dx * along - dy * aside, y + dy * along + dx * aside];
}

/** The head of an arrow that comes from `from` to `tip`, as path data. */
export function arrowhead(tip: Point, from: Point, size: number): string {
  return through([towards(tip, from, size, size * 0.75), tip, towards(tip, from, size, -size * 0.75)]);
}

/** The shape at one end of a path, and the point at which the line stops. `next` is the path's next point. */
function drawEnd(end: PathStyle['end'], point: Point, next: Point, colour: string, width: number): [string, Point] {
  const [x, y] = point;
  const outline = (d: string): string => drawPath({ d, stroke: colour, width: OUTLINE });
  const [du, dv] = towards([0, 0], [next[0] - x, next[1] - y], 1).map(Math.abs);
  const corners = (offsets: number[][], reach: number): string =>
    polygon(offsets.map(([u, v]) => [x + u * reach, y + v * reach]));
  switch (end) {
    case 'bulb':
      return [drawPath({ d: disc(x, y, RADIUS - 1), fill: colour }), point];
    case 'circle':
      return [outline(disc(x, y, RADIUS)), towards(point, next, RADIUS + width / 2)];
    case 'diamond':
      return [
        outline(
          corners(
            [
              [0, -1],
              [1, 0],
              [0, 1],
              [-1, 0],
            ],
            28,
          ),
        ),
        towards(point, next, 28 / (du + dv || 1) + width / 2),
      ];
    case 'square':
      return [
        outline(
          corners(
            [
              [-1, -1],
              [1, -1],
              [1, 1],
              [-1, 1],
            ],
            RADIUS,
          ),
        ),
        towards(point, next, RADIUS / (Math.max(du, dv) || 1)),
      ];
    case 'arrow': {
      // The head stops short of the centre, where the digit goes.
      const tip = towards(point, next, 13);
      return [drawPath({ d: arrowhead(tip, next, 9 + width / 2), stroke: colour, width }), tip];
    }
    case 'gap':
      return ['', towards(point, next, RADIUS + width / 2)];
    default:
      return ['', point];
  }
}

/** Paths are pale, so that digits can be read over them, and no darker where they meet. */
export function drawPaths(paths: readonly Point[][], { colour, pattern, start, end, ...style }: PathStyle): string {
  const width = (style.width * UNIT) / 100;
  let [strokes, shapes] = ['', ''];
  for (const points of paths) {
    const [first, last] = [points[0], points.at(-1)!];
    const second = points[1] ?? first;
    if (pattern === 'pill') {
      const { left, top, right, bottom } = enclose(points);
      const [across, down] = [right - left, bottom - top].map(round);
      const turn = (dx: number, dy: number): string => `a${RADIUS} ${RADIUS} 0 0 1 ${dx * RADIUS} ${dy * RADIUS}`;
      const d = `${through([[left, top - RADIUS]])}h${across}${turn(1, 1)}v${down}${turn(-1, 1)}h${-across}${turn(-1, -1)}v${-down}${turn(1, -1)}`;
      shapes += drawPath({ d, stroke: colour, width: OUTLINE });
      continue;
    }
    const [head, from] = drawEnd(start, first, second, colour, width);
    const [tail, to] = drawEnd(end, last, points.at(-2) ?? last, colour, width);
    shapes += head + tail;
    if (points.length > 1 || !(start ?? end)) strokes += through([from, ...points.slice(1, -1), to]);
  }
  let line = drawPath({ d: strokes, stroke: colour, width });
  if (pattern === 'double') line += drawPath({ d: strokes, stroke: 'paper', width: width / 3 });
  if (pattern === 'dashed' || pattern === 'dotted') {
    const dashes = [pattern === 'dashed' ? width + 4 : 0, 1.5 * width + 2].map(round);
    line = `<g stroke-dasharray="${dashes.join(' ')}">${line}</g>`;
  }
  return `<g class="${width > 5 && pattern !== 'double' ? 'pale' : 'fine'}">${line}${shapes}</g>`;
}
