// The sentences of an argument, from facts and the texts of rules. Folding uses some too, so they need no puzzle.
import type { Fact } from '../trace/trace.js';
import { capital, count, list } from './english.js';
import { clause, conjoin } from './model-text.js';
import type { Mood, Names } from './names.js';

type Sought = Pick<Fact, 'var' | 'value'>;

/** The most characters of facts in a headline, and in a sentence. */
const HEADLINE = 76;
export const SENTENCE = 170;
/** The most rules that one sentence spells out. */
export const MOST_RULES = 3;
/** More empty cells than this are counted, not listed. */
const MANY = 12;

/** What a step finds, in one short line. */
export function headline(names: Names, facts: readonly Fact[]): string {
  return capital(briefly(names, facts, HEADLINE));
}

/** New facts, with those past `room` characters only counted. */
export function briefly(names: Names, facts: readonly Fact[], room = SENTENCE, mood: Mood = 'cannot'): string {
  const whole = names.facts(facts, mood);
  if (whole.length <= room) return whole;
  const cells = byCell(names, facts);
  if (cells.length < 3) return whole;
  const settles = (own: Fact[]): boolean =>
    own.some((fact) => fact.holds || names.variable(fact.var)!.domain.length === 2);
  cells.sort((a, b) => Number(settles(b)) - Number(settles(a)));
  let shown = 1;
  while (shown < cells.length - 2 && names.facts(cells.slice(0, shown + 1).flat(), mood).length < room - 30) shown++;
  const rest = cells.slice(shown);
  const settled = rest.filter(settles).length;
  const fate = settled === rest.length ? 'are settled' : settled === 0 ? 'lose candidates' : 'are narrowed down';
  const told = names.clauses(cells.slice(0, shown).flat(), mood);
  const more = rest.every(([fact]) => /^\S*\d\S*$/.test(names.cell(fact))) ? 'more cells' : 'more';
  return `${told.join(told.some((text) => text.includes(',')) && told.length > 1 ? '; ' : ', ')}, and ${rest.length} ${more} ${fate}`;
}

function byCell(names: Names, facts: readonly Fact[]): Fact[][] {
  const cells = new Map<string, Fact[]>();
  for (const fact of facts) {
    const key = `${fact.var} ${names.cell(fact)}`;
    cells.set(key, [...(cells.get(key) ?? []), fact]);
  }
  return [...cells.values()];
}

/** Known facts as a clause, or undefined where there are too many to read. */
export function recalled(names: Names, facts: readonly Fact[]): string | undefined {
  const text = names.facts(facts, 'left');
  const isAbsence = (fact: Fact): boolean => {
    const { domain, phrasings } = names.variable(fact.var)!;
    return domain.length === 2 && !phrasings && fact.var === facts[0].var && (names.placeOf(fact) === 0) === fact.holds;
  };
  // What is there tells the reader more than a long list of where it is not.
  const absent = text.length > HEADLINE && facts.length > MANY ? facts.filter(isAbsence) : [];
  if (absent.length <= MANY || absent.length === facts.length) return text.length <= SENTENCE ? text : undefined;
  const present = names.facts(
    facts.filter((fact) => !isAbsence(fact)),
    'left',
  );
  const nothing = names.value(facts[0].var, names.variable(facts[0].var)!.domain[0], true);
  return present.length <= SENTENCE ? `${present}, while ${absent.length} other cells are ${nothing}` : undefined;
}

/** "what is known of r1c1–r1c9", or "18 lines found earlier". */
export function whatIsKnown(names: Names, facts: readonly Fact[]): string {
  const cells = names.cells(facts);
  if (cells.length <= HEADLINE) return `what is known of ${cells}`;
  const amounts = new Map<string, number>();
  for (const fact of facts) {
    const name = fact.holds && !names.variable(fact.var)!.phrasings ? names.value(fact.var, fact.value) : '';
    amounts.set(name, (amounts.get(name) ?? 0) + 1);
  }
  if (amounts.size > 3 || ![...amounts.keys()].every((name) => /^(an? [a-z ]+|[a-z]+)$/.test(name)))
    return `what is known of ${count(byCell(names, facts).length, 'cell')}`;
  const things = [...amounts].map(([name, amount]) =>
    count(amount, name.includes(' ') ? name.replace(/^an? /, '') : `${name} cell`),
  );
  return `${list(things)} found earlier`;
}

