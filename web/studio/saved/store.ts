// The stored games and drafts, each under a key of its own, and those that were deleted lately.
import { dismiss, notify } from '../messages.js';
import { draftFormat, gameFormat, type Format } from './formats.js';
import { DELETED, keysUnder, onOtherTab, read, remove, write } from './storage.js';

/** For how long what is deleted can be brought back. */
export const DAYS_KEPT = 30;
const DAY = 24 * 60 * 60 * 1000;

/** One that cannot be read is listed with its fault, and left as it is. */
export type Entry<T> = { id: string; text: string } & ({ content: T } | { content?: undefined; fault: unknown });

/** `deleted` is in milliseconds since 1970. */
export type DeletedEntry<T> = Entry<T> & { key: string; deleted: number };

/** All the stored games, or all the stored drafts. */
export class Collection<T extends { changed?: number }> {
  private readonly prefix: string;

  constructor(readonly format: Format<T>) {
    this.prefix = `demystify/${format.noun}/`;
  }

  get(id: string): Entry<T> | undefined {
    const text = read(this.prefix + id);
    return text === undefined ? undefined : this.entry(id, text);
  }

  private entry(id: string, text: string): Entry<T> {
    try {
      return { id, text, content: this.format.read(text) };
    } catch (fault) {
      return { id, text, fault };
    }
  }

  /** The latest first. */
  list(): Entry<T>[] {
    return keysUnder(this.prefix)
      .flatMap((key) => this.get(key.slice(this.prefix.length)) ?? [])
      .sort((a, b) => (b.content?.changed ?? 0) - (a.content?.changed ?? 0));
  }

  /** Stores it under a new id, so that nothing is ever replaced. */
  add(content: T): string {
    const id = newId();
    this.put(id, content);
    return id;
  }

  put(id: string, content: T): void {
    write(this.prefix + id, this.format.write({ ...content, changed: Date.now() }));
  }

  /** Removes it for good. It must hold no work. */
  remove(id: string): void {
    remove(this.prefix + id);
  }

  /** Moves it to the deleted, and gives its key there. */
  delete(id: string): string | undefined {
    const entry = this.get(id);
    if (!entry) return undefined;
    const key = `${DELETED}${Date.now()}/${this.format.noun}/${id}`;
    write(key, entry.text);
    this.remove(id);
    return key;
  }

  /** Deletes it at the user's wish, and offers to bring it back. */
  discard(id: string, name: string, onRestore: (id: string) => void): void {
    const key = this.delete(id);
    if (!key) return;
    dismiss('deleted');
    notify('deleted', `Deleted ${name}.`, {
      'Bring it back': () => onRestore(this.recover({ key, id })),
    });
  }

  /** What can be brought back, the latest first. Whatever is too old is removed for good. */
  deleted(): DeletedEntry<T>[] {
    const entries: DeletedEntry<T>[] = [];
    for (const key of keysUnder(DELETED).sort().reverse()) {
      const [time, noun, id] = key.slice(DELETED.length).split('/');
      const deleted = Number(time);
      if (Date.now() - deleted > DAYS_KEPT * DAY) remove(key);
      else if (noun === this.format.noun) entries.push({ ...this.entry(id, read(key) ?? ''), key, deleted });
    }
    return entries;
  }

  /** Brings it back, and gives its id: a new one, if another tab has gone on working under the old. */
  recover({ key, id }: { key: string; id: string }): string {
    const text = read(key);
    dismiss('deleted');
    if (text === undefined) return id;
    const free = this.get(id) ? newId() : id;
    write(this.prefix + free, text);
    remove(key);
    return free;
  }

  /** Hears of changes made in another tab, which this one would otherwise write over. */
  watch(id: () => string | undefined, signal: AbortSignal, hear: (content: T) => void): void {
    onOtherTab(signal, (key) => {
      const content = key === this.prefix + id() && this.get(id()!)?.content;
      if (content) hear(content);
    });
  }

  /** Hears when another tab adds, changes or deletes any of them. */
  watchAll(signal: AbortSignal, hear: () => void): void {
    onOtherTab(signal, (key) => (key.startsWith(this.prefix) || key.startsWith(DELETED)) && hear());
  }
}

function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join('');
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
