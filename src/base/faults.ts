import { DemystifyError, diagnose, raise, type Source, type Span } from './error.js';
import { exceed, limitFlag, type Limits } from './limits.js';

/** More than this in one run are seldom worth reading. */
const MOST = 20;

/** Gathers errors, so that one run reports several. */
export class Faults {
  private readonly found: { message: string; span: Span }[] = [];

  get count(): number {
    return this.found.length;
  }

  add(message: string, span: Span): void {
    if (this.found.some((old) => old.span.source === span.source && old.span.start === span.start)) return;
    this.found.push({ message, span });
    if (this.found.length === MOST) this.raiseAny();
  }

  raiseAny(): void {
    if (!this.found.length) return;
    const file = ({ source }: Span): number => this.found.findIndex(({ span }) => span.source === source);
    const inOrder = this.found.toSorted((a, b) => file(a.span) - file(b.span) || a.span.start - b.span.start);
    throw new DemystifyError(
      'input',
      inOrder.map(({ message, span }) => diagnose('error', message, span)),
    );
  }
}

export function checkSize(source: Source, limits: Limits): void {
  if (source.text.length <= limits.fileSize) return;
  exceed(limits, 'fileSize', 'this file has too many characters', { source, start: 0, end: 1 });
}

/** The nesting limit keeps recursion within the stack, unless it has been raised too far. */
export function withinStack<T>(source: Source, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RangeError && /call stack/.test(error.message))) throw error;
    const message = `this is nested too deeply to read, whatever ${limitFlag('nesting')} allows; use fewer brackets`;
    raise(message, { source, start: 0, end: 1 }, 'limit');
  }
}
