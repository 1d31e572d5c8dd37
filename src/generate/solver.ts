// A small CDCL solver whose caller says what to try first, which is how solutions come out at random.
import type { Task } from '../base/task.js';
import type { Cnf, Literal } from '../encode/cnf.js';
import { Propagator } from '../sat/propagator.js';
import { RecentLiterals } from '../sat/recent.js';
import type { Answer } from '../sat/solver.js';
import { Assumptions } from './assumptions.js';
import type { Work } from './work.js';

const RESTART_EVERY = 100;
const LEARNT_LIMIT = 200_000;

/** What it learns steers its later answers, so each puzzle has solvers of its own. */
export class Solver {
  readonly propagator: Propagator;
  /** The literals of the last question's conflicts. */
  readonly recent: RecentLiterals;
  /** The last assumptions, while they are still on the trail, and the level that they reach. */
  private standing?: readonly Literal[];
  private readonly assumed: Assumptions;
  private base = 0;
  private counted = 0;

  constructor(
    private readonly cnf: Cnf,
    facts: readonly Literal[],
    private readonly work: Work,
  ) {
    this.propagator = new Propagator(cnf);
    this.assumed = new Assumptions(this.propagator);
    this.recent = new RecentLiterals(cnf.variables);
    this.propagator.isDeferring = true;
    for (const fact of facts) this.propagator.fix(fact);
    this.propagator.consistent &&= this.propagator.catchUp();
    work.spend(4 * cnf.literals.length);
  }

  /** Tries the `guesses` in order, and gives up after some conflicts. After `sat`, the propagator has the model. */
  *solve(assumptions: readonly Literal[], guesses: readonly Literal[], conflicts: number): Task<Answer> {
    this.recent.clear();
    for (let met = 0; ; met += RESTART_EVERY) {
      const answer = this.search(assumptions, guesses, Math.min(RESTART_EVERY, conflicts - met));
      this.work.spend(this.propagator.ticks - this.counted);
      this.counted = this.propagator.ticks;
      if (this.work.claimPause()) yield;
      if (answer !== 'unknown' || met + RESTART_EVERY >= conflicts || this.work.isSpent) return answer;
      this.recent.compact();
    }
  }

  private search(assumptions: readonly Literal[], guesses: readonly Literal[], conflicts: number): Answer {
    const { propagator } = this;
    if (propagator.learntSize > LEARNT_LIMIT) {
      propagator.forget();
      this.retract();
    }
    if (this.standing === assumptions) propagator.backtrack(this.base);
    while (this.standing === assumptions || this.stand(assumptions)) {
      if (this.decide(guesses)) return 'sat';
      for (let isClear = false; !isClear;) {
        propagator.backtrackToConflict();
        if (propagator.level === 0) propagator.consistent = false;
        if (propagator.level <= this.base) {
          this.retract();
          return 'unsat';
        }
        if (conflicts-- <= 0) return 'unknown';
        isClear = propagator.learn(this.recent);
        if (propagator.level >= this.base) continue;
        this.retract();
        break;
      }
    }
    return 'unsat';
  }

  /** The assumptions' own levels may hold a conflict, so none of them can be kept. */
  private retract(): void {
    this.propagator.backtrack(0);
    this.standing = undefined;
  }

  private stand(assumptions: readonly Literal[]): boolean {
    this.standing = this.assumed.set(assumptions) ? assumptions : undefined;
    this.base = this.propagator.level;
    return this.standing !== undefined;
  }

  /** The variables of recent conflicts go first, then the guesses, and then the rest, as false. */
  private decide(guesses: readonly Literal[]): boolean {
    const { propagator, recent, cnf } = this;
    const { truth } = propagator;
    const stands = (literal: Literal): boolean =>
      (truth[literal] | truth[literal ^ 1]) === 1 || propagator.assume(literal);
    propagator.ticks += recent.size >> 2;
    for (let place = recent.size - 1; place >= 0; place--) if (!stands(recent.at(place))) return false;
    if (!guesses.every(stands)) return false;
    propagator.ticks += cnf.variables;
    for (let variable = 1; variable < cnf.variables; variable++) if (!stands(2 * variable + 1)) return false;
    return true;
  }
}
