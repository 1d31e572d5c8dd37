// Compiles puzzles in full, and judges them by the search that `rate` uses.
import type { Task } from '../base/task.js';
import type { ParameterValues } from '../clues/site.js';
import type { Puzzle } from '../encode/puzzle.js';
import { parametersFromJson } from '../essence/parameters.js';
import { searchOptionsOf } from '../explain/header.js';
import { Compiled } from '../load/compiled.js';
import { toGrids, valuesWhere } from '../load/position.js';
import { measure } from '../rate/measure.js';
import { Reuse } from '../rate/reuse.js';
import type { SolverName } from '../sat/solver.js';
import { Search } from '../search/search.js';
import type { Effort } from '../search/step.js';
import type { NewPuzzle } from './order.js';
import type { Template } from './template.js';
import type { Work } from './work.js';

export class Examiner {
  /** It gives the clauses that compiling would, so it carries nothing from one puzzle to the next. */
  private readonly reuse = new Reuse();

  constructor(
    private readonly template: Template,
    private readonly settings: { solver: SolverName; effort: Effort },
  ) {}

  clausesOf(parameters: ParameterValues, work: Work): Puzzle {
    return this.compile(parameters, work).puzzle;
  }

  /** Undefined unless it has exactly one solution, and no step needs more than `most` rules. */
  *rate(parameters: ParameterValues, work: Work, most = Infinity): Task<NewPuzzle | undefined> {
    const compiled = this.compile(parameters, work);
    try {
      if (!(yield* this.allows(compiled, work, most))) return undefined;
      const rating = yield* measure(compiled, { ...this.settings, hardestOnly: false });
      // The search keeps its own count, so this goes by the sizes of its steps.
      for (const [size, steps] of Object.entries(rating.sizes!))
        work.spend(steps * 5000 * Math.min(10, Number(size)) ** 4);
      const { solution } = (yield* compiled.solutions(this.settings.solver)).backbone!;
      const { instance, puzzle } = compiled;
      const grids = toGrids(instance.variables, puzzle, (cell) => valuesWhere(cell, (one) => solution[one] === 1)[0]);
      return { parameters, solution: grids, rating };
    } finally {
      compiled.dispose();
    }
  }

  /** As `rate`, but it only says whether there would be a rating. */
  *isWithin(parameters: ParameterValues, work: Work, most: number): Task<boolean> {
    const compiled = this.compile(parameters, work);
    try {
      return yield* this.allows(compiled, work, most);
    } finally {
      compiled.dispose();
    }
  }

  private *allows(compiled: Compiled, work: Work, most: number): Task<boolean> {
    const { backbone } = yield* compiled.solutions(this.settings.solver);
    if (!backbone || backbone.open.length > 0) return false;
    if (most === Infinity) return true;
    const search = compiled.own(new Search(compiled.puzzle, backbone, searchOptionsOf(compiled, this.settings)));
    const { hardest } = yield* search.hardest(most);
    work.spend(search.spent);
    return hardest <= most;
  }

  private compile(parameters: ParameterValues, work: Work): Compiled {
    const { model, limits } = this.template;
    const host = { build: this.reuse.build };
    const compiled = new Compiled({ model, parameters: parametersFromJson(parameters), limits, host });
    work.compile(compiled.puzzle);
    return compiled;
  }
}
