// Ways from a position to a fact, or to a filled cell.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Walk } from '../explain/walk.js';
import type { FoundStep } from '../search/step.js';
import type { ValidPosition, Route } from './valid-position.js';

/** The smallest step that finds a forced fact. Steps come before it only where they must uncover a clue. */
export function shortestRoute(valid: ValidPosition, fact: Literal): Task<Route> {
  return valid.memoise(`why ${fact}`, function* () {
    const step = yield* valid.walk().search.why(fact);
    return step ? [valid.narrow(step, [fact], true)] : (yield* findRoute(valid, (found) => found === fact))!;
  });
}

/** A way to a forced fact by steps that each cost less than `limit`, if there is one. */
export function easierRoute(valid: ValidPosition, fact: Literal, limit: number): Task<Route | undefined> {
  return valid.memoise(`easier ${fact}`, () => findRoute(valid, (found) => found === fact, limit));
}

/** Takes smallest steps until one finds a fact that is wanted, and keeps those that it depends on. */
export function* findRoute(
  valid: ValidPosition,
  isWanted: (fact: Literal) => boolean,
  limit = Infinity,
  walk = valid.walk(),
): Task<Route | undefined> {
  const earlier: FoundStep[] = [];
  let last: FoundStep | undefined;
  yield* walk.run({
    stopsBefore(step) {
      if (valid.cost(step) >= limit) return true;
      if (step.facts.some(isWanted)) last = valid.narrow(step, step.facts.filter(isWanted));
      return last !== undefined;
    },
    visit: (step) => void earlier.push(step),
  });
  return last && (yield* valid.prune(earlier, last));
}

/**
 * Rules out what steps of at most `limit` rules can, but fills no cell. It stops once each smallest step would fill
 * one, or one of several rules would; `ready` are those steps.
 */
export function* eliminate(
  valid: ValidPosition,
  walk: Walk,
  limit = Infinity,
): Task<{ earlier: FoundStep[]; ready: FoundStep[]; complete: boolean }> {
  const { cells } = valid;
  const { knowledge, search } = walk;
  const earlier: FoundStep[] = [];
  const fills = (step: FoundStep): boolean => step.facts.some((fact) => cells.isValue(fact));
  for (;;) {
    const { steps, complete } = yield* search.all();
    const size = steps[0]?.rules.length ?? 0;
    const ready = steps.filter(fills);
    if (size > limit || (size > 1 && ready.length > 0)) return { earlier, ready, complete };
    const before = earlier.length;
    // Once a step of several rules is taken, another may have a rule to spare.
    for (const step of size > 1 ? steps.slice(0, 1) : steps) {
      const filled = new Set(step.facts.filter((fact) => cells.isValue(fact)).map((fact) => cells.of(fact)));
      const facts: Literal[] = [];
      const isCandidate = (value: Literal): boolean => !knowledge.has(value ^ 1) && !facts.includes(value ^ 1);
      for (const fact of step.facts) {
        const cell = cells.of(fact);
        // Taking one of a cell's last two candidates would fill it.
        if (!knowledge.has(fact) && !filled.has(cell) && cells.values(cell).filter(isCandidate).length > 2)
          facts.push(fact);
      }
      if (facts.length === 0) continue;
      earlier.push({ ...step, facts });
      walk.learn(facts);
    }
    if (earlier.length === before) return { earlier, ready, complete };
  }
}
