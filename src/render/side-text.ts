// What lies on or crosses the sides of a panel's squares, in characters: borders, signs, edges and lines.
import { ofType } from '../board/margins.js';
import type { Painter } from '../board/painter.js';
import { tilesAlong, type EdgeSite, type PanelLayout } from '../board/sites.js';
import { isLogic } from '../board/tiling.js';
import type { Run } from './canvas.js';
import { withPicture } from './symbols.js';

/** By row, column and `top` or `left`, with spaces between. */
export type Sides = Map<string, Run>;

/** An edge in characters: across, then down. */
const strokes = {
  single: '─│',
  double: '═║',
  found: '━┃',
  foundDouble: '▬▮',
  /** At least one. */
  least: '╌╎',
};

/** What an edge shows, if anything. `way` is 0 if it runs across, and 1 if down. */
function edgeRun(painter: Painter, cell: number, { style }: EdgeSite, way: number): Run | undefined {
  const value = painter.values[cell];
  if (value < 0) {
    const [least] = painter.remaining(cell);
    return style === 'line' && painter.strokes(cell, least) > 0 ? [strokes.least[way], 'faint'] : undefined;
  }
  const count = painter.strokes(cell, value);
  const mark = painter.mark(cell, value);
  const isNeedless = style === 'line' && painter.isFinished;
  if (mark === 'wrong') return ['!', 'red'];
  if (!(count > 0))
    return mark === 'placed'
      ? ['X', 'green']
      : painter.layout.given(cell) < 0 && !isNeedless
        ? ['x', 'faint']
        : undefined;
  if (style !== 'line') return mark === 'placed' ? [strokes.double[way], 'green'] : [strokes.single[way], 'bold'];
  if (count > 2) return [String(count), mark === 'placed' ? 'green' : 'bold'];
  if (mark === 'placed') return [strokes[count > 1 ? 'foundDouble' : 'found'][way], 'green'];
  return [strokes[count > 1 ? 'double' : 'single'][way], 'bold'];
}

function edgesOf(panelLayout: PanelLayout, painter: Painter): Sides {
  const { panel, tiling } = panelLayout;
  const edges: Sides = new Map();
  const [origin, next] = [tiling.at(0, 0), tiling.at(1, 1)];
  painter.layout.sites.forEach((site, cell) => {
    if (site?.panelLayout !== panelLayout || site.kind !== 'edge') return;
    const way = site.ends[0][1] === site.ends[1][1] ? 0 : 1;
    const run = edgeRun(painter, cell, site, way);
    if (!run) return;
    if (site.style !== 'line') {
      const [row, column] = [(site.y - origin.y) / (next.y - origin.y), (site.x - origin.x) / (next.x - origin.x)];
      edges.set(`${Math.round(row + 0.25)} ${Math.round(column + 0.25)} ${way ? 'left' : 'top'}`, run);
      return;
    }
    const along = tilesAlong(panelLayout, ...site.joins!).slice(1);
    for (const { id } of /x/i.test(run[0]) ? along.slice(0, 1) : along) {
      edges.set(`${Math.floor(id / panel.columns)} ${id % panel.columns} ${way ? 'top' : 'left'}`, run);
    }
  });
  return edges;
}

/** The sign or the marker between a tile and the one before it. */
function signOf({ panel }: PanelLayout, other: number, tile: number, flat: boolean): string | undefined {
  const between = ofType(panel, 'between').find(({ side, texts }) => (side === 'bottom') === flat && texts[other]);
  const marker = ofType(panel, 'markers')
    .flatMap(({ markers }) => markers)
    .find(({ tiles }) => tiles.length === 2 && tiles.includes(tile) && tiles.includes(other));
  const turned = marker?.tiles[0] === tile && { '<': '>', '>': '<' }[marker.text ?? ''];
  const marked = marker && (turned || withPicture(marker.text, marker.picture));
  // There is room for one character. The list under the board has the rest.
  const sign = between?.texts[other] ?? (marked && [...marked].at(-1));
  return flat ? sign?.replace('<', '^').replace('>', 'v') : sign;
}

export function findSides(panelLayout: PanelLayout, painter: Painter): Sides {
  const { panel, tiling, cells } = panelLayout;
  const present = new Set(tiling.present.map(({ id }) => id));
  const at = (row: number, column: number): number =>
    column >= 0 && column < panel.columns && present.has(row * panel.columns + column)
      ? row * panel.columns + column
      : -1;
  const regions = ofType(panel, 'regions').filter(({ style }) => style !== 'tint');
  const printed = new Set(ofType(panel, 'borders').flatMap(({ side, tiles }) => tiles.map((id) => `${id} ${side}`)));
  const blocks = new Set(isLogic(panel) ? panel.layers.map(({ row }) => row) : []);
  // Beside lines, a solid border would be taken for one.
  const hasLines = panel.layers.some(({ placement }) => placement === 'lines');
  const findsRegions = ofType(panel, 'found-regions').length > 0;
  const sides = edgesOf(panelLayout, painter);
  for (let row = 0; row <= panel.rows; row++) {
    for (let column = 0; column <= panel.columns; column++) {
      for (const side of ['top', 'left'] as const) {
        const [key, flat] = [`${row} ${column} ${side}`, side === 'top'];
        if (sides.has(key)) continue;
        const [tile, other] = [at(row, column), flat ? at(row - 1, column) : at(row, column - 1)];
        const sign = signOf(panelLayout, other, tile, flat);
        const border = regions.find(({ regions }) => regions[tile] !== regions[other]);
        const isPrinted = printed.has(`${other} ${flat ? 'bottom' : 'right'}`);
        const isSolid =
          ((isPrinted || border?.style === 'heavy') && !hasLines) ||
          (flat && blocks.has(row)) ||
          (findsRegions && painter.differ(cells[tile], cells[other]));
        if (sign) sides.set(key, [sign, 'bold']);
        else if (panel.style === 'dots' || panel.style === 'plain' || (tile < 0 && other < 0)) continue;
        else if (tile < 0 || other < 0 || isSolid) sides.set(key, [flat ? '─' : '│', 'plain']);
        else if (border || isPrinted) sides.set(key, [flat ? '┄' : '┆', 'faint']);
      }
    }
  }
  return sides;
}
