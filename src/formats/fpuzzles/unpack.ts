// A link, bare data or JSON to the object that f-puzzles saves.
import lz from 'lz-string';
import type { Json } from '../../base/data.js';
import { raise, type Source, type Span } from '../../base/error.js';
import { parseJson, type JsonNode } from '../../base/json.js';
import { exceed, type Limits } from '../../base/limits.js';
import { FPUZZLES_DATA } from '../detect.js';
import { opening, plain } from '../lines.js';
import { MANY } from '../reading.js';

export interface Unpacked {
  data: unknown;
  /** Where a key is written, or else where the puzzle starts. */
  locate(key?: string): Span;
}

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

export function unpack(source: Source, limits: Limits): Unpacked {
  const text = plain(source.text);
  const found = /^\s*\{/.test(text) ? null : FPUZZLES_DATA.exec(text);
  if (!found) return fromJson(source, limits);
  const start = found.index + found[0].lastIndexOf('N4I');
  const span = { source, start, end: start + 3 };
  if (/^(scl|ctc|scf)/.test(found[0])) refuseDrawing(span);
  for (const packed of spellings(text.slice(start))) {
    const { size, used } = measure(packed, limits.fileSize);
    if (size > limits.fileSize) exceed(limits, 'fileSize', 'this puzzle is too long once it is unpacked', span);
    const data = used ? parsed(lz.decompressFromBase64(packed.slice(0, used + 1))) : undefined;
    if (data === undefined) continue;
    // A Markdown link may have its address twice.
    const others = packed.slice(used).replaceAll(packed.slice(0, used), '');
    if (/N4Ig[\w+/]{60}/.test(others)) raise(`this text holds more than one puzzle; ${MANY}`, span);
    return { data, locate: () => span };
  }
  raise("this puzzle's data is cut short or damaged; copy the whole link again, or save it in a file", span);
}

export function refuseDrawing(span: Span): never {
  raise(
    "this is SudokuPad's own format, which holds a drawing of the clues and not what they mean; ask the setter for " +
      'the f-puzzles link, or enter the puzzle at f-puzzles.com and give the link from its Export',
    span,
  );
}

function fromJson(source: Source, limits: Limits): Unpacked {
  const start = source.text.indexOf('{');
  // The forgiving parser would take the curly quotes in a setter's rules for JSON's own.
  const { text } = source;
  const forgiven = text.includes('"') ? { ...source, text: text.replace(/[“„‟]/g, '‘').replaceAll('”', '’') } : source;
  const data =
    parsed(source.text.slice(start, source.text.lastIndexOf('}') + 1)) ??
    plainly(parseJson({ source: forgiven, start, end: source.text.length }, limits));
  const locate = (key?: string): Span => {
    const at = key === undefined ? -1 : source.text.indexOf(JSON.stringify(key));
    return at < 0 ? opening(source) : { source, start: at, end: at + key!.length + 2 };
  };
  return { data, locate };
}

function plainly({ value, items, keys }: JsonNode): Json | null {
  if (!items) return value ?? null;
  return (keys ? Object.fromEntries(keys.map((key, at) => [key, plainly(items[at])])) : items.map(plainly)) as Json;
}

function parsed(text: string | null): unknown {
  try {
    return JSON.parse(text ?? '');
  } catch {
    return undefined;
  }
}

/**
 * What the data may have been before mail or chat changed it. Each runs on to the end of the text, which does no harm,
 * as the data marks its own end. A space is either a `+` that a server has decoded, or a break in a long word.
 */
function* spellings(text: string): Generator<string> {
  const unescaped = text
    .replace(/=\r?\n/g, '')
    .replace(/[\r\n]+[ \t>]*/g, '\n')
    .replace(/%\n?(?:25\n?)*(\w)\n?(\w)/g, (_, high: string, low: string) => characterOf(high + low, 16))
    .replace(/&(?:amp;)*#(x?)(\w+);/gi, (_, hex: string, code: string) => characterOf(code, hex ? 16 : 10))
    .replace(/\\u00(\w\w)/g, (_, code: string) => characterOf(code, 16))
    .replace(/&plus;/g, '+')
    .replace(/&sol;/g, '/')
    .replace(/<wbr\s*\/?>|<br\s*\/?>/gi, '');
  const spaced = [unescaped, unescaped.replace(/ +\n/g, '\n').replaceAll(' ', '+'), unescaped.replaceAll(' ', '+')];
  for (const spelling of new Set(spaced)) {
    // lz-string's own alphabet for addresses has `-` for `/`, and the web's has `-` for `+` and `_` for `/`.
    yield spelling.replaceAll('-', '/').replace(/[^A-Za-z\d+/]/g, '');
    if (/[-_]/.test(spelling))
      yield spelling
        .replaceAll('-', '+')
        .replaceAll('_', '/')
        .replace(/[^A-Za-z\d+/]/g, '');
  }
}

function characterOf(code: string, radix: number): string {
  return String.fromCharCode(parseInt(code, radix) || 0);
}

/**
 * How long the data would be once unpacked, and how many characters of `packed` it takes: none if it has no end. A few
 * kilobytes can unpack to gigabytes, and lz-string has no bound, so this follows its codes by their lengths alone.
 */
function measure(packed: string, most: number): { size: number; used: number } {
  let at = 0;
  const read = (bits: number): number => {
    let code = 0;
    for (let bit = 0; bit < bits; bit++, at++) {
      code |= ((BASE64.indexOf(packed[Math.floor(at / 6)]) >> (5 - (at % 6))) & 1) << bit;
    }
    return code;
  };
  // Codes 0 and 1 bring a new character of 8 or 16 bits, and 2 is the end.
  const lengths = [0, 0, 0];
  let [size, last] = [0, 0];
  while (at < 6 * packed.length && size <= most) {
    let code = read(32 - Math.clz32(lengths.length));
    if (code === 2) return { size, used: Math.ceil(at / 6) };
    if (code > lengths.length) break;
    if (code < 2) {
      read(8 << code);
      code = lengths.push(1) - 1;
    }
    if (last > 0) lengths.push(last + 1);
    size += last = lengths[code];
  }
  return { size, used: 0 };
}
