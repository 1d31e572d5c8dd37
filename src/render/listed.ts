// What a board in characters has no room for, as a list to go under it.
import { ofType } from '../board/margins.js';
import type { Painter } from '../board/painter.js';
import { tilesAlong, type PanelLayout } from '../board/sites.js';
import type { PathStyle } from '../trace/board.js';
import { withPicture } from './symbols.js';

function nameOf({ colour, pattern, start, end, label }: PathStyle): string {
  const shapes = [start, end].filter((shape) => shape && shape !== 'gap');
  const words = [colour === 'grey' ? '' : colour, pattern, pattern === 'pill' ? '' : 'line', label];
  return words.filter(Boolean).join(' ') + (shapes.length ? ` (${shapes.join(' to ')})` : '');
}

/** Thermometers that are not plain to see, diagonals and their clues, paths, cages, and markers that are not one character on a side. */
export function listFigures({ panel, cells }: PanelLayout, { layout }: Painter): string[] {
  const { columns } = panel;
  const name = (tile: number): string =>
    cells[tile] === undefined
      ? `r${Math.floor(tile / columns) + 1}c${(tile % columns) + 1}`
      : layout.numbering.cellName(cells[tile]);
  const entry = (what: string, tiles: number[]): string => `${what}: ${tiles.map(name).join(' ')}`;
  const tubes = ofType(panel, 'thermometers').flatMap(({ paths }) => paths);
  const isTangled = new Set(tubes.flat()).size < tubes.flat().length || ofType(panel, 'paths').length > 0;
  const isOnSide = ([a, b, more]: number[]): boolean =>
    panel.shape === 'square' &&
    more === undefined &&
    (Math.abs(a - b) === columns || (Math.abs(a - b) === 1 && Math.max(a, b) % columns > 0));
  return [
    ...(isTangled ? tubes.map((tiles) => entry('thermometer', tiles)) : []),
    ...ofType(panel, 'diagonals').map(({ only }) => (only ? `marked: the ${only} diagonal` : 'marked: both diagonals')),
    ...ofType(panel, 'paths').flatMap((found) => found.paths.map((tiles) => entry(nameOf(found), tiles))),
    ...ofType(panel, 'cages').flatMap(({ groups, labels }) =>
      groups.map((tiles, n) => entry(labels[n] ? `cage of ${labels[n]}` : 'cage', tiles)),
    ),
    ...ofType(panel, 'tints').flatMap(({ groups, colour, label }) =>
      (colour === 'none' && !label ? [] : groups).map((tiles) =>
        entry([colour, 'cells', label].filter(Boolean).join(' '), tiles),
      ),
    ),
    ...ofType(panel, 'markers').flatMap(({ markers }) =>
      markers.flatMap(({ tiles, text, picture }) => {
        const shown = withPicture(text, picture);
        return tiles.length === 1 || (isOnSide(tiles) && [...shown].length === 1)
          ? []
          : entry(`${shown} between`, tiles);
      }),
    ),
    ...ofType(panel, 'pointers').flatMap(({ pointers }) =>
      pointers.map(({ tile, down, across, text }) =>
        entry(`${text} ${'↖↑↗←·→↙↓↘'[3 * down + across + 4]} from`, [tile]),
      ),
    ),
  ];
}

/** The lines and borders that are drawn, of those that do not follow a grid of squares. */
export function listEdges(painter: Painter): string[] {
  const { layout, values } = painter;
  return layout.sites.flatMap((site, cell) => {
    if (site?.kind !== 'edge' || !site.joins || tilesAlong(site.panelLayout, ...site.joins).length) return [];
    const count = painter.strokes(cell, values[cell]);
    return count > 0 ? `${layout.numbering.cellName(cell)}: ${count}` : [];
  });
}
