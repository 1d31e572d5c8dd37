// Makes puzzles, and checks what is claimed of them by compiling and explaining each afresh.
import { expect } from 'vitest';
import { generate, loadPuzzle, type GenerateOptions, type Model, type NewPuzzle } from '../../src/index.js';

/** The bundled kinds that generate, each with a small size. */
export const kinds: Record<string, number> = {
  sudoku: 6,
  'x-sudoku': 6,
  jigsaw: 5,
  killer: 6,
  variant: 6,
  futoshiki: 5,
  kenken: 5,
  skyscrapers: 4,
  binairo: 6,
  mosaic: 5,
  akari: 6,
  slitherlink: 5,
  masyu: 6,
};

export async function generated(model: Model | string, options: GenerateOptions = {}): Promise<NewPuzzle[]> {
  const puzzles: NewPuzzle[] = [];
  for await (const puzzle of generate(model, options)) puzzles.push(puzzle);
  return puzzles;
}

/** One puzzle, whose solution and rating have been confirmed. */
export async function checked(model: Model | string, options: GenerateOptions = {}): Promise<NewPuzzle> {
  const [made] = await generated(model, options);
  const puzzle = await loadPuzzle(model, made.parameters);
  try {
    expect(await puzzle.solve({ count: true })).toEqual({ solutions: 'one', count: 1, forced: made.solution });
    const { grade, hardest, score, steps } = await puzzle.explain();
    expect(made.rating).toMatchObject({ grade, hardest, score });
    const named = steps.flatMap(({ rules, technique }) => (rules.length === hardest && technique) || []);
    expect(new Set(made.rating.hardestTechniques)).toEqual(new Set(named));
  } finally {
    puzzle.dispose();
  }
  return made;
}
