// New headlines for the steps of a hint.
import { NAKED_SINGLE } from '../proof/technique/technique.js';
import { linesToRead } from '../trace/forms.js';
import { concatenate, isProved } from '../trace/moves.js';
import type { Step } from '../trace/trace.js';
import type { Names } from './names.js';
import { headline } from './sentences.js';

/** A step that leaves a cell one value is named for that, as the player sees it, and not for its crossing off. */
export function asLastCandidate(names: Names, step: Step): Step {
  const [value] = step.deductions;
  return { ...step, headline: headline(names, [value]), ...(names.isNumeral(value) && { technique: NAKED_SINGLE }) };
}

/** Steps as one argument, which is named for the cells that it fills, if any. `size` is that of the largest. */
export function joinSteps(names: Names, steps: readonly Step[]): Step & { size: number; proved: boolean } {
  const last = steps[steps.length - 1];
  const joined = concatenate(steps);
  const found = new Set(joined.deductions.map((fact) => names.keyOf(fact)));
  const values = last.deductions.filter(({ holds }) => holds);
  return {
    ...last,
    ...joined,
    reasoning: linesToRead(joined.reasoning),
    size: steps.reduce((most, { rules }) => Math.max(most, rules.length), 0),
    proved: steps.every(isProved),
    headline: headline(names, values.length > 0 ? values : joined.deductions),
    premises:
      steps.length > 1
        ? steps.flatMap((step) => step.premises).filter((fact) => !found.has(names.keyOf(fact)))
        : last.premises,
  };
}
