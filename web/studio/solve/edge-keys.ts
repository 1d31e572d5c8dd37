// Where the arrow keys lead on a board that has edges.
import type { EdgeSite, Layout, Point } from '../../../src/browser/viewer.js';

/** An edge, and the end of it that has been reached. */
export interface Stroke {
  cell: number;
  end: Point;
}

/** The cosine of the widest angle between a key's direction and an edge that it follows. Hexagons need 60°. */
const LEAST_COSINE = 0.45;

export function distance([x, y]: Point, [u, v]: Point): number {
  return Math.hypot(x - u, y - v);
}

function cosine(from: Point, to: Point, [dx, dy]: Point): number {
  return ((to[0] - from[0]) * dx + (to[1] - from[1]) * dy) / distance(from, to);
}

/** The edge that leaves one of the points most nearly in a direction. The earlier point wins a tie. */
function leaving({ sites }: Layout, points: readonly Point[], direction: Point): Stroke | undefined {
  let best: Stroke | undefined;
  let most = LEAST_COSINE;
  for (const point of points) {
    sites.forEach((site, cell) => {
      const near = site?.kind === 'edge' ? site.ends.findIndex((end) => distance(end, point) < 1) : -1;
      if (near < 0) return;
      const end = (site as EdgeSite).ends[1 - near];
      const fit = cosine(point, end, direction);
      if (fit > most + 1e-6) [best, most] = [{ cell, end }, fit];
    });
  }
  return best;
}

/** The cell that an arrow moves to. With no tiles between edges, it must turn a corner, or half would be passed by. */
export function cellToward(layout: Layout, cell: number, direction: Point): number {
  const site = layout.sites[cell];
  const turns =
    site?.kind === 'edge' && !site.panelLayout.cells.length && Math.abs(cosine(...site.ends, direction)) < LEAST_COSINE;
  return (turns ? leaving(layout, site.ends, direction)?.cell : undefined) ?? layout.neighbour(cell, ...direction);
}

/** The edge that an arrow draws: on from the last stroke if that is still selected, or else from the selected cell. */
export function strokeToward(layout: Layout, cell: number, direction: Point, last?: Stroke): Stroke | undefined {
  if (last?.cell === cell) return leaving(layout, [last.end], direction);
  const site = layout.sites[cell];
  if (site?.kind === 'tile') return leaving(layout, [[site.x, site.y], ...site.tile.corners], direction);
  if (site?.kind !== 'edge') return undefined;
  return leaving(layout, cosine(...site.ends, direction) < 0 ? site.ends.toReversed() : site.ends, direction);
}
