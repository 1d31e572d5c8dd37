// Lines, from their forms and operands, to English.
import { factsIn } from '../proof/working/reason.js';
import { formOf, type LineData } from '../trace/forms.js';
import type { Fact, Line, Rule } from '../trace/trace.js';
import { wordCount } from './counts.js';
import { count, list, sentence } from './english.js';
import { wordLink, wordStatement } from './links.js';
import { clause, condense } from './model-text.js';
import type { Names } from './names.js';
import { wordRegion } from './regions.js';
import { briefly, derivation, givens, impasse, lastPlaces, lastValue, MOST_RULES } from './sentences.js';
import { wordWorking } from './working/working.js';

/** A line names every fact that it gives, short of this many characters. */
const LINE = 400;

type Unworded = Omit<Line, 'text'>;

/** The lines of one argument, each with its text. `rules` are the step's. */
export function wordLines(names: Names, rules: readonly Rule[], lines: readonly LineData[]): Line[] {
  let lemmas = 0;
  const word = (line: LineData, place: number): string => {
    const { kind, form, gives } = line;
    if (kind === 'lemma') return `Lemma ${lemmaName(lemmas++)}: ${briefly(names, gives, LINE, 'is')}`;
    if (form === 'cases') return wordCases(names, rules, lines, place);
    if (kind === 'suppose') return `suppose ${isSupposing(lines, place) ? 'also that ' : ''}${names.fact(gives[0])}`;
    if (kind === 'conclusion') return `so ${names.facts(gives, 'cannot')}`;
    return `${kind === 'contradiction' && place > 0 ? 'but ' : ''}${wordInference(names, rules, line)}`;
  };
  return lines.map((line, place) => {
    const { kind, depth, ...rest } = line;
    return { kind, depth, text: sentence(word(line, place)), ...rest };
  });
}

/** A `derive` or a `contradiction`, as a clause. Past `room` characters, what it gives is only counted. */
export function wordInference(names: Names, rules: readonly Rule[], line: Unworded, room = LINE): string {
  const { verbatim, lemmas = [] } = line;
  if (verbatim) return uncapitalised(verbatim.clause, rules[line.rules[0]]);
  const cited = lemmas.map(lemmaName).sort();
  const references = cited.length > 0 ? ` (${cited.length > 1 ? 'lemmas' : 'lemma'} ${cited.join(', ')})` : '';
  return wordForm(names, rules, line, room) + references;
}

/** A line's text with its working folded away. Undefined if it has none, or only a few words of it. */
export function wordFolded(names: Names, rules: readonly Rule[], line: Line): string | undefined {
  const { working, ...rest } = line;
  if (!working?.reasons.some(({ form }) => form !== 'direct' && form !== 'tally')) return undefined;
  if (
    ![...line.uses, ...line.gives, ...(line.cites ?? []), ...factsIn(working.reasons)].every((fact) => names.has(fact))
  )
    return undefined;
  const text = wordInference(names, rules, rest);
  if (text === wordInference(names, rules, line)) return undefined;
  return sentence(`${line.kind === 'contradiction' ? 'but ' : ''}${text}`);
}

/** The places of the rules that the lines spell out, rather than only count or pass over. */
export function quotedRules(lines: readonly Line[]): number[] {
  return lines.flatMap((line) => {
    const form = formOf(line);
    const isQuoting =
      form === 'count' ||
      form === 'moves' ||
      line.link !== undefined ||
      (form !== 'known' && form !== 'likewise' && line.rules.length <= MOST_RULES);
    return isQuoting ? line.rules : [];
  });
}

/** Those of a line's facts that the board does not show already. */
export function newsOf({ gives, seen }: Unworded): Fact[] {
  return seen ? gives.filter((_, place) => !seen.includes(place)) : gives;
}

