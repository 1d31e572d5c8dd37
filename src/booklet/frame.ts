// A board's picture, kept apart from its frame, so that all those on a page can be given the same scale and place.
import { UNIT } from '../board/tiling.js';

/** Distances from the first cell: to the left, the top, the right and the bottom. A side with no clues has no margin. */
type Reach = [number, number, number, number];

export interface Drawing {
  /** SVG markup. */
  layers: string;
  reach: Reach;
}

/** In millimetres: the side of a cell that a pencil needs, and the smallest type that can be read. */
const [LEAST_CELL, LEAST_TYPE] = [7, 2];

/** One frame for several drawings. */
export class Frame {
  private readonly reach: Reach = [0, 0, 0, 0];
  /** In millimetres to a unit of the board. */
  private scale = LEAST_CELL / UNIT;

  constructor(drawings: readonly Drawing[]) {
    for (const { layers, reach } of drawings) {
      reach.forEach((distance, side) => (this.reach[side] = Math.max(this.reach[side], distance)));
      for (const [, size] of layers.matchAll(/font-size="([\d.]+)"/g)) {
        this.scale = Math.max(this.scale, LEAST_TYPE / Number(size));
      }
    }
  }

  /** In millimetres: the least width at which each can be read, and written in. */
  get room(): number {
    return this.scale * (this.reach[0] + this.reach[2]);
  }

  /** `label` must need no escaping. */
  draw({ layers, reach: [x, y] }: Drawing, label: string): string {
    const [left, top, right, bottom] = this.reach;
    const box = [x - left, y - top, left + right, top + bottom].map(Math.round).join(' ');
    return `<svg class="dm-board" viewBox="${box}" role="img" aria-label="${label}">${layers}</svg>`;
  }
}
