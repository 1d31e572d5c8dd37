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
import { LruCache } from './lru.js';

const MOST_SEARCHES = 3;
const MOST_ANSWERS = 1000;
/** Few, since each backbone holds a whole solution. */
const MOST_BACKBONES = 8;

/** The givens and what follows from them with no rule, and the steps that say so. A player is taken to know them. */
export interface InitialFacts {
  facts: Literal[];
  steps: Step[];
}

/** What a search is made from. */
export interface SearchSpec {
  backbone: Backbone;
  /** Empty for the puzzle's own backbone. For one that a player's choices have narrowed, a key of those choices. */
  backboneKey: string;
  options: SearchOptions;
}

const caches = new WeakMap<Compiled, QuestionCache>();

export class QuestionCache {
  private readonly searches: LruCache<Search>;
  private readonly answers = new LruCache<unknown>(MOST_ANSWERS);
  readonly backbones = new LruCache<Backbone | null>(MOST_BACKBONES);
  private readonly explainers = new Map<string, Explainer>();
  private readonly initials = new Map<string, InitialFacts>();
  private shared: Knowledge | undefined;

  private constructor(readonly compiled: Compiled) {
    this.searches = new LruCache(MOST_SEARCHES, (search) => search.dispose());
  }

  static of(compiled: Compiled): QuestionCache {
    let cache = caches.get(compiled);
    if (!cache) caches.set(compiled, (cache = compiled.own(new QuestionCache(compiled))));
    return cache;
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

  /** A search that has been used may break a tie another way, so a repeated question gets its first answer. */
  *memoise<T>(question: string, find: () => Task<T>): Task<T> {
    if (!this.answers.has(question)) this.answers.set(question, yield* find());
    return this.answers.get(question) as T;
  }

  /** A walk from these facts, with a cached search. It lasts until the next walk or explainer. */
  walkFrom({ backbone, backboneKey, options }: SearchSpec, facts: readonly Literal[]): Walk {
    const key = `${keyOf(options)} ${backboneKey}`;
    const search =
      this.searches.get(key) ?? this.searches.set(key, new Search(this.compiled.puzzle, backbone, options));
    const walk = new Walk(search, this.knowledge);
    walk.moveTo(facts);
    return walk;
  }

  /** An explainer that cites only these facts, which need not be true. It lasts until the next walk or explainer. */
  explainerAt(options: SearchOptions, facts: Iterable<Literal>): Explainer {
    const { compiled, explainers, knowledge } = this;
    const key = `${options.solver} ${Boolean(options.weights)} ${options.effort}`;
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

  *initial(spec: SearchSpec): Task<InitialFacts> {
    const key = keyOf(spec.options);
    let initial = this.initials.get(key);
    if (initial) return initial;
    const rounds = yield* learnFree(this.walkFrom(spec, []));
    const route = rounds.map((facts) => ({ rules: [], facts, lowerBound: 0 }));
    initial = { facts: rounds.flat(), steps: yield* this.explain(spec.options, [], route) };
    this.initials.set(key, initial);
    return initial;
  }

  dispose(): void {
    this.searches.clear();
    this.answers.clear();
    this.backbones.clear();
    caches.delete(this.compiled);
  }
}

export function keyOf({ solver, effort, weights }: SearchOptions): string {
  return `${solver} ${effort} ${Boolean(weights)}`;
}

/** Learns every fact that needs no rule. They come in rounds, as each round may uncover clues. */
export function* learnFree(walk: Walk): Task<Literal[][]> {
  const rounds: Literal[][] = [];
  for (let facts; (facts = yield* walk.search.free()).length > 0;) {
    walk.learn(facts);
    rounds.push(facts);
  }
  return rounds;
}
