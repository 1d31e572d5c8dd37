import type { Step } from '../trace.js';

/** Whether a step is small enough to fold or hide. One that assumes one solution never is, as a reader must be told. */
export function isRoutineAt(size: number, { rules }: Pick<Step, 'rules'>): boolean {
  return rules.length <= size && !rules.some((rule) => rule.assumesUnique);
}
