// The parts that the words of a `$#TECHNIQUE` share: names of rules and of matrices, places, and values.
import type { Data } from '../../base/data.js';
import { didYouMean } from '../../base/spelling.js';
import { label, type Cell, type Instance } from '../../ground/instance.js';
import { readPlace, type Point } from './places.js';

/** What is wrong with a word. Its line is then ignored, with a warning. */
export class WordFault extends Error {}

/** `a|b` */
export function readCons(text: string, { variables }: Instance): string[] {
  const known = variables.filter(({ role }) => role === 'con').map(({ name }) => name);
  const cons = text.split('|');
  const unknown = cons.find((con) => !known.includes(con));
  if (unknown !== undefined) throw new WordFault(`there is no $#CON '${unknown}'${didYouMean(unknown, known)}`);
  return cons;
}

/** `nw,SE` */
export function readPlaces(text: string): Point[] {
  return text.split(',').map((word) => {
    const place = readPlace(word);
    if (place) return place;
    throw new WordFault(`'${word}' is not a place; write here, or compass letters such as N for a cell and n for half`);
  });
}

export function readMatrix(name: string, { constants }: Instance): Data {
  const matrix = constants.get(name);
  if (typeof matrix === 'object') return matrix;
  const known = [...constants.keys()].filter((other) => other !== name);
  throw new WordFault(`there is no given or letting matrix '${name}'${didYouMean(name, known)}`);
}

/** `1|3..5|n` gives a test of a value as it is written. `words` are those that are allowed besides numbers. */
export function readValues(
  text: string,
  words: readonly string[],
  { constants }: Instance,
): (value: string) => boolean {
  const numberOf = (word: string): number => {
    const number = /^-?\d+$/.test(word) ? Number(word) : constants.get(word);
    if (typeof number === 'number') return number;
    throw new WordFault(`'${word}' is not a value here${didYouMean(word, words)}`);
  };
  const tests = text.split('|').map((option): ((value: string) => boolean) => {
    if (words.includes(option)) return (value) => value === option;
    const [least, most = least] = option.split(/\.\.(.*)/, 2).map(numberOf);
    return (value) => Number(value) >= least && Number(value) <= most;
  });
  return (value) => tests.some((test) => test(value));
}

/** What a matrix may hold besides numbers. */
export function wordsIn(matrix: Data, { variables }: Instance): string[] {
  const held = (data: Data): string[] =>
    typeof data === 'object' ? data.items.flatMap(held) : typeof data === 'string' ? [data] : [];
  return ['true', 'false', ...held(matrix), ...variables.flatMap(({ domain }) => domain.labels?.map(String) ?? [])];
}

/** A rule's entry in a matrix that is indexed as its `$#CON` is. */
export function entryOf(matrix: Data, { index, variable }: Cell): Data | undefined {
  return index.reduce<Data | undefined>(
    (data, value, axis) =>
      typeof data === 'object' ? data.items[data.index.indexOf(label(variable.indices[axis], value))] : undefined,
    matrix,
  );
}
