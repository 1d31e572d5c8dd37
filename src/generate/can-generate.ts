// Whether a model says how its puzzles are made. It parses nothing, and imports nothing of the generator.
import type { Model } from '../load/model.js';

/** A `$#CLUE` with no `=` only marks clues. */
const HAS_VALUE = /^(optional\s+)?[^\s[=]+\s*(\[[^\]]*\]\s*)?=/;

export function canGenerate({ checked }: Pick<Model, 'checked'>): boolean {
  return checked.annotations.some(({ kind, rest }) => kind === 'NEW' || (kind === 'CLUE' && HAS_VALUE.test(rest)));
}
