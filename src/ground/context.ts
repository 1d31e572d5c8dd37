// The state of one grounding: the names' values, the work done, and what has been found to be undefined.
import { raise, type Span, type Warn } from '../base/error.js';
import { exceed, type Limits } from '../base/limits.js';
import { checkMemory, MEMORY_STRIDE } from '../base/memory.js';
import { and } from './build.js';
import type { Domain } from './domain.js';
import type { Formula } from './formula.js';
import { Matrix, type Value } from './value.js';

/** Why a value is undefined whatever the variables are. The reason is seldom wanted, so it is worded on demand. */
export interface Undefined {
  kind: 'undefined';
  span: Span;
  reason: () => string;
}

/** What is kept costs more than what is only evaluated, so that the limit on work bounds memory too. */
export const COST = { constraint: 12, cell: 24, kept: 3 };

export class Context {
  readonly globals = new Map<string, Value>();
  /** The members of each enum. */
  readonly enums = new Map<string, readonly string[]>();
  /** The values of the quantified names. */
  readonly slots: Value[] = [];
  /** When each slot was last set, by `clock`. */
  readonly stamps: number[] = [];
  clock = 0;
  /**
   * Relational semantics. An expression that may be undefined leaves here what must hold for it to have a value,
   * and the nearest Boolean expression takes that off and conjoins it.
   */
  readonly conditions: (Formula | Undefined)[] = [];
  private work = 0;
  private nextLook = MEMORY_STRIDE;

  constructor(
    readonly limits: Limits,
    readonly warn: Warn,
  ) {}

  spend(work: number, span: Span): void {
    if ((this.work += work) > this.limits.unrolling) this.tooMuch(span);
    if (this.work < this.nextLook) return;
    this.nextLook = this.work + MEMORY_STRIDE;
    checkMemory(span);
  }

  /** Refuses at once what is certain to take too long. */
  foresee(work: number, span: Span): void {
    if (this.work + work > this.limits.unrolling) this.tooMuch(span);
  }

  private tooMuch(span: Span): never {
    exceed(this.limits, 'unrolling', 'unrolling this takes too much work', span);
  }

  undefine(span: Span, reason: () => string): void {
    this.conditions.push({ kind: 'undefined', span, reason });
  }

  require(condition: Formula, span: Span, reason: () => string): void {
    if (condition === false) this.undefine(span, reason);
    else if (condition !== true) this.conditions.push(condition);
  }

  /** The first value to be certainly undefined since there were `mark` conditions. */
  failure(mark: number): Undefined | undefined {
    for (let at = mark; at < this.conditions.length; at++) {
      const condition = this.conditions[at];
      if (typeof condition === 'object' && condition.kind === 'undefined') return condition;
    }
    return undefined;
  }

  /** Takes off the conditions since `mark`, as one. */
  take(mark: number): Formula {
    if (this.conditions.length === mark) return true;
    const failed = this.failure(mark);
    const taken = this.conditions.splice(mark);
    return failed ? false : and(taken as Formula[]);
  }

  finite(domain: Domain, span: Span): Domain {
    if (domain.size === Infinity) raise(`${domain} is infinite; give it both bounds, as in 'int(1..9)'`, span);
    return domain;
  }

  /** The values of a domain that must be listed. */
  list(domain: Domain, span: Span): readonly number[] {
    const { size } = this.finite(domain, span);
    if (size > this.limits.domainSize) exceed(this.limits, 'domainSize', `this domain has ${size} values`, span);
    this.spend(size, span);
    return domain.values;
  }

  /** The items of a matrix's first `depth` dimensions, in row order. */
  flatten(matrix: Matrix, span: Span, depth = Infinity): readonly Value[] {
    this.spend(1 + matrix.length, span);
    const { items } = matrix;
    if (depth === 1 || !(items[0] instanceof Matrix)) return items;
    const all: Value[] = [];
    for (const row of items) for (const item of this.flatten(row as Matrix, span, depth - 1)) all.push(item);
    return all;
  }
}
