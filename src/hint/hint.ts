import { raise } from '../base/error.js';
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import { headerOf } from '../explain/header.js';
import type { Compiled } from '../load/compiled.js';
import type { PositionOptions } from '../load/options.js';
import type { Position } from '../load/position.js';
import type { Hint, Move } from '../trace/answers.js';
import type { Trace } from '../trace/trace.js';
import { adviseHint } from '../wording/advice.js';
import { asLastCandidate } from '../wording/moves.js';
import { isLastCandidate } from '../wording/where.js';
import { isBlank } from './blanks.js';
import { QuestionCache } from './cache.js';
import { distinctIdeas } from './ideas.js';
import { eliminate, findRoute } from './routes.js';
import type { ValidPosition, Route } from './valid-position.js';
import { hurried, validate, type Findings } from './validate.js';

export interface HintOptions extends PositionOptions {
  /** How much to tell: 1 is only where to look, 2 adds the technique and the rules, and 3, the default, is all. */
  level?: 1 | 2 | 3;
  /** Also list every other smallest step, each idea once. */
  all?: boolean;
  /** Give the next step that fills a cell, with its lead-up, even where the position has pencil marks. */
  fill?: boolean;
}

interface Choice {
  routes: Route[];
  /** The effort was enough to find every route that was asked for. */
  exhaustive: boolean;
}

/** @internal */
export async function hint(compiled: Compiled, options: HintOptions): Promise<Hint> {
  const { level = 3 } = options;
  if (![1, 2, 3].includes(level)) raise(`level must be 1, 2 or 3, not ${JSON.stringify(level)}`, undefined, 'usage');
  const cache = QuestionCache.of(compiled);
  const { trace, ...found } = await cache.ask(findHint(cache, options), options.signal);
  compiled.lap('search');
  return { ...found, level, ...adviseHint(headerOf(compiled).glossary.names, { ...found, trace }, level), trace };
}

function* findHint(cache: QuestionCache, options: HintOptions): Task<Findings> {
  const validation = yield* validate(cache, options);
  if (!('valid' in validation)) return validation;
  const { solutions, position, valid } = validation;
  const { names } = headerOf(cache.compiled).glossary;
  const wantsCell = options.fill || !position?.hasMarks;
  const { routes, exhaustive } = yield* choose(valid, position, wantsCell, options.all ?? false);
  const moves: Move[] = [];
  for (const route of routes) {
    const { step: explained, leadUp = [] } = yield* valid.explain(route);
    const step = isLastCandidate(names, explained) ? asLastCandidate(names, explained) : explained;
    moves.push(wantsCell ? { step, leadUp } : { step });
  }
  const trace = valid.trace(position, moves[0]);
  return {
    solutions,
    mistakes: [],
    ...(moves.at(0) ?? { step: null }),
    ...(options.all && { all: distinctIdeas(names, moves), exhaustive }),
    ...(position && isSolved(valid, position, trace) && { solved: true }),
    trace,
  };
}

/** Whether every value that the player has yet to write in is a blank. */
function isSolved(valid: ValidPosition, position: Position, trace: Trace): boolean {
  const { glossary } = headerOf(valid.cache.compiled);
  const unwritten = [...valid.remaining(), ...valid.implied, ...lastCandidates(valid, position)];
  return (
    valid.spec.backbone.open.length === 0 &&
    unwritten.every((fact) => !valid.cells.isValue(fact) || isBlank(glossary.names, trace, glossary.fact(fact)))
  );
}

function* choose(valid: ValidPosition, position: Position | undefined, wantsCell: boolean, all: boolean): Task<Choice> {
  const { cells } = valid;
  const isValue = (fact: Literal): boolean => cells.isValue(fact);
  const fill = (values: Literal[]): Choice => ({
    routes: values.slice(0, all ? undefined : 1).map((value) => [{ rules: [], facts: [value], lowerBound: 0 }]),
    exhaustive: true,
  });
  const last = position ? lastCandidates(valid, position) : [];
  if (last.length > 0) return fill(last);

  const left = valid.remaining();
  const mustFill = wantsCell && left.some(isValue);
  const implied = valid.implied.filter(isValue);
  if (left.length === 0 || (wantsCell && !mustFill && implied.length > 0)) return fill(implied);
  // Where no cell can be filled, an elimination is all that there is to give.
  const first = yield* valid.memoise(`hint ${mustFill}`, function* () {
    if (!mustFill) return [(yield* valid.walk().search.next())!];
    // The first cell of a hard puzzle can lie a hundred steps away.
    const walk = valid.walk(hurried(valid.spec.options.effort));
    return (yield* findRoute(valid, isValue, Infinity, walk))!;
  });
  if (!all) return { routes: [first], exhaustive: true };
  return yield* valid.memoise(`all ${mustFill}`, () => (mustFill ? everyFill : everyStep)(valid, first));
}

/** The values of the cells that the player has narrowed to one candidate, and that are not givens. */
function lastCandidates({ cache, cells }: ValidPosition, { listed, facts }: Position): Literal[] {
  const stated = new Set(facts);
  const givens = new Set(cache.compiled.puzzle.givens.flatMap((given) => given.facts));
  return listed
    .map(({ literals }) => literals.filter((value) => !stated.has(value ^ 1)))
    .flatMap((values) => (values.length === 1 && !givens.has(values[0]) ? values : []))
    .sort((a, b) => cells.of(a) - cells.of(b));
}

function* everyStep(valid: ValidPosition, first: Route): Task<Choice> {
  const { steps, complete } = yield* valid.walk().search.all();
  const others = steps.filter(({ rules }) => rules.join() !== first[0].rules.join());
  return { routes: [first, ...others.map((step) => [step])], exhaustive: complete };
}

/** One route to each cell that can be filled as easily as any. */
function* everyFill(valid: ValidPosition, first: Route): Task<Choice> {
  const { cells } = valid;
  const { earlier, ready, complete } = yield* eliminate(valid, valid.walk());
  const filled = new Set(first.at(-1)!.facts);
  const others: Route[] = [];
  for (const step of ready) {
    const values = step.facts.filter((fact) => cells.isValue(fact) && !filled.has(fact));
    if (values.length > 0) others.push(yield* valid.prune(earlier, valid.narrow(step, values)));
    for (const value of values) filled.add(value);
  }
  return { routes: [first, ...others.sort((a, b) => a.length - b.length)], exhaustive: complete };
}
