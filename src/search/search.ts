import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Puzzle } from '../encode/puzzle.js';
import type { Backbone } from './backbone.js';
import { allowances, finishingBudget, stepBudget } from './effort.js';
import { HittingSets } from './hitting.js';
import { Probes } from './probes.js';
import { explanation, Kind, poseProblem, type Explanation } from './problem.js';
import { ShortArguments } from './short.js';
import { Smallest, type Cheapest } from './smallest.js';
import { SearchState } from './state.js';
import type { CellSize, FoundStep, SearchOptions } from './step.js';
import { Supports } from './supports.js';
import { Ties } from './ties.js';

/** Finds smallest steps, from any position. It starts knowing nothing, so its first step holds the givens. */
export class Search {
  private readonly state: SearchState;
  private readonly ties: Ties;
  private readonly smallest: Smallest;
  private readonly shortArguments: ShortArguments;
  /** The clues that each fact uncovers. */
  private readonly clues = new Map<Literal, Literal[]>();
  private readonly lightest: number;
  private supports: Supports;
  private probes: Probes;
  /** With `onlyAssign`, how many cells are still to settle. After them, any elimination will do. */
  private unsettled = 0;
  /** The ticks that had been spent when the run began. */
  private runStart = 0;
  /** The cost of the run's hardest step. */
  private hardestCost = 0;

  constructor(
    private readonly puzzle: Puzzle,
    private readonly backbone: Backbone,
    private readonly options: SearchOptions,
  ) {
    this.state = new SearchState(poseProblem(puzzle, backbone, options));
    this.ties = new Ties(puzzle, options.obscurity);
    this.smallest = new Smallest(this.state, this.ties.cellOf, options);
    this.shortArguments = new ShortArguments(this.state);
    this.lightest = this.state.problem.weights.reduce((a, b) => Math.min(a, b), Infinity);
    for (const { source, target } of puzzle.reveals)
      this.clues.set(source, [...(this.clues.get(source) ?? []), target]);
    this.supports = new Supports(this.state, backbone.forced);
    this.probes = this.startProbes();
  }

  /** All the work so far, in ticks. */
  get spent(): number {
    return this.state.oracle.ticks + this.smallest.spentElsewhere;
  }

  /** Part of the search now runs on another thread. */
  get hasThreads(): boolean {
    return this.smallest.hasThreads;
  }

  /** A smallest step from here; null if nothing is left. It is not learnt. */
  *next(): Task<FoundStep | null> {
    const free = yield* this.supports.unsupported();
    if (free.length > 0) return this.step([], free, 0);
    const single = this.probes.best();
    if (single) return yield* this.widen(explanation(this.state.problem, single.target, single.rules), this.lightest);

    const targets = this.targets();
    if (targets.length === 0) return null;
    const { effort } = this.options;
    const spent = this.smallest.spent - this.runStart;
    const budgets = { budget: stepBudget(effort, spent), finishingBudget: finishingBudget(effort, spent) };
    const cheapest = yield* this.smallest.find({ targets, ...budgets, ties: true, hardestCost: this.hardestCost });
    this.hardestCost = Math.max(this.hardestCost, cheapest.best[0]?.cost ?? 0);
    return cheapest.best.length > 0 ? yield* this.widen(this.choose(cheapest), cheapest.bound) : null;
  }

  /** What the background alone forces from here. It is not learnt. */
  *free(): Task<Literal[]> {
    return this.sorted(yield* this.supports.unsupported());
  }

  /** Adds facts that hold in every solution, and uncovers their clues. */
  learn(facts: readonly Literal[]): void {
    const { state, ties } = this;
    const fresh = facts.filter((fact) => state.isTarget(fact));
    state.learn(this.withClues(facts));
    if (fresh.length > 0) ties.focus = ties.cellOf[fresh[0] >> 1];
    this.probes.follow(fresh);
    if (this.unsettled === 0) return;
    this.unsettled -= fresh.filter((fact) => ties.settles(fact)).length;
    if (this.unsettled === 0) this.probes = this.startProbes();
  }

  /** Knows exactly these facts, which hold in every solution, and begins a new run with a fresh budget. */
  moveTo(facts: readonly Literal[]): void {
    const { state } = this;
    const { era } = state;
    state.moveTo(this.withClues(facts));
    if (state.era !== era) this.supports = new Supports(state, this.backbone.forced);
    this.probes = this.startProbes();
    this.ties.focus = -1;
    this.runStart = this.smallest.spent;
    this.hardestCost = 0;
  }

