// The marks that a step puts on values.
import { box, circle, path, polygon, through } from './markup.js';
import type { Point } from './shape.js';

/** A square in which to draw. */
export interface Spot {
  x: number;
  y: number;
  size: number;
  /** Room for a word, where that is more than `size`. */
  width?: number;
}

/** `absent` is a premise that rules a value out, and `missing` a candidate wrongly erased. */
export type Mark = 'placed' | 'crossed' | 'premise' | 'absent' | 'wrong' | 'missing';

export function slash(style: string, { x, y, size }: Spot, reach = 0.36): string {
  const ends = [-1, 1].map((sign): Point => [x + sign * size * reach, y - sign * size * reach]);
  return path(style, through(ends));
}

/** Each mark has a shape of its own, so that none depends on colour. `onInk` sets it off from a dark cell. */
export function drawMark(mark: Mark | undefined, spot: Spot, onInk = false): [under: string, over: string] {
  const { x, y, size } = spot;
  const square = (style: string, side: number): string => box(style, x, y, size * side, size * side, size * 0.14);
  switch (mark) {
    case 'placed':
      return [
        circle('placed-ground', x, y, size * 0.42),
        (onInk ? circle('halo', x, y, size * 0.42) : '') + circle('placed-ring', x, y, size * 0.42),
      ];
    case 'crossed':
      return [circle('crossed-ground', x, y, size * 0.54), slash('strike', spot)];
    case 'premise':
      return ['', (onInk ? square('halo', 0.8) : '') + square('premise-ring', 0.8)];
    case 'absent':
      return [square('absent-ring', 0.92), slash('absent-strike', spot, 0.4)];
    case 'wrong':
    case 'missing': {
      const reach = size * (mark === 'wrong' ? 0.48 : 0.72);
      const diamond = polygon([0, 1, 0, -1].map((dx, k, all): Point => [x + dx * reach, y + all.at(k - 1)! * reach]));
      return [path('crossed-ground', diamond), (onInk ? path('halo', diamond) : '') + path('wrong-ring', diamond)];
    }
    default:
      return ['', ''];
  }
}
