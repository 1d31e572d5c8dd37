// A text as lines that know where they are, with a word processor's characters undone.
import type { Source, Span } from '../base/error.js';
import { straighten } from '../essence/typography.js';

/** A stretch of a source. `text` is as long as the stretch, so offsets into it are offsets into the source. */
export interface Piece extends Span {
  text: string;
}

const typography: [RegExp, string][] = [
  [/[\u00a0\u1680\u2000-\u200f\u202f\u205f\u2060\u3000\ufeff]/g, ' '],
  [/[·•∙⋅・]/g, '.'],
  [/[│┃║¦╎┆┊]/g, '|'],
  [/[─━═╌┄┈]/g, '='],
  [/[\u2500-\u257f]/g, '+'],
];

/** Plain characters for typographic ones, one for one. */
export function plain(text: string): string {
  if (!/[\u0080-\uffff]/.test(text)) return text;
  for (const [from, to] of typography) text = text.replace(from, to);
  return straighten(text).replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0));
}

/** A text pasted from a chat may come in a code fence. Spaces take its place, and keep the offsets. */
export function unfenced(source: Source): Source {
  if (!source.text.includes('```')) return source;
  return {
    ...source,
    text: source.text.replace(/^[ \t\ufeff]*```\w*|```[ \t]*$/gm, (fence) => ' '.repeat(fence.length)),
  };
}

/** Every line, blank ones too, without its outer spaces. A final line end starts no line. */
export function linesOf(source: Source): Piece[] {
  const lines: Piece[] = [];
  for (const match of plain(source.text).matchAll(/([^\r\n]*)(\r\n?|\n|$)/g)) {
    if (!match[0]) break;
    const start = match.index + match[1].length - match[1].trimStart().length;
    const text = match[1].trim();
    lines.push({ source, start, end: start + text.length, text });
  }
  return lines;
}

/** A line that has no source, without its outer spaces. */
export function pieceOf(line: string): Piece {
  const text = plain(line).trim();
  return { source: { name: '', text }, start: 0, end: text.length, text };
}

export function slice(piece: Piece, from: number, to = piece.text.length): Piece {
  return { source: piece.source, start: piece.start + from, end: piece.start + to, text: piece.text.slice(from, to) };
}

/** Each match of a global `pattern`. */
export function piecesOf(piece: Piece, pattern: RegExp): Piece[] {
  return Array.from(piece.text.matchAll(pattern), (match) => slice(piece, match.index, match.index + match[0].length));
}

/** The first character that is not a space, where faults of a whole text are reported. */
export function opening(source: Source): Span {
  const start = Math.max(0, source.text.search(/\S/));
  return { source, start, end: start + 1 };
}

/** A user's text as a message quotes it: short, and with nothing that a terminal would act on. */
export function quoted(text: string): string {
  const short = text.length > 24 ? `${text.slice(0, 24)}…` : text;
  return `'${short.replace(/\p{C}/gu, '?')}'`;
}

/** Undoes a link's `%3A` and the like. The text may then be shorter than its stretch. */
export function percentDecoded(piece: Piece): Piece {
  const text = piece.text.replace(/%([2-7][\da-f])/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  return { ...piece, text };
}
