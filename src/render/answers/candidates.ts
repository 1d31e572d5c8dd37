// Candidates in plain text, for the cells whose lists a board in characters has no room for.
import type { Layout } from '../../board/layout.js';
import type { CellStates } from '../../board/numbering.js';
import { Painter } from '../../board/painter.js';
import type { Names } from '../../wording/names.js';
import { MOST_CANDIDATES } from '../panel-text.js';
import { drawInText } from '../terminal.js';

/** One line for each list of values, with the cells that have it. A cell that has only two values needs none. */
export function unlistedCandidates(layout: Layout, names: Names, position: CellStates, columns: number): string[] {
  const { numbering, sites } = layout;
  const painter = new Painter(layout, { position });
  const draw = (room: number): string[] => drawInText(layout, { position }, { colour: false, columns: room });
  const hasRoom = String(draw(columns)) === String(draw(Infinity));
  const byValues = new Map<string, number[]>();
  position.forEach((values, cell) => {
    if (values === null || typeof values === 'number' || (sites[cell] && numbering.domain(cell).length <= 2)) return;
    const { kind } = sites[cell] ?? {};
    const isListed = values.length <= MOST_CANDIDATES && painter.candidates(cell).length === values.length;
    if (hasRoom && (kind === 'logic' || (kind === 'tile' && isListed && !painter.isBinary(cell)))) return;
    const words = names.values(values.map((value) => numbering.decode(numbering.code(cell, value))));
    byValues.set(words, [...(byValues.get(words) ?? []), cell]);
  });
  return [...byValues].map(([words, cells]) => `${names.cells(cells.map((cell) => names.locate(cell)))}: ${words}`);
}
