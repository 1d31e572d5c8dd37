// Every function, method and filter that a template may call, but for `I` and `P`, which read the rule and puzzle.
import { order } from './operators.js';
import { Failure } from './syntax.js';
import { elements, exact, isList, join, list, show, toInteger, toNumber, truthy } from './value.js';
import type { Item, Meter } from './value.js';

interface Builtin {
  /** The names of its operands, as Tera's keywords have them. */
  operands: string[];
  /** How many of them must be given. */
  required: number;
  apply(meter: Meter, ...operands: Item[]): Item;
}

const unary = (apply: (value: Item, meter: Meter) => Item): Builtin => ({
  operands: ['value'],
  required: 1,
  apply: (meter, value) => apply(value, meter),
});

const textual = (change: (text: string) => string): Builtin =>
  unary((value, meter) => {
    const text = show(value, meter);
    meter.allot(text.length);
    return change(text);
  });

const extreme = (sign: number): Builtin =>
  unary((values, meter) => {
    const items = elements(values, meter);
    if (!items.length) throw new Failure('an empty list has no least or greatest member');
    return items.reduce((best, item) => (sign * order(item, best) > 0 ? item : best));
  });

/** A, B, … Z, AA, AB, as a spreadsheet letters its columns. */
function letters(value: Item): string {
  let rest = toInteger(value);
  if (rest < 1) throw new Failure(`L() counts from 1, but is given ${rest}`);
  let text = '';
  for (; rest > 0; rest = Math.floor((rest - 1) / 26)) text = String.fromCharCode(65 + ((rest - 1) % 26)) + text;
  return text;
}

/** "a 7", "an 8", "an 11", "an edge". */
function withArticle(text: string): string {
  const vowel = /^(8|1[18](\d{3})*(?!\d)|(?!uni|use|eu|one\b)[aeiou]|hour)/i.test(text);
  return `${vowel ? 'an' : 'a'} ${text}`;
}

/** "1, 2 and 4". */
const series = (conjunction: string): Builtin =>
  unary((values, meter) => {
    const items = elements(values, meter);
    const print = (item: Item): string => show(item, meter);
    const last = items.length > 1 ? items.splice(-1) : [];
    return join([join(items, ', ', meter, print), ...last], ` ${conjunction} `, meter, print);
  });

/** "r2c3" for the pair [2, 3], and a list of such names for a list of pairs. */
function cellNames(value: Item, meter: Meter): Item {
  const name = (pair: Item): string => {
    const numbers = elements(pair, meter).map(toInteger);
    if (numbers.length !== 2) throw new Failure('R() takes a row and a column, or a list of such pairs');
    return `r${numbers[0]}c${numbers[1]}`;
  };
  const items = elements(value, meter);
  return items.every(isList) ? list(items.map(name)) : name(value);
}

function replace(meter: Meter, ...operands: Item[]): Item {
  const [text, from, to] = operands.map((operand) => show(operand, meter));
  meter.allot(text.length);
  return join(text.split(from), to, meter, String);
}

function numeric(value: Item): number {
  const isNumeral = typeof value === 'string' && /^\s*[-+]?\d+(\.\d+)?\s*$/.test(value);
  return exact(isNumeral ? Number(value) : toNumber(value));
}

function nth(items: Item[], place: number): Item {
  if (place < 0 || place >= items.length) throw new Failure(`this list of ${items.length} has no item ${place}`);
  return items[place];
}

function character(value: Item): string {
  const code = toInteger(value);
  if (code < 0 || code > 0x10ffff) throw new Failure(`${code} is not a character's code`);
  return String.fromCodePoint(code);
}

function range(meter: Meter, first: Item, second?: Item, third: Item = 1): Item {
  const [start, end, step] = (second === undefined ? [0, first, third] : [first, second, third]).map(toInteger);
  if (step === 0) throw new Failure('a range cannot step by 0');
  const length = Math.max(0, Math.ceil((end - start) / step));
  meter.allot(length);
  return list(Array.from({ length }, (_, i) => start + i * step));
}

function joined(meter: Meter, subject: Item, other: Item = ''): Item {
  // Python writes `', '.join(items)`, and Tera `items | join(sep=', ')`.
  const [items, separator] = isList(subject) ? [subject, other] : [other, subject];
  return join(elements(items, meter), show(separator, meter), meter, (item) => show(item, meter));
}

