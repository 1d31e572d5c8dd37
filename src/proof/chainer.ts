// Forward chaining, one rule at a time, and then a backward pass that keeps only the inferences that the goals need.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Cells } from './cells.js';
import type { Count } from './counting.js';
import { FactStack } from './fact-stack.js';
import { Adder } from './link/adder.js';
import { Packer } from './link/packing.js';
import { Parities } from './link/parity.js';
import { Relay } from './link/relay.js';
import { statedBy } from './link/statement.js';
import { HASTE, ticksSpent, type Claim, type SliceSolver, type StepContext } from './slice-solver.js';
import type { StepRule } from './step-rule.js';
import { assumptions, distinct, inference, inferences, type Inference, type Lead, type ProofNode } from './tree.js';
import { claimTableOf } from './working/candidates.js';

/** An inference whose grounds are worked out only if it turns out to be needed. */
interface PendingInference extends Inference {
  solver: SliceSolver;
  /** How many facts were on the stack before it. */
  height: number;
  budget: number;
}

type PendingLead = Inference & Pick<Lead, 'justify'>;

/** The ticks for finding an argument. Past them, what is left is stated in single lines, with no working. */
const ARGUMENT_BUDGET = 20_000_000;
const SECOND_BUDGET = 6_000_000;
/** The ticks for one line that needs a search. */
const LINE_BUDGET = 1_000_000;

function cellsToSearch({ solver, scope }: StepRule, cells: Cells): readonly number[] | undefined {
  const own = [...new Set(scope.map((variable) => cells.of(2 * variable)))].filter((cell) => cell >= 0);
  // Propagation finds all that a rule about one value of each cell can give.
  const isPropagationEnough = own.length === scope.length && own.every((cell) => cells.values(cell).length > 2);
  if (isPropagationEnough || solver.isPropagationComplete) return undefined;
  return own.length === 0 || solver.hasUnnamedAux ? solver.cells : own;
}

export class Chainer {
  readonly stack: FactStack;
  private readonly budget: number;
  private readonly deadline: number;
  /** By rule: the grounds from which it last gave nothing new, first by propagation and second by search. */
  private readonly exhausted: Literal[][][];
  /** By rule: the cells of which a search may find more than propagation does, if there are any. */
  private readonly searched: (readonly number[] | undefined)[];
  /** The ways in which rules act together, the plainest first. Each is set up when it is first asked. */
  private readonly finders: (() => Lead[])[];

  constructor(
    readonly context: StepContext,
    readonly stepRules: readonly StepRule[],
    /** For all the rules together. */
    private readonly jointSolver: SliceSolver,
    /** The same clauses, but only ever propagated: with no learnt clause, it sees only what a reader can. */
    readonly lookahead: SliceSolver,
    /** Values that remain once the step has ruled out their cells' other candidates. Each gets a line of its own. */
    private readonly lastCandidates: ReadonlySet<Literal>,
    /** Whether the reader can already see that a fact is true, though it may be no premise. */
    readonly isSeen: (fact: Literal) => boolean,
    /** Whether to try the costlier means too, as a first argument was long. */
    readonly isThorough = false,
  ) {
    this.stack = new FactStack(context.cells);
    this.budget = (isThorough ? SECOND_BUDGET : ARGUMENT_BUDGET) / (context.isHasty ? HASTE : 1);
    this.deadline = ticksSpent(context) + this.budget;
    this.exhausted = stepRules.map(() => []);
    this.searched = stepRules.map((rule) => cellsToSearch(rule, context.cells));
    const { stack } = this;
    const { cells } = context;
    const table = claimTableOf(context.puzzle);
    const { groundsOf } = this;
    let relay: Relay | undefined;
    const relayOf = (): Relay => (relay ??= new Relay(cells, table, stepRules, stack, groundsOf));
    const parities = (): Parities =>
      new Parities(cells, table, stepRules, stack, () => (isThorough ? relayOf().ties() : []));
    this.finders = [
      () => new Adder(cells, table, stepRules, stack, 'numbers'),
      () => new Packer(cells, table, stepRules, stack, groundsOf),
      relayOf,
      () => new Adder(cells, table, stepRules, stack, 'all counts'),
      parities,
      ...(isThorough
        ? [
            () => ({ find: () => relayOf().followLikeness() }),
            () => new Adder(cells, table, stepRules, stack, 'counts'),
          ]
        : []),
    ].map((start) => {
      let finder: { find(): Lead[] } | undefined;
      return () => (finder ??= start()).find();
    });
  }

