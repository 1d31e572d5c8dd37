// Which of a line's facts its sentence speaks of. It follows the forms of lines.ts, and reads no sentence back.
import { statedBy } from '../proof/link/statement.js';
import { formOf } from '../trace/forms.js';
import type { Fact, Line, Rule } from '../trace/trace.js';
import { newsOf } from './lines.js';
import type { Names } from './names.js';
import { isSpelt } from './regions.js';
import { isRecited } from './working/working.js';

/** The facts of a line that its words pass over. `rules` are the step's, and `before` is the line before it. */
export function unsaidFacts(names: Names, rules: readonly Rule[], line: Line, before?: Line): Fact[] {
  if (line.verbatim || formOf(line) === undefined) return [];
  const told = toldResults(line);
  const cells = new Set([...told, ...toldGrounds(names, line)].map((fact) => names.cellOf(fact)));
  const terse = isTerse(names, line);
  // A value that one rule uses and `cites` lacks is either fresh, or the rule's subject: "a star at r4c9 …".
  const isSubject = (fact: Fact): boolean =>
    fact.holds &&
    isPlain(line) &&
    !terse &&
    line.rules.length === 1 &&
    rules[line.rules[0]].cells.includes(names.cellOf(fact)) &&
    !before?.gives.some((fresh) => names.cellOf(fresh) === names.cellOf(fact));
  return [
    ...line.gives.filter((fact) => !told.includes(fact)),
    ...line.uses.filter((fact) => !cells.has(names.cellOf(fact)) && !isSubject(fact)),
    ...(line.working?.facts ?? []).filter((fact) => !cells.has(names.cellOf(fact))),
  ];
}

/** Whether a line leaves its grounds to the board. */
function isTerse(names: Names, { working, uses, cites = uses }: Line): boolean {
  if (working?.reasons[0].form !== 'placings') return false;
  // The page has no names for an `$#AUX`, and its facts are long to recite.
  return !cites.every((fact) => names.has(fact)) || !isRecited(names, working, cites);
}

/** Whether a line gives its grounds, and then its results. */
function isPlain(line: Line): boolean {
  return !line.immediate && (formOf(line) === 'entailed' || formOf(line) === 'crossing' || line.working !== undefined);
}

/** What the board shows already is left out, unless the line has nothing else to tell. */
function toldResults(line: Line): Fact[] {
  if (!line.seen) return line.gives;
  const news = newsOf(line);
  const isTold =
    formOf(line) === 'last-place' ? news.some(({ holds }) => holds) : (isPlain(line) || line.link) && news.length > 0;
  return isTold ? news : line.gives;
}

function toldGrounds(names: Names, line: Line): Fact[] {
  const { count, region, link, uses, cites = uses } = line;
  if (link) return [...cites, ...statedBy(link)];
  if (region) return isSpelt(names, formOf(line)!, region, line.gives) ? region.facts : [];
  if (isTerse(names, line)) return [];
  if (count) {
    if (!('need' in count)) return count.candidates;
    return count.kind === 'sum' ? [...count.wanted, ...count.limited] : count.wanted;
  }
  return isPlain(line) || formOf(line) === 'known' ? cites : [];
}
