// The studio's entry point: it shows the screen that the address names.
import { addButton, icons } from '../viewer/controls.js';
import { element, fill, rename, type Screen } from './dom.js';
import { dismiss, notify, sentenceOf } from './messages.js';
import { unpackGame } from './saved/link.js';
import { preference } from './saved/store.js';
import { showGallery } from './solve/gallery.js';
import { keepLinked } from './solve/open.js';
import { showGame } from './solve/play.js';

const page = document.documentElement;
let leaving = new AbortController();

async function route(): Promise<void> {
  leaving.abort();
  const { signal } = (leaving = new AbortController());
  const screen: Screen = { root: element('div'), signal };
  let [, name, argument] = /^#?([^/]*)\/?(.*)/s.exec(location.hash)!;
  if (!name) name = 'served' in page.dataset ? 'author' : 'solve';
  dismiss('link');
  if (name === 'link') {
    try {
      const game = await unpackGame(argument);
      if (signal.aborted) return;
      [name, argument] = ['game', keepLinked(game)];
      rename(`game/${argument}`);
    } catch (error) {
      notify('link', `The link was not opened. ${sentenceOf(error)} Your own games and drafts are as they were.`);
    }
  }
  fill(document.querySelector('main')!, screen.root);
  for (const link of document.querySelectorAll<HTMLAnchorElement>('header nav a')) {
    link.ariaCurrent = (link.hash === '#author') === (name === 'author') ? 'page' : null;
  }
  scrollTo(0, 0);
  if (name === 'game') return showGame(screen, argument);
  if (name !== 'author') return showGallery(screen);
  // The editor is the larger half of the studio, and a player never needs it.
  const author = await import('./author/author.js').catch(() =>
    notify('link', 'The editor could not be loaded. Check the connection, then reload the page.'),
  );
  if (author && !signal.aborted) await author.showAuthor(screen, argument);
}

const theme = preference('theme');
if (theme === 'light' || theme === 'dark') page.dataset.theme = theme;
addButton(document.querySelector('header')!, 'Switch between light and dark', icons.theme).on('click', () => {
  const dark = page.dataset.theme ? page.dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  page.dataset.theme = preference('theme', dark ? 'light' : 'dark');
});

const complain = (error: unknown): void => notify('fault', `${sentenceOf(error)} Your saved work is as it was.`);
addEventListener('unhandledrejection', ({ reason }) => complain(reason));
addEventListener('error', ({ error }) => error && complain(error));
addEventListener('hashchange', route);
void route();