  /** A rule's switch, and the facts that can matter to it. */
  private readonly groundsOf = (rule: number): Literal[] => {
    const { literal, solver } = this.stepRules[rule];
    return [literal].concat(this.factsFor(solver));
  };

  get isOverBudget(): boolean {
    return ticksSpent(this.context) > this.deadline;
  }

  /** Those of the first `height` facts on the stack that can matter to a solver. */
  factsFor(solver: SliceSolver, height = this.stack.size): Literal[] {
    const { facts } = this.stack;
    const found: Literal[] = [];
    for (let k = 0; k < height && k < facts.length; k++) if (solver.dependsOn(facts[k])) found.push(facts[k]);
    return found;
  }

  /** Whether some nodes suppose what the board has settled. */
  supposesSettled(nodes: readonly ProofNode[]): boolean {
    return assumptions(nodes).some((fact) => this.isSeen(fact) || this.isSeen(this.context.cells.opposite(fact)));
  }

  /**
   * Whether some nodes overlook the board, as an argument from the fewest premises may: they suppose what it has
   * settled, find again what it shows, go on past a fact that it rules out, or work to place a cell's last candidate.
   */
  overlooksBoard(nodes: readonly ProofNode[]): boolean {
    const { cells } = this.context;
    const isLastCandidateShown = (fact: Literal, uses: readonly Literal[]): boolean => {
      const rivals = cells.values(cells.of(fact)).filter((value) => value !== fact);
      return rivals.length > 1 && rivals.every((value) => uses.includes(value ^ 1) || this.isSeen(value ^ 1));
    };
    const isOverlooked = (fact: Literal, uses: readonly Literal[]): boolean =>
      this.isSeen(fact ^ 1) || (cells.isValue(fact) && !this.isSeen(fact) && isLastCandidateShown(fact, uses));
    const overlooks = ({ manner, rules, uses, gives }: Inference): boolean =>
      !manner &&
      rules.length > 0 &&
      gives.length > 0 &&
      (gives.every(this.isSeen) || gives.some((fact) => isOverlooked(fact, uses)));
    const statesSettled = ({ link, leadIn = [] }: Inference): boolean =>
      (link && link.own === 1 && statedBy(link).some((fact) => this.isSeen(fact) || this.isSeen(fact ^ 1))) ||
      leadIn.some(statesSettled);
    return this.supposesSettled(nodes) || inferences(nodes).some((node) => overlooks(node) || statesSettled(node));
  }

  reached(goals: readonly Literal[]): boolean {
    return goals.length > 0 && goals.every((goal) => this.stack.knows(goal));
  }

  /** Adds facts to the stack, and then the value of any cell that they leave with only one. */
  record(facts: readonly Literal[], nodes: ProofNode[]): void {
    const { stack } = this;
    for (const fact of facts) if (!stack.knows(fact)) stack.add(fact);
    for (const cell of new Set(facts.map((fact) => this.context.cells.of(fact)))) {
      const left = stack.candidates(cell);
      if (left.length !== 1) continue;
      nodes.push(inference([], stack.eliminations(cell), left));
      stack.add(left[0]);
    }
  }

