// Ground constraints to a Puzzle: clauses, and the meaning of each fact and rule literal.
import type { Limits } from '../base/limits.js';
import { variablesOf } from '../constraints/native.js';
import type { Cell, Instance } from '../ground/instance.js';
import { readBackground, type Background } from './background.js';
import { ALWAYS } from './clauses.js';
import type { Cnf, Literal } from './cnf.js';
import { Context } from './context.js';
import { post } from './logic.js';
import { recordOwnership } from './ownership.js';
import { Role, type EncodedCell, type EncodedRule, type Given, type Puzzle } from './puzzle.js';
import { Scopes } from './scope.js';
import { placeOf } from './view.js';

/** With `clausesOnly`, native constraints are written out in full. That is complete, but slow to solve. */
export function encode(instance: Instance, limits: Limits, { clausesOnly = false } = {}): Puzzle {
  const context = new Context(instance.cells.length, limits, post, clausesOnly);
  const background = readBackground(context, instance);
  const cells: EncodedCell[] = [];
  const auxiliaries: EncodedCell[] = [];
  // By `Cell.id`, the literals in which constraints speak of each cell.
  const spoken: (readonly Literal[] | undefined)[] = [];
  for (const cell of instance.cells) {
    const { role } = cell.variable;
    const literals = role === 'var' || role === 'aux' ? declare(context, cell, background) : undefined;
    const original = background.aliases.get(cell);
    if (literals) (role === 'var' ? cells : auxiliaries).push({ cell, literals, ...(original && { original }) });
    spoken.push(original ? spoken[original.id] : literals);
  }

  const scopes = new Scopes(spoken);
  for (const constraint of background.rest) {
    context.clauses.span = constraint.span;
    context.enter(scopes.read(constraint));
    post(context, constraint.formula, true, ALWAYS);
  }
  context.close();

  const reveals = instance.reveals.flatMap(({ source, value, target }) => {
    const literal = spoken[source.id]?.[placeOf(source.variable.domain.values, value)];
    const domain = context.domains[target.id];
    return domain && literal !== undefined ? [{ source: literal, target: domain.is(1) }] : [];
  });
  const { cnf, roles, guards } = context.clauses.finish();
  const rules = listRules(instance, context, scopes, cnf, roles);
  const ownership = recordOwnership(cnf, roles, rules, guards);
  const formulas = background.rest.map(({ formula }) => formula);
  return {
    cnf,
    roles,
    cells,
    auxiliaries,
    rules,
    ownership,
    givens: listGivens(cells, background),
    reveals,
    formulas,
    cellCount: instance.cells.length,
  };
}

/**
 * An instance's constraints as givens, in the literals of an earlier puzzle with the same `$#VAR` cells; undefined if
 * any is not a given. No clause depends on a given, so that puzzle's clauses serve again.
 */
export function encodeGivens(instance: Instance, cells: readonly EncodedCell[], limits: Limits): Given[] | undefined {
  const background = readBackground(new Context(instance.cells.length, limits, post), instance);
  const cellsOnly = [...background.allowed.keys()].every(({ variable }) => variable.role === 'var');
  if (background.rest.length > 0 || !cellsOnly) return undefined;
  const matched = cells.map(({ literals }, place) => ({ cell: instance.cells[place], literals }));
  return listGivens(matched, background);
}

/** Makes the value literals of a `$#VAR` or `$#AUX` cell, and its domain. */
function declare(context: Context, cell: Cell, { allowed, aliases }: Background): Literal[] {
  const { clauses } = context;
  const { domain, span } = cell.variable;
  const role = cell.variable.role === 'var' ? Role.cell : Role.aux;
  clauses.span = span;
  const truth = domain.type === 'bool' ? clauses.fresh(role) : undefined;
  const literals = domain.values.map((value) => (truth === undefined ? clauses.fresh(role) : truth ^ (1 - value)));

  const original = aliases.get(cell);
  const restrictions = role === Role.aux ? allowed.get(cell) : undefined;
  if (original) {
    const shared = (context.domains[cell.id] = context.domainOf(original));
    literals.forEach((literal, place) => {
      clauses.add(ALWAYS, literal ^ 1, shared.is(place));
      clauses.add(ALWAYS, literal, shared.is(place) ^ 1);
    });
  } else if (restrictions?.length === 1 && restrictions[0].length > 0) {
    // Nobody cites or drops what is given about an `$#AUX`, so its other values need no clause but their denial.
    const [places] = restrictions;
    literals.forEach((literal, place) => placeOf(places, place) < 0 && clauses.add(ALWAYS, literal ^ 1));
    const pick = (items: readonly number[]): number[] => places.map((place) => items[place]);
    context.domains[cell.id] = context.oneOf(pick(domain.values), pick(literals), role);
  } else if (literals.length === 0) {
    // No solution exists, so any stand-in will do.
    clauses.add(ALWAYS);
    context.domains[cell.id] = context.constant(0);
  } else {
    if (restrictions) clauses.add(ALWAYS);
    context.domains[cell.id] = context.oneOf(domain.values, literals, role);
  }
  return literals;
}

function listGivens(cells: readonly EncodedCell[], { allowed }: Background): Given[] {
  return cells.flatMap(({ cell, literals }, at) =>
    (allowed.get(cell) ?? []).map((places) => ({
      cell: at,
      facts:
        places.length === 1
          ? [literals[places[0]]]
          : literals.flatMap((literal, place) => (placeOf(places, place) < 0 ? [literal ^ 1] : [])),
    })),
  );
}

/** A rule whose literal no clause negates can always be on, and so guards nothing: its variable becomes a gate. */
function listRules(instance: Instance, context: Context, scopes: Scopes, cnf: Cnf, roles: Uint8Array): EncodedRule[] {
  const occurs = new Uint8Array(2 * cnf.variables);
  for (let i = 0; i < cnf.literals.length; i++) occurs[cnf.literals[i]] = 1;
  for (const native of cnf.natives ?? []) for (const variable of variablesOf(native)) occurs[2 * variable + 1] = 1;
  const lastRule = new Int32Array(cnf.variables);
  const rules: EncodedRule[] = [];
  for (const mention of scopes.mentions) {
    const literal = mention && context.domains[mention.cell.id]?.is(1);
    if (!mention || literal === undefined) continue;
    if (occurs[literal ^ 1] === 0) {
      roles[literal >> 1] = Role.gate;
      continue;
    }
    const scope = mention.scope.filter((variable) => lastRule[variable] !== literal && (lastRule[variable] = literal));
    const { cell, span, formulas, isGuard } = mention;
    rules.push({ cell, literal, scope, span, formulas, isGuard });
  }
  const order = new Map(instance.variables.map((variable, place) => [variable, place]));
  return rules.sort(({ cell: a }, { cell: b }) => {
    if (a.variable !== b.variable) return order.get(a.variable)! - order.get(b.variable)!;
    for (let k = 0; k < a.index.length; k++) if (a.index[k] !== b.index[k]) return a.index[k] - b.index[k];
    return 0;
  });
}
