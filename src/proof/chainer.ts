// Forward chaining, one rule at a time, and the way back from what was wanted to the nodes that it needed.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Count } from './counting.js';
import { Notebook } from './notebook.js';
import { Scene, spent, type Claim, type Stage } from './scene.js';
import { assumptions, distinct, inference, inferences, type Inference, type ProofNode } from './tree.js';

/** One of a step's rules, on its own. */
export interface Actor {
  literal: Literal;
  scene: Scene;
  /** The value variables that it speaks of. */
  scope: readonly number[];
  /** Rules of one `$#CON` are of one family. */
  family: string;
}

/** An inference whose grounds are worked out only if it turns out to be needed. */
interface Draft extends Inference {
  scene: Scene;
  /** How many facts there were before it. */
  time: number;
  patience: number;
}

/** The ticks for an argument to explore, after which it says the rest in single lines. */
const EXPLORATION = 20_000_000;
/** The ticks for one line that needs a search. */
const LINE = 1_000_000;

export class Chainer {
  readonly notebook: Notebook;
  private readonly deadline: number;
  /** By rule: the facts with which it last had nothing more to give, by propagation and by search. */
  private readonly quiet: string[][];

  constructor(
    readonly stage: Stage,
    readonly actors: readonly Actor[],
    /** All the rules together. No clause is ever learnt in `forecast`, so that it sees only what a reader can. */
    private readonly ensemble: Scene,
    readonly forecast: Scene,
    /** Values that are left when the step has ruled out their last rivals. Each gets a line of its own. */
    private readonly leftovers: ReadonlySet<Literal>,
    /** Whether the reader can already see that a fact is true, though it may be no premise. */
    readonly isSeen: (fact: Literal) => boolean,
  ) {
    this.notebook = new Notebook(stage.cells);
    this.deadline = spent(stage) + EXPLORATION;
    this.quiet = actors.map(() => []);
  }

  get tired(): boolean {
    return spent(this.stage) > this.deadline;
  }

  /** The facts that bear on a scene, of the first `time`. */
  factsFor(scene: Scene, time = this.notebook.size): Literal[] {
    return this.notebook.facts.filter((fact, place) => place < time && scene.heeds(fact));
  }

  /** Whether some nodes suppose what the board has settled. */
  baffles(nodes: readonly ProofNode[]): boolean {
    return assumptions(nodes).some((fact) => this.isSeen(fact) || this.isSeen(this.stage.cells.opposite(fact)));
  }

  /**
   * Whether some nodes overlook the board, as an argument from the fewest premises may: they suppose what it has
   * settled, find again what it shows, go on past a fact that it rules out, or work to place a cell's last candidate.
   */
  strays(nodes: readonly ProofNode[]): boolean {
    const { cells } = this.stage;
    const isLastShown = (fact: Literal, uses: readonly Literal[]): boolean => {
      const rivals = cells.values(cells.of(fact)).filter((value) => value !== fact);
      return rivals.length > 1 && rivals.every((value) => uses.includes(value ^ 1) || this.isSeen(value ^ 1));
    };
    const isOverlooked = (fact: Literal, uses: readonly Literal[]): boolean =>
      this.isSeen(fact ^ 1) || (cells.isValue(fact) && !this.isSeen(fact) && isLastShown(fact, uses));
    const overlooks = ({ manner, rules, uses, gives }: Inference): boolean =>
      !manner &&
      rules.length > 0 &&
      gives.length > 0 &&
      (gives.every(this.isSeen) || gives.some((fact) => isOverlooked(fact, uses)));
    return this.baffles(nodes) || inferences(nodes).some(overlooks);
  }

  reached(goals: readonly Literal[]): boolean {
    return goals.length > 0 && goals.every((goal) => this.notebook.knows(goal));
  }

  /** Writes facts down, and then the value of any cell that they leave with only one. */
  record(facts: readonly Literal[], nodes: ProofNode[]): void {
    const { notebook } = this;
    for (const fact of facts) if (!notebook.knows(fact)) notebook.add(fact);
    for (const cell of new Set(facts.map((fact) => this.stage.cells.of(fact)))) {
      const left = notebook.candidates(cell);
      if (left.length !== 1) continue;
      nodes.push(inference([], notebook.eliminations(cell), left));
      notebook.add(left[0]);
    }
  }

