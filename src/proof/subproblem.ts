// Cuts a step's rules out of the puzzle: finds a slice and premises that are enough, and makes the solvers for them.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Puzzle } from '../encode/puzzle.js';
import type { SolverName } from '../sat/solver.js';
import type { Cells } from './cells.js';
import { Chainer } from './chainer.js';
import type { CitableFacts } from './citable.js';
import { HASTE, SliceSolver, type Claim, type StepContext } from './slice-solver.js';
import type { Slices } from './slices.js';
import type { StepRule } from './step-rule.js';

/** What the arguments about one puzzle share. */
export interface PuzzleContext {
  puzzle: Puzzle;
  cells: Cells;
  solverName: SolverName;
  citable: CitableFacts;
  /** The ways to slice the puzzle, the one with the smallest slices first. */
  slicings: readonly Slices[];
  isHasty: boolean;
}

/** A slice in which a step follows, and the facts that it follows from. */
export interface Basis {
  /** For all the step's rules together. */
  solver: SliceSolver;
  slices: Slices;
  /** Every fact that could have been a premise. */
  available: Literal[];
  /** In ascending order. None is spare, unless the budget ran out. */
  premises: Literal[];
}

/** The ticks for finding that a step has no premise to spare. */
const PREMISES_BUDGET = 30_000_000;

/** Owns the solvers of one step, and must be disposed of. */
export class Subproblem {
  private readonly context: StepContext;
  private readonly revealedBy: StepContext['clues'];

  constructor(
    private readonly shared: PuzzleContext,
    readonly rules: readonly number[],
    /** Whether a fact has revealed its clues. */
    hasRevealed: (fact: Literal) => boolean,
    background: readonly Literal[] = [],
  ) {
    const { puzzle, cells, solverName, isHasty } = shared;
    const { clues } = shared.citable;
    this.revealedBy = clues.size === 0 ? undefined : (fact) => (hasRevealed(fact) ? clues.get(fact) : undefined);
    this.context = { puzzle, isHasty, cells, solverName, clues: this.revealedBy, background, solvers: [] };
  }

  /**
   * The smallest slice around the rules and `seeds` in which the goals follow, or with none a contradiction.
   * The whole puzzle is the last resort.
   */
  *findBasis(
    seeds: readonly Literal[],
    goals: readonly Literal[],
    availableIn: (solver: SliceSolver) => Literal[],
  ): Task<Basis> {
    const { cells, citable, slicings } = this.shared;
    const claim = this.claim(goals);
    // Shrinking drops the last first. Eliminations go before values, which a reader sees at a glance, and those that
    // the puzzle itself makes go last, as they cost the reader nothing.
    const rank = (fact: Literal): number => (citable.isLimit(fact) ? 0 : cells.isValue(fact) ? 1 : 2);
    for (const slicing of [...slicings, undefined]) {
      const slices = slicing ?? slicings.at(-1)!;
      const solver = new SliceSolver(slicing?.around([...claim.granted, ...seeds]) ?? slices.whole(), this.context);
      const available = availableIn(solver);
      const ranks: Literal[][] = [[], [], []];
      available.forEach((fact) => ranks[rank(fact)].push(fact));
      const ranked = ranks[0].concat(ranks[1], ranks[2]);
      const core = yield* solver.core(ranked, claim);
      if (core === null) continue;
      const premises = core ? yield* solver.shrink(core, claim) : ranked;
      return { solver, slices, available, premises: premises.sort((a, b) => a - b) };
    }
    throw new Error('a step does not follow from the facts that are known');
  }

  /** That the step's rules force some goals. */
  claim(goals: readonly Literal[]): Required<Claim> {
    const granted = this.rules.map((rule) => this.shared.puzzle.rules[rule].literal);
    return { goals, granted, budget: PREMISES_BUDGET / (this.shared.isHasty ? HASTE : 1) };
  }

  /** Gives each rule a solver of its own, so that a line can cite that rule alone. */
  separateRules(basis: Basis): StepRule[] {
    return this.rules.map((rule) => {
      const encoded = this.shared.puzzle.rules[rule];
      const { literal, scope, cell } = encoded;
      const solver =
        this.rules.length === 1 ? basis.solver : new SliceSolver(basis.slices.ofRule(literal), this.context);
      return { literal, scope, encoded, solver, con: cell.variable.name };
    });
  }

  /** From now on only these premises reveal clues: any other fact reveals none, even if the argument finds it. */
  startChainer(
    { solver }: Basis,
    stepRules: readonly StepRule[],
    premises: readonly Literal[],
    lastCandidates: ReadonlySet<Literal>,
    isThorough = false,
  ): Chainer {
    const { context, revealedBy } = this;
    const { isSeen } = this.shared.citable;
    const cited = new Set(premises);
    if (revealedBy) context.clues = (fact) => (cited.has(fact) ? revealedBy(fact) : undefined);
    return new Chainer(
      context,
      stepRules,
      solver,
      new SliceSolver(solver.slice, context),
      lastCandidates,
      isSeen,
      isThorough,
    );
  }

  dispose(): void {
    for (const solver of this.context.solvers) solver.dispose();
  }
}
