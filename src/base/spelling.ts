/** Names longer than this are not typing slips, and would be slow to compare. */
const LONGEST = 64;

/** Insertions, deletions, substitutions and swaps of neighbours that turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}

/** The candidate most like `word`, ignoring case, if one is within `tolerance` edits. */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  tolerance = Math.floor((word.length + 1) / 3),
): string | undefined {
  if (word.length > LONGEST) return undefined;
  let best: string | undefined;
  let bound = tolerance + 1;
  for (const candidate of candidates) {
    if (candidate === word || candidate.length > LONGEST) continue;
    if (Math.abs(candidate.length - word.length) >= bound) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < bound) [best, bound] = [candidate, distance];
  }
  return best;
}

/** The end of a message, "; did you mean 'grid'?", or nothing where no candidate is near. */
export function didYouMean(word: string, candidates: Iterable<string>, tolerance?: number): string {
  const guess = nearest(word, candidates, tolerance);
  return guess === undefined ? '' : `; did you mean '${guess}'?`;
}
