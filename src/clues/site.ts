// Where a clue stands among a puzzle's parameters.
import type { Json } from '../base/data.js';

export type ParameterValues = Record<string, Json>;

export interface Site {
  parameter: string;
  /** Its places in the nested arrays, from 0. */
  path: readonly number[];
  /** What stands there once it is taken away. The item of a list has none, and leaves the list shorter. */
  blank?: Json;
}

/** The parameters that lose no clue are shared, and not copied. */
export function without(parameters: ParameterValues, sites: Iterable<Site>): ParameterValues {
  const result = { ...parameters };
  const lists = new Set<string>();
  for (const { parameter, path, blank } of sites) {
    if (result[parameter] === parameters[parameter]) result[parameter] = copy(parameters[parameter]);
    const row = path.slice(0, -1).reduce((part, place) => part[place] as Json[], result[parameter] as Json[]);
    row[path.at(-1)!] = blank ?? null;
    if (blank === undefined) lists.add(parameter);
  }
  for (const list of lists) result[list] = (result[list] as Json[]).filter((item) => item !== null);
  return result;
}

export function isSame(a: Json | undefined, b: Json | undefined): boolean {
  return a === b || (typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b));
}

function copy(json: Json): Json {
  return Array.isArray(json) ? json.map(copy) : json;
}
