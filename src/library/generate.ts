import type { Json } from '../base/data.js';
import { raise } from '../base/error.js';
import { run } from '../base/task.js';
import type { Order, RatedPuzzle } from '../generate/order.js';
import { checkOptions, isRecord, shown } from '../load/arguments.js';
import type { PuzzleData } from '../load/compile.js';
import { isModel, loadModel, type Model } from '../load/model.js';
import {
  checkCount,
  effortOf,
  solverOf,
  withLimits,
  type SourceOptions,
  type StepOptions,
  type WorkOptions,
} from '../load/options.js';

export interface GenerateOptions extends Order, SourceOptions, WorkOptions, Pick<StepOptions, 'effort'> {
  /** How many puzzles. The default is 1, and `Infinity` has no end. */
  count?: number;
  /** The number of the first. A puzzle depends only on the order, the seed and its number. The default is 1. */
  first?: number;
  /** A layout, or clues that must stay. */
  template?: PuzzleData;
  /** Parameters to add to the template's own, or to replace them, such as `size`. */
  set?: { readonly [parameter: string]: Json };
  /** Where the order cannot be met, give the puzzle that came nearest, with a `shortfall`. */
  nearest?: boolean;
}

/** A puzzle with exactly one solution. `loadPuzzle` takes its `parameters`. */
export interface NewPuzzle extends RatedPuzzle {
  number: number;
  /** With `nearest`: how it misses the order. */
  shortfall?: string;
}

/** Sets new puzzles, each when it is asked for. An order that cannot be met is a `DemystifyError` of the code `limit`. */
export async function* generate(model: Model | string, options: GenerateOptions = {}): AsyncGenerator<NewPuzzle, void> {
  // Elsewhere `count` is a flag.
  checkOptions(typeof options?.count === 'number' ? { ...options, count: undefined } : options);
  const { count = 1, first = 1, template, nearest, signal, onProgress, resolve, ...rest } = options;
  checkCount('count', count);
  checkNumbers(first, options);
  const loaded = typeof model === 'string' ? await loadModel(model, { limits: options.limits, resolve }) : model;
  if (!isModel(loaded)) raise('the first argument must be a model, its name or its text', undefined, 'usage');
  const { PuzzleGenerator } = await import('../generate/generator.js');
  const settings = {
    solver: solverOf(options),
    effort: effortOf(options),
    limits: withLimits(loaded.limits, options.limits),
  };
  const generator = await PuzzleGenerator.create(loaded, template, { ...rest, ...settings });
  const report = (done: number, total: number): void => onProgress?.({ stage: 'search', done, total });
  for (let number = first; number < first + count; number++) {
    const outcome = await run(generator.puzzle(number, report), signal);
    if (outcome.met) yield { number, ...outcome.puzzle };
    else if (nearest && outcome.nearest) yield { number, ...outcome.nearest, shortfall: outcome.shortfall };
    else raise(outcome.shortfall, undefined, 'limit');
  }
}

function checkNumbers(first: number, { score = {} }: Order): void {
  const refuse = (message: string): never => raise(message, undefined, 'usage');
  if (!Number.isSafeInteger(first) || first < 1) refuse(`first must be a whole number from 1, not ${shown(first)}`);
  const isRange = isRecord(score) && Object.keys(score).every((end) => end === 'least' || end === 'most');
  if (!isRange) refuse('score must be { least, most }');
}
