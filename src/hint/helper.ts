// What a loaded puzzle keeps between questions: searches with their witnesses, and the answers that it has given.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import { Explainer } from '../explain/explainer.js';
import { headerOf } from '../explain/header.js';
import { Walk } from '../explain/walk.js';
import type { Compiled } from '../load/compiled.js';
import { Knowledge } from '../proof/knowledge.js';
import type { Backbone } from '../search/backbone.js';
import { Search } from '../search/search.js';
import type { FoundStep, SearchOptions } from '../search/step.js';
import type { Step } from '../trace/trace.js';
import { Recent } from './recent.js';

const MOST_SEARCHES = 3;
const MOST_ANSWERS = 1000;
/** Each holds a whole solution. */
const MOST_BACKBONES = 8;

/** What the puzzle gives before any rule is used. A player is taken to know it. */
export interface Opening {
  facts: Literal[];
  steps: Step[];
}

/** One search's solutions and options. */
export interface Angle {
  backbone: Backbone;
  /** Tells this backbone from the puzzle's others. */
  branch: string;
  options: SearchOptions;
}

const helpers = new WeakMap<Compiled, Helper>();

export class Helper {
  private readonly searches: Recent<Search>;
  private readonly answers = new Recent<unknown>(MOST_ANSWERS);
  readonly backbones = new Recent<Backbone | null>(MOST_BACKBONES);
  private readonly explainers = new Map<string, Explainer>();
  private readonly openings = new Map<string, Opening>();
  private shared: Knowledge | undefined;

  private constructor(readonly compiled: Compiled) {
    this.searches = new Recent(MOST_SEARCHES, (search) => search.dispose());
  }

  static of(compiled: Compiled): Helper {
    let helper = helpers.get(compiled);
    if (!helper) helpers.set(compiled, (helper = compiled.own(new Helper(compiled))));
    return helper;
  }

  /** One for every search and explainer here. `walkFrom` and `explainerAt` each replace what it holds. */
  private get knowledge(): Knowledge {
    return (this.shared ??= new Knowledge(headerOf(this.compiled).glossary.cells, this.compiled.puzzle.cnf.variables));
  }

  /** Runs one question, after those asked before it. */
  ask<T>(task: Task<T>, signal?: AbortSignal): Promise<T> {
    return this.compiled.runInTurn(this.guard(task), signal);
  }

  /** A search that was stopped part way may not be fit for another question. */
  private *guard<T>(task: Task<T>): Task<T> {
    try {
      return yield* task;
    } catch (error) {
      this.searches.clear();
      throw error;
    }
  }

  /** Warm witnesses may break a tie another way, so a question that is asked again gets its first answer. */
  *remember<T>(question: string, find: () => Task<T>): Task<T> {
    if (!this.answers.has(question)) this.answers.set(question, yield* find());
    return this.answers.get(question) as T;
  }

  /** A walk from these facts, with the search that earlier questions used. It lasts until the next walk or explainer. */
  walkFrom({ backbone, branch, options }: Angle, facts: readonly Literal[]): Walk {
    const key = `${keyOf(options)} ${branch}`;
    const search =
      this.searches.get(key) ?? this.searches.set(key, new Search(this.compiled.puzzle, backbone, options));
    const walk = new Walk(search, this.knowledge);
    walk.moveTo(facts);
    return walk;
  }

  /** An explainer that cites only these facts, which need not be true. It lasts until the next walk or explainer. */
  explainerAt(options: SearchOptions, facts: Iterable<Literal>): Explainer {
    const { compiled, explainers, knowledge } = this;
    const key = `${options.solver} ${Boolean(options.weights)}`;
    if (!explainers.has(key)) explainers.set(key, new Explainer(headerOf(compiled).glossary, options, knowledge));
    knowledge.moveTo(facts);
    return explainers.get(key)!;
  }

  /** Argues for steps in order. Each may cite these facts, and those of the steps before it. */
  *explain(options: SearchOptions, facts: Iterable<Literal>, route: readonly FoundStep[]): Task<Step[]> {
    const explainer = this.explainerAt(options, facts);
    const steps: Step[] = [];
    for (const [place, found] of route.entries()) {
      steps.push(yield* explainer.explain(found));
      this.knowledge.learnAll(found.facts, place);
    }
    return steps;
  }

  *opening(angle: Angle): Task<Opening> {
    const key = keyOf(angle.options);
    let opening = this.openings.get(key);
    if (opening) return opening;
    const rounds = yield* learnFree(this.walkFrom(angle, []));
    const route = rounds.map((facts) => ({ rules: [], facts, lowerBound: 0 }));
    opening = { facts: rounds.flat(), steps: yield* this.explain(angle.options, [], route) };
    this.openings.set(key, opening);
    return opening;
  }

  dispose(): void {
    this.searches.clear();
    this.answers.clear();
    this.backbones.clear();
    helpers.delete(this.compiled);
  }
}

export function keyOf({ solver, effort, weights }: SearchOptions): string {
  return `${solver} ${effort} ${Boolean(weights)}`;
}

/** Learns all that needs no rule. It comes in rounds, as each may uncover clues. */
export function* learnFree(walk: Walk): Task<Literal[][]> {
  const rounds: Literal[][] = [];
  for (let facts; (facts = yield* walk.search.free()).length > 0;) {
    walk.learn(facts);
    rounds.push(facts);
  }
  return rounds;
}