  /**
   * Applies rules until the goals are reached, or nothing more follows. True if that ends in a contradiction.
   * The plainest means come first: one rule by propagation, one rule by search, a chain of statements, and then all
   * the rules at once.
   */
  *advance(nodes: ProofNode[], goals: readonly Literal[], atRoot = false): Task<boolean> {
    const { stepRules, lookahead } = this;
    for (let before = -1; before < nodes.length && !this.reached(goals);) {
      before = nodes.length;
      for (let rule = 0; rule < stepRules.length && !this.reached(goals); rule++) {
        const { solver } = stepRules[rule];
        const grounds = this.untriedGrounds(rule, 0);
        if (
          grounds &&
          this.addPending(nodes, [rule], solver, solver.assume(grounds) ? solver.found() : null, 0, atRoot)
        )
          return true;
      }
      for (let rule = 0; rule < stepRules.length && before === nodes.length && !this.reached(goals); rule++) {
        const { solver } = stepRules[rule];
        const cells = this.searched[rule];
        const grounds = cells && !this.isOverBudget && this.untriedGrounds(rule, 1);
        if (!grounds) continue;
        const found = yield* solver.entailed(grounds, cells, LINE_BUDGET);
        if (this.addPending(nodes, [rule], solver, found, LINE_BUDGET, atRoot)) return true;
      }
      for (const find of stepRules.length > 1 ? this.finders : []) {
        if (before < nodes.length || this.reached(goals) || this.isOverBudget) break;
        if (this.addLeads(nodes, find(), atRoot)) return true;
      }
      if (before === nodes.length && stepRules.length > 1 && !this.reached(goals)) {
        // Rules that meet only in an unnamed `$#AUX` have to act together.
        const grounds = [...stepRules.map(({ literal }) => literal), ...this.stack.facts];
        const found = lookahead.assume(grounds) ? lookahead.found().filter((fact) => !this.stack.knows(fact)) : null;
        if (this.addPending(nodes, [...stepRules.keys()], lookahead, found && found.slice(0, 1), 0, atRoot))
          return true;
      }
    }
    return false;
  }

  /** The one line for rules whose sums cover the same cells, and disagree. */
  miscount(): ProofNode | undefined {
    const { cells, puzzle } = this.context;
    const [numbers, counts] = (['numbers', 'all counts'] as const).map((kind) =>
      new Adder(cells, claimTableOf(puzzle), this.stepRules, this.stack, kind).miscount(),
    );
    return numbers ?? counts;
  }

  /** One line in which rules together give the goals, or a contradiction: by a count, or as a last resort. */
  jointInference(goals: readonly Literal[], count?: Count): ProofNode {
    const rules =
      count && 'need' in count ? distinct([...count.needing, ...count.limiting]) : [...this.stepRules.keys()];
    const pending: PendingInference = {
      ...inference(rules, [], [...goals]),
      count,
      solver: this.jointSolver,
      height: this.stack.size,
      budget: LINE_BUDGET,
    };
    return pending;
  }

  /** The nodes that the goals or the last node's contradiction need, each after those that it uses. */
  *trim(nodes: readonly ProofNode[], goals: readonly Literal[]): Task<ProofNode[]> {
    const closed = nodes.at(-1)?.gives.length === 0;
    const wanted = closed ? [] : goals.map((goal) => this.stack.source(goal)!);
    const needed = new Set(wanted);
    const kept: ProofNode[] = [];
    for (const node of nodes.toReversed()) {
      const gives = node.gives.filter((fact) => needed.has(fact));
      if (gives.length === 0 && node.gives.length > 0) continue;
      if ('justify' in node) kept.push((node as PendingLead).justify(gives));
      else kept.push('solver' in node ? yield* this.justify(node as PendingInference, gives) : { ...node, gives });
      for (const fact of kept[kept.length - 1].uses) needed.add(fact);
    }

    // Following one line of reasoning to its end reads better than advancing them all in turn.
    const ordered = new Set<ProofNode>();
    const earliestFirst = kept.reverse();
    const visit = (node: ProofNode): void => {
      if (ordered.has(node)) return;
      const uses = new Set(node.uses);
      for (const earlier of earliestFirst) {
        if (earlier === node) break;
        if (earlier.gives.some((fact) => uses.has(fact))) visit(earlier);
      }
      ordered.add(node);
    };
    (closed ? kept.slice(-1) : kept).forEach(visit);
    return [...ordered];
  }

