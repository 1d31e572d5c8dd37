// demystify-rs's `--report-solvability`.
import type { Puzzle } from '../encode/puzzle.js';
import type { Backbone } from '../search/backbone.js';

/**
 * Its line, which counts the literals that stay undecided: "is" and "is not" for each value that an open cell has left,
 * or only one of the two with `onlyAssign`. A cell with two values has just two literals either way.
 */
export function solvabilityLine({ cells }: Puzzle, backbone: Backbone | null, onlyAssign = false): string {
  if (!backbone) return 'SOLVABILITY inconsistent\n';
  const forced = new Set(backbone.forced);
  const undecided = backbone.open.map((place) => {
    const { literals } = cells[place];
    const left = literals.filter((value) => !forced.has(value ^ 1)).length;
    return onlyAssign || literals.length === 2 ? left : 2 * left;
  });
  return `SOLVABILITY unsolved=${undecided.reduce((a, b) => a + b, 0)}\n`;
}
