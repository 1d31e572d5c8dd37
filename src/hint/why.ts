import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import { headerOf } from '../explain/header.js';
import type { Compiled } from '../load/compiled.js';
import type { PositionOptions } from '../load/options.js';
import type { Hint } from '../trace/answers.js';
import type { Fact } from '../trace/trace.js';
import { adviseWhy } from '../wording/advice.js';
import { QuestionCache } from './cache.js';
import { findExamples } from './examples.js';
import { readFact } from './fact.js';
import { easierRoute, shortestRoute } from './routes.js';
import { validate, type Findings } from './validate.js';

/** A step of this many rules is large enough that a route of smaller steps is worth looking for. */
const LARGE = 3;

/** @internal */
export async function why(compiled: Compiled, asked: string | Fact, options: PositionOptions): Promise<Hint> {
  compiled.checkLive();
  const { glossary } = headerOf(compiled);
  const literal = glossary.literal(readFact(glossary.names, asked))!;
  const cache = QuestionCache.of(compiled);
  const findings = await cache.ask(findWhy(cache, literal, options), options.signal);
  const { trace, ...found } = { ...findings, fact: glossary.fact(literal) };
  compiled.lap('search');
  return { ...found, text: adviseWhy(glossary.names, { ...found, trace }), trace };
}

function* findWhy(cache: QuestionCache, asked: Literal, options: PositionOptions): Task<Findings> {
  const validation = yield* validate(cache, options);
  if (!('valid' in validation)) return validation;
  const { solutions, position, valid } = validation;
  const { backbone, options: searchOptions } = valid.spec;
  const fact = [asked, asked ^ 1].find((either) => backbone.forced.includes(either));
  if (fact === undefined) {
    const examples = yield* findExamples(cache.compiled, searchOptions.solver, backbone, asked);
    return { solutions, mistakes: [], step: null, status: 'open', examples, trace: valid.trace(position) };
  }
  const route = yield* shortestRoute(valid, fact);
  const isLarge = route.length === 1 && route[0].rules.length >= LARGE;
  const easier = isLarge ? yield* easierRoute(valid, fact, valid.cost(route[0])) : undefined;
  const move = yield* valid.explain(route);
  return {
    solutions,
    mistakes: [],
    ...move,
    status: fact === asked ? 'forced' : 'false',
    ...(easier && { easier: yield* valid.explain(easier) }),
    trace: valid.trace(position, move),
  };
}
