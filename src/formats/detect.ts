// Which format a text is in. This is all that a run loads before it knows, so it is kept small.
import type { Source } from '../base/error.js';
import { linesOf, plain, slice, type Piece } from './lines.js';

/** Formats that take up a whole file. */
export type DocumentFormat = 'param' | 'json' | 'non' | 'g' | 'mk' | 'save' | 'pzprv3' | 'xml' | 'fpuzzles';

/** A puzzle that is written as one word. */
export interface Address extends Piece {
  format: 'puzzlink' | 'tathamLink' | 'tathamId' | 'sudokuLink' | 'fpuzzles';
}

const PARAM = /^[ \t]*(language\s+essence|(letting|param)\s+\w+\s*($|be\b|=|:|\$)|(given|find)\s+\w+\s*[:,])/im;

/** Perhaps a title; then two sizes, lines of numbers, and `#`. */
const MK = /^\s*(\p{L}.*[\r\n]\s*)?\d+[ \t]+\d+[ \t]*[\r\n][\d\s]*#[ \t]*[\r\n]/u;

/** Packed JSON starts `N4I`. It stands in a link to f-puzzles or SudokuPad, which may be wrapped or escaped, or alone. */
export const FPUZZLES_DATA =
  /(?:load(?:=|=3D|%(?:25)*3D)|fpuz(?:zles)?|scl|ctc|scf)=?[\s>]*N4I|(?:^|[\s"'<(`=])N4Ig[\w+/%-]{12}/;

/** A grid of objects: f-puzzles calls it `grid`, and SudokuPad `cells`. */
const FPUZZLES_JSON = /["“](grid|cells)["”]\s*:\s*\[\s*\[\s*\{\s*(\}|["“][a-z])/;

export function documentFormat({ name, text }: Source): DocumentFormat | undefined {
  text = plain(text);
  if (/^\s*(<\?xml|<!doctype puzzle|(<!--[^]*?-->\s*)?<(opensudoku|puzzleset|puzzle|game)[\s>])/i.test(text))
    return 'xml';
  if (/^[ \t]*(v:.*\/)?pzprv3(\.\d+)?[ \t]*(\/|$)/im.test(text)) return 'pzprv3';
  if (/^\s*\{/.test(text) || /^\{\s*"/m.test(text)) return FPUZZLES_JSON.test(text) ? 'fpuzzles' : 'json';
  if (/^[ \t]*SAVEFILE *:\d+:/im.test(text)) return 'save';
  // A text of comments alone is a parameter file for a model that needs none.
  if (PARAM.test(text) || !/^[ \t]*[^$\s]/m.test(text) || /\.(eprime-)?param$/i.test(name)) return 'param';
  if (text.includes('N4I') && FPUZZLES_DATA.test(text)) return 'fpuzzles';
  if (/^[ \t]*((rows|columns):?|(width|height)[ \t:=]+"?\d+"?)[ \t]*$/im.test(text)) return 'non';
  if (
    /^[ \t]*rows[ \t:=]+\d+[ \t]*$/im.test(text) &&
    /^[ \t]*columns[ \t:=]+\d+\s+^[ \t]*\d+([, ]+\d+)*[ \t]*$/im.test(text)
  )
    return 'non';
  if (/\.g$/i.test(name) || text.match(/^[ \t]*:[a-z \t]*[\r\n]\s*\d/gim)?.length === 2) return 'g';
  if (/\.mk$/i.test(name) || (/^[ \t]*#[ \t]*[\r\n]\s*\d/m.test(text) && MK.test(text))) return 'mk';
  return undefined;
}

const addressPatterns: [Address['format'], RegExp][] = [
  ['fpuzzles', FPUZZLES_DATA],
  ['sudokuLink', /^[^?]*\?(\S*[&;])?bd=|^[\w:/.]{0,40}sudokuexchange\S*[?&;]s=|[?&]s=[\d.]{81}(&|$)/i],
  ['sudokuLink', /^[a-z]9b[\da-z]{40,}$|^(?=\d*[a-v])[\da-v]{162}$|^(?=(\d*[a-v]){9})[\da-v]{150,170}$/i],
  ['tathamLink', /^(sgtpuzzles:\w|\S*\/\w+\.html?(\?[^#/]*)?#\d|\S*\/puzzles\/(js|java)\/\w+\.html?)/i],
  ['puzzlink', /(puzz\.link\/p|pzv\.jp\/(p|p\.html)?)\?[\w%]|^\?\w+\//i],
  ['puzzlink', /^[\w.:/~-]*(\/p|\.html?)\?(\w+=\w*&)*[\w.:-]+(\/|%2f)/i],
  ['puzzlink', /^[a-z_]+\/(v:[^/]*\/)?([a-z]+\/)?\d+\/\d+\/./i],
  // A time of day is no ID.
  ['tathamId', /^(?!\d\d?(:\d\d)+([ap]m)?$)\d{1,4}(x\d+)?([a-z][a-z\d]*)?(:|#|%3a|%23)[\w/,%]/i],
];

/** A quick test, which most lines of a large collection fail. */
const MAY_HOLD_ADDRESS = /[:#/%]|bd=|9b|N4I|^\W*\w{150}|\s\w{150}/i;

/** The link or game ID in a line, which may also hold a title or a comment. */
export function addressIn(line: Piece): Address | undefined {
  if (line.text.startsWith('#') || isHodokuLine(line.text) || !MAY_HOLD_ADDRESS.test(line.text)) return undefined;
  for (const word of line.text.matchAll(/[^\s"'<>()[\]]+/g)) {
    const format = addressPatterns.find(([, pattern]) => pattern.test(word[0]))?.[0];
    // A title may hold something like `3:16`, so a short ID must be alone on its line.
    if (format === 'tathamId' && word[0].length < 12 && !/^\S+(\s+#.*)?$/.test(line.text)) continue;
    if (format) return { ...slice(line, word.index, word.index + word[0].length), format };
  }
  return undefined;
}

export function addressesIn(source: Source): Address[] {
  return MAY_HOLD_ADDRESS.test(source.text) ? linesOf(source).flatMap((line) => addressIn(line) ?? []) : [];
}

export function isHodokuLine(text: string): boolean {
  return /^:[\w-]*:\w*:[+.\d]/.test(text);
}
