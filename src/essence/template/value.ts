// What a template's expressions evaluate to, and how that is printed.
import type { Data, Value } from '../../base/data.js';
import { Failure } from './syntax.js';

export interface List {
  /**
   * How it is subscripted. Python's lists and tuples count from 0, a matrix from `P()` counts from 1, and one from
   * `params` is indexed as the puzzle wrote it.
   */
  kind: 'list' | 'tuple' | 'counted' | 'written';
  items: readonly (Item | Data)[];
  index?: readonly Value[];
}

/** Tera's `params` and `loop`. */
export interface Table {
  kind: 'table';
  get(name: string): Item | undefined;
}

export type Item = Value | List | Table;

/** Bounds what a template builds. */
export interface Meter {
  /** Call before making a text or a list of this length. */
  allot(length: number): void;
  /** Call before going one level down, and pass on the result. */
  deeper(depth: number): number;
}

export function list(items: readonly Item[]): List {
  return { kind: 'list', items };
}

/** A parameter is wrapped one level at a time, so that reading one cell costs the same in any matrix. */
export function wrap(item: Item | Data, kind: List['kind']): Item {
  return typeof item !== 'object' || 'kind' in item ? item : { kind, items: item.items, index: item.index };
}

export function isList(item: Item): item is List {
  return typeof item === 'object' && item.kind !== 'table';
}

export function elements(item: Item, meter: Meter): Item[] {
  if (typeof item !== 'string' && !isList(item)) throw new Failure(`expected a list, but found ${describe(item)}`);
  meter.allot(typeof item === 'string' ? item.length : item.items.length);
  return typeof item === 'string' ? [...item] : item.items.map((inner) => wrap(inner, item.kind));
}

export function describe(item: Item): string {
  if (typeof item === 'object') return item.kind === 'table' ? 'a table' : 'a list';
  return typeof item === 'string' ? `the text '${item.slice(0, 20)}'` : String(item);
}

export function truthy(item: Item): boolean {
  return isList(item) ? item.items.length > 0 : Boolean(item);
}

export function toNumber(item: Item): number {
  if (typeof item === 'number' || typeof item === 'boolean') return Number(item);
  throw new Failure(`expected a number, but found ${describe(item)}`);
}

/** As a subscript, '3' is 3. */
export function toInteger(item: Item): number {
  const value = typeof item === 'string' && /^\s*[-+]?\d+\s*$/.test(item) ? Number(item) : toNumber(item);
  if (!Number.isSafeInteger(value)) throw new Failure(`expected a whole number, but found ${describe(item)}`);
  return value;
}

/** Refuses a result that a double does not hold exactly, so that no wrong number is printed. */
export function exact(value: number): number {
  if (!(Math.abs(value) <= Number.MAX_SAFE_INTEGER)) throw new Failure('this number is too large, or is not real');
  return value;
}

export function show(item: Item, meter: Meter, tera = false, depth = 0): string {
  if (typeof item === 'boolean' && !tera) return item ? 'True' : 'False';
  if (typeof item === 'number') return String(exact(item));
  if (typeof item !== 'object') return depth && !tera ? `'${item}'` : String(item);
  const inner = join(elements(item, meter), ', ', meter, (each) => show(each, meter, tera, meter.deeper(depth)));
  return item.kind === 'tuple' ? `(${inner}${item.items.length === 1 ? ',' : ''})` : `[${inner}]`;
}

export function join(items: Item[], separator: string, meter: Meter, print: (item: Item) => string): string {
  const texts = items.map(print);
  meter.allot(texts.reduce((length, text) => length + text.length + separator.length, 0));
  return texts.join(separator);
}

const FORMAT = /^(?:([^])?([<>^]))?([-+ ])?(0)?(\d+)?(,)?(?:\.(\d\d?))?([dsfxXbo%])?$/;
const RADIXES = new Map([...'dxXbo'].map((type, i) => [type, [10, 16, 16, 2, 8][i]]));

/** Python's format specs: fill, alignment, sign, width, grouping, precision and the common types. */
export function format(item: Item, spec: string, meter: Meter): string {
  const parsed = FORMAT.exec(spec);
  if (!parsed) throw new Failure(`the format ':${spec}' is not supported`);
  const [, fill, align, sign, zero, width, grouped, precision, type] = parsed;
  meter.allot(Number(width ?? 0));
  const numeric = type ? type !== 's' : typeof item === 'number';
  let prefix = '';
  let body: string;
  if (numeric) {
    const value = toNumber(item);
    prefix = value < 0 ? '-' : sign && sign !== '-' ? sign : '';
    body = digits(Math.abs(value), type, precision);
    if (grouped) body = body.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
  } else body = show(item, meter).slice(0, precision ? Number(precision) : undefined);
  const gap = Math.max(0, Number(width ?? 0) - prefix.length - body.length);
  if (zero && !align && numeric) return prefix + '0'.repeat(gap) + body;
  const side = align ?? (numeric ? '>' : '<');
  const before = side === '>' ? gap : side === '^' ? gap >> 1 : 0;
  const pad = fill ?? zero ?? ' ';
  return pad.repeat(before) + prefix + body + pad.repeat(gap - before);
}

function digits(value: number, type: string | undefined, precision: string | undefined): string {
  if (type === 'f') return value.toFixed(Number(precision ?? 6));
  if (type === '%') return `${(100 * value).toFixed(Number(precision ?? 6))}%`;
  if (!type) return String(precision ? Number(value.toPrecision(Number(precision) || 1)) : value);
  const text = toInteger(value).toString(RADIXES.get(type));
  return type === 'X' ? text.toUpperCase() : text;
}
