// Constant values to data, as templates and boards read it.
import type { Data, Value as Label } from '../base/data.js';
import type { Span } from '../base/error.js';
import { INT, isScalar, type Type } from '../essence/types.js';
import { COST, type Context } from './context.js';
import { Domain } from './domain.js';
import { Mapping, Matrix, Members, type Value } from './value.js';

/** A scalar as users see it. */
export function labelOf(context: Context, value: number | boolean, type: Type): Label {
  if (type.kind === 'bool') return Boolean(value);
  return (type.kind === 'int' && type.enum && context.enums.get(type.enum)?.[Number(value) - 1]) || Number(value);
}

export function listOf(items: readonly Data[]): Data {
  return { index: items.map((_, i) => i + 1), items };
}

/** A function of tuples is a list of pairs. Any other function is indexed by its keys. */
export function dataOf(context: Context, value: Value, type: Type, span: Span): Data {
  if (typeof value !== 'object') return labelOf(context, value, type);
  const each = (items: readonly Value[], of: Type): Data[] => items.map((item) => dataOf(context, item, of, span));
  if (value instanceof Matrix && type.kind === 'matrix') {
    context.spend(2 * COST.constraint + COST.kept * value.length, span);
    const { values } = value.index;
    return {
      index: type.index === INT ? values : (each(values, type.index) as Label[]),
      items: each(value.items, type.of),
    };
  }
  if (value instanceof Mapping && type.kind === 'function') {
    context.spend(value.images.length, span);
    const [keys, items] = [each(value.keys.items, type.from), each(value.images, type.to)];
    return isScalar(type.from)
      ? { index: keys as Label[], items }
      : listOf(keys.map((key, k) => listOf([key, items[k]])));
  }
  if (Array.isArray(value) && type.kind === 'tuple') {
    return listOf(value.map((item, i) => dataOf(context, item, type.items[i], span)));
  }
  const members = value instanceof Domain ? context.list(value, span) : (value as Members).items;
  context.spend(members.length, span);
  return listOf(each(members, type.kind === 'set' ? type.of : INT));
}

/** False for a domain that is too large to list, or that is not of scalars. */
export function hasData(context: Context, value: Value): boolean {
  if (Array.isArray(value)) return value.every((item) => hasData(context, item));
  if (value instanceof Domain) return value.size <= context.limits.domainSize;
  if (value instanceof Matrix) return !value.length || hasData(context, value.at(0));
  return typeof value !== 'object' || value instanceof Members || value instanceof Mapping;
}
