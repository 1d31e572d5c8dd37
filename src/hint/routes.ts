// Ways from a position to a fact, or to a filled cell.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Search } from '../search/search.js';
import type { FoundStep } from '../search/step.js';
import type { Footing, Route } from './footing.js';

/** The smallest step that finds a forced fact. Steps come before it only where they must uncover a clue. */
export function shortestRoute(footing: Footing, fact: Literal): Task<Route> {
  return footing.remember(`why ${fact}`, function* () {
    const step = yield* footing.search().why(fact);
    return step ? [footing.narrow(step, [fact], true)] : (yield* walk(footing, (found) => found === fact))!;
  });
}

/** A way to a forced fact by steps that each cost less than `limit`, if there is one. */
export function easierRoute(footing: Footing, fact: Literal, limit: number): Task<Route | undefined> {
  return footing.remember(`easier ${fact}`, () => walk(footing, (found) => found === fact, limit));
}

/** Takes smallest steps until one finds a fact that is wanted, and keeps those that it depends on. */
export function* walk(
  footing: Footing,
  isWanted: (fact: Literal) => boolean,
  limit = Infinity,
): Task<Route | undefined> {
  const search = footing.search();
  const earlier: FoundStep[] = [];
  for (let step; (step = yield* search.next()) && footing.cost(step) < limit; yield) {
    const wanted = step.facts.filter(isWanted);
    if (wanted.length > 0) return yield* footing.prune(earlier, footing.narrow(step, wanted));
    earlier.push(step);
    search.learn(step.facts);
  }
  return undefined;
}

/**
 * Rules out what steps of at most `limit` rules can, but fills no cell. It stops once each smallest step would fill
 * one, or one of several rules would; `ready` are those steps.
 */
export function* crossOff(
  footing: Footing,
  search: Search,
  limit = Infinity,
): Task<{ earlier: FoundStep[]; ready: FoundStep[]; complete: boolean }> {
  const { cells } = footing;
  const known = footing.known();
  const earlier: FoundStep[] = [];
  const fills = (step: FoundStep): boolean => step.facts.some((fact) => cells.isValue(fact));
  const hasRoom = (cell: number): boolean => cells.values(cell).filter((value) => !known.has(value ^ 1)).length > 2;
  for (;;) {
    const { steps, complete } = yield* search.all();
    const size = steps[0]?.rules.length ?? 0;
    const ready = steps.filter(fills);
    if (size > limit || (size > 1 && ready.length > 0)) return { earlier, ready, complete };
    const before = earlier.length;
    // Once a step of several rules is taken, another may have a rule to spare.
    for (const step of size > 1 ? steps.slice(0, 1) : steps) {
      const filled = new Set(step.facts.filter((fact) => cells.isValue(fact)).map((fact) => cells.of(fact)));
      const facts = step.facts.filter(
        (fact) => !known.has(fact) && !filled.has(cells.of(fact)) && hasRoom(cells.of(fact)) && known.add(fact),
      );
      if (facts.length === 0) continue;
      earlier.push({ ...step, facts });
      search.learn(facts);
    }
    if (earlier.length === before) return { earlier, ready, complete };
  }
}
