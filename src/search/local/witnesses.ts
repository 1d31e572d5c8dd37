// Decides when a question goes to local search first: once the puzzle has proved hard, and while that mostly works.
import type { Oracle } from '../../sat/oracle.js';
import type { Problem } from '../problem.js';
import { readConditions } from '../conditions.js';
import { LocalSearch, type Difference } from './local.js';

/** About what it costs to set up for each formula, and so how much work must be done without it first. */
const SETUP = 300;
/** How much each answer counts in the rate of success, and the rate below which only some questions are tried. */
const WEIGHT = 0.02;
const POOR = 0.6;
const RETRY = 16;

export class LocalWitnesses {
  /** Null if the formulas do not suit it. */
  private search?: LocalSearch | null;
  private success = 1;
  private asked = 0;

  constructor(
    private readonly problem: Problem,
    private readonly oracle: Oracle,
  ) {
    if (!problem.formulas || problem.cnf.natives) this.search = null;
  }

  /** Whether to try the next question. */
  isWorthTrying(): boolean {
    const { problem } = this;
    if (this.search === undefined) {
      if (this.oracle.ticks < (problem.localAfter ?? SETUP * (problem.formulas!.length + 3000))) return false;
      const conditions = readConditions(problem);
      this.search = conditions.isWhole ? new LocalSearch(problem, conditions) : null;
    }
    return this.search !== null && (this.success > POOR || ++this.asked % RETRY === 0);
  }

  /** Values that agree with what the oracle has just propagated, and keep the rules. */
  find(rules: readonly number[], moves: number): Difference | undefined {
    const found = this.search!.find(this.oracle.propagator, rules, moves);
    this.success += WEIGHT * (Number(found !== undefined) - this.success);
    return found;
  }
}
