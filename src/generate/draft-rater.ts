// Compiles puzzles in full, and judges them by the search that `rate` uses.
import type { Json } from '../base/data.js';
import type { Task } from '../base/task.js';
import { isSame, type ParameterValues } from '../clues/site.js';
import type { Literal } from '../encode/cnf.js';
import type { Puzzle } from '../encode/puzzle.js';
import { forParameters, type Model } from '../essence/model.js';
import { parametersFromJson } from '../essence/parameters.js';
import { searchOptionsOf } from '../explain/header.js';
import { Compiled } from '../load/compiled.js';
import type { Built, Host } from '../load/host.js';
import { toGrids, valuesWhere } from '../load/position.js';
import { measure } from '../rate/measure.js';
import { Reuse } from '../rate/reuse.js';
import type { SolverName } from '../sat/solver.js';
import type { Backbone } from '../search/backbone.js';
import { Search } from '../search/search.js';
import type { Effort } from '../search/step.js';
import type { RatedPuzzle } from './order.js';
import type { Template } from './template.js';
import type { Work } from './work.js';

export class DraftRater {
  /**
   * By the parameters that choose a model's includes. A `Reuse` gives the clauses that compiling would, so it carries
   * nothing from one puzzle to the next.
   */
  private readonly models = new Map<string, { model: Model; reuse: Reuse }>();
  /** A draft with no clues to take away is compiled for its switched puzzle, and then rated. */
  private last?: { text: string; built: Built };

  constructor(
    private readonly template: Template,
    private readonly settings: { solver: SolverName; effort: Effort },
  ) {}

  clausesOf(parameters: ParameterValues, work: Work): Puzzle {
    return this.compile(parameters, work).puzzle;
  }

  /** Undefined unless it has exactly one solution. */
  *rate(draft: ParameterValues, work: Work): Task<RatedPuzzle | undefined> {
    const parameters = this.tidied(draft);
    const compiled = this.compile(parameters, work);
    try {
      const backbone = yield* this.onlySolution(compiled);
      if (!backbone) return undefined;
      const rating = yield* measure(compiled, { ...this.settings, hardestOnly: false });
      // The search keeps its own count, so this goes by the sizes of its steps.
      for (const [size, steps] of Object.entries(rating.sizes!))
        work.spend(steps * 5000 * Math.min(10, Number(size)) ** 4);
      const { instance, puzzle } = compiled;
      const isTrue = (value: Literal): boolean => backbone.solution[value] === 1;
      const solution = toGrids(instance.variables, puzzle, (cell) => valuesWhere(cell, isTrue)[0]);
      return { parameters, solution, rating };
    } finally {
      compiled.dispose();
    }
  }

  /** The size of the hardest step, which is far quicker to find. Past `most`, or with many solutions, it is infinite. */
  *hardest(parameters: ParameterValues, work: Work, most: number): Task<number> {
    const compiled = this.compile(this.tidied(parameters), work);
    try {
      const backbone = yield* this.onlySolution(compiled);
      if (!backbone) return Infinity;
      const search = compiled.own(new Search(compiled.puzzle, backbone, searchOptionsOf(compiled, this.settings)));
      const { hardest } = yield* search.hardest(most);
      work.spend(search.spent);
      return hardest <= most ? hardest : Infinity;
    } finally {
      compiled.dispose();
    }
  }

  private *onlySolution(compiled: Compiled): Task<Backbone | undefined> {
    const { backbone } = yield* compiled.solutions(this.settings.solver);
    return backbone?.open.length === 0 ? backbone : undefined;
  }

  /** An empty list of clues is left out, where that is its default. */
  private tidied(parameters: ParameterValues): ParameterValues {
    const { model, recipe } = this.template;
    const isSpare = (name: string, value: Json): boolean => {
      const preset = model.defaults.get(name);
      return recipe.clues.has(name) && isSame(value, []) && preset?.kind === 'matrix' && preset.items.length === 0;
    };
    return Object.fromEntries(Object.entries(parameters).filter(([name, value]) => !isSpare(name, value)));
  }

  private compile(parameters: ParameterValues, work: Work): Compiled {
    const { bare, limits } = this.template;
    const key = String(Object.keys(parameters));
    if (!this.models.has(key)) {
      this.models.set(key, { model: forParameters(bare, Object.keys(parameters), limits), reuse: new Reuse() });
    }
    const { model, reuse } = this.models.get(key)!;
    const text = JSON.stringify(parameters);
    const build: Host['build'] = (...inputs) => {
      if (this.last?.text !== text) this.last = { text, built: reuse.build(...inputs) };
      return this.last.built;
    };
    const compiled = new Compiled({ model, parameters: parametersFromJson(parameters), limits, host: { build } });
    work.compile(compiled.puzzle);
    return compiled;
  }
}
