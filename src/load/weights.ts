import type { Warn } from '../base/error.js';
import { didYouMean } from '../base/spelling.js';
import type { Puzzle } from '../encode/puzzle.js';
import type { Annotation } from '../essence/annotations.js';
import type { Instance } from '../ground/instance.js';

const HEAVIEST = 1000;

/** The weight of each of `Puzzle.rules`, from the model's `$#WEIGHT` lines. */
export function readWeights(
  annotations: readonly Annotation[],
  instance: Instance,
  puzzle: Puzzle,
  warn: Warn,
): number[] {
  const cons = instance.variables.filter(({ role }) => role === 'con').map(({ name }) => name);
  const weights = new Map<string, number>();
  for (const { kind, words, span } of annotations) {
    if (kind !== 'WEIGHT') continue;
    const [con, weight] = words;
    if (words.length !== 2) {
      warn('this $#WEIGHT is ignored: it needs a $#CON and a number, as in $#WEIGHT cageSum 3', span);
    } else if (!cons.includes(con.text)) {
      warn(`this $#WEIGHT is ignored: there is no $#CON '${con.text}'${didYouMean(con.text, cons)}`, con.span);
    } else if (!/^\d+$/.test(weight.text) || Number(weight.text) < 1 || Number(weight.text) > HEAVIEST) {
      warn(`this $#WEIGHT is ignored: a weight is a whole number from 1 to ${HEAVIEST}`, weight.span);
    } else {
      weights.set(con.text, Number(weight.text));
    }
  }
  return puzzle.rules.map(({ cell }) => weights.get(cell.variable.name) ?? 1);
}
