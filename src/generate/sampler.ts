// Draws solutions at random, from as much of the model as can be stated before there is one.
import type { Grids, Json, Value } from '../base/data.js';
import { raise } from '../base/error.js';
import type { Random } from '../base/random.js';
import type { Task } from '../base/task.js';
import { sizesOf } from '../clues/names.js';
import type { ParameterValues } from '../clues/site.js';
import type { Literal } from '../encode/cnf.js';
import { encode } from '../encode/encode.js';
import { evaluate } from '../encode/evaluate.js';
import type { Puzzle } from '../encode/puzzle.js';
import type { Model } from '../essence/model.js';
import { parametersFromJson, type Parameter } from '../essence/parameters.js';
import type { Term } from '../ground/formula.js';
import { ground } from '../ground/ground.js';
import { label, type Cell, type Constraint, type Instance } from '../ground/instance.js';
import { toGrids } from '../load/position.js';
import { givenFacts } from '../search/backbone.js';
import { ownParameters, sliceWithout } from './slice.js';
import { Solver } from './solver.js';
import { isNear, pointAt, type Point } from './symmetry.js';
import type { Template } from './template.js';
import type { Work } from './work.js';

/** For each `$#VAR` cell, the place of its value in its domain. */
export type Places = Int32Array;

/** Windows that are drawn again for each cell, to raise the aim; and the ways that each is tried. */
const WINDOWS = 2;
const TRIES = 4;
const WINDOW_REACH = 1.5;
const WINDOW_CONFLICTS = 10;

export class Sampler {
  readonly instance: Instance;
  readonly puzzle: Puzzle;
  /** Where each cell lies. */
  readonly points: Point[];

  private constructor(
    private readonly key: string,
    { limits, recipe, fixed }: Template,
    model: Model,
    known: ParameterValues,
  ) {
    const parameters = parametersFromJson(ownParameters(model, known));
    // A fault in a parameter is reported where the template, or the model's line, gives it.
    const values = [...parameters.values.keys()].map((name): [string, Parameter] => {
      const span = fixed.get(name)?.locate([]) ?? recipe.layout.get(name)?.value;
      return [name, parametersFromJson({ [name]: known[name] }, span).values.get(name)!];
    });
    const instance = ground(model, { ...parameters, values: new Map(values) }, limits, () => {});
    const differing = [...recipe.layout.values()].flatMap(({ name, distinct }) =>
      distinct && known[name.name] ? allDifferent(instance, known[name.name], distinct.name, distinct) : [],
    );
    this.instance = { ...instance, constraints: [...instance.constraints, ...differing] };
    this.puzzle = encode(this.instance, limits);
    this.points = this.puzzle.cells.map(({ cell }) => pointOf(cell));
  }

  /** `last` serves again if it would come out the same. */
  static for(template: Template, known: ParameterValues, waiting: ReadonlySet<string>, last?: Sampler): Sampler {
    const sizes = [...sizesOf(template.model)].flatMap(([size, { names }]) =>
      waiting.has(names[0].name) && size in known ? [[size, known[size] as number] as const] : [],
    );
    const model = sliceWithout(template.model, waiting, new Map(sizes));
    for (const { name, span } of model.declarations.filter(({ name }) => waiting.has(name))) {
      raise(`a $#VAR depends on '${name}', so that cannot in turn depend on the solution`, span);
    }
    const read = model.declarations.filter(({ name }) => name in known).map(({ name }) => [name, known[name]]);
    const key = JSON.stringify(read);
    return last?.key === key ? last : new Sampler(key, template, model, known);
  }

  isLike(other: Sampler): boolean {
    return this.key === other.key;
  }

  /** A layout may decide how many cells there are, and how many values they have. */
  hasCellsOf({ puzzle: { cells } }: Sampler): boolean {
    const own = this.puzzle.cells;
    return (
      own.length === cells.length && own.every(({ literals }, cell) => literals.length === cells[cell].literals.length)
    );
  }

  solver(work: Work): Solver {
    const { puzzle } = this;
    return new Solver(puzzle.cnf, [...puzzle.rules.map(({ literal }) => literal), ...givenFacts(puzzle)], work);
  }

