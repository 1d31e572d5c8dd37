// Finds the values that one rule forbids where propagation does not, as with a cage's sum: by seeking each a support,
// which is a way to fill the rule's cells that has the value.
import type { Literal } from '../encode/cnf.js';
import type { Puzzle } from '../encode/puzzle.js';
import { Propagator } from '../sat/propagator.js';
import { Assumptions } from './assumptions.js';

/** A rule over more cells than this seldom forbids anything alone. */
const MOST_CELLS = 9;
/** Values tried in the search for one support, after which it is taken to have one. */
const MOST_TRIES = 300;

interface WideRule {
  literal: Literal;
  /** The values of each of its cells. */
  cells: (readonly Literal[])[];
  /** The last found for each value. It serves in any position that leaves all its values open. */
  supports: Map<Literal, Literal[]>;
  /** The values that were ruled out when it was last found to forbid no more. */
  settled?: string;
}

export class SupportFilter {
  private readonly rules: WideRule[];
  /** With one rule on at a time. Most models never need it. */
  private lone?: Propagator;
  private tries = 0;

  constructor(private readonly puzzle: Puzzle) {
    const cellOf = new Map(puzzle.cells.map(({ literals }) => [literals[0] >> 1, literals]));
    this.rules = puzzle.rules.flatMap(({ literal, scope }) => {
      const cells = scope.flatMap((variable) => {
        const values = cellOf.get(variable);
        return values && values.length > 2 && scope.includes(values[1] >> 1) ? [values] : [];
      });
      return cells.length > 1 && cells.length <= MOST_CELLS ? [{ literal, cells, supports: new Map() }] : [];
    });
  }

  get ticks(): number {
    return this.lone?.ticks ?? 0;
  }

  /** Rules such values out of the position, until there are none. */
  narrow(position: Propagator): void {
    for (let size = -1; size < position.trailSize;) {
      size = position.trailSize;
      for (const rule of this.rules) if (position.isTrue(rule.literal)) this.revise(rule, position);
    }
  }

  private revise(rule: WideRule, position: Propagator): void {
    const isOut = (value: Literal): boolean => position.isTrue(value ^ 1);
    const isSupported = (value: Literal): boolean => rule.supports.get(value)?.some(isOut) === false;
    const values = rule.cells.flat();
    position.ticks += 4 * values.length;
    const doubtful = values.filter((value) => !isOut(value) && !position.isTrue(value) && !isSupported(value));
    if (doubtful.length === 0) return;
    const known = values.filter(isOut).map((value) => value ^ 1);
    if (rule.settled === String(known)) return;

    const lone = (this.lone ??= new Propagator(this.puzzle.cnf));
    new Assumptions(lone).set([...known, rule.literal]);
    const forbidden = doubtful.filter((value) => {
      this.tries = 0;
      return !isSupported(value) && !this.seek(lone, rule, value);
    });
    if (forbidden.length === 0) rule.settled = String(known);
    for (const value of forbidden) if (!isOut(value)) position.assume(value ^ 1);
  }

  /** False only if the value certainly has no support. */
  private seek(lone: Propagator, rule: WideRule, value: Literal): boolean {
    if (lone.isTrue(value ^ 1)) return false;
    if (++this.tries > MOST_TRIES) return true;
    const { level } = lone;
    let isFound = lone.assume(value);
    if (isFound) {
      const open = rule.cells.find((cell) => !cell.some((one) => lone.isTrue(one)));
      if (open) isFound = open.some((next) => this.seek(lone, rule, next));
      else {
        const support = rule.cells.map((cell) => cell.find((one) => lone.isTrue(one))!);
        for (const one of support) rule.supports.set(one, support);
      }
    }
    lone.backtrack(level);
    return isFound;
  }
}
