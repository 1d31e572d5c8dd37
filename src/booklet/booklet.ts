// A page to print: the puzzles, then a first hint for each, then the solutions.
import { loadStyle, styleHash } from '../generated/booklet.js';
import { booklet } from '../generated/templates.js';
import { capital, count, list } from '../wording/english.js';
import type { Entry } from './entry.js';

/** A board of more cells across than this would be cramped on half a page's width. */
const WIDEST_PAIR = 12.5;
/** One of at most this many leaves room for three. */
const WIDEST_TRIO = 5.5;

export interface Imprint {
  /** The default is the kind's name. */
  title?: string;
  seed: number;
}

export async function renderBooklet(entries: readonly Entry[], { title, seed }: Imprint): Promise<string> {
  const [{ kind = 'puzzles', rules }] = entries;
  const side = entries.reduce((most, entry) => Math.max(most, entry.side), 0);
  const grades = [...new Set(entries.flatMap(({ grade }) => grade ?? []))];
  // A rule that only some puzzles have goes under each of those.
  const shared = rules.filter((rule) => entries.every((entry) => entry.rules.includes(rule)));
  return booklet({
    title: title ?? capital(kind.replace(/(?<=\w\w)-/g, ' ')),
    tags: [count(entries.length, 'puzzle'), ...(grades.length === 1 ? grades : [])],
    size: side > WIDEST_PAIR || entries.length === 1 ? 'large' : side > WIDEST_TRIO ? 'medium' : 'small',
    rules: shared,
    entries: entries.map((entry) => ({
      ...entry,
      notes: [...entry.rules.filter((rule) => !shared.includes(rule)), ...entry.notes],
      needs: list(entry.needs),
    })),
    seed,
    policy: `default-src 'none'; style-src '${styleHash}'; base-uri 'none'; form-action 'none'`,
    style: await loadStyle(),
  });
}
