import { raise } from '../base/error.js';
import { children, quote, type Expression } from '../essence/syntax.js';
import type { Context } from './context.js';

/** Reports a false `where`, with the numbers that it uses, and the comment above it, which often says why. */
export function refuseCondition(condition: Expression, context: Context): never {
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
  const values = numbers.size ? ` with ${[...numbers].slice(0, 6).join(', ')}` : '';
  raise(
    `the puzzle does not suit the model: ${quote(condition)} is false${values}${comment && `. ${comment}`}`,
    condition,
  );
}
