// Argues a step that needs a solver. Many arguments are sound; the heuristics here choose the one that reads best.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Argument } from './argument.js';
import { findCount } from './counting.js';
import { LONG, NEARLY_LONG, organise } from './lemmas.js';
import { Prover } from './prover.js';
import type { StepRule } from './step-rule.js';
import { Subproblem, type Basis, type PuzzleContext } from './subproblem.js';
import { inference, inferences, length, needs, type ProofNode } from './tree.js';

/** A step of more rules than this is not argued again just to keep to the board. */
const MOST_REARGUED = 8;
/** An argument is sought again, by costlier means, if it has this many more lines than rules. */
const SPARE_LINES = 5;
/** The most places that a line lists for a rule. */
const MOST_PLACES = 8;

/** What an argument has to reach. */
interface Targets {
  /** The facts that need an argument of their own. */
  aims: Literal[];
  /** Values that remain once the aims have ruled out their cells' other candidates. */
  lastCandidates: Set<Literal>;
  /** Both of those. */
  goals: Literal[];
}

/** For one step, and one call of `argue`. */
export class FullArguer {
  private readonly subproblem: Subproblem;
  /** The step's facts, each once. */
  private readonly facts: Literal[];
  /** By cell: the value that the step gives it. */
  private readonly values: Map<number, Literal>;
  /** The facts, less the eliminations that one of those values implies. */
  private readonly conclusions: Literal[];

  constructor(
    private readonly shared: PuzzleContext,
    private readonly rules: readonly number[],
    facts: readonly Literal[],
  ) {
    const { cells, citable } = shared;
    this.subproblem = new Subproblem(shared, rules, citable.has);
    this.facts = [...new Set(facts.map((fact) => cells.canonical(fact)))];
    this.values = new Map(this.facts.filter((fact) => cells.isValue(fact)).map((value) => [cells.of(value), value]));
    this.conclusions = this.facts.filter((fact) => cells.isValue(fact) || !this.values.has(cells.of(fact)));
  }

  /** With `premisesOnly`, the nodes are left out. */
  *argue(premisesOnly: boolean): Task<Argument> {
    const { subproblem, rules, shared } = this;
    try {
      const basis = yield* subproblem.findBasis(this.facts, this.conclusions, (solver) => shared.citable.near(solver));
      if (premisesOnly) return { premises: basis.premises, nodes: [] };
      const targets = this.chooseTargets(basis.premises);
      // There is no working to show unless rules interact, or a last candidate needs a line of its own.
      const isOneLine = rules.length === 0 || (rules.length === 1 && targets.lastCandidates.size === 0);
      return isOneLine
        ? this.inOneLine(basis)
        : { ...(yield* this.inSeveralLines(basis, targets)), goals: targets.goals };
    } finally {
      subproblem.dispose();
    }
  }

  /**
   * A value is usually argued for directly. But where the premises have crossed off some of its cell's candidates and
   * the step crosses off the rest, a player argues for those eliminations, and then reads off the value that is left.
   */
  private chooseTargets(premises: readonly Literal[]): Targets {
    const { cells, citable } = this.shared;
    const cited = new Set(premises);
    const found = new Set(this.facts);
    const isLastCandidate = (value: Literal): boolean => {
      // In a cell of two values, the elimination and the value are one fact.
      if (cells.values(cells.of(value)).length <= 2) return false;
      const others = cells.eliminatedBy(value);
      return (
        others.some((fact) => cited.has(fact) && !citable.givens.has(fact)) &&
        others.every((fact) => cited.has(fact) || found.has(fact))
      );
    };
    const lastCandidates = new Set([...this.values.values()].filter(isLastCandidate));
    const aims = this.facts.filter((fact) => {
      const value = this.values.get(cells.of(fact));
      return value === undefined || cells.isValue(fact) !== lastCandidates.has(value);
    });
    return { aims, lastCandidates, goals: [...aims, ...lastCandidates] };
  }

  private inOneLine(basis: Basis): Argument {
    const { rules, facts } = this;
    const { premises } = basis;
    const places = rules.length === 1 ? this.placesLeft(rules[0], basis) : undefined;
    return { premises, nodes: [{ ...inference([...rules.keys()], premises, facts), places }] };
  }

