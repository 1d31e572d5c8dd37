/** The technique of a cell that has one candidate left. */
export const NAKED_SINGLE = 'Naked single';

/** A named pattern, and the test of whether something of type `T` has it. */
export interface Technique<T> {
  name: string;
  matches(subject: T): boolean;
}

/** How many different values `key` takes. */
export function distinct<T>(items: readonly T[], key: (item: T) => unknown): number {
  return new Set(items.map(key)).size;
}

/** Whether `related` holds of every two items. */
export function pairwise<T>(items: readonly T[], related: (a: T, b: T) => boolean): boolean {
  return items.every((a, at) => items.slice(0, at).every((b) => related(a, b)));
}

/** The items, in groups that agree on `key`. */
export function groupBy<T>(items: readonly T[], key: (item: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>();
  for (const item of items) {
    const group = groups.get(key(item));
    if (group) group.push(item);
    else groups.set(key(item), [item]);
  }
  return [...groups.values()];
}

/** Whether each of `all` can have a partner of its own among `some`, by augmenting paths. */
export function canMatch<A, B>(all: readonly A[], some: readonly B[], fits: (a: A, b: B) => boolean): boolean {
  const partners: (A | undefined)[] = [];
  const place = (a: A, tried: boolean[]): boolean =>
    some.some((b, at) => {
      if (tried[at] || !fits(a, b)) return false;
      tried[at] = true;
      const rival = partners[at];
      if (rival !== undefined && !place(rival, tried)) return false;
      partners[at] = a;
      return true;
    });
  return all.every((a) => place(a, []));
}
