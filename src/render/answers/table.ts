import type { Cells, Value } from '../../base/data.js';

/** The lines of a table for a matrix of up to two dimensions, and for a deeper one, of a table for each slice. */
export function tabulate(name: string, cells: Cells<Value | null>): string[][] {
  if (!Array.isArray(cells)) return [[`${name} = ${cells ?? '.'}`]];
  if (cells.flat().some(Array.isArray)) return cells.flatMap((slice, at) => tabulate(`${name}, part ${at + 1}`, slice));
  const word = (value: unknown): string => String(typeof value === 'boolean' ? Number(value) : (value ?? '.'));
  const rows = (cells.some(Array.isArray) ? cells : [cells]).map((row) => (row as unknown[]).map(word));
  const width = rows.flat().reduce((widest, text) => Math.max(widest, text.length), 0);
  return [[`${name}:`, ...rows.map((row) => row.map((text) => text.padStart(width)).join(' '))]];
}

/** Two blocks of lines; one under the other where they would be wider than `columns`. */
export function sideBySide([left, right]: readonly string[][], columns: number): string[] {
  const widthOf = (lines: string[]): number => lines.reduce((most, line) => Math.max(most, [...line].length), 0);
  const width = widthOf(left) + 4;
  if (width + widthOf(right) > columns) return [...left, '', ...right];
  return Array.from({ length: Math.max(left.length, right.length) }, (_, n) => {
    const start = left[n] ?? '';
    return (start + ' '.repeat(width - [...start].length) + (right[n] ?? '')).trimEnd();
  });
}
