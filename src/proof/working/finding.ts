import type { Claim } from './candidates.js';
import type { Reading } from './reading.js';
import type { Reason } from './reason.js';

/** A reason, and those of the targets that it rules out. */
export interface Finding {
  reason: Reason<Claim>;
  excluded: Claim[];
}

/**
 * Looks for reasons of one form. `targets` are candidates to rule out. With none, it looks for a reason why the rule
 * cannot hold at all.
 */
export type Finder = (reading: Reading, targets: readonly Claim[]) => Finding[];

/** The finding, unless it has targets and rules out none; or has none, and the rule `isBroken` is false. */
export function finding(
  reason: Reason<Claim>,
  targets: readonly Claim[],
  excludes: (target: Claim) => boolean,
  isBroken = false,
): Finding[] {
  const excluded = targets.filter(excludes);
  return (targets.length > 0 ? excluded.length > 0 : isBroken) ? [{ reason, excluded }] : [];
}
