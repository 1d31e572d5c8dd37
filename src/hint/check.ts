import type { Compiled } from '../load/compiled.js';
import type { PositionOptions } from '../load/options.js';
import type { Fact } from '../trace/trace.js';
import { QuestionCache } from './cache.js';
import { validate } from './validate.js';

/** @internal */
export async function mistakes(compiled: Compiled, options: PositionOptions): Promise<Fact[]> {
  const cache = QuestionCache.of(compiled);
  const validation = await cache.ask(validate(cache, options, false), options.signal);
  return 'valid' in validation ? [] : validation.mistakes;
}
