import type { Compiled } from '../load/compiled.js';
import type { PositionOptions } from '../load/options.js';
import type { Fact } from '../trace/trace.js';
import { appraise } from './appraise.js';
import { Helper } from './helper.js';

/** @internal */
export async function mistakes(compiled: Compiled, options: PositionOptions): Promise<Fact[]> {
  const helper = Helper.of(compiled);
  const appraisal = await helper.ask(appraise(helper, options, false), options.signal);
  return 'footing' in appraisal ? [] : appraisal.mistakes;
}
