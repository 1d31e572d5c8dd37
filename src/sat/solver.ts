import type { CreateSolver } from './solvers/interface.js';

export type { Answer, Solver } from './solvers/interface.js';

export const solverNames = ['cadical', 'minisat'] as const;
export type SolverName = (typeof solverNames)[number];

/** Loads a solver's code only when it is first needed: most puzzles never need one. */
export async function loadSolver(name: SolverName): Promise<CreateSolver> {
  return name === 'cadical'
    ? (await import('./solvers/cadical.js')).createCadical
    : (await import('./solvers/minisat.js')).createMinisat;
}
