// Sets the puzzles of one run, and writes each in the run's format.
import { raise, type Diagnostic, type Source } from '../../base/error.js';
import type { Limits } from '../../base/limits.js';
import { run } from '../../base/task.js';
import type { Entry } from '../../booklet/entry.js';
import { forParameters } from '../../essence/model.js';
import { kindOf } from '../../formats/fit.js';
import { readPuzzle } from '../../formats/read.js';
import { writeParam } from '../../formats/write/param.js';
import type { Notation } from '../../formats/write/write.js';
import type { Order, RatedPuzzle } from '../../generate/order.js';
import { PuzzleGenerator } from '../../generate/generator.js';
import { compile } from '../../load/compile.js';
import { loadModel, modelFromSource, type Model } from '../../load/model.js';
import type { SolverName } from '../../sat/solver.js';
import type { Effort } from '../../search/step.js';
import { toJson } from '../output.js';

export type Format = 'param' | 'json' | 'booklet' | Notation;

/** All that a run's puzzles depend on, but for their numbers. */
export interface JobSettings {
  /** Absent where the template is to name its kind. */
  model?: Source;
  template?: Source;
  order: Order & { seed: number };
  /** Take the nearest puzzle where the order is not met. */
  nearest: boolean;
  format: Format;
  /** Each `--set name=value`. */
  set?: string[];
  solver: SolverName;
  effort: Effort;
  limits: Limits;
}

/** One puzzle. Where the order was not met there is a `shortfall`, and with `nearest` perhaps a puzzle too. */
export interface JobResult {
  /** Whole lines; or for a booklet, its entry. */
  written?: string | Entry;
  grade?: string;
  shortfall?: string;
}

type Write = (puzzle: RatedPuzzle, number: number, signal: AbortSignal) => Promise<string | Entry>;

export async function openJob(
  settings: JobSettings,
  warn: (warning: Diagnostic) => void,
): Promise<(number: number, signal: AbortSignal) => Promise<JobResult>> {
  const { template, order, set, solver, effort, limits } = settings;
  const model = await modelOf(settings);
  const generator = await PuzzleGenerator.create(model, template?.text, {
    ...order,
    ...{ name: template?.name, settings: set, solver, effort, limits, warn },
  });
  const write = await writerFor(model, settings);
  return async (number, signal) => {
    const outcome = await run(generator.puzzle(number), signal);
    const puzzle = outcome.met ? outcome.puzzle : settings.nearest ? outcome.nearest : undefined;
    return {
      ...(puzzle && { written: await write(puzzle, number, signal), grade: puzzle.rating.grade }),
      ...(!outcome.met && { shortfall: outcome.shortfall }),
    };
  };
}

async function modelOf({ model, template, limits }: JobSettings): Promise<Model> {
  if (model) return modelFromSource(model, limits);
  const named = await readPuzzle(template!, undefined, limits);
  return named.model ? modelFromSource(named.model, limits) : loadModel(named.kind!, { limits });
}

async function writerFor(model: Model, { format, order, solver, effort }: JobSettings): Promise<Write> {
  if (format === 'json') return async ({ parameters }) => `${toJson(parameters)}\n`;
  if (format === 'param') {
    return async ({ parameters, rating: { grade, score } }, number) => {
      const facts = [grade, score === undefined ? undefined : `score ${score}`].filter(Boolean).join(', ');
      return writeParam(parameters, model.checked, `Puzzle ${number} of seed ${order.seed}${facts && `: ${facts}`}.`);
    };
  }
  if (format === 'booklet') {
    const { entryOf } = await import('../../booklet/entry.js');
    return async (puzzle, number, signal) => {
      const compiled = await compile(model, puzzle.parameters, {});
      return entryOf(compiled, puzzle, number, { solver, effort, signal }).finally(() => compiled.dispose());
    };
  }
  const { notations, writerOf } = await import('../../formats/write/write.js');
  const kind = kindOf(model.checked);
  const writer = writerOf(format, kind);
  if (!writer) {
    const others = ['param', 'json', ...notations.filter((other) => writerOf(other, kind)), 'booklet'];
    raise(`puzzles of this model have no ${format}; its formats are ${others.join(', ')}`, undefined, 'usage');
  }
  return async ({ parameters }) => `${writer(parameters, () => rulesOf(model, parameters))}\n`;
}

/** They may depend on which clues the puzzle has. */
function rulesOf({ checked, limits }: Model, parameters: RatedPuzzle['parameters']): string {
  const { annotations } = forParameters(checked, Object.keys(parameters), limits);
  const told = annotations.filter(({ kind }) => kind === 'DESC');
  return told.map(({ words, rest }) => (words.length === 1 ? words[0].text : rest)).join(' ');
}