  /**
   * A smallest explanation of one fact that holds in every solution, which is its first deduction. Null if the fact
   * needs a clue that is still covered.
   */
  *why(fact: Literal): Task<FoundStep | null> {
    const free = yield* this.supports.unsupported();
    if (this.state.oracle.isFixed(fact)) {
      return { rules: [], facts: [fact, ...this.sorted(free).filter((other) => other !== fact)], lowerBound: 0 };
    }
    const { best, bound } = yield* this.smallest.find({ targets: [fact], budget: stepBudget(this.options.effort, 0) });
    if (best.length === 0) return null;
    const facts = this.sorted(yield* this.supports.widen(best[0].rules, [fact], this.wideningBudget));
    return { rules: best[0].rules, facts: [fact, ...facts.filter((other) => other !== fact)], lowerBound: bound };
  }

  /** Every smallest step, the best first. `complete` is false if effort ran out before all were found. */
  *all(): Task<{ steps: FoundStep[]; complete: boolean }> {
    const { state, ties } = this;
    const first = yield* this.next();
    if (!first) return { steps: [], complete: true };
    const { cost } = explanation(state.problem, first.facts[0], first.rules);
    if (cost === 0 || cost > first.lowerBound) return { steps: [first], complete: cost === 0 };

    const found = new Map<string, Explanation>();
    const complete = yield* this.enumerate(cost, found);
    found.delete(first.rules.join());
    const rest: FoundStep[] = [];
    for (const other of found.values()) rest.push(yield* this.widen(other, cost));
    const ranked = rest.map((step) => ({ step, candidate: ties.describe(step.rules, step.facts) }));
    ranked.sort((a, b) => ties.compare(a.candidate, b.candidate));
    return { steps: [first, ...ranked.map(({ step }) => step)], complete };
  }

  /** For each cell with something left to find, the size of the smallest step that says anything about it. */
  *sizes(): Task<CellSize[]> {
    const { state, ties, smallest } = this;
    yield* this.supports.unsupported();
    const byCell = new Map<number, Literal[]>();
    for (const target of this.backbone.forced.filter((fact) => state.isTarget(fact))) {
      const cell = ties.cellOf[target >> 1];
      byCell.set(cell, [...(byCell.get(cell) ?? []), target]);
    }
    const end = smallest.spent + allowances[this.options.effort].step;
    const sizes: CellSize[] = [];
    for (const [cell, facts] of byCell) {
      const targets = facts.filter((fact) => state.problem.kinds[fact] === Kind.elimination);
      if (facts.some((fact) => state.oracle.isFixed(fact))) sizes.push({ cell, size: 0, exact: true });
      else {
        const budget = Math.max(1e5, (end - smallest.spent) / (byCell.size - sizes.length));
        const { best, bound } = yield* smallest.find({ targets, budget, boundOnly: true });
        sizes.push({ cell, size: Math.max(1, bound), exact: best[0]?.cost === bound });
      }
    }
    return sizes;
  }

  /**
   * Runs to the end by any steps no larger than the hardest so far, which gives the same hardest step sooner. That is
   * infinite if deepening finds no step within `most`.
   */
  *hardest(most = Infinity): Task<{ hardest: number; proved: boolean }> {
    const { state, smallest } = this;
    const learn = (facts: readonly Literal[]): void => state.learn(this.withClues(facts));
    // Only what the background forces is free, and that may uncover clues.
    while (!(yield* this.needsRule())) {
      const free = yield* this.supports.unsupported();
      if (free.length === 0) break;
      learn(free);
    }
    let hardest = this.targets().length > 0 ? 1 : 0;
    let bound = hardest;
    for (;;) {
      for (let facts; (facts = this.probes.any());) learn(facts);
      learn(state.propagated());
      const budget = stepBudget(this.options.effort, smallest.spent - this.runStart);
      const limits = { budget, enough: hardest, hardestCost: hardest, most, boundOnly: most < Infinity };
      const cheapest = yield* smallest.find({ targets: this.targets(), ...limits });
      if (cheapest.best.length === 0 && cheapest.bound < Infinity) return { hardest: Infinity, proved: false };
      if (cheapest.best.length === 0) return { hardest, proved: hardest === bound };
      for (const { rules, target } of cheapest.best) learn(state.consequences(rules, [target]));
      hardest = Math.max(hardest, cheapest.best[0].cost);
      bound = Math.max(bound, cheapest.bound);
    }
  }

