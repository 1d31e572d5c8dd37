// A walk through a whole puzzle by only the hard steps that it needs. No step is put into words until all are chosen.
import type { Task } from '../base/task.js';
import type { Compiled } from '../load/compiled.js';
import type { WorkOptions } from '../load/options.js';
import type { Position } from '../load/position.js';
import { gradeOf } from '../proof/grade.js';
import type { Backbone } from '../search/backbone.js';
import { Search } from '../search/search.js';
import type { FoundStep, SearchOptions } from '../search/step.js';
import type { Step, Trace } from '../trace/trace.js';
import { Backlog, knowledgeAt } from './backlog.js';
import { headerOf } from './header.js';
import { isHard, Replay } from './replay.js';
import { furthest, hardestOf, Shortener } from './shorten.js';
import { Walk, type ChooseStep } from './walk.js';

/** Listing every smallest step is slow where they are larger than this. */
const CHEAP_TO_TIE = 5;

export class ShortestWalk {
  private backlog: Backlog | undefined;
  /** The smallest steps, as far as they have been found. */
  private readonly whole: FoundStep[] = [];
  private isSolved = false;
  private shortened: FoundStep[] | undefined;
  private resources: { dispose(): void }[] = [];

  constructor(
    private readonly compiled: Compiled,
    private readonly backbone: Backbone,
    private readonly position: Position | undefined,
    private readonly searchOptions: SearchOptions,
    private readonly options: WorkOptions,
  ) {}

  get steps(): readonly Step[] {
    return this.backlog?.steps ?? [];
  }

  get complete(): boolean {
    return this.isSolved && this.steps.length === (this.shortened ?? this.whole).length;
  }

  /** The whole solve, by which the puzzle is scored. */
  get found(): readonly FoundStep[] {
    return this.whole;
  }

  /** A trace of these steps, marked as shortened if they are. Its grade is the puzzle's, and so the whole solve's. */
  mark(trace: Trace): Trace {
    if (!this.shortened) return trace;
    const sizes = this.whole.map(({ rules }) => rules.length);
    const { grades } = headerOf(this.compiled).glossary;
    return { ...trace, ...(trace.complete && { grade: gradeOf(grades, sizes) }), shortest: true };
  }

  /** Solves the puzzle, shortens that, and words the first `count` steps. */
  *upTo(count: number): Task<void> {
    yield* this.walk(this.searchOptions, this.whole);
    this.isSolved = true;
    this.shortened = this.whole.some(isHard) ? yield* this.shorten() : this.whole;
    this.compiled.lap('search');
    yield* this.word(count);
  }

  /** Words the steps that have been found, up to `count` in all. It may follow an `upTo` that was stopped. */
  *word(count: number): Task<void> {
    if (!this.backlog) {
      this.resources.push((this.backlog = new Backlog(this.compiled, this.searchOptions, this.position?.facts)));
      for (const step of (this.shortened ?? this.whole).slice(0, count)) this.backlog.found.push(step);
    }
    yield* this.backlog.clear();
  }

  dispose(): void {
    for (const resource of this.resources.splice(0)) resource.dispose();
  }

  private *shorten(): Task<FoundStep[]> {
    const { compiled, backbone, searchOptions, whole } = this;
    const solve = { start: this.position?.facts ?? [], steps: yield* this.furthestSolve() };
    const shortener = new Shortener(compiled.puzzle, backbone, searchOptions, solve);
    this.resources.push(shortener);
    const kept = yield* shortener.needed();
    const count = whole.filter(isHard).length;
    if (kept.length === count) return whole;
    // This search is only for the steps of one rule, so it need not try hard.
    const steps: FoundStep[] = [];
    yield* this.walk({ ...searchOptions, effort: 'fast' }, steps, shortener.follow(kept));
    // A search that gives up on proof may stray from the replay.
    return hardestOf(steps) === hardestOf(whole) && steps.filter(isHard).length < count ? steps : whole;
  }

  /** A second solve that breaks ties by what they lead to, where that is cheap and saves hard steps; else the first. */
  private *furthestSolve(): Task<FoundStep[]> {
    const { compiled, backbone, searchOptions, whole } = this;
    const count = whole.filter(isHard).length;
    if (count < 3 || hardestOf(whole) > CHEAP_TO_TIE) return whole;
    const replay = new Replay(compiled.puzzle, backbone, searchOptions);
    this.resources.push(replay);
    const steps: FoundStep[] = [];
    yield* this.walk({ ...searchOptions, effort: 'fast' }, steps, furthest(replay, this.position?.facts ?? []));
    const isProved = steps.every(({ rules, lowerBound }) => lowerBound >= rules.length);
    return isProved && hardestOf(steps) === hardestOf(whole) && steps.filter(isHard).length < count ? steps : whole;
  }

  /** Adds to `steps` each step from the start to the end. */
  private *walk(options: SearchOptions, steps: FoundStep[], choose?: ChooseStep): Task<void> {
    const { backbone } = this;
    const search = new Search(this.compiled.puzzle, backbone, options);
    this.resources.push(search);
    const walk = new Walk(search, knowledgeAt(this.compiled));
    if (this.position) walk.moveTo(this.position.facts);
    const total = new Set(backbone.forced.filter((fact) => !walk.knowledge.has(fact))).size;
    let done = 0;
    const visit = (step: FoundStep): void => {
      steps.push(step);
      if (!choose) this.options.onProgress?.({ stage: 'search', done: (done += step.facts.length), total });
    };
    yield* walk.run({ choose, visit });
    this.resources.pop()!.dispose();
  }
}
