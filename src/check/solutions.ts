// Whether the puzzle has one solution that needs its rules, and the evidence where it has not.
import type { Grids, Value } from '../base/data.js';
import type { Warn } from '../base/error.js';
import type { Task } from '../base/task.js';
import { findMends, findRemovable } from '../clues/review.js';
import type { Compiled } from '../load/compiled.js';
import { toGrids, valuesWhere } from '../load/position.js';
import type { SolverName } from '../sat/solver.js';
import { findBackbone, findSolution } from '../search/backbone.js';
import { findConflict } from '../search/conflict.js';
import type { Effort } from '../search/step.js';
import type { ClueList, Fact, Mends, Rule } from '../trace/trace.js';
import { count } from '../wording/english.js';
import type { Glossary } from '../wording/glossary.js';
import { nameOf } from './rules.js';

export interface SolutionReport {
  solutions: 'none' | 'one' | 'many';
  /** With none: the clues of which removing any one would mend it. */
  mends?: Mends;
  /** With one: the clues of which any one could go, and leave the solution unique. */
  removable?: ClueList;
  /** With none: rules and givens that cannot all hold, with none to spare. */
  conflict?: { rules: Rule[]; givens: Fact[] };
  /** With many: two that differ. */
  examples?: [Grids<Value>, Grids<Value>];
}

export function* checkSolutions(
  compiled: Compiled,
  glossary: Glossary,
  { solver, effort }: { solver: SolverName; effort: Effort },
  warn: Warn,
): Task<SolutionReport> {
  const { model, instance, puzzle } = compiled;
  const { backbone, fixed } = yield* compiled.solutions(solver);
  const entries = fixed?.facts ?? [];
  const top = { source: model.source, start: 0, end: 0 };

  if (!backbone) {
    const { rules, givens } = yield* findConflict(puzzle, { solver, effort }, { entries, withGivens: true });
    const parts = [count(rules.length, 'rule'), count(givens.length, 'given')].filter((part) => !part.startsWith('0'));
    const cause = parts.length
      ? `${parts.join(' and ')} cannot ${rules.length + givens.length > 1 ? 'all ' : ''}hold`
      : 'the constraints that no rule guards cannot all hold';
    warn(`this puzzle has no solution: ${cause}`, puzzle.rules[rules[0]]?.span ?? top);
    const facts = givens.flatMap((given) => puzzle.givens[given].facts).map((fact) => glossary.fact(fact));
    const conflict = { rules: rules.map((rule) => glossary.rule(rule)), givens: facts };
    const mends = yield* findMends(compiled, { solver, effort, fixed });
    return { solutions: 'none', ...(mends && { mends }), conflict };
  }

  if (backbone.open.length > 0) {
    const { cell, literals } = puzzle.cells[backbone.open[0]];
    const value = literals.find((literal) => backbone.solution[literal] === 1)!;
    const other = yield* findSolution(puzzle, solver, [...entries, ...backbone.revealed, value ^ 1]);
    const grids = (solution: Uint8Array): Grids<Value> =>
      toGrids(instance.variables, puzzle, (encoded) => valuesWhere(encoded, (literal) => solution[literal] === 1)[0]);
    const open = `${count(backbone.open.length, 'cell')}, such as ${nameOf(cell)}`;
    warn(
      `this puzzle has many solutions, which differ in ${open}; a clue or a rule may be missing`,
      cell.variable.span,
    );
    return { solutions: 'many', examples: [grids(backbone.solution), grids(other!)] };
  }

  if (puzzle.cells.length > 0 && (yield* isSolvedWithoutRules(compiled, solver, entries))) {
    warn(
      'the background solves this puzzle alone, so there is no rule to cite; ' +
        'put the constraints that a solver reasons with under a $#CON',
      puzzle.cells[0].cell.variable.span,
    );
  }
  const removable = yield* findRemovable(compiled, { solver, effort, fixed, solution: backbone.solution });
  return { solutions: 'one', ...(removable && { removable }) };
}

function* isSolvedWithoutRules({ puzzle }: Compiled, solver: SolverName, entries: readonly number[]): Task<boolean> {
  const backbone = yield* findBackbone({ ...puzzle, rules: [] }, solver, entries);
  return backbone?.open.length === 0;
}
