// A step and its lead-up, arranged for reading.
import type { Move } from './answers.js';
import { isCrossing, type StepData } from './forms.js';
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

/** Whether the search proved a step smallest, or lightest. */
export function isProved({ rules, lowerBound, weight, weightBound }: StepData): boolean {
  return weight === undefined ? lowerBound >= rules.length : weightBound === weight;
}

/** The rules, deductions and lines of several steps, as those of one. */
export function concatenate(steps: readonly Step[]): Pick<Step, 'rules' | 'deductions' | 'reasoning'> {
  let offset = 0;
  const reasoning = steps.flatMap((step) => {
    const lines = step.reasoning.map((line) => ({ ...line, rules: line.rules.map((rule) => rule + offset) }));
    offset += step.rules.length;
    return lines;
  });
  return {
    rules: steps.flatMap(({ rules }) => rules),
    deductions: steps.flatMap(({ deductions }) => deductions),
    reasoning,
  };
}
