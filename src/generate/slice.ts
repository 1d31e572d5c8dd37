// Part of a model, which grounds faster than the whole, and without all its givens.
import type { ClueLine } from '../clues/lines.js';
import { declarersOf, namesIn, sizesOf, usesOf } from '../clues/names.js';
import type { Model } from '../essence/model.js';
import { namesOf, type Expression, type Statement } from '../essence/syntax.js';
import { INT } from '../essence/types.js';
import { conjuncts } from '../ground/plan.js';

/** The constraints that read none of the `waiting` givens. `sizes` become lettings, and so no longer need theirs. */
export function sliceWithout(model: Model, waiting: ReadonlySet<string>, sizes: ReadonlyMap<string, number>): Model {
  return slice(model, (constraint) => !reads(model, constraint, waiting, sizes), sizes);
}

/** The constraints that read the clues of these lines. A clue does not change the size of a matrix that has blanks. */
export function sliceAbout(model: Model, lines: readonly ClueLine[]): Model {
  const lists = lines.flatMap(({ name, blank }) => (blank ? [] : [name.name]));
  const steady = [...sizesOf(model)].filter(([, { names }]) => !lists.includes(names[0].name));
  const givens = new Set(lines.map(({ name }) => name.name));
  return slice(model, (constraint) => reads(model, constraint, givens, new Map(steady)), new Map());
}

/** Adds all the names on which these depend, other than through the `leaves`. */
function close(model: Model, names: Set<string>, leaves: ReadonlyMap<string, unknown>): Set<string> {
  for (const name of names) if (!leaves.has(name)) for (const used of usesOf(model).get(name)!) names.add(used);
  return names;
}

function reads(
  model: Model,
  node: Expression,
  givens: ReadonlySet<string>,
  leaves: ReadonlyMap<string, unknown>,
): boolean {
  return [...close(model, namesIn(node), leaves)].some((name) => givens.has(name));
}

/** Every `$#VAR`, the constraints that `keeps` accepts, and what those need. */
function slice(model: Model, keeps: (constraint: Expression) => boolean, sizes: ReadonlyMap<string, number>): Model {
  const split = model.statements.flatMap((statement): Statement[] =>
    statement.kind === 'constraint'
      ? conjuncts(statement.value).flatMap((value) => (keeps(value) ? [{ ...statement, value }] : []))
      : [statement],
  );
  const needed = new Set([...model.roles].flatMap(([name, role]) => (role === 'var' ? [name] : [])));
  for (const statement of split) if (statement.kind === 'constraint') namesIn(statement.value, needed);
  close(model, needed, sizes);
  const statements = split.flatMap((statement): Statement[] => {
    if (statement.kind === 'constraint' || statement.kind === 'enum') return [statement];
    if (statement.kind === 'where')
      return [...namesIn(statement.value)].every((name) => needed.has(name)) ? [statement] : [];
    const names = namesOf(statement).filter(({ name }) => needed.has(name));
    if (names.length === 0) return [];
    return ['names' in statement ? { ...statement, names } : statement];
  });
  const lettings = [...sizes].map(([name, value]): Statement => {
    const { span } = model.declarations.find((declaration) => declaration.name === name)!;
    const literal: Expression = { ...span, kind: 'literal', value, type: INT, constant: true, free: 0n };
    return { kind: 'letting', name: { ...span, name }, value: literal, isDomain: false };
  });
  const isDeclared = (name: string): boolean => needed.has(name) || declarersOf(model).get(name)?.kind === 'enum';
  return {
    ...model,
    statements: [...lettings, ...statements],
    declarations: model.declarations.filter(({ name }) => isDeclared(name)),
  };
}

/** The parameters that a model has givens for. */
export function ownParameters<T>({ declarations }: Model, parameters: Record<string, T>): Record<string, T> {
  const names = declarations.filter(({ kind, name }) => kind === 'given' && Object.hasOwn(parameters, name));
  return Object.fromEntries(names.map(({ name }) => [name, parameters[name]]));
}
