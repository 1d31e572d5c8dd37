// Simon Tatham's game IDs, bare or in a link. Only a link says which game it is of.
import { DemystifyError, raise } from '../../base/error.js';
import { Cursor } from '../cursor.js';
import { kindNamed, kinds } from '../kinds.js';
import type { TathamGame } from '../kinds/kind.js';
import { percentDecoded, quoted, slice, type Piece } from '../lines.js';
import { attempt, type Reading } from '../reading.js';

const allGames = kinds.flatMap(({ tatham }) => tatham ?? []);

/** Reads `…/solo.html#ID` or `sgtpuzzles:solo:ID`. */
export function readTathamLink(link: Piece): Reading {
  const match = /^(?:sgtpuzzles:(\w+):?|.*\/(\w+)\.html?(?:\?[^#]*)?#?)/i.exec(link.text);
  if (!match || match[0].length === link.text.length) {
    raise("this link holds no puzzle; copy the one marked 'by game ID'", link);
  }
  return readAs(gameNamed(match[1] ?? match[2], link), percentDecoded(slice(link, match[0].length)));
}

/** Reads a bare ID. `kind` is that of the model in use, if it is known. */
export function readTathamId(id: Piece, kind: string | undefined): Reading {
  id = percentDecoded(id);
  refuseSeed(id);
  const expected = kindNamed(kind)?.tatham;
  const first = expected && attempt(() => readAs(expected, id));
  if (first && !(first instanceof DemystifyError)) return first;

  const tries = allGames.map((game) => {
    const cursor = cursorFor(game, id);
    return { game, cursor, result: attempt(() => read(game, cursor)) };
  });
  const fits = tries.flatMap(({ game, result }) => (result instanceof DemystifyError ? [] : { game, reading: result }));
  const likely = fits.filter(({ game, reading }) => game.isLikely?.(reading.values, id.text) ?? true);
  const best = [likely.filter(({ game }) => !game.givesWay), likely].find((list) => list.length > 0) ?? fits;
  // Another game's ID is returned too, so that the mismatch with the model can be named.
  if (best.length === 1) {
    const [{ game, reading }] = best;
    const others = fits.filter((fit) => fit.game !== game).map((fit) => fit.game.title);
    const doubt = others.length > 0 ? `, though it could be of ${others.join(' or ')}` : '';
    return { ...reading, guess: `a game ID does not name its game, so this one is taken for ${game.title}${doubt}` };
  }
  if (first) throw first;
  if (best.length > 1) {
    const names = fits.map(({ game, reading }) => `${reading.kind} (${game.title})`);
    raise(`a game ID does not name its game, and this one could be ${names.join(' or ')}; name a model before it`, id);
  }
  const nearest = tries.reduce((best, next) => (next.cursor.at > best.cursor.at ? next : best));
  const [fault] = (nearest.result as DemystifyError).diagnostics;
  const message = `this game ID fits no game that can be read; the nearest is ${nearest.game.title}, but ${fault.message.replace(nearest.cursor.what, 'it')}`;
  throw new DemystifyError('input', [{ ...fault, message }]);
}

export function gameNamed(name: string, at: Piece): TathamGame {
  const spelt = (title: string): string => title.toLowerCase().replace(/\s/g, '');
  const game = allGames.find(({ title, page }) => [spelt(title), page].includes(spelt(name)));
  if (game) return game;
  const titles = allGames.map((game) => game.title).join(', ');
  raise(`the game ${quoted(name)} cannot be read; those that can are ${titles}`, at);
}

function refuseSeed(id: Piece): void {
  if (!/^\w+#/.test(id.text)) return;
  raise(
    "this is a random seed, which only the game's own generator can turn into a puzzle; copy the game ID, which has ':' in place of '#' (Game, then Specific)",
    id,
  );
}

export function readAs(game: TathamGame, id: Piece): Reading {
  refuseSeed(id);
  return read(game, cursorFor(game, id, !game.caseMatters && !/[a-z]/.test(id.text)));
}

function cursorFor(game: TathamGame, id: Piece, foldCase = false): Cursor {
  const text = id.text.replace(foldCase ? /[A-Z]+/g : /^\w+/, (letters) => letters.toLowerCase());
  return new Cursor({ ...id, text }, `this ${game.title} ID`);
}

function read(game: TathamGame, cursor: Cursor): Reading {
  const reading = game.id(cursor);
  cursor.end();
  return reading;
}
