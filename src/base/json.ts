// Conjure's JSON to parameter values. JSON.parse would do, but it keeps no positions for messages.
import type { Data, Json, Value } from './data.js';
import { raise, type Span } from './error.js';
import { exceed, type Limits } from './limits.js';
import { checkMemory, MEMORY_STRIDE } from './memory.js';

/** A JSON value and where it stands. Objects and arrays have `items`, and objects have `keys` too. */
export interface JsonNode {
  span?: Span;
  value?: Value | null;
  items?: JsonNode[];
  keys?: string[];
  /** Where each key stands, in the order written. */
  keySpans?: Span[];
}

const TOKEN = /[\s\u200b]*(?:\/\/.*\s*)*("[^"\\\n]*(?:\\.[^"\\\n]*)*"|[-\u2010-\u2015\u2212+.\w]+|[^]|$)/y;

/** Forgives `//` comments, a trailing comma, and a word processor's quotes and dashes. */
export function parseJson({ source, start, end }: Span, limits: Limits): JsonNode {
  const text = source.text.slice(0, end).replace(/[“”„‟]/g, '"');
  let token = '';
  let count = 0;
  let span: Span = { source, start, end: start };
  const advance = (): void => {
    if (++count % MEMORY_STRIDE === 0) checkMemory(span);
    TOKEN.lastIndex = span.end;
    token = TOKEN.exec(text)![1];
    if (token) span = { source, start: TOKEN.lastIndex - token.length, end: TOKEN.lastIndex };
  };
  const unexpected = (wanted: string, hint = ''): never => {
    const found = token
      ? `'${JSON.stringify(token.slice(0, 30)).slice(1, -1).replaceAll('\\"', '"')}'`
      : 'the end of the text';
    raise(`this is not valid JSON: expected ${wanted}, but found ${found}${hint}`, span);
  };
  const scalar = (wanted: string): Value | null => {
    let value: Value | null;
    try {
      value = JSON.parse(token.replace(/^[\u2010-\u2015\u2212]/, '-')) as Value | null;
    } catch {
      return unexpected(wanted);
    }
    advance();
    return value;
  };

  function read(depth: number): JsonNode {
    const from = span;
    if (token !== '[' && token !== '{') return { span: from, value: scalar('a value') };
    if (depth >= limits.nesting) exceed(limits, 'nesting', 'this value is nested too deeply', span);
    const closer = token === '[' ? ']' : '}';
    const items: JsonNode[] = [];
    const keys = closer === '}' ? new Map<string, Span>() : undefined;
    for (advance(); (token as string) !== closer;) {
      if (keys) {
        const keySpan = span;
        const key = token.startsWith('"') ? String(scalar('a name')) : unexpected('a name in double quotes');
        if (keys.has(key)) raise(`'${key}' is given twice; remove one`, keySpan);
        keys.set(key, keySpan);
        if ((token as string) !== ':') unexpected("':'");
        advance();
      }
      items.push(read(depth + 1));
      if ((token as string) === ',') advance();
      else if ((token as string) !== closer) unexpected(`',' or '${closer}'`, commaHint(token, closer));
    }
    const node = {
      span: { source, start: from.start, end: span.end },
      items,
      keys: keys && [...keys.keys()],
      keySpans: keys && [...keys.values()],
    };
    advance();
    return node;
  }

  advance();
  const node = read(0);
  if (token) unexpected('nothing more');
  return node;
}

/** For the token that stands where a comma or `closer` should. */
function commaHint(token: string, closer: string): string {
  if (token === '[' && closer === ']') return '; a comma is missing before this row';
  return (closer === ']' ? /^[-\w"{]/ : /^"/).test(token) ? '; is a comma missing?' : '';
}

export function nodeOf(json: Json, span?: Span): JsonNode {
  if (json === null || typeof json !== 'object') return { span, value: json };
  if (Array.isArray(json)) return { span, items: Array.from(json, (item) => nodeOf(item, span)) };
  return { span, items: Object.values(json).map((item) => nodeOf(item, span)), keys: Object.keys(json) };
}

/** An object's keys are indices. This puts its items in their order, in `node` too. */
export function dataOf(node: JsonNode): Data {
  const { span, value, items, keys } = node;
  if (!items) {
    if (value === null || value === undefined) {
      raise('a parameter cannot hold null; give a number, such as 0 for a blank', span);
    }
    if (typeof value !== 'number') return value;
    if (!Number.isSafeInteger(value)) raise(`expected a whole number below 2**53, but found ${value}`, span);
    return value + 0;
  }
  let index: Value[] = keys ?? items.map((_, i) => i + 1);
  if (keys && (keys.every((key) => /^-?\d{1,15}$/.test(key)) || keys.every((key) => /^(true|false)$/.test(key)))) {
    const pairs = keys.map((key, i) => ({ key: /e$/.test(key) ? key === 'true' : Number(key) + 0, item: items[i] }));
    pairs.sort((a, b) => Number(a.key) - Number(b.key));
    index = pairs.map(({ key }) => key);
    if (new Set(index).size < index.length) raise('two of these keys are the same index; remove one', span);
    node.keys = index.map(String);
    node.items = pairs.map(({ item }) => item);
  }
  return { index, items: node.items!.map(dataOf) };
}

/** An array where the indices run from 1, and otherwise an object. */
export function jsonOf(data: Data): Json {
  if (typeof data !== 'object') return data;
  const items = data.items.map(jsonOf);
  if (data.index.every((key, i) => key === i + 1)) return items;
  return Object.fromEntries(items.map((item, i) => [String(data.index[i]), item]));
}
