// A quick and cautious solver for a switched puzzle. It propagates with every rule on, and then tries each wrong value. A
// conflict that passes through few rules is a step of at most that size, so what it solves is unique, and no harder.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import { Role } from '../encode/puzzle.js';
import { Propagator } from '../sat/propagator.js';
import { Assumptions } from './assumptions.js';
import { SupportFilter } from './support-filter.js';
import type { SwitchedPuzzle } from './switched-puzzle.js';
import type { Work } from './work.js';

export class Prober {
  /** It never learns: a learnt clause would hide the rules behind it. */
  private readonly propagator: Propagator;
  private readonly assumed: Assumptions;
  private readonly filter: SupportFilter;
  private readonly wrong: Literal[];
  /** The values that the last solve refuted, in order. With one clue fewer, most still fall so. */
  private route: Literal[] = [];
  private readonly stamps: Int32Array;
  private stamp = 0;
  private counted = 0;

  constructor(
    private readonly switched: SwitchedPuzzle,
    private readonly work: Work,
  ) {
    const { puzzle, always, solution } = switched;
    const propagator = (this.propagator = new Propagator(puzzle.cnf));
    propagator.isDeferring = true;
    for (const fact of always) propagator.fix(fact);
    propagator.consistent &&= propagator.catchUp();
    this.wrong = puzzle.cells.flatMap(({ literals }, cell) => literals.filter((one) => one !== solution[cell]));
    this.assumed = new Assumptions(propagator);
    this.filter = new SupportFilter(puzzle);
    this.stamps = new Int32Array(puzzle.cnf.variables);
    work.spend(4 * puzzle.cnf.literals.length);
  }

  /** Whether propagation finds no fault with the solution. */
  accepts(assumptions: readonly Literal[]): boolean {
    return this.assumed.set([...this.switched.solution, ...assumptions]);
  }

  /** Starts a solve, and says whether propagation is enough to reach the goal. */
  start(assumptions: readonly Literal[], goal: readonly Literal[]): boolean {
    this.assumed.set(assumptions);
    this.count();
    return this.knows(goal);
  }

  /** Goes on by steps of at most `size` rules, and says whether they reach the goal. */
  *finish(goal: readonly Literal[], size: number): Task<boolean> {
    const { propagator } = this;
    const route: Literal[] = [];
    for (let values = [...this.route, ...this.wrong]; ; values = this.wrong) {
      const { length } = route;
      this.filter.narrow(propagator);
      if (this.knows(goal)) return true;
      for (const value of values) {
        if (propagator.isTrue(value ^ 1) || !this.refutes(value, size)) continue;
        propagator.assume(value ^ 1);
        route.push(value);
        if (!this.knows(goal)) continue;
        if (goal === this.switched.solution) this.route = route;
        return true;
      }
      this.count();
      if (this.work.claimPause()) yield;
      if (route.length === length) return false;
    }
  }

  /** The cell of each wrong value that the last solve left open. */
  open(): number[] {
    const { puzzle, solution } = this.switched;
    const isOpen = (value: Literal, cell: number): boolean =>
      value !== solution[cell] && !this.propagator.isTrue(value ^ 1);
    return puzzle.cells.flatMap(({ literals }, cell) =>
      literals.flatMap((value) => (isOpen(value, cell) ? [cell] : [])),
    );
  }

  private knows(goal: readonly Literal[]): boolean {
    return goal.every((fact) => this.propagator.isTrue(fact));
  }

  private refutes(value: Literal, size: number): boolean {
    const { propagator } = this;
    const { level } = propagator;
    const isRefuted = !propagator.assume(value) && (size === Infinity || this.rulesInConflict(size) <= size);
    propagator.backtrack(level);
    return isRefuted;
  }

  /** Counts back to the known facts, and no further than one past `most`. */
  private rulesInConflict(most: number): number {
    const { propagator, stamps } = this;
    const { roles } = this.switched.puzzle;
    const stamp = ++this.stamp;
    let rules = 0;
    for (const pending = propagator.conflict; pending.length > 0 && rules <= most;) {
      const literal = pending.pop()!;
      const variable = literal >> 1;
      if (stamps[variable] === stamp) continue;
      stamps[variable] = stamp;
      propagator.ticks += 10;
      if (roles[variable] === Role.rule) rules++;
      else if (roles[variable] !== Role.cell || propagator.levels[variable] === propagator.level) {
        pending.push(...propagator.reasonFor(literal));
      }
    }
    return rules;
  }

  private count(): void {
    const ticks = this.propagator.ticks + this.filter.ticks;
    this.work.spend(ticks - this.counted);
    this.counted = ticks;
  }
}