  /** A few of the grounds that are enough for a claim; all of them, if that is too hard to tell. */
  *support(solver: SliceSolver, grounds: readonly Literal[], claim: Claim, height = this.stack.size): Task<Literal[]> {
    const { stack } = this;
    const { cells } = this.context;
    const core = (yield* solver.core(grounds, claim)) ?? grounds;
    const few = ticksSpent(this.context) > this.deadline + this.budget ? core : yield* solver.shrink(core, claim);
    // A cell's value says in one fact what several eliminations do.
    const simplified = few.map((ground) => {
      const cell = cells.of(ground);
      const value = stack.valueOf(cell);
      if (value === undefined || stack.placeOf(value) >= height) return ground;
      return few.some((other) => other !== ground && cells.of(other) === cell) ? value : ground;
    });
    return [...new Set(simplified)];
  }

  /** The grounds on which to try a rule, by propagation (0) or search (1), unless they gave nothing last time. */
  private untriedGrounds(rule: number, means: 0 | 1): Literal[] | undefined {
    const grounds = this.groundsOf(rule);
    const last: Literal[] | undefined = this.exhausted[rule][means];
    return last?.length === grounds.length && last.every((fact, k) => fact === grounds[k]) ? undefined : grounds;
  }

  /** Adds an inference for what is new in `found`, where null is a contradiction. Returns whether it was one. */
  private addPending(
    nodes: ProofNode[],
    rules: number[],
    solver: SliceSolver,
    found: Literal[] | null,
    budget: number,
    atRoot: boolean,
  ): boolean {
    const height = this.stack.size;
    const gives = this.addNews(found ?? [], atRoot);
    if (found && gives.length === 0) {
      if (rules.length === 1) this.exhausted[rules[0]][budget ? 1 : 0] = this.groundsOf(rules[0]);
      return false;
    }
    const pending: PendingInference = { ...inference(rules, [], gives), solver, height, budget };
    nodes.push(pending);
    this.record(gives, nodes);
    return !found;
  }

  /** The same for some leads, those that find most first. */
  private addLeads(nodes: ProofNode[], leads: readonly Lead[], atRoot: boolean): boolean {
    const worth = ({ found }: Lead): number => found?.length ?? Number.MAX_SAFE_INTEGER;
    for (const { found, justify } of leads.toSorted((a, b) => worth(b) - worth(a))) {
      // Two leads may be at odds. Their rules then show that by themselves.
      if (found?.some((fact) => this.stack.knows(this.context.cells.opposite(fact)))) continue;
      const gives = this.addNews(found ?? [], atRoot);
      if (found && gives.length === 0) continue;
      const pending: PendingLead = { ...inference([], [], gives), justify };
      nodes.push(pending);
      this.record(gives, nodes);
      if (!found) return true;
    }
    return false;
  }

  /** Adds to the stack those of some facts that it lacks, and gives them. */
  private addNews(found: readonly Literal[], atRoot: boolean): Literal[] {
    const { stack } = this;
    const { cells } = this.context;
    const height = stack.size;
    for (const literal of found) {
      const fact = cells.canonical(literal);
      const isLastCandidate = atRoot && this.lastCandidates.has(fact) && stack.candidates(cells.of(fact)).length === 1;
      if (!stack.knows(fact) && !isLastCandidate) stack.add(fact);
    }
    return stack.facts.slice(height);
  }

  /** Works out which facts and rules a pending inference needs for `gives`. */
  private *justify({ rules, count, solver, height, budget }: PendingInference, gives: Literal[]): Task<Inference> {
    const switches = rules.map((rule) => this.stepRules[rule].literal);
    // What comes later is dropped sooner, and a fact on the board is plainer than one about an `$#AUX`.
    const facts = this.factsFor(solver, height);
    const isAuxiliary = (fact: Literal): boolean => this.context.cells.isAuxiliary(fact);
    const grounds = [...facts.filter((fact) => !isAuxiliary(fact)), ...facts.filter(isAuxiliary), ...switches];
    const few = new Set(yield* this.support(solver, grounds, { goals: gives, budget }, height));
    // A shortfall's numbers rest on all that is known of its rules, whether or not the contradiction does.
    if (count && gives.length === 0)
      for (const rule of rules) for (const fact of this.factsFor(this.stepRules[rule].solver, height)) few.add(fact);
    const cited = rules.filter((rule) => few.delete(this.stepRules[rule].literal) || count);
    return { ...inference(cited, [...few], gives), count };
  }
}
