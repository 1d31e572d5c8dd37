import type { Compiled } from '../load/compiled.js';
import { effortOf, solverOf, type WorkOptions } from '../load/options.js';
import { toGrids, valuesWhere } from '../load/position.js';
import { countSolutions } from '../search/backbone.js';
import type { Solved } from '../trace/answers.js';

export interface SolveOptions extends WorkOptions {
  /** Count the solutions too. They are visited one by one, so pass a signal if there may be millions. */
  count?: boolean;
  /** List the values that each cell has in some solution. */
  candidates?: boolean;
  /** With no solution, name the clues of which removing any one would mend it. `explain` does so too. */
  mends?: boolean;
  /** Say why: with `conflict`, or `open` and `examples`; and give `trace`, for `render`. It needs a `$#VAR`. */
  explain?: boolean;
  /** @internal Only `open` and `examples`, which need no annotation. */
  examples?: boolean;
  /** With no solution: how long to look for a smaller conflict, and for `mends`. The default is `normal`. */
  effort?: 'fast' | 'normal' | 'exact';
}

/** @internal */
export async function solve(compiled: Compiled, options: SolveOptions): Promise<Solved> {
  const { count, signal, onProgress } = options;
  const solver = solverOf(options);
  onProgress?.({ stage: 'solve', done: 0, total: 1 });
  const { backbone, fixed } = await compiled.run(compiled.solutions(solver, true), signal);
  const solved: Solved = { solutions: 'none', forced: {} };
  if (backbone) {
    const { instance, puzzle } = compiled;
    const open = new Set(backbone.open.map((place) => puzzle.cells[place]));
    solved.solutions = open.size ? 'many' : 'one';
    solved.forced = toGrids(instance.variables, puzzle, (cell) =>
      open.has(cell) ? null : valuesWhere(cell, (literal) => backbone.solution[literal] === 1)[0],
    );
    if (open.size && (options.explain || options.examples)) {
      const { findExamples, placeOfCell } = await import('../hint/examples.js');
      solved.open = [...open].map(placeOfCell);
      solved.examples = await compiled.run(findExamples(compiled, solver, backbone), signal);
      compiled.lap('solve');
    }
  }
  if (options.candidates) {
    const { findCandidates } = await import('./candidates.js');
    solved.candidates = backbone ? await compiled.run(findCandidates(compiled, solver, backbone), signal) : {};
    compiled.lap('solve');
  }
  if (!backbone && options.mends && !options.explain) {
    const { findMends } = await import('../clues/review.js');
    const mends = await compiled.run(findMends(compiled, { solver, effort: effortOf(options), fixed }), signal);
    if (mends) solved.mends = mends;
  }
  if (count && solved.solutions === 'many') {
    solved.count = await compiled.run(countSolutions(compiled.puzzle, solver, Infinity, fixed?.facts), signal);
    compiled.lap('solve');
  } else if (count) solved.count = backbone ? 1 : 0;
  if (options.explain) Object.assign(solved, await (await import('./evidence.js')).findEvidence(compiled, options));
  onProgress?.({ stage: 'solve', done: 1, total: 1 });
  return solved;
}
