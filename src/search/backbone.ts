// What a puzzle's solutions are, with every rule on.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Puzzle } from '../encode/puzzle.js';
import { Oracle } from '../sat/oracle.js';
import type { SolverName } from '../sat/solver.js';
import { findImbalance } from './imbalance.js';

/** The ticks within which most puzzles are solved. */
const QUICK = 5e6;

/** One solution, and what all agree on. */
export interface Backbone {
  /** 1 for each true literal. */
  solution: Uint8Array;
  /** The facts that hold in every solution, by cell and then by value. */
  forced: Literal[];
  /** The places in `Puzzle.cells` where solutions differ. */
  open: number[];
  /** The `$#REVEAL` targets that the forced facts uncover. */
  revealed: Literal[];
}

/** Null if no solution has all the `entries`. */
export function* findBackbone(
  puzzle: Puzzle,
  solver: SolverName,
  entries: readonly Literal[] = [],
  conflictLimit?: number,
): Task<Backbone | null> {
  const { backbone } = yield* uncover(puzzle, solver, entries, conflictLimit);
  return backbone;
}

/** As `findBackbone`, but `forced` may lack what open cells cannot be. In a wide domain that is most of the work. */
export function* findValues(
  puzzle: Puzzle,
  solver: SolverName,
  entries: readonly Literal[] = [],
): Task<Backbone | null> {
  return (yield* uncover(puzzle, solver, entries, undefined, true)).backbone;
}

/** Finds forced facts and uncovers their clues in turn, until nothing is new or no solution is left. */
export function* uncover(
  puzzle: Puzzle,
  solver: SolverName,
  entries: readonly Literal[],
  conflictLimit?: number,
  valuesOnly = false,
): Task<{ backbone: Backbone | null; revealed: Literal[] }> {
  const revealed: Literal[] = [];
  let covered = puzzle.reveals;
  let oracle = withEveryRule(puzzle, solver, entries, { conflictLimit });
  try {
    for (let solution: Uint8Array | undefined; ;) {
      if (!solution) {
        // A solution that also fits the covered clues stays one as they are uncovered.
        const fitsAll = covered.length > 0 && (yield* oracle.satisfiable(covered.map(({ target }) => target)));
        if (!fitsAll && !(yield* hasSolution(puzzle, oracle))) return { backbone: null, revealed };
        oracle.leanTowards((solution = oracle.model()));
      }
      const isUncovered = ({ source }: { source: Literal }): boolean => oracle.isFixed(source);
      if (!covered.some(isUncovered)) yield* fixForced(puzzle, oracle, solution, valuesOnly);
      const fresh = covered.filter(isUncovered).map(({ target }) => target);
      if (fresh.length === 0) return { backbone: { ...readForced(puzzle, oracle), solution, revealed }, revealed };

      covered = covered.filter((reveal) => !isUncovered(reveal));
      for (const target of fresh) revealed.push(target);
      if (fresh.every((target) => solution?.[target] === 1)) for (const target of fresh) oracle.fix(target);
      else {
        oracle.dispose();
        oracle = withEveryRule(puzzle, solver, [...entries, ...revealed], { conflictLimit });
        solution = undefined;
      }
    }
  } finally {
    oracle.dispose();
  }
}

/** A solution that has all the `facts`, as 1 for each true literal. Clues count only if they are among the facts. */
export function* findSolution(puzzle: Puzzle, solver: SolverName, facts: readonly Literal[]): Task<Uint8Array | null> {
  const oracle = withEveryRule(puzzle, solver, facts);
  try {
    return (yield* oracle.satisfiable([])) ? oracle.model() : null;
  } finally {
    oracle.dispose();
  }
}

/** How many ways there are to fill the `$#VAR` cells, counting no further than `limit`. */
export function* countSolutions(
  puzzle: Puzzle,
  solver: SolverName,
  limit = Infinity,
  entries: readonly Literal[] = [],
): Task<number> {
  const backbone = yield* findBackbone(puzzle, solver, entries);
  if (!backbone) return 0;
  const oracle = withEveryRule(puzzle, solver, [...backbone.forced, ...backbone.revealed], {
    solution: backbone.solution,
  });
  const cells = backbone.open.map((cell) => puzzle.cells[cell].literals.filter((value) => !oracle.isFixed(value ^ 1)));
  // Depth first: `path` has a value for each cell so far, and `tried` how many of its values have been taken.
  const path: Literal[] = [];
  const tried = [0];
  let count = 0;
  try {
    while (tried.length > 0 && count < limit) {
      const depth = (path.length = tried.length - 1);
      if (depth === cells.length) count++;
      if (depth === cells.length || tried[depth] === cells[depth].length) tried.pop();
      else {
        path.push(cells[depth][tried[depth]++]);
        oracle.spend(depth);
        if (yield* oracle.satisfiable(path)) tried.push(0);
      }
    }
    return count;
  } finally {
    oracle.dispose();
  }
}

export function givenFacts(puzzle: Puzzle): Literal[] {
  return puzzle.givens.flatMap((given) => given.facts);
}

/** Totals that disagree are very hard for a solver to refute, so a hard question is checked for those. */
function* hasSolution(puzzle: Puzzle, oracle: Oracle): Task<boolean> {
  const answer = yield* oracle.ask([], oracle.ticks + QUICK);
  return answer === 'unknown' ? !findImbalance(puzzle) && (yield* oracle.satisfiable([])) : answer === 'sat';
}

function withEveryRule(
  puzzle: Puzzle,
  solver: SolverName,
  facts: readonly Literal[],
  { solution, conflictLimit }: { solution?: Uint8Array; conflictLimit?: number } = {},
): Oracle {
  const rules = puzzle.rules.map((rule) => rule.literal);
  return new Oracle(puzzle, solution, [...givenFacts(puzzle), ...facts, ...rules], solver, conflictLimit);
}

/** Fixes in the oracle each of the solution's facts that no other solution denies. */
function* fixForced(puzzle: Puzzle, oracle: Oracle, solution: Uint8Array, valuesOnly: boolean): Task<void> {
  const denied = new Uint8Array(solution.length);
  // Values first: each one that is forced settles its whole cell.
  for (const holds of valuesOnly ? [1] : [1, 0]) {
    for (const { literals } of puzzle.cells) {
      for (const value of literals) {
        const fact = holds ? value : value ^ 1;
        if (solution[fact] === 0 || denied[fact] === 1 || oracle.isFixed(fact)) continue;
        if (!(yield* oracle.satisfiable([fact ^ 1]))) {
          oracle.fix(fact);
          continue;
        }
        const { propagator } = oracle;
        for (let i = propagator.endOfLevel(0); i < propagator.trailSize; i++) denied[propagator.trail[i] ^ 1] = 1;
      }
    }
  }
}

function readForced(puzzle: Puzzle, oracle: Oracle): Pick<Backbone, 'forced' | 'open'> {
  const forced: Literal[] = [];
  const open: number[] = [];
  puzzle.cells.forEach(({ literals }, cell) => {
    if (!literals.some((value) => oracle.isFixed(value))) open.push(cell);
    const isBoolean = literals[0] === (literals[1] ^ 1);
    for (const value of literals) {
      if (oracle.isFixed(value)) forced.push(value);
      else if (!isBoolean && oracle.isFixed(value ^ 1)) forced.push(value ^ 1);
    }
  });
  return { forced, open };
}
