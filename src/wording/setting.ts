// What is said to a puzzle's setter about its clues.
import type { ClueList, Mends, NamedClue } from '../trace/trace.js';
import { count, list } from './english.js';

/** A sentence, the clues that it leads to, and what is left to say after them. */
export interface ClueAdvice {
  lead: string;
  clues: NamedClue[];
  after?: string;
}

/** More clues than this are too many for one sentence. */
const MOST_IN_LINE = 4;

export function adviseMends({ clues, untried, together }: Mends): ClueAdvice {
  const after = untriedNote(untried, clues);
  if (clues.length > 0) {
    const which = clues.length === 1 ? `this ${nounOf(clues)}` : `any one of these ${clues.length} ${nounOf(clues)}s`;
    return { lead: `Removing ${which} would mend it:`, clues, after };
  }
  if (untried > 0) return { lead: 'No one clue was found whose removal would mend it.', clues, after };
  const none = 'Removing one clue would not mend it';
  if (!together) return { lead: `${none}.`, clues };
  const all = together.length === 2 ? 'both' : `all ${together.length}`;
  return { lead: `${none}, but removing ${all} of these would:`, clues: together };
}

export function adviseRemovable({ clues, untried }: ClueList): ClueAdvice {
  const after = untriedNote(untried, clues);
  if (clues.length === 0) return { lead: `No clue ${untried ? 'that was tried ' : ''}could be removed.`, clues, after };
  const which = clues.length === 1 ? `This ${nounOf(clues)}` : `Any one of these ${clues.length} ${nounOf(clues)}s`;
  return { lead: `${which} could be removed, and the solution would still be unique:`, clues, after };
}

/** The advice as one sentence, which names the `most` first clues. */
export function mendsInLine(mends: Mends, most = MOST_IN_LINE): string {
  const { lead, clues } = adviseMends(mends);
  if (clues.length === 0) return lead;
  const named = clues.slice(0, most).map(({ kind, text }) => (kind === 'parameter' ? text : `"${text}"`));
  const more = clues.length - named.length;
  return `${lead} ${list(more > 0 ? [...named, `${more} more`] : named, mends.clues.length > 0 ? 'or' : 'and')}.`;
}

function nounOf(clues: readonly NamedClue[]): string {
  return clues.every(({ kind }) => kind === 'rule') ? 'rule' : 'clue';
}

function untriedNote(untried: number, found: readonly NamedClue[]): string | undefined {
  if (untried === 0) return undefined;
  const left = count(untried, found.length > 0 ? 'other clue' : 'clue');
  return `The search stopped with ${left} undecided; --effort exact goes on to the end.`;
}
