import { describe, expect, it } from 'vitest';
import { decodeLines, decodeText } from '../../src/base/decode.js';
import { defaultLimits } from '../../src/base/limits.js';

const TEXT = 'a “title” – é\n\n1 2 3\n'.repeat(40);
const CRLF = TEXT.replaceAll('\n', '\r\n');
const windows = (text: string) => text.replace(/“/g, '\x93').replace(/”/g, '\x94').replace(/–/g, '\x96');

describe.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark and CRLF', Buffer.from(`\ufeff${CRLF}`)],
  ['carriage returns alone', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['UTF-16LE', Buffer.from(`\ufeff${CRLF}`, 'utf16le')],
  ['UTF-16BE with no mark', Buffer.from(CRLF, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(windows(CRLF), 'latin1')],
])('%s', (_, bytes) => {
  it('is read whole', () => expect(decodeText(bytes)).toBe(TEXT));

  it.each([1, 2, 7, 600])('is read in chunks of %i bytes', async (size) => {
    const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
      bytes.subarray(at * size, (at + 1) * size),
    );
    const lines = [];
    for await (const line of decodeLines(chunks, 'file', defaultLimits)) lines.push(line);
    expect(lines).toEqual(TEXT.split('\n').slice(0, -1));
  });
});

it.each([
  [[0x50, 0x4b, 3, 4], 'save it as CSV'],
  [[0xff, 0xfe, 0, 0], 'UTF-32'],
  [[0x89, 0x50, 1, 2], 'binary data'],
])('refuses the bytes %j', (bytes, message) => {
  expect(() => decodeText(Uint8Array.from(bytes))).toThrow(message);
});
