// The clues that stand on tiles, and the room that they take, which marks keep out of.
import type { Panel } from '../trace/board.js';
import { ofType } from './margins.js';
import type { Spot } from './marks.js';
import { box, fit, text, textWidth } from './markup.js';
import type { Pictures } from './pictures.js';
import type { PanelLayout } from './sites.js';
import type { Tile } from './tiling.js';

/** A rectangle about a centre. */
export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Clue {
  text: string;
  picture?: string;
  /** It appeared when its cell was decided. */
  revealed?: boolean;
}

/** By how many there are: where several numbers stand, in sixtieths of their spot from its centre. */
const clusters: Record<number, number[]> = {
  2: [-10, -9, 10, 9],
  3: [-11, -9, 11, -9, 0, 11],
  4: [-10, -10, 10, -10, -10, 11, 10, 11],
};

/** The clue that a tile shows while its cell has a value, or −1 for none. */
export function clueOn(panel: Panel, { id }: Pick<Tile, 'id'>, value: number): Clue | undefined {
  const shown = ofType(panel, 'clues').filter(({ when }) => (when ?? value) === value);
  const worded = shown.find(({ texts }) => texts[id]);
  const picture = shown.find(({ pictures }) => pictures?.[id])?.pictures![id];
  if (!worded && !picture) return undefined;
  return { text: worded?.texts[id] ?? '', picture, revealed: worded?.when !== undefined };
}

/** A clue that fills a spot. Its text stands beside an arrow, and on any other picture. */
export function drawClue(
  { text: words, picture = '', revealed }: Clue,
  spot: Spot,
  pictures: Pictures,
  onInk = false,
): string {
  const { x, y, size } = spot;
  const unit = size / 60;
  if (words && picture.startsWith('arrow_')) {
    const [dx, dy] = /up|down/.test(picture) ? [unit, 0] : [0, -unit];
    const beside = { x: x - 6 * dx, y: y - 6 * dy, size: size * 0.85 };
    return (
      pictures.draw(picture, x + 15 * dx, y + 15 * dy, size * 0.7) + drawClue({ text: words }, beside, pictures, onInk)
    );
  }
  const plain = onInk && !picture ? 'on-ink' : revealed && words === '0' ? 'name' : 'clue';
  const style = picture === 'black' ? 'on-wall' : picture === 'white' ? 'on-white' : plain;
  const scale = unit * (picture ? 0.84 : 1);
  const parts = words.split(' ');
  const cluster = /^[\d? ]+$/.test(words) ? clusters[parts.length] : undefined;
  const part = (number: string, n: number): string =>
    text(style, x + cluster![2 * n] * scale, y + cluster![2 * n + 1] * scale, fit(number, 22, 20) * scale, number);
  const printed = cluster ? parts.map(part).join('') : text(style, x, y, fit(words, 32, 30) * scale, words);
  return (picture && pictures.draw(picture, x, y, size)) + printed;
}

/** A clue that leaves the middle of its tile to the cell. */
export function drawCornerClue(clue: Clue, tile: Tile, pictures: Pictures): string {
  const { x, y, size } = tile;
  if (!clue.picture) return cornerText(tile, clue.text);
  return drawClue(clue, { x: x - size * 0.32, y: y - size * 0.32, size: size * 0.42 }, pictures);
}

/** The point midway between some tiles. */
export function midway({ tiling }: PanelLayout, tiles: readonly number[]): { x: number; y: number } {
  const mean = (axis: 'x' | 'y'): number => tiles.reduce((sum, id) => sum + tiling.tiles[id][axis], 0) / tiles.length;
  return { x: mean('x'), y: mean('y') };
}

/** Where something goes that would otherwise cover the middle of a tile. */
export function badge({ x, y, size }: Spot): Spot {
  return { x: x + size * 0.335, y: y + size * 0.335, size: size * 0.3 };
}

/** The side of the spot of a marker between tiles. */
export function markerSize(words = '', picture = ''): number {
  return !words || !picture ? 24 : words.length > 1 || picture === 'ring' ? 42 : 30;
}

/** Lists by tile of what is printed in top-left corners. A cage's text is in its first tile. */
export function cornerTexts(panel: Panel): string[][] {
  const caged: string[] = [];
  for (const { groups, labels } of ofType(panel, 'cages')) {
    groups.forEach((group, n) => {
      const first = group.reduce((least, id) => Math.min(least, id));
      if (labels[n]) caged[first] = caged[first] ? `${caged[first]}, ${labels[n]}` : labels[n];
    });
  }
  return [...ofType(panel, 'corners').map(({ texts }) => texts), ...(caged.length ? [caged] : [])];
}

function cornerArea({ x, y, size, corners }: Tile, words: string, large = false): Area {
  const height = fit(words, large ? 19 : 14.5, size - 10) * (corners.length === 4 ? 1 : 0.85);
  const width = textWidth(words, height);
  if (corners.length !== 4) return { x, y: y - size * 0.42, width, height };
  return { x: x - size / 2 + 4 + width / 2, y: y - size / 2 + (large ? 12 : 10), width, height };
}

/** Small text in a tile's top-left corner, or as near as its shape allows. */
export function cornerText(tile: Tile, words: string, backed = false, large = false): string {
  const { x, y, width, height } = cornerArea(tile, words, large);
  if (tile.corners.length !== 4) return text('corner', x, y, height, words);
  return (
    (backed ? box('fill-paper', x, y, width + 3, 15, 2) : '') + text('corner start', x - width / 2, y, height, words)
  );
}

/** The areas of a panel's printed clues. `middle` gives the spot of one that is drawn with a tile's cell. */
export function clueAreas(panelLayout: PanelLayout, middle: (tile: Tile) => Spot | undefined): Area[] {
  const { panel, tiling, covered } = panelLayout;
  const areas: Area[] = [];
  const corners = cornerTexts(panel);
  const square = ({ x, y, size }: Spot, part: number): Area => ({ x, y, width: size * part, height: size * part });
  for (const tile of tiling.present) {
    const spot = middle(tile);
    if (covered.has(tile.id)) areas.push(square(tile, 0.85));
    else if (spot) areas.push(square(spot, 0.55));
    for (const texts of corners) if (texts[tile.id]) areas.push(cornerArea(tile, texts[tile.id]));
    for (const { side, texts } of ofType(panel, 'between')) {
      if (!texts[tile.id]) continue;
      const { x, y } = tiling.after(tile, side);
      areas.push(square({ x: (x + tile.x) / 2, y: (y + tile.y) / 2, size: 26 }, 1));
    }
  }
  for (const { tiles } of ofType(panel, 'markers').flatMap(({ markers }) => markers)) {
    if (tiles.length > 1) areas.push(square({ ...midway(panelLayout, tiles), size: 22 }, 1));
  }
  return areas;
}
