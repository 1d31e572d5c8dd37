import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import { Role, type Puzzle } from '../encode/puzzle.js';
import { Oracle } from '../sat/oracle.js';
import type { SolverName } from '../sat/solver.js';
import type { Cells } from './cells.js';
import type { Slice } from './slices.js';

/** What the slice solvers of one step share. */
export interface StepContext {
  puzzle: Puzzle;
  cells: Cells;
  solverName: SolverName;
  /** Whether budgets are divided by `HASTE`. */
  isHasty: boolean;
  /** The clues that a fact has revealed. A fact that is supposed, or found in this step, has revealed none. */
  clues?: (fact: Literal) => readonly Literal[] | undefined;
  /** True without being cited. */
  background: readonly Literal[];
  /** Every solver made for the step, to count their ticks and to free them. */
  solvers: SliceSolver[];
}

/** That some grounds, which are facts and the literals of rules, force all of `goals`; or, with none, cannot hold. */
export interface Claim {
  goals: readonly Literal[];
  /** Grounds that are never dropped, nor listed in a core. */
  granted?: readonly Literal[];
  /** The ticks that the solver may take. With none, only propagation is tried. */
  budget: number;
}

export const HASTE = 8;

/** The ticks for shrinking a core where the claim allows only propagation. */
const SHRINK_BUDGET = 1_000_000;

/** Answers questions about one slice, in the puzzle's own literals. */
export class SliceSolver {
  /** The cells that it can speak of. */
  readonly cells: number[];
  /** Whether some of its variables are an `$#AUX` with no name. */
  readonly hasUnnamedAux: boolean;
  private readonly locals: Slice['locals'];
  private readonly background: Literal[];
  private started?: Oracle;

  constructor(
    readonly slice: Slice,
    private readonly context: StepContext,
  ) {
    this.locals = slice.locals;
    this.cells = slice.cells;
    this.hasUnnamedAux = slice.hasUnnamedAux;
    this.background = this.assumptions(context.background);
    context.solvers.push(this);
  }

  get ticks(): number {
    return this.started?.ticks ?? this.startingTicks;
  }

  /** Many a solver is never asked anything. */
  private get oracle(): Oracle {
    if (this.started) return this.started;
    this.started = new Oracle(this.slice, undefined, this.background, this.context.solverName);
    this.started.spend(this.startingTicks);
    return this.started;
  }

  private get startingTicks(): number {
    return 10 * this.slice.cnf.literals.length;
  }

  /** Whether it is one native constraint whose propagation misses nothing, so that a search would find no more. */
  get isPropagationComplete(): boolean {
    const { natives = [], starts } = this.slice.cnf;
    return starts.length === 1 && natives.length === 1 && natives[0].kind !== 'piece' && natives[0].unless.length === 1;
  }

  has(literal: Literal): boolean {
    return this.locals.has(literal >> 1);
  }

  /** Whether a fact can matter here, in itself or by the clue that it has revealed. */
  dependsOn(fact: Literal): boolean {
    return this.locals.has(fact >> 1) || (this.context.clues?.(fact)?.some((clue) => this.has(clue)) ?? false);
  }

  /** Propagates. False at a conflict; after true, `holds` and `found` tell the consequences. */
  assume(grounds: readonly Literal[]): boolean {
    const { oracle } = this;
    oracle.spend(2 * grounds.length);
    return oracle.propagate(this.assumptions(grounds));
  }

  /** As `assume`, for many questions that each add a few facts to the same grounds. */
  assuming(grounds: readonly Literal[]): (...facts: Literal[]) => boolean {
    const { oracle } = this;
    const assumptions = this.assumptions(grounds);
    const shared = assumptions.length;
    return (...facts) => {
      assumptions.length = shared;
      oracle.spend(2 * (grounds.length + facts.length));
      return oracle.propagate(this.assumptions(facts, assumptions));
    };
  }

  holds(fact: Literal): boolean {
    const variable = this.locals.get(fact >> 1);
    return variable !== undefined && this.oracle.propagator.truth[2 * variable + (fact & 1)] === 1;
  }

  /** How many variables the last `assume` gave a value. */
  get assigned(): number {
    return this.oracle.propagator.trailSize;
  }

  /** After a conflict: how many rules took part. */
  get rulesInConflict(): number {
    return this.oracle.core.filter((literal) => this.slice.roles[literal >> 1] === Role.rule).length;
  }

  /** The facts that hold, in the order in which they were propagated. */
  found(): Literal[] {
    const { trail, trailSize } = this.oracle.propagator;
    const { originals, roles } = this.slice;
    const facts: Literal[] = [];
    for (let i = 1; i < trailSize; i++) {
      if (roles[trail[i] >> 1] === Role.gate) continue;
      const literal = 2 * originals[trail[i] >> 1] + (trail[i] & 1);
      if (this.context.cells.of(literal) >= 0) facts.push(literal);
    }
    return facts;
  }

