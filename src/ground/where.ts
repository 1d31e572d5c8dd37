import { raise } from '../base/error.js';
import { children, quote, type Expression } from '../essence/syntax.js';
import type { Compiler } from './compile.js';
import type { Supplied } from './parameters.js';
import { Matrix } from './value.js';

/** Reports a false `where`, with the numbers that it uses, and the comment above it, which often says why. */
export function refuseCondition(
  condition: Expression,
  compiler: Compiler,
  supplied: ReadonlyMap<string, Supplied>,
): never {
  const { context } = compiler;
  const numbers = new Set<string>();
  const gather = (node: Expression): void => {
    const value = node.kind === 'name' && node.slot === undefined ? context.globals.get(node.name) : undefined;
    if (node.kind === 'name' && (typeof value === 'number' || typeof value === 'boolean')) {
      numbers.add(`${node.name} = ${value}`);
    }
    children(node).forEach(gather);
  };
  gather(condition);
  const above = condition.source.text
    .slice(Math.max(0, condition.start - 1000), condition.start)
    .split(/\r?\n/)
    .slice(0, -1);
  const lines = above.slice(above.findLastIndex((line) => !/^\s*\$(?!#)/.test(line)) + 1);
  const comment = lines
    .map((line) => line.trim().replace(/^\$+\s*/, ''))
    .join(' ')
    .trim();
  const item = failingItem(condition, compiler, supplied);
  if (item) {
    const { name, position } = item;
    const cause = comment ? `. ${comment}` : `: ${quote(condition)} is false`;
    raise(`item ${position + 1} of '${name}' does not suit the model${cause}`, supplied.get(name)!.locate([position]));
  }
  const values = numbers.size ? ` with ${[...numbers].slice(0, 6).join(', ')}` : '';
  raise(
    `the puzzle does not suit the model: ${quote(condition)} is false${values}${comment && `. ${comment}`}`,
    condition,
  );
}

/** Where the condition is a `forAll` over a list that the puzzle gives: the first item for which it is false. */
function failingItem(
  condition: Expression,
  compiler: Compiler,
  supplied: ReadonlyMap<string, Supplied>,
): { name: string; position: number } | undefined {
  if (condition.kind !== 'quantifier' || condition.operator !== 'forAll') return undefined;
  const [first] = condition.clauses;
  if (first.kind !== 'generator' || first.over.kind !== 'name' || first.patterns.length > 1) return undefined;
  const { name } = first.over;
  const { globals } = compiler.context;
  const list = globals.get(name);
  const uses = (node: Expression): number =>
    children(node).reduce((sum, child) => sum + uses(child), Number(node.kind === 'name' && node.name === name));
  if (!supplied.has(name) || !(list instanceof Matrix) || uses(condition) > 1) return undefined;
  // Grounding ends with this error, so the list need not be put back.
  const position = list.items.findIndex((item) => {
    globals.set(name, Matrix.of([item]));
    return !compiler.evaluate(condition);
  });
  return position < 0 ? undefined : { name, position };
}
