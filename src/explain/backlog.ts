// Steps that have been found and wait for their words, which need not keep up with the search.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Compiled } from '../load/compiled.js';
import { Knowledge } from '../proof/knowledge.js';
import type { FoundStep } from '../search/step.js';
import type { Step } from '../trace/trace.js';
import { Explainer, type ExplainerOptions } from './explainer.js';
import { headerOf } from './header.js';

/** What is known of a puzzle before its first step. */
export function knowledgeAt(compiled: Compiled, start: readonly Literal[] = []): Knowledge {
  const knowledge = new Knowledge(headerOf(compiled).glossary.cells, compiled.puzzle.cnf.variables);
  knowledge.learnAll(start);
  return knowledge;
}

/** Words steps in turn. An abort does not reach the wording itself, so a later call goes on where it stopped. */
export class Backlog {
  readonly found: FoundStep[] = [];
  /** The first of `found`, in words. */
  readonly steps: Step[] = [];
  private readonly knowledge: Knowledge;
  private readonly explainer: Explainer;
  private wording: Task<Step> | undefined;
  private awaited: Promise<unknown> | undefined;

  constructor(compiled: Compiled, options: ExplainerOptions, start?: readonly Literal[]) {
    this.knowledge = knowledgeAt(compiled, start);
    this.explainer = new Explainer(headerOf(compiled).glossary, options, this.knowledge);
  }

  get size(): number {
    return this.found.length - this.steps.length;
  }

  /** Works until the wording next pauses. False if there was nothing to do. */
  *advance(): Task<boolean> {
    if (this.size === 0) return false;
    const place = this.steps.length;
    const result = this.awaited && (yield this.awaited);
    const next = (this.wording ??= this.explainer.explain(this.found[place])).next(result);
    this.awaited = next.done ? undefined : next.value;
    if (next.done) {
      this.wording = undefined;
      this.steps.push(next.value);
      this.knowledge.learnAll(this.found[place].facts, place);
    }
    return true;
  }

  /** Words all but `left` of the steps. */
  *clear(left = 0): Task<void> {
    while (this.size > left) {
      yield* this.advance();
      if (this.size > left) yield;
    }
  }

  /** Frees whatever an unfinished wording holds. */
  dispose(): void {
    (this.wording as Task<unknown> | undefined)?.return(undefined);
  }
}
