// A step and its lead-up, arranged for reading.
import { NAKED_SINGLE } from '../proof/technique/technique.js';
import type { Names } from '../wording/names.js';
import { headline } from '../wording/sentences.js';
import type { Move } from './answers.js';
import { isCrossing, keyOf } from './fold/piece.js';
import type { Step } from './trace.js';

/** The most routine steps that are read as one argument, besides plain crossings off. */
const LONGEST_CHAPTER = 12;

function isRoutine({ rules }: Step): boolean {
  return rules.length <= 1;
}

/** Whether a step only crosses a placed value off other cells. */
export function isObvious({ reasoning }: Step): boolean {
  return reasoning.every(isCrossing);
}

/** The step that a player is stuck on: the first that is not routine, or else the last. */
export function cruxOf({ step, leadUp = [] }: Move): Step {
  return leadUp.find((earlier) => !isRoutine(earlier)) ?? step;
}

/** A step that leaves a cell one value is named for that, as the player sees it, and not for its crossing off. */
export function asLastCandidate(names: Names, step: Step): Step {
  const [value] = step.deductions;
  const isNumber = /^\d+$/.test(names.value(value.var, value.value)) && !names.variable(value.var)!.phrasings;
  return { ...step, headline: headline(names, [value]), ...(isNumber && { technique: NAKED_SINGLE }) };
}

/** A move's steps in runs: a step of several rules alone, or routine steps up to one that fills a cell. */
export function chapters({ step, leadUp = [] }: Move): Step[][] {
  const runs: Step[][] = [];
  for (const next of [...leadUp, step]) {
    const run = runs.at(-1) ?? [];
    const last = run.at(-1);
    const isOpen = last && isRoutine(last) && !last.deductions.some(({ holds }) => holds);
    if (isOpen && isRoutine(next) && run.filter((one) => !isObvious(one)).length < LONGEST_CHAPTER) run.push(next);
    else runs.push([next]);
  }
  // A placement would be lost at the end of a long run, most of which serves later steps.
  const isLong = (run: Step[]): boolean => run.length > LONGEST_CHAPTER && !isObvious(run[run.length - 1]);
  return runs.flatMap((run) => (isLong(run) ? [run.slice(0, -1), run.slice(-1)] : [run]));
}

/** Steps as one argument, which is named for the cells that it fills, if any. `size` is that of the largest. */
export function joinSteps(names: Names, steps: readonly Step[]): Step & { size: number; proved: boolean } {
  const last = steps[steps.length - 1];
  const size = steps.reduce((most, { rules }) => Math.max(most, rules.length), 0);
  const proved = steps.every((step) =>
    step.weight === undefined ? step.lowerBound >= step.rules.length : step.weightBound === step.weight,
  );
  const deductions = steps.flatMap((step) => step.deductions);
  const found = new Set(deductions.map((fact) => keyOf(names, fact)));
  let offset = 0;
  const reasoning = steps.flatMap((step) => {
    const lines = step.reasoning.map((line) => ({ ...line, rules: line.rules.map((rule) => rule + offset) }));
    offset += step.rules.length;
    return lines;
  });
  const values = last.deductions.filter(({ holds }) => holds);
  return {
    ...last,
    size,
    proved,
    headline: headline(names, values.length > 0 ? values : deductions),
    rules: steps.flatMap((step) => step.rules),
    deductions,
    premises:
      steps.length > 1
        ? steps.flatMap((step) => step.premises).filter((fact) => !found.has(keyOf(names, fact)))
        : last.premises,
    reasoning,
  };
}
