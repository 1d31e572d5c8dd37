// The headline and the sentence of a whole step, from its lines.
import { formOf, type StepData } from '../trace/forms.js';
import type { Fact, Line, Refutation, Step } from '../trace/trace.js';
import { wordCount } from './counts.js';
import { sentence } from './english.js';
import { wordInference } from './lines.js';
import type { Names } from './names.js';
import { because, briefly, givens, headline } from './sentences.js';
import { summarise } from './summary.js';

/** A value that is merely left over comes last, so that the step reads the same once folding has told it apart. */
export function wordStep(names: Names, step: StepData): Pick<Step, 'headline' | 'text'> {
  const [line] = step.reasoning;
  // Most steps are one line, which has its words already.
  if (step.reasoning.length === 1 && line.text && formOf(line) !== 'given') {
    return { headline: headline(names, step.deductions), text: line.text };
  }
  const values = afterthoughtsOf(step);
  const gist = gistOf(names, step);
  const ending = values.length > 0 ? `, which means that ${briefly(names, values)}` : '';
  return { headline: gist.headline, text: sentence(gist.clause + ending) };
}

/** A step's sentence without its afterthoughts. */
export function wordGist(names: Names, step: Step): string {
  return step.verbatim ?? sentence(gistOf(names, step).clause);
}

export function wordRefutation(names: Names, { rules, premises, reasoning }: Omit<Refutation, 'text'>): string {
  if (reasoning.length === 1) return reasoning[0].text;
  const given = premises.length > 0 ? `when ${briefly(names, premises, undefined, 'left')}, ` : '';
  return sentence(`${given}there is no way to fill the puzzle in, ${because(rules.map(({ text }) => text))}`);
}

function gistOf(names: Names, step: StepData): { headline: string; clause: string } {
  const { rules, premises, reasoning, deductions, count } = step;
  const values = afterthoughtsOf(step);
  const isAtValue = (fact: Fact): boolean => values.some((value) => names.cellOf(value) === names.cellOf(fact));
  const isAfterthought = ({ kind, depth, rules, gives }: Line): boolean =>
    kind === 'derive' && depth === 0 && rules.length === 0 && isAtValue(gives[0]);
  const isValue = (fact: Fact): boolean =>
    values.some((value) => value.holds === fact.holds && names.keyOf(value) === names.keyOf(fact));
  const lines = reasoning.filter((line) => !isAfterthought(line));
  const facts = deductions.filter((fact) => !isValue(fact));
  if (formOf(reasoning[0]) === 'given') return givens(names, facts);

  let clause: string;
  if (lines.length === 1) clause = wordInference(names, rules, lines[0]);
  else if (rules.length === 0) clause = `with no rule needed, ${briefly(names, facts)}`;
  else if (count) clause = wordCount(names, rules, count, briefly(names, facts), premises);
  else clause = summarise(names, rules, lines, facts);
  return { headline: headline(names, facts), clause };
}

function afterthoughtsOf({ reasoning }: StepData): Fact[] {
  return reasoning.flatMap(({ afterthought, gives }) => (afterthought ? [gives[0]] : []));
}