function wordForm(names: Names, rules: readonly Rule[], line: Unworded, room: number): string {
  const { gives, uses, cites = uses } = line;
  const texts = line.rules.map((rule) => rules[rule].text);
  const result = (): string => briefly(names, gives, room);
  switch (formOf(line)) {
    case 'given':
      return givens(names, gives).clause;
    case 'known':
      return `the board shows already that ${briefly(names, cites, room, 'left')}`;
    case 'likewise':
      return `in the same way, ${result()}`;
    case 'count':
      return wordCount(names, rules, line.count!, result(), cites);
    case 'link':
    case 'parity':
    case 'sums': {
      const { link, working } = line;
      const outcome = gives.length > 0 ? briefly(names, newsOf(line).length > 0 ? newsOf(line) : gives, room) : '';
      if (link!.own > 0)
        return wordLink(names, texts.slice(0, link!.own), link!, cites, outcome, line.kind === 'contradiction');
      const rule = wordStatement(names, link!.takes[0]);
      const worked = working && wordWorking(names, { rule, working, cites, gives, result: result() });
      return worked ?? (outcome ? derivation(names, [rule], cites, outcome) : impasse(names, [rule], cites));
    }
    case 'moves': {
      const rest = [...gives];
      const moves = line.moves!.map(({ found }) => names.facts(rest.splice(0, found), 'cannot'));
      return `${condense(texts)}; so, at each in turn, ${moves.join('; then ')}`;
    }
    case 'last-candidate':
      return lastValue(
        names,
        gives.find(({ holds }) => holds)!,
      );
    case 'places': {
      const left = `${line.places!.length > 1 ? 'places left are' : 'place left is'} ${list([...new Set(line.places)])}`;
      return `${clause(texts[0])}, and the only ${left}; so ${result()}`;
    }
    case 'way-out':
    case 'walled-in':
    case 'full':
    case 'closing':
    case 'misfit':
    case 'out-of-reach':
      return [
        ...texts.map(clause),
        wordRegion(names, formOf(line)!, line.region!, gives),
        ...(gives.length > 0 ? [`so ${result()}`] : []),
      ].join('; ');
    case 'last-place': {
      const [placed, values] = [newsOf(line), gives].map((facts) => facts.filter(({ holds }) => holds));
      return lastPlaces(names, texts[0], line.sought!, placed.length > 0 ? placed : values);
    }
    default: {
      const { working } = line;
      const worked = working && wordWorking(names, { rule: texts[0], working, cites, gives, result: result() });
      if (worked) return worked;
      if (gives.length === 0) return impasse(names, texts, cites);
      if (line.immediate) return `then ${result()}`;
      const news = rules.length > 1 ? newsOf(line) : gives;
      const found = news.length > 0 ? briefly(names, news, room) : `${result()}, as the board shows already`;
      return derivation(names, texts, cites, found);
    }
  }
}

/** A `split`, one of its cases, or their conclusion. */
function wordCases(names: Names, rules: readonly Rule[], lines: readonly LineData[], place: number): string {
  const { kind, depth, gives, rules: cited } = lines[place];
  if (kind === 'split') {
    const choice = names.alternatives(gives);
    const texts = cited.map((rule) => rules[rule].text);
    if (texts.length > 0) return derivation(names, texts, [], choice);
    return `there are ${gives.length === 2 ? 'two' : gives.length} cases: ${choice}`;
  }
  const split = lines.findLastIndex((line, at) => at < place && line.depth === depth && line.kind === 'split');
  const earlier = lines.slice(split + 1, place);
  const cases = earlier.filter((line) => line.depth === depth).length;
  if (kind === 'case') {
    const enough = lines[place + 1].depth === depth ? ', which leaves nothing to show' : '';
    return `Case ${cases + 1}: ${names.fact(gives[0])}${enough}`;
  }
  if (gives.length === 0)
    return cases === 2 ? 'neither case is possible' : `none of the ${count(cases, 'case')} is possible`;
  const hasFailure = earlier.some(
    (line) => line.depth === depth + 1 && line.gives.length === 0 && line.kind !== 'derive',
  );
  const every = cases === 2 ? 'either way' : hasFailure ? 'in every case that is possible' : 'in every case';
  return `${every}, ${briefly(names, gives, LINE)}`;
}

/** Whether a line stands inside a supposition or a case. */
function isSupposing(lines: readonly LineData[], place: number): boolean {
  for (let { depth } = lines[place], at = place - 1; depth > 0; at--) {
    if (lines[at].depth >= depth) continue;
    if (lines[at].kind !== 'lemma') return true;
    depth = lines[at].depth;
  }
  return false;
}

/** Stored words that start with a rule have a capital in mid-sentence only if the rule's text has. */
function uncapitalised(words: string, rule: Rule | undefined): string {
  const start = rule && clause(rule.text).charAt(0);
  return start?.toLowerCase() === words.charAt(0).toLowerCase() ? start + words.slice(1) : words;
}

/** A to Z, then A2 and so on. */
function lemmaName(number: number): string {
  return String.fromCharCode(65 + (number % 26)) + (number < 26 ? '' : Math.floor(number / 26) + 1);
}
