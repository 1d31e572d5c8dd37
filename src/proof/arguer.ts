// From a step's rules and facts to its premises and its proof tree, by the cheapest means that will do.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Puzzle } from '../encode/puzzle.js';
import type { SolverName } from '../sat/solver.js';
import type { FoundStep } from '../search/step.js';
import type { Argument, Clash } from './argument.js';
import type { Cells } from './cells.js';
import { CitableFacts } from './citable.js';
import { FullArguer } from './full-arguer.js';
import type { Knowledge } from './knowledge.js';
import { divide, LONG, organise } from './lemmas.js';
import { joinMoves } from './moves.js';
import { applyPlainly } from './plain.js';
import { Prover } from './prover.js';
import { Slices } from './slices.js';
import { Subproblem, type PuzzleContext } from './subproblem.js';
import { inference, length, replaceInferences, type ProofNode } from './tree.js';
import { Opener } from './working/opener.js';
import { Workings } from './workings.js';

export type { Argument, Clash };

type Finding = Pick<FoundStep, 'rules' | 'facts'>;

/** Background of more clauses than this is left out of a step where the rules do not need it. */
const MOST_BACKGROUND = 3000;

/** An argument of up to this many lines has one for each forced move. */
const FEW_LINES = 10;

export class Arguer {
  /** The clues that each fact reveals. */
  readonly clues: Map<Literal, Literal[]>;
  /** Whether the board shows a fact. */
  readonly isSeen: (fact: Literal) => boolean;
  private readonly citable: CitableFacts;
  private readonly shared: PuzzleContext;
  private readonly workings?: Workings;
  private readonly opener: Opener;

  constructor(
    private readonly puzzle: Puzzle,
    private readonly cells: Cells,
    solverName: SolverName,
    readonly knowledge: Knowledge,
    /** Whether to spend less on finding a good argument. */
    isHasty = false,
  ) {
    const slices = new Slices(puzzle, cells);
    const slicings = slices.sprawl > MOST_BACKGROUND ? [new Slices(puzzle, cells, true), slices] : [slices];
    const citable = (this.citable = new CitableFacts(puzzle, cells, knowledge));
    this.clues = citable.clues;
    this.isSeen = citable.isSeen;
    this.shared = { puzzle, cells, solverName, citable, slicings, isHasty };
    this.opener = new Opener(puzzle, cells, citable);
    if (puzzle.cnf.natives) this.workings = new Workings(puzzle, cells, citable);
  }

  /** With `premisesOnly`, the nodes may be left out. */
  *argue({ rules, facts }: Finding, premisesOnly = false): Task<Argument> {
    const plain = rules.length === 1 && this.arguePlainly({ rules, facts });
    if (plain) return premisesOnly ? plain : { ...plain, nodes: this.openRules(plain.nodes, rules) };

    const given = rules.length === 0 ? facts.filter((fact) => this.citable.isGiven(fact)) : [];
    const stated = new Set(given.map((fact) => this.cells.canonical(fact)));
    const nodes: ProofNode[] = given.length > 0 ? [{ ...inference([], [], given), manner: 'given' }] : [];
    const rest = this.readOff(
      facts.filter((fact) => !stated.has(this.cells.canonical(fact))),
      nodes,
    );
    const premises = nodes.flatMap(({ uses }) => uses).filter((fact) => !stated.has(this.cells.canonical(fact)));
    if (rest.length === 0) return { premises, nodes };
    // What follows from the givens with no rule, before any step, describes the starting board and takes one line.
    if (rules.length === 0 && this.knowledge.isEmpty) return { premises, nodes: [...nodes, inference([], [], rest)] };

    const argument = yield* new FullArguer(this.shared, rules, rest).argue(premisesOnly);
    const all = new Set([...premises, ...argument.premises.filter((fact) => !stated.has(fact))]);
    return {
      ...argument,
      premises: [...all],
      nodes: [...nodes, ...this.finish(argument.nodes, rules, argument.goals)],
    };
  }

