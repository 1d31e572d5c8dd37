import type { Effort } from './step.js';

/** Allowances of work, in the oracle's ticks: about 100 million to a second. */
export interface Allowance {
  /** For one step. */
  step: number;
  /** For a whole run. As it runs out, each step gets less. */
  run: number;
  /** For one step, however little the run has left. */
  least: number;
}

export const allowances: Record<Effort, Allowance> = {
  fast: { step: 30e6, run: 200e6, least: 5e6 },
  normal: { step: 400e6, run: 1300e6, least: 16e6 },
  exact: { step: Infinity, run: Infinity, least: Infinity },
};

/** How many times the run's allowance there is for proofs that are near their end. */
const FINISHING = 2.5;

/** What the next step may spend, once the run has spent `spent`. */
export function stepBudget(effort: Effort, spent: number): number {
  const { step, run, least } = allowances[effort];
  return Math.max(least, Math.min(step, (run - spent) / 6));
}

/** The same, for a step whose proof is near its end. */
export function finishingBudget(effort: Effort, spent: number): number {
  return stepBudget(effort, spent / FINISHING);
}
