// A walk through a whole puzzle, with each step argued and put into words.
import type { Task } from '../base/task.js';
import type { Compiled } from '../load/compiled.js';
import type { WorkOptions } from '../load/options.js';
import type { Position } from '../load/position.js';
import { Knowledge } from '../proof/knowledge.js';
import type { Backbone } from '../search/backbone.js';
import { Search } from '../search/search.js';
import type { FoundStep, SearchOptions } from '../search/step.js';
import type { Step } from '../trace/trace.js';
import type { Glossary } from '../wording/glossary.js';
import { Explainer } from './explainer.js';
import { headerOf } from './header.js';
import { Walk, type ChooseStep } from './walk.js';

/** Makes a caller's own way to choose steps, once the forced facts are found. It may raise. */
export type Chooser = (glossary: Glossary, backbone: Backbone) => ChooseStep;

/** It has a search of its own, so that its steps never depend on what the puzzle was asked before. */
export class ExplainedWalk {
  readonly steps: Step[] = [];
  /** The same steps, as the search found them. */
  readonly found: FoundStep[] = [];
  private readonly walk: Walk;
  private readonly explainer: Explainer;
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
    const { puzzle } = compiled;
    const { glossary } = headerOf(compiled);
    const knowledge = new Knowledge(glossary.cells, puzzle.cnf.variables);
    this.choose = options.chooser?.(glossary, backbone);
    this.explainer = new Explainer(glossary, searchOptions, knowledge);
    this.walk = new Walk(new Search(puzzle, backbone, searchOptions), knowledge);
    if (position) this.walk.moveTo(position.facts);
    this.knownAtStart = knowledge.size;
    this.total = new Set(backbone.forced.filter((fact) => !knowledge.has(fact))).size;
  }

  /** Nothing more can be deduced. */
  get complete(): boolean {
    return this.exhausted || this.done === this.total;
  }

  /** Goes on to `count` steps, or until a little after `fits` fails for the number taken. */
  upTo(count: number, fits?: (length: number) => boolean): Task<void> {
    const { steps } = this;
    return this.run(count - steps.length, ({ rules }) => {
      // Calling `fits` may cost more than many easy steps do.
      const worthAsking = rules.length > 1 || steps.length % 16 === 0;
      return fits !== undefined && worthAsking && !fits(steps.length);
    });
  }

  /** Takes one step; null if none is left. */
  *next(): Task<Step | null> {
    const place = this.steps.length;
    yield* this.run(1, () => true);
    return this.steps[place] ?? null;
  }

  dispose(): void {
    this.walk.search.dispose();
  }

  /** How many facts the steps have found. */
  private get done(): number {
    return this.walk.knowledge.size - this.knownAtStart;
  }

  private *run(most: number, isLast: (step: FoundStep) => boolean): Task<void> {
    const stopsAfter = (step: FoundStep): boolean => {
      this.options.onProgress?.({ stage: 'search', done: this.done, total: this.total });
      return isLast(step);
    };
    this.exhausted = yield* this.walk.run({ choose: this.choose, visit: (step) => this.add(step), stopsAfter }, most);
    this.compiled.lap('search');
  }

  private *add(found: FoundStep): Task<void> {
    this.compiled.lap('search');
    this.steps.push(yield* this.explainer.explain(found));
    this.found.push(found);
    this.compiled.lap('explain');
  }
}
