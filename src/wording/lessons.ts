// The lesson that a technique has, the first time that it appears.
import { NAKED_SINGLE } from '../proof/technique/technique.js';
import type { Techniques } from '../proof/technique/techniques.js';
import type { Line, Step } from '../trace/trace.js';

/** The lesson of each technique that the steps use, in order of first use. */
export function lessonsOf(
  techniques: Techniques,
  steps: readonly Pick<Step, 'technique' | 'reasoning'>[],
): Record<string, string> {
  const names = new Set<string | undefined>();
  for (const { technique, reasoning } of steps) {
    names.add(technique);
    if (reasoning.some(isLastCandidate)) names.add(NAKED_SINGLE);
  }
  return techniques.lessons(names);
}

function isLastCandidate({ kind, depth, rules, uses, gives }: Line): boolean {
  return kind === 'derive' && depth === 0 && rules.length === 0 && uses.length > 0 && gives[0]?.holds === true;
}
