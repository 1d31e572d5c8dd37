import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import { Kind } from './problem.js';
import type { SearchState, Witness } from './state.js';

/**
 * Keeps one witness for each elimination: its support. An elimination with none is forced by the background, and rules
 * can force only those whose support they break. So the work of a step follows what it changes.
 */
export class Supports {
  private readonly supports = new Map<Literal, Witness>();
  /** The targets whose support has each fact wrong, and breaks each rule. Both may also list some that once did. */
  private readonly byFact = new Map<Literal, Literal[]>();
  private readonly byRule = new Map<number, Literal[]>();
  private doubtful: Literal[] = [];
  /** How many of the state's facts, and of the literals that they propagate, have been dealt with. */
  private factsSeen = 0;
  private rootSeen = 0;

  constructor(
    private readonly state: SearchState,
    targets: readonly Literal[],
  ) {
    this.doubtful = targets.filter((target) => state.problem.kinds[target] === Kind.elimination);
  }

  /** The targets that the background forces. Until they are learnt, asking again gives them again. */
  *unsupported(): Task<Literal[]> {
    const { state, byFact } = this;
    const { oracle, facts } = state;
    for (; this.factsSeen < facts.length; this.factsSeen++) {
      for (const target of byFact.get(facts[this.factsSeen]) ?? []) this.doubtful.push(target);
      byFact.delete(facts[this.factsSeen]);
    }
    for (const target of this.doubtful) {
      if (!state.isTarget(target) || oracle.isFixed(target)) continue;
      const old = this.supports.get(target);
      if (old && state.holds(old)) continue;
      const support = nearest(state.witnessesOf(target)) ?? (yield* state.ask(target, []));
      if (support) this.adopt(target, support);
      else oracle.fix(target);
    }
    this.doubtful = [];

    const { trail } = oracle.propagator;
    const root = oracle.propagator.endOfLevel(0);
    while (this.rootSeen < root && !state.isTarget(trail[this.rootSeen])) this.rootSeen++;
    const forced: Literal[] = [];
    for (let i = this.rootSeen; i < root; i++) if (state.isTarget(trail[i])) forced.push(trail[i]);
    return forced;
  }

  /**
   * Every target that the rules force, given that `unsupported` has just found none. Those that are not found within
   * the budget are left to later steps.
   */
  *widen(rules: readonly number[], alreadyForced: readonly Literal[], budget: number): Task<Literal[]> {
    const { state } = this;
    const deadline = state.oracle.ticks + budget;
    const forced = new Set(state.consequences(rules, alreadyForced));
    const propagated = forced.size;
    const breaks = (witness: Witness): boolean => witness.broken.some((rule) => rules.includes(rule));
    for (const rule of rules) {
      const suspects = [...new Set(this.byRule.get(rule))].filter(
        (target) => state.isTarget(target) && this.supports.get(target)?.broken.includes(rule),
      );
      this.byRule.set(rule, suspects);
      for (const target of suspects) {
        if (forced.has(target) || !state.witnessesOf(target).every(breaks)) continue;
        const left = deadline - state.oracle.ticks;
        if (left > 0 && (yield* state.ask(target, rules, left / 2)) === null) forced.add(target);
      }
    }
    // Eliminations may leave a cell one value.
    return forced.size > propagated ? state.consequences(rules, [...forced]) : [...forced];
  }

  private adopt(target: Literal, support: Witness): void {
    this.supports.set(target, support);
    for (const fact of support.wrong) if (fact !== target) append(this.byFact, fact, target);
    for (const rule of support.broken) append(this.byRule, rule, target);
  }
}

/** The witness with the fewest wrong facts, as it is likely to hold longest. */
function nearest(witnesses: readonly Witness[]): Witness | undefined {
  let best: Witness | undefined;
  for (const witness of witnesses) if (!best || witness.wrong.length < best.wrong.length) best = witness;
  return best;
}

function append(lists: Map<number, Literal[]>, key: number, item: Literal): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
