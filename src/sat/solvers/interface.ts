import type { Cnf, Literal } from '../../encode/cnf.js';

export type Answer = 'sat' | 'unsat' | 'unknown';

/** An incremental SAT solver. */
export interface Solver {
  addClause(literals: readonly Literal[]): void;
  /** Gives up with `unknown` after `conflicts` conflicts, if the solver can count them. */
  solve(assumptions: readonly Literal[], conflicts: number): Answer;
  /** After `sat`: is the literal true in the model? */
  holds(literal: Literal): boolean;
  /** After `unsat`: assumptions that are enough for that answer; all of them, if the solver cannot tell. */
  core(): Literal[];
  /** Asks the solver to try this literal before its negation. */
  prefer(literal: Literal): void;
  dispose(): void;
}

/** Makes a solver that holds `cnf`. Later calls may mention any variable, but are quickest for those that `kept` accepts. */
export type CreateSolver = (cnf: Cnf, kept: (variable: number) => boolean) => Promise<Solver>;