  *refute({ rules, givens, revealed = [] }: Clash): Task<Argument> {
    const { puzzle, cells, knowledge, citable } = this;
    const allowed = (givens?.length ? givens.map((place) => puzzle.givens[place]) : puzzle.givens).flatMap(
      ({ facts }) => facts,
    );
    const known = puzzle.cells.flatMap((_, cell) => knowledge.about(cell));
    const available = new Set([...allowed.map((fact) => cells.canonical(fact)), ...known]);
    // A clue is cited by the fact that reveals it, where that is known.
    const background = revealed.filter((clue) => !available.has(citable.sourceOf(clue)));
    const subproblem = new Subproblem(this.shared, rules, (fact) => available.has(fact), background);
    try {
      const basis = yield* subproblem.findBasis(rules.length > 0 ? [] : [...available], [], () => [...available]);
      const { premises } = basis;
      if (rules.length < 2)
        return { premises, nodes: this.showWorking([inference([...rules.keys()], premises, [])], rules) };
      const chainer = subproblem.startChainer(basis, subproblem.separateRules(basis), premises, new Set());
      const nodes = yield* new Prover(chainer).refute(premises);
      return {
        premises,
        nodes: this.finish(
          organise(nodes, premises, [], cells, () => false),
          rules,
        ),
      };
    } finally {
      subproblem.dispose();
    }
  }

  /** Whether a fact rules out a value that the puzzle never allowed in that cell. */
  isLimit(fact: Literal): boolean {
    return this.citable.isLimit(fact);
  }

  /** What may be cited of a cell. The givens are always known. */
  about(cell: number): Literal[] {
    return this.citable.about(cell);
  }

  /** Opens up each line's rule, and then makes a long argument easier to read. */
  private finish(nodes: ProofNode[], rules: readonly number[], goals: readonly Literal[] = []): ProofNode[] {
    const shown = this.showWorking(nodes, rules);
    if (rules.length < 2 || length(shown) <= FEW_LINES) return shown;
    const joined = joinMoves(
      shown,
      rules.map((rule) => this.puzzle.rules[rule]),
    );
    return length(joined) > LONG ? divide(joined, goals) : joined;
  }

  private showWorking(nodes: ProofNode[], rules: readonly number[]): ProofNode[] {
    const { workings } = this;
    return this.openRules(
      workings ? replaceInferences(nodes, (node, known) => workings.open(node, rules, known)) : nodes,
      rules,
    );
  }

  private openRules(nodes: ProofNode[], rules: readonly number[]): ProofNode[] {
    const [first] = nodes;
    if (nodes.length === 1 && first.kind === 'inference') return this.opener.open(first, rules, []);
    return replaceInferences(nodes, (node, known) => this.opener.open(node, rules, known));
  }

  /** Most steps can be read off the clauses of their one rule, with no solver. Undefined if this one cannot. */
  private arguePlainly({ rules, facts }: Finding): Argument | undefined {
    const { puzzle, cells, knowledge } = this;
    const [slices] = this.shared.slicings;
    const node = applyPlainly({ puzzle, cells, slices, knowledge }, puzzle.rules[rules[0]]);
    if (!node) return undefined;
    const given = (node.gives = node.gives.filter((fact) => facts.includes(fact)));
    const nodes = [node];
    const premises = node.uses.slice();
    const settled = facts.filter((fact) => cells.isValue(fact));
    for (const value of settled) {
      if (given.includes(value)) continue;
      const others = cells.eliminatedBy(value);
      const earlier = others.filter((fact) => !given.includes(fact));
      if (earlier.length === 0 || !earlier.every((fact) => knowledge.has(fact))) return undefined;
      nodes.push(inference([], others, [value]));
      premises.push(...earlier);
    }
    const isFound = (fact: Literal): boolean =>
      given.includes(fact) || settled.some((value) => cells.of(value) === cells.of(fact));
    return given.length > 0 && facts.every(isFound) ? { premises, nodes } : undefined;
  }

  /** Adds, cell by cell, a node for the facts that follow from what is known of that cell. Returns the others. */
  private readOff(facts: readonly Literal[], nodes: ProofNode[]): Literal[] {
    const { cells } = this;
    const isKnown = this.citable.has;
    const byCell = new Map<number, Literal[]>();
    for (const fact of facts) {
      if (byCell.has(cells.of(fact))) byCell.get(cells.of(fact))!.push(fact);
      else byCell.set(cells.of(fact), [fact]);
    }
    const read = new Set<Literal>();
    for (const [cell, own] of byCell) {
      const values = cells.values(cell);
      const value = values.find(isKnown);
      const excluded = values.map((other) => other ^ 1).filter(isKnown);
      const uses = value !== undefined ? [value] : excluded.length === values.length - 1 ? excluded : undefined;
      const gives = uses ? own : own.filter(isKnown);
      if (gives.length > 0) nodes.push(inference([], uses ?? gives, gives));
      for (const fact of gives) read.add(fact);
    }
    return facts.filter((fact) => !read.has(fact));
  }
}
