// A game in a URL's fragment, which browsers send to no server: its JSON, deflated, in base64url.
import { defaultLimits, DemystifyError, raise } from '../../../src/browser/studio.js';
import { gameFormat, type Game } from './formats.js';

/** Bounds what a link unpacks to, as deflate can pack a thousand bytes into one. */
const MOST_BYTES = defaultLimits.fileSize;

async function pipe(bytes: BlobPart, through: GenericTransformStream): Promise<Blob> {
  const reader = new Blob([bytes]).stream().pipeThrough<Uint8Array<ArrayBuffer>>(through).getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0, next; !(next = await reader.read()).done; chunks.push(next.value)) {
    if ((size += next.value.length) <= MOST_BYTES) continue;
    await reader.cancel();
    raise('it holds more than a puzzle could need', undefined, 'limit');
  }
  return new Blob(chunks);
}

/** A link leaves out the undo history and the time of the last change. */
export async function packGame({ title, model, puzzle, state }: Game): Promise<string> {
  const text = gameFormat.write({ title, model, puzzle, state, undo: [], redo: [] });
  const bytes = new Uint8Array(await (await pipe(text, new CompressionStream('deflate'))).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export async function unpackGame(packed: string): Promise<Game> {
  let text: string;
  try {
    // A link copied from a sentence may end in its punctuation.
    const base64 = packed
      .replace(/[.,;:!?)\]]{1,3}$/, '')
      .replaceAll('-', '+')
      .replaceAll('_', '/');
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    text = await (await pipe(bytes, new DecompressionStream('deflate'))).text();
  } catch (error) {
    if (error instanceof DemystifyError) throw error;
    raise('it is broken, perhaps cut short when it was copied; ask for it again');
  }
  const { title, model, puzzle, state } = gameFormat.read(text);
  return { title, model, puzzle, state, undo: [], redo: [] };
}
