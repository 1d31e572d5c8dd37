// Bytes to text, as editors and spreadsheets save it. Every line of the result ends in a plain line feed.
import { raise } from './error.js';
import { exceed, type Limits } from './limits.js';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Enough bytes to tell an encoding by. */
const SAMPLE = 512;

/** Windows-1252 is Latin-1, but for these, from 0x80. Node's own decoder gets them wrong in some versions. */
const WINDOWS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Control characters that no text has. Tabs, line ends, form feeds and a terminal's escapes pass. */
// eslint-disable-next-line no-control-regex
const BINARY = /[\0-\x08\x0e-\x19\x1c-\x1f]/;

/** Reads UTF-8 or UTF-16, with or without a byte-order mark; failing those, Latin-1. `name` is for messages. */
export function decodeText(bytes: Uint8Array, name = 'input'): string {
  const encoding = sniff(bytes, name);
  return clean(encoding === 'utf-8' ? decodeBytes(bytes) : new TextDecoder(encoding).decode(bytes), name);
}

/** As `decodeText`, for a stream of any length: gives its lines, without their ends. */
export async function* decodeLines(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  name: string,
  limits: Limits,
): AsyncGenerator<string> {
  let rest = '';
  for await (const text of decodeChunks(chunks, name)) {
    rest += text;
    // A carriage return at the very end may be half of a line end.
    const end = Math.max(text.lastIndexOf('\n'), text.slice(0, -1).lastIndexOf('\r'));
    if (end >= 0) {
      const cut = rest.length - text.length + end + 1;
      yield* clean(rest.slice(0, cut), name).split('\n').slice(0, -1);
      rest = rest.slice(cut);
    }
    if (rest.length > limits.fileSize) exceed(limits, 'fileSize', `a line of ${name} has too many characters`);
  }
  if (rest) yield* clean(rest, name).replace(/\n$/, '').split('\n');
}

async function* decodeChunks(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  name: string,
): AsyncGenerator<string> {
  let held: Uint8Array = new Uint8Array();
  let encoding: Encoding | undefined;
  let wide: TextDecoder | undefined;
  const take = (last: boolean): string => {
    encoding ??= sniff(held, name);
    // The last few bytes of UTF-8 wait if they may be part of a character.
    let end = held.length;
    if (!last && encoding === 'utf-8') {
      const lead = held.subarray(-3).findLastIndex((byte) => byte >= 0xc0);
      if (lead >= 0) end = Math.max(0, held.length - 3) + lead;
    }
    const bytes = held.subarray(0, end);
    held = held.slice(end);
    if (encoding === 'utf-8') return decodeBytes(bytes);
    return (wide ??= new TextDecoder(encoding)).decode(bytes, { stream: !last });
  };
  for await (const chunk of chunks) {
    const joined = new Uint8Array(held.length + chunk.length);
    joined.set(held);
    joined.set(chunk, held.length);
    held = joined;
    // A pipe may pause after its first line, which is then sample enough.
    if (encoding || held.length >= SAMPLE || (held.length >= 8 && held.includes(10))) yield take(false);
  }
  yield take(true);
}

function sniff(bytes: Uint8Array, name: string): Encoding {
  const starts = (...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);
  if (starts(0xff, 0xfe, 0, 0) || starts(0, 0, 0xfe, 0xff)) refuse('this file is UTF-32; save it as UTF-8', name);
  if (starts(0x50, 0x4b, 3, 4) || starts(0xd0, 0xcf, 0x11, 0xe0)) {
    refuse('this is a workbook, document or archive, not text; save it as CSV or plain text', name);
  }
  if (starts(0xff, 0xfe)) return 'utf-16le';
  if (starts(0xfe, 0xff)) return 'utf-16be';
  // With no mark, UTF-16 shows as a zero beside each ASCII character.
  const zeros = [0, 0];
  const length = Math.min(bytes.length, SAMPLE);
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i % 2]++;
  if (zeros[1] > length / 8 && zeros[1] > 4 * zeros[0]) return 'utf-16le';
  if (zeros[0] > length / 8 && zeros[0] > 4 * zeros[1]) return 'utf-16be';
  return 'utf-8';
}

function decodeBytes(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // A byte-order mark is no part of the text, even if the rest is not UTF-8 after all.
    const start = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
    let text = '';
    for (const byte of bytes.subarray(start)) text += WINDOWS[byte - 0x80] ?? String.fromCharCode(byte);
    return text;
  }
}

function clean(text: string, name: string): string {
  if (BINARY.test(text)) refuse('this file holds binary data, not text; give a plain text file', name);
  // Old Windows programs end a file with Ctrl-Z.
  return (text.endsWith('\x1a') ? text.slice(0, -1) : text).replace(/\r\n?/g, '\n');
}

function refuse(message: string, name: string): never {
  raise(message, { source: { name, text: '' }, start: 0, end: 0 });
}
