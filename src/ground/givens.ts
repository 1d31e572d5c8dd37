// Gives each `given` its value, fitted to its domain.
import type { Data } from '../base/data.js';
import { raise } from '../base/error.js';
import type { Model } from '../essence/model.js';
import type { Expression, Inferred, Statement } from '../essence/syntax.js';
import { INT, setOf, valuesOf } from '../essence/types.js';
import { exact } from './build.js';
import type { Compiler } from './compile.js';
import { dataOf, hasData } from './data.js';
import { Domain } from './domain.js';
import { describeData, fit, type Written } from './fit.js';
import { locator, type Supplied } from './parameters.js';
import { Shape } from './value.js';

/** Sets the givens of one statement, and the sizes that they imply. Gives each one's data as it was written. */
export function assignGivens(
  compiler: Compiler,
  statement: Statement & { kind: 'given' | 'givenDomain' },
  model: Model,
  supplied: ReadonlyMap<string, Supplied>,
): Map<string, Data> {
  const { context } = compiler;
  const assigned = new Map<string, Data>();
  for (const [i, { name }] of statement.names.entries()) {
    const { data, value, locate } = supplied.get(name) ?? byDefault(compiler, name, model.defaults.get(name)!);
    if (data !== undefined) assigned.set(name, data);
    if (statement.kind === 'givenDomain' && value instanceof Domain) {
      context.globals.set(name, value);
      continue;
    }
    if (data === undefined) raise(`'${name}' must be a value, not a domain`, locate([]));
    const written = { name: `'${name}'`, data, locate };
    if (statement.kind === 'givenDomain') {
      context.globals.set(
        name,
        fit(context, written, new Shape('set', [Domain.range(-Infinity, Infinity)]), setOf(INT)),
      );
      continue;
    }
    for (const size of i === 0 ? statement.inferred : []) {
      const inferred = infer(compiler, size, written);
      const stated = supplied.get(size.name);
      if (stated && stated.data !== inferred) {
        context.warn(`'${size.name}' is ignored: the size of '${name}' makes it ${inferred}`, stated.locate([]));
      }
      context.globals.set(size.name, inferred);
      assigned.set(size.name, inferred);
    }
    context.globals.set(
      name,
      fit(context, written, compiler.evaluate(statement.domain), valuesOf(statement.domain.type)!),
    );
  }
  return assigned;
}

function byDefault(compiler: Compiler, name: string, node: Expression): Supplied {
  const value = compiler.evaluate(node);
  const data = hasData(compiler.context, value) ? dataOf(compiler.context, value, node.type, node) : undefined;
  return { name, data, value, locate: locator(node) };
}

function infer(compiler: Compiler, { dimension, bound, other }: Inferred, { name, data, locate }: Written): number {
  const path: number[] = [];
  let list: Data | undefined = data;
  for (; list !== undefined; path.push(0)) {
    if (typeof list !== 'object') {
      const wanted = path.length ? `a matrix of at least ${dimension + 1} dimensions, but holds` : 'a matrix, but is';
      raise(`${name} must be ${wanted} ${describeData(list)}`, locate(path));
    }
    if (path.length === dimension) break;
    list = list.items[0];
  }
  const last = usualLength(data, dimension) - 1;
  const known = Number(compiler.evaluate(other));
  return compiler.exactly(other, () => exact(bound === 'to' ? known + last : known - last))() as number;
}

/** The length that most lists at this depth have, so that the odd one is blamed. Of two as common, the greater. */
function usualLength(data: Data, depth: number): number {
  let lists = [data];
  for (let i = 0; i < depth; i++) lists = lists.flatMap((list) => (typeof list === 'object' ? list.items : []));
  const counts = new Map<number, number>();
  for (const list of lists) {
    if (typeof list === 'object') counts.set(list.items.length, (counts.get(list.items.length) ?? 0) + 1);
  }
  return [...counts].sort(([a, often], [b, asOften]) => asOften - often || b - a)[0]?.[0] ?? 0;
}
