// The first release stored a line's words, but not its form. This recovers from those words what folding needs, so
// that such a trace folds as it always did. It is the one place that reads a sentence, and those sentences are fixed.
import type { Hint, Move } from './answers.js';
import { leftoverLines } from './fold/piece.js';
import { formOf, isCrossing, type Form } from './forms.js';
import type { Line, Rule, Step, Trace } from './trace.js';
import { Variables } from './variables.js';

/** The first that matches a line's text. */
const signs: [Form, RegExp][] = [
  ['given', /^(The puzzle says that|From the start, the puzzle) /],
  ['known', /^The board shows already that /],
  ['likewise', /^In the same way, /],
  ['last-candidate', /^Every other choice is ruled out, so | has no other candidate left, so it is /],
  ['places', /, and the only places? left (is|are) .*; so /],
  ['last-place', /( the only|, and there is no) (places? left for|cells? left that can be) /],
  ['count', / to share between them, | no room for an|, which allows at most |; the difference shows that /],
];

/** A trace in which every line has a form that this release knows: the same one, if that is so already. */
export function upgradeTrace(trace: Trace): Trace {
  const { steps, conflict = [], refutation } = trace;
  if (steps.every(hasForms) && (!refutation || hasForms(refutation))) return trace;
  const variables = new Variables(trace.variables, trace.auxiliaries);
  return {
    ...trace,
    steps: steps.map((step) => upgradeStep(variables, step)),
    ...(refutation && {
      refutation: { ...refutation, reasoning: upgradeLines(variables, conflict, refutation.reasoning) },
    }),
  };
}

/** The same for an answer of `hint`, `why`, `difficulty` or `solve`. */
export function upgradeAnswer<T extends Partial<Omit<Hint, 'solutions'>> & { trace: Trace }>(answer: T): T {
  const { trace, step, leadUp, corrections, clash, all, easier } = answer;
  const variables = new Variables(trace.variables, trace.auxiliaries);
  const upgrade = (one: Step): Step => upgradeStep(variables, one);
  const move = (one: Move): Move => ({ step: upgrade(one.step), leadUp: one.leadUp?.map(upgrade) });
  return {
    ...answer,
    trace: upgradeTrace(trace),
    ...(step && move({ step, leadUp })),
    ...(corrections && { corrections: corrections.map(move) }),
    ...(clash && { clash: { ...clash, reasoning: upgradeLines(variables, clash.rules, clash.reasoning) } }),
    ...(all && { all: all.map(move) }),
    ...(easier && { easier: move(easier) }),
  };
}

function upgradeStep(variables: Variables, step: Step): Step {
  if (hasForms(step)) return step;
  const reasoning = upgradeLines(variables, step.rules, step.reasoning);
  const gist = /^(.*), which means that /.exec(step.text)?.[1];
  const afterthoughts = gist === undefined ? [] : leftoverLines(variables, reasoning);
  if (afterthoughts.length === 0) return { ...step, reasoning };
  return {
    ...step,
    reasoning: reasoning.map((line) => (afterthoughts.includes(line) ? { ...line, afterthought: true } : line)),
    verbatim: `${gist}.`,
  };
}

function hasForms({ reasoning }: Pick<Step, 'reasoning'>): boolean {
  return reasoning.every(formOf);
}

function upgradeLines(variables: Variables, rules: readonly Rule[], lines: readonly Line[]): Line[] {
  /** By depth: the form of the last line that opened a block. */
  const opened: Form[] = [];
  return lines.map((line) => {
    const { kind, depth } = line;
    if (kind === 'suppose') opened[depth] = 'supposition';
    else if (kind === 'split' || kind === 'case') opened[depth] = 'cases';
    else if (kind === 'lemma') opened[depth] = 'lemma';
    if (formOf(line)) return line;
    if (kind === 'derive' || kind === 'contradiction') return upgradeInference(variables, line, rules[line.rules[0]]);
    return { ...line, form: opened[depth] ?? 'cases' };
  });
}

function upgradeInference(variables: Variables, stored: Line, rule: Rule | undefined): Line {
  const line = { ...stored };
  delete line.working;
  delete line.link;
  const { text, gives } = line;
  const plain = gives.length > 0 && isCrossing(line) ? 'crossing' : 'entailed';
  const form = signs.find(([, sign]) => sign.test(text))?.[0] ?? plain;
  const sought = form === 'last-place' && rule ? soughtIn(variables, line, rule) : undefined;
  const reasons = /^.*[,;] so /.exec(text)?.[0];
  const verbatim = { clause: text.slice(0, -1), ...(reasons && { reasons }) };
  return { ...line, form, ...(sought && { sought }), verbatim };
}

/** The value that is placed; or the one that "no place left for" names, itself or as the last words of the rule. */
function soughtIn(variables: Variables, { text, uses, gives }: Line, rule: Rule): Line['sought'] {
  const placed = gives.find(({ holds }) => holds);
  if (placed) return { var: placed.var, value: placed.value };
  const named = /, and there is no place left for ([^.(]*\w)/.exec(text)?.[1];
  const ending = named === 'it' ? rule.text.trim().replace(/[.!;,]+$/, '') : ` ${named}`;
  return uses
    .flatMap((fact) => variables.variable(fact.var)!.domain.map((value) => ({ var: fact.var, value })))
    .find((value) => variables.isThing(value) && ending.endsWith(` ${variables.declaredName(value)}`));
}
