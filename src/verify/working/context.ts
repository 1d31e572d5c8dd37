import type { Claim } from '../../proof/working/candidates.js';
import type { Reading } from '../../proof/working/reading.js';
import type { ReasonForm, ReasonOf } from '../../proof/working/reason.js';

/**
 * Whether a reason's operands are true of the rule as it is read, and rule out each of the `targets`; or with no
 * targets, show that the rule is broken.
 */
export type Check<Form extends ReasonForm> = (
  reason: ReasonOf<Claim, Form>,
  reading: Reading,
  targets: readonly Claim[],
) => boolean;

/** More choices than any working has. It bounds the time that a false one can take. */
const MOST_CHOICES = 200_000;

/** Every list that takes one number from each of the `options`, and all of whose beginnings pass `isViable`. */
export function choices(
  options: readonly (readonly number[])[],
  isViable: (start: number[]) => boolean = () => true,
): number[][] | undefined {
  let all: number[][] = [[]];
  for (const values of options) {
    if (all.length * values.length > MOST_CHOICES) return undefined;
    all = all.flatMap((start) => values.map((value) => [...start, value]).filter(isViable));
  }
  return all;
}

/** Whether two lists have the same items, in any order. */
export function areAlike(some: readonly unknown[], others: readonly unknown[]): boolean {
  return some.map(String).sort().join(';') === others.map(String).sort().join(';');
}

export function total(amounts: readonly number[]): number {
  return amounts.reduce((a, b) => a + b, 0);
}
