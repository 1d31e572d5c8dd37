import type { Numbering } from '../../board/numbering.js';
import type { Examples } from '../../trace/answers.js';
import type { Frame } from '../story.js';

/** Two solutions, with the cells where they differ shaded. */
export function compareSolutions(
  numbering: Numbering,
  examples: Examples,
  captions: readonly string[] = ['One solution', 'Another'],
  selected?: number[],
): NonNullable<Frame['compare']> {
  const [first, second] = examples.map((grids) => numbering.position(grids));
  const scope = [...first.keys()].filter((cell) => first[cell] !== second[cell]);
  return [first, second].map((position, n) => ({ caption: captions[n], position, scope, selected }));
}
