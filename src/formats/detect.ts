// Which format a text is in. This is all that a run loads before it knows, so it is kept small.
import type { Source } from '../base/error.js';
import { linesOf, plain, slice, type Piece } from './lines.js';

/** Formats that take up a whole file. */
export type DocumentFormat = 'param' | 'json' | 'non' | 'save';

/** A puzzle that is written as one word. */
export interface Address extends Piece {
  format: 'puzzlink' | 'tathamLink' | 'tathamId';
}

const PARAM = /^[ \t]*(language\s+essence|(letting|param)\s+\w+\s*($|be\b|=|:|\$)|(given|find)\s+\w+\s*[:,])/im;

export function documentFormat({ name, text }: Source): DocumentFormat | undefined {
  text = plain(text);
  if (/^\s*\{/.test(text) || /^\{\s*"/m.test(text)) return 'json';
  if (/^[ \t]*SAVEFILE *:\d+:/im.test(text)) return 'save';
  // A text of comments alone is a parameter file for a model that needs none.
  if (PARAM.test(text) || !/^[ \t]*[^$\s]/m.test(text) || /\.(eprime-)?param$/i.test(name)) return 'param';
  if (/^[ \t]*((rows|columns):?|(width|height)[ \t:=]+"?\d+"?)[ \t]*$/im.test(text)) return 'non';
  return undefined;
}

const addressPatterns: [Address['format'], RegExp][] = [
  ['tathamLink', /^(sgtpuzzles:\w|\S*\/\w+\.html?(\?[^#/]*)?#\d|\S*\/puzzles\/(js|java)\/\w+\.html?)/i],
  ['puzzlink', /^[\w.:/~-]*(\/p|\.html?|pzv\.jp\/)\?[\w%]|^\?\w+\//i],
  ['puzzlink', /^[a-z_]+\/(v:[^/]*\/)?([a-z]+\/)?\d+\/\d+\/./i],
  // A time of day is no ID.
  ['tathamId', /^(?!\d\d?(:\d\d)+([ap]m)?$)\d{1,4}(x\d+)?([a-z][a-z\d]*)?(:|#|%3a|%23)[\w/,%]/i],
];

/** The link or game ID in a line, which may also hold a title or a comment. */
export function addressIn(line: Piece): Address | undefined {
  if (line.text.startsWith('#') || isHodokuLine(line.text) || !/[:#/%]/.test(line.text)) return undefined;
  for (const word of line.text.matchAll(/[^\s"'<>()[\]]+/g)) {
    const format = addressPatterns.find(([, pattern]) => pattern.test(word[0]))?.[0];
    // A title may hold something like `3:16`, so a short ID must be alone on its line.
    if (format === 'tathamId' && word[0].length < 12 && !/^\S+(\s+#.*)?$/.test(line.text)) continue;
    if (format) return { ...slice(line, word.index, word.index + word[0].length), format };
  }
  return undefined;
}

export function addressesIn(source: Source): Address[] {
  return /[:#/%]/.test(source.text) ? linesOf(source).flatMap((line) => addressIn(line) ?? []) : [];
}

export function isHodokuLine(text: string): boolean {
  return /^:[\w-]*:\w*:[+.\d]/.test(text);
}
