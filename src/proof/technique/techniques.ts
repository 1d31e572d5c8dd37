// Names a step from its shape. It needs no words and no solver, so rating can afford it for every step.
import type { Warn } from '../../base/error.js';
import type { Literal } from '../../encode/cnf.js';
import type { Puzzle } from '../../encode/puzzle.js';
import type { Annotation } from '../../essence/annotations.js';
import type { Instance } from '../../ground/instance.js';
import type { FoundStep } from '../../search/step.js';
import { cages } from './cages.js';
import { readTechniques, type DeclaredTechnique } from './declared.js';
import { family, nameInFamily } from './family.js';
import { ruleIndexOf } from './rule-index.js';
import { StepView } from './step-view.js';
import { NAKED_SINGLE, type Technique } from './technique.js';
import { triples } from './triples.js';

/** A naked single is no step of its own: `fold` makes it from the step that leaves a cell one candidate. */
export const builtInNames: readonly string[] = [
  NAKED_SINGLE,
  ...[...family, ...triples, ...cages].map(({ name }) => name),
];

export class Techniques {
  private readonly declared: DeclaredTechnique[];
  /** Those that are tested on the step itself, and not on a pattern drawn from it. The model's own come first. */
  private readonly ofSteps: Technique<StepView>[];
  private readonly givens: Set<Literal>;

  constructor(
    annotations: readonly Annotation[],
    instance: Instance,
    private readonly puzzle: Puzzle,
    warn: Warn,
  ) {
    this.declared = readTechniques(annotations, instance, warn);
    this.ofSteps = [...this.declared, ...triples, ...cages];
    this.givens = new Set(puzzle.givens.flatMap(({ facts }) => facts));
  }

  /** `isKnown` tells the position before the step. The givens are always known. */
  name(step: Pick<FoundStep, 'rules' | 'facts'>, isKnown: (fact: Literal) => boolean): string | undefined {
    if (step.rules.length === 0) return undefined;
    const { puzzle, givens } = this;
    const view = new StepView(puzzle, ruleIndexOf(puzzle), step, (fact) => isKnown(fact) || givens.has(fact));
    return this.ofSteps.find((technique) => technique.matches(view))?.name ?? nameInFamily(view);
  }

  /** The lesson that the model gives for a name, if it gives one. */
  declaredLesson(name: string): string | undefined {
    return this.declared.find((technique) => technique.name === name && technique.lesson)?.lesson;
  }
}
