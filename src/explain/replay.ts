// Tries the steps of a finished solve again, with some left out. It searches for nothing, so it is quick.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Puzzle } from '../encode/puzzle.js';
import type { Backbone } from '../search/backbone.js';
import { Probes } from '../search/probes.js';
import { explanation, Kind, poseProblem } from '../search/problem.js';
import { SearchState } from '../search/state.js';
import type { FoundStep, SearchOptions } from '../search/step.js';
import { Ties } from '../search/ties.js';

export function isHard({ rules }: FoundStep): boolean {
  return rules.length > 1;
}

export class Replay {
  private readonly state: SearchState;
  private readonly ties: Ties;
  private readonly lightest: number;
  /** The clues that each fact uncovers. */
  private readonly clues = new Map<Literal, Literal[]>();

  constructor(
    private readonly puzzle: Puzzle,
    private readonly backbone: Backbone,
    options: SearchOptions,
  ) {
    this.state = new SearchState(poseProblem(puzzle, backbone, options));
    this.ties = new Ties(puzzle);
    this.lightest = this.state.problem.weights.reduce((a, b) => Math.min(a, b), Infinity);
    for (const { source, target } of puzzle.reveals) this.clues.set(source, [...this.cluesOf(source), target]);
  }

  get ticks(): number {
    return this.state.oracle.ticks;
  }

  /** Knows exactly these facts. */
  moveTo(facts: readonly Literal[]): void {
    this.state.moveTo(this.withClues(facts));
  }

  learn(facts: readonly Literal[]): void {
    this.state.learn(this.withClues(facts));
  }

  /**
   * From the `start`, gives each step one turn, and between them takes whatever one rule forces by propagation. A step
   * that is not hard may also be taken after its turn. Gives the steps that were taken, or null if facts are left.
   */
  *run(start: readonly Literal[], steps: readonly FoundStep[]): Task<Set<FoundStep> | null> {
    const { state } = this;
    this.moveTo(start);
    const propagate = this.propagation();
    const taken = new Set<FoundStep>();
    let waiting: FoundStep[] = [];
    propagate();
    for (const step of steps) {
      const queue = [step];
      if (!isHard(step)) waiting.push(step);
      for (let next; (next = queue.pop());) {
        const facts = yield* this.retry(next);
        if (facts.length === 0) continue;
        taken.add(next);
        this.learn(facts);
        propagate();
        waiting = waiting.filter((one) => one.facts.some((fact) => state.isTarget(fact)));
        queue.splice(0, Infinity, ...waiting);
      }
    }
    return this.backbone.forced.some((fact) => state.isTarget(fact)) ? null : taken;
  }

  /** How many facts follow from these, by whatever one rule forces by propagation. */
  reach(facts: readonly Literal[]): number {
    this.moveTo(facts);
    this.propagation()();
    return this.state.facts.length;
  }

  /**
   * What a step's rules force from here, led by the facts that it first found. Nothing, unless they still force one of
   * those: it is for them that its bound holds.
   */
  *retry({ rules, facts }: FoundStep): Task<Literal[]> {
    const { state, puzzle, ties } = this;
    const forced = yield* this.forcedAmong(rules, facts);
    if (forced.length === 0) return [];
    // A step that was left out may have taken some of the same candidates.
    const cells = new Set(rules.flatMap((rule) => puzzle.rules[rule].scope.map((variable) => ties.cellOf[variable])));
    const others = [...cells]
      .flatMap((cell) => (cell < 0 ? [] : puzzle.cells[cell].literals.map((value) => value ^ 1)))
      .filter((fact) => !facts.includes(fact));
    const all = new Set(state.consequences(rules, [...forced, ...(yield* this.forcedAmong(rules, others))]));
    for (const fact of state.propagated()) all.add(fact);
    const own = facts.filter((fact) => all.delete(fact));
    return [...own, ...[...all].sort((a, b) => ties.order(a, b))];
  }

  /** Those of the rules that a fact needs, with none to spare, and their cost. */
  *minimise(rules: readonly number[], fact: Literal): Task<{ rules: number[]; cost: number }> {
    let needed = rules;
    for (const rule of rules) {
      const rest = needed.filter((other) => other !== rule);
      if (yield* this.forces(rest, fact)) needed = rest;
    }
    return explanation(this.state.problem, fact, needed);
  }

  dispose(): void {
    this.state.oracle.dispose();
  }

  /** A function that learns all that single rules force by propagation. It lasts until a fact is forgotten. */
  private propagation(): () => void {
    const { state } = this;
    const probes = new Probes(state, this.ties, (rule) => state.problem.weights[rule] === this.lightest, false);
    return () => {
      for (let facts; (facts = state.propagated()).length > 0 || (facts = probes.any());) {
        do this.learn(facts);
        while ((facts = probes.any()));
      }
    };
  }

  /** The eliminations among the facts that are new, and that the rules force. */
  private *forcedAmong(rules: readonly number[], facts: readonly Literal[]): Task<Literal[]> {
    const { state } = this;
    const forced: Literal[] = [];
    for (const fact of facts) {
      if (state.problem.kinds[fact] !== Kind.elimination || !state.isTarget(fact)) continue;
      if (yield* this.forces(rules, fact)) forced.push(fact);
    }
    return forced;
  }

  private *forces(rules: readonly number[], fact: Literal): Task<boolean> {
    const { state } = this;
    if (state.witnessesOf(fact).some(({ broken }) => !broken.some((rule) => rules.includes(rule)))) return false;
    return (yield* state.ask(fact, rules)) === null;
  }

  private cluesOf(fact: Literal): Literal[] {
    return this.clues.get(fact) ?? [];
  }

  private withClues(facts: readonly Literal[]): readonly Literal[] {
    return this.clues.size === 0 ? facts : facts.flatMap((fact) => [fact, ...this.cluesOf(fact)]);
  }
}
