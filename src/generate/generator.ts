// Sets new puzzles of any model that says how, in its `$#NEW` and `$#CLUE` lines.
import type { Json } from '../base/data.js';
import { diagnose, raise, type Diagnostic, type Warn } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import { Random } from '../base/random.js';
import type { Task } from '../base/task.js';
import {
  mergeParameters,
  noParameters,
  parametersFromJson,
  readSetting,
  type Parameters,
} from '../essence/parameters.js';
import { readPuzzle } from '../formats/read.js';
import { isRecord, shown } from '../load/arguments.js';
import { gridText, type PuzzleData } from '../load/compile.js';
import { toSource, type Model } from '../load/model.js';
import { checkChoice, effortOf, solverOf, withLimits, type StepOptions } from '../load/options.js';
import { readGrades } from '../proof/grade.js';
import { builtInNames } from '../proof/technique/techniques.js';
import { canGenerate } from './can-generate.js';
import { Difficulty } from './difficulty.js';
import { Drafter } from './draft.js';
import { DraftRater } from './draft-rater.js';
import { symmetries, type Order, type Outcome } from './order.js';
import { PuzzleSearch, type Setup } from './puzzle-search.js';
import { sliceAbout } from './slice.js';
import { needsSquare } from './symmetry.js';
import { readTemplate } from './template.js';
import { allowanceFor, Work, type OnProgress } from './work.js';

export interface GeneratorOptions extends Order, Pick<StepOptions, 'solver' | 'effort'> {
  /** What messages call the template. */
  name?: string;
  set?: { readonly [parameter: string]: Json };
  /** Each `--set name=value`. */
  settings?: readonly string[];
  limits?: Partial<Limits>;
  warn?: (warning: Diagnostic) => void;
  /** The work that one puzzle may take, in ticks. */
  allowance?: number;
}

async function readData(model: Model, data: PuzzleData | undefined, name: string, limits: Limits): Promise<Parameters> {
  if (data === undefined) return noParameters;
  if (Array.isArray(data)) data = gridText(data);
  if (typeof data === 'string')
    return (await readPuzzle(toSource(data, name, limits), model.checked, limits)).parameters;
  if (isRecord(data)) return parametersFromJson(data as Record<string, Json>);
  raise('a template must be a text, an object or an array of rows', undefined, 'usage');
}

export class PuzzleGenerator {
  private constructor(
    private readonly setup: Setup,
    /** The model's, easiest first. */
    readonly grades: readonly string[],
    private readonly seed: number,
    private readonly allowance: number,
  ) {}

  static async create(
    given: Model,
    data: PuzzleData | undefined,
    options: GeneratorOptions = {},
  ): Promise<PuzzleGenerator> {
    const { seed = 1 } = options;
    if (!Number.isSafeInteger(seed) || seed < 0) {
      raise(`a seed must be a whole number from 0, not ${shown(seed)}`, undefined, 'usage');
    }
    if (!canGenerate(given)) {
      const advice = "add a line such as '$#CLUE fixed[r, c] = grid[r, c] else 0'";
      const start = { source: given.checked.source, start: 0, end: 0 };
      raise(`this model does not say how its clues follow from a solution; ${advice}`, start);
    }
    const symmetry = checkChoice('symmetry', options.symmetry ?? 'none', symmetries);
    const limits = withLimits(given.limits, options.limits);
    const warn: Warn = (message, span) => options.warn?.(diagnose('warning', message, span));
    const written = await readData(given, data, options.name ?? '<template>', limits);
    for (const warning of [...given.warnings, ...written.warnings]) options.warn?.(warning);
    const settings = [
      ...(options.settings ?? []).map((one) => readSetting(one, limits)),
      parametersFromJson(options.set ?? {}),
    ];
    const template = readTemplate(
      given.checked,
      written,
      settings.reduce(mergeParameters, noParameters),
      options,
      limits,
      warn,
    );
    const { model, clues } = template;

    const drafter = new Drafter(template);
    const { points } = drafter.sample({ symmetry, bias: 0 }, new Random());
    const [height, width] = [0, 1].map((axis) => points.reduce((most, point) => Math.max(most, point[axis]), 0));
    if (needsSquare(symmetry) && height !== width) {
      raise(`the symmetry '${symmetry}' needs a square board`, undefined, 'usage');
    }
    const grades = readGrades(model.annotations, warn);
    const declared = model.annotations.flatMap(({ kind, words }) =>
      kind === 'TECHNIQUE' && words[0] ? [words[0].text] : [],
    );
    const setup = {
      template,
      symmetry,
      drafter,
      difficulty: new Difficulty(options, grades, [...new Set([...declared, ...builtInNames])]),
      rater: new DraftRater(template, { solver: solverOf(options), effort: effortOf(options) }),
      clueModel: sliceAbout(model, clues),
    };
    return new PuzzleGenerator(
      setup,
      grades.map(({ name }) => name),
      seed,
      options.allowance ?? allowanceFor(points.length),
    );
  }

  /** Puzzle `number` depends on that, the seed and the order, and on nothing that was made before. */
  puzzle(number: number, onProgress?: OnProgress): Task<Outcome> {
    return new PuzzleSearch(this.setup, new Random(this.seed, number), new Work(this.allowance, onProgress)).run();
  }
}
