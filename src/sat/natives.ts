import type { Assignment } from '../constraints/constraint.js';
import { breaks, meaningOf, type Native } from '../constraints/native.js';
import type { Cnf, Literal } from '../encode/cnf.js';
import type { Propagator } from './propagator.js';
import { Triggers } from './triggers.js';

/** Checks the native constraints against an assignment that is a solution, but for what is on a trail. */
export class NativeChecker {
  private readonly triggers: Triggers;
  /** The solution, between checks. */
  private readonly truth: Uint8Array;
  private readonly flipped: Literal[] = [];

  constructor(
    cnf: Cnf,
    natives: readonly Native[],
    solution: Uint8Array,
    private readonly propagator: Propagator,
  ) {
    this.triggers = new Triggers(cnf, natives);
    this.truth = solution.slice();
  }

  /**
   * Open literals, each of which would mend a fault in the first native that is broken; undefined if none is.
   * Where it can still be switched off, that is the only one, as finding the others takes work.
   */
  mends(): Literal[] | undefined {
    const { propagator, truth, flipped } = this;
    const { trail, trailSize } = propagator;
    flipped.length = 0;
    for (let i = propagator.endOfLevel(0); i < trailSize; i++) if (truth[trail[i]] === 0) flipped.push(trail[i]);
    this.flip();
    const assignment = { truth, ticks: trailSize - propagator.endOfLevel(0) };
    const broken = this.triggers.woken(flipped, 0, flipped.length).find((native) => breaks(native, assignment));
    const mends = broken && this.mendsFor(broken, assignment);
    this.flip();
    propagator.ticks += assignment.ticks;
    return mends;
  }

  private mendsFor(native: Native, assignment: Assignment): Literal[] {
    const { truth } = this.propagator;
    const off = native.switches.find((literal) => truth[literal ^ 1] === 0);
    if (off !== undefined) return [off];
    const mends = native.unless.filter((literal) => truth[literal ^ 1] === 0);
    for (const cause of meaningOf(native).explain(native, assignment).reason)
      if (truth[cause] === 0) mends.push(cause ^ 1);
    return mends;
  }

  private flip(): void {
    for (const literal of this.flipped) {
      this.truth[literal] ^= 1;
      this.truth[literal ^ 1] ^= 1;
    }
  }
}
