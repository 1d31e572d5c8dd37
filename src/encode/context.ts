import { raise } from '../base/error.js';
import { exceed, type Limits } from '../base/limits.js';
import type { Graph } from '../constraints/graph.js';
import type { Formula, Term } from '../ground/formula.js';
import type { Cell } from '../ground/instance.js';
import { Clauses, type Unless } from './clauses.js';
import type { Literal } from './cnf.js';
import { Domain, PAIRWISE } from './domain.js';
import { evaluate, type Expression } from './evaluate.js';
import { Mapped } from './mapped.js';
import { Role } from './puzzle.js';
import type { Reading } from './scope.js';
import type { View } from './view.js';

/** A variable that stands for a formula, and what each direction came to once it was encoded. */
export interface Gate {
  literal: Literal;
  holds?: Literal;
  fails?: Literal;
}

type FormulaEncoder = (context: Context, formula: Formula, holds: boolean, unless: Unless) => void;

/** What the encoders of the kinds of constraint share. */
export class Context {
  readonly clauses: Clauses;
  /** By `Cell.id`. A rule or reveal cell has none until a constraint needs it. */
  readonly domains: (Domain | undefined)[];
  /** By `Cell.id`: the values at which expressions are evaluated. */
  readonly values: Float64Array;
  readonly gates = new Map<Formula, Gate>();
  /** By a ground graph's operands, where those are all cells' own literals. */
  readonly graphs = new Map<readonly Formula[], Graph>();
  readonly views = new Map<Term, View>();
  /** Whether an equivalence is being encoded in both directions, so that one inside it must not be. */
  doubling = false;

  private readonly open: Domain[] = [];
  private firstRule?: Cell;

  constructor(
    cells: number,
    readonly limits: Limits,
    private readonly encoder: FormulaEncoder,
    /** Writes native constraints out in clauses, for tools that take nothing else. */
    readonly clausesOnly = false,
  ) {
    this.clauses = new Clauses(limits);
    this.domains = new Array<Domain | undefined>(cells).fill(undefined);
    this.values = new Float64Array(cells);
  }

  /** Starts a constraint. Gates are reused only within a rule, so that changing one rule's network touches no other. */
  enter({ firstRule, guard }: Reading): void {
    this.clauses.guard = guard;
    if (firstRule === this.firstRule) return;
    this.firstRule = firstRule;
    if (this.gates.size > 0) this.gates.clear();
    if (this.views.size > 0) this.views.clear();
  }

  /** Requires a formula to hold, or to fail. Terms and formulas nest, so their encoders recur through this. */
  post(formula: Formula, holds: boolean, unless: Unless): void {
    this.encoder(this, formula, holds, unless);
  }

  domainOf(cell: Cell): Domain {
    const known = this.domains[cell.id];
    if (known) return known;
    const role = cell.variable.role === 'con' ? Role.rule : Role.reveal;
    return (this.domains[cell.id] = this.flag(this.clauses.fresh(role), role));
  }

  /** The integer that is 1 exactly when the literal is true, and otherwise 0. */
  flag(literal: Literal, role: number = Role.gate): Domain {
    return new Domain(this.clauses, BITS, [literal ^ 1, literal], role);
  }

  constant(value: number): Domain {
    return new Domain(this.clauses, [value], [0], Role.gate);
  }

  /** An integer over these literals, exactly one of which will be true. */
  oneOf(values: readonly number[], literals: readonly Literal[], role: number): Domain {
    const domain = new Domain(this.clauses, values, literals, role);
    if (values.length > PAIRWISE) domain.close();
    else this.open.push(domain);
    return domain;
  }

  /** A new integer, to hold the value of an expression. */
  integer(values: readonly number[]): Domain {
    this.checkValues(values.length);
    this.checkMagnitude(values[0]);
    this.checkMagnitude(values[values.length - 1]);
    if (values.length === 1) return this.constant(values[0]);
    const first = this.clauses.fresh();
    if (values.length === 2) return new Domain(this.clauses, values, [first ^ 1, first], Role.gate);
    const literals = values.map((_, place) => (place === 0 ? first : this.clauses.fresh()));
    return this.oneOf(values, literals, Role.gate);
  }

  map(view: View, image: (value: number, place: number) => number): View {
    return new Mapped(this.clauses, view, view.values.map(image));
  }

  /** The value of an expression of one cell, at each of `values`. */
  imagesOf(expression: Expression, cell: Cell, values = this.domainOf(cell).values): number[] {
    return values.map((value) => {
      this.values[cell.id] = value;
      return evaluate(expression, this.values);
    });
  }

  checkValues(count: number): void {
    const { limits, clauses } = this;
    if (count <= limits.domainSize) return;
    exceed(limits, 'domainSize', 'an expression in this constraint can take too many values', clauses.span);
  }

  checkMagnitude(value: number): void {
    if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return;
    raise(
      'an expression in this constraint can pass 2**53, the largest whole number; use smaller domains',
      this.clauses.span,
    );
  }

  close(): void {
    for (const domain of this.open) domain.close();
  }
}

export const BITS: readonly number[] = [0, 1];
