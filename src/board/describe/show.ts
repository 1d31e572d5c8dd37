// A `$#SHOW` line, and the values that it names, in the forms that roles read.
import type { Data, Value } from '../../base/data.js';
import type { Span } from '../../base/error.js';
import type { Annotation } from '../../essence/annotations.js';

/** `$#SHOW name role arguments…`: what to draw, and as what. */
export interface Show {
  name: string;
  role: string;
  /** The arguments, less the options. */
  words: string[];
  options: Map<string, string>;
  /** Stands in for the constant of that name. */
  data?: Data;
  /** None where the line comes from a convention, and not from the model. */
  span?: Span;
  /** The `$#CON`s that its clues belong to. */
  rules?: string[];
}

/** Why an annotation cannot be drawn. It becomes a warning. */
export class CannotDraw extends Error {}

export function cannotDraw(message: string): never {
  throw new CannotDraw(message);
}

/** Roles and conventional names ignore letter case and underscores. */
export function normalise(word: string): string {
  return word.toLowerCase().replaceAll('_', '');
}

export function readShow({ words, span }: Pick<Annotation, 'words'> & { span?: Span }): Show {
  const show: Show = { name: words[0]?.text ?? '', role: words[1]?.text ?? '', words: [], options: new Map(), span };
  for (const { text, quoted } of words.slice(2)) {
    const option = quoted ? null : /^([a-z_]+)=(.+)$/i.exec(text);
    if (option) show.options.set(option[1].toLowerCase(), option[2]);
    else show.words.push(text);
  }
  return show;
}

/** Whether `value` is what a word such as `3`, `1..`, `true` or an enum member stands for. */
export function matches(word: string, value: Value): boolean {
  if (typeof value === 'string') return word === value;
  const range = /^(-?\d+)?\.\.(-?\d+)?$/.exec(word);
  if (range) return +value >= Number(range[1] ?? -Infinity) && +value <= Number(range[2] ?? Infinity);
  return word === String(+value) || word === (+value === 1 ? 'true' : +value === 0 ? 'false' : undefined);
}

/** Reads pairs of a value and what to show for it. */
export function readMap(words: readonly string[]): (value: Value) => string {
  if (words.length % 2) cannotDraw(`'${words.at(-1)}' has no partner; give pairs of a value and what to show for it`);
  return (value) => {
    for (let at = 0; at < words.length; at += 2) if (matches(words[at], value)) return words[at + 1];
    return '';
  };
}

/** Which values stand for nothing: those of the line's `blank=`, or else the role's own. */
export function blanks(show: Show, otherwise: string): (value: Value) => boolean {
  const words = (show.options.get('blank') ?? otherwise).split(',');
  return (value) => words.some((word) => matches(word, value));
}

/** The text for each value: from the line's map, or the value itself unless it is blank. */
export function texts(show: Show, blank: string): (value: Value) => string {
  if (show.words.length) return readMap(show.words);
  const isBlank = blanks(show, blank);
  const unknown = show.options.get('unknown') ?? '';
  return (value) => (unknown && matches(unknown, value) ? '?' : isBlank(value) ? '' : numeral(value));
}

/** The one of some choices that a word is. `what` names the word in the warning. */
export function choose<T extends string>(word: string | undefined, choices: readonly T[], what: string): T {
  const found = choices.find((choice) => choice === word?.toLowerCase());
  return found ?? cannotDraw(`'${what}' must be followed by one of ${choices.join(', ')}`);
}

/** A value as it is printed, with a true minus sign. */
export function numeral(value: Value): string {
  return typeof value === 'number' && value < 0 ? `−${-value}` : String(value);
}

export function depth(data: Data): number {
  return typeof data === 'object' ? 1 + (data.items.length ? depth(data.items[0]) : 0) : 0;
}

export function asNumber(data: Data, name: string): number {
  return typeof data === 'number' ? data : cannotDraw(`'${name}' is not a number`);
}

export function asList(data: Data, name: string): Value[] {
  if (typeof data !== 'object' || depth(data) !== 1) cannotDraw(`'${name}' is not a list of values`);
  return data.items as Value[];
}

export function asRows(data: Data, name: string): Value[][] {
  if (typeof data !== 'object' || (data.items.length && depth(data) !== 2)) cannotDraw(`'${name}' is not a 2D matrix`);
  return data.items.map((row) => asList(row, name));
}

/** The values in a matrix of any depth, in order. */
export function flatten(data: Data): Value[] {
  return typeof data === 'object' ? data.items.flatMap(flatten) : [data];
}

export function fromRows(rows: readonly (readonly Value[])[]): Data {
  const list = (items: readonly Data[]): Data => ({ index: items.map((_, n) => n + 1), items });
  return list(rows.map(list));
}

export function transpose<T>(rows: readonly (readonly T[])[]): T[][] {
  return (rows[0] ?? []).map((_, column) => rows.map((row) => row[column]));
}
