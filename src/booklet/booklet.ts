// A page to print: the puzzles, then a first hint for each, then the solutions.
import { loadStyle, styleHash } from '../generated/booklet.js';
import { booklet } from '../generated/templates.js';
import { capital, count, list } from '../wording/english.js';
import type { Entry } from './entry.js';
import { Frame } from './frame.js';

/** For each of the style sheet's sizes, the most millimetres that a puzzle may need. A larger has a page to itself. */
const widths = { small: 42, medium: 73, roomy: 86 };

/** So few puzzles leave room for larger solutions. */
const FEW = 9;

export interface BookletOptions {
  /** The default is the kind's name. */
  title?: string;
  seed: number;
}

export async function renderBooklet(entries: readonly Entry[], { title, seed }: BookletOptions): Promise<string> {
  const [{ kind = 'puzzles', rules }] = entries;
  const puzzles = new Frame(entries.map(({ puzzle }) => puzzle));
  const hints = new Frame(entries.flatMap(({ hint }) => hint?.board ?? []));
  const solutions = new Frame(entries.map(({ solution }) => solution));
  const size = entries.length > 1 && Object.entries(widths).find(([, width]) => puzzles.room <= width)?.[0];
  const grades = [...new Set(entries.flatMap(({ grade }) => grade ?? []))];
  // A rule that only some puzzles have goes under each of those.
  const shared = rules.filter((rule) => entries.every((entry) => entry.rules.includes(rule)));
  return booklet({
    title: title ?? capital(kind.replace(/(?<=\w\w)-/g, ' ')),
    tags: [count(entries.length, 'puzzle'), ...(grades.length === 1 ? grades : [])],
    size: size || 'large',
    isFew: entries.length <= FEW,
    rules: shared,
    entries: entries.map((entry) => ({
      ...entry,
      puzzle: puzzles.draw(entry.puzzle, `Puzzle ${entry.number}`),
      hint: entry.hint && { ...entry.hint, board: hints.draw(entry.hint.board, `Hint ${entry.number}`) },
      solution: solutions.draw(entry.solution, `Solution ${entry.number}`),
      notes: [...entry.rules.filter((rule) => !shared.includes(rule)), ...entry.notes],
      needs: list(entry.needs),
    })),
    seed,
    policy: `default-src 'none'; style-src '${styleHash}'; base-uri 'none'; form-action 'none'`,
    style: await loadStyle(),
  });
}
