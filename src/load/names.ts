// Finds a kind by any of its names. Capitals, accents, spaces, hyphens and apostrophes make no difference.
import { nearest } from '../base/spelling.js';

export interface KindNames {
  name: string;
  /** Its family, from `$#GROUP`. */
  group?: string;
  aliases: readonly string[];
}

function plain(name: string): string {
  return name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[\s\u0300-\u036f'’_-]/g, '');
}

function namesOf({ name, aliases }: KindNames): string[] {
  return [name, ...aliases].map(plain);
}

export function kindNamed<T extends KindNames>(name: string, kinds: readonly T[]): T | undefined {
  const wanted = plain(name);
  return kinds.find((kind) => plain(kind.name) === wanted) ?? kinds.find((kind) => namesOf(kind).includes(wanted));
}

/** The kind that a misspelt name most likely means. */
export function suggestKind<T extends KindNames>(name: string, kinds: readonly T[]): T | undefined {
  const guess = nearest(plain(name), kinds.flatMap(namesOf));
  return guess === undefined ? undefined : kindNamed(guess, kinds);
}

/** The kinds with the query in one of their names, or in their family's. */
export function searchKinds<T extends KindNames>(query: string, kinds: readonly T[]): T[] {
  const wanted = plain(query);
  return kinds.filter((kind) => [...namesOf(kind), kind.group ?? ''].some((name) => name.includes(wanted)));
}
