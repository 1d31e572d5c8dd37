// The kinds of inference that a line can make. docs/trace.md says what each means, and which operands it has.
import { statedBy } from '../proof/link/statement.js';
import { factsIn, reasonForms } from '../proof/working/reason.js';
import type { Fact, Line, Step } from './trace.js';

export const forms = [
  'given',
  'known',
  'crossing',
  'last-candidate',
  'last-place',
  'places',
  'count',
  'link',
  'sums',
  'parity',
  'moves',
  ...reasonForms,
  'way-out',
  'walled-in',
  'full',
  'closing',
  'misfit',
  'out-of-reach',
  'likewise',
  'entailed',
  'supposition',
  'cases',
  'lemma',
] as const;
export type Form = (typeof forms)[number];

/** A line before it has words. */
export type LineData = Omit<Line, 'text' | 'form'> & { form: Form };

/** A step before it has words of its own. */
export type StepData = Omit<Step, 'headline' | 'text'>;

/** The line's form; undefined if it has none, or one that a later release added. */
export function formOf({ form, working }: Pick<Line, 'form' | 'working'>): Form | undefined {
  if (working?.reasons.some((reason) => !reasonForms.includes(reason.form))) return undefined;
  return forms.find((known) => known === form);
}

/** Every fact that a line speaks of, but for those of its count. */
export function factsOfLine({ uses, gives, cites = [], working, link, region }: Line): Fact[] {
  const facts = [...uses, ...gives, ...cites, ...(region?.facts ?? [])];
  if (working) facts.push(...factsIn(working.reasons), ...(working.facts ?? []));
  if (working?.denied) facts.push(working.denied);
  if (link) facts.push(...link.uses, ...statedBy(link));
  return facts;
}

/** The rules that a line applies itself, and the facts that it applies them to. */
export function ownGrounds({ rules, uses, link }: Pick<Line, 'rules' | 'uses' | 'link'>): Pick<Line, 'rules' | 'uses'> {
  return link ? { rules: rules.slice(0, link.own), uses: link.uses } : { rules, uses };
}

/** Whether a line only crosses a placed value off other cells. */
export function isCrossing({ rules, uses, gives }: Pick<Line, 'rules' | 'uses' | 'gives'>): boolean {
  return (
    rules.length === 1 &&
    gives.length > 0 &&
    uses.length === 1 &&
    uses[0].holds &&
    gives.every((fact) => !fact.holds && fact.value === uses[0].value)
  );
}

/** The lines that a reader is shown. One that only finds again what the board shows is there for `verify` alone. */
export function linesToRead(lines: Line[]): Line[] {
  const news = lines.filter((line) => formOf(line) !== 'known' || line.depth > 0);
  return news.length > 0 ? news : lines;
}
