// What may be passed over beside a puzzle. Titles and remarks may; nothing that looks like part of a puzzle may, in silence.
import { diagnose, type Diagnostic } from '../base/error.js';
import type { Piece } from './lines.js';

/** What a spreadsheet shows for a formula that failed, in any language: `#DIV/0!`, `#N/A`, `#WERT!`, `#NAME?`. */
export const SPREADSHEET_ERROR = /^"?(#(N\/[AD]|NV|[¡¿]?\p{Lu}[\p{Lu}/.0_]+[!?])|Err:\d{3})(?=["\s,;|]|$)/u;

export function isComment(text: string): boolean {
  return /^(#|\/\/)/.test(text) && !SPREADSHEET_ERROR.test(text);
}

/** Whether a word could be a game ID, a link's body or a line of cells, or a piece of one. A decimal, a date or a name is not. */
export function isCoded(word: string): boolean {
  if (word.length < 8 || /^\d{1,4}\.\d{1,9}\W?$/.test(word)) return false;
  if (/^\W?\d{1,4}([-./:]\d{1,4}){2}(T\S+|\W*)$|-[a-z]{4}/i.test(word)) return false;
  if (/\w\/\d+\/\d+\/\w/.test(word) && !/\/\d{4}\//.test(word)) return true;
  return !/^\W?\p{L}{3}/u.test(word) && /\d\D+\d|[\d.]{8}|^\d.*[_:]/.test(word) && /\d/.test(word);
}

/** A warning for the first of some skipped lines that has a coded word, is a row of cells, or matches `looksRead`. */
export function strayWarnings(lines: readonly Piece[], looksRead?: RegExp): Diagnostic[] {
  const isRow = (text: string): boolean =>
    /^[\d.\s,;|]+$/.test(text) && /\d/.test(text) && text.split(/[\s,;|]+/).length > 3;
  const stray = lines.find(
    ({ text }) => !isComment(text) && (looksRead?.test(text) || isRow(text) || text.split(/\s+/).some(isCoded)),
  );
  return stray
    ? [
        diagnose(
          'warning',
          'this looks like part of a puzzle, but is not read; if it is a remark, put # before it',
          stray,
        ),
      ]
    : [];
}
