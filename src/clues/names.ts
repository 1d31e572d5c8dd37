// Which of a model's names depend on which.
import type { Model } from '../essence/model.js';
import { children, namesOf, type Expression, type Statement } from '../essence/syntax.js';

type Given = Statement & { kind: 'given' };

/** The declared names in an expression. */
export function namesIn(node: Expression, names = new Set<string>()): Set<string> {
  if (node.kind === 'name' && node.slot === undefined) names.add(node.name);
  for (const child of node.kind === 'typed' ? [node.value, node.domain] : children(node)) namesIn(child, names);
  return names;
}

function remembered<T>(make: (model: Model) => T): (model: Model) => T {
  const made = new WeakMap<Model, T>();
  return (model) => made.get(model) ?? made.set(model, make(model)).get(model)!;
}

/** Each size that a given implies, as `n` in `[int(1..n)]`, and that given. */
export const sizesOf = remembered((model): ReadonlyMap<string, Given> => {
  const givens = model.statements.filter((statement) => statement.kind === 'given');
  return new Map(givens.flatMap((given) => given.inferred.map(({ name }) => [name, given] as const)));
});

/** The statement that declares each name. */
export const declarersOf = remembered((model): ReadonlyMap<string, Statement> => {
  const declarers = new Map<string, Statement>(sizesOf(model));
  for (const statement of model.statements) {
    const members = statement.kind === 'enum' ? (statement.members ?? []) : [];
    for (const { name } of [...namesOf(statement), ...members]) declarers.set(name, statement);
  }
  return declarers;
});

/** The names that each name's declaration uses. A size uses its given. */
export const usesOf = remembered((model): ReadonlyMap<string, ReadonlySet<string>> => {
  const uses = new Map<string, Set<string>>();
  for (const [name, statement] of declarersOf(model)) {
    const names = new Set<string>();
    uses.set(name, names);
    if (sizesOf(model).has(name)) names.add(namesOf(statement)[0].name);
    else {
      if ('domain' in statement && statement.domain) namesIn(statement.domain, names);
      const value = statement.kind === 'letting' ? statement.value : model.defaults.get(name);
      if (value) namesIn(value, names);
    }
  }
  return uses;
});
