// For a puzzle in the making: the clues that would mend it, and those that it can do without.
import type { Task } from '../base/task.js';
import type { Compiled } from '../load/compiled.js';
import type { Answer } from '../sat/solver.js';
import type { ClueList, Mends } from '../trace/trace.js';
import { Glossary } from '../wording/glossary.js';
import { clueParameters, listClues } from './clues.js';
import { clueRules, entryParts, filledCells, givenPart, rulePart, type Part } from './parts.js';
import { Trials, type Trial, type TrialOptions } from './trials.js';

/** More clues than this, to be removed together, tell a setter nothing. */
const MOST_TOGETHER = 6;

/**
 * For a puzzle with no solution: the clues of which removing any one would give it some. Undefined where clues are
 * covered, as removing one changes which others are ever seen.
 */
export function* findMends(compiled: Compiled, options: TrialOptions): Task<Mends | undefined> {
  const { puzzle } = compiled;
  if (puzzle.reveals.length > 0) return undefined;
  const glossary = glossaryOf(compiled);
  const trials = new Trials(compiled, options);
  const listed = listClues(compiled);
  const { parts: stated, others } = trials.sort(listed);
  const taken = new Set(listed.map(({ cell }) => String(cell)));
  const givens = filledCells(puzzle).filter(({ cell }) => !taken.has(String(puzzle.cells[cell].cell.index)));
  const marks = [...givens.map((given) => givenPart(glossary, given)), ...entryParts(glossary, options.fixed)];
  const rules = new Set(clueRules(compiled, new Set(clueParameters(compiled))));
  const parts = [...stated, ...marks, ...[...rules].map((rule) => rulePart(glossary, rule))];
  const mends = listOf([...(yield* trials.ofParts(parts)), ...(yield* trials.ofClues(others))], 'sat');
  if (mends.clues.length > 0 || mends.untried > 0) return mends;

  // No clue will do. So the fault may be in the layout, or in several clues.
  const rest = [...puzzle.rules.keys()].filter((rule) => !rules.has(rule)).map((rule) => rulePart(glossary, rule));
  const { clues } = listOf(yield* trials.ofParts(rest), 'sat');
  const together = clues.length > 0 ? undefined : yield* trials.correction(parts, MOST_TOGETHER);
  return {
    clues,
    untried: 0,
    ...(together && together.length > 1 && { together: together.map(({ name }) => name()) }),
  };
}

/** For a puzzle with one solution: the clues of which any one could go, and leave just that solution. */
export function* findRemovable(
  compiled: Compiled,
  options: TrialOptions & { solution: Uint8Array },
): Task<ClueList | undefined> {
  const { puzzle } = compiled;
  if (puzzle.reveals.length > 0) return undefined;
  const glossary = glossaryOf(compiled);
  const trials = new Trials(compiled, options);
  const annotated = new Set(clueParameters(compiled));
  const { parts: stated, others } = trials.sort(listClues(compiled));
  const standIns = (): Part[] => [
    ...filledCells(puzzle).map((given) => givenPart(glossary, given)),
    ...clueRules(compiled, annotated).map((rule) => rulePart(glossary, rule)),
  ];
  const parts = [...(annotated.size > 0 ? stated : standIns()), ...entryParts(glossary, options.fixed)];
  return listOf([...(yield* trials.ofParts(parts)), ...(yield* trials.ofClues(others))], 'unsat');
}

/** A trace's own needs a `$#VAR`, and draws the board. */
function glossaryOf({ model, annotations, instance, puzzle, limits, warn }: Compiled): Glossary {
  return new Glossary({ ...model, annotations }, instance, puzzle, limits, warn);
}

function listOf(trials: readonly Trial[], wanted: Answer): ClueList {
  return {
    clues: trials.filter(({ answer }) => answer === wanted).map(({ name }) => name()),
    untried: trials.filter(({ answer }) => answer === 'unknown').length,
  };
}
