// What `solve` adds with `explain`: a trace to draw the board from, and the conflict if there is no solution.
import type { Task } from '../base/task.js';
import { refute } from '../explain/explain.js';
import { searchOptionsOf, headerOf } from '../explain/header.js';
import { QuestionCache } from '../hint/cache.js';
import { ValidPosition } from '../hint/valid-position.js';
import type { Compiled } from '../load/compiled.js';
import type { StepOptions } from '../load/options.js';
import type { Solved } from '../trace/answers.js';

type Evidence = Pick<Solved, 'mends' | 'conflict' | 'trace'>;

export function findEvidence(compiled: Compiled, options: StepOptions): Promise<Evidence> {
  const cache = QuestionCache.of(compiled);
  return cache.ask(gather(cache, options), options.signal);
}

function* gather(cache: QuestionCache, asked: StepOptions): Task<Evidence> {
  const { compiled } = cache;
  const options = searchOptionsOf(compiled, asked);
  const { backbone, fixed } = yield* compiled.solutions(options.solver);
  if (backbone) {
    const valid = yield* ValidPosition.at(cache, { backbone, backboneKey: '', options }, fixed?.facts ?? []);
    return { trace: valid.trace(fixed) };
  }
  const trace = yield* refute(compiled, { ...headerOf(compiled), start: fixed }, options);
  return {
    ...(trace.mends && { mends: trace.mends }),
    conflict: { rules: trace.conflict!, ...trace.refutation! },
    trace,
  };
}
