// Where a walk through a puzzle starts: its givens, or a position that has been checked against its solutions.
import type { State } from '../base/data.js';
import { raise } from '../base/error.js';
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Compiled } from '../load/compiled.js';
import { combine, fitPosition, type Position } from '../load/position.js';
import type { SolverName } from '../sat/solver.js';
import { findBackbone, type Backbone } from '../search/backbone.js';
import type { Glossary } from '../wording/glossary.js';

/** More mistakes than this are counted rather than named. */
const MOST_NAMED = 5;

export interface Start {
  /** Of the solutions that agree with the position. Null where the puzzle itself has none. */
  backbone: Backbone | null;
  position?: Position;
}

/** Raises if the position has a mistake, since nothing true can follow from it. */
export function* findStart(compiled: Compiled, glossary: Glossary, solver: SolverName, state?: State): Task<Start> {
  const { puzzle } = compiled;
  const given = state === undefined ? undefined : fitPosition(puzzle, state);
  const { backbone, fixed, played } = yield* compiled.solutions(solver);
  const player = given ?? played;
  if (!backbone || !player) return { backbone, position: fixed };

  const forced = new Set(backbone.forced);
  const isWrong = (claim: Literal): boolean =>
    backbone.open.length ? forced.has(claim ^ 1) : !backbone.solution[claim];
  const refuse = (fault: string): never => {
    const source = given ? undefined : compiled.source;
    raise(`the position ${fault}; \`demystify hint\` explains why`, source && { source, start: 0, end: 0 });
  };
  const mistakes = player.claims.filter(isWrong);
  if (mistakes.length) {
    const named = mistakes.slice(0, MOST_NAMED).map((claim) => `"${glossary.names.fact(glossary.fact(claim))}"`);
    const more = mistakes.length > MOST_NAMED ? `, and ${mistakes.length - MOST_NAMED} more` : '';
    refuse(`has ${mistakes.length > 1 ? 'mistakes' : 'a mistake'}: no solution has ${named.join(' or ')}${more}`);
  }

  const position = fixed ? combine(compiled.instance.variables, puzzle, fixed, player) : player;
  if (!backbone.open.length) return { backbone, position };
  const narrowed = yield* findBackbone(puzzle, solver, position.facts);
  compiled.lap('solve');
  return { backbone: narrowed ?? refuse('has marks that are each possible, but not all together'), position };
}
