// The public face of a loaded puzzle. Each of its calls has a folder or a file of its own.
import type { Diagnostic } from '../base/error.js';
import { explain, steps, type ExplainOptions } from '../explain/explain.js';
import type { DifficultyOptions } from '../hint/difficulty.js';
import type { HintOptions } from '../hint/hint.js';
import { checkOptions } from '../load/arguments.js';
import { compile, type PuzzleData, type PuzzleOptions } from '../load/compile.js';
import type { Compiled } from '../load/compiled.js';
import type { Model } from '../load/model.js';
import type { PositionOptions, StepOptions } from '../load/options.js';
import { solve, type SolveOptions } from '../solve/solve.js';
import type { DifficultyMap, Hint, Solved } from '../trace/answers.js';
import type { Fact, Step, Trace } from '../trace/trace.js';
import { variantsOf } from './unique.js';

/** A compiled puzzle. Its calls may be made in any order, and none changes it. */
export interface Puzzle {
  /** Those of the model and the puzzle. Wording a step may add more. */
  readonly warnings: readonly Diagnostic[];
  /** Finds whether there is no solution, one or many, and what they agree on. */
  solve(options?: SolveOptions): Promise<Solved>;
  /** Finds every step from the givens, or from a position, to the end. */
  explain(options?: ExplainOptions): Promise<Trace>;
  /** The steps of `explain`, each found only when it is asked for. A puzzle with no solution has none. */
  steps(options?: StepOptions): AsyncGenerator<Step, void>;
  /** The next step from a position, or the position's mistakes. Asking again gives the same answer. */
  hint(options?: HintOptions): Promise<Hint>;
  /** The smallest explanation of one fact, written as `grid[1,4]!=7` or in the model's own names, as `r1c4!=7`. */
  why(fact: string | Fact, options?: PositionOptions): Promise<Hint>;
  /** The `mistakes` of `hint`, with no arguments and no search for a step. */
  mistakes(options?: Pick<PositionOptions, 'state' | 'solver' | 'signal'>): Promise<Fact[]>;
  /** For each open cell, the size of the smallest step that says anything about it. */
  difficulty(options?: DifficultyOptions): Promise<DifficultyMap>;
  /** Frees the solvers' memory. Calls still running, and any made later, reject. */
  dispose(): void;
  /** @internal */
  readonly compiled: Compiled;
}

/**
 * Compiles a puzzle. `model` is a loaded model, or what `loadModel` takes; it may be null where the puzzle's text names
 * its kind. `puzzle` may be left out where the model has no `given`.
 */
export async function loadPuzzle(
  model: Model | string | null,
  puzzle?: PuzzleData,
  options: PuzzleOptions = {},
): Promise<Puzzle> {
  const compiled = await compile(model, puzzle, checkOptions(options));
  const variantFor = variantsOf(compiled, puzzle, options);
  return {
    compiled,
    warnings: compiled.warnings,
    solve: async (options = {}) => solve(compiled, checkOptions(options)),
    explain: async (options = {}) => explain(await variantFor(checkOptions(options)), options),
    async *steps(options = {}) {
      yield* steps(await variantFor(checkOptions(options)), options);
    },
    hint: async (options = {}) =>
      (await import('../hint/hint.js')).hint(await variantFor(checkOptions(options)), options),
    why: async (fact, options = {}) =>
      (await import('../hint/why.js')).why(await variantFor(checkOptions(options)), fact, options),
    mistakes: async (options = {}) => (await import('../hint/check.js')).mistakes(compiled, checkOptions(options)),
    difficulty: async (options = {}) =>
      (await import('../hint/difficulty.js')).difficulty(await variantFor(checkOptions(options)), options),
    dispose: () => compiled.dispose(),
  };
}