function round(value: number, places: number): number {
  const scaled = value * 10 ** places;
  const nearest = Math.round(scaled);
  // A half goes to the even neighbour.
  return exact((nearest - scaled === 0.5 && nearest % 2 ? nearest - 1 : nearest) / 10 ** places);
}

const length = unary((value, meter) => (isList(value) ? value.items : elements(value, meter)).length);
const string = unary((value, meter) => show(value, meter));
const sorted = unary((values, meter) => list(elements(values, meter).sort(order)));
const reversed = unary((values, meter) => list(elements(values, meter).reverse()));

const builtins = new Map<string, Builtin>(
  Object.entries({
    A: textual(withArticle),
    AND: series('and'),
    JOIN: { operands: ['value', 'sep'], required: 2, apply: joined },
    L: unary(letters),
    OR: series('or'),
    R: unary(cellNames),
    abs: unary((value) => Math.abs(toNumber(value))),
    all: unary((values, meter) => elements(values, meter).every(truthy)),
    any: unary((values, meter) => elements(values, meter).some(truthy)),
    as_str: string,
    bool: unary(truthy),
    capitalize: textual((text) => text.charAt(0).toUpperCase() + text.slice(1).toLowerCase()),
    chr: unary(character),
    even: unary((value) => toInteger(value) % 2 === 0),
    first: unary((values, meter) => nth(elements(values, meter), 0)),
    float: unary(numeric),
    int: unary((value) => Math.trunc(numeric(value))),
    join: { operands: ['value', 'sep'], required: 1, apply: joined },
    last: unary((values, meter) => nth(elements(values, meter).reverse(), 0)),
    len: length,
    length,
    list: unary((values, meter) => list(elements(values, meter))),
    lower: textual((text) => text.toLowerCase()),
    max: extreme(1),
    min: extreme(-1),
    nth: {
      operands: ['value', 'n'],
      required: 2,
      apply: (meter, values, place) => nth(elements(values, meter), toInteger(place)),
    },
    odd: unary((value) => toInteger(value) % 2 !== 0),
    ord: unary((value, meter) => String(nth(elements(value, meter), 0)).codePointAt(0) ?? 0),
    pluralize: {
      operands: ['value', 'singular', 'plural'],
      required: 1,
      apply: (_, count, singular = '', plural = 's') => (Math.abs(toNumber(count)) === 1 ? singular : plural),
    },
    range: { operands: ['start', 'end', 'step_by'], required: 1, apply: range },
    replace: { operands: ['value', 'from', 'to'], required: 3, apply: replace },
    reverse: reversed,
    reversed,
    round: {
      operands: ['value', 'precision'],
      required: 1,
      apply: (_, value, places = 0) => round(toNumber(value), toInteger(places)),
    },
    sort: sorted,
    sorted,
    str: string,
    sum: unary((values, meter) => elements(values, meter).reduce((sum: number, x) => exact(sum + toNumber(x)), 0)),
    trim: textual((text) => text.trim()),
    upper: textual((text) => text.toUpperCase()),
  } satisfies Record<string, Builtin>),
);

export function isBuiltin(name: string): boolean {
  return builtins.has(name);
}

export function applyFunction(name: string, positional: Item[], keywords: Map<string, Item>, meter: Meter): Item {
  const builtin = builtins.get(name);
  if (!builtin) throw new Failure(`there is no function or filter named '${name}'`);
  const operands = ['min', 'max', 'R'].includes(name) && positional.length > 1 ? [list(positional)] : positional;
  if (name === 'range' && keywords.has('end')) operands[0] ??= 0;
  for (const [keyword, value] of keywords) {
    if (!builtin.operands.includes(keyword)) throw new Failure(`${name}() takes no '${keyword}'`);
    operands[builtin.operands.indexOf(keyword)] = value;
  }
  const missing = builtin.operands.slice(0, builtin.required).some((_, i) => operands[i] === undefined);
  if (missing || operands.length > builtin.operands.length) {
    throw new Failure(`${name}() is given too ${missing ? 'few' : 'many'} values`);
  }
  return builtin.apply(meter, ...operands);
}
