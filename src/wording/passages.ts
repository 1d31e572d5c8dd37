// A folded trace, in words. A step that folding left whole keeps the words that it was stored with.
import { fold, type Folded } from '../trace/fold.js';
import type { Piece } from '../trace/fold/piece.js';
import { isCrossing, linesToRead } from '../trace/forms.js';
import { concatenate } from '../trace/moves.js';
import type { FoldOptions, Passage } from '../trace/passage.js';
import type { Fact, Step, Trace } from '../trace/trace.js';
import { capital, clauses, count, sentence } from './english.js';
import { wordInference } from './lines.js';
import { Names } from './names.js';
import { briefly, headline, SENTENCE } from './sentences.js';
import { wordGist } from './steps.js';
import { summarise } from './summary.js';

type Words = Pick<Step, 'headline' | 'text'>;

/** The passages that a reader meets. It needs nothing but the trace. */
export function passagesOf(trace: Trace, options: FoldOptions = {}): Passage[] {
  const names = new Names(trace.variables, trace.auxiliaries);
  const word = (piece: Piece): Step => {
    const step = wordPiece(names, piece, trace.steps[piece.place]);
    return { ...step, reasoning: linesToRead(step.reasoning), ...(trace.shortest && { shortest: true }) };
  };
  return fold(trace, options).map(({ head, followers, main, ...passage }: Folded) => {
    if (!main) return { ...remainder(options.skip!), ...passage };
    const step = word(main);
    const routine = followers.map((piece) => (piece === main ? step : word(piece)));
    const steps = head ? [step, ...routine] : routine;
    if (steps.length === 1) return { ...step, ...passage };
    const words = head
      ? { text: `${step.text} ${sentence(`then ${sequel(names, routine)}`)}` }
      : wordRun(names, routine);
    return { ...step, ...concatenate(steps), ...words, ...passage };
  });
}

function wordPiece(names: Names, { kind, step, change }: Piece, whole: Step): Step {
  const { rules, deductions, reasoning } = step;
  const [line] = reasoning;
  if (kind === 'leftover') return { ...step, headline: capital(names.fact(deductions[0])), text: line.text };
  if (!change) return { ...whole, ...step };
  if (change === 'parted') return { ...step, headline: whole.headline, text: wordGist(names, whole) };
  const title = headline(names, deductions);
  if (change === 'cut') {
    const reasons = line.verbatim?.reasons;
    const text = sentence(reasons ? reasons + briefly(names, line.gives) : wordInference(names, rules, line, SENTENCE));
    return { ...step, headline: title, text, reasoning: [{ ...line, text }] };
  }
  const text = reasoning.length > 1 ? sentence(summarise(names, rules, reasoning, deductions)) : (line ?? whole).text;
  return { ...step, headline: title, text };
}

/** Routine steps that follow no placement. */
function wordRun(names: Names, steps: readonly Step[]): Words {
  const deductions = steps.flatMap((step) => step.deductions);
  if (!steps.every(({ reasoning }) => reasoning.every(isCrossing))) {
    const text = sentence(`${count(steps.length, 'routine step')} show that ${briefly(names, deductions)}`);
    return { headline: headline(names, deductions), text };
  }
  const premises = steps.flatMap((step) => step.premises);
  const text =
    new Set(premises.map((premise) => names.keyOf(premise))).size > 3
      ? 'take each filled cell in turn, and cross its value off the cells that may not repeat it'
      : `${names.facts(premises)}, so ${sequel(names, steps)}`;
  return { headline: `Cross off ${count(deductions.length, 'candidate')}`, text: sentence(text) };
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

/** Stands for the hidden steps at the end. */
function remainder(skip: number): Step {
  const text = `None of the steps that remain takes more than ${count(skip, 'rule')}.`;
  return {
    rules: [],
    deductions: [],
    lowerBound: 0,
    headline: 'The rest is routine',
    text,
    premises: [],
    reasoning: [],
  };
}
