// The techniques that a model names itself: `$#TECHNIQUE "name" rule… condition… "lesson"`.
import type { Data } from '../../base/data.js';
import type { Span, Warn } from '../../base/error.js';
import { didYouMean } from '../../base/spelling.js';
import type { Annotation, Word } from '../../essence/annotations.js';
import { label, type Instance } from '../../ground/instance.js';
import { overlap } from './overlap.js';
import type { Candidate } from './rule-index.js';
import type { StepView } from './step-view.js';
import type { Technique } from './technique.js';

export interface DeclaredTechnique extends Technique<StepView> {
  /** In the model's own words. */
  lesson?: string;
}

type Test = (view: StepView) => boolean;

/** Rules of some `$#CON`s: exactly one, or with `repeats` one or more. */
interface Slot {
  cons: string[];
  repeats: boolean;
}

/** Each makes a test from what follows its `=`, or says what should have followed. */
const conditions: Record<string, (argument: string, instance: Instance) => Test | string> = {
  gives: (argument, { variables }) => {
    const words = variables.flatMap(({ role, domain }) =>
      role === 'var' ? domain.values.map((value) => String(label(domain, value))) : [],
    );
    if (!words.includes(argument)) return 'a value of a $#VAR';
    return (view) =>
      view.removed.every(({ cell }) =>
        view.leftAfter(cell).every(({ value }) => String(label(cell.variable.domain, value)) === argument),
      );
  },
  known: counting(({ cells, open }) => cells.length - open.length),
  open: counting(({ open }) => open.length),
  left: counting((view) => view.open.filter((cell) => view.leftAfter(cell).length > 1).length),
  overlap: (argument, { constants }) => {
    const clues = constants.get(argument);
    return typeof clues === 'object' ? (view) => isOverlap(view, clues) : 'the name of a matrix of runs';
  },
};

export function readTechniques(
  annotations: readonly Annotation[],
  instance: Instance,
  warn: Warn,
): DeclaredTechnique[] {
  return annotations.flatMap((annotation) => {
    const read = annotation.kind === 'TECHNIQUE' ? readTechnique(annotation, instance) : [];
    if (!('fault' in read)) return read;
    warn(`this $#TECHNIQUE is ignored: ${read.fault}`, read.span);
    return [];
  });
}

function readTechnique(
  { words: [name, ...words], span }: Annotation,
  instance: Instance,
): DeclaredTechnique | { fault: string; span: Span } {
  const lesson = words.at(-1)?.quoted ? words.pop()!.text : undefined;
  const isCondition = ({ text }: Word): boolean => text.includes('=');
  if (!name?.quoted || !name.text.trim() || words.every(isCondition)) {
    return { fault: 'it needs a name in quotes and a $#CON, as in $#TECHNIQUE "Rule of 45" innies', span };
  }
  const known = instance.variables.filter(({ role }) => role === 'con').map((con) => con.name);
  const slots: Slot[] = [];
  const tests: Test[] = [];
  for (const word of words) {
    const { text, span } = word;
    if (isCondition(word)) {
      const [key, argument] = text.split(/=(.*)/);
      if (!Object.hasOwn(conditions, key)) {
        return { fault: `there is no condition '${key}'${didYouMean(key, Object.keys(conditions))}`, span };
      }
      const test = conditions[key](argument, instance);
      if (typeof test === 'string') return { fault: `${key}= needs ${test}`, span };
      tests.push(test);
    } else {
      const cons = text.replace(/\+$/, '').split('|');
      const unknown = cons.find((con) => !known.includes(con));
      if (unknown !== undefined) return { fault: `there is no $#CON '${unknown}'${didYouMean(unknown, known)}`, span };
      slots.push({ cons, repeats: text.endsWith('+') });
    }
  }
  const matches: Test = (view) => {
    const used = view.step.rules.map((rule) => view.puzzle.rules[rule].cell.variable.name);
    return fills(used, slots) && tests.every((test) => test(view));
  };
  return { name: name.text, lesson, matches };
}

/** Whether each slot can have a rule of its own, with all the other rules in slots that repeat. */
function fills(used: readonly string[], slots: readonly Slot[], next = 0): boolean {
  if (next === slots.length)
    return used.every((con) => slots.some(({ cons, repeats }) => repeats && cons.includes(con)));
  return slots[next].cons.some((con) => {
    const at = used.indexOf(con);
    return at >= 0 && fills([...used.slice(0, at), ...used.slice(at + 1)], slots, next + 1);
  });
}

function counting(count: (view: StepView) => number): (argument: string) => Test | string {
  return (argument) => (/^\d+$/.test(argument) ? (view) => count(view) === Number(argument) : 'a whole number');
}

/** Whether the step fills cells, and only cells where a run overlaps itself. `clues` is indexed as the rule is. */
function isOverlap(view: StepView, clues: Data): boolean {
  const { step, puzzle, cells, removed } = view;
  if (step.rules.length !== 1 || cells.some(({ variable }) => variable.domain.values.length !== 2)) return false;
  const { index, variable } = puzzle.rules[step.rules[0]].cell;
  const clue = index.reduce<Data | undefined>(
    (data, value, axis) =>
      typeof data === 'object' ? data.items[data.index.indexOf(label(variable.indices[axis], value))] : undefined,
    clues,
  );
  if (typeof clue !== 'object') return false;
  const runs = clue.items.filter((item): item is number => typeof item === 'number' && item > 0);
  const isFilled = ({ cell, value }: Candidate): boolean => value === cell.variable.domain.values[1];
  const marks = cells.map((cell) => view.left(cell)).map((left) => (left[1] ? undefined : isFilled(left[0])));
  if (removed.some(isFilled)) return false;
  const covered = overlap(marks, runs);
  return removed.every(({ cell }) => covered.has(cells.indexOf(cell)));
}