  /** Applies rules until the goals are reached, or nothing more follows. True if that ends in a contradiction. */
  *advance(nodes: ProofNode[], goals: readonly Literal[], atRoot = false): Task<boolean> {
    const { actors, forecast } = this;
    for (let before = -1; before < nodes.length && !this.reached(goals);) {
      before = nodes.length;
      for (let rule = 0; rule < actors.length && !this.reached(goals); rule++) {
        const { scene } = actors[rule];
        const grounds = this.news(rule, 0);
        if (grounds && this.draft(nodes, [rule], scene, scene.assume(grounds) ? scene.found() : null, 0, atRoot))
          return true;
      }
      for (let rule = 0; rule < actors.length && before === nodes.length && !this.reached(goals); rule++) {
        const { scene, scope } = actors[rule];
        const cells = [...new Set(scope.map((variable) => this.stage.cells.of(2 * variable)))].filter(
          (cell) => cell >= 0,
        );
        // Propagation finds all that a rule about one value of each cell can give.
        const isPlain =
          cells.length === scope.length && cells.every((cell) => this.stage.cells.values(cell).length > 2);
        const grounds = !isPlain && !this.tired && this.news(rule, 1);
        if (!grounds) continue;
        const found = yield* scene.entailed(
          grounds,
          cells.length === 0 || scene.hasSecrets ? scene.cells : cells,
          LINE,
        );
        if (this.draft(nodes, [rule], scene, found, LINE, atRoot)) return true;
      }
      if (before === nodes.length && actors.length > 1 && !this.reached(goals)) {
        // Rules that meet only in an unnamed `$#AUX` have to act together.
        const grounds = [...actors.map(({ literal }) => literal), ...this.notebook.facts];
        const found = forecast.assume(grounds) ? forecast.found().filter((fact) => !this.notebook.knows(fact)) : null;
        if (this.draft(nodes, [...actors.keys()], forecast, found && found.slice(0, 1), 0, atRoot)) return true;
      }
    }
    return false;
  }

  /** One line in which rules together give the goals, or a contradiction: by a count, or as a last resort. */
  leap(goals: readonly Literal[], count?: Count): ProofNode {
    const rules = count && 'need' in count ? distinct([...count.needing, ...count.limiting]) : [...this.actors.keys()];
    const draft: Draft = {
      ...inference(rules, [], [...goals]),
      count,
      scene: this.ensemble,
      time: this.notebook.size,
      patience: LINE,
    };
    return draft;
  }

  /** The nodes that the goals or the last node's contradiction need, each after those that it uses. */
  *trim(nodes: readonly ProofNode[], goals: readonly Literal[]): Task<ProofNode[]> {
    const closed = nodes.at(-1)?.gives.length === 0;
    const wanted = closed ? [] : goals.map((goal) => this.notebook.source(goal)!);
    const needed = new Set(wanted);
    const kept: ProofNode[] = [];
    for (const node of nodes.toReversed()) {
      const gives = node.gives.filter((fact) => needed.has(fact));
      if (gives.length === 0 && node.gives.length > 0) continue;
      kept.push('scene' in node ? yield* this.ground(node as Draft, gives) : { ...node, gives });
      for (const fact of kept[kept.length - 1].uses) needed.add(fact);
    }

    // Following one thread to its end reads better than advancing them all in turn.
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
  *support(scene: Scene, grounds: readonly Literal[], claim: Claim, time = this.notebook.size): Task<Literal[]> {
    const { notebook } = this;
    const { cells } = this.stage;
    const core = (yield* scene.core(grounds, claim)) ?? grounds;
    const few = spent(this.stage) > this.deadline + EXPLORATION ? core : yield* scene.shrink(core, claim);
    // A cell's value says in one fact what several eliminations do.
    const simplified = few.map((ground) => {
      const cell = cells.of(ground);
      const value = notebook.valueOf(cell);
      if (value === undefined || notebook.placeOf(value) >= time) return ground;
      return few.some((other) => other !== ground && cells.of(other) === cell) ? value : ground;
    });
    return [...new Set(simplified)];
  }

  /** The grounds on which to try a rule, unless it has been tried on them before. */
  private news(rule: number, depth: number): Literal[] | undefined {
    const { literal, scene } = this.actors[rule];
    const grounds = [literal, ...this.factsFor(scene)];
    return this.quiet[rule][depth] === grounds.join() ? undefined : grounds;
  }

  /** Notes what some rules found, where null is a contradiction. Returns whether it was one. */
  private draft(
    nodes: ProofNode[],
    rules: number[],
    scene: Scene,
    found: Literal[] | null,
    patience: number,
    atRoot: boolean,
  ): boolean {
    const { notebook } = this;
    const { cells } = this.stage;
    const time = notebook.size;
    for (const literal of found ?? []) {
      const fact = cells.canonical(literal);
      const isLeftover = atRoot && this.leftovers.has(fact) && notebook.candidates(cells.of(fact)).length === 1;
      if (!notebook.knows(fact) && !isLeftover) notebook.add(fact);
    }
    const gives = notebook.facts.slice(time);
    if (found && gives.length === 0) {
      if (rules.length === 1)
        this.quiet[rules[0]][patience ? 1 : 0] = [this.actors[rules[0]].literal, ...this.factsFor(scene)].join();
      return false;
    }
    const draft: Draft = { ...inference(rules, [], gives), scene, time, patience };
    nodes.push(draft);
    this.record(gives, nodes);
    return !found;
  }

  private *ground({ rules, count, scene, time, patience }: Draft, gives: Literal[]): Task<Inference> {
    const switches = rules.map((rule) => this.actors[rule].literal);
    // What comes later is dropped sooner, and a fact on the board is plainer than one about an `$#AUX`.
    const facts = this.factsFor(scene, time);
    const isAuxiliary = (fact: Literal): boolean => this.stage.cells.isAuxiliary(fact);
    const grounds = [...facts.filter((fact) => !isAuxiliary(fact)), ...facts.filter(isAuxiliary), ...switches];
    const few = new Set(yield* this.support(scene, grounds, { goals: gives, patience }, time));
    const cited = rules.filter((rule) => few.delete(this.actors[rule].literal) || count);
    return { ...inference(cited, [...few], gives), count };
  }
}
