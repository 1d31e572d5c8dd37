// Tells the steps that have a short argument, far more cheaply than proof/ finds it.
import { Propagator } from '../sat/propagator.js';
import type { Explanation } from './problem.js';
import type { SearchState } from './state.js';

/** For one step. A rule with a large table can tie a thousand times, and is slow to switch on. */
const MOST_WORK = 1e7;

export class ShortArguments {
  /** The oracle's would not do: its learnt clauses hide the work. */
  private propagator?: Propagator;
  private era = -1;
  private factsSeen = 0;

  constructor(private readonly state: SearchState) {}

  /**
   * Those where supposing the opposite leads straight to a contradiction, with no split into cases. Ranking by the
   * length of that chain too would pass over steps that find more, and so give a sudoku a tenth more hard steps.
   */
  among(explanations: readonly Explanation[]): Explanation[] {
    const { switches } = this.state.problem;
    const propagator = this.catchUp();
    const deadline = propagator.ticks + MOST_WORK;
    return explanations.filter(({ target, rules }) => {
      if (propagator.ticks > deadline) return false;
      propagator.backtrack(0);
      return ![...rules.map((rule) => switches[rule]), target ^ 1].every((literal) => propagator.assume(literal));
    });
  }

  private catchUp(): Propagator {
    const { era, facts, problem } = this.state;
    if (!this.propagator || era !== this.era) {
      this.propagator = new Propagator(problem.cnf);
      for (const given of problem.givens) this.propagator.fix(given);
      [this.era, this.factsSeen] = [era, 0];
    }
    this.propagator.backtrack(0);
    for (; this.factsSeen < facts.length; this.factsSeen++) this.propagator.fix(facts[this.factsSeen]);
    return this.propagator;
  }
}
