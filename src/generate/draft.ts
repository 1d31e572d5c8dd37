// A draft is a layout, a solution, and every clue that they allow. It may yet have other solutions, or be too hard.
import type { Grids, Json, Value } from '../base/data.js';
import { raise } from '../base/error.js';
import type { Random } from '../base/random.js';
import type { Task } from '../base/task.js';
import { Values } from '../clues/values.js';
import type { Term } from '../ground/formula.js';
import { Sampler, type Places } from './sampler.js';
import { ParameterBuilder, type Filled, type Revision, type Style } from './parameter-builder.js';
import type { Template } from './template.js';
import type { Work } from './work.js';

export interface Draft extends Filled {
  drawn: ReadonlyMap<string, Json>;
  sampler: Sampler;
  places: Places;
  solution: Grids<Value>;
}

/** Where a draft is to be changed. */
export interface Flaw {
  draft: Draft;
  cell: number;
  /** Cells that no new piece should join. */
  apart?: number[];
}

/** A layout that takes more conflicts than this to fill is sooner drawn again. */
const CONFLICTS = 1000;
/** After each run of this many layouts with no solution, larger pieces are preferred a little more. */
const FAILURES_A_BIAS = 10;
const MOST_BIAS = 3;

export class Drafter {
  /** Whether any of the layout is drawn at random. */
  readonly drawsLayout: boolean;
  private last?: Sampler;

  constructor(private readonly template: Template) {
    const { recipe, fixed } = template;
    const drawn = [...recipe.layout].filter(([name, { form }]) => form !== '=' && !fixed.has(name));
    const isRigid = [...recipe.layout].some(([name, { form }]) => form === 'pieces' && fixed.has(name));
    this.drawsLayout = drawn.length > 0 && !isRigid;
  }

  /** Any sampler of the order's puzzles. It raises for most faults of the recipe and the template. */
  sample(style: Style, random: Random): Sampler {
    return this.samplerFor(new ParameterBuilder(this.template, style, random));
  }

  /** A new draft, or an earlier one changed round a cell. Undefined if the work runs out. */
  *draw(style: Style, random: Random, work: Work, earlier?: Flaw): Task<Draft | undefined> {
    const focus = earlier?.draft.sampler.points[earlier.cell];
    const apart = earlier?.apart?.map((cell) => earlier.draft.sampler.points[cell]);
    let revision: Revision | undefined = focus && { drawn: earlier.draft.drawn, focus, apart };
    for (let failures = 0; !work.isSpent; failures++) {
      // Small pieces are the usual reason that a layout has no solution.
      const bias = Math.min(MOST_BIAS, style.bias + Math.floor(failures / FAILURES_A_BIAS));
      const builder = new ParameterBuilder(this.template, { ...style, bias }, random, revision);
      const sampler = this.samplerFor(builder);
      const finish = (places: Places): Draft => {
        const solution = sampler.grids(places);
        return { ...builder.fill(solution), drawn: builder.drawn, sampler, places, solution };
      };
      // What has changed does not bear on the solution, as cages that are cut to suit it do not.
      if (earlier && this.drawsLayout && sampler.isLike(earlier.draft.sampler)) return finish(earlier.draft.places);

      work.compile(sampler.puzzle);
      const solver = sampler.solver(work);
      const isRevised = earlier && sampler.hasCellsOf(earlier.draft.sampler);
      const guesses = sampler.guesses(
        random,
        isRevised ? { places: earlier.draft.places, cell: earlier.cell } : undefined,
      );
      const answer = yield* solver.solve([], guesses, this.drawsLayout ? CONFLICTS : Infinity);
      if (answer === 'sat') {
        const [places, aim] = [sampler.read(solver), this.aimOf(builder)];
        return finish(aim === undefined ? places : yield* sampler.improve(solver, places, aim, random, focus));
      }
      if (answer === 'unsat' && !this.drawsLayout) {
        raise('no puzzle can be made, as no solution fits the template and the size', undefined, 'input');
      }
      revision = { drawn: builder.drawn, focus: sampler.trouble(solver, random) };
    }
    return undefined;
  }

  private samplerFor(builder: ParameterBuilder): Sampler {
    const { known, waiting } = builder.beforeSolution();
    return (this.last = Sampler.for(this.template, known, waiting, this.last));
  }

  private aimOf(builder: ParameterBuilder): Term | undefined {
    const { model, limits, recipe } = this.template;
    return recipe.aim && new Values(model, limits, builder.lookUp).term(recipe.aim);
  }
}
