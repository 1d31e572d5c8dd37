// The player's stored games, each with a picture of its position.
import type { OpenedPuzzle } from '../../../src/browser/studio.js';
import { drawBoard, Layout } from '../../../src/browser/viewer.js';
import { download } from '../../viewer/steps.js';
import { button, element, fill, openDialog, PRIMARY, shortDate } from '../dom.js';
import { runJob } from '../engine/engine.js';
import { sentenceOf } from '../messages.js';
import { deleteButton, recentlyDeleted } from '../saved/deleted.js';
import type { Game } from '../saved/formats.js';
import { games, type Entry } from '../saved/store.js';
import { GameInPlay } from './game-in-play.js';
import { sourcesOf } from './open.js';

/** More games than this are folded away. */
const RECENT = 4;
const LONGEST_NAME = 60;

/** The boards that this tab has read, by their texts. Pictures are drawn afresh, so none is stored or trusted. */
const boards = new Map<string, OpenedPuzzle>();
const keyOf = (game: Game): string => JSON.stringify(sourcesOf(game));

export function rememberBoard(game: Game, opened: OpenedPuzzle): void {
  boards.set(keyOf(game), opened);
}

export class GameList {
  readonly element = element('section', { class: 'games' });
  /** Whether the older games are unfolded. */
  private showsAll = false;
  /** One board is read at a time, so that whatever the player asks for waits for no more than one. */
  private reading: Promise<void> = Promise.resolve();

  constructor(private readonly signal: AbortSignal) {
    games.watchAll(signal, () => this.show());
    this.show();
  }

  private show(): void {
    const entries = games.list();
    const items = entries.slice(0, this.showsAll ? undefined : RECENT).map((entry) => this.item(entry));
    const unfold = (): void => {
      this.showsAll = true;
      this.show();
      this.element.querySelectorAll('li')[RECENT]?.querySelector('a')?.focus();
    };
    const promise = 'A game that you start is kept here, in this browser. Nothing is uploaded.';
    fill(
      this.element,
      element('h2', {}, 'Your games'),
      items.length ? element('ul', {}, ...items) : element('p', { class: 'dm-aside' }, promise),
      element(
        'div',
        { class: 'row' },
        entries.length > items.length && button(`${entries.length - items.length} more`, unfold, 'link'),
        recentlyDeleted(
          games,
          (game) => `${game.title} (${noteOn(game)})`,
          () => this.show(),
          'link',
        ).element,
      ),
    );
  }

  private item(entry: Entry<Game>): HTMLElement {
    const { id, text, content: game } = entry;
    const title = game?.title ?? 'an unreadable game';
    const remove = deleteButton(() => (games.discard(id, title, () => this.show()), this.show()), 'link');
    remove.ariaLabel = `Delete ${title}`;
    if (!game) {
      const save = button('Download', () => download('game.json', 'application/json', text), 'link');
      return element('li', {}, element('span', {}, sentenceOf(entry.fault)), save, remove);
    }
    const retitle = (title: string): void => {
      games.put(id, { ...(games.get(id)?.content ?? game), title });
      this.show();
    };
    const name = button('Rename', () => askName(title, retitle), 'link');
    name.ariaLabel = `Rename ${title}`;
    const picture = element('span', { class: 'picture', 'aria-hidden': 'true' });
    const note = element('small', {}, `${noteOn(game)} · ${shortDate(game.changed ?? 0)}`);
    this.withBoard(game, (opened) => {
      const { position } = new GameInPlay(opened, game);
      const entries = position.map((mark) => (typeof mark === 'number' ? mark : null));
      const layout = new Layout({ ...opened.story.puzzle, unlabelled: true });
      picture.innerHTML = drawBoard(layout, title, { position: entries });
    });
    const link = element('a', { href: `#game/${id}` }, picture, element('span', {}, element('b', {}, title), note));
    return element('li', {}, link, name, remove);
  }

  /** A game that cannot be read has no picture. Opening it tells why. */
  private withBoard(game: Game, use: (opened: OpenedPuzzle) => void): void {
    const key = keyOf(game);
    if (boards.has(key)) return use(boards.get(key)!);
    const read = async (): Promise<void> => {
      const opened =
        boards.get(key) ?? (await runJob('open', { ...sourcesOf(game), blank: true }, this.signal, () => {}));
      if (!opened) return;
      boards.set(key, opened);
      use(opened);
    };
    this.reading = this.reading.then(read).catch(() => {});
  }
}

function noteOn({ solved, setting, progress, undo }: Game): string {
  if (solved) return 'solved';
  if (setting) return 'typing givens';
  if (progress?.[0]) return `${Math.min(...progress)} of ${progress[1]} filled`;
  return undo.length ? 'started' : 'not started';
}

export function askName(name: string, onName: (name: string) => void): void {
  const field = element('input', { 'aria-label': 'Name', value: name, maxlength: LONGEST_NAME });
  const accept = (): void => {
    dialog.close();
    if (field.value.trim()) onName(field.value.trim());
  };
  field.addEventListener('keydown', (event) => event.key === 'Enter' && (event.preventDefault(), accept()));
  const dialog = openDialog('Name this game', element('div', { class: 'row' }, field, button('Save', accept, PRIMARY)));
  field.focus();
  field.select();
}
