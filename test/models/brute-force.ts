// Small boards solved by trying every grid, to hold the bundled models against.
import { expect } from 'vitest';
import { run } from '../../src/base/task.js';
import { countSolutions, findBackbone } from '../../src/search/backbone.js';
import { compile } from '../support/compile.js';
import { sourceOfKind } from '../support/kinds.js';

export type Grid = number[][];
export type Place = [row: number, column: number];

export const range = (length: number) => Array.from({ length }, (_, at) => at);
export const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);
export const transpose = (grid: Grid) => grid[0].map((_, c) => grid.map((row) => row[c]));
export const places = (grid: Grid) => grid.flatMap((row, r) => row.map((_, c): Place => [r, c]));
export const marked = (grid: Grid) => places(grid).filter(([r, c]) => grid[r][c]);
export const valueAt = (grid: Grid, [r, c]: Place) => grid[r]?.[c] ?? 0;
export const corners = ([r, c]: Place) => [-1, 1].flatMap((i) => [-1, 1].map((j): Place => [r + i, c + j]));
export const sides = ([r, c]: Place) =>
  [-1, 1].flatMap((step): Place[] => [
    [r + step, c],
    [r, c + step],
  ]);

export function fill(height: number, width: number, value: (r: number, c: number) => number): Grid {
  return range(height).map((r) => range(width).map((c) => value(r, c)));
}

export function everyGrid(height: number, width: number): Grid[] {
  return range(2 ** (height * width)).map((bits) => fill(height, width, (r, c) => (bits >> (r * width + c)) & 1));
}

/** The groups of marked cells that are joined along their sides. */
export function groups(grid: Grid): Place[][] {
  const left = grid.map((row) => [...row]);
  const take = (place: Place): Place[] => {
    if (!valueAt(left, place)) return [];
    left[place[0]][place[1]] = 0;
    return [place, ...sides(place).flatMap(take)];
  };
  return marked(grid)
    .map(take)
    .filter((group) => group.length > 0);
}

/** `more` is added to the model's text. */
export function compileKind(kind: string, parameters: Record<string, unknown>, more = '') {
  const source = sourceOfKind(kind);
  const lettings = Object.entries(parameters).map(([name, value]) => `letting ${name} be ${JSON.stringify(value)}`);
  return compile({ ...source, text: `${source.text}\n${more}` }, lettings.join('\n')).puzzle;
}

/** Expects the model to have as many solutions as these, and to agree with them on which cells are settled, and how. */
export async function expectSolutions(kind: string, parameters: Record<string, unknown>, solutions: Grid[]) {
  const puzzle = compileKind(kind, parameters);
  const label = JSON.stringify(parameters);
  expect(await run(countSolutions(puzzle, 'cadical')), label).toBe(solutions.length);
  const backbone = await run(findBackbone(puzzle, 'cadical'));
  if (!backbone) return;
  for (const { cell, literals } of puzzle.cells.filter(({ cell }) => cell.variable.name === 'grid')) {
    const [r, c] = cell.index;
    const forced = literals.map((literal) => backbone.forced.includes(literal));
    const shared = literals.map((_, value) => solutions.every((grid) => grid[r - 1][c - 1] === value));
    expect(forced, `r${r}c${c} of ${label}`).toEqual(shared);
  }
}

/** Expects the model's solutions to be just these values of `cells`: there are as many, and no other. */
export async function expectJust(kind: string, parameters: Record<string, unknown>, cells: string, rows: number[][]) {
  const count = (more?: string) => run(countSolutions(compileKind(kind, parameters, more), 'cadical'));
  const label = JSON.stringify(parameters);
  expect(await count(), label).toBe(rows.length);
  if (rows.length > 0) expect(await count(`such that !table(${cells}, ${JSON.stringify(rows)})`), label).toBe(0);
}
