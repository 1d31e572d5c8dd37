// The bundled kinds, and puzzles whose givens are typed onto the board.
import { bundledNames } from '../../../src/browser/studio.js';
import type { Card, Kind, KindNames, PlainGrid, Source } from '../../../src/browser/studio.js';
import { capitalise } from '../dom.js';

/** Set by the build. `card` is the name of a file. */
declare const KINDS: (Kind & { card: string })[];

export type ListedKind = (typeof KINDS)[number] & KindNames;

/** By name, but with the one that most people come for first. */
export const kinds: ListedKind[] = KINDS.map((kind) => ({
  ...bundledNames.find(({ name }) => name === kind.name)!,
  ...kind,
})).sort((a, b) => Number(b.name === 'sudoku') - Number(a.name === 'sudoku'));

export async function fetchCard({ card }: ListedKind): Promise<Card> {
  const response = await fetch(card);
  if (!response.ok) throw new Error('This kind could not be loaded. Check the connection, then reload the page.');
  return response.json();
}

export function kindTitle(name: string): string {
  return capitalise(name.replace(/(?<=\w\w)-/g, ' '));
}

/** A parameter file. A Boolean is written as 0 or 1, and null as the grid's blank. */
export function writeGivens({ parameter, blank, shape }: PlainGrid, rows: unknown[][]): Source {
  const write = (value: unknown): string =>
    Array.isArray(value) ? `[\n${value.map((row) => `  [${row.join(', ')}],\n`).join('')}]` : String(value);
  const values = { ...shape, [parameter]: rows.map((row) => row.map((cell) => Number(cell ?? blank))) };
  const lettings = Object.entries(values).map(([name, value]) => `letting ${name} be ${write(value)}\n`);
  return { name: '<puzzle>', text: lettings.join('') };
}
