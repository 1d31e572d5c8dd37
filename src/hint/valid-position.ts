// A position with no mistake in it, from which steps are found and put into words.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import { assembleTrace } from '../explain/assemble.js';
import { headerOf } from '../explain/header.js';
import type { Walk } from '../explain/walk.js';
import { combine, type Position } from '../load/position.js';
import type { Cells } from '../proof/cells.js';
import type { FoundStep } from '../search/step.js';
import type { Move } from '../trace/answers.js';
import type { Step, Trace } from '../trace/trace.js';
import { keyOf, learnFree, type SearchSpec, type QuestionCache, type InitialFacts } from './cache.js';

/** Steps in order, of which the last is the one wanted, and the others are what it needs. */
export type Route = FoundStep[];

/** It never changes. A walk or an argument that starts from it adds facts to the cache's `Knowledge`. */
export class ValidPosition {
  readonly cells: Cells;
  /** What the player is taken to know. Arguments cite nothing else. */
  readonly stated: readonly Literal[];
  /** The implied facts that uncover a clue. An argument cannot do without them, so they count as stated. */
  private readonly revealing: Literal[];

  private constructor(
    readonly cache: QuestionCache,
    readonly spec: SearchSpec,
    private readonly initial: InitialFacts,
    private readonly facts: readonly Literal[],
    /** What follows from the facts with no rule. A hint gives one of these only when there is nothing else. */
    readonly implied: readonly Literal[],
    private readonly key: string,
  ) {
    this.cells = headerOf(cache.compiled).glossary.cells;
    const sources = new Set(cache.compiled.puzzle.reveals.map(({ source }) => source));
    this.revealing = implied.filter((fact) => sources.has(fact));
    this.stated = [...new Set([...initial.facts, ...facts, ...this.revealing])];
  }

  /** The `facts` hold in every solution of the backbone. */
  static *at(cache: QuestionCache, spec: SearchSpec, facts: readonly Literal[]): Task<ValidPosition> {
    const initial = yield* cache.initial(spec);
    const start = [...new Set([...initial.facts, ...facts])];
    const key = `${keyOf(spec.options)} ${keyOfFacts(start)}`;
    const implied = yield* cache.memoise(`free ${key}`, function* () {
      return (yield* learnFree(cache.walkFrom(spec, start))).flat();
    });
    return new ValidPosition(cache, spec, initial, facts, implied, key);
  }

  /** The same position, for a search with less effort. */
  withFastEffort(): Task<ValidPosition> {
    const { cache, spec, facts } = this;
    return ValidPosition.at(cache, { ...spec, options: { ...spec.options, effort: 'fast' } }, facts);
  }

  memoise<T>(question: string, find: () => Task<T>): Task<T> {
    return this.cache.memoise(`${question} ${this.key}`, find);
  }

  /** A walk from the stated and the implied facts. */
  walk(effort = this.spec.options.effort): Walk {
    const spec = { ...this.spec, options: { ...this.spec.options, effort } };
    return this.cache.walkFrom(spec, [...this.stated, ...this.implied]);
  }

  /** The forced facts that are neither stated nor implied. */
  remaining(): Literal[] {
    const known = new Set([...this.stated, ...this.implied]);
    return this.spec.backbone.forced.filter((fact) => !known.has(fact));
  }

  /** The step with only the wanted facts, and its other facts about any cell that those fill. */
  narrow(step: FoundStep, wanted: readonly Literal[], isProved = this.isProved(step)): FoundStep {
    const { cells } = this;
    // A step that is not proved smallest is known to be minimal only for its first fact, so that fact stays.
    const main = isProved ? wanted : [step.facts[0], ...wanted];
    const settled = new Set(main.filter((fact) => cells.isValue(cells.canonical(fact))).map((fact) => cells.of(fact)));
    return { ...step, facts: [...new Set([...main, ...step.facts.filter((fact) => settled.has(cells.of(fact)))])] };
  }

  cost({ rules }: FoundStep): number {
    const { weights } = this.spec.options;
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
      const found = earlier.slice(0, place).flatMap(({ facts }) => facts);
      const explainer = this.cache.explainerAt(this.spec.options, [...this.stated, ...found]);
      for (const premise of yield* explainer.premises(step)) needed.add(cells.canonical(premise));
    }
    return route;
  }

  /** Puts a route into words. */
  *explain(route: Route): Task<Move> {
    const leadUp = yield* this.cache.explain(this.spec.options, this.stated, route);
    const step = leadUp.pop()!;
    return leadUp.length > 0 ? { step, leadUp } : { step };
  }

  /** The trace of a position and a move from it. */
  trace(position: Position | undefined, move?: Move): Trace {
    const { compiled } = this.cache;
    const { backbone } = this.spec;
    const { steps } = this.initial;
    const shift = (step: Step): Step => ({
      ...step,
      premises: step.premises.map((fact) =>
        fact.step === undefined ? fact : { ...fact, step: fact.step + steps.length },
      ),
    });
    const moveSteps = move ? [...(move.leadUp ?? []), move.step].map(shift) : [];
    const more: Position = { state: {}, claims: [], facts: this.revealing, hasMarks: false, listed: [] };
    const start =
      this.revealing.length > 0
        ? combine(compiled.instance.variables, compiled.puzzle, position ?? more, more)
        : position;
    const solutions = backbone.open.length > 0 ? 'many' : 'one';
    return assembleTrace({ ...headerOf(compiled), start }, [...steps, ...moveSteps], { solutions, complete: false });
  }
}

/** A short text that is the same for the same facts, in any order. */
export function keyOfFacts(facts: Iterable<Literal>): string {
  const words: number[] = [];
  for (const fact of facts) words[Math.floor(fact / 30)] |= 1 << (fact % 30);
  return words.flatMap((word, place) => `${place.toString(36)}:${word.toString(36)}`).join();
}