  /** A random value for each cell. With `earlier`, one cell changes, and those far from it come next, as they were. */
  guesses(random: Random, earlier?: { places: Places; cell: number }): Literal[] {
    const { cells, cnf } = this.puzzle;
    const kept = earlier ? [cells[earlier.cell].literals[earlier.places[earlier.cell]] ^ 1] : [];
    const fresh: Literal[] = [];
    for (const cell of random.shuffled([...cells.keys()])) {
      const { literals } = cells[cell];
      if (earlier && !isNear(this.points[cell], this.points[earlier.cell], WINDOW_REACH))
        kept.push(literals[earlier.places[cell]]);
      // Lines strewn at random are very hard to join up. It is the aim that grows a small loop or piece.
      else if (!earlier && cnf.natives && literals.length === 2) fresh.push(literals[0]);
      else fresh.push(...random.shuffled(literals));
    }
    return [...kept, ...fresh];
  }

  /** After `sat`. */
  read({ propagator }: Solver): Places {
    return Int32Array.from(this.puzzle.cells, ({ literals }) => literals.findIndex((one) => propagator.isTrue(one)));
  }

  /** After any other answer: where the trouble lay. */
  trouble({ recent }: Solver, random: Random): Point {
    const cellOf = new Map(this.puzzle.cells.flatMap(({ literals }, cell) => literals.map((one) => [one >> 1, cell])));
    for (let place = recent.size - 1; place >= 0; place--) {
      const cell = cellOf.get(recent.at(place) >> 1);
      if (cell !== undefined) return this.points[cell];
    }
    return random.pick(this.points);
  }

  /** Large-neighbourhood search: draws one window after another again, and keeps what is no worse. */
  *improve(solver: Solver, start: Places, aim: Term, random: Random, focus?: Point): Task<Places> {
    const { cells } = this.puzzle;
    const worth = (places: Places): number => evaluate(aim, valuesOf(this.puzzle, places));
    const centres = this.points.filter((point) => !focus || isNear(point, focus, WINDOW_REACH));
    let [best, most] = [start, worth(start)];
    for (let window = 0; window < WINDOWS * centres.length; window++) {
      const centre = random.pick(centres);
      const inside: Literal[] = [];
      const outside: Literal[] = [];
      cells.forEach(({ literals }, cell) => {
        if (isNear(this.points[cell], centre, WINDOW_REACH)) inside.push(...literals);
        else outside.push(literals[best[cell]]);
      });
      for (let tried = 0; tried < TRIES; tried++) {
        if ((yield* solver.solve(outside, random.shuffled(inside), WINDOW_CONFLICTS)) !== 'sat') continue;
        const places = this.read(solver);
        const value = worth(places);
        if (value >= most) [best, most] = [places, value];
      }
    }
    return best;
  }

  grids(places: Places): Grids<Value> {
    return toGrids(this.instance.variables, this.puzzle, ({ cell: { id, variable } }) =>
      label(variable.domain, variable.domain.values[places[id]]),
    );
  }
}

/** By `Cell.id`. */
export function valuesOf({ cells }: Puzzle, places: Places): Float64Array {
  return Float64Array.from(cells, ({ cell }, at) => cell.variable.domain.values[places[at]]);
}

/** By its first two indices. A list lies along one row. */
export function pointOf({ variable: { indices }, index }: Cell): Point {
  const along = (axis: number): [number, number] =>
    axis >= 0 && axis < indices.length
      ? [indices[axis].values.indexOf(index[axis]), indices[axis].values.length]
      : [0, 1];
  const first = indices.length === 1 ? -1 : 0;
  const [[row, height], [column, width]] = [along(first), along(first + 1)];
  return pointAt(row, column, height, width);
}

/** A template's pieces were not cut to suit the solution, so the solution must suit them. Piece 0 is none. */
function allDifferent({ cells }: Instance, map: Json, grid: string, span: Constraint['span']): Constraint[] {
  const pieces = (map as number[][]).flat();
  const own = cells.filter(({ variable }) => variable.name === grid);
  return [...new Set(pieces)].flatMap((piece): Constraint[] => {
    const operands = own.filter((_, cell) => pieces[cell] === piece);
    return piece > 0 && operands.length > 1 ? [{ formula: { kind: 'allDifferent', operands }, span }] : [];
  });
}
