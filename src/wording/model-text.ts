// The grammar of a model's own texts, so that they can stand inside our sentences. No other text is ever taken apart.
import { ruleNouns } from '../legacy/rule-nouns.js';
import { clauses, list } from './english.js';

const smallWords = 'A An The There These Those This Each Every All Any No Only Exactly At In If Both One Two Three';

/** A word that has a capital only because it starts a sentence. */
const commonStart = new RegExp(`^(${`${smallWords} ${ruleNouns}`.replaceAll(' ', '|')})\\b(?= [^A-Z]| [A-Z]\\d*\\b)`);

/** A model's text, as it stands inside a sentence. */
export function clause(text: string): string {
  if (/^[a-z].*[\w)]$/.test(text)) return text;
  const bare = text.trim().replace(/(?<![.!;,])[.!;,]+$/, '');
  return commonStart.test(bare) ? bare[0].toLowerCase() + bare.slice(1) : bare;
}

/** Joins the texts of rules, saying once what they have in common: "row 1 must contain a 2 and an 8". */
export function conjoin(texts: readonly string[]): string {
  const items = [...new Set(texts.map(clause))];
  const split = (pattern: RegExp): string[][] | undefined => {
    const matches = items.map((item) => pattern.exec(item)?.slice(1));
    return items.length > 1 && matches.every(Boolean) ? (matches as string[][]) : undefined;
  };
  const isShared = (parts: string[][], k: number): boolean => parts.every((part) => part[k] === parts[0][k]);
  const objects = split(/^(.* (?:contain|only)) ((?:an?|one) \d+)$/);
  const stems = [...new Set(objects?.map(([stem]) => stem))];
  if (objects && stems.length < objects.length)
    return clauses(
      stems.map((stem) => `${stem} ${list(objects.flatMap((part) => (part[0] === stem ? [part[1]] : [])))}`),
    );
  const subjects = split(/^(\w+ \d+) (must|can) (.*)$/);
  if (!subjects || !isShared(subjects, 1) || !isShared(subjects, 2)) return clauses(items);
  return `${list(subjects.map((part) => part[0]))} ${subjects[0][1]} each ${subjects[0][2]}`;
}

/** The same for many rules: those that differ in one name are told once, "the loop cannot end at each of A and B". */
export function condense(texts: readonly string[]): string {
  const groups: { words: string[]; at?: number; names: string[] }[] = [];
  for (const words of [...new Set(texts.map(clause))].map((text) => text.split(' '))) {
    const isJoined = groups.some((group) => {
      const unlike = words.flatMap((word, at) => (word === group.words[at] ? [] : [at]));
      const [at] = unlike;
      const fits = words.length === group.words.length && unlike.length === 1 && (group.at ?? at) === at;
      if (!fits || ![words[at], group.words[at]].every((name) => /^[a-z]+\d(\S*\w)?$/i.test(name))) return false;
      group.at = at;
      return group.names.push(words[at]);
    });
    if (!isJoined) groups.push({ words, names: [] });
  }
  if (groups.every(({ at }) => at === undefined)) return conjoin(texts);
  const told = groups.map(({ words, at, names }) => {
    if (at === undefined) return words.join(' ');
    const isDenial = words.slice(0, at).some((word) => word === 'cannot' || word === 'no');
    return words
      .with(at, isDenial ? list([words[at], ...names], 'or') : `each of ${list([words[at], ...names])}`)
      .join(' ');
  });
  return clauses(told);
}

/** The value and the cell that a rule is about, where it starts like "a tent at r2c3 cannot …". */
export function subjectOf(text: string): { noun: string; cell: string } | undefined {
  const [, noun, cell] = /^an? (\w+) (?:at|in) (\S+) /.exec(text) ?? [];
  return noun ? { noun, cell } : undefined;
}
