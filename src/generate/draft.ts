// A draft is a layout, a solution, and every clue that they allow. It may yet have other solutions, or be too hard.
import type { Grids, Json, Value } from '../base/data.js';
import { raise } from '../base/error.js';
import type { Random } from '../base/random.js';
import type { Task } from '../base/task.js';
import { Values } from '../clues/values.js';
import type { Term } from '../ground/formula.js';
import { Canvas, type Places } from './canvas.js';
import { Sketch, type Filled, type Revision, type Style } from './sketch.js';
import type { Template } from './template.js';
import type { Work } from './work.js';

export interface Draft extends Filled {
  drawn: ReadonlyMap<string, Json>;
  canvas: Canvas;
  places: Places;
  solution: Grids<Value>;
}

/** A layout that takes more conflicts than this to fill is sooner drawn again. */
const CONFLICTS = 1000;

export class Drafter {
  /** Whether any of the layout is drawn at random. */
  readonly drawsLayout: boolean;
  private last?: Canvas;

  constructor(private readonly template: Template) {
    const { recipe, fixed } = template;
    const drawn = [...recipe.layout].filter(([name, { form }]) => form !== '=' && !fixed.has(name));
    const isRigid = [...recipe.layout].some(([name, { form }]) => form === 'pieces' && fixed.has(name));
    this.drawsLayout = drawn.length > 0 && !isRigid;
  }

  /** Any canvas of the order's puzzles. It raises for most faults of the recipe and the template. */
  sample(style: Style, random: Random): Canvas {
    return this.canvasFor(new Sketch(this.template, style, random));
  }

  /** A new draft, or an earlier one changed round a cell. Undefined if the work runs out. */
  *draw(style: Style, random: Random, work: Work, earlier?: { draft: Draft; cell: number }): Task<Draft | undefined> {
    const focus = earlier?.draft.canvas.points[earlier.cell];
    let revision: Revision | undefined = focus && { drawn: earlier.draft.drawn, focus };
    while (!work.isSpent) {
      const sketch = new Sketch(this.template, style, random, revision);
      const canvas = this.canvasFor(sketch);
      const finish = (places: Places): Draft => {
        const solution = canvas.grids(places);
        return { ...sketch.fill(solution), drawn: sketch.drawn, canvas, places, solution };
      };
      // What has changed does not bear on the solution, as cages that are cut to suit it do not.
      if (earlier && this.drawsLayout && canvas.isLike(earlier.draft.canvas)) return finish(earlier.draft.places);

      work.compile(canvas.puzzle);
      const solver = canvas.solver(work);
      const isRevised = earlier && canvas.hasCellsOf(earlier.draft.canvas);
      const guesses = canvas.guesses(
        random,
        isRevised ? { places: earlier.draft.places, cell: earlier.cell } : undefined,
      );
      const answer = yield* solver.solve([], guesses, this.drawsLayout ? CONFLICTS : Infinity);
      if (answer === 'sat') {
        const [places, aim] = [canvas.read(solver), this.aimOf(sketch)];
        return finish(aim === undefined ? places : yield* canvas.improve(solver, places, aim, random, focus));
      }
      if (answer === 'unsat' && !this.drawsLayout) {
        raise('no puzzle can be made, as no solution fits the template and the size', undefined, 'input');
      }
      revision = { drawn: sketch.drawn, focus: canvas.trouble(solver, random) };
    }
    return undefined;
  }

  private canvasFor(sketch: Sketch): Canvas {
    const { known, waiting } = sketch.outline();
    return (this.last = Canvas.for(this.template, known, waiting, this.last));
  }

  private aimOf(sketch: Sketch): Term | undefined {
    const { model, limits, recipe } = this.template;
    return recipe.aim && new Values(model, limits, sketch.lookUp).term(recipe.aim);
  }
}
