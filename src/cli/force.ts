// The earlier tools' flags that change which steps are taken: `--force` and `--no-expand`.
import { raise } from '../base/error.js';
import type { Literal } from '../encode/cnf.js';
import type { Chooser } from '../explain/explained-walk.js';
import type { Backbone } from '../search/backbone.js';
import type { Glossary } from '../wording/glossary.js';

/** The indices of a cell of the first `$#VAR`, then a value. The fact is whichever way round is true. */
type Target = readonly number[];

/** Explains the targets, in order, in place of the first steps of more than `routine` rules. */
export function forceTargets(targets: readonly Target[], routine: number): Chooser {
  return (glossary, backbone) => {
    const facts = targets.map((target) => factOf(target, glossary, backbone));
    return function* (smallest, { knowledge, search }) {
      const fact = facts.find((one) => !knowledge.has(one));
      if (fact === undefined || smallest.rules.length <= routine) return smallest;
      const step = yield* search.why(fact);
      // In a trace the bound speaks of every step that could be taken, not of those for one fact.
      return step ? { ...step, lowerBound: smallest.lowerBound } : smallest;
    };
  };
}

/** Cuts each step that has rules down to what it says of its first cell. */
export function withoutExpanding(chooser?: Chooser): Chooser {
  return (glossary, backbone) => {
    const { cells } = glossary;
    const choose = chooser?.(glossary, backbone);
    return function* (smallest, walk) {
      const step = choose ? yield* choose(smallest, walk) : smallest;
      if (step.rules.length === 0) return step;
      return { ...step, facts: step.facts.filter((fact) => cells.of(fact) === cells.of(step.facts[0])) };
    };
  };
}

function factOf(target: Target, glossary: Glossary, { forced }: Backbone): Literal {
  const { name, domain } = glossary.variables[0];
  const last = target[target.length - 1];
  const value = typeof domain[0] === 'boolean' && last <= 1 ? last === 1 : last;
  const literal = glossary.literal({ var: name, index: target.slice(0, -1), value, holds: true });
  if (literal === undefined) raise(`--force ${target} names no cell and value of ${name}`, undefined, 'usage');
  const fact = [literal, literal ^ 1].find((either) => forced.includes(either));
  return fact ?? raise(`--force ${target} names a fact on which the solutions differ`, undefined, 'usage');
}
