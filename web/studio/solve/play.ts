// The screen of one game.
import { findBundled, type OpenedPuzzle } from '../../../src/browser/studio.js';
import { download } from '../../viewer/steps.js';
import { button, element, fileName, fill, go, openDialog, PRIMARY, setTitle, type Screen } from '../dom.js';
import { Activity, CANCELLED } from '../engine/activity.js';
import { acceptDrops } from '../files.js';
import { showFault } from '../messages.js';
import { gameFormat, type Game } from '../saved/formats.js';
import { packGame } from '../saved/link.js';
import { games } from '../saved/store.js';
import { Help } from './help.js';
import { BoardInput } from './board-input.js';
import { openInGallery } from './gallery.js';
import { edit, keepGame, openFiles, sourcesOf } from './open.js';
import { kinds, writeGivens } from './kinds.js';
import { GameInPlay } from './game-in-play.js';

export async function showGame(screen: Screen, id: string): Promise<void> {
  const { root, signal } = screen;
  const entry = games.get(id);
  const title = entry?.content?.title ?? 'No game';
  const heading = element('h1', { class: 'title' }, title);
  const refuse = (why: HTMLElement, ...ways: (HTMLElement | undefined)[]): void => {
    const save = entry && button('Download the game', () => download(fileName(title, '.json'), JSON_TYPE, entry.text));
    fill(
      root,
      heading,
      why,
      element(
        'div',
        { class: 'row' },
        button('Choose a puzzle', () => go('solve'), PRIMARY),
        ...ways,
        save,
      ),
    );
  };
  setTitle(title);
  acceptDrops(screen, (sources) => openFiles(sources, openInGallery));
  if (!entry) {
    const advice = 'This game is not stored in this browser. To pass a game on, use its “Share a link” button.';
    return refuse(element('p', {}, advice));
  }
  if (!entry.content) return refuse(showFault(entry.fault));

  const stored = entry.content;
  const activity = new Activity(signal);
  fill(root, heading, activity.element);
  const author = stored.model === null ? undefined : button('Open in Author', () => editGame(stored));
  let opened: OpenedPuzzle | typeof CANCELLED;
  try {
    opened = await activity.run('Reading the puzzle', 'open', { ...sourcesOf(stored), blank: stored.setting });
  } catch (error) {
    return refuse(showFault(error), author);
  }
  if (opened === CANCELLED) {
    return refuse(
      element('p', {}, 'Cancelled. The game is still stored.'),
      button('Try again', () => go(`game/${id}`)),
    );
  }

  const game = new GameInPlay(opened, stored);
  const current = (): Game => ({ ...stored, ...game.saved });
  const save = (): void => games.put(id, current());
  let refresh: () => void;
  if (stored.setting) {
    const input = new BoardInput(game, { onEdit: save }, signal);
    refresh = () => input.show();
    fill(root, heading, givensView(input, game, stored, id));
  } else {
    const { model } = opened;
    const help = new Help(game, sourcesOf(stored), activity, save, signal);
    help.addLinks({
      'Share a link': () => share(current()),
      'Save to a file': () => download(fileName(title, '.json'), JSON_TYPE, gameFormat.write(current())),
      'Open in Author': () => edit(model, stored.puzzle.text),
      ...(stored.blank && { 'Change the givens': () => retype(stored, game) }),
    });
    refresh = () => help.showIdle();
    fill(root, heading, help.element);
  }
  games.watch(
    () => id,
    signal,
    (changed) => (game.restore(changed), refresh()),
  );
}

const JSON_TYPE = 'application/json';

async function editGame({ model, puzzle }: Game): Promise<void> {
  const source = typeof model === 'string' ? await findBundled(model) : model;
  edit(source ?? { name: 'model', text: '' }, puzzle.text);
}

function retype({ title, model, blank }: Game, { layout }: GameInPlay): void {
  const state = layout.numbering.state(layout.printed());
  go(`game/${keepGame({ title, model, puzzle: blank!, state, setting: true, undo: [], redo: [] })}`);
}

/** The board of a blank puzzle. Its entries become the givens of a new game. */
function givensView(
  input: BoardInput,
  game: GameInPlay,
  { title, model, puzzle: blank }: Game,
  id: string,
): HTMLElement {
  const grid = kinds.find(({ name }) => name === model)?.grid;
  const finish = (): void => {
    const [rows] = Object.values(game.state) as unknown[][][];
    games.put(id, { title, model, puzzle: writeGivens(grid!, rows), blank, undo: [], redo: [] });
    go(`game/${id}`);
  };
  if (grid) input.tools.append(button('Play this puzzle', finish, PRIMARY));
  const advice = 'Choose a cell, then type its value or use the keypad. Arrow keys move about the board.';
  const words = element(
    'section',
    { class: 'dm-commentary' },
    element('h2', {}, 'Type the givens'),
    element('p', {}, advice),
  );
  return element('div', { class: 'dm-steps game' }, input.boardArea, input.controls, words);
}

async function share(game: Game): Promise<void> {
  const link = `${location.href.split('#')[0]}#link/${await packGame(game)}`;
  const field = element('input', { readonly: true, 'aria-label': 'Link', value: link });
  const status = element('small', { role: 'status' });
  const copy = async (): Promise<void> => {
    field.select();
    try {
      await navigator.clipboard.writeText(link);
      status.textContent = 'Copied.';
    } catch {
      status.textContent = 'The link is selected: copy it with the keyboard or the menu.';
    }
  };
  const isLocal = /^(localhost|127\.0\.0\.1)$/.test(location.hostname);
  openDialog(
    'Share a link',
    element('p', {}, 'The link itself holds the puzzle and your position. Nothing is uploaded.'),
    isLocal &&
      element(
        'p',
        { class: 'dm-aside' },
        'This studio runs on your own machine, so the link opens only where one runs too.',
      ),
    element('div', { class: 'row' }, field, button('Copy', copy, PRIMARY)),
    status,
  );
}
