// The cells of an f-puzzles grid: givens, regions, and the player's marks.
import { usualBoxHeight, mapGrid, regionSizes, type Mark } from '../reading.js';
import { codeOf, type Field } from './field.js';
import type { Clues } from './clues.js';

const CELL_KEYS =
  'value given region givenPencilMarks centerPencilMarks cornerPencilMarks candidates parity c cArray highlight'.split(
    ' ',
  );

export interface Grid {
  fixed: number[][];
  /** From 1, with 0 for a cell in none. */
  regions: number[][];
  hasUsualBoxes: boolean;
  marks: Mark[][];
}

/** Adds to `clues` those that stand in cells. */
export function readGrid(grid: Field, clues: Clues): Grid {
  const { size } = grid;
  const cells = grid.items().map((row) => row.items().map((cell) => cell.allow(CELL_KEYS)));
  if (cells.length !== size || cells.some((row) => row.length !== size)) {
    grid.fail(`should have ${size} rows of ${size} cells`);
  }
  const digitIn = (cell: Field): number => (cell.get('value').isSet ? cell.get('value').integer(0, size) : 0);
  const digitsOf = (list: Field): number[] => list.items().map((item) => item.digit());
  const fixed = mapGrid(cells, (cell) => (cell.get('given').flag() ? digitIn(cell) : 0));
  // Corner marks say where a digit may go in a box, and not that the cell has no other.
  const marks = mapGrid(cells, (cell, r, c): Mark => {
    const candidates = digitsOf(cell.get('centerPencilMarks'));
    return fixed[r][c] ? null : digitIn(cell) || (candidates.length > 0 ? candidates : null);
  });
  mapGrid(cells, (cell, r, c) => {
    const code = codeOf([r + 1, c + 1]);
    const allowed = digitsOf(cell.get('givenPencilMarks'));
    if (allowed.length > 0 && !fixed[r][c]) clues.add('pencilMarks', [code, ...allowed]);
    const parity = cell.get('parity').text().toLowerCase();
    if (parity === 'odd' || parity === 'even') clues.addOnce(`${parity}Cells`, code);
    else if (parity) cell.get('parity').fail("should be 'Odd' or 'Even'");
  });

  const height = usualBoxHeight(size);
  const usual = (r: number, c: number): number => r - (r % height) + Math.floor((c * height) / size) + 1;
  const regions = mapGrid(cells, (cell, r, c) => {
    const region = cell.get('region');
    if (region.value === undefined) return usual(r, c);
    return region.value === null || region.value === -1 ? 0 : region.integer(0, size - 1) + 1;
  });
  regionSizes(regions.flat().filter(Boolean)).forEach((count, at) => {
    if (count !== size) grid.fail(`has ${count} cells in the region ${at}, which should have ${size}`);
  });
  const hasUsualBoxes = regions.every((row, r) => row.every((region, c) => region === usual(r, c)));
  return { fixed, regions, hasUsualBoxes, marks };
}
