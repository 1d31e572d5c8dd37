// Deleting a game or a draft, and bringing it back.
import { button, element, openDialog, shortDate } from '../dom.js';
import { DAYS_KEPT, type Collection } from './store.js';

/** A button that acts once for a double click or a held key, whatever has taken its place by then. */
export function deleteButton(act: () => void, style?: string): HTMLButtonElement {
  const node = button('Delete', () => (ignoreRepeats(), act()), style);
  node.addEventListener('keydown', (event) => event.repeat && event.key === 'Enter' && event.preventDefault());
  return node;
}

/** Swallows the further clicks of a double or triple click. */
function ignoreRepeats(): void {
  const over = new AbortController();
  const swallow = (event: MouseEvent): void => {
    if (event.detail < 2) return over.abort();
    event.preventDefault();
    event.stopPropagation();
  };
  for (const type of ['mousedown', 'click'] as const) {
    addEventListener(type, swallow, { capture: true, signal: over.signal });
  }
}

/** A button that lists what has been deleted. It is hidden while there is nothing; `refresh` looks again. */
export function recentlyDeleted<T extends { changed?: number }>(
  collection: Collection<T>,
  nameOf: (content: T) => string,
  onRestore: (id: string) => void,
  style?: string,
): { element: HTMLButtonElement; refresh(): void } {
  const node = button('Recently deleted', show, style);
  const refresh = (): void => void (node.hidden = !collection.deleted().length);

  function show(): void {
    const items = collection.deleted().map((entry) => {
      const name = entry.content ? nameOf(entry.content) : `An unreadable ${collection.format.noun}`;
      const restore = button('Bring back', () => {
        const id = collection.recover(entry);
        dialog.close();
        refresh();
        onRestore(id);
      });
      restore.ariaLabel = `Bring back ${name}`;
      return element('li', {}, element('span', {}, name), element('small', {}, shortDate(entry.deleted)), restore);
    });
    const dialog = openDialog(
      'Recently deleted',
      element('p', { class: 'dm-aside' }, `Each is kept for ${DAYS_KEPT} days, unless the browser’s store fills up.`),
      element('ul', { class: 'deleted' }, ...items),
    );
  }

  refresh();
  return { element: node, refresh };
}
