// How much or how little of something each rule allows in its open cells. The bounds are found by propagation.
import type { Literal } from '../encode/cnf.js';
import type { Variable } from '../ground/instance.js';
import type { Cells } from './cells.js';
import { FactStack } from './fact-stack.js';
import type { StepRule } from './step-rule.js';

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
const MOST_ASSIGNMENTS = 3000;

/** Finds each rule's range over the cells of one variable. */
export class RangeFinder {
  readonly board: FactStack;

  constructor(
    private readonly cells: Cells,
    private readonly stepRules: readonly StepRule[],
    private readonly known: readonly Literal[],
    private readonly variable: Variable,
  ) {
    this.board = new FactStack(cells);
    for (const fact of known) this.board.add(fact);
  }

  /** Whether the rules can be read as counts: the cells have two values, or each rule speaks of one value of each. */
  get canCount(): boolean {
    const isNarrow = ({ scope }: StepRule): boolean =>
      new Set(scope.map((value) => this.cells.of(2 * value))).size === scope.length;
    return this.isBinary || this.stepRules.every(isNarrow);
  }

  get isBinary(): boolean {
    return this.variable.domain.values.length === 2;
  }

  /** How many cells have the value that the rule speaks of; of two values, the second. */
  counts(): Range[] {
    return this.stepRules.map((stepRule) => {
      if (isAboutGraph(stepRule)) return { terms: [], least: 0, most: 0 };
      const terms = this.openCells(stepRule).flatMap((cell) => {
        const values = this.board.candidates(cell);
        const counted = this.isBinary ? values.slice(1) : values.filter((value) => stepRule.scope.includes(value >> 1));
        return counted.map((value) => this.indicator(value));
      });
      const grounds = this.groundsOf(stepRule);
      return { terms, least: -highest(stepRule, grounds, terms, -1), most: highest(stepRule, grounds, terms, 1) };
    });
  }

  /** From counts of the second of two values, those of the first. */
  opposites(counts: readonly Range[]): Range[] {
    return counts.map(({ terms, least, most }) => ({
      terms: terms.map(({ key }) => this.indicator(this.cells.opposite(key))),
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
    for (const stepRule of this.stepRules) {
      const terms = this.openCells(stepRule).map((cell) => ({
        key: cells.values(cell)[0],
        options: board.candidates(cell).map(option),
      }));
      const grounds = this.groundsOf(stepRule);
      const total = -highest(stepRule, grounds, terms, -1, -Infinity);
      if ([1, -1].some((sign) => highest(stepRule, grounds, terms, sign, sign * total) !== sign * total))
        return undefined;
      sums.push({ terms, least: total, most: total });
    }
    return sums;
  }

  /** Whether one of a rule's cells already has the value that `value` gives its own cell. */
  isPlaced(rule: number, value: Literal): boolean {
    const { cells } = this;
    return this.cellsOf(this.stepRules[rule]).some(
      (cell) => this.board.valueOf(cell) === cells.values(cell)[cells.placeOf(value)],
    );
  }

  /** A rule's cells of the variable. If it speaks of an `$#AUX`, they are all those that its slice reaches. */
  private cellsOf({ scope, solver }: StepRule): number[] {
    const isOwn = (cell: number): boolean => this.cells.all[cell]?.cell.variable === this.variable;
    const spoken = [...new Set(scope.map((value) => this.cells.of(2 * value)))];
    return spoken.every(isOwn) ? spoken : solver.cells.filter(isOwn);
  }

  private openCells(stepRule: StepRule): number[] {
    return this.cellsOf(stepRule).filter((cell) => this.board.candidates(cell).length > 0);
  }

  private groundsOf({ literal, solver }: StepRule): Literal[] {
    return [literal, ...this.known.filter((fact) => solver.dependsOn(fact))];
  }

  /** The term that is 1 if a fact holds, and 0 if not. */
  private indicator(key: Literal): Term {
    const options = [key, this.cells.opposite(key)].map((fact, place) => ({ fact, amount: 1 - place }));
    return { key, options };
  }
}

/** Such a rule bounds no count that a reader could see, and is slow to ask. */
export function isAboutGraph({ solver }: StepRule): boolean {
  return solver.slice.cnf.natives !== undefined;
}

/** The most that `sign` times a term can be. */
export function extreme({ options }: Term, sign: number): number {
  return Math.max(...options.map(({ amount }) => sign * amount));
}

/**
 * A bound on `sign` times the total, by branch and bound. It is the trivial one if the search is too long.
 * The search stops early at a total above `enough`, and gives that.
 */
function highest(
  { solver }: StepRule,
  grounds: Literal[],
  terms: readonly Term[],
  sign: number,
  enough = Infinity,
): number {
  const ordered = terms.map(({ options }) => options.toSorted((a, b) => sign * (b.amount - a.amount)));
  let best = -Infinity;
  let triesLeft = MOST_ASSIGNMENTS;
  const search = (depth: number): void => {
    if (triesLeft-- <= 0 || !solver.assume(grounds)) return;
    const left = ordered.map((options) => options.filter(({ fact }) => !solver.holds(fact ^ 1)));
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
  return triesLeft > 0 ? best : terms.reduce((total, term) => total + extreme(term, sign), 0);
}
