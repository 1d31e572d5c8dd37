import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import { headerOf } from '../explain/header.js';
import type { Compiled } from '../load/compiled.js';
import type { PositionOptions } from '../load/options.js';
import type { Hint } from '../trace/answers.js';
import type { Fact } from '../trace/trace.js';
import { adviseWhy } from '../wording/advice.js';
import { appraise, type Findings } from './appraise.js';
import { findExamples } from './examples.js';
import { readFact } from './fact.js';
import { Helper } from './helper.js';
import { easierRoute, shortestRoute } from './routes.js';

/** A step of this many rules is large enough to be worth a way round. */
const LARGE = 3;

/** @internal */
export async function why(compiled: Compiled, asked: string | Fact, options: PositionOptions): Promise<Hint> {
  compiled.checkLive();
  const { glossary } = headerOf(compiled);
  const literal = glossary.literal(readFact(glossary.names, asked))!;
  const helper = Helper.of(compiled);
  const findings = await helper.ask(findWhy(helper, literal, options), options.signal);
  const { trace, ...found } = { ...findings, fact: glossary.fact(literal) };
  compiled.lap('search');
  return { ...found, text: adviseWhy(glossary.names, { ...found, trace }), trace };
}

function* findWhy(helper: Helper, asked: Literal, options: PositionOptions): Task<Findings> {
  const appraisal = yield* appraise(helper, options);
  if (!('footing' in appraisal)) return appraisal;
  const { solutions, position, footing } = appraisal;
  const { backbone, options: searchOptions } = footing.angle;
  const fact = [asked, asked ^ 1].find((either) => backbone.forced.includes(either));
  if (fact === undefined) {
    const examples = yield* findExamples(helper.compiled, searchOptions.solver, backbone, asked);
    return { solutions, mistakes: [], step: null, status: 'open', examples, trace: footing.trace(position) };
  }
  const route = yield* shortestRoute(footing, fact);
  const isLarge = route.length === 1 && route[0].rules.length >= LARGE;
  const easier = isLarge ? yield* easierRoute(footing, fact, footing.cost(route[0])) : undefined;
  const move = yield* footing.tell(route);
  return {
    solutions,
    mistakes: [],
    ...move,
    status: fact === asked ? 'forced' : 'false',
    ...(easier && { easier: yield* footing.tell(easier) }),
    trace: footing.trace(position, move),
  };
}
