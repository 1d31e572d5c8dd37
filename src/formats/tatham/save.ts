// Simon Tatham's save files: lines of `KEY     :length:value`, which hold a game's ID and then its moves.
import { counted, DemystifyError, diagnose, raise, type Diagnostic, type Source } from '../../base/error.js';
import { Cursor } from '../cursor.js';
import type { TathamGame } from '../kinds/kind.js';
import { linesOf, opening, slice, type Piece } from '../lines.js';
import { attempt, MANY, type Reading, type Values } from '../reading.js';
import { strayWarnings } from '../skipped.js';
import { gameNamed, readAs } from './tatham.js';

interface Field extends Piece {
  key: string;
}

/** Each of these leads to the next state of the game. */
const MOVES = ['MOVE', 'SOLVE', 'RESTART'];

export function readTathamSave(source: Source): Reading {
  const fields: Field[] = [];
  const warnings: Diagnostic[] = [];
  for (const line of linesOf(source)) {
    const [head, name, length] = /^([A-Z]+)\s*:(\d+):/i.exec(line.text) ?? [];
    if (!head) {
      warnings.push(...strayWarnings([line]));
      continue;
    }
    const field = { ...slice(line, head.length), key: name.toUpperCase() };
    fields.push(field);
    if ([...MOVES, 'DESC', 'CPARAMS'].includes(field.key) && field.text.length !== Number(length)) {
      const message = `this has ${counted(field.text.length, 'character')}, where its line says ${length}`;
      warnings.push(diagnose('warning', `${message}; the file may be damaged`, field));
    }
  }
  const find = (key: string): Field | undefined => {
    const [first, second] = fields.filter((field) => field.key === key);
    return second ? raise(`this is a second ${key} line; ${MANY}`, second) : first;
  };
  const need = (key: string): Field => find(key) ?? raise(`this save file has no ${key} line`, opening(source));
  const [name, description] = [need('GAME'), need('DESC')];
  const game = gameNamed(name.text, name);
  const parameters = find('CPARAMS') ?? find('PARAMS') ?? need('CPARAMS');
  const reading = readAs(game, { ...description, text: `${parameters.text}:${description.text}` });

  const moves = fields.filter(({ key }) => MOVES.includes(key));
  const played = movesPlayed(moves, find('NSTATES'), find('STATEPOS'), warnings);
  return { ...reading, position: replay(game, reading.values, played, warnings), warnings };
}

/** States count from 1, and those after STATEPOS were undone. */
function movesPlayed(
  moves: Field[],
  states: Field | undefined,
  current: Field | undefined,
  warnings: Diagnostic[],
): Field[] {
  const count = (field: Field): number => {
    if (!/^[1-9]\d*$/.test(field.text)) raise(`${field.key} must be a number from 1`, field);
    return Number(field.text) - 1;
  };
  const short = [states, current].find((field) => field && count(field) > moves.length);
  if (short) {
    const message = `this save file should have ${counted(count(short), 'move')}, but has ${moves.length}`;
    warnings.push(diagnose('warning', `${message}; was it cut short?`, short));
  } else if (!current && moves.length > 0) {
    warnings.push(diagnose('warning', 'this save file has no STATEPOS line, so no move counts as undone', moves[0]));
  }
  const played = current ? moves.slice(0, count(current)) : moves;
  return played.slice(played.findLastIndex(({ key }) => key === 'RESTART') + 1);
}

/** A move that cannot be read ends the replay, as later ones may toggle what it set. */
function replay(game: TathamGame, values: Values, moves: Field[], warnings: Diagnostic[]): Reading['position'] {
  const player = game.start(values);
  for (const [at, field] of moves.entries()) {
    const fault = attempt(() => {
      const move = new Cursor(field, `this ${game.title} move`);
      player.play(move);
      move.end();
    });
    if (!(fault instanceof DemystifyError)) continue;
    const message = `${fault.message.replace(/; .*/, '')}; it and all later moves are left out`;
    warnings.push({ ...fault.diagnostics[0], severity: 'warning', message });
    // It may have been half made.
    return replay(game, values, moves.slice(0, at), warnings);
  }
  return player.position();
}
