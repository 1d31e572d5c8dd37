// Names a step from its shape. It needs no words and no solver, so rating can afford it for every step.
import type { Warn } from '../../base/error.js';
import type { Literal } from '../../encode/cnf.js';
import type { Puzzle } from '../../encode/puzzle.js';
import type { Annotation } from '../../essence/annotations.js';
import type { Instance } from '../../ground/instance.js';
import type { FoundStep } from '../../search/step.js';
import { cages } from './cages.js';
import { readTechniques } from './declared.js';
import { family, nameInFamily } from './family.js';
import { rulebookOf } from './rulebook.js';
import { Sighting } from './sighting.js';
import { NAKED_SINGLE, type Technique } from './technique.js';
import { triples } from './triples.js';

/** This is no step of its own: `fold` makes it from the step that takes a cell's last rival away. */
const nakedSingle = {
  name: NAKED_SINGLE,
  lesson: 'When a cell has lost all its candidates but one, that one is its value.',
};

export const builtIn: readonly Pick<Technique<never>, 'name' | 'lesson'>[] = [
  nakedSingle,
  ...family,
  ...triples,
  ...cages,
];

export class Techniques {
  /** The model's own come first. */
  private readonly ofSteps: Technique<Sighting>[];
  private readonly givens: Set<Literal>;

  constructor(
    annotations: readonly Annotation[],
    instance: Instance,
    private readonly puzzle: Puzzle,
    warn: Warn,
  ) {
    this.ofSteps = [...readTechniques(annotations, instance, warn), ...triples, ...cages];
    this.givens = new Set(puzzle.givens.flatMap(({ facts }) => facts));
  }

  /** `isKnown` tells the position before the step. The givens are always known. */
  name(step: Pick<FoundStep, 'rules' | 'facts'>, isKnown: (fact: Literal) => boolean): string | undefined {
    if (step.rules.length === 0) return undefined;
    const { puzzle, givens } = this;
    const sighting = new Sighting(puzzle, rulebookOf(puzzle), step, (fact) => isKnown(fact) || givens.has(fact));
    return this.ofSteps.find((technique) => technique.matches(sighting))?.name ?? nameInFamily(sighting);
  }

  /** The lesson of each of these techniques that has one. */
  lessons(names: Iterable<string | undefined>): Record<string, string> {
    const taught = [...this.ofSteps, ...builtIn].filter(({ lesson }) => lesson);
    return Object.fromEntries(
      [...names].flatMap((name) => {
        const technique = taught.find((one) => one.name === name);
        return technique ? [[technique.name, technique.lesson!]] : [];
      }),
    );
  }
}
