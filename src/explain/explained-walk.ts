// A walk through a whole puzzle, with each step argued and put into words.
import type { Task } from '../base/task.js';
import type { Compiled } from '../load/compiled.js';
import type { WorkOptions } from '../load/options.js';
import type { Position } from '../load/position.js';
import type { Backbone } from '../search/backbone.js';
import { Search } from '../search/search.js';
import type { FoundStep, SearchOptions } from '../search/step.js';
import type { Step } from '../trace/trace.js';
import type { Glossary } from '../wording/glossary.js';
import { Backlog, knowledgeAt } from './backlog.js';
import { headerOf } from './header.js';
import { Walk, type ChooseStep } from './walk.js';

/** Makes a caller's own way to choose steps, once the forced facts are found. It may raise. */
export type Chooser = (glossary: Glossary, backbone: Backbone) => ChooseStep;

/** How many steps the words may be behind. A time-out must be able to catch up. */
const MOST_BEHIND = 12;

/** It has a search of its own, so that its steps never depend on what the puzzle was asked before. */
export class ExplainedWalk {
  private readonly walk: Walk;
  private readonly backlog: Backlog;
  private readonly choose: ChooseStep | undefined;
  /** How many facts were known at the start, and how many forced ones were not. */
  private readonly knownAtStart: number;
  private readonly total: number;
  private exhausted = false;

  constructor(
    private readonly compiled: Compiled,
    backbone: Backbone,
    position: Position | undefined,
    searchOptions: SearchOptions,
    private readonly options: WorkOptions & { chooser?: Chooser },
  ) {
    const knowledge = knowledgeAt(compiled);
    this.choose = options.chooser?.(headerOf(compiled).glossary, backbone);
    this.backlog = new Backlog(compiled, searchOptions, position?.facts);
    const meanwhile = (): Task<boolean> => this.timeWording(this.backlog.advance());
    this.walk = new Walk(new Search(compiled.puzzle, backbone, { ...searchOptions, meanwhile }), knowledge);
    if (position) this.walk.moveTo(position.facts);
    this.knownAtStart = knowledge.size;
    this.total = new Set(backbone.forced.filter((fact) => !knowledge.has(fact))).size;
  }

  get steps(): readonly Step[] {
    return this.backlog.steps;
  }

  /** The same steps, as the search found them. */
  get found(): readonly FoundStep[] {
    return this.backlog.found;
  }

  /** Nothing more can be deduced. */
  get complete(): boolean {
    return this.backlog.size === 0 && (this.exhausted || this.done === this.total);
  }

  /** Goes on to `count` steps, or until a little after `fits` fails for the number taken. */
  upTo(count: number, fits?: (length: number) => boolean): Task<void> {
    const { steps } = this;
    const isLast = ({ rules }: FoundStep): boolean => {
      // Calling `fits` may cost more than many easy steps do.
      const worthAsking = rules.length > 1 || steps.length % 16 === 0;
      return fits !== undefined && worthAsking && !fits(steps.length);
    };
    return this.run(count - steps.length, isLast, fits ? 0 : MOST_BEHIND);
  }

  /** Words the steps that have been found. It may follow an `upTo` that was stopped. */
  word(): Task<void> {
    return this.timeWording(this.backlog.clear());
  }

  /** Takes one step; null if none is left. */
  *next(): Task<Step | null> {
    const place = this.steps.length;
    yield* this.run(1, () => true, 0);
    return this.steps[place] ?? null;
  }

  dispose(): void {
    this.walk.search.dispose();
    this.backlog.dispose();
  }

  /** How many facts the steps have found. */
  private get done(): number {
    return this.walk.knowledge.size - this.knownAtStart;
  }

  /** Once the search has threads, words may fall `behind`, to be made while it waits for them. */
  private *run(most: number, isLast: (step: FoundStep) => boolean, behind: number): Task<void> {
    const { walk, backlog, choose } = this;
    const visit = (step: FoundStep): Task<void> => {
      backlog.found.push(step);
      return this.timeWording(backlog.clear(walk.search.hasThreads ? behind : 0));
    };
    const stopsAfter = (step: FoundStep): boolean => {
      this.options.onProgress?.({ stage: 'search', done: this.done, total: this.total });
      return isLast(step);
    };
    this.exhausted = yield* walk.run({ choose, visit, stopsAfter }, most);
    yield* this.word();
  }

  private *timeWording<T>(task: Task<T>): Task<T> {
    this.compiled.lap('search');
    const result = yield* task;
    this.compiled.lap('explain');
    return result;
  }
}
