// How much or how little of something each rule allows in its open cells. The bounds are found by propagation.
import type { Literal } from '../encode/cnf.js';
import type { Variable } from '../ground/instance.js';
import type { Cells } from './cells.js';
import type { Actor } from './chainer.js';
import { Notebook } from './notebook.js';

/** A cell, or one value of it: the facts of which one must hold, and what each adds to the total. */
export interface Term {
  key: Literal;
  options: { fact: Literal; amount: number }[];
}

/** What a rule allows of the total of its terms. */
export interface Range {
  terms: Term[];
  least: number;
  most: number;
}

/** The partial assignments that may be tried for one bound. */
const NODES = 3000;

/** Measures rules over the cells of one variable. */
export class Gauge {
  readonly board: Notebook;

  constructor(
    private readonly cells: Cells,
    private readonly actors: readonly Actor[],
    private readonly known: readonly Literal[],
    private readonly variable: Variable,
  ) {
    this.board = new Notebook(cells);
    for (const fact of known) this.board.add(fact);
  }

  /** Whether the rules can be read as counts: the cells have two values, or each rule speaks of one value of each. */
  get canCount(): boolean {
    const isNarrow = ({ scope }: Actor): boolean =>
      new Set(scope.map((value) => this.cells.of(2 * value))).size === scope.length;
    return this.isBinary || this.actors.every(isNarrow);
  }

  get isBinary(): boolean {
    return this.variable.domain.values.length === 2;
  }

  /** How many cells have the value that the rule speaks of; of two values, the second. */
  counts(): Range[] {
    return this.actors.map((actor) => {
      const terms = this.openCells(actor).flatMap((cell) => {
        const values = this.board.candidates(cell);
        const counted = this.isBinary ? values.slice(1) : values.filter((value) => actor.scope.includes(value >> 1));
        return counted.map((value) => this.token(value));
      });
      const grounds = this.groundsOf(actor);
      return { terms, least: -highest(actor, grounds, terms, -1), most: highest(actor, grounds, terms, 1) };
    });
  }

  /** From counts of the second of two values, those of the first. */
  opposites(counts: readonly Range[]): Range[] {
    return counts.map(({ terms, least, most }) => ({
      terms: terms.map(({ key }) => this.token(this.cells.opposite(key))),
      least: terms.length - most,
      most: terms.length - least,
    }));
  }

  /** The sum of each rule's cells, if every rule fixes it. Most do not, and two different totals soon show that. */
  exactSums(): Range[] | undefined {
    const { cells, board, variable } = this;
    const option = (fact: Literal): Term['options'][0] => ({
      fact,
      amount: variable.domain.values[cells.placeOf(fact)],
    });
    const sums: Range[] = [];
    for (const actor of this.actors) {
      const terms = this.openCells(actor).map((cell) => ({
        key: cells.values(cell)[0],
        options: board.candidates(cell).map(option),
      }));
      const grounds = this.groundsOf(actor);
      const total = -highest(actor, grounds, terms, -1, -Infinity);
      if ([1, -1].some((sign) => highest(actor, grounds, terms, sign, sign * total) !== sign * total)) return undefined;
      sums.push({ terms, least: total, most: total });
    }
    return sums;
  }

  /** Whether some of a rule's cells have a value already. */
  has(rule: number, value: Literal): boolean {
    const { cells } = this;
    return this.cellsOf(this.actors[rule]).some(
      (cell) => this.board.valueOf(cell) === cells.values(cell)[cells.placeOf(value)],
    );
  }

  /** A rule that speaks of an `$#AUX` may reach the board through the background. */
  private cellsOf({ scope, scene }: Actor): number[] {
    const isOwn = (cell: number): boolean => this.cells.all[cell]?.cell.variable === this.variable;
    const spoken = [...new Set(scope.map((value) => this.cells.of(2 * value)))];
    return spoken.every(isOwn) ? spoken : scene.cells.filter(isOwn);
  }

  private openCells(actor: Actor): number[] {
    return this.cellsOf(actor).filter((cell) => this.board.candidates(cell).length > 0);
  }

  private groundsOf({ literal, scene }: Actor): Literal[] {
    return [literal, ...this.known.filter((fact) => scene.heeds(fact))];
  }

  private token(key: Literal): Term {
    const options = [key, this.cells.opposite(key)].map((fact, place) => ({ fact, amount: 1 - place }));
    return { key, options };
  }
}

export function extreme({ options }: Term, sign: number): number {
  return Math.max(...options.map(({ amount }) => sign * amount));
}

/**
 * A bound on `sign` times the total, by branch and bound. It is the trivial one if the search is too long.
 * The search stops early at a total above `enough`, and gives that.
 */
function highest(
  { scene }: Actor,
  grounds: Literal[],
  terms: readonly Term[],
  sign: number,
  enough = Infinity,
): number {
  const ordered = terms.map(({ options }) => options.toSorted((a, b) => sign * (b.amount - a.amount)));
  let best = -Infinity;
  let nodes = NODES;
  const search = (depth: number): void => {
    if (nodes-- <= 0 || !scene.assume(grounds)) return;
    const left = ordered.map((options) => options.filter(({ fact }) => !scene.holds(fact ^ 1)));
    const ceiling = left.reduce((total, [first]) => total + sign * first.amount, 0);
    while (left[depth]?.length === 1) depth++;
    if (depth === terms.length) best = Math.max(best, ceiling);
    for (const { fact } of left[depth] ?? []) {
      if (ceiling <= best || best > enough) break;
      grounds.push(fact);
      search(depth + 1);
      grounds.pop();
    }
  };
  search(0);
  return nodes > 0 ? best : terms.reduce((total, term) => total + extreme(term, sign), 0);
}
