import { expect, it } from 'vitest';
import { loadPuzzle, render, type Puzzle } from '../../src/index.js';
import { findSolution } from '../../src/search/backbone.js';
import { Random } from '../support/random.js';

/** One question for each value of each cell. */
async function naive({ compiled }: Puzzle): Promise<unknown[]> {
  const lists: unknown[] = [];
  for (const { cell, literals } of compiled.puzzle.cells) {
    const { values, type } = cell.variable.domain;
    const list: unknown[] = [];
    for (const [k, value] of literals.entries()) {
      if (await compiled.run(findSolution(compiled.puzzle, 'cadical', [value])))
        list.push(type === 'bool' ? values[k] === 1 : values[k]);
    }
    lists.push(list);
  }
  return lists;
}

const random = new Random(7);
const scattered = (size: number, blank: number, least: number, most: number) =>
  Array.from({ length: size }, () =>
    Array.from({ length: size }, () => (random.below(6) ? blank : random.between(least, most))),
  );
const line = () => Array.from({ length: 4 }, () => (random.below(4) ? 0 : random.between(1, 4)));

it.each([
  ['sudoku', () => ({ fixed: scattered(4, 0, 1, 4) })],
  [
    'variant',
    () => ({ fixed: scattered(6, 0, 1, 6).fill(Array(6).fill(0), 2), thermos: [[33, 44, 45]], antiKing: true }),
  ],
  ['skyscrapers', () => ({ top: line(), bottom: line(), left: line(), right: line() })],
  ['fillomino', () => ({ clues: scattered(3, -1, 1, 4), largest: 4 })],
  ['masyu', () => ({ pearls: scattered(4, 0, 1, 1) })],
])('finds the candidates of %s', async (kind, make) => {
  for (let many = 0; many < 2;) {
    const puzzle = await loadPuzzle(kind, make());
    const { solutions, candidates } = await puzzle.solve({ candidates: true });
    if (solutions === 'none') expect(candidates).toEqual({});
    else expect(Object.values(candidates!).flat(2)).toEqual(await naive(puzzle));
    many += Number(solutions === 'many');
    puzzle.dispose();
  }
});

it('draws them on the board, and lists those that have no room there', async () => {
  const textOf = async (puzzle: Puzzle) =>
    render(await puzzle.solve({ candidates: true, explain: true }), { format: 'text' });
  const small = await textOf(await loadPuzzle('sudoku', '12..' + '.'.repeat(12)));
  expect(small).toMatch(/r1 │ +1 +2 +│ +34 +34 +│/);
  expect(small).not.toMatch(/r1c3.*: /);
  const wide = '$#VAR x\nfind x : matrix indexed by [int(1..2)] of int(1..30) such that x[1] + 10 < x[2]';
  expect(await textOf(await loadPuzzle(wide))).toMatch(/x\[1\]: 1–19\n +x\[2\]: 12–30\n/);
});
