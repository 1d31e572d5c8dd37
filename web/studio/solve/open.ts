// How a puzzle becomes a game. Nothing here replaces a game or a draft that is already stored.
import { defaultLimits, LIBRARY, type Source, type Sources } from '../../../src/browser/studio.js';
import type { Limits } from '../../../src/index.js';
import { go } from '../dom.js';
import { isModel } from '../files.js';
import { notify, sentenceOf } from '../messages.js';
import { draftFormat, gameFormat, type Draft, type Game } from '../saved/formats.js';
import { drafts, games } from '../saved/store.js';

type Origin = Pick<Game, 'title' | 'model' | 'puzzle' | 'setting' | 'limits'>;

/** The stored games of the same puzzle, the latest first. */
function gamesOf({ model, puzzle, setting }: Origin): { id: string; game: Game }[] {
  const isSame = (game: Game): boolean =>
    textOf(game.model) === textOf(model) &&
    game.puzzle.text.trim() === puzzle.text.trim() &&
    !game.setting === !setting;
  return games.list().flatMap(({ id, content: game }) => (game && isSame(game) ? { id, game } : []));
}

/** All that a model says, whatever its file is called. */
function textOf(model: Game['model']): string | null {
  return typeof model === 'string' ? model : model && JSON.stringify([model.text, model.files ?? {}]);
}

/** Adds a game, with a number after its title if another has that. */
function addGame(game: Game): string {
  const taken = new Set(games.list().map(({ content }) => content?.title));
  let { title } = game;
  for (let n = 2; taken.has(title); n++) title = `${game.title} ${n}`;
  return games.add({ ...game, title });
}

function isAt({ state }: Game, other: Game): boolean {
  return JSON.stringify(state) === JSON.stringify(other.state);
}

/** A game from a link or a file, at its own position. */
function keepGame(game: Game): string {
  const same = gamesOf(game).find((stored) => isAt(stored.game, game));
  return same?.id ?? addGame({ ...game, draft: undefined, fingerprint: undefined });
}

/** A link that is opened again, after more moves, leads to the game as it now stands. */
export function keepLinked(game: Game): string {
  const stored = gamesOf(game);
  const later = stored.find((each) => hasPassed(each.game, game.state));
  if (!later || stored.some((each) => isAt(each.game, game))) return keepGame(game);
  notify('link', 'You have played on from this link, so this is your game as it now stands.', {
    'Open the link’s position too': () => go(`game/${keepGame(game)}`),
  });
  return later.id;
}

/** Whether the game has every entry of a position, and marks or an entry wherever that has pencil marks. */
function hasPassed({ state }: Game, position: Game['state']): boolean {
  const covers = (now: unknown, then: unknown): boolean => {
    if (then === null || then === undefined || now === then) return true;
    if (typeof then !== 'object' || now === null || now === undefined) return false;
    if (typeof now !== 'object') return Array.isArray(then);
    // Only lists of pencil marks can differ in length.
    if (Array.isArray(now) && Array.isArray(then) && now.length !== then.length) return true;
    return Object.entries(then).every(([key, part]) => covers((now as Record<string, unknown>)[key], part));
  };
  return covers(state, position);
}

/** Starts the puzzle, or goes on with it if it has been started. */
export function play(origin: Origin): void {
  const started = gamesOf(origin).find(({ game }) => !game.paused);
  go(`game/${started?.id ?? addGame({ ...origin, undo: [], redo: [] })}`);
}

/**
 * Plays a draft, which has one game. If its texts have changed, that game is replaced: the entries stay if the puzzle
 * is the same, and a game that has moves can be brought back from the deleted.
 */
export function playDraft(draft: string, origin: Origin, limits = defaultLimits): void {
  const game = { ...origin, draft, limits: changedLimits(limits), undo: [], redo: [] };
  const { id, content: old } = games.list().find(({ content }) => content?.draft === draft) ?? {};
  if (!id || !old) return go(`game/${games.add(game)}`);
  const isSamePuzzle = old.puzzle.text === game.puzzle.text;
  if (isSamePuzzle && textOf(old.model) === textOf(game.model)) games.put(id, { ...old, limits: game.limits });
  else {
    if (old.undo.length) games.delete(id);
    games.put(id, { ...game, state: isSamePuzzle ? old.state : undefined });
  }
  go(`game/${id}`);
}

export function changedLimits(limits = defaultLimits): Game['limits'] {
  const changed = Object.entries(limits).filter(([name, limit]) => limit !== defaultLimits[name as keyof Limits]);
  return changed.length ? Object.fromEntries(changed) : undefined;
}

/** What the engine needs of a game. */
export function sourcesOf({ model, puzzle, limits }: Game): Sources {
  return { model, puzzle, limits: limits && { ...defaultLimits, ...limits } };
}

/** The files beside a model, as a draft keeps them. */
export function includesOf(model: Source | undefined): Pick<Draft, 'files'> {
  const own = Object.entries(model?.files ?? {}).filter(([path]) => !path.startsWith(LIBRARY));
  return own.length > 0 ? { files: Object.fromEntries(own) } : {};
}

export function edit(model: Source, puzzle: string): void {
  const name = model.name.replace(/\.(eprime|essence)$/i, '');
  const includes = includesOf(model);
  const isSame = (draft: Draft): boolean =>
    draft.model === model.text &&
    draft.puzzle === puzzle &&
    JSON.stringify(draft.files) === JSON.stringify(includes.files);
  const same = drafts.list().find(({ content }) => content && isSame(content));
  go(`author/${same?.id ?? drafts.add({ name, model: model.text, puzzle, ...includes })}`);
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
