// allDifferent, value by value.
import type { Term } from '../ground/formula.js';
import { postFewTrue } from './cardinality.js';
import type { Unless } from './clauses.js';
import { TRUE, type Literal } from './cnf.js';
import type { Context } from './context.js';
import { postLinear } from './linear.js';
import { viewOf } from './term.js';

export function postDifferent(
  context: Context,
  operands: readonly Term[],
  except: number | undefined,
  holds: boolean,
  unless: Unless,
): void {
  const { clauses } = context;
  const takers = new Map<number, Literal[]>();
  let canAbstain = false;
  for (const operand of operands) {
    const view = viewOf(context, operand);
    view.values.forEach((value, place) => {
      if (value === except) canAbstain = true;
      else if (takers.has(value)) takers.get(value)!.push(view.is(place));
      else takers.set(value, [view.is(place)]);
    });
  }
  const flags = (literals: Literal[]): ReturnType<Context['flag']>[] =>
    literals.map((literal) => context.flag(literal));
  if (!holds) {
    const repeats = unless.slice();
    for (const literals of takers.values()) {
      if (literals.length < 2) continue;
      const repeated = clauses.fresh();
      postLinear(context, flags(literals), { low: 2, high: Infinity }, [repeated ^ 1]);
      repeats.push(repeated);
    }
    return clauses.add(repeats);
  }
  if (!canAbstain && takers.size < operands.length) return clauses.add(unless);
  for (const literals of takers.values()) {
    if (!postFewTrue(context, literals.length, 1, (k) => literals[k] ^ 1, unless)) {
      postLinear(context, flags(literals), { low: 0, high: 1 }, unless);
    }
    // With no value to spare, each is taken: implied, but not by propagation.
    if (!canAbstain && takers.size === operands.length && !literals.includes(TRUE))
      clauses.add(unless.concat(literals));
  }
}
