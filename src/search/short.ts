// Tells the steps that have a short argument, far more cheaply than proof/ finds it.
import { Propagator } from '../sat/propagator.js';
import type { Explanation } from './problem.js';
import type { SearchState } from './state.js';

export class ShortArguments {
  /** The oracle's would not do: its learnt clauses hide the work. */
  private propagator?: Propagator;
  private era = -1;
  private factsSeen = 0;

  constructor(private readonly state: SearchState) {}

  /**
   * Whether supposing the opposite leads straight to a contradiction, with no split into cases. Ranking by the length
   * of that chain too would pass over steps that find more, and so give a sudoku a tenth more hard steps.
   */
  exists({ target, rules }: Explanation): boolean {
    const { switches } = this.state.problem;
    const propagator = this.catchUp();
    return ![...rules.map((rule) => switches[rule]), target ^ 1].every((literal) => propagator.assume(literal));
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
