// Takes each clue out of the parameters, and solves the puzzle afresh.
import { expect } from 'vitest';
import { listClues, withoutClues } from '../../src/clues/clues.js';
import { check, loadPuzzle, type Puzzle } from '../../src/index.js';
import { solve } from '../../src/solve/solve.js';
import type { Solved } from '../../src/trace/answers.js';
import type { ClueList } from '../../src/trace/trace.js';

async function expectList({ compiled }: Puzzle, found: ClueList, wanted: (solved: Solved) => boolean): Promise<void> {
  const names: string[] = [];
  for (const clue of listClues(compiled)) {
    const other = withoutClues(compiled, [clue]);
    if (wanted(await solve(other, {}))) names.push(clue.name);
    other.dispose();
  }
  const texts = found.clues.filter(({ kind }) => kind === 'parameter').map(({ text }) => text);
  expect([texts.sort(), found.untried]).toEqual([names.sort(), 0]);
}

export async function expectRemovable(puzzle: Puzzle): Promise<ClueList> {
  const own = JSON.stringify(await puzzle.solve());
  const { removable } = await check(puzzle, { effort: 'exact' });
  await expectList(puzzle, removable!, (solved) => JSON.stringify(solved) === own);
  return removable!;
}

/** Alters one number of a clue, the first that leaves no solution. That clue must be among those named. */
export async function expectMends(kind: string, { compiled }: Puzzle): Promise<void> {
  for (const { parameter, path, index } of listClues(compiled).toReversed()) {
    const parameters = structuredClone(compiled.instance.parameters);
    let [row, place] = [path.slice(0, -1).reduce((part, at) => part[at], parameters[parameter]), path.at(-1)!];
    if (Array.isArray(row[place])) [row, place] = [row[place], 0];
    row[place] += row[place] > 1 ? -1 : 1;
    const typo = await loadPuzzle(kind, parameters).catch(() => undefined);
    const { mends } = (await typo?.solve({ mends: true, effort: 'exact' })) ?? {};
    if (!mends) continue;
    expect(mends.clues).toContainEqual(expect.objectContaining({ name: parameter, index }));
    return expectList(typo!, mends, ({ solutions }) => solutions !== 'none');
  }
  throw new Error('no typo left the puzzle without a solution');
}
