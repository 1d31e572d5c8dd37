// The screen of one game.
import { findBundled, type OpenedPuzzle, type Source } from '../../../src/browser/studio.js';
import { download } from '../../viewer/steps.js';
import { draftText } from '../author/draft-text.js';
import {
  button,
  capitalise,
  element,
  fileName,
  fill,
  go,
  openDialog,
  PRIMARY,
  rename,
  setTitle,
  type Screen,
} from '../dom.js';
import { Activity, CANCELLED } from '../engine/activity.js';
import { acceptDrops } from '../files.js';
import { notify, showFault } from '../messages.js';
import { gameFormat, type Game } from '../saved/formats.js';
import { packGame } from '../saved/link.js';
import { games } from '../saved/store.js';
import { Help } from './help.js';
import { BoardInput } from './board-input.js';
import { openInGallery } from './gallery.js';
import { edit, openFiles, sourcesOf } from './open.js';
import { changeGivens, givensView } from './givens.js';
import { askName, rememberBoard } from './game-list.js';
import { StoredGame } from './stored-game.js';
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

  const { content } = entry;
  const stored = new StoredGame(id, content);
  const activity = new Activity(signal);
  fill(root, heading, activity.element);
  const author = content.model === null ? undefined : button('Open in Author', () => editGame(content));
  let opened: OpenedPuzzle | typeof CANCELLED;
  try {
    opened = await activity.run('Reading the puzzle', 'open', { ...sourcesOf(content), blank: content.setting });
  } catch (error) {
    return refuse(showFault(error), author);
  }
  if (opened === CANCELLED) {
    return refuse(
      element('p', {}, 'Cancelled. The game is still stored.'),
      button('Try again', () => go(`game/${id}`)),
    );
  }

  const game = new GameInPlay(opened, stored.content);
  const { fingerprint, model } = opened;
  const isNew = !content.state && !content.setting && !content.draft;
  const twin =
    isNew &&
    fingerprint &&
    games.list().find((other) => other.content?.fingerprint === fingerprint && !other.content.draft);
  if (twin && twin.id !== id && games.get(id)?.text === entry.text) {
    games.remove(id);
    rename(`game/${twin.id}`);
    return go(`game/${twin.id}`);
  }
  if (opened.doubts.length > 0 && !content.state)
    notify('reading', opened.doubts.map((doubt) => `${capitalise(doubt)}.`).join(' '));
  const current = (): Game => ({ ...stored.content, ...game.saved });
  const save = (): void => stored.save({ ...game.saved, fingerprint: content.setting ? undefined : fingerprint });
  const showTitle = (): void => setTitle((heading.textContent = stored.content.title));
  let refresh: () => void;
  rememberBoard(content, opened);
  if (content.setting) {
    const input = new BoardInput(game, { onEdit: save }, signal);
    refresh = () => input.show();
    fill(root, heading, givensView(input, game, stored));
  } else {
    const help = new Help(game, sourcesOf(content), activity, save, signal);
    help.addLinks({
      Rename: () => askName(stored.content.title, (title) => (stored.save({ title }), showTitle())),
      'Share a link': () => share(current()),
      'Save to a file': () => download(fileName(stored.content.title, '.json'), JSON_TYPE, gameFormat.write(current())),
      'Open in Author': () => editGame(content, model),
      ...(content.blank && { 'Change the givens': () => changeGivens(game, stored) }),
    });
    refresh = () => help.showIdle();
    fill(root, heading, help.element);
  }
  stored.follow(signal, (isSamePuzzle) => {
    if (!isSamePuzzle) return go(`game/${stored.id}`);
    game.restore(stored.content);
    showTitle();
    refresh();
  });
  if (isNew && !signal.aborted) save();
}

const JSON_TYPE = 'application/json';

/** `opened` is the model that the engine used, if the game could be opened. */
async function editGame({ model, puzzle }: Game, opened?: Source): Promise<void> {
  if (model && typeof model !== 'string') return edit({ ...(opened ?? model), files: model.files }, puzzle.text);
  const bundled = opened ?? (model ? await findBundled(model) : undefined);
  edit({ name: bundled?.name ?? 'model', text: bundled ? draftText(bundled) : '' }, puzzle.text);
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
