// A whole argument in one sentence.
import { formOf, ownGrounds } from '../trace/forms.js';
import type { Fact, Line, Rule } from '../trace/trace.js';
import { clauses, count } from './english.js';
import { newsOf, wordInference } from './lines.js';
import { clause, conjoin } from './model-text.js';
import type { Names } from './names.js';
import { briefly, MOST_RULES, noPlaceLeft } from './sentences.js';

/** The most characters that are quoted from two lines, and that tell the way to a contradiction. */
const LONGEST = 300;
const MILESTONES = 110;

/** With no capital or full stop. `facts` are what the lines show. */
export function summarise(
  names: Names,
  rules: readonly Rule[],
  lines: readonly Line[],
  facts: readonly Fact[],
): string {
  const outcome = briefly(names, facts);
  const texts = rules.map(({ text }) => text);
  const top = withoutLemmas(lines);
  const first = top.findIndex(({ kind }) => kind === 'suppose' || kind === 'split');
  if (first < 0) {
    // Two lines about the pieces of one rule are long, and would each state it.
    const isEcho = rules.length === 1 && top.some(({ region }) => region);
    const chain =
      !isEcho && top.length > 1 && top.length <= 2 && top.every((line) => line.rules.length === 1 || line.link);
    const text = chain ? top.map((line) => wordInference(names, rules, line)).join('; ') : '';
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
  const ending = endingOf(names, top.slice(end), facts);
  const supposed = `if ${names.fact(opening.gives[0])}`;
  if (
    last.kind !== 'contradiction' ||
    ownGrounds(last).rules.length !== 1 ||
    block.some(({ kind }) => kind === 'suppose')
  ) {
    const cited = [...new Set(top.slice(first, end).flatMap((line) => line.rules.map((rule) => clause(texts[rule]))))];
    if (cited.length > MOST_RULES)
      return `${supposed}, every way of going on breaks one of ${cited.length} rules; so ${ending}`;
    if (cited.length < 2) return `${supposed}, there is no way to keep the rule that ${conjoin(cited)}; so ${ending}`;
    return `${conjoin(cited)}; these cannot ${cited.length > 2 ? 'all' : 'both'} hold ${supposed}, so ${ending}`;
  }
  const way = milestones(names, block.slice(0, -1), last);
  const broken = clause(texts[last.rules[0]]);
  const lack = last.sought && names.isThing(last.sought) && noPlaceLeft(names, texts[last.rules[0]], last.sought);
  return way
    ? `${supposed}, ${way}; but ${broken}${lack ? ` and has ${lack}` : ''}, so ${ending}`
    : `${supposed}, that breaks the rule that ${broken}; so ${ending}`;
}

/** What a supposition shows, then what is shown in the same way, then the rest. `lines` start at its conclusion. */
function endingOf(names: Names, [conclusion, next]: readonly Line[], facts: readonly Fact[]): string {
  const isShownBy = (line: Line | undefined, fact: Fact): boolean =>
    (line?.gives ?? []).some(
      (other) => names.cellOf(other) === names.cellOf(fact) && (other.holds || other.value === fact.value),
    );
  const others = facts.filter((fact) => !isShownBy(conclusion, fact));
  if (others.length === 0 || others.length === facts.length) return briefly(names, facts);
  const alike = next && formOf(next) === 'likewise' ? others.filter((fact) => isShownBy(next, fact)) : [];
  const rest = others.filter((fact) => !alike.includes(fact));
  const more = (how: string, some: Fact[]): string =>
    some.length > 0 ? `, and ${how} ${briefly(names, some, MILESTONES)}` : '';
  return briefly(names, conclusion.gives) + more('likewise', alike) + more('then', rest);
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
function milestones(names: Names, way: readonly Line[], contradiction: Line): string {
  const used = new Set(contradiction.uses.map((fact) => names.keyOf(fact)));
  const found = way.flatMap(newsOf);
  const decisive = found.filter((fact) => used.has(names.keyOf(fact)));
  const all = found.filter((fact) => decisive.includes(fact) || names.isPlacement(fact));
  if (all.length === 0) return '';
  const byLine = way.map(({ gives }) => gives.filter((fact) => all.includes(fact))).filter(({ length }) => length > 0);
  const text =
    all.length > decisive.length
      ? clauses(byLine.flatMap((facts) => names.clauses(facts, 'cannot')))
      : names.facts(all, 'cannot');
  if (text.length <= MILESTONES || decisive.length === 0) return `then ${text}`;
  return `then ${decisive.length < all.length ? 'in the end ' : ''}${briefly(names, decisive, 2 * MILESTONES)}`;
}
