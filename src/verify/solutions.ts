// Checks what a trace says of the puzzle as a whole: its solutions, its last board and its hardest step.
import type { Cells, Value } from '../base/data.js';
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { EncodedCell } from '../encode/puzzle.js';
import type { Instance } from '../ground/instance.js';
import { toGrids, valuesWhere } from '../load/position.js';
import type { Trace } from '../trace/trace.js';
import { FalseClaim, type LiteralTable, type Facts } from './facts.js';
import { SatChecker } from './sat-checker.js';

/** Whether there are solutions, and what they agree on. */
export interface CommonFacts {
  exist: boolean;
  /** The known facts, and the value of each cell that all solutions agree on. */
  forced: Facts;
}

/**
 * Solves the puzzle from some known facts, uncovering clues as their cells are settled. A clue that leaves no solution
 * is passed over, so that even then `forced` holds only what play could have reached.
 */
export function* findSolutions(table: LiteralTable, known: Facts): Task<CommonFacts> {
  const { cnf, rules, cells, reveals } = table.puzzle;
  const kept = [...cells.flatMap(({ literals }) => literals), ...reveals.map(({ target }) => target)];
  const sat = yield* SatChecker.start(cnf, [...rules.map(({ literal }) => literal), ...known.stated], kept);
  const forced = known.with([]);
  const tried = new Set<Literal>();
  let exist = true;
  try {
    if (!(yield* sat.allows([]))) return { exist: false, forced };
    let clues = table.clues(forced);
    do {
      for (const clue of clues) tried.add(clue);
      for (const batch of (yield* sat.allows(clues)) ? [clues] : clues.map((clue) => [clue])) {
        if (yield* sat.allows(batch)) sat.fix(batch);
        else exist = false;
      }
      yield* sat.allows([]);
      const values = cells.map(({ literals }) => literals.find((literal) => sat.holds(literal))!);
      let doubtful = values.filter((value) => !forced.has(value));
      for (let value; (value = doubtful.pop()) !== undefined;) {
        if (yield* sat.allows([value ^ 1])) doubtful = doubtful.filter((other) => sat.holds(other));
        else {
          forced.add([value]);
          sat.fix([value]);
        }
      }
      clues = table.clues(forced).filter((clue) => !tried.has(clue));
    } while (clues.length > 0);
    return { exist, forced };
  } finally {
    sat.dispose();
  }
}

/** `known` is what the steps reached. */
export function checkSummary(
  trace: Trace,
  { variables }: Instance,
  table: LiteralTable,
  known: Facts,
  { exist, forced }: CommonFacts,
): void {
  const { puzzle } = table;
  const isSettled = (facts: Facts, literals: readonly Literal[]): boolean => literals.some((value) => facts.has(value));
  const solutions = !exist
    ? 'none'
    : puzzle.cells.every(({ literals }) => isSettled(forced, literals))
      ? 'one'
      : 'many';
  const words = { none: 'no solution', one: 'one solution', many: 'many solutions' };
  if (solutions !== trace.solutions) {
    throw new FalseClaim(`it says that the puzzle has ${words[trace.solutions]}, but it has ${words[solutions]}`);
  }

  const hardest = trace.steps.reduce((most, step) => Math.max(most, step.rules.length), 0);
  const bound = trace.steps.reduce((most, step) => Math.max(most, step.lowerBound), 0);
  if (trace.hardest !== hardest)
    throw new FalseClaim(`it gives ${trace.hardest} as its hardest step, which is ${hardest}`);
  if (trace.proved !== (trace.complete && bound === hardest)) {
    const [claim, truth] = trace.proved ? ['', 'do not say so'] : ['not ', 'say that it is'];
    throw new FalseClaim(`it says that its hardest step is ${claim}proved, but its own steps ${truth}`);
  }

  const left = puzzle.cells.find(({ literals }) => isSettled(forced, literals) && !isSettled(known, literals));
  if (exist && trace.complete && left) {
    throw new FalseClaim(`it says that it is complete, but ${table.writeCell(left)} can still be deduced`);
  }
  // A cell may be left open while its value is known but not yet stated, as a given is before the first step.
  const deduced = new Set(trace.steps.flatMap((step) => step.deductions.map((fact) => table.literal(fact))));
  const mayBeOpen = ({ literals }: EncodedCell): boolean =>
    !(exist && trace.complete) && !literals.some((value) => deduced.has(value));
  const board = toGrids(variables, puzzle, (cell) => ({
    cell,
    value: valuesWhere(cell, (literal) => known.has(literal))[0] ?? null,
  }));
  const compare = (expected: (typeof board)[string], shown: Cells<Value | null> | undefined): void => {
    if (Array.isArray(expected)) {
      if (!Array.isArray(shown) || shown.length !== expected.length) {
        throw new FalseClaim('its final grid has the wrong shape');
      }
      expected.forEach((part, k) => compare(part, shown[k]));
    } else if (shown !== expected.value && (shown !== null || !mayBeOpen(expected.cell))) {
      const name = table.writeCell(expected.cell);
      throw new FalseClaim(
        `its final grid has ${JSON.stringify(shown)} at ${name}, but the steps give ${expected.value ?? 'no value'}`,
      );
    }
  };
  for (const [name, grid] of Object.entries(board)) compare(grid, trace.final[name]);
  const stray = Object.keys(trace.final).find((name) => !Object.hasOwn(board, name));
  if (stray !== undefined) throw new FalseClaim(`its final grid has '${stray}', which is no $#VAR`);
}
