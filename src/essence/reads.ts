// Which of a puzzle's parameters a part of a model depends on.
import type { Model } from './model.js';
import { children, type Expression } from './syntax.js';

/** The declared names in an expression; not those that its quantifiers bind. */
export function namesIn(node: Expression, names: string[] = []): string[] {
  if (node.kind === 'name' && node.slot === undefined) names.push(node.name);
  for (const child of children(node)) namesIn(child, names);
  return names;
}

/** The givens and enums on which the expressions depend, through any lettings. */
export function constantsBehind(roots: readonly Expression[], model: Model): string[] {
  const wanted = new Set(roots.flatMap((root) => namesIn(root)));
  const reads: string[] = [];
  // A name is declared before it is used, so one pass from the end finds them all.
  for (const statement of [...model.statements].reverse()) {
    if (statement.kind === 'letting' && wanted.has(statement.name.name)) {
      for (const part of [statement.value, statement.domain ?? []].flat())
        namesIn(part).forEach((name) => wanted.add(name));
    } else if (statement.kind === 'enum') {
      reads.push(statement.name.name);
    } else if (statement.kind === 'given' || statement.kind === 'givenDomain') {
      const names = statement.names.map(({ name }) => name).filter((name) => wanted.has(name));
      reads.push(...names);
      if (statement.kind === 'givenDomain') continue;
      // A given's domain says how its value is indexed.
      if (names.length > 0) namesIn(statement.domain).forEach((name) => wanted.add(name));
      reads.push(...statement.inferred.map(({ name }) => name).filter((name) => wanted.has(name)));
    }
  }
  return reads;
}
