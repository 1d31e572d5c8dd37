import type { Literal } from '../encode/cnf.js';
import { evaluate } from '../encode/evaluate.js';
import type { Propagator } from '../sat/propagator.js';
import { blankValues } from './conditions.js';
import type { Problem } from './problem.js';

/**
 * The clauses switch a detached rule off as soon as one of its cells changes. This evaluates the rule's formulas, to
 * see if it is really broken.
 */
export class RuleEvaluator {
  /** By `Cell.id`: the solution's values, and 1 for each rule. */
  private readonly solved: Float64Array;
  private readonly values: Float64Array;
  /** For each value literal, its `Cell.id` and its value. */
  private readonly ids: Int32Array;
  private readonly meanings: Float64Array;

  constructor(private readonly problem: Problem) {
    const { solution } = problem;
    const cells = [...problem.cells, ...problem.auxiliaries];
    this.solved = blankValues(problem);
    this.ids = new Int32Array(solution.length).fill(-1);
    this.meanings = new Float64Array(solution.length);
    for (const { cell, literals } of cells) {
      literals.forEach((literal, place) => {
        this.ids[literal] = cell.id;
        this.meanings[literal] = cell.variable.domain.values[place];
        if (solution[literal] === 1) this.solved[cell.id] = this.meanings[literal];
      });
    }
    this.values = this.solved.slice();
  }

  /** Of the rules that the model on the trail has off, those that it breaks. */
  broken(off: readonly number[], propagator: Propagator): number[] {
    const { solved, values, ids, meanings } = this;
    const { solution, detached } = this.problem;
    const changed: Literal[] = [];
    for (let i = propagator.endOfLevel(0); i < propagator.trailSize; i++) {
      const literal = propagator.trail[i];
      if (solution[literal] === 0 && ids[literal] >= 0) changed.push(literal);
    }
    for (const literal of changed) values[ids[literal]] = meanings[literal];
    const broken = off.filter((rule) => !detached.get(rule)?.every((formula) => evaluate(formula, values) === 1));
    for (const literal of changed) values[ids[literal]] = solved[ids[literal]];
    return broken;
  }
}
