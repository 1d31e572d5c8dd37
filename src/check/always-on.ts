import type { Warn } from '../base/error.js';
import type { Task } from '../base/task.js';
import type { Puzzle } from '../encode/puzzle.js';
import type { Cell, Variable } from '../ground/instance.js';
import { Oracle } from '../sat/oracle.js';
import type { SolverName } from '../sat/solver.js';
import { count } from '../wording/english.js';
import { nameOf } from './rules.js';

/** Warns of rules that the background switches on by itself: they act in every step, and are cited in none. */
export function* findAlwaysOnRules(puzzle: Puzzle, solver: SolverName, warn: Warn): Task<void> {
  const occurs = new Uint8Array(2 * puzzle.cnf.variables);
  for (const literal of puzzle.cnf.literals) occurs[literal] = 1;
  const suspects = puzzle.rules.filter(({ literal }) => occurs[literal] === 1);
  if (suspects.length === 0) return;

  const oracle = new Oracle(puzzle, undefined, [], solver);
  const alwaysOn = new Map<Variable, Cell[]>();
  try {
    if (!(yield* oracle.satisfiable([]))) return;
    oracle.leanTowards(oracle.model());
    for (const { cell, literal } of suspects) {
      if (yield* oracle.satisfiable([literal ^ 1])) continue;
      if (!alwaysOn.has(cell.variable)) alwaysOn.set(cell.variable, []);
      alwaysOn.get(cell.variable)!.push(cell);
    }
  } finally {
    oracle.dispose();
  }
  for (const [con, cells] of alwaysOn) {
    const others = cells.length > 1 ? ` (nor can ${count(cells.length - 1, 'more rule')} of ${con.name})` : '';
    warn(
      `${nameOf(cells[0])} cannot be switched off${others}, so no step will cite it; ` +
        'remove the constraint that makes it true',
      con.span,
    );
  }
}
