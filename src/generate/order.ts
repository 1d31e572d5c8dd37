// What may be asked of new puzzles, and what comes back.
import type { Grids, Json, Value } from '../base/data.js';
import type { Measures } from '../rate/rating.js';

/** `half-turn` is the newspapers' symmetry, `mirror` is left to right, and `flip` top to bottom. */
export const symmetries = ['none', 'half-turn', 'quarter-turn', 'mirror', 'flip', 'diagonal', 'full'] as const;
export type Symmetry = (typeof symmetries)[number];

export interface Order {
  /** A whole number from 0. The default is 1. */
  seed?: number;
  /** One of the model's grades, in any case. */
  grade?: string;
  /** A technique that a step of the hardest size must use. */
  technique?: string;
  /** Both ends are included. */
  score?: { least?: number; most?: number };
  symmetry?: Symmetry;
  /** The parameters in which to set clues. By default, all those of the model that are not `optional`. */
  clues?: readonly string[];
  /** Take only the template's layout, and drop its clues. */
  layoutOnly?: boolean;
}

/** A puzzle with exactly one solution. */
export interface RatedPuzzle {
  /** Matrices are nested arrays. */
  parameters: Record<string, Json>;
  solution: Grids<Value>;
  /** What `rate` finds. */
  rating: Measures;
}

/** `shortfall` says that the order was not met, and what came nearest, if any puzzle was found at all. */
export type Outcome = { met: true; puzzle: RatedPuzzle } | { met: false; shortfall: string; nearest?: RatedPuzzle };
