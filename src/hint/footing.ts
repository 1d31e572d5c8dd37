// A position with no mistake in it, from which steps are found and put into words.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import { assembleTrace } from '../explain/assemble.js';
import type { Explainer } from '../explain/explainer.js';
import { headerOf } from '../explain/header.js';
import { combine, type Position } from '../load/position.js';
import type { Cells } from '../proof/cells.js';
import type { Search } from '../search/search.js';
import type { FoundStep } from '../search/step.js';
import type { Move } from '../trace/answers.js';
import type { Step, Trace } from '../trace/trace.js';
import { keyOf, learnFree, type Angle, type Helper, type Opening } from './helper.js';

/** Steps in order, of which the last is the one wanted, and the others are what it needs. */
export type Route = FoundStep[];

export class Footing {
  readonly cells: Cells;
  /** What the player is taken to know. Arguments cite nothing else. */
  readonly seen: Set<Literal>;
  /** What follows from that with no rule. No hint is spent on it while there is another to give. */
  unspoken: Literal[] = [];
  /** Such facts that uncover a clue. An argument cannot do without them, so they are seen. */
  private uncovering: Literal[] = [];
  private readonly key: string;

  private constructor(
    readonly helper: Helper,
    readonly angle: Angle,
    private readonly opening: Opening,
    private readonly facts: readonly Literal[],
  ) {
    this.cells = headerOf(helper.compiled).glossary.cells;
    this.seen = new Set([...opening.facts, ...facts]);
    this.key = `${keyOf(angle.options)} ${keyOfFacts(this.seen)}`;
  }

  /** The `facts` hold in every solution of the angle's backbone. */
  static *take(helper: Helper, angle: Angle, facts: readonly Literal[]): Task<Footing> {
    const footing = new Footing(helper, angle, yield* helper.opening(angle), facts);
    const free = yield* footing.remember('free', function* () {
      return (yield* learnFree(footing.search())).flat();
    });
    const sources = new Set(helper.compiled.puzzle.reveals.map(({ source }) => source));
    footing.uncovering = free.filter((fact) => sources.has(fact));
    footing.unspoken = free;
    for (const fact of footing.uncovering) footing.seen.add(fact);
    return footing;
  }

  /** The same position, for a search with less effort. */
  hurried(): Task<Footing> {
    const { helper, angle, facts } = this;
    return Footing.take(helper, { ...angle, options: { ...angle.options, effort: 'fast' } }, facts);
  }

  remember<T>(question: string, find: () => Task<T>): Task<T> {
    return this.helper.remember(`${question} ${this.key}`, find);
  }

  /** The warm search, at this position. */
  search(): Search {
    const search = this.helper.search(this.angle);
    search.moveTo([...this.seen, ...this.unspoken]);
    return search;
  }

  /** What the search knows at this position. */
  known(): Set<Literal> {
    return new Set([...this.seen, ...this.unspoken]);
  }

  /** A step with only the facts wanted, and with a cell's value, what it rules out. */
  narrow(step: FoundStep, wanted: readonly Literal[], isProved = this.isProved(step)): FoundStep {
    const { cells } = this;
    // Rules that are not proved fewest are known to have none spare only for their first fact.
    const main = isProved ? wanted : [step.facts[0], ...wanted];
    const settled = new Set(main.filter((fact) => cells.isValue(cells.canonical(fact))).map((fact) => cells.of(fact)));
    return { ...step, facts: [...new Set([...main, ...step.facts.filter((fact) => settled.has(cells.of(fact)))])] };
  }

  cost({ rules }: FoundStep): number {
    const { weights } = this.angle.options;
    return weights ? rules.reduce((total, rule) => total + weights[rule], 0) : rules.length;
  }

  private isProved(step: FoundStep): boolean {
    return step.lowerBound >= this.cost(step);
  }

  /** Works back from `last`, and keeps of the steps before it only what it depends on. */
  *prune(earlier: readonly FoundStep[], last: FoundStep): Task<Route> {
    const { cells } = this;
    const needed = new Set<Literal>();
    const route: Route = [];
    for (let place = earlier.length; place >= 0; place--) {
      const wanted = earlier[place]?.facts.filter((fact) => needed.has(cells.canonical(fact)));
      if (wanted?.length === 0) continue;
      const step = wanted ? this.narrow(earlier[place], wanted) : last;
      route.unshift(step);
      if (place === 0) break;
      const explainer = this.explainer();
      for (let before = 0; before < place; before++) explainer.learn(earlier[before].facts);
      for (const premise of yield* explainer.premises(step)) needed.add(cells.canonical(premise));
    }
    return route;
  }

  /** Puts a route into words. */
  *tell(route: Route): Task<Move> {
    const explainer = this.explainer();
    const leadUp: Step[] = [];
    for (const found of route) {
      const step = yield* explainer.explain(found);
      explainer.learn(found.facts, leadUp.push(step) - 1);
    }
    const step = leadUp.pop()!;
    return leadUp.length > 0 ? { step, leadUp } : { step };
  }

  /** The trace of a position and a move from it. */
  trace(position: Position | undefined, move?: Move): Trace {
    const { compiled } = this.helper;
    const { backbone } = this.angle;
    const { steps } = this.opening;
    const shift = (step: Step): Step => ({
      ...step,
      premises: step.premises.map((fact) =>
        fact.step === undefined ? fact : { ...fact, step: fact.step + steps.length },
      ),
    });
    const told = move ? [...(move.leadUp ?? []), move.step].map(shift) : [];
    const more: Position = { state: {}, claims: [], facts: this.uncovering, hasMarks: false, listed: [] };
    const start =
      this.uncovering.length > 0
        ? combine(compiled.instance.variables, compiled.puzzle, position ?? more, more)
        : position;
    const solutions = backbone.open.length > 0 ? 'many' : 'one';
    return assembleTrace({ ...headerOf(compiled), start }, [...steps, ...told], { solutions, complete: false });
  }

  private explainer(): Explainer {
    const explainer = this.helper.explainer(this.angle.options);
    explainer.moveTo(this.seen);
    return explainer;
  }
}

/** A short text that is the same for the same facts, in any order. */
export function keyOfFacts(facts: Iterable<Literal>): string {
  const words: number[] = [];
  for (const fact of facts) words[Math.floor(fact / 30)] |= 1 << (fact % 30);
  return words.flatMap((word, place) => `${place.toString(36)}:${word.toString(36)}`).join();
}
