// A trace, to the passages that a reader meets. It needs nothing but the trace, as it also runs in the page.
import { clauses, count, sentence } from '../wording/english.js';
import { Names } from '../wording/names.js';
import { briefly, headline } from '../wording/sentences.js';
import { groupPieces, type Group } from './fold/group.js';
import { keepNeeded } from './fold/needed.js';
import { isCrossing, keyOf, toPieces, type Piece } from './fold/piece.js';
import type { FoldOptions, Passage } from './passage.js';
import type { Fact, Line, Premise, Step, Trace } from './trace.js';

/** The passage that tells of each step of the trace, and of each cell whose value was left over. */
interface Finders {
  steps: Map<number, number>;
  leftovers: Map<number, number>;
}

export function fold(trace: Trace, { merge = 1, skip = 0, onlyNeeded = false }: FoldOptions = {}): Passage[] {
  const names = new Names(trace.variables, trace.auxiliaries);
  const all = trace.steps.flatMap((_, place) => toPieces(names, trace.steps, place));
  const pieces = onlyNeeded ? keepNeeded(names, all) : all;

  const shown: Piece[] = [];
  const unseenBefore = new Map<Piece, Fact[]>();
  let unseen: Fact[] = [];
  for (const piece of pieces) {
    if (skip > 0 && piece.kind !== 'givens' && piece.step.rules.length <= skip) {
      for (const fact of piece.step.deductions) unseen.push(fact);
      continue;
    }
    shown.push(piece);
    if (unseen.length > 0) unseenBefore.set(piece, unseen);
    unseen = [];
  }

  const passages: Passage[] = [];
  const finders: Finders = { steps: new Map(), leftovers: new Map() };
  const taught = new Set<string>();
  for (const group of groupPieces(names, shown, merge)) {
    const members = group.head ? [group.head, ...group.followers] : group.followers;
    const passage = join(names, group, members, merge);
    for (const { kind, place, step } of members) {
      if (kind === 'leftover') finders.leftovers.set(names.cellOf(step.deductions[0]), passages.length);
      else finders.steps.set(place, passages.length);
    }
    if (skip > 0) passage.unseen = members.flatMap((piece) => unseenBefore.get(piece) ?? []);
    passage.premises = link(names, passage.premises, finders, passages.length);
    const { technique } = passage;
    if (technique !== undefined && !taught.has(technique) && Object.hasOwn(trace.lessons ?? {}, technique)) {
      passage.lesson = trace.lessons![technique];
      taught.add(technique);
    }
    passages.push(passage);
  }
  if (unseen.length > 0) passages.push(remainder(unseen, skip));
  return passages;
}

/** Each premise once, pointing at its passage, and none that this passage finds for itself. */
function link(names: Names, premises: readonly Premise[], { steps, leftovers }: Finders, here: number): Premise[] {
  const linked = new Map<number | string, Premise>();
  for (const premise of premises) {
    const key = keyOf(names, premise);
    const step = (premise.holds ? leftovers.get(names.cellOf(premise)) : undefined) ?? steps.get(premise.step ?? -1);
    const { index, value, holds } = premise;
    if (step === undefined) linked.set(key, { var: premise.var, index, value, holds });
    else if (step !== here) linked.set(key, { var: premise.var, index, value, holds, step });
  }
  return [...linked.values()];
}

function join(names: Names, { head, followers }: Group, members: readonly Piece[], merge: number): Passage {
  const main = (head ?? followers.reduce((a, b) => (b.step.rules.length > a.step.rules.length ? b : a))).step;
  const size = main.rules.length;
  const passage: Passage = {
    ...main,
    kind: head?.kind === 'givens' ? 'givens' : size <= merge ? 'routine' : 'step',
    steps: [...new Set(members.map(({ place }) => place))].sort((a, b) => a - b),
    size,
    proved: main.weight === undefined ? main.lowerBound >= size : main.weightBound === main.weight,
    unseen: [],
  };
  if (members.length === 1) return passage;

  const steps = members.map(({ step }) => step);
  passage.rules = [];
  passage.reasoning = [];
  for (const { rules, reasoning } of steps) {
    const offset = passage.rules.length;
    passage.rules.push(...rules);
    passage.reasoning.push(
      ...reasoning.map((line): Line => ({ ...line, rules: line.rules.map((rule) => rule + offset) })),
    );
  }
  passage.deductions = steps.flatMap(({ deductions }) => deductions);
  passage.premises = steps.flatMap(({ premises }) => premises);
  const routine = followers.map(({ step }) => step);
  if (head) return { ...passage, text: `${main.text} ${sentence(`then ${sequel(names, routine)}`)}` };
  if (steps.some(({ technique }) => technique !== main.technique)) delete passage.technique;
  if (!passage.reasoning.every(isCrossing)) {
    const text = sentence(`${count(steps.length, 'routine step')} show that ${briefly(names, passage.deductions)}`);
    return { ...passage, headline: headline(names, passage.deductions), text };
  }
  const placed = new Set(passage.premises.map((premise) => keyOf(names, premise))).size;
  const text =
    placed > 3
      ? 'take each filled cell in turn, and cross its value off the cells that may not repeat it'
      : `${names.facts(passage.premises)}, so ${sequel(names, routine)}`;
  return { ...passage, headline: `Cross off ${count(passage.deductions.length, 'candidate')}`, text: sentence(text) };
}

/** What some routine steps come to. */
function sequel(names: Names, steps: readonly Step[]): string {
  const facts = steps.flatMap(({ deductions }) => deductions);
  if (!steps.every(({ reasoning }) => reasoning.every(isCrossing))) return briefly(names, facts);
  if (facts.some((fact) => names.variable(fact.var)!.phrasings)) return briefly(names, facts);
  const byValue = new Map<string, Fact[]>();
  for (const fact of facts) {
    const name = names.value(fact.var, fact.value);
    if (byValue.has(name)) byValue.get(name)!.push(fact);
    else byValue.set(name, [fact]);
  }
  if (byValue.size > 3) return 'cross each value off the cells that may not repeat it';
  const where = (own: Fact[]): string =>
    byValue.size > 1 && own.length > 3 ? count(own.length, 'cell') : names.cells(own);
  return `cross ${clauses([...byValue].map(([name, own]) => `${name} off ${where(own)}`))}`;
}

/** Hidden steps at the end still change the board. */
function remainder(unseen: Fact[], skip: number): Passage {
  return {
    kind: 'routine',
    steps: [],
    size: 0,
    proved: true,
    rules: [],
    deductions: [],
    lowerBound: 0,
    headline: 'The rest is routine',
    text: `None of the steps that remain takes more than ${count(skip, 'rule')}.`,
    premises: [],
    reasoning: [],
    unseen,
  };
}
