// Callers in plain JavaScript have no compiler, so an option of the wrong type is refused before any work starts.
import { raise } from '../base/error.js';

type OptionType = [wanted: string, fits: (value: unknown) => boolean];

/** An object of named values: no array, map or promise. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

export function isValue(value: unknown): boolean {
  return ['number', 'boolean', 'string'].includes(typeof value);
}

/** Describes a value of any type, for an error message. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (isValue(value) || value === null || value === undefined) return String(value);
  return Array.isArray(value) ? 'a list' : typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

const record: OptionType = ['an object', isRecord];
const flag: OptionType = ['true or false', (value) => typeof value === 'boolean'];
const word: OptionType = ['a string', (value) => typeof value === 'string'];
const number: OptionType = ['a number', (value) => typeof value === 'number'];

/** An option has one type in every call. Its range is checked where it is used. */
const types = new Map<string, OptionType>([
  ...each('limits score set', record),
  ...each(
    'all assumeUnique colour count explain fill layoutOnly nearest onlyAssign onlyNeeded partial shortest skipRoutine weighted',
    flag,
  ),
  ...each('effort format grade name solver symmetry technique theme', word),
  ...each('first level maxSteps merge seed skip', number),
  ['clues', ['a list of names', (value) => Array.isArray(value) && value.every((name) => typeof name === 'string')]],
  ['step', ["a number or 'end'", (value) => value === 'end' || typeof value === 'number']],
  ...each('onProgress resolve', ['a function', (value) => typeof value === 'function']),
  // Not `instanceof`, since a signal may come from another frame.
  ['signal', ['an AbortSignal', (value) => typeof (value as AbortSignal | null)?.throwIfAborted === 'function']],
]);

function each(names: string, type: OptionType): [string, OptionType][] {
  return names.split(' ').map((name) => [name, type]);
}

export function checkOptions<T extends object>(options: T): T {
  if (!isRecord(options)) raise('the options must be an object', undefined, 'usage');
  for (const [name, value] of Object.entries(options)) {
    const type = types.get(name);
    if (type && value !== undefined && !type[1](value)) raise(`${name} must be ${type[0]}`, undefined, 'usage');
  }
  return options;
}
