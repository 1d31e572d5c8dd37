// A whole argument in one sentence.
import type { Fact, Line, Rule } from '../trace/trace.js';
import { clause, clauses, conjoin, count } from './english.js';
import type { Names } from './names.js';
import { briefly, MOST_RULES } from './sentences.js';

/** The most characters that are quoted from two lines, and that tell the way to a contradiction. */
const LONGEST = 300;
const MILESTONES = 110;

/** An argument as it has been told. */
export interface Telling {
  rules: readonly Rule[];
  lines: readonly Line[];
  /** Those of the facts that the lines give which the board shows already. */
  seen?: ReadonlySet<Fact>;
}

/** With no capital or full stop. `facts` are what the lines show. */
export function summarise(names: Names, { rules, lines, seen = new Set() }: Telling, facts: readonly Fact[]): string {
  const outcome = briefly(names, facts);
  const texts = rules.map(({ text }) => text);
  const top = withoutLemmas(lines);
  const first = top.findIndex(({ kind }) => kind === 'suppose' || kind === 'split');
  if (first < 0) {
    const chain = top.length > 1 && top.length <= 2 && top.every((line) => line.rules.length === 1);
    const text = chain ? `${bare(top[0].text)}; ${lowered(top[1], rules)}` : '';
    if (chain && text.length <= LONGEST && rules.length <= 2) return text;
    return rules.length > MOST_RULES
      ? `${count(rules.length, 'rule')}, one after another, show that ${outcome}`
      : `${conjoin(texts)}; so ${outcome}`;
  }

  const opening = top[first];
  if (opening.kind === 'split') {
    const cases = `whether ${names.alternatives(opening.gives)}`;
    return rules.length > MOST_RULES
      ? `${cases}, the rules lead to the same end: ${outcome}`
      : `${conjoin(texts)}; so, ${cases}, ${outcome}`;
  }
  const end = top.findIndex((line, place) => place > first && line.depth === opening.depth);
  const block = top.slice(first + 1, end).filter(({ depth }) => depth === opening.depth + 1);
  const last = block[block.length - 1];
  const shown = top[end]?.gives ?? [];
  const isShown = (fact: Fact): boolean =>
    shown.some((other) => names.cellOf(other) === names.cellOf(fact) && (other.holds || other.value === fact.value));
  const others = facts.filter((fact) => !isShown(fact));
  const how = top[end + 1]?.text.startsWith('In the same way') ? 'likewise' : 'then';
  const ending =
    others.length === 0 || others.length === facts.length
      ? outcome
      : `${briefly(names, shown)}, and ${how} ${briefly(names, others, MILESTONES)}`;
  const supposed = `if ${names.fact(opening.gives[0])}`;
  if (last.kind !== 'contradiction' || last.rules.length !== 1 || block.some(({ kind }) => kind === 'suppose')) {
    const cited = [...new Set(top.slice(first, end).flatMap((line) => line.rules.map((rule) => clause(texts[rule]))))];
    if (cited.length > MOST_RULES)
      return `${supposed}, every way of going on breaks one of ${cited.length} rules; so ${ending}`;
    if (cited.length < 2) return `${supposed}, there is no way to keep the rule that ${conjoin(cited)}; so ${ending}`;
    return `${conjoin(cited)}; these cannot ${cited.length > 2 ? 'all' : 'both'} hold ${supposed}, so ${ending}`;
  }
  const way = milestones(names, block.slice(0, -1), last, seen);
  const broken = clause(texts[last.rules[0]]);
  const lack = /, and there is (no place left for [^.(]*\w)/.exec(last.text);
  return way
    ? `${supposed}, ${way}; but ${broken}${lack ? ` and has ${lack[1]}` : ''}, so ${ending}`
    : `${supposed}, that breaks the rule that ${broken}; so ${ending}`;
}

/** The lines as they would stand had no lemma been made. */
function withoutLemmas(lines: readonly Line[]): Line[] {
  const open: number[] = [];
  return lines.flatMap((line) => {
    while (open.length > 0 && open[open.length - 1] >= line.depth) open.pop();
    if (line.kind !== 'lemma') return [{ ...line, depth: line.depth - open.length }];
    open.push(line.depth);
    return [];
  });
}

/**
 * The values found on the way to a contradiction, in order, and whatever else it rests on; if that is long, only the
 * latter.
 */
function milestones(names: Names, way: readonly Line[], contradiction: Line, seen: ReadonlySet<Fact>): string {
  const used = new Set(contradiction.uses.map((fact) => names.fact(fact)));
  const found = way.flatMap(({ gives }) => gives.filter((fact) => !seen.has(fact)));
  const decisive = found.filter((fact) => used.has(names.fact(fact)));
  const isBinary = (fact: Fact): boolean => names.variable(fact.var)!.domain.length === 2;
  const all = found.filter(
    (fact) => decisive.includes(fact) || (fact.holds && !(isBinary(fact) && names.placeOf(fact) === 0)),
  );
  if (all.length === 0) return '';
  const stages = way.map(({ gives }) => gives.filter((fact) => all.includes(fact))).filter(({ length }) => length > 0);
  const text =
    all.length > decisive.length
      ? clauses(stages.flatMap((facts) => names.clauses(facts, 'cannot')))
      : names.facts(all, 'cannot');
  if (text.length <= MILESTONES || decisive.length === 0) return `then ${text}`;
  return `then ${decisive.length < all.length ? 'in the end ' : ''}${briefly(names, decisive, 2 * MILESTONES)}`;
}

function bare(text: string): string {
  return text.slice(0, -1);
}

/** A line that starts with its rule, as it stands in mid-sentence. */
function lowered(line: Line, rules: readonly Rule[]): string {
  const start = clause(rules[line.rules[0]].text)[0];
  return start.toLowerCase() === line.text[0].toLowerCase() ? start + bare(line.text).slice(1) : bare(line.text);
}
