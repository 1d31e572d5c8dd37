/** A text that a user gave, under the name by which messages refer to it. */
export interface Source {
  name: string;
  text: string;
  /** Of a model: the texts that it may include, by their paths from its folder. Absent where it has no folder. */
  files?: Readonly<Record<string, string>>;
}

/** A stretch of a source, as offsets into its text. */
export interface Span {
  source: Source;
  start: number;
  end: number;
}

/** Something wrong with the user's input, and where. */
export interface Diagnostic {
  severity: 'error' | 'warning';
  /** The cause, and a way out where there is one. */
  message: string;
  file?: string;
  /** From 1. */
  line?: number;
  /** From 1. */
  column?: number;
  /** How many characters are at fault. */
  length?: number;
  /** The text of that line. */
  excerpt?: string;
}

/** `input` is a fault in a model, puzzle or file; `limit` is input too large; `usage` is a wrong call. */
export type ErrorCode = 'input' | 'limit' | 'usage';

/** The one error that bad input raises. Any other is a bug. */
export class DemystifyError extends Error {
  override readonly name = 'DemystifyError';

  constructor(
    readonly code: ErrorCode,
    /** Every fault found; the first gives the error its message. */
    readonly diagnostics: readonly Diagnostic[],
  ) {
    super(diagnostics[0].message);
  }
}

export function diagnose(severity: Diagnostic['severity'], message: string, span?: Span): Diagnostic {
  if (!span) return { severity, message };
  const { name, text } = span.source;
  let line = 1;
  let lineStart = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < span.start; at = text.indexOf('\n', at + 1)) {
    line++;
    lineStart = at + 1;
  }
  const lineEnd = text.indexOf('\n', lineStart);
  const excerpt = text.slice(lineStart, lineEnd < 0 ? undefined : lineEnd).replace(/\r$/, '');
  const column = span.start - lineStart + 1;
  return { severity, message, file: name, line, column, length: Math.max(1, span.end - span.start), excerpt };
}

/** For a message at `from` that speaks of another place: "line 4", or "line 4 of boxes.eprime". */
export function placeOf(span: Span, from: Span): string {
  const { line, file } = diagnose('error', '', span);
  return span.source === from.source ? `line ${line}` : `line ${line} of ${file}`;
}

export function raise(message: string, span?: Span, code: ErrorCode = 'input'): never {
  throw new DemystifyError(code, [diagnose('error', message, span)]);
}

/** Receives each warning as it is found. */
export type Warn = (message: string, span?: Span) => void;

/** For messages: "1 cell", "2 cells". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
