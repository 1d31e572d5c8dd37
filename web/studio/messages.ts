// What the studio tells the user: notices that stay until dismissed, and the faults in a text.
import { DemystifyError } from '../../src/browser/studio.js';
import type { Diagnostic } from '../../src/index.js';
import { withCode } from './code.js';
import { button, capitalise, element } from './dom.js';

const shown = new Map<string, HTMLElement>();

/** Shows a notice, in place of the last on the same topic. */
export function notify(topic: string, text: string, actions: Record<string, () => unknown> = {}): void {
  if (shown.get(topic)?.dataset.text === text) return;
  dismiss(topic);
  const buttons = Object.entries({ ...actions, Dismiss: () => dismiss(topic) }).map(([name, act]) => button(name, act));
  const notice = element('div', { class: 'notice', 'data-text': text }, element('p', {}, withCode(text)), ...buttons);
  shown.set(topic, notice);
  document.getElementById('notices')!.append(notice);
}

export function dismiss(topic: string): void {
  shown.get(topic)?.remove();
  shown.delete(topic);
}

export function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  if (error instanceof DemystifyError) return error.diagnostics;
  const cause = error instanceof Error ? error.message : String(error);
  const exhausted = /call stack|too much recursion|allocation failed|out of memory/i.test(cause);
  const message = exhausted ? 'this is too large for the browser; try a smaller puzzle' : `internal error: ${cause}`;
  return [{ severity: 'error', message }];
}

/** The engine words its advice for the command line. */
export function wordsOf({ message }: Diagnostic): string {
  return capitalise(
    message
      .replace(/; raise it with (--[\w-]+)/, '; `demystify serve MODEL PUZZLE $1 N` raises it')
      .replace(
        /^this model has no folder to read from, and the library /,
        'only `demystify serve MODEL PUZZLE` reads the files beside a model. A draft or a link can include the bundled library, which ',
      )
      .replace('name a model before it', 'choose its kind'),
  );
}

export function sentenceOf(error: unknown): string {
  return wordsOf(diagnosticsOf(error)[0]).replace(/(?<![.?])$/, '.');
}

const EXCERPT = 40;

/** Each fault, over the part of its line that is wrong. */
export function showFault(error: unknown): HTMLElement {
  const faults = diagnosticsOf(error).map((diagnostic) => {
    const { file = '', line, column = 1, length = 1, excerpt } = diagnostic;
    const [from, to] = [column - 1, column - 1 + Math.min(length, EXCERPT)];
    const quote = excerpt?.trim() && [
      excerpt.slice(Math.max(0, from - EXCERPT), from),
      element('mark', {}, excerpt.slice(from, to)),
      excerpt.slice(to, to + EXCERPT),
    ];
    const place = /\.(eprime|essence)$/i.test(file) ? `${file}, line ${line}: ` : `Line ${line}: `;
    return element('p', {}, withCode(wordsOf(diagnostic)), !!quote && element('code', {}, place, ...quote));
  });
  return element('div', { class: 'fault', role: 'alert' }, ...faults.slice(0, 5));
}