  /** Frees the solvers and threads. */
  dispose(): void {
    this.state.oracle.dispose();
    this.smallest.dispose();
  }

  private get wideningBudget(): number {
    return allowances[this.options.effort].step / 8;
  }

  /** True if it is quickly shown that the background alone cannot finish the puzzle. */
  private *needsRule(): Task<boolean> {
    const { state } = this;
    const open = this.backbone.forced.find((fact) => state.isTarget(fact) && !state.oracle.isFixed(fact));
    return this.clues.size === 0 && open !== undefined && (yield* state.ask(open, [])) !== null;
  }

  private startProbes(): Probes {
    const { state, ties } = this;
    const isUnsettled = (fact: Literal): boolean => ties.settles(fact) && state.isTarget(fact);
    this.unsettled = this.options.onlyAssign ? this.backbone.forced.filter(isUnsettled).length : 0;
    return new Probes(state, ties, (rule) => state.problem.weights[rule] === this.lightest, this.unsettled > 0);
  }

  private withClues(facts: readonly Literal[]): readonly Literal[] {
    return this.clues.size === 0 ? facts : facts.flatMap((fact) => [fact, ...(this.clues.get(fact) ?? [])]);
  }

  /** What a step may aim at: first the cells with fewest values left, then those nearest the last step. */
  private targets(): Literal[] {
    const { state, ties } = this;
    const open = this.backbone.forced.filter((fact) => state.isTarget(fact));
    const left = new Int32Array(this.puzzle.cells.length);
    for (const fact of open) left[ties.cellOf[fact >> 1]]++;
    return open
      .filter((fact) => (this.unsettled > 0 ? ties.settles(fact) : state.problem.kinds[fact] === Kind.elimination))
      .map((fact) => ({ fact, left: left[ties.cellOf[fact >> 1]], distance: ties.distance(fact) }))
      .sort((a, b) => a.left - b.left || a.distance - b.distance)
      .map(({ fact }) => fact);
  }

  /** Of equally cheap explanations, one with a short argument; and of those, the one that `ties` prefers. */
  private choose({ best: all }: Cheapest): Explanation {
    const { state, ties } = this;
    if (all.length === 1) return all[0];
    const short = this.shortArguments.among(all);
    const best = short.length > 0 ? short : all;
    const candidates = best.map(({ rules, target }) => ties.describe(rules, state.consequences(rules, [target])));
    return best[candidates.indexOf(candidates.reduce((a, b) => (ties.compare(a, b) <= 0 ? a : b)))];
  }

  /** False if effort runs out first. */
  private *enumerate(cost: number, found: Map<string, Explanation>): Task<boolean> {
    const { oracle, problem } = this.state;
    const hitting = new HittingSets(this.state);
    const deadline = oracle.ticks + allowances[this.options.effort].step;
    for (const target of this.targets()) {
      const result = yield* hitting.find(target, cost, deadline - oracle.ticks, (rules) => {
        const one = explanation(problem, target, rules);
        found.set(one.rules.join(), one);
        return false;
      });
      if (result === undefined) return false;
    }
    return true;
  }

  private *widen({ rules, target, cost }: Explanation, bound: number): Task<FoundStep> {
    const { ties } = this;
    let facts = yield* this.supports.widen(rules, [target], this.wideningBudget);
    if (this.unsettled > 0) {
      const settled = new Set(facts.filter((fact) => ties.settles(fact)).map((fact) => ties.cellOf[fact >> 1]));
      facts = facts.filter((fact) => settled.has(ties.cellOf[fact >> 1]));
    }
    if (cost <= bound) return this.step(rules, facts, cost);
    // Without proof, the rules are known to be minimal only for the target, and so for the value of its cell.
    const cell = ties.cellOf[target >> 1];
    const main = facts.find((fact) => ties.settles(fact) && ties.cellOf[fact >> 1] === cell) ?? target;
    return this.step(rules, facts, Math.max(bound, this.lightest), main);
  }

  private step(rules: number[], facts: Literal[], lowerBound: number, main?: Literal): FoundStep {
    const sorted = this.sorted(facts);
    const first = main ?? sorted.find((fact) => this.ties.settles(fact)) ?? sorted[0];
    return { rules, facts: [first, ...sorted.filter((fact) => fact !== first)], lowerBound };
  }

  private sorted(facts: Literal[]): Literal[] {
    return facts.sort((a, b) => this.ties.order(a, b));
  }
}
