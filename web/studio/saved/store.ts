// Games and drafts in the browser's local store, each under a key of its own. What cannot be stored is kept in memory.
import { download } from '../../viewer/steps.js';
import { fileName } from '../dom.js';
import { dismiss, notify } from '../messages.js';
import { draftFormat, gameFormat, type Format } from './formats.js';

/** By key: the texts that the store refused. */
const unsaved = new Map<string, string>();
/** Those of them that the user has downloaded. */
const downloaded = new Set<string>();

function stored(): Storage | undefined {
  try {
    return localStorage ?? undefined;
  } catch {
    return undefined;
  }
}

/** Tries to store all that is waiting, as room may have been made. */
function flush(): void {
  let full = false;
  for (const [key, text] of unsaved) {
    try {
      localStorage.setItem(key, text);
      unsaved.delete(key);
    } catch (error) {
      full = (error as Error).name === 'QuotaExceededError';
    }
  }
  if (!unsaved.size) return dismiss('store');
  const cause = full
    ? 'This browser’s store is full: delete an old game or draft to make room.'
    : 'This browser does not let the studio store anything.';
  notify('store', `${cause} Your work is safe while this tab is open. Download it to keep it.`, {
    'Download my work'() {
      for (const [key, text] of unsaved) {
        download(fileName(key, '.json'), 'application/json', text);
        downloaded.add(text);
      }
    },
  });
}

addEventListener('beforeunload', (event) => {
  if ([...unsaved.values()].some((text) => !downloaded.has(text))) event.preventDefault();
});

/** One that cannot be read is listed with its fault, and left as it is. */
export type Entry<T> = { id: string; text: string } & ({ content: T } | { content?: undefined; fault: unknown });

/** All the stored games, or all the stored drafts. */
export class Collection<T extends { changed?: number }> {
  private readonly prefix: string;

  constructor(readonly format: Format<T>) {
    this.prefix = `demystify/${format.noun}/`;
  }

  get(id: string): Entry<T> | undefined {
    const text = unsaved.get(this.prefix + id) ?? stored()?.getItem(this.prefix + id);
    if (typeof text !== 'string') return undefined;
    try {
      return { id, text, content: this.format.read(text) };
    } catch (fault) {
      return { id, text, fault };
    }
  }

  /** The latest first. */
  list(): Entry<T>[] {
    const keys = new Set([...unsaved.keys(), ...Object.keys(stored() ?? {})]);
    return [...keys]
      .flatMap((key) => (key.startsWith(this.prefix) && this.get(key.slice(this.prefix.length))) || [])
      .sort((a, b) => (b.content?.changed ?? 0) - (a.content?.changed ?? 0));
  }

  /** Stores it under a new id, so that nothing is ever replaced. */
  add(content: T): string {
    const id = Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join('');
    this.put(id, content);
    return id;
  }

  put(id: string, content: T): void {
    this.restore(id, this.format.write({ ...content, changed: Date.now() }));
  }

  restore(id: string, text: string): void {
    unsaved.set(this.prefix + id, text);
    flush();
  }

  remove(id: string): void {
    unsaved.delete(this.prefix + id);
    stored()?.removeItem(this.prefix + id);
    flush();
  }

  /** Removes it at the user's wish, and offers to bring it back. */
  discard(id: string, name: string, onRestore: () => void): void {
    const entry = this.get(id);
    if (!entry) return;
    this.remove(id);
    dismiss('deleted');
    notify('deleted', `Deleted ${name}.`, {
      'Bring it back': () => {
        this.restore(id, entry.text);
        dismiss('deleted');
        onRestore();
      },
    });
  }

  /** Hears of changes made in another tab, which this one would otherwise write over. */
  watch(id: () => string | undefined, signal: AbortSignal, hear: (content: T) => void): void {
    const listener = ({ key }: StorageEvent): void => {
      const content = key === this.prefix + id() && !unsaved.has(key) && this.get(id()!)?.content;
      if (content) hear(content);
    };
    addEventListener('storage', listener, { signal });
  }
}

export const games = new Collection(gameFormat);
export const drafts = new Collection(draftFormat);

/** Reads or sets a preference. One that cannot be stored is not worth a warning. */
export function preference(name: string, value?: string): string | undefined {
  try {
    if (value !== undefined) localStorage.setItem(`demystify/${name}`, value);
    return localStorage.getItem(`demystify/${name}`) ?? undefined;
  } catch {
    return value;
  }
}
