// Part of a model, which grounds faster than the whole, and without all its givens.
import { declarersOf, namesIn, usesOf } from '../clues/names.js';
import type { Model } from '../essence/model.js';
import { namesOf, type Expression, type Statement } from '../essence/syntax.js';
import { INT } from '../essence/types.js';
import { conjuncts } from '../ground/plan.js';

/**
 * Every `$#VAR`, the constraints that `keeps` accepts, and what those need. It is told all the names on which one
 * depends. `sizes` become lettings, and so no longer depend on their givens.
 */
export function slice(
  model: Model,
  keeps: (names: ReadonlySet<string>) => boolean,
  sizes: ReadonlyMap<string, number> = new Map(),
): Model {
  const closed = (names: Set<string>): Set<string> => {
    for (const name of names)
      if (!sizes.has(name))
        usesOf(model)
          .get(name)!
          .forEach((used) => names.add(used));
    return names;
  };
  const needed = closed(new Set([...model.roles].flatMap(([name, role]) => (role === 'var' ? [name] : []))));
  const isKept = (constraint: Expression): boolean => {
    const names = closed(namesIn(constraint));
    if (!keeps(names)) return false;
    for (const name of names) needed.add(name);
    return true;
  };
  const split = model.statements.flatMap((statement): Statement[] =>
    statement.kind === 'constraint'
      ? conjuncts(statement.value).flatMap((value) => (isKept(value) ? [{ ...statement, value }] : []))
      : [statement],
  );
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