/** "Row 3 can hold only one 7, and r3c5 is 7, so r3c1 cannot be 7", with no full stop. */
export function derivation(names: Names, rules: readonly string[], uses: readonly Fact[], outcome: string): string {
  const known = uses.length > 0 && rules.length <= MOST_RULES ? recalled(names, uses) : undefined;
  const given = uses.length > 0 && !known ? `given ${whatIsKnown(names, uses)}, ` : '';
  if (rules.length > MOST_RULES) return `${given}${rules.length} of the rules together show that ${outcome}`;
  const reasons = rules.map(clause);
  if (reasons.length > 1) {
    const together = known ? `since ${known}, together these` : `${given}together these`;
    return `${reasons.join('; ')}; ${together} show that ${outcome}`;
  }
  const [reason] = reasons;
  if (reason === outcome) return `a clue says that ${outcome}`;
  if (!known)
    return reason
      ? `${reason}, so${given && ','} ${given}${outcome}`
      : `${given || 'as the puzzle is set up, '}${outcome}`;
  if (!reason) return `${known}, so ${outcome}`;
  return names.clauses(uses).length > 1
    ? `${reason}; ${known}; so ${outcome}`
    : `${reason}, and ${known}, so ${outcome}`;
}

/** "Row 3 must contain a 7, and r3c5 is the only place left for it". With no `places`, there is none left. */
export function lastPlaces(names: Names, rule: string, sought: Sought, places: readonly Fact[]): string {
  if (places.length === 0) return `${clause(rule)}, and there is ${noPlaceLeft(names, rule, sought)}`;
  const many = places.length > 1;
  return `${clause(rule)}, and ${names.cells(places)} ${many ? 'are' : 'is'} the only ${placesFor(names, rule, sought, many)}`;
}

/** "no place left for it". */
export function noPlaceLeft(names: Names, rule: string, sought: Sought): string {
  return `no ${placesFor(names, rule, sought, false)}`;
}

function placesFor(names: Names, rule: string, sought: Sought, many: boolean): string {
  const value = names.value(sought.var, sought.value, many);
  if (!names.isThing(sought)) return `${many ? 'cells' : 'cell'} left that can be ${value}`;
  return many ? `places left for ${value}` : `place left for ${clause(rule).endsWith(` ${value}`) ? 'it' : value}`;
}

/** "Row 6 can hold only one 7, and yet r6c1 and r6c4 are 7": grounds that cannot all hold. */
export function impasse(names: Names, rules: readonly string[], uses: readonly Fact[]): string {
  const known = uses.length > 0 ? recalled(names, uses) : undefined;
  const when = known ? ` when ${known}` : uses.length > 0 ? `, given ${whatIsKnown(names, uses)}` : '';
  if (rules.length === 0) return `the way that the puzzle is set up leaves no way to fill it in${when}`;
  if (rules.length > MOST_RULES) return `there is no way to keep ${rules.length} of the rules at once${when}`;
  if (rules.length > 1)
    return `${rules.map(clause).join('; ')}; and these cannot ${rules.length > 2 ? 'all' : 'both'} hold${when}`;
  const rule = clause(rules[0]);
  if (!known) return `${rule}, and there is no way to do that${when}`;
  // "r1c1 and r1c2 cannot both be 7, and yet they are 7". A pronoun would not do for what the cells have left.
  const isEcho = uses.length > 1 && rule.startsWith(`${names.cells(uses)} `) && known === names.facts(uses);
  return `${rule}, and yet ${(isEcho && names.together(uses)) || known}`;
}

/** "r3c5 has no other candidate left, so it is 2". */
export function lastValue(names: Names, fact: Fact): string {
  if (names.variable(fact.var)?.phrasings) return `every other choice is ruled out, so ${names.fact(fact)}`;
  return `${names.cell(fact)} has no other candidate left, so it is ${names.value(fact.var, fact.value)}`;
}

/** What the puzzle gives: as a headline, and as a clause. */
export function givens(names: Names, facts: readonly Fact[]): { headline: string; clause: string } {
  const cells = byCell(names, facts);
  const settled = cells.filter((own) => own.some((fact) => fact.holds)).length;
  const limited = cells.length - settled;
  // Where there are both, many are places that are not on the board, and a count would puzzle the reader.
  let start = `settles ${count(settled, 'cell')}`;
  if (facts.some((fact) => names.variable(fact.var)!.phrasings)) start = 'rules some things out';
  else if (limited > 0)
    start =
      settled > 0
        ? 'settles some cells, and limits what others can be'
        : `limits what ${count(limited, 'cell')} can be`;
  const exactly = cells.length < 4 ? recalled(names, facts) : undefined;
  return {
    headline: exactly ? capital(exactly) : 'What the puzzle gives',
    clause: exactly ? `the puzzle says that ${exactly}` : `from the start, the puzzle ${start}`,
  };
}

/** "as A, and B", or "by 5 rules together". */
export function because(rules: readonly string[]): string {
  const texts = [...new Set(rules.map(clause))];
  return texts.length <= MOST_RULES ? `as ${conjoin(texts)}` : `by ${rules.length} rules taken together`;
}
