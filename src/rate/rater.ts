// Rates puzzles one after another: the steps that `explain` takes, without their arguments or words.
import type { Source } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import type { Task } from '../base/task.js';
import { searchOptionsOf, headerOf } from '../explain/header.js';
import { findStart } from '../explain/start.js';
import { Walk } from '../explain/walk.js';
import { readPuzzle } from '../formats/read.js';
import { compile } from '../load/compile.js';
import type { Compiled } from '../load/compiled.js';
import type { Host } from '../load/host.js';
import { loadModel, modelFromSource, type Model } from '../load/model.js';
import { Cells } from '../proof/cells.js';
import { gradeOf, readGrades, type Grade } from '../proof/grade.js';
import { Knowledge } from '../proof/knowledge.js';
import { Techniques } from '../proof/technique/techniques.js';
import type { SolverName } from '../sat/solver.js';
import { scoreOf } from '../score/score.js';
import { Search } from '../search/search.js';
import type { Effort, FoundStep } from '../search/step.js';
import { Glossary } from '../wording/glossary.js';
import type { Measures } from './rating.js';
import { Reuse } from './reuse.js';

/** All that a rating depends on, but for the puzzle. */
export interface RateSettings {
  /** Absent where each puzzle is to name its kind. */
  model?: Source;
  /** Each `--set name=value`. */
  set?: string[];
  solver: SolverName;
  effort: Effort;
  hardestOnly: boolean;
  limits: Limits;
}

/** The most models to keep loaded. Each puzzle may hold its own, and memory must not grow with their number. */
const MOST_MODELS = 32;

export class Rater {
  private readonly models = new Map<string, { model: Model; reuse: Reuse }>();

  constructor(private readonly settings: RateSettings) {}

  async rate(source: Source, signal?: AbortSignal, warn?: Host['warn']): Promise<Measures> {
    const { model, reuse } = await this.modelFor(source, warn);
    const host = { warn, settings: this.settings.set, build: reuse.build };
    const compiled = await compile(model, source.text, { name: source.name, host });
    try {
      return await compiled.run(this.measure(compiled), signal);
    } finally {
      compiled.dispose();
    }
  }

  private async modelFor(source: Source, warn: Host['warn']): Promise<{ model: Model; reuse: Reuse }> {
    const { limits, model: named } = this.settings;
    const {
      kind,
      model: text,
      guess,
    } = named ? { kind: '', model: named, guess: undefined } : await readPuzzle(source, undefined, limits);
    if (guess) warn?.({ severity: 'warning', message: guess.message });
    const key = text?.text ?? kind!;
    if (!this.models.has(key)) {
      const model = text ? modelFromSource(text, limits) : await loadModel(key, { limits });
      if (this.models.size === MOST_MODELS) this.models.clear();
      this.models.set(key, { model, reuse: new Reuse() });
    }
    return this.models.get(key)!;
  }

  private *measure(compiled: Compiled): Task<Measures> {
    const { model, annotations, instance, puzzle, limits, warn } = compiled;
    // This refuses a model that has nothing to explain.
    if (!model.hasVar) headerOf(compiled);
    const options = searchOptionsOf(compiled, this.settings);

    const solved = yield* compiled.solutions(options.solver);
    const { backbone, position } = solved.played
      ? yield* findStart(compiled, new Glossary(model, instance, puzzle, limits, warn), options.solver)
      : { backbone: solved.backbone, position: solved.fixed };
    if (!backbone) return { solutions: 'none' };
    const solutions = backbone.open.length > 0 ? 'many' : 'one';
    const { variables } = puzzle.cnf;
    const knowledge = new Knowledge(new Cells(puzzle.cells, variables), variables);
    const walk = new Walk(compiled.own(new Search(puzzle, backbone, options)), knowledge);
    if (position) walk.moveTo(position.facts);
    if (this.settings.hardestOnly) return { solutions, ...(yield* walk.search.hardest()) };

    const techniques = new Techniques(annotations, instance, puzzle, warn);
    const steps: StepSummary[] = [];
    const found: FoundStep[] = [];
    yield* walk.run({
      visit(step) {
        const technique = techniques.name(step, (fact) => knowledge.has(fact));
        steps.push({ size: step.rules.length, lowerBound: step.lowerBound, technique });
        found.push(step);
      },
    });
    const score = yield* scoreOf(puzzle, options.obscurity!, { start: position?.facts, steps: found });
    return { solutions, ...sumUp(steps, readGrades(annotations, warn)), score };
  }
}

/** All that a rating keeps of a step. */
interface StepSummary {
  size: number;
  lowerBound: number;
  technique: string | undefined;
}

function sumUp(steps: StepSummary[], grades: readonly Grade[]): Omit<Measures, 'solutions'> {
  const sizes = steps.map(({ size }) => size);
  const hardest = sizes.reduce((most, size) => Math.max(most, size), 0);
  const named = (some: StepSummary[]): string[] => some.flatMap(({ technique }) => technique ?? []);
  return {
    hardest,
    proved: hardest === steps.reduce((most, { lowerBound }) => Math.max(most, lowerBound), 0),
    grade: gradeOf(grades, sizes),
    steps: steps.length,
    sizes: tally(sizes.map(String)),
    techniques: tally(named(steps)),
    hardestTechniques: [...new Set(named(steps.filter(({ size }) => size === hardest)))],
  };
}

function tally(keys: string[]): Record<string, number> {
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return Object.fromEntries(counts);
}
