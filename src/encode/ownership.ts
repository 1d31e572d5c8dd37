// Which rule owns each gate and clause. A gate belongs to the rule that guards the constraint for which it was made,
// and a clause to the owner of its switches and gates. So a cell's bounds are background, whoever first asked for them.
import type { Cnf } from './cnf.js';
import { Components } from './components.js';
import { BACKGROUND, Role, type EncodedRule, type Ownership } from './puzzle.js';

/** What a constraint is guarded by: the `Cell.id` of the one rule that guards it whole, `UNGUARDED` or `MIXED`. */
export type Guard = number;
/** It mentions no rule. */
export const UNGUARDED: Guard = -1;
/** It mentions several rules, or one that does not guard all of it. */
export const MIXED: Guard = -2;

/** `guards` has, for each variable, the guard of the constraint that was being encoded when it was made. */
export function recordOwnership(
  cnf: Cnf,
  roles: Uint8Array,
  rules: readonly EncodedRule[],
  guards: Int32Array,
): Ownership {
  const variables = new Int32Array(cnf.variables).fill(BACKGROUND);
  const places = new Int32Array(rules.reduce((most, { cell }) => Math.max(most, cell.id + 1), 0)).fill(BACKGROUND);
  rules.forEach(({ cell, literal }, place) => (places[cell.id] = variables[literal >> 1] = place));
  for (let variable = 1; variable < cnf.variables; variable++) {
    const guard = guards[variable];
    if (roles[variable] === Role.gate && guard >= 0 && guard < places.length) variables[variable] = places[guard];
  }
  if (rules.every(({ isGuard }) => isGuard)) return { variables, clauses: ownersOfClauses(cnf, variables), shared: [] };
  claimMixedGates(cnf, roles, variables);
  return { variables, ...ownersOfMixedClauses(cnf, roles, variables) };
}

/** Where no clause has variables of two rules. */
function ownersOfClauses({ literals, starts }: Cnf, owners: Int32Array): Int32Array {
  const clauses = new Int32Array(starts.length - 1);
  for (let clause = 0; clause < clauses.length; clause++) {
    let owner = BACKGROUND;
    for (let i = starts[clause]; i < starts[clause + 1] && owner === BACKGROUND; i++) owner = owners[literals[i] >> 1];
    clauses[clause] = owner;
  }
  return clauses;
}

/**
 * A gate of a mixed constraint is made before it is known which rules will use it, if any. Each connected network of
 * such gates goes to the first rule that uses it.
 */
function claimMixedGates({ variables, literals, starts }: Cnf, roles: Uint8Array, owners: Int32Array): void {
  const networks = new Components(variables);
  // Pairs of a gate with no owner, and a rule that has a variable in a clause with it.
  const uses: number[] = [];
  for (let clause = 0; clause + 1 < starts.length; clause++) {
    let network = 0;
    let user = BACKGROUND;
    for (let i = starts[clause]; i < starts[clause + 1]; i++) {
      const variable = literals[i] >> 1;
      if (user === BACKGROUND) user = owners[variable];
      if (roles[variable] === Role.gate && owners[variable] === BACKGROUND) network = networks.join(network, variable);
    }
    if (network !== 0 && user !== BACKGROUND) uses.push(network, user);
  }
  // From the last, so that the first use is the one that stays.
  for (let k = uses.length - 2; k >= 0; k -= 2) owners[networks.rootOf(uses[k])] = uses[k + 1];
  for (let variable = 1; variable < variables; variable++) owners[variable] = owners[networks.rootOf(variable)];
}

function ownersOfMixedClauses(cnf: Cnf, roles: Uint8Array, owners: Int32Array): Omit<Ownership, 'variables'> {
  const { literals, starts } = cnf;
  const clauses = ownersOfClauses(cnf, owners);
  const shared: number[] = [];
  for (let clause = 0; clause < clauses.length; clause++) {
    const first = clauses[clause];
    let isShared = false;
    for (let i = starts[clause + 1] - 1; i >= starts[clause]; i--) {
      const owner = owners[literals[i] >> 1];
      isShared ||= owner !== BACKGROUND && owner !== first;
      if (roles[literals[i] >> 1] === Role.rule) clauses[clause] = owner;
    }
    if (isShared) shared.push(clause);
  }
  return { clauses, shared };
}
