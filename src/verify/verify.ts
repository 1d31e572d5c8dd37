// Checks a trace against its own model, with MiniSat. It shares the compiler with `explain`, and nothing after that.
import { DemystifyError } from '../base/error.js';
import { defaultLimits, type Limits } from '../base/limits.js';
import { run, type Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import { encode } from '../encode/encode.js';
import type { Puzzle } from '../encode/puzzle.js';
import { readModel } from '../essence/model.js';
import { parametersFromJson } from '../essence/parameters.js';
import { ground } from '../ground/ground.js';
import { checkOptions } from '../load/arguments.js';
import { toSource } from '../load/model.js';
import { withLimits, type SourceOptions, type WorkOptions } from '../load/options.js';
import { fitPosition } from '../load/position.js';
import type { Trace } from '../trace/trace.js';
import { checkVariables, RuleChecker } from './declarations.js';
import { LiteralTable, Facts, FalseClaim } from './facts.js';
import { miscountedRules } from './links.js';
import { checkSummary, findSolutions } from './solutions.js';
import { StepChecker } from './steps.js';
import { checkAssumption, modelFor } from './unique.js';

export interface VerifyOptions extends Pick<SourceOptions, 'limits'>, Pick<WorkOptions, 'signal'> {}

/** The first thing in a trace that is false. */
export interface Fault {
  /** A place in `Trace.steps`; absent for a fault in the conflict, or in the trace as a whole. */
  step?: number;
  /** A place in that step's reasoning, or the refutation's. */
  line?: number;
  /** Where and what, with steps and lines counted from 1. */
  message: string;
}

/** What `verify` found. It does not cover `lowerBound`: that no smaller step exists is not proved again. */
export interface Verdict {
  valid: boolean;
  /** How many steps passed. */
  steps: number;
  /** How many lines of reasoning passed. */
  lines: number;
  fault?: Fault;
}

/** Rejects only where the trace has the wrong shape, or its model does not compile. */
export async function verify(trace: Trace, options: VerifyOptions = {}): Promise<Verdict> {
  checkOptions(options);
  const { checkTrace } = await import('../trace/schema.js');
  return run(verifyTrace(checkTrace(trace), withLimits(defaultLimits, options.limits)), options.signal);
}

/** @internal For a trace whose shape has been checked. */
export function* verifyTrace(trace: Trace, limits: Limits): Task<Verdict> {
  const source = { ...toSource(trace.model.text, trace.model.name, limits), files: trace.model.files };
  const model = modelFor(trace, readModel(source, limits, new Set(Object.keys(trace.parameters))));
  const instance = ground(model, parametersFromJson(trace.parameters), limits, () => {});
  const puzzle = encode(instance, limits);
  const table = new LiteralTable(puzzle);
  const declared = new RuleChecker(table, model, instance);

  let steps = 0;
  let lines = 0;
  let part: 'trace' | 'step' | 'conflict' = 'trace';
  let checker: StepChecker | undefined;
  try {
    checkVariables(trace, instance);
    yield* checkAssumption(trace, model, puzzle);
    const givens = puzzle.givens.flatMap((given) => given.facts);
    const known = new Facts(table, [...givens, ...startOf(trace, puzzle)]);
    checker = yield* StepChecker.start(table, trace, known);
    for (part = 'step'; steps < trace.steps.length; lines += trace.steps[steps++].reasoning.length) {
      const step = trace.steps[steps];
      yield* checker.check(step, steps);
      declared.checkRules(step.rules);
      declared.checkBounds(step);
    }

    part = 'trace';
    const miscounted = miscountedRules(trace, table);
    if (miscounted) checker.forbid(miscounted);
    const solutions = miscounted ? { exist: false, forced: known } : yield* findSolutions(table, known);
    checkSummary(trace, instance, table, known, solutions);
    if (!solutions.exist) {
      part = 'conflict';
      const sources = puzzle.reveals.map(({ source }) => source).filter((source) => solutions.forced.has(source));
      yield* checker.checkConflict(trace, sources);
      declared.checkRules(trace.conflict!);
      lines += trace.refutation?.reasoning.length ?? 0;
    } else if (trace.conflict || trace.refutation) {
      throw new FalseClaim(`it has a ${trace.conflict ? 'conflict' : 'refutation'}, though the puzzle has a solution`);
    }
    return { valid: true, steps, lines };
  } catch (error) {
    if (!(error instanceof FalseClaim)) throw error;
    const { line } = error;
    const where = part === 'step' ? `Step ${steps + 1}` : `The ${part}`;
    const message = `${where} fails${line === undefined ? '' : ` at line ${line + 1} of its reasoning`}: ${error.message}.`;
    const fault = { ...(part === 'step' && { step: steps }), ...(line !== undefined && { line }), message };
    return { valid: false, steps, lines, fault };
  } finally {
    checker?.dispose();
  }
}

function startOf({ start }: Trace, puzzle: Puzzle): Literal[] {
  try {
    return start ? fitPosition(puzzle, start).facts : [];
  } catch (error) {
    throw error instanceof DemystifyError ? new FalseClaim(error.message) : error;
  }
}
