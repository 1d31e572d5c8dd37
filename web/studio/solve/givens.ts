// Typing a printed puzzle's givens onto a blank board, and changing them later.
import { button, element, go, PRIMARY } from '../dom.js';
import type { BoardInput } from './board-input.js';
import type { GameInPlay } from './game-in-play.js';
import { kinds, writeGivens } from './kinds.js';
import type { StoredGame } from './stored-game.js';

const ADVICE =
  'Type the cells in order, or use the keypad: each value moves on to the next cell. Space skips a cell, and a click or the arrow keys choose any other.';

/** What describes one puzzle, and is wrong of the next. */
const cleared = { solved: undefined, progress: undefined, fingerprint: undefined };

/** The board of a blank puzzle. Its entries become the game's givens. */
export function givensView(input: BoardInput, game: GameInPlay, stored: StoredGame): HTMLElement {
  const grid = kinds.find(({ name }) => name === stored.content.model)?.grid;
  const finish = (): void => {
    const { puzzle: blank, paused } = stored.content;
    const [rows] = Object.values(game.state) as unknown[][][];
    const { state, undo = [], redo = [] } = paused ?? {};
    const puzzle = writeGivens(grid!, rows);
    stored.save({ ...cleared, puzzle, blank, state, undo, redo, setting: undefined, paused: undefined });
    go(`game/${stored.id}`);
  };
  if (grid) input.tools.append(button('Play this puzzle', finish, PRIMARY));
  const words = element(
    'section',
    { class: 'dm-commentary' },
    element('h2', {}, 'Type the givens'),
    element('p', {}, ADVICE),
    !!stored.content.paused?.undo.length && element('p', {}, 'Your entries are kept, but for any under a new given.'),
  );
  return element('div', { class: 'dm-steps game' }, input.boardArea, input.controls, words);
}

/** Goes back to the blank board, with the givens as its entries. The player's own wait until they are done. */
export function changeGivens({ layout, saved }: GameInPlay, stored: StoredGame): void {
  const paused = { state: saved.state, undo: saved.undo, redo: saved.redo };
  const state = layout.numbering.state(layout.printed());
  stored.save({ ...cleared, puzzle: stored.content.blank!, setting: true, state, undo: [], redo: [], paused });
  go(`game/${stored.id}`);
}
