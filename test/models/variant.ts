// Holds the model `variant` against the rules as variant-rules.ts states them.
import { expect } from 'vitest';
import { loadPuzzle } from '../../src/index.js';
import type { Random } from '../support/random.js';
import { fill, range, type Grid } from './brute-force.js';
import { clueFor, makers, model, solve, textOf, type Board } from './variant-rules.js';

/** Such a clue speaks of the whole board, or of what is not marked, so a second would change its meaning. */
const isWhole = (kind: string) => /diagonal|anti|disjoint|kropki|dots|xv|noncon|mum/.test(kind);

/** The model must have as many solutions as there are `grids` that obey some clues, and agree on what they share. */
export async function expectBruteForce(kind: string, random: Random, board: Board, givens: Grid, grids: Grid[]) {
  const hidden = random.pick(grids);
  const found = range(isWhole(kind) ? 1 : 2).flatMap(() => clueFor(makers[kind], random, board, hidden));
  const clues = found.length > 0 ? found : [makers[kind](random, board, hidden)];
  const solutions = grids.filter((grid) => clues.every(({ holds }) => holds(grid)));
  const shared = (r: number, c: number) => new Set(solutions.map((grid) => grid[r][c])).size === 1;
  const grid = solutions[0]?.map((row, r) => row.map((digit, c) => (shared(r, c) ? digit : null)));
  const text = textOf(board, givens, clues);
  expect(await solve(text), text).toMatchObject({ count: solutions.length, forced: grid ? { grid } : {}, warnings: [] });
}

/** A full grid with boxes of this shape. Unless it is `shuffled`, it obeys the chess rules where its size allows. */
export function fullGrid(random: Random, height: number, width: number, shuffled: boolean): Grid {
  const size = height * width;
  const order = (band: number) =>
    range(size / band).flatMap((k) => (shuffled ? random.shuffle(range(band)) : range(band)).map((j) => k * band + j));
  const [rows, columns, digits] = [order(height), order(width), random.shuffle(range(size))];
  const shift = (r: number) => (r % height) * width + Math.floor(r / height);
  return fill(size, size, (r, c) => digits[(shift(rows[r]) + columns[c]) % size] + 1);
}

/** With every rule on, derived ones too, a grid that obeys a crowd of clues must be a solution. */
export async function expectKept(random: Random, board: Board, grid: Grid, kinds: string[], each: number) {
  const clues = kinds.flatMap((kind) =>
    range(isWhole(kind) ? 1 : each).flatMap(() =>
      clueFor(makers[kind], random, board, grid),
    ),
  );
  const text = textOf(board, grid, clues);
  expect(await solve(text, false), text).toMatchObject({ solutions: 'one', warnings: [] });
}

/** The same for clues that are chosen to call up a derived rule. Returns the names of their rules on a blank grid. */
export async function rulesKeeping(grid: Grid, clues: Record<string, number[][]>): Promise<string[]> {
  const full = await loadPuzzle(model, { fixed: grid, ...clues });
  expect(await full.solve(), JSON.stringify({ grid, clues })).toMatchObject({ solutions: 'one' });
  full.dispose();
  const puzzle = await loadPuzzle(model, clues);
  const names = puzzle.compiled.puzzle.rules.map(({ cell }) => cell.variable.name);
  puzzle.dispose();
  return names;
}
