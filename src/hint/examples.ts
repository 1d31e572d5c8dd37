// Two solutions, to show that a cell or a fact is not forced.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { EncodedCell, Puzzle } from '../encode/puzzle.js';
import { label } from '../ground/instance.js';
import type { Compiled } from '../load/compiled.js';
import { toGrids, valuesWhere } from '../load/position.js';
import { Oracle } from '../sat/oracle.js';
import type { SolverName } from '../sat/solver.js';
import { givenFacts, type Backbone } from '../search/backbone.js';
import type { Examples, Place } from '../trace/answers.js';

/** The ticks that may be spent on making the second solution differ less from the first. */
const SIMILARITY_BUDGET = 20e6;

export function placeOfCell({ cell: { variable, index } }: EncodedCell): Place {
  return { var: variable.name, index: index.map((value, axis) => label(variable.indices[axis], value)) };
}

/** An oracle whose models are the backbone's solutions. */
export function withEveryRule(puzzle: Puzzle, solver: SolverName, { solution, forced, revealed }: Backbone): Oracle {
  const rules = puzzle.rules.map(({ literal }) => literal);
  return new Oracle(puzzle, solution, [...givenFacts(puzzle), ...forced, ...revealed, ...rules], solver);
}

/** A solution with an open fact, and one without it. By default the fact is the first open cell's value. */
export function* findExamples(
  { puzzle, instance }: Compiled,
  solver: SolverName,
  backbone: Backbone,
  fact?: Literal,
): Task<Examples> {
  const { solution } = backbone;
  const values = backbone.open.map((cell) => puzzle.cells[cell].literals.find((value) => solution[value] === 1)!);
  fact ??= values[0];
  const kept = [solution[fact] === 1 ? fact ^ 1 : fact];
  const oracle = withEveryRule(puzzle, solver, backbone);
  let other: Uint8Array;
  try {
    if (!(yield* oracle.satisfiable(kept))) throw new Error('a fact that is forced has no second solution');
    other = oracle.model();
    // Few differences are easy to see, so each is undone if it can be without making another.
    const deadline = oracle.ticks + SIMILARITY_BUDGET;
    for (const value of values) {
      if (other[value] === 1 || oracle.ticks > deadline) continue;
      const shared = values.filter((same) => other[same] === 1);
      if ((yield* oracle.ask([...kept, ...shared, value], deadline)) === 'sat') other = oracle.model();
    }
  } finally {
    oracle.dispose();
  }
  const grids = (model: Uint8Array): Examples[0] =>
    toGrids(instance.variables, puzzle, (cell) => valuesWhere(cell, (value) => model[value] === 1)[0]);
  return solution[fact] === 1 ? [grids(solution), grids(other)] : [grids(other), grids(solution)];
}
