// What goes to standard error: diagnostics and notes. Users' text is made harmless on its way there.
import type { Diagnostic } from '../base/error.js';

/** The most of a source line to show, and of a message, which may quote a name of any length. */
const EXCERPT_WIDTH = 120;
const MESSAGE_WIDTH = 1000;
/** Warnings past this many are not printed. */
const MOST_WARNINGS = 20;

/** Control characters but for tab and line feed, and the marks that turn the direction of text. */
// eslint-disable-next-line no-control-regex
const HARMFUL = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

/** Replaces whatever a terminal would obey, one character for one, so that columns still hold. */
export function harmless(text: string): string {
  return text.replace(HARMFUL, '\ufffd');
}

/** `FILE:LINE:COLUMN: error: …`, then the line with a caret. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { severity, message, file, line = 1, column = 1, length = 1, excerpt } = diagnostic;
  const place = file === undefined ? 'demystify' : `${file.replaceAll('\n', ' ')}:${line}:${column}`;
  const cause = message.length > MESSAGE_WIDTH ? `${message.slice(0, MESSAGE_WIDTH)}…` : message;
  const pointer = excerpt?.trim() ? point(excerpt, column - 1, length) : '';
  return harmless(`${place}: ${severity}: ${cause}\n${pointer}`);
}

function point(line: string, at: number, length: number): string {
  const start = Math.max(0, Math.min(at - EXCERPT_WIDTH / 2, line.length - EXCERPT_WIDTH));
  const end = start + EXCERPT_WIDTH;
  const before = (start > 0 ? '…' : '') + line.slice(start, at);
  const rest = line.slice(at, end) + (end < line.length ? '…' : '');
  const underline = '~'.repeat(Math.max(0, Math.min(length, end - at, line.length - at) - 1));
  return `${before}${rest}\n${[...before].map(blank).join('')}^${underline}\n`;
}

/** The white space that is as wide on a terminal as the character. */
function blank(character: string): string {
  if (character === '\t') return character;
  // Not at the top of the file, where every run would pay to look up the scripts.
  const wide = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}！-｠]/u;
  return wide.test(character) ? '  ' : /[\p{Mn}\u200b\ufeff]/u.test(character) ? '' : ' ';
}

export function report(diagnostic: Diagnostic): void {
  say(formatDiagnostic(diagnostic));
}

let warnings = 0;

export function reportWarning(diagnostic: Diagnostic): void {
  if (++warnings <= MOST_WARNINGS) report(diagnostic);
  else if (warnings === MOST_WARNINGS + 1) note('There are more warnings; `demystify check` lists them all.');
}

/** A line for the person at the terminal, which is no part of the result. */
export function note(text: string): void {
  say(`${harmless(text)}\n`);
}

let listening = false;

function say(text: string): void {
  // With standard error gone there is nobody to tell, and the result may still be wanted.
  if (!listening) process.stderr.on('error', () => {});
  listening = true;
  // A progress bar may stand on the current line.
  process.stderr.write(process.stderr.isTTY ? `\r\x1b[K${text}` : text);
}

/** Whether standard output should be coloured. */
export function wantsColour(): boolean {
  return Boolean(process.stdout.isTTY) && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}
