// The worker keeps the last puzzle that it compiled, so that a hint starts warm.
import { loadPuzzle, type Puzzle } from '../../../src/library/puzzle.js';
import { loadModel, type Model } from '../../../src/load/model.js';
import type { Subject } from './protocol.js';

let last: { key: string; puzzle: Puzzle } | undefined;

export async function modelOf({ model, limits }: Subject): Promise<Model | null> {
  if (model === null) return null;
  if (typeof model === 'string') return loadModel(model, { limits });
  // A text with no space would be taken for a bundled model's name.
  return loadModel(/\s/.test(model.text) ? model.text : `${model.text}\n`, { name: model.name, limits });
}

export async function load(subject: Subject): Promise<Puzzle> {
  const { model, puzzle, limits } = subject;
  const key = JSON.stringify([model, puzzle, limits]);
  if (last?.key !== key) {
    last?.puzzle.dispose();
    last = undefined;
    last = { key, puzzle: await loadPuzzle(await modelOf(subject), puzzle?.text, { name: puzzle?.name, limits }) };
  }
  return last.puzzle;
}
