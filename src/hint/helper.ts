// What a loaded puzzle keeps between questions: searches with their witnesses, and the answers that it has given.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import { Explainer } from '../explain/explainer.js';
import { headerOf } from '../explain/header.js';
import type { Compiled } from '../load/compiled.js';
import type { Backbone } from '../search/backbone.js';
import { Search } from '../search/search.js';
import type { SearchOptions } from '../search/step.js';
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

  private constructor(readonly compiled: Compiled) {
    this.searches = new Recent(MOST_SEARCHES, (search) => search.dispose());
  }

  static of(compiled: Compiled): Helper {
    let helper = helpers.get(compiled);
    if (!helper) helpers.set(compiled, (helper = compiled.own(new Helper(compiled))));
    return helper;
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

  search({ backbone, branch, options }: Angle): Search {
    const key = `${keyOf(options)} ${branch}`;
    return this.searches.get(key) ?? this.searches.set(key, new Search(this.compiled.puzzle, backbone, options));
  }

  explainer(options: SearchOptions): Explainer {
    const key = `${options.solver} ${Boolean(options.weights)}`;
    if (!this.explainers.has(key)) this.explainers.set(key, new Explainer(headerOf(this.compiled).glossary, options));
    return this.explainers.get(key)!;
  }

  *opening(angle: Angle): Task<Opening> {
    const key = keyOf(angle.options);
    let opening = this.openings.get(key);
    if (opening) return opening;
    const search = this.search(angle);
    const explainer = this.explainer(angle.options);
    search.moveTo([]);
    explainer.moveTo([]);
    opening = { facts: [], steps: [] };
    for (const facts of yield* learnFree(search)) {
      const step = yield* explainer.explain({ rules: [], facts, lowerBound: 0 });
      explainer.learn(facts, opening.steps.push(step) - 1);
      opening.facts = opening.facts.concat(facts);
    }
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
export function* learnFree(search: Search): Task<Literal[][]> {
  const rounds: Literal[][] = [];
  for (let facts; (facts = yield* search.free()).length > 0;) {
    search.learn(facts);
    rounds.push(facts);
  }
  return rounds;
}
