// One pass through a puzzle: find a step, put it into words, learn it, and go on.
import { raise } from '../base/error.js';
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Compiled } from '../load/compiled.js';
import type { WorkOptions } from '../load/options.js';
import type { Position } from '../load/position.js';
import type { Backbone } from '../search/backbone.js';
import { Search } from '../search/search.js';
import type { FoundStep, SearchOptions } from '../search/step.js';
import type { Step } from '../trace/trace.js';
import type { Glossary } from '../wording/glossary.js';
import { Explainer } from './explainer.js';
import { headerOf } from './header.js';

/** Python Demystify's `--force`: facts to take, in order, in place of the first steps that are not routine. */
export interface Detour {
  /** The indices of a cell of the first `$#VAR`, then a value. The fact is whichever way round is true. */
  targets: readonly (readonly number[])[];
  /** The size of the largest routine step. */
  routine: number;
}

/** It has a search of its own, so that its steps never depend on what the puzzle was asked before. */
export class Walk {
  readonly steps: Step[] = [];
  private exhausted = false;
  private readonly search: Search;
  private readonly explainer: Explainer;
  private readonly unexplained: Set<Literal>;
  private readonly total: number;
  private readonly detours: Literal[];

  constructor(
    private readonly compiled: Compiled,
    backbone: Backbone,
    position: Position | undefined,
    searchOptions: SearchOptions,
    private readonly options: WorkOptions & { detour?: Detour },
  ) {
    const { glossary } = headerOf(compiled);
    this.unexplained = new Set(backbone.forced);
    this.detours = (options.detour?.targets ?? []).map((target) => this.forcedFact(glossary, target));
    this.explainer = new Explainer(glossary, searchOptions);
    this.search = new Search(compiled.puzzle, backbone, searchOptions);
    if (position) {
      this.search.moveTo(position.facts);
      this.explainer.moveTo(position.facts);
      for (const fact of position.facts) this.unexplained.delete(fact);
    }
    this.total = this.unexplained.size;
  }

  /** Nothing more can be deduced. */
  get complete(): boolean {
    return this.exhausted || this.unexplained.size === 0;
  }

  /** Goes on to `count` steps, or until a little after `fits` fails for the number taken. */
  *upTo(count: number, fits?: (length: number) => boolean): Task<void> {
    for (let step; this.steps.length < count && (step = yield* this.next()); yield) {
      // Asking may cost more than many easy steps do.
      const worthAsking = step.rules.length > 1 || this.steps.length % 16 === 0;
      if (fits && worthAsking && !fits(this.steps.length)) return;
    }
  }

  *next(): Task<Step | null> {
    const { compiled, explainer, steps, unexplained, total } = this;
    const found = yield* this.find();
    compiled.lap('search');
    this.exhausted = !found;
    if (!found) return null;
    const step = yield* explainer.explain(found);
    explainer.learn(found.facts, steps.length);
    steps.push(step);
    compiled.lap('explain');
    this.search.learn(found.facts);
    for (const fact of found.facts) unexplained.delete(fact);
    this.options.onProgress?.({ stage: 'search', done: total - unexplained.size, total });
    return step;
  }

  private *find(): Task<FoundStep | null> {
    const smallest = yield* this.search.next();
    const target = this.detours.find((fact) => this.unexplained.has(fact));
    if (!smallest || target === undefined || smallest.rules.length <= this.options.detour!.routine) return smallest;
    const forced = yield* this.search.why(target);
    // In a trace the bound speaks of every step that could be taken, not of those for one fact.
    return forced ? { ...forced, lowerBound: smallest.lowerBound } : smallest;
  }

  private forcedFact(glossary: Glossary, target: readonly number[]): Literal {
    const { name, domain } = glossary.variables[0];
    const last = target[target.length - 1];
    const value = typeof domain[0] === 'boolean' && last <= 1 ? last === 1 : last;
    const literal = glossary.literal({ var: name, index: target.slice(0, -1), value, holds: true });
    if (literal === undefined) raise(`--force ${target} names no cell and value of ${name}`, undefined, 'usage');
    const fact = [literal, literal ^ 1].find((either) => this.unexplained.has(either));
    return fact ?? raise(`--force ${target} names a fact on which the solutions differ`, undefined, 'usage');
  }

  dispose(): void {
    this.search.dispose();
  }
}
