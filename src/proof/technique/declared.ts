// The techniques that a model names itself: `$#TECHNIQUE "name" rule… condition… "lesson"`.
import type { Span, Warn } from '../../base/error.js';
import type { Annotation } from '../../essence/annotations.js';
import type { Instance } from '../../ground/instance.js';
import { readPlaceTest, readStepTest, type PlaceTest, type StepTest } from './conditions.js';
import { framesAt, pointOf } from './places.js';
import { fills, readSlots, requirePlace, type Slot } from './slots.js';
import type { StepView } from './step-view.js';
import type { Technique } from './technique.js';
import { WordFault } from './words.js';

export interface DeclaredTechnique extends Technique<StepView> {
  /** In the model's own words. */
  lesson?: string;
}

/** What a line asks of a step. Places are measured from the rule in the first slot. */
interface Shape {
  slots: Slot[];
  stepTests: StepTest[];
  placeTests: PlaceTest[];
}

const CONDITION = /^([^[@=]*)(?:@([^[=]*))?=(.*)$/;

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
  const first = words.find(({ text }) => !CONDITION.test(text));
  if (!name?.quoted || !name.text.trim() || !first) {
    return { fault: 'it needs a name in quotes and a $#CON, as in $#TECHNIQUE "Rule of 45" innies', span };
  }
  const shape: Shape = { slots: [], stepTests: [], placeTests: [] };
  let word = first;
  try {
    for (word of words) addWord(shape, word.text, instance);
    word = first;
    if (isPlaced(shape)) checkOrigin(shape.slots[0], instance);
  } catch (error) {
    if (!(error instanceof WordFault)) throw error;
    return { fault: error.message, span: word.span };
  }
  return { name: name.text, lesson, matches: matcher(shape) };
}

function addWord({ slots, stepTests, placeTests }: Shape, text: string, instance: Instance): void {
  const [, key, places, argument] = CONDITION.exec(text) ?? [];
  if (key === undefined) slots.push(...readSlots(text, instance));
  else if (places === undefined) stepTests.push(readStepTest(key, argument, instance));
  else placeTests.push(readPlaceTest(key, places, argument, instance));
}

function isPlaced({ slots, placeTests }: Shape): boolean {
  return placeTests.length > 0 || slots.some(({ place }) => place);
}

function checkOrigin(slot: Slot, instance: Instance): void {
  if (slot.place) throw new WordFault('places are measured from the first rule, so it takes no @');
  requirePlace(slot, instance);
}

function matcher(shape: Shape): (view: StepView) => boolean {
  const { slots, stepTests, placeTests } = shape;
  const [origin, ...others] = slots;
  const placed = isPlaced(shape);
  const repeats = slots.some((slot) => slot.repeats);
  return (view) => {
    const { switches, step } = view;
    if (repeats ? switches.length < slots.length : switches.length !== slots.length) return false;
    if (!switches.some(origin.takes) || !fills(switches, slots)) return false;
    return switches.some((first, at) => {
      if (!origin.takes(first)) return false;
      const rest = switches.filter((rule) => rule !== first);
      // A first slot that repeats has had its one rule, and may take more or not.
      const choices = origin.repeats ? [others, slots] : [others];
      const isLaidOut = placed
        ? framesAt(pointOf(first)).some(
            (frame) =>
              placeTests.every((test) => test(view, frame)) && choices.some((some) => fills(rest, some, frame)),
          )
        : choices.some((some) => fills(rest, some));
      return isLaidOut && stepTests.every((test) => test(view, step.rules[at]));
    });
  };
}
