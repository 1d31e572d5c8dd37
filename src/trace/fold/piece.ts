// A trace's steps, with each value that is merely left over taken out as a piece of its own.
import { NAKED_SINGLE } from '../../proof/technique/technique.js';
import type { StepData } from '../forms.js';
import type { Fact, Line, Premise, Step } from '../trace.js';
import type { Variables } from '../variables.js';

export interface Piece {
  kind: 'givens' | 'step' | 'leftover';
  /** The place in the trace of the step that it comes from. */
  place: number;
  step: StepData;
  /**
   * How it differs from that step, where the step's words no longer fit. `parted`: it has lost its afterthoughts.
   * `narrowed`: it has lost deductions. `cut`: so has its one line.
   */
  change?: 'parted' | 'narrowed' | 'cut';
}

export function toPieces(variables: Variables, steps: readonly Step[], place: number): Piece[] {
  const step = steps[place];
  const { reasoning, rules, premises, deductions } = step;
  if (place === 0 && rules.length === 0 && premises.length === 0) return [{ kind: 'givens', place, step }];
  if (reasoning.length === 1 && rules.length > 0) return [{ kind: 'step', place, step }];
  const lines = leftoverLines(variables, reasoning);
  if (lines.length === 0) return [{ kind: 'step', place, step }];

  const earlier = new Map(premises.map((premise) => [variables.keyOf(premise), premise]));
  // The step may have found again what an earlier one had, so its own place is not always the right one.
  const cite = (fact: Fact): Premise => {
    const key = variables.keyOf(fact);
    const premise = earlier.get(key);
    for (let at = place; !premise && at >= 0; at--) {
      if (steps[at].deductions.some((other) => variables.keyOf(other) === key)) return { ...fact, step: at };
    }
    return premise ?? fact;
  };
  const pieces = lines.map((line): Piece => {
    const own: StepData = {
      rules: [],
      deductions: line.gives,
      lowerBound: 0,
      ...(variables.isNumeral(line.gives[0]) && { technique: NAKED_SINGLE }),
      premises: line.uses.map(cite),
      reasoning: [line],
    };
    return { kind: 'leftover', place, step: own };
  });

  const rest = reasoning.filter((line) => !lines.includes(line));
  if (rest.length === 0) return pieces;
  const moved = new Set(lines.flatMap(({ gives }) => gives.map((fact) => variables.keyOf(fact))));
  const used = new Set(rest.flatMap(({ uses }) => uses.map((fact) => variables.keyOf(fact))));
  const isParted = reasoning.every((line) => lines.includes(line) === (line.afterthought ?? false));
  const main: StepData = {
    ...step,
    deductions: deductions.filter((fact) => !moved.has(variables.keyOf(fact))),
    premises: premises.filter((premise) => used.has(variables.keyOf(premise))),
    reasoning: rest,
  };
  return main.deductions.length > 0
    ? [{ kind: 'step', place, step: main, ...(isParted && { change: 'parted' as const }) }, ...pieces]
    : [{ kind: 'step', place, step }];
}

/** The lines that take the one value that a cell has left, where no later line uses it. */
export function leftoverLines(variables: Variables, reasoning: readonly Line[]): Line[] {
  return reasoning.filter(
    (line, at) => isLeftover(variables, line) && !isUsed(variables, line.gives[0], reasoning.slice(at + 1)),
  );
}

function isLeftover(variables: Variables, { kind, depth, rules, uses, gives }: Line): boolean {
  if (kind !== 'derive' || depth > 0 || rules.length > 0 || uses.length === 0 || !gives[0]?.holds) return false;
  const cell = variables.cellOf(gives[0]);
  return (
    cell >= 0 &&
    uses.every((fact) => variables.cellOf(fact) === cell) &&
    gives.every((fact) => variables.cellOf(fact) === cell)
  );
}

function isUsed(variables: Variables, fact: Fact, lines: readonly Line[]): boolean {
  const key = variables.keyOf(fact);
  return lines.some(({ uses }) => uses.some((other) => other.holds && variables.keyOf(other) === key));
}
