// Rates one puzzle: the steps that `explain` takes, without their arguments or words.
import type { Task } from '../base/task.js';
import { searchOptionsOf, headerOf } from '../explain/header.js';
import { findStart } from '../explain/start.js';
import { Walk } from '../explain/walk.js';
import type { Compiled } from '../load/compiled.js';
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

export interface MeasureSettings {
  solver: SolverName;
  effort: Effort;
  hardestOnly: boolean;
}

/** The caller disposes of `compiled`, which owns the search. */
export function* measure(compiled: Compiled, settings: MeasureSettings): Task<Measures> {
  const { model, annotations, instance, puzzle, limits, warn } = compiled;
  // This refuses a model that has nothing to explain.
  if (!model.hasVar) headerOf(compiled);
  const options = searchOptionsOf(compiled, settings);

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
  if (settings.hardestOnly) return { solutions, ...(yield* walk.search.hardest()) };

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
