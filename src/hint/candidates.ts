// The pencil marks that a player would fill in with no reasoning: what single rules leave.
import type { State } from '../base/data.js';
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Compiled } from '../load/compiled.js';
import { fitPosition, toGrids, valuesWhere } from '../load/position.js';
import { Propagator } from '../sat/propagator.js';

/** The values of each cell that no rule, taken alone, strikes out by unit propagation from the position. */
export function* findCandidates({ puzzle, instance }: Compiled, state: State): Task<State> {
  const facts = [...puzzle.givens.flatMap((given) => given.facts), ...fitPosition(puzzle, state).facts];
  const propagator = new Propagator(puzzle.cnf);
  const out = new Set<Literal>(facts.map((fact) => fact ^ 1));
  if (facts.every((fact) => propagator.fix(fact))) {
    const open = puzzle.cells.flatMap(({ literals }) => literals).filter((literal) => !out.has(literal));
    for (const rule of puzzle.rules) {
      if (propagator.assume(rule.literal)) {
        for (const literal of open) if (propagator.isTrue(literal ^ 1)) out.add(literal);
      }
      propagator.backtrack(0);
      yield;
    }
  }
  return toGrids(instance.variables, puzzle, (cell) => valuesWhere(cell, (literal) => !out.has(literal)));
}
