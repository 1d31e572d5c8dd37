// What an author is shown of a draft.
import { DemystifyError, type Source } from '../../base/error.js';
import { defaultLimits, type Limits } from '../../base/limits.js';
import type { CheckReport } from '../../check/check.js';
import { readJsonParameters, readParameters } from '../../essence/parameters.js';
import { documentFormat } from '../../formats/detect.js';
import { kindOf } from '../../formats/fit.js';
import { check } from '../../library/check.js';
import { needsPuzzle } from '../../load/model.js';
import type { Rule, Trace } from '../../trace/trace.js';
import { passagesOf } from '../../wording/passages.js';
import { load, modelOf } from './load.js';
import type { Sources, JobControl } from './input.js';

export interface Review extends CheckReport {
  /** The model has a `$#VAR`, and all the parameters that it needs. */
  explainable: boolean;
}

export interface ConUse {
  /** Of the steps as the page numbers them. */
  steps: number;
  /** Each of a step's rules counts once. */
  citations: number;
}

/** A puzzle is often written before its model, which is no error. */
export async function review(sources: Sources, control: JobControl): Promise<Review | 'needs a model'> {
  const model = await modelOf(sources);
  if (model && !sources.puzzle && needsPuzzle(model)) return { ...(await check(model)), explainable: false };
  const puzzle = await load(sources).catch((error: unknown) => {
    if (!model && sources.puzzle && areBareParameters(sources.puzzle, sources.limits)) return null;
    throw error;
  });
  if (!puzzle) return 'needs a model';
  return { ...(await check(puzzle, control)), explainable: puzzle.compiled.model.hasVar };
}

/** Whether a text is well-formed parameters that name no kind. */
function areBareParameters(source: Source, limits?: Partial<Limits>): boolean {
  const format = documentFormat(source);
  if (format !== 'param' && format !== 'json') return false;
  try {
    return !kindOf((format === 'json' ? readJsonParameters : readParameters)(source, { ...defaultLimits, ...limits }));
  } catch (error) {
    if (error instanceof DemystifyError) return false;
    throw error;
  }
}

/** By the name of the `$#CON`. The rules that clash in a puzzle with no solution are cited, but in no step. */
export function countUses(trace: Trace): Map<string, ConUse> {
  const uses = new Map<string, ConUse>();
  const add = (rules: readonly Rule[], step: number): void => {
    for (const name of new Set(rules.map((rule) => rule.name))) {
      const { steps = 0, citations = 0 } = uses.get(name) ?? {};
      uses.set(name, { steps: steps + step, citations: citations + rules.filter((rule) => rule.name === name).length });
    }
  };
  for (const { rules } of passagesOf(trace)) add(rules, 1);
  add(trace.conflict ?? [], 0);
  return uses;
}
