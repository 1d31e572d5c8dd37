// The values that each cell has in some solution. Each solution that is found vouches for a value of every cell.
import type { Grids, Value } from '../base/data.js';
import { Random } from '../base/random.js';
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Puzzle } from '../encode/puzzle.js';
import { withEveryRule } from '../hint/examples.js';
import type { Compiled } from '../load/compiled.js';
import { toGrids, valuesWhere } from '../load/position.js';
import { Propagator } from '../sat/propagator.js';
import type { SolverName } from '../sat/solver.js';
import { givenFacts, type Backbone } from '../search/backbone.js';

/** The conflicts between a dive's restarts, and the restarts after which the oracle is asked instead. */
const RESTART_EVERY = 100;
const MOST_RESTARTS = 200;
/** Learnt literals to keep: old clauses slow propagation more than they help. */
const LEARNT_LIMIT = 20_000;

export function* findCandidates(
  { instance, puzzle }: Compiled,
  solver: SolverName,
  backbone: Backbone,
): Task<Grids<Value[]>> {
  const possible = yield* findPossible(puzzle, solver, backbone);
  return toGrids(instance.variables, puzzle, (cell) => valuesWhere(cell, (value) => possible[value] === 1));
}

/** 1 for each value literal that some solution has. */
function* findPossible(puzzle: Puzzle, solver: SolverName, backbone: Backbone): Task<Uint8Array> {
  const possible = backbone.solution.slice();
  if (backbone.open.length === 0) return possible;
  const cells = backbone.open.map((cell) => puzzle.cells[cell].literals);
  const oracle = withEveryRule(puzzle, solver, backbone);
  let diver: Diver | undefined;
  /** How many more dives have answered their question than have not. */
  let credit = 2;
  try {
    for (const values of cells) {
      const left = values.filter((value) => !oracle.isFixed(value ^ 1));
      for (const value of left) {
        // An open cell has two values at least.
        if (left.length === 2) possible[value] = 1;
        if (possible[value] === 1) continue;
        const guess =
          credit > 0 ? yield* (diver ??= new Diver(puzzle, backbone, cells, possible)).dive(value) : undefined;
        const isRight = guess === null || (guess !== undefined && (yield* oracle.satisfiable(guess)));
        credit += isRight ? 1 : -1;
        if (isRight ? guess !== null : yield* oracle.satisfiable([value])) {
          const { trail, trailSize } = oracle.propagator;
          for (let i = 0; i < trailSize; i++) possible[trail[i]] = 1;
        } else {
          oracle.fix(value ^ 1);
          diver?.propagator.fix(value ^ 1);
        }
      }
    }
    return possible;
  } finally {
    oracle.dispose();
  }
}

/**
 * Looks for solutions that have many values not yet seen; the oracle's stay close to one that it knows. It takes first
 * the cell with fewest values for the conflicts that it has caused (dom/wdeg).
 */
class Diver {
  readonly propagator: Propagator;
  private readonly conflicts: Float64Array;
  private readonly random = new Random();

  constructor(
    puzzle: Puzzle,
    { forced, revealed }: Backbone,
    private readonly cells: readonly (readonly Literal[])[],
    private readonly seen: Uint8Array,
  ) {
    this.propagator = new Propagator(puzzle.cnf);
    this.conflicts = new Float64Array(cells.length);
    const rules = puzzle.rules.map(({ literal }) => literal);
    for (const fact of [...givenFacts(puzzle), ...forced, ...revealed, ...rules]) this.propagator.fix(fact);
  }

  /** A value for each cell, this among them, that propagation accepts. Null if there is none; undefined if unknown. */
  *dive(value: Literal): Task<Literal[] | null | undefined> {
    this.conflicts.fill(1);
    for (let restarts = 0; restarts < MOST_RESTARTS; restarts++) {
      yield;
      const values = this.descend(value);
      if (values !== undefined) return values;
    }
    return undefined;
  }

  private descend(value: Literal): Literal[] | null | undefined {
    const { propagator, cells } = this;
    propagator.backtrack(0);
    if (propagator.learntSize > LEARNT_LIMIT) propagator.forget();
    for (let met = 0; !propagator.isTrue(value ^ 1);) {
      const cell = propagator.isTrue(value) ? this.tightest() : undefined;
      if (cell === -1) return cells.map((values) => values.find((one) => propagator.isTrue(one))!);
      if (propagator.assume(cell === undefined ? value : this.choose(cells[cell]))) continue;
      if (cell !== undefined) this.conflicts[cell]++;
      do {
        if (met++ === RESTART_EVERY) return undefined;
        propagator.backtrackToConflict();
      } while (!propagator.learn());
    }
    return null;
  }

  /** −1 if every cell is filled. */
  private tightest(): number {
    const { cells, conflicts } = this;
    const { truth } = this.propagator;
    let best = -1;
    let least = Infinity;
    for (let cell = 0; cell < cells.length; cell++) {
      const values = cells[cell];
      let left = 0;
      for (let i = 0; i < values.length; i++) left += 1 - truth[values[i] ^ 1];
      if (left < 2 || left >= least * conflicts[cell]) continue;
      best = cell;
      least = left / conflicts[cell];
    }
    return best;
  }

  private choose(values: readonly Literal[]): Literal {
    const left = values.filter((value) => !this.propagator.isTrue(value ^ 1));
    const unseen = left.filter((value) => this.seen[value] === 0);
    const choices = unseen.length > 0 ? unseen : left;
    return choices[this.random.below(choices.length)];
  }
}
