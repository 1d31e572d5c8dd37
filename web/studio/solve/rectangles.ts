// Playing a puzzle whose regions are rectangles, each owned by a clue. A rectangle is drawn and rubbed out whole.
import { regionsOf, type CellState, type Layout } from '../../../src/browser/viewer.js';
import type { GameInPlay } from './game-in-play.js';

/** By value, the cell of the clue that owns it; nothing unless the cell's regions are rectangles. */
export function ownersAt({ sites }: Layout, cell: number): (number | undefined)[] | undefined {
  const site = sites[cell];
  const regions = site?.kind === 'tile' ? regionsOf(site.panelLayout) : undefined;
  return regions?.rectangles ? regions.owners?.map((tile) => site!.panelLayout.cells[tile]) : undefined;
}

/** The cells of the rectangle that has two cells at opposite corners. */
export function spanned({ sites }: Layout, from: number, to: number): number[] {
  const [a, b] = [sites[from]!, sites[to]!];
  return a.panelLayout.cells.filter((cell): cell is number => {
    const site = sites[cell ?? -1];
    return site !== undefined && (site.x - a.x) * (site.x - b.x) <= 0 && (site.y - a.y) * (site.y - b.y) <= 0;
  });
}

/** The values of the clues among some cells. */
export function ownersIn(layout: Layout, cells: readonly number[]): number[] {
  return ownersAt(layout, cells[0])!.flatMap((owner, value) => (cells.includes(owner!) ? [value] : []));
}

/** Gives the cells to their one clue, in place of every rectangle that they overlap. Tells whether anything changed. */
export function enclose(game: GameInPlay, cells: readonly number[]): boolean {
  const owners = ownersIn(game.layout, cells);
  return (
    owners.length === 1 && game.edit([...cleared(game, cells), ...cells.map((cell) => [cell, owners[0]] as const)])
  );
}

export function rubOut(game: GameInPlay, cell: number): boolean {
  return game.edit([[cell, null], ...cleared(game, [cell])]);
}

function cleared({ layout, position }: GameInPlay, cells: readonly number[]): [number, CellState][] {
  const values = new Set(cells.map((cell) => position[cell]));
  const overlapped = (cell = -1): boolean => typeof position[cell] === 'number' && values.has(position[cell]);
  return layout.sites[cells[0]]!.panelLayout.cells.flatMap((cell) => (overlapped(cell) ? [[cell!, null]] : []));
}
