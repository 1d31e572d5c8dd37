// Texts in the browser's local store, by key. What cannot be stored is kept in memory.
import { download } from '../../viewer/steps.js';
import { fileName } from '../dom.js';
import { dismiss, notify } from '../messages.js';

/** Starts the key of whatever the user has deleted. The time of that follows, so the oldest sorts first. */
export const DELETED = 'demystify/deleted/';

/** By key: the texts that the store refused, or gave up to make room. */
const inMemory = new Map<string, string>();
/** Those of them that the user has downloaded. */
const downloaded = new Set<string>();

function stored(): Storage | undefined {
  try {
    return localStorage ?? undefined;
  } catch {
    return undefined;
  }
}

export function read(key: string): string | undefined {
  return inMemory.get(key) ?? stored()?.getItem(key) ?? undefined;
}

export function keysUnder(prefix: string): string[] {
  return [...new Set([...inMemory.keys(), ...Object.keys(stored() ?? {})])].filter((key) => key.startsWith(prefix));
}

export function write(key: string, text: string): void {
  inMemory.set(key, text);
  flush();
}

export function remove(key: string): void {
  inMemory.delete(key);
  stored()?.removeItem(key);
  flush();
}

/** Hears which key another tab has written or removed. */
export function onOtherTab(signal: AbortSignal, hear: (key: string) => void): void {
  addEventListener('storage', ({ key }) => key !== null && !inMemory.has(key) && hear(key), { signal });
}

function unsaved(): [key: string, text: string][] {
  return [...inMemory].filter(([key]) => !key.startsWith(DELETED));
}

/** Moves a text from memory to the store. Gives the name of the error, if there is one. */
function store(key: string): string | undefined {
  try {
    localStorage.setItem(key, inMemory.get(key)!);
    inMemory.delete(key);
    return undefined;
  } catch (error) {
    return (error as Error).name;
  }
}

/** Tries to store all that is waiting. Deleted work gives way, oldest first, and has whatever room is left. */
function flush(): void {
  const spare = keysUnder(DELETED).sort();
  let full = false;
  for (const [key] of unsaved()) {
    while ((full = store(key) === 'QuotaExceededError') && spare.length) {
      const oldest = spare.shift()!;
      inMemory.set(oldest, read(oldest)!);
      localStorage.removeItem(oldest);
    }
  }
  for (const key of keysUnder(DELETED).sort().reverse()) if (inMemory.has(key)) store(key);
  if (!unsaved().length) return dismiss('store');
  const cause = full
    ? 'This browser’s store is full: delete an old game or draft to make room.'
    : 'This browser does not let the studio store anything.';
  notify('store', `${cause} Your work is safe while this tab is open. Download it to keep it.`, {
    'Download my work'() {
      for (const [key, text] of unsaved()) {
        download(fileName(key, '.json'), 'application/json', text);
        downloaded.add(text);
      }
    },
  });
}

addEventListener('beforeunload', (event) => {
  if (unsaved().some(([, text]) => !downloaded.has(text))) event.preventDefault();
});
