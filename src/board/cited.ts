// Lights up the clues whose rules a step uses: a path, a cage, a marker or a number outside the grid.
import type { Decoration, Pointer } from '../trace/board.js';
import { markerSize, midway } from './clues.js';
import { BULB, cageOutlines, centres, outlines, TUBE } from './decorations.js';
import type { Layout, PanelLayout } from './layout.js';
import { numberPoint } from './margins.js';
import { box, circle, disc, path, through } from './markup.js';
import type { Citation } from './snapshot.js';
import { UNIT } from './tiling.js';

interface Figure {
  tiles: readonly number[];
  draw(): string;
}

const CASING = 3;

export function drawCited(layout: Layout, cited: readonly Citation[] = []): string {
  const lit = new Set<string>();
  for (const panelLayout of layout.panels) {
    for (const found of panelLayout.panel.decorations) {
      const own = cited.filter(({ name }) => 'rules' in found && found.rules?.includes(name));
      const figures = own.length ? figuresOf(found, panelLayout) : [];
      for (const rule of own) for (const figure of meant(rule, figures, panelLayout)) lit.add(figure.draw());
    }
  }
  return [...lit].join('');
}

/** A rule is about part of its clue, or about all of it and more. If several fit, its index or its cells choose. */
function meant({ cells, item = 0 }: Citation, figures: Figure[], panelLayout: PanelLayout): Figure[] {
  const scope = new Set(cells);
  const shared = ({ tiles }: Figure): number =>
    [...new Set(tiles)].filter((id) => scope.has(panelLayout.cells[id]!)).length;
  const fitting = figures.filter((figure) => shared(figure) >= (Math.min(scope.size, new Set(figure.tiles).size) || 1));
  if (fitting.includes(figures[item - 1])) return [figures[item - 1]];
  const most = Math.max(...fitting.map(shared));
  return fitting.filter((figure) => shared(figure) === most);
}

function figuresOf(found: Decoration, panelLayout: PanelLayout): Figure[] {
  const { tiling } = panelLayout;
  const ring = (tiles: number[]): string =>
    path(
      'cited-line',
      outlines(
        tiling,
        tiles.map((id) => tiling.tiles[id]),
        4,
      ),
    );
  const each = (lists: number[][], draw: (tiles: number[]) => string): Figure[] =>
    lists.map((tiles) => ({ tiles, draw: () => draw(tiles) }));
  switch (found.type) {
    case 'thermometers':
      return each(found.paths, (tiles) => casing(panelLayout, tiles, TUBE, BULB));
    case 'paths': {
      const width = (found.width * UNIT) / 100;
      if (found.pattern === 'pill') return each(found.paths, (tiles) => casing(panelLayout, tiles, 48, 0));
      const radius = (end?: string): number => (end === 'bulb' || end === 'circle' ? 24 : 0);
      return each(found.paths, (tiles) => casing(panelLayout, tiles, width, radius(found.start), radius(found.end)));
    }
    case 'cages':
      return each(found.groups, (group) => path('cited-line', cageOutlines(panelLayout).get(group)!));
    case 'tints':
      return each(found.groups, ring);
    case 'markers':
      return found.markers.map(({ tiles, text, picture }) => {
        const { x, y } = midway(panelLayout, tiles);
        const radius = markerSize(text, picture) * 0.35 + 5;
        return { tiles, draw: () => (tiles.length > 1 ? circle('cited', x, y, radius) : ring(tiles)) };
      });
    case 'pointers':
    case 'outside':
      return found.pointers.map((pointer) => {
        const side = found.type === 'outside' ? 41 : 27;
        const [x, y] = numberPoint(tiling, pointer);
        return { tiles: ray(panelLayout, pointer), draw: () => box('cited-box', x, y, side, side, 7) };
      });
    default:
      return [];
  }
}

/** An outline round a path and the discs at its ends. A thin line has no room inside one, and glows instead. */
function casing({ tiling }: PanelLayout, tiles: number[], width: number, first: number, last = 0): string {
  const [points] = centres(tiling, [tiles]);
  const ends = (rim: number): string =>
    [first, last].map((radius, n) => (radius ? disc(...points.at(-n)!, radius + rim) : '')).join('');
  const isThin = width <= 5;
  return [
    path(isThin ? 'cited-glow' : 'cited-casing', through(points), width + 2 * CASING + (isThin ? 3 : 0)),
    path('cited', ends(CASING)),
    isThin ? '' : path('stroke-paper', through(points), width),
    path('fill-paper', ends(0)),
  ].join('');
}

/** The tiles that a pointer looks along. */
function ray({ panel: { rows, columns } }: PanelLayout, { tile, down, across }: Pointer): number[] {
  const tiles: number[] = [];
  let [row, column] = [Math.floor(tile / columns), tile % columns];
  for (; (down || across) && row >= 0 && row < rows && column >= 0 && column < columns; row += down, column += across) {
    tiles.push(row * columns + column);
  }
  return tiles;
}
