import { expect, it } from 'vitest';
import { formatsOf } from '../../../src/formats/kinds.js';
import { listModels, loadPuzzle } from '../../../src/index.js';
import { forPlayer } from '../../../web/studio/solve/paste-fault.js';
import { monster } from '../../support/puzzles.js';

async function complaint(name: string | null, text: string) {
  const error = await loadPuzzle(name, text, { name: '<puzzle>' }).then(
    (puzzle) => puzzle.dispose(),
    (error) => error,
  );
  const kind = name ? { name, formats: formatsOf(name), description: '', picture: '' } : undefined;
  return error && forPlayer(error, kind, text).diagnostics.map(({ message, excerpt }) => `${message} ${excerpt ?? ''}`);
}

it.each([
  [null, '', 'nothing here yet'],
  [null, '{"a": 1}', 'choose its kind'],
  [null, monster.slice(1), 'this has 80 cells, but a 9 by 9 sudoku has 81'],
  ['tents', monster, 'not a whole tents puzzle; that kind is read from: Tents game ID'],
  ['tents', '{"a": 1}', 'not a whole tents puzzle'],
  ['sudoku', 'https://puzz.link/p?slither/5/5/gbg', 'another kind, slitherlink'],
  ['sudoku', `${monster}\n${monster}`, 'holds 2 puzzles; paste just one'],
  ['binairo', '1 0 2\n0 1 1', '2 is more than this kind allows'],
])('tells a player who chose %s and pasted %j what is wrong', async (kind, text, words) => {
  expect(await complaint(kind, text)).toEqual([expect.stringContaining(words)]);
});

it('never speaks to a player of matrices or models, whatever the kind', async () => {
  const said: string[] = [];
  for (const { name } of await listModels()) {
    for (const text of ['1 2\n3', '{"a": 1}', '{"fixed": 3}', 'https://puzz.link/p?slither/2/2/gbg'])
      said.push(...((await complaint(name, text)) ?? []));
  }
  expect(said.length).toBeGreaterThan(80);
  expect(said.filter((words) => /matri|model|letting|int\(/i.test(words))).toEqual([]);
});
