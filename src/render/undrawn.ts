// What a puzzle says beside its board, as lines of plain text.
import type { Board } from '../trace/board.js';

/** The captions, and the parameters that no panel draws: "secret: 47, 83", or a matrix a row a line. */
export function undrawnLines({ captions, tables }: Pick<Board, 'captions' | 'tables'>): string[] {
  const listed = tables.flatMap(({ name, rows }) => {
    const lines = rows.map((row) => row.map((item) => item || '·').join(', '));
    return lines.length === 1 ? [`${name}: ${lines[0]}`] : [`${name}:`, ...lines];
  });
  return [...captions, ...listed];
}
