import { raise } from '../base/error.js';
import { wait, type Task } from '../base/task.js';
import type { Compiled } from '../load/compiled.js';
import { checkCount, type StepOptions } from '../load/options.js';
import { scoreOf } from '../score/score.js';
import { findConflict } from '../search/conflict.js';
import type { SearchOptions } from '../search/step.js';
import type { Step, Trace } from '../trace/trace.js';
import { assembleTrace, conflictTrace, type TraceHeader } from './assemble.js';
import { knowledgeAt } from './backlog.js';
import { ExplainedWalk, type Chooser } from './explained-walk.js';
import { Explainer } from './explainer.js';
import { withGrace } from './grace.js';
import { searchOptionsOf, headerOf } from './header.js';
import { ShortestWalk } from './shortest-walk.js';
import { findStart } from './start.js';

export interface ExplainOptions extends StepOptions {
  /** Stop after this many steps. */
  maxSteps?: number;
  /** Keep only the steps of several rules that the solution needs. The hardest step stays the same size. */
  shortest?: boolean;
  /** When the signal aborts, resolve with the steps so far and `complete: false`, rather than reject. */
  partial?: boolean;
  /** @internal Takes other steps than the smallest. */
  chooser?: Chooser;
  /** @internal Stop at the longest prefix of the trace for which this holds. */
  fits?(trace: Trace): boolean;
}

/** @internal */
export async function explain(compiled: Compiled, options: ExplainOptions): Promise<Trace> {
  const { signal, partial, fits, onProgress } = options;
  const maxSteps = checkCount('maxSteps', options.maxSteps) ?? Infinity;
  if (options.shortest && options.onlyAssign) {
    raise('shortest and only-assign each choose the steps; ask for one of them', undefined, 'usage');
  }
  const searchOptions = searchOptionsOf(compiled, options);
  const base = headerOf(compiled);
  const runWithGrace = <T>(task: Task<T>): Promise<T> =>
    partial && signal ? withGrace(signal, (later) => compiled.run(task, later)) : compiled.run(task, signal);

  onProgress?.({ stage: 'solve', done: 0, total: 1 });
  const { backbone, position } = await runWithGrace(
    findStart(compiled, base.glossary, searchOptions.solver, options.state),
  );
  const header = { ...base, start: position };
  const keepSteps = (error: unknown): void => {
    if (!partial || !signal?.aborted || error !== signal.reason) throw error;
    compiled.lap('search');
  };
  if (!backbone) {
    const trace = await runWithGrace(refute(compiled, header, searchOptions)).catch(keepSteps);
    return trace ?? assembleTrace(header, [], { solutions: 'none', complete: false });
  }

  const walk = compiled.own(
    new (options.shortest ? ShortestWalk : ExplainedWalk)(compiled, backbone, position, searchOptions, options),
  );
  const solutions = backbone.open.length ? 'many' : 'one';
  let score: number | undefined;
  const traceOf = (length: number): Trace => {
    const complete = walk.complete && length === walk.steps.length;
    const trace = assembleTrace(header, walk.steps.slice(0, length), { solutions, complete, score });
    return walk instanceof ShortestWalk ? walk.mark(trace) : trace;
  };
  try {
    await compiled.run(walk.upTo(maxSteps, fits && ((length) => fits(traceOf(length)))), signal);
  } catch (error) {
    keepSteps(error);
    await runWithGrace(walk.word(maxSteps)).catch(keepSteps);
  } finally {
    compiled.release(walk);
  }
  const solve = { start: position?.facts, steps: walk.found };
  if (walk.complete) score = await compiled.run(scoreOf(compiled.puzzle, searchOptions.obscurity!, solve));
  let trace = traceOf(walk.steps.length);
  while (fits && trace.steps.length && !fits(trace)) trace = traceOf(trace.steps.length - 1);
  compiled.lap('explain');
  return trace;
}

/** @internal The trace of a puzzle with no solution. */
export function* refute(compiled: Compiled, header: TraceHeader, searchOptions: SearchOptions): Task<Trace> {
  const entries = header.start?.facts ?? [];
  const { rules, revealed } = yield* findConflict(compiled.puzzle, searchOptions, { entries });
  compiled.lap('search');
  const explainer = new Explainer(header.glossary, searchOptions, knowledgeAt(compiled, entries));
  const refutation = yield* explainer.refute({ rules, revealed });
  compiled.lap('explain');
  const { findMends } = yield* wait(import('../clues/review.js'));
  const { fixed } = yield* compiled.solutions(searchOptions.solver);
  const mends = yield* findMends(compiled, { ...searchOptions, fixed });
  compiled.lap('search');
  return conflictTrace(header, refutation, mends);
}

/** @internal */
export async function* steps(compiled: Compiled, options: StepOptions): AsyncGenerator<Step, void> {
  const searchOptions = searchOptionsOf(compiled, options);
  options.onProgress?.({ stage: 'solve', done: 0, total: 1 });
  const start = findStart(compiled, headerOf(compiled).glossary, searchOptions.solver, options.state);
  const { backbone, position } = await compiled.run(start, options.signal);
  if (!backbone) return;
  const walk = compiled.own(new ExplainedWalk(compiled, backbone, position, searchOptions, options));
  try {
    for (let step; (step = await compiled.run(walk.next(), options.signal));) yield step;
  } finally {
    compiled.release(walk);
  }
}
