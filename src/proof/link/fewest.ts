// Small subsets that are enough for something, where the whole list is.

/** Among this many items, every two are tried. */
const MOST_PAIRED = 24;

/** Drops each item that the others are enough without, the last first. */
export function needed<T>(items: readonly T[], isEnough: (some: readonly T[]) => boolean): T[] {
  return items.reduceRight(
    (kept, item) => {
      const others = kept.filter((other) => other !== item);
      return isEnough(others) ? others : kept;
    },
    [...items],
  );
}

/** The same, but any one or two that are enough come first. */
export function fewest<T>(items: readonly T[], isEnough: (some: readonly T[]) => boolean): T[] {
  const pairs = items.slice(0, MOST_PAIRED).flatMap((item, at) => items.slice(0, at).map((other) => [other, item]));
  return [[], ...items.map((item) => [item]), ...pairs].find(isEnough) ?? needed(items, isEnough);
}
