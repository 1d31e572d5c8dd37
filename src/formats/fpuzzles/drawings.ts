// Lines, shapes and texts that are only drawn. Most copy a real clue, for viewers that lack it; the rest may hide a rule.
import { CLUE_KEYS, DIGITAL_ROOT } from './clues.js';
import type { Field } from './field.js';

export const DRAWING_KEYS = ['line', 'circle', 'rectangle', 'text', 'cage'];

/** The drawings that lie on no one clue, each as "a line at r1c2". */
export function unmatchedDrawings(puzzle: Field): string[] {
  const clues = CLUE_KEYS.flatMap((key) => puzzle.get(key).items()).map((clue) => new Set(namesIn(clue)));
  return DRAWING_KEYS.flatMap((key) =>
    puzzle
      .get(key)
      .items()
      .flatMap((drawing) => {
        const names = namesIn(drawing);
        const isCopy = drawing.get('fromConstraint').isSet || clues.some((clue) => names.every((at) => clue.has(at)));
        const isClue = key === 'cage' && DIGITAL_ROOT.test(drawing.get('value').text());
        return isCopy || isClue || names.length === 0 ? [] : [`a ${key} at ${names[0]}`];
      }),
  );
}

/** A drawing may lie anywhere, so its cells are only compared, and never checked. */
function namesIn(item: Field): string[] {
  const places = ['cell', 'cells', 'cloneCells', 'lines'].map((key) => item.get(key).value).flat(2);
  return places.flatMap((name) =>
    typeof name === 'string' && /^R[-\d.]+C[-\d.]+$/i.test(name) ? name.toLowerCase() : [],
  );
}
