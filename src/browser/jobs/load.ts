// The worker keeps the last puzzle that it compiled, so that a hint starts warm.
import { loadPuzzle, type Puzzle } from '../../library/puzzle.js';
import { loadModel, type Model } from '../../load/model.js';
import type { Sources } from './input.js';

let last: { key: string; puzzle: Puzzle } | undefined;

export async function modelOf({ model, limits }: Sources): Promise<Model | null> {
  if (model === null) return null;
  if (typeof model === 'string') return loadModel(model, { limits });
  const { name, files } = model;
  const resolve = files && ((path: string) => files[path]);
  // A text with no space would be taken for a bundled model's name.
  return loadModel(/\s/.test(model.text) ? model.text : `${model.text}\n`, { name, limits, resolve });
}

export async function load(sources: Sources): Promise<Puzzle> {
  const { model, puzzle, limits } = sources;
  const key = JSON.stringify([model, puzzle, limits]);
  if (last?.key !== key) {
    last?.puzzle.dispose();
    last = undefined;
    last = { key, puzzle: await loadPuzzle(await modelOf(sources), puzzle?.text, { name: puzzle?.name, limits }) };
  }
  return last.puzzle;
}