  /** Argues by a count, or else from the fewest premises; and if that reads badly, from the whole board. */
  private *inSeveralLines(basis: Basis, targets: Targets): Task<Argument> {
    const { subproblem, rules } = this;
    const { cells, citable } = this.shared;
    const { available, premises } = basis;
    const stepRules = subproblem.separateRules(basis);
    const count = rules.length > 1 ? findCount(cells, stepRules, available, targets.aims) : undefined;
    const chainer = subproblem.startChainer(basis, stepRules, premises, targets.lastCandidates);
    const prover = new Prover(chainer);
    // No reader would think of a value that the puzzle never allowed, so the argument does not either.
    const grounds = [...new Set([...available.filter((fact) => citable.isLimit(fact)), ...premises])];
    // A count goes forwards in one line, where any other argument for such a step would have to suppose something.
    const nodes = count
      ? yield* prover.proveByCount(grounds, targets.goals, targets.aims, count)
      : yield* this.prove(prover, grounds, targets);

    // A first attempt that used up its budget is not worth a second, which would cost as much again.
    if (!count && !chainer.isOverBudget) {
      const isLong = length(nodes) > Math.min(rules.length + SPARE_LINES, NEARLY_LONG);
      const isPoor = !this.shared.isHasty && (isLong || vagueLines(nodes) > 0);
      const overlooks = rules.length <= MOST_REARGUED && chainer.overlooksBoard(nodes);
      const other = isPoor || overlooks ? yield* this.fromWholeBoard(basis, stepRules, targets, isPoor) : undefined;
      if (other && isBetter(other, nodes, Number(overlooks))) return yield* this.withPremises(basis, other);
    }
    const used = new Set([...premises, ...needs(nodes)]);
    return { premises: grounds.filter((fact) => used.has(fact)).sort((a, b) => a - b), nodes, count };
  }

  /** An argument from the fewest premises may work to find what the reader can see. This one does not. */
  private fromWholeBoard(
    basis: Basis,
    stepRules: readonly StepRule[],
    targets: Targets,
    isThorough: boolean,
  ): Task<ProofNode[]> {
    const { available } = basis;
    const chainer = this.subproblem.startChainer(basis, stepRules, available, targets.lastCandidates, isThorough);
    return this.prove(new Prover(chainer), available, targets);
  }

  /** What such an argument cites beyond need are its `extras`. */
  private *withPremises({ solver }: Basis, nodes: ProofNode[]): Task<Argument> {
    const premises = needs(nodes).sort((a, b) => a - b);
    const fewest = yield* solver.shrink(premises, this.subproblem.claim(this.conclusions));
    return { premises, extras: premises.filter((fact) => !fewest.includes(fact)), nodes };
  }

  private *prove(prover: Prover, grounds: readonly Literal[], { goals, aims }: Targets): Task<ProofNode[]> {
    const { cells, citable } = this.shared;
    return organise(yield* prover.prove(grounds, goals, aims), grounds, goals, cells, citable.isSeen);
  }

  /**
   * Where a rule needs one of many yes-or-no cells of a named `$#AUX`: the few that can still be true. The board does
   * not show those cells, so the line has to list them.
   */
  private placesLeft(rule: number, { solver, available }: Basis): Literal[] | undefined {
    const { cells, puzzle } = this.shared;
    const { scope, literal } = puzzle.rules[rule];
    const isChoice = (variable: number): boolean => {
      const cell = cells.of(2 * variable);
      return cell >= 0 && cells.isAuxiliary(2 * variable) && cells.values(cell).length === 2;
    };
    if (scope.length <= MOST_PLACES || !scope.every(isChoice)) return undefined;
    const choices = [...new Set(scope.map((variable) => cells.values(cells.of(2 * variable))[1]))];
    // A rule that can hold with all of them false needs none.
    if (solver.assume([literal, ...choices.map((choice) => choice ^ 1)])) return undefined;
    if (!solver.assume(available)) return undefined;
    const left = choices.filter((choice) => !solver.holds(choice ^ 1));
    return left.length > 0 && left.length <= MOST_PLACES ? left : undefined;
  }
}

/** It must assert no more than the other. `allowance` is how many lines longer it may be, where it asserts as much. */
function isBetter(nodes: readonly ProofNode[], others: readonly ProofNode[], allowance: number): boolean {
  const saved = vagueLines(others) - vagueLines(nodes);
  if (saved !== 0) return saved > 0 && length(nodes) <= Math.max(LONG, length(others));
  return allowance > 0 ? length(nodes) <= length(others) + allowance : length(nodes) < length(others);
}

/** How many lines have several rules act together, with no working. */
function vagueLines(nodes: readonly ProofNode[]): number {
  return inferences(nodes).filter(({ manner, link, count, rules }) => !manner && !link && !count && rules.length > 1)
    .length;
}
