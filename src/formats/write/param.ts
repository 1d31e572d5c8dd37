// Parameters as the text of a `.param` file.
import type { Json } from '../../base/data.js';
import type { Model } from '../../essence/model.js';
import { UNKNOWN, type Type } from '../../essence/types.js';
import type { Values } from '../reading.js';

/** `comment` is one line. */
export function writeParam(values: Values, model: Model, comment?: string): string {
  const enums = new Set(
    model.statements.flatMap((statement) => (statement.kind === 'enum' ? statement.name.name : [])),
  );
  const types = new Map(model.declarations.map(({ name, type }) => [name, type]));
  const lettings = Object.entries(values).map(([name, value]) => {
    const text = enums.has(name)
      ? `new type enum {${(value as string[]).join(', ')}}`
      : literal(value, types.get(name) ?? UNKNOWN, true);
    return `letting ${name} be ${text}`;
  });
  return ["language ESSENCE' 1.0", '', ...(comment ? [`$ ${comment}`, ''] : []), ...lettings, ''].join('\n');
}

/** A whole parameter that is a grid has a line for each row, with its columns aligned. */
function literal(value: Json, type: Type, isWhole = false, width = 0): string {
  if (typeof value !== 'object' || value === null) return String(value).padStart(width);
  const items = Object.values(value);
  if (type.kind === 'tuple') return `(${items.map((item, at) => literal(item, type.items[at])).join(', ')})`;
  const inner = 'of' in type ? type.of : UNKNOWN;
  if (type.kind === 'set') return `{${items.map((item) => literal(item, inner)).join(', ')}}`;
  // An object has a key for each index, where those do not run from 1.
  const keys = Array.isArray(value) ? [] : Object.keys(value);
  if (keys.length > 0 && keys.every((key) => /^-?\d+$/.test(key))) {
    const indices = keys.map(Number).sort((a, b) => a - b);
    const sorted = indices.map((index) => literal((value as Values)[index], inner));
    return `[${sorted.join(', ')}; int(${indices.join(', ')})]`;
  }
  if (!isWhole || !Array.isArray(items[0]))
    return `[${items.map((item) => literal(item, inner, false, width)).join(', ')}]`;
  const widest = items
    .flat()
    .reduce<number>((most, cell) => Math.max(most, typeof cell === 'number' ? String(cell).length : 0), 0);
  return `[\n${items.map((row) => `    ${literal(row, inner, false, widest)}`).join(',\n')}\n]`;
}
