// A rule with a large network, such as a sum's, slows all propagation even while it is off. So it gets proxies for its
// cells' variables, which it ties to the real ones only while it is on; and whether it holds is read from its formulas.
import { group, type Lists } from '../base/lists.js';
import { variablesOf } from '../constraints/native.js';
import type { Cnf, Literal } from '../encode/cnf.js';
import { BACKGROUND, Role, type Puzzle } from '../encode/puzzle.js';
import type { Formula } from '../ground/formula.js';
import { findGadgets } from './gadgets.js';

/** A network of fewer gates costs less than its proxies would. */
const LARGE = 30;

/** Clauses that allow the same cells, rules and clues as the puzzle's. */
export interface Detached {
  cnf: Cnf;
  roles: Uint8Array;
  solution: Uint8Array;
  /** The proxies of each variable. Once it is known, they may be fixed too. */
  proxies: Lists;
  /** By place in `Puzzle.rules`: every formula that mentions the rule, if it has proxies. */
  detached: Map<number, readonly Formula[]>;
}

export function detach(puzzle: Puzzle, solution: Uint8Array): Detached {
  const { cnf, roles } = puzzle;
  const { variables, literals, starts } = cnf;
  const { of, owners, detached } = findNetworks(puzzle);
  if (detached.size === 0) return { cnf, roles, solution, proxies: group(variables, []), detached };

  const renamed = Array.from(literals);
  const ends = Array.from(starts);
  const proxyOf = new Map<number, number>();
  const pairs: number[] = [];
  const proxy = (literal: Literal, rule: Literal): Literal => {
    const variable = literal >> 1;
    let made = proxyOf.get(rule * variables + variable);
    if (made === undefined) {
      proxyOf.set(rule * variables + variable, (made = variables + pairs.length / 2));
      pairs.push(variable, made);
      ends.push(renamed.push(rule ^ 1, 2 * variable + 1, 2 * made), renamed.push(rule ^ 1, 2 * variable, 2 * made + 1));
    }
    return 2 * made + (literal & 1);
  };
  for (let clause = 0; clause + 1 < starts.length; clause++) {
    let rule = 0;
    for (let i = starts[clause]; i < starts[clause + 1] && rule === 0; i++) rule = owners[of[literals[i] >> 1]];
    for (let i = starts[clause]; i < starts[clause + 1] && rule > 0; i++) {
      if (roles[literals[i] >> 1] === Role.cell) renamed[i] = proxy(literals[i], rule);
    }
  }

  const total = variables + pairs.length / 2;
  const allRoles = new Uint8Array(total).fill(Role.proxy);
  allRoles.set(roles);
  const extended = new Uint8Array(2 * total);
  extended.set(solution);
  for (let i = 0; i < pairs.length; i += 2) extended[2 * pairs[i + 1] + solution[2 * pairs[i] + 1]] = 1;
  return {
    cnf: { ...cnf, variables: total, literals: Int32Array.from(renamed), starts: Int32Array.from(ends) },
    roles: allRoles,
    solution: extended,
    proxies: group(total, pairs),
    detached,
  };
}

/** The gadget of each gate, and for each gadget to detach, the literal of its rule. */
function findNetworks(puzzle: Puzzle): {
  of: Int32Array;
  owners: Int32Array;
  detached: Map<number, readonly Formula[]>;
} {
  const { cnf, roles, rules, ownership } = puzzle;
  const detached = new Map<number, readonly Formula[]>();
  const none = { of: new Int32Array(), owners: new Int32Array(), detached };
  if (puzzle.reveals.length > 0 || roles.filter((role) => role === Role.gate).length < 10 * LARGE) return none;

  const { of, count } = findGadgets(cnf, roles);
  // A gadget with an `$#AUX` variable is never detached, as other rules may read that.
  const sizes = new Float64Array(count);
  of.forEach((gadget, variable) => (sizes[gadget] += roles[variable] === Role.gate ? 1 : -Infinity));
  // Nor is one that a native constraint reads, as that goes by the real cells.
  for (const variable of cnf.natives?.flatMap(variablesOf) ?? []) sizes[of[variable]] = -Infinity;
  const owners = new Int32Array(count);
  of.forEach((gadget, variable) => {
    const rule = ownership.variables[variable];
    if (gadget === 0 || sizes[gadget] < LARGE || rule === BACKGROUND || !rules[rule].isGuard) return;
    owners[gadget] = rules[rule].literal;
    detached.set(rule, rules[rule].formulas);
  });
  return { of, owners, detached };
}
