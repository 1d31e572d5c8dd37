// Refuses a named expression or text that uses itself, directly or through others.
import type { Faults } from '../../base/faults.js';
import { builtins } from '../builtins.js';
import { children, useOf, type Definition, type Expression, type Name } from '../syntax.js';
import type { NamedText } from '../template/named.js';

export function refuseRecursion(
  definitions: ReadonlyMap<string, Definition>,
  texts: ReadonlyMap<string, NamedText>,
  faults: Faults,
): void {
  const done = new Set<string>();
  const path: string[] = [];
  /** The use that leads on from each name of the path. */
  const steps: Name[] = [];
  const visit = ({ name: { name }, parameters, value }: Definition): void => {
    if (done.has(name)) return;
    path.push(name);
    for (const use of value ? callsIn(value) : (texts.get(name)?.uses ?? [])) {
      const used = definitions.get(use.name);
      if (!used || parameters.some((parameter) => parameter.name === use.name)) continue;
      steps[path.length - 1] = use;
      const from = path.indexOf(use.name);
      if (from < 0) visit(used);
      else {
        const others = path.slice(from + 1).map((each) => `'${each}'`);
        const through = others.length ? `, through ${others.join(' and ')}` : '';
        faults.add(
          `'${use.name}' uses itself${through}; recursion is not allowed, so use a quantifier or a list`,
          steps[from],
        );
      }
    }
    done.add(path.pop()!);
  };
  definitions.forEach(visit);
}

/** Until a definition has ended, a built-in function of its name is still the one that is called. */
function callsIn(node: Expression): Name[] {
  const inner = children(node).flatMap(callsIn);
  return node.kind === 'call' && !builtins.has(node.name) ? [useOf(node), ...inner] : inner;
}
