// The solve loop: find a smallest step, show it to the caller, learn it, and go on. It makes no argument and no words.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Knowledge } from '../proof/knowledge.js';
import type { Search } from '../search/search.js';
import type { FoundStep } from '../search/step.js';

/** Gives the step to take, which may be another than the smallest. */
export type ChooseStep = (smallest: FoundStep, walk: Walk) => Task<FoundStep>;

/** Called for each step, in this order. */
export interface WalkHooks {
  choose?: ChooseStep;
  /** Ends the run without taking the step. */
  stopsBefore?(step: FoundStep): boolean;
  /** Sees the step while the knowledge is still that from before it. */
  visit(step: FoundStep): Task<void> | void;
  /** Ends the run once the step's facts are known. */
  stopsAfter?(step: FoundStep): boolean;
}

/** A search and the facts known to it. Facts are added only here, so that the two always agree. */
export class Walk {
  /** How many steps have been learnt since the start. */
  private length = 0;

  /** Both must be new, or else `moveTo` must come next. */
  constructor(
    readonly search: Search,
    readonly knowledge: Knowledge,
  ) {}

  /** Starts again from exactly these facts, which hold in every solution. */
  moveTo(facts: readonly Literal[]): void {
    this.length = 0;
    this.knowledge.moveTo(facts);
    this.search.moveTo(facts);
  }

  /** Adds the facts of the next step. */
  learn(facts: readonly Literal[]): void {
    this.knowledge.learnAll(facts, this.length++);
    this.search.learn(facts);
  }

  /** Takes at most `most` more steps. True if it stopped because the search found none. */
  *run({ choose, stopsBefore, visit, stopsAfter }: WalkHooks, most = Infinity): Task<boolean> {
    for (let taken = 0; taken < most; taken++) {
      const smallest = yield* this.search.next();
      if (!smallest) return true;
      const step = choose ? yield* choose(smallest, this) : smallest;
      if (stopsBefore?.(step)) break;
      const visiting = visit(step);
      if (visiting) yield* visiting;
      this.learn(step.facts);
      if (stopsAfter?.(step)) break;
      yield;
    }
    return false;
  }
}
