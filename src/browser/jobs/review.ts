// What an author is shown of a draft.
import type { CheckReport } from '../../check/check.js';
import { check } from '../../library/check.js';
import { needsPuzzle } from '../../load/model.js';
import type { Trace } from '../../trace/trace.js';
import { load, modelOf } from './load.js';
import type { Sources, JobControl } from './input.js';

export interface Review extends CheckReport {
  /** The model has a `$#VAR`, and all the parameters that it needs. */
  explainable: boolean;
}

export interface ConUse {
  steps: number;
  /** Each of a step's rules counts once. */
  citations: number;
}

export async function review(sources: Sources, control: JobControl): Promise<Review> {
  const model = await modelOf(sources);
  if (model && !sources.puzzle && needsPuzzle(model)) return { ...(await check(model)), explainable: false };
  const puzzle = await load(sources);
  return { ...(await check(puzzle, control)), explainable: puzzle.compiled.model.hasVar };
}

/** By the name of the `$#CON`. */
export function countUses({ steps, conflict = [] }: Trace): Map<string, ConUse> {
  const uses = new Map<string, ConUse>();
  for (const rules of [...steps.map((step) => step.rules), conflict]) {
    for (const name of new Set(rules.map((rule) => rule.name))) {
      const { steps = 0, citations = 0 } = uses.get(name) ?? {};
      uses.set(name, { steps: steps + 1, citations: citations + rules.filter((rule) => rule.name === name).length });
    }
  }
  return uses;
}
