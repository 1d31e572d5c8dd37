// Guesses how long a step's argument would be, far more cheaply than proof/ finds it.
import type { Literal } from '../encode/cnf.js';
import { Propagator } from '../sat/propagator.js';
import type { Explanation } from './problem.js';
import type { SearchState } from './state.js';

/** What an argument counts for if it has to split into cases. */
const BY_CASES = 100;

export class ArgumentLengths {
  /** The oracle's would not do: its learnt clauses hide the work. */
  private propagator?: Propagator;
  private era = -1;
  private factsSeen = 0;

  constructor(private readonly state: SearchState) {}

  /** Supposes the opposite of the target, and counts the cells' facts that lie on the way to a contradiction. */
  of({ target, rules }: Explanation): number {
    const { switches, kinds } = this.state.problem;
    const propagator = this.catchUp();
    if ([...rules.map((rule) => switches[rule]), target ^ 1].every((literal) => propagator.assume(literal))) {
      return BY_CASES;
    }
    const way = new Set<Literal>(propagator.conflict);
    const isFound = (literal: Literal): boolean => propagator.levels[literal >> 1] > 0;
    for (const literal of way) if (isFound(literal)) for (const cause of propagator.reasonFor(literal)) way.add(cause);
    return [...way].filter((literal) => isFound(literal) && (kinds[literal] | kinds[literal ^ 1]) !== 0).length;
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
