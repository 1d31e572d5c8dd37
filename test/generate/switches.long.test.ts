// Switching clues off by assumptions, against compiling the puzzle without them.
import { expect, test } from 'vitest';
import { Random } from '../../src/base/random.js';
import { run } from '../../src/base/task.js';
import { noParameters, parametersFromJson } from '../../src/essence/parameters.js';
import { findDependencies } from '../../src/generate/dependencies.js';
import { Digger } from '../../src/generate/digger.js';
import { Drafter } from '../../src/generate/draft.js';
import { DraftRater } from '../../src/generate/draft-rater.js';
import { sliceAbout } from '../../src/generate/slice.js';
import { SwitchedPuzzle } from '../../src/generate/switched-puzzle.js';
import { readTemplate } from '../../src/generate/template.js';
import { Work } from '../../src/generate/work.js';
import { loadModel, loadPuzzle } from '../../src/index.js';

test.each([
  ['sudoku', 4, undefined],
  ['futoshiki', 4, undefined],
  ['mosaic', 4, undefined],
  ['slitherlink', 4, undefined],
  ['variant', 4, ['fixed', 'whiteDots']],
])('a %s is unique without some clues exactly if its switches say so', async (kind, size, clues) => {
  const model = await loadModel(kind);
  const { checked, limits } = model;
  const [random, work] = [new Random(1), new Work(Infinity)];
  const template = readTemplate(checked, noParameters, parametersFromJson({ size }), { clues }, limits, () => {});
  const rater = new DraftRater(template, { solver: 'cadical', effort: 'normal' });
  const draft = (await run(new Drafter(template).draw({ symmetry: 'none', bias: 0 }, random, work)))!;
  const dependencies = findDependencies(sliceAbout(template.model, template.clues), draft, limits);
  const switched = new SwitchedPuzzle(draft, dependencies, (parameters) => rater.clausesOf(parameters, work));
  const digger = new Digger(draft, switched, 'none', work);
  digger.restart(random);

  const answers = new Set<boolean>();
  for (const orbit of digger.remaining().filter((each) => !digger.isBackground(each))) {
    const puzzle = await loadPuzzle(model, digger.parameters([...digger.taken, orbit]));
    const { solutions } = await puzzle.solve().finally(() => puzzle.dispose());
    const isUnique = await run(digger.isUnique(orbit));
    expect(isUnique).toBe(solutions === 'one');
    answers.add(isUnique);
    if (isUnique) digger.take(orbit);
  }
  expect(answers.size).toBe(2);
});
