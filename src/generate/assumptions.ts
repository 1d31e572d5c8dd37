// Keeps a list of assumptions on a propagator's trail, so that the next list costs only what follows their common start.
import type { Literal } from '../encode/cnf.js';
import type { Propagator } from '../sat/propagator.js';

export class Assumptions {
  private literals: readonly Literal[] = [];
  /** The level that was reached before each literal, and after the last. It stops short at a conflict. */
  private readonly levels = [0];

  constructor(private readonly propagator: Propagator) {}

  /** Opens a level for each literal that is not yet true. False at a conflict. */
  set(literals: readonly Literal[]): boolean {
    const { propagator, levels } = this;
    let kept = 0;
    const stands = (at: number): boolean => at < levels.length && levels[at] <= propagator.level;
    while (kept < literals.length && stands(kept + 1) && literals[kept] === this.literals[kept]) kept++;
    propagator.backtrack(levels[kept]);
    levels.length = kept + 1;
    this.literals = literals;

    let isClear = propagator.consistent;
    propagator.isDeferring = true;
    for (let at = kept; isClear && at < literals.length; at++) {
      isClear = propagator.isTrue(literals[at]) || propagator.assume(literals[at]);
      if (isClear) levels.push(propagator.level);
    }
    propagator.isDeferring = false;
    if (isClear && propagator.catchUp()) return true;
    levels.length = 1;
    return false;
  }
}
