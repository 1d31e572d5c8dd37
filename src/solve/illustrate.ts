// What a setter is shown of a puzzle, beside what `solve` finds.
import type { Task } from '../base/task.js';
import { refute } from '../explain/explain.js';
import { searchOptionsOf, headerOf } from '../explain/header.js';
import { Footing } from '../hint/footing.js';
import { Helper } from '../hint/helper.js';
import type { Compiled } from '../load/compiled.js';
import type { StepOptions } from '../load/options.js';
import type { Solved } from '../trace/answers.js';

type Illustration = Pick<Solved, 'conflict' | 'trace'>;

export function illustrate(compiled: Compiled, options: StepOptions): Promise<Illustration> {
  const helper = Helper.of(compiled);
  return helper.ask(findIllustration(helper, options), options.signal);
}

function* findIllustration(helper: Helper, asked: StepOptions): Task<Illustration> {
  const { compiled } = helper;
  const options = searchOptionsOf(compiled, asked);
  const { backbone, fixed } = yield* compiled.solutions(options.solver);
  if (backbone) {
    const footing = yield* Footing.at(helper, { backbone, branch: '', options }, fixed?.facts ?? []);
    return { trace: footing.trace(fixed) };
  }
  const trace = yield* refute(compiled, { ...headerOf(compiled), start: fixed }, options);
  return { conflict: { rules: trace.conflict!, ...trace.refutation! }, trace };
}
