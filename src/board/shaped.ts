// The pictures that take their shape from their tile, or from its neighbours.
import { BULB, TUBE } from './decorations.js';
import { ofType } from './margins.js';
import { circle, disc, path, polygon, through } from './markup.js';
import type { Pictures } from './pictures.js';
import type { Point } from './shape.js';
import type { PanelLayout } from './sites.js';
import type { Tile } from './tiling.js';

/** The picture of a cell's value, if it has a value. */
type PictureOf = (cell: number) => string | undefined;

/** Gives nothing for any other picture. */
export function drawShaped(
  picture: string,
  { tile, panelLayout }: { tile: Tile; panelLayout: PanelLayout },
  pictures: Pictures,
  pictureOf: PictureOf,
): string | undefined {
  if (!picture || !pictures.isStock(picture)) return undefined;
  if (picture === 'filled' || picture === 'shaded') return path(picture, polygon(tile.corners));
  if (picture === 'circled') return circle('circled', tile.x, tile.y, tile.size * 0.35);
  if (picture === 'open') return '';
  if (picture === 'mercury') return mercury(panelLayout, tile) || undefined;
  if (picture !== 'ship' || tile.corners.length !== 4) return undefined;
  return pictures.draw(segment(panelLayout, tile, pictureOf), tile.x, tile.y, tile.size);
}

function segment({ panel, tiling, cells }: PanelLayout, tile: Tile, pictureOf: PictureOf): string {
  const around = tile.corners.map((_, side) => {
    const other = tiling.across(tile, side)?.[0];
    const cell = other && cells[other.id];
    if (cell === undefined) return false;
    const printed = ofType(panel, 'pictures').find(({ names }) => names[other!.id])?.names[other!.id];
    return (printed ?? pictureOf(cell))?.startsWith('ship');
  });
  const side = around.indexOf(true);
  if (side < 0) return around.includes(undefined) ? 'ship' : 'ship_single';
  const opposite = around[(side + 2) % 4];
  if (opposite === undefined) return 'ship';
  return opposite ? 'ship_middle' : ['ship_bottom', 'ship_left', 'ship_top', 'ship_right'][side];
}

/** The parts of thermometers that lie in one tile. */
function mercury({ panel, tiling }: PanelLayout, tile: Tile): string {
  const halfway = (id: number | undefined): Point[] =>
    id === undefined ? [] : [[(tile.x + tiling.tiles[id].x) / 2, (tile.y + tiling.tiles[id].y) / 2]];
  const part = (tube: number[]): string => {
    const place = tube.indexOf(tile.id);
    if (place < 0) return '';
    const column = through([...halfway(tube[place - 1]), [tile.x, tile.y], ...halfway(tube[place + 1])]);
    return path('mercury', column, TUBE - 6) + path('fill-red', disc(tile.x, tile.y, (place ? TUBE / 2 : BULB) - 3));
  };
  return ofType(panel, 'thermometers')
    .flatMap(({ paths }) => paths.map(part))
    .join('');
}
