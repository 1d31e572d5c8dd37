// Where a tile's candidates stand.
import type { Spot } from './marks.js';

interface Arrangement {
  /** The top of the tile is kept for a clue. */
  crowded: boolean;
  /** The candidates are words, and stand one under another. */
  wordy: boolean;
  pictured: boolean;
  /** The least number of columns. */
  fewest: number;
}

const LONGEST_LIST = 6;

/** A spot for each of `count` candidates, in reading order. */
export function arrange(tile: Spot, count: number, { crowded, wordy, pictured, fewest }: Arrangement): Spot[] {
  const columns = wordy ? Math.ceil(count / LONGEST_LIST) : Math.max(fewest, Math.ceil(Math.sqrt(count)));
  const rows = Math.ceil(count / columns);
  const [width, height] = [(tile.size * (crowded ? 0.8 : 0.9)) / columns, (tile.size * (crowded ? 0.66 : 0.9)) / rows];
  const largest = crowded ? 0.29 : pictured && count <= 4 ? 0.42 : 0.36;
  const size = Math.min(width, height * (crowded ? 1.08 : 1), tile.size * largest);
  const [dx, dy] = [wordy ? width : Math.min(width, size * 1.15), Math.min(height, size * 1.1)];
  const middle = tile.y + (crowded ? tile.size * 0.09 : 0);
  return Array.from({ length: count }, (_, n) => ({
    x: tile.x + ((n % columns) - (Math.min(columns, count) - 1) / 2) * dx,
    y: middle + (Math.floor(n / columns) - (rows - 1) / 2) * dy,
    size,
    width: wordy ? width * 1.15 : size,
  }));
}
