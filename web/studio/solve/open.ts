// How a puzzle becomes a game. Nothing here replaces a game or a draft that is already stored.
import { defaultLimits, type Source, type Sources } from '../../../src/browser/studio.js';
import type { Limits } from '../../../src/index.js';
import { go } from '../dom.js';
import { isModel } from '../files.js';
import { notify, sentenceOf } from '../messages.js';
import { draftFormat, gameFormat, type Game } from '../saved/formats.js';
import { drafts, games } from '../saved/store.js';

type Origin = Pick<Game, 'title' | 'model' | 'puzzle' | 'setting'>;

/** Gives the id of a stored game that is the same in these fields, or else of a new one. */
function findOrAdd(game: Game, fields: (keyof Game)[]): string {
  const keyOf = (each: Game): string => JSON.stringify(fields.map((field) => each[field]));
  return games.list().find(({ content }) => content && keyOf(content) === keyOf(game))?.id ?? games.add(game);
}

/** A game from a link or a file, at its own position. */
export function keepGame(game: Game): string {
  return findOrAdd(game, ['model', 'puzzle', 'state', 'setting']);
}

/** Starts the puzzle, or goes on with it if it has been started. */
export function play(origin: Origin): void {
  go(`game/${findOrAdd({ ...origin, undo: [], redo: [] }, ['model', 'puzzle', 'setting'])}`);
}

/**
 * Plays a draft, which has one game. If its texts have changed, that game is replaced: the entries stay if the puzzle
 * is the same, and a game that has moves can be brought back from the deleted.
 */
export function playDraft(draft: string, origin: Origin, limits = defaultLimits): void {
  const raised = Object.entries(limits).filter(([name, limit]) => limit !== defaultLimits[name as keyof Limits]);
  const game = { ...origin, draft, limits: raised.length ? Object.fromEntries(raised) : undefined, undo: [], redo: [] };
  const { id, content: old } = games.list().find(({ content }) => content?.draft === draft) ?? {};
  if (!id || !old) return go(`game/${games.add(game)}`);
  const textOf = (model: Game['model']): string | null => (typeof model === 'string' ? model : (model?.text ?? null));
  const isSamePuzzle = old.puzzle.text === game.puzzle.text;
  if (isSamePuzzle && textOf(old.model) === textOf(game.model)) games.put(id, { ...old, limits: game.limits });
  else {
    if (old.undo.length) games.delete(id);
    games.put(id, { ...game, state: isSamePuzzle ? old.state : undefined });
  }
  go(`game/${id}`);
}

/** What the engine needs of a game. */
export function sourcesOf({ model, puzzle, limits }: Game): Sources {
  return { model, puzzle, limits: limits && { ...defaultLimits, ...limits } };
}

export function edit(model: Source, puzzle: string): void {
  const name = model.name.replace(/\.(eprime|essence)$/i, '');
  const same = drafts.list().find(({ content }) => content?.model === model.text && content.puzzle === puzzle);
  go(`author/${same?.id ?? drafts.add({ name, model: model.text, puzzle })}`);
}

/** Opens a saved game, a saved draft, or a model with any puzzle beside it. Other files are left to `onPuzzle`. */
export function openFiles(sources: Source[], onPuzzle: (source: Source) => unknown): void {
  const [first] = sources;
  const model = sources.find(isModel);
  try {
    if (gameFormat.claims(first.text)) go(`game/${keepGame(gameFormat.read(first.text))}`);
    else if (draftFormat.claims(first.text)) go(`author/${drafts.add(draftFormat.read(first.text))}`);
    else if (model) edit(model, sources.find((source) => !isModel(source))?.text ?? '');
    else onPuzzle(first);
  } catch (error) {
    notify('file', `${first.name} was not opened. ${sentenceOf(error)}`);
  }
}
