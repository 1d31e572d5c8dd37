// The text of an `error` line.
import type { DemystifyError, Diagnostic } from '../../base/error.js';
import type { Entry } from '../../formats/split.js';

/** A puzzle is read apart from its file, so its lines are counted from its own first. */
export function inFile(diagnostic: Diagnostic, { name, line }: Pick<Entry, 'name' | 'line'>): Diagnostic {
  return diagnostic.file === name ? { ...diagnostic, line: (diagnostic.line ?? 1) + line - 1 } : diagnostic;
}

export function describeFault({ diagnostics }: DemystifyError, entry: Pick<Entry, 'name' | 'line'>): string {
  const { file, line, column, message } = inFile(diagnostics[0], entry);
  return file === undefined ? message : `${file}:${line}:${column}: ${message}`;
}
