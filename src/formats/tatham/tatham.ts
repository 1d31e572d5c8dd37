// Simon Tatham's game IDs: bare, in a link, or in a save file. Only the last two say which game they are of.
import { DemystifyError, diagnose, raise, type Source } from '../../base/error.js';
import { Cursor } from '../cursor.js';
import { tathamGames, type TathamGame } from '../kinds.js';
import { linesOf, opening, percentDecoded, quoted, slice, type Piece } from '../lines.js';
import { attempt, type Reading } from '../reading.js';
import { games } from './games.js';

const allGames = Object.keys(tathamGames) as TathamGame[];

/** In these games' descriptions, capitals and small letters differ in meaning. */
const caseMatters: readonly TathamGame[] = ['unequal', 'pattern', 'unruly', 'lightup'];

/** Reads `…/solo.html#ID` or `sgtpuzzles:solo:ID`. */
export function readTathamLink(link: Piece): Reading {
  const match = /^(?:sgtpuzzles:(\w+):?|.*\/(\w+)\.html?(?:\?[^#]*)?#?)/i.exec(link.text);
  if (!match || match[0].length === link.text.length) {
    raise("this link holds no puzzle; copy the one marked 'by game ID'", link);
  }
  return readAs(gameNamed(match[1] ?? match[2], link), percentDecoded(slice(link, match[0].length)));
}

/** Reads lines of `KEY     :length:value`. */
export function readTathamSave(source: Source): Reading {
  const fields = new Map<string, Piece>();
  for (const line of linesOf(source)) {
    const match = /^([A-Z]+) *:(\d+):/i.exec(line.text);
    if (match) fields.set(match[1].toUpperCase(), slice(line, match[0].length));
  }
  const field = (key: string): Piece => fields.get(key) ?? raise(`this save file has no ${key} line`, opening(source));
  const [name, description] = [field('GAME'), field('DESC')];
  const parameters = fields.get('CPARAMS') ?? fields.get('PARAMS') ?? field('CPARAMS');
  const id = { ...description, text: `${parameters.text}:${description.text}` };
  const reading = readAs(gameNamed(name.text, name), id);
  const move = fields.get('MOVE');
  if (move) reading.warnings = [diagnose('warning', 'the moves in a save file are not read, only its puzzle', move)];
  return reading;
}

/** Reads a bare ID. `kind` is that of the model in use, if it is known. */
export function readTathamId(id: Piece, kind: string | undefined): Reading {
  id = percentDecoded(id);
  refuseSeed(id);
  const expected = allGames.find((game) => tathamGames[game].kinds.includes(kind ?? ''));
  const first = expected && attempt(() => readAs(expected, id));
  if (first && !(first instanceof DemystifyError)) return first;

  const tries = allGames.map((game) => {
    const cursor = cursorFor(game, id);
    return { game, cursor, result: attempt(() => read(game, cursor)) };
  });
  const fits = tries.filter(({ result }) => !(result instanceof DemystifyError));
  // Another game's ID is returned too, so that the mismatch with the model can be named.
  if (fits.length === 1) return fits[0].result as Reading;
  if (first) throw first;
  if (fits.length > 1) {
    const kinds = fits.map(({ game, result }) => `${(result as Reading).kind} (${tathamGames[game].title})`);
    raise(`a game ID does not name its game, and this one could be ${kinds.join(' or ')}; name a model before it`, id);
  }
  const nearest = tries.reduce((best, next) => (next.cursor.at > best.cursor.at ? next : best));
  const [fault] = (nearest.result as DemystifyError).diagnostics;
  const message = `this game ID fits no game that can be read; the nearest is ${tathamGames[nearest.game].title}, but ${fault.message.replace(nearest.cursor.what, 'it')}`;
  throw new DemystifyError('input', [{ ...fault, message }]);
}

function gameNamed(name: string, at: Piece): TathamGame {
  const game = allGames.find((game) => game === name.toLowerCase().replace(/\s/g, ''));
  if (game) return game;
  const titles = allGames.map((game) => tathamGames[game].title).join(', ');
  raise(`the game ${quoted(name)} cannot be read; those that can are ${titles}`, at);
}

function refuseSeed(id: Piece): void {
  if (!/^\w+#/.test(id.text)) return;
  raise(
    "this is a random seed, which only the game's own generator can turn into a puzzle; copy the game ID, which has ':' in place of '#' (Game, then Specific)",
    id,
  );
}

function readAs(game: TathamGame, id: Piece): Reading {
  refuseSeed(id);
  return read(game, cursorFor(game, id, !caseMatters.includes(game) && !/[a-z]/.test(id.text)));
}

function cursorFor(game: TathamGame, id: Piece, foldCase = false): Cursor {
  const text = id.text.replace(foldCase ? /[A-Z]+/g : /^\w+/, (letters) => letters.toLowerCase());
  return new Cursor({ ...id, text }, `this ${tathamGames[game].title} ID`);
}

function read(game: TathamGame, cursor: Cursor): Reading {
  const reading = games[game](cursor);
  cursor.end();
  return reading;
}
