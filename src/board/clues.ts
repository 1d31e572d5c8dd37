// The clues that stand on tiles, and the room that they take, which marks keep out of.
import type { Panel } from '../trace/board.js';
import type { PanelLayout } from './layout.js';
import { ofType } from './margins.js';
import type { Spot } from './marks.js';
import { box, fit, text, textWidth } from './markup.js';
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
  /** It appeared when its cell was decided. */
  revealed: boolean;
}

/** The clue that a tile shows while its cell has a value, or −1 for none. */
export function clueOn(panel: Panel, { id }: Tile, value: number): Clue | undefined {
  const found = ofType(panel, 'clues').find(({ texts, when }) => texts[id] && (when ?? value) === value);
  return found && { text: found.texts[id], revealed: found.when !== undefined };
}

/** A clue in the middle of its tile. */
export function drawClue({ text: words, revealed }: Clue, { x, y }: Tile, onInk = false): string {
  return text(onInk ? 'on-ink' : revealed && words === '0' ? 'name' : 'clue', x, y, fit(words, 32, 30), words);
}

/** Where something goes that would otherwise cover the middle of a tile. */
export function badge({ x, y, size }: Spot): Spot {
  return { x: x + size * 0.335, y: y + size * 0.335, size: size * 0.3 };
}

function cornerArea({ x, y, size, corners }: Tile, words: string): Area {
  const height = fit(words, 14.5, size - 10) * (corners.length === 4 ? 1 : 0.85);
  const width = textWidth(words, height);
  if (corners.length !== 4) return { x, y: y - size * 0.42, width, height };
  return { x: x - size / 2 + 4 + width / 2, y: y - size / 2 + 10, width, height };
}

/** Small text in a tile's top-left corner, or as near as its shape allows. */
export function cornerText(tile: Tile, words: string, backed = false): string {
  const { x, y, width, height } = cornerArea(tile, words);
  if (tile.corners.length !== 4) return text('corner', x, y, height, words);
  return (
    (backed ? box('fill-paper', x, y, width + 3, 15, 2) : '') + text('corner start', x - width / 2, y, height, words)
  );
}

/** The areas of a panel's printed clues. `middle` gives the spot of one that is drawn with a tile's cell. */
export function clueAreas({ panel, tiling, covered }: PanelLayout, middle: (tile: Tile) => Spot | undefined): Area[] {
  const areas: Area[] = [];
  const square = ({ x, y, size }: Spot, part: number): Area => ({ x, y, width: size * part, height: size * part });
  for (const tile of tiling.present) {
    const spot = middle(tile);
    if (covered.has(tile.id)) areas.push(square(tile, 0.85));
    else if (spot) areas.push(square(spot, 0.55));
    for (const { texts } of ofType(panel, 'corners')) if (texts[tile.id]) areas.push(cornerArea(tile, texts[tile.id]));
    for (const { side, texts } of ofType(panel, 'between')) {
      if (!texts[tile.id]) continue;
      const { x, y } = tiling.after(tile, side);
      areas.push(square({ x: (x + tile.x) / 2, y: (y + tile.y) / 2, size: 26 }, 1));
    }
  }
  return areas;
}
