// What an author is shown of a draft.
import type { CheckReport } from '../../../src/check/check.js';
import { check } from '../../../src/library/check.js';
import { needsPuzzle } from '../../../src/load/model.js';
import type { Trace } from '../../../src/trace/trace.js';
import { load, modelOf } from './loaded.js';
import type { Subject, Work } from './protocol.js';

export interface Review extends CheckReport {
  /** The model has a `$#VAR`, and all the parameters that it needs. */
  explainable: boolean;
}

export interface Use {
  steps: number;
  /** Each of a step's rules counts once. */
  citations: number;
}

export async function review(subject: Subject, work: Work): Promise<Review> {
  const model = await modelOf(subject);
  if (model && !subject.puzzle && needsPuzzle(model)) return { ...(await check(model)), explainable: false };
  const puzzle = await load(subject);
  return { ...(await check(puzzle, work)), explainable: puzzle.compiled.model.hasVar };
}

/** By the name of the `$#CON`. */
export function countUses({ steps, conflict = [] }: Trace): Map<string, Use> {
  const uses = new Map<string, Use>();
  for (const rules of [...steps.map((step) => step.rules), conflict]) {
    for (const name of new Set(rules.map((rule) => rule.name))) {
      const { steps = 0, citations = 0 } = uses.get(name) ?? {};
      uses.set(name, { steps: steps + 1, citations: citations + rules.filter((rule) => rule.name === name).length });
    }
  }
  return uses;
}