  /** Every fact about `cells` that the grounds force, as far as the budget lasts; null if they cannot hold. */
  *entailed(grounds: readonly Literal[], cells: readonly number[], budget: number): Task<Literal[] | null> {
    const { oracle } = this;
    const deadline = oracle.ticks + budget;
    const assumptions = this.assumptions(grounds);
    if (!oracle.propagate(assumptions)) return null;
    const values = cells.flatMap((cell) => this.context.cells.values(cell));
    const open = values.filter((value) => this.has(value) && !this.holds(value) && !this.holds(value ^ 1));
    const answer = yield* oracle.ask(assumptions, deadline);
    if (answer !== 'sat') return answer === 'unsat' ? null : [];

    // A value is forced only where its rivals are all ruled out, so it is enough to try to give each one.
    let untried = open.filter((value) => !this.holds(value));
    const excluded: Literal[] = [];
    for (let value; oracle.ticks < deadline && (value = untried.pop()) !== undefined;) {
      const answer = yield* oracle.ask([...assumptions, this.local(value)], deadline);
      if (answer === 'unsat') excluded.push(value ^ 1);
      if (answer === 'sat') untried = untried.filter((other) => !this.holds(other));
      oracle.spend(4 * untried.length);
    }
    oracle.spend(4 * values.length);
    return excluded.length && oracle.propagate([...assumptions, ...this.assumptions(excluded)]) ? this.found() : [];
  }

  /** Those of the grounds that are enough for a claim; null if they are not, and undefined if its budget ran out. */
  *core(grounds: readonly Literal[], { goals, granted = [], budget }: Claim): Task<Literal[] | null | undefined> {
    const { oracle } = this;
    const deadline = oracle.ticks + budget;
    const assumptions = this.assumptions(grounds, this.assumptions(granted));
    const used = new Set<Literal>();
    let denials: (Literal | undefined)[] = [undefined];
    let reached: Literal[] = [];
    if (goals.length > 0 && oracle.propagate(assumptions)) {
      // The goals that propagation misses go first, as they are the likeliest to fail.
      denials = goals.filter((goal) => !this.holds(goal)).map((goal) => this.local(goal) ^ 1);
      reached = goals.filter((goal) => this.holds(goal)).map((goal) => this.local(goal));
      oracle.spend(2 * goals.length);
    }
    for (const denial of denials) {
      const question = denial === undefined ? assumptions : assumptions.concat(denial);
      if (oracle.propagate(question)) {
        const answer = budget > 0 ? yield* oracle.ask(question, deadline) : 'sat';
        if (answer !== 'unsat') return answer === 'sat' ? null : undefined;
      }
      for (const literal of oracle.core) used.add(literal);
    }
    if (reached.length > 0) {
      // The search may have dropped a learnt clause that a goal was reached by.
      if (!oracle.propagate(assumptions) || !reached.every((goal) => oracle.propagator.isTrue(goal)))
        return [...grounds];
      this.retrace(reached, used);
    }
    const isUsed = (literal: Literal): boolean => this.has(literal) && used.has(this.local(literal));
    return grounds.filter((ground) => isUsed(ground) || this.context.clues?.(ground)?.some(isUsed));
  }

  /** Drops from a core all that the claim can do without, the last first, until its budget is spent. */
  *shrink(core: readonly Literal[], claim: Claim): Task<Literal[]> {
    const deadline = this.ticks + (claim.budget || SHRINK_BUDGET);
    const needed: Literal[] = [];
    const { goals, granted = [] } = claim;
    const most = this.isPropagationComplete ? 0 : claim.budget;
    let untried = core.slice();
    while (untried.length > 0 && this.ticks < deadline) {
      const ground = untried.pop()!;
      const budget = Math.min(most, deadline - this.ticks);
      const smaller = yield* this.core(untried, { goals, granted: granted.concat(needed), budget });
      if (smaller) untried = smaller;
      else needed.push(ground);
    }
    return [...untried, ...needed.reverse()];
  }

  dispose(): void {
    this.started?.dispose();
  }

  /** Adds to `used` the assumptions from which some true literals were propagated. */
  private retrace(literals: Literal[], used: Set<Literal>): void {
    const { propagator } = this.oracle;
    const seen = new Set(literals);
    for (const literal of seen) {
      if (propagator.levels[literal >> 1] === 0) continue;
      const causes = propagator.reasonFor(literal);
      if (causes.length === 0) used.add(literal);
      for (const cause of causes) seen.add(cause);
    }
    this.oracle.spend(10 * seen.size);
  }

  private local(literal: Literal): Literal {
    return 2 * this.locals.get(literal >> 1)! + (literal & 1);
  }

  /** Adds the slice's literals for some grounds to `assumptions`. */
  private assumptions(grounds: readonly Literal[], assumptions: Literal[] = []): Literal[] {
    const { locals } = this;
    const { clues } = this.context;
    for (let k = 0; k < grounds.length; k++) {
      const ground = grounds[k];
      const variable = locals.get(ground >> 1);
      if (variable !== undefined) assumptions.push(2 * variable + (ground & 1));
      if (clues) for (const clue of clues(ground) ?? []) if (this.has(clue)) assumptions.push(this.local(clue));
    }
    return assumptions;
  }
}

/** The ticks that a step's solvers have taken so far. */
export function ticksSpent({ solvers }: StepContext): number {
  return solvers.reduce((total, solver) => total + solver.ticks, 0);
}
