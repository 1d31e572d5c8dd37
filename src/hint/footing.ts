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
import { keyOf, learnFree, type Angle, type Helper, type Opening } from './helper.js';

/** Steps in order, of which the last is the one wanted, and the others are what it needs. */
export type Route = FoundStep[];

/** It never changes. A walk or an argument that starts from it adds facts to the cache's `Knowledge`. */
export class Footing {
  readonly cells: Cells;
  /** What the player is taken to know. Arguments cite nothing else. */
  readonly stated: readonly Literal[];
  /** The implied facts that uncover a clue. An argument cannot do without them, so they count as stated. */
  private readonly revealing: Literal[];

  private constructor(
    readonly helper: Helper,
    readonly angle: Angle,
    private readonly opening: Opening,
    private readonly facts: readonly Literal[],
    /** What follows from the facts with no rule. A hint gives one of these only when there is nothing else. */
    readonly implied: readonly Literal[],
    private readonly key: string,
  ) {
    this.cells = headerOf(helper.compiled).glossary.cells;
    const sources = new Set(helper.compiled.puzzle.reveals.map(({ source }) => source));
    this.revealing = implied.filter((fact) => sources.has(fact));
    this.stated = [...new Set([...opening.facts, ...facts, ...this.revealing])];
  }

  /** The `facts` hold in every solution of the backbone. */
  static *at(helper: Helper, angle: Angle, facts: readonly Literal[]): Task<Footing> {
    const opening = yield* helper.opening(angle);
    const start = [...new Set([...opening.facts, ...facts])];
    const key = `${keyOf(angle.options)} ${keyOfFacts(start)}`;
    const implied = yield* helper.remember(`free ${key}`, function* () {
      return (yield* learnFree(helper.walkFrom(angle, start))).flat();
    });
    return new Footing(helper, angle, opening, facts, implied, key);
  }

  /** The same position, for a search with less effort. */
  hurried(): Task<Footing> {
    const { helper, angle, facts } = this;
    return Footing.at(helper, { ...angle, options: { ...angle.options, effort: 'fast' } }, facts);
  }

  remember<T>(question: string, find: () => Task<T>): Task<T> {
    return this.helper.remember(`${question} ${this.key}`, find);
  }

  /** A walk from the stated and the implied facts. */
  walk(): Walk {
    return this.helper.walkFrom(this.angle, [...this.stated, ...this.implied]);
  }

  /** The forced facts that are neither stated nor implied. */
  remaining(): Literal[] {
    const known = new Set([...this.stated, ...this.implied]);
    return this.angle.backbone.forced.filter((fact) => !known.has(fact));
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
      const found = earlier.slice(0, place).flatMap(({ facts }) => facts);
      const explainer = this.helper.explainerAt(this.angle.options, [...this.stated, ...found]);
      for (const premise of yield* explainer.premises(step)) needed.add(cells.canonical(premise));
    }
    return route;
  }

  /** Puts a route into words. */
  *tell(route: Route): Task<Move> {
    const leadUp = yield* this.helper.explain(this.angle.options, this.stated, route);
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
    const more: Position = { state: {}, claims: [], facts: this.revealing, hasMarks: false, listed: [] };
    const start =
      this.revealing.length > 0
        ? combine(compiled.instance.variables, compiled.puzzle, position ?? more, more)
        : position;
    const solutions = backbone.open.length > 0 ? 'many' : 'one';
    return assembleTrace({ ...headerOf(compiled), start }, [...steps, ...told], { solutions, complete: false });
  }
}

/** A short text that is the same for the same facts, in any order. */
export function keyOfFacts(facts: Iterable<Literal>): string {
  const words: number[] = [];
  for (const fact of facts) words[Math.floor(fact / 30)] |= 1 << (fact % 30);
  return words.flatMap((word, place) => `${place.toString(36)}:${word.toString(36)}`).join();
}
