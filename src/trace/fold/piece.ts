// A trace's steps, with each value that is merely left over taken out as a piece of its own.
import { NAKED_SINGLE } from '../../proof/technique/technique.js';
import { capital, sentence } from '../../wording/english.js';
import type { Names } from '../../wording/names.js';
import { aftermath } from '../../wording/sentences.js';
import type { Fact, Line, Premise, Step } from '../trace.js';

export interface Piece {
  kind: 'givens' | 'step' | 'leftover';
  /** The place in the trace of the step that it comes from. */
  place: number;
  step: Step;
}

/** The same for equal facts, and for the two ways of speaking of a cell with two values. */
export function keyOf(names: Names, fact: Fact): number | string {
  const cell = names.cellOf(fact);
  const place = names.placeOf(fact);
  if (cell < 0) return `${fact.var} ${fact.index} ${place} ${fact.holds}`;
  const flip = !fact.holds && names.variable(fact.var)!.domain.length === 2;
  return (2 * (place ^ Number(flip)) + Number(fact.holds || flip)) * names.cellCount + cell;
}

/** Whether a fact puts something on the board. Of two values, the first (grass, empty, 0) is an absence. */
export function isPlacement(names: Names, fact: Fact): boolean {
  return fact.holds && (names.variable(fact.var)!.domain.length !== 2 || names.placeOf(fact) === 1);
}

/** Whether a line only crosses a placed value off other cells. */
export function isCrossing({ rules, uses, gives }: Line): boolean {
  return (
    rules.length === 1 &&
    uses.length === 1 &&
    uses[0].holds &&
    gives.every((fact) => !fact.holds && fact.value === uses[0].value)
  );
}

export function toPieces(names: Names, steps: readonly Step[], place: number): Piece[] {
  const step = steps[place];
  const { reasoning, rules, premises, deductions } = step;
  if (place === 0 && rules.length === 0 && premises.length === 0) return [{ kind: 'givens', place, step }];
  if (reasoning.length === 1 && rules.length > 0) return [{ kind: 'step', place, step }];
  const lines = reasoning.filter(
    (line, at) => isLeftover(names, line) && !isUsed(names, line.gives[0], reasoning.slice(at + 1)),
  );
  if (lines.length === 0) return [{ kind: 'step', place, step }];

  const earlier = new Map(premises.map((premise) => [keyOf(names, premise), premise]));
  // The step may have found again what an earlier one had, so its own place is not always the right one.
  const cite = (fact: Fact): Premise => {
    const key = keyOf(names, fact);
    const premise = earlier.get(key);
    for (let at = place; !premise && at >= 0; at--) {
      if (steps[at].deductions.some((other) => keyOf(names, other) === key)) return { ...fact, step: at };
    }
    return premise ?? fact;
  };
  const pieces = lines.map((line): Piece => {
    const [value] = line.gives;
    const isNumber = /^\d+$/.test(names.value(value.var, value.value)) && !names.variable(value.var)!.phrasings;
    const own: Step = {
      rules: [],
      deductions: line.gives,
      lowerBound: 0,
      ...(isNumber && { technique: NAKED_SINGLE }),
      headline: capital(names.fact(value)),
      text: line.text,
      premises: line.uses.map(cite),
      reasoning: [line],
    };
    return { kind: 'leftover', place, step: own };
  });

  const rest = reasoning.filter((line) => !lines.includes(line));
  if (rest.length === 0) return pieces;
  const values = lines.map(({ gives }) => gives[0]);
  const moved = new Set(lines.flatMap(({ gives }) => gives.map((fact) => keyOf(names, fact))));
  const used = new Set(rest.flatMap(({ uses }) => uses.map((fact) => keyOf(names, fact))));
  const ending = aftermath(names, values);
  const main: Step = {
    ...step,
    deductions: deductions.filter((fact) => !moved.has(keyOf(names, fact))),
    text: step.text.endsWith(ending) ? sentence(step.text.slice(0, -ending.length)) : step.text,
    premises: premises.filter((premise) => used.has(keyOf(names, premise))),
    reasoning: rest,
  };
  return main.deductions.length > 0
    ? [{ kind: 'step', place, step: main }, ...pieces]
    : [{ kind: 'step', place, step }];
}

function isLeftover(names: Names, { kind, depth, rules, uses, gives }: Line): boolean {
  if (kind !== 'derive' || depth > 0 || rules.length > 0 || uses.length === 0 || !gives[0]?.holds) return false;
  const cell = names.cellOf(gives[0]);
  return (
    cell >= 0 && uses.every((fact) => names.cellOf(fact) === cell) && gives.every((fact) => names.cellOf(fact) === cell)
  );
}

function isUsed(names: Names, fact: Fact, lines: readonly Line[]): boolean {
  const key = keyOf(names, fact);
  return lines.some(({ uses }) => uses.some((other) => other.holds && keyOf(names, other) === key));
}
