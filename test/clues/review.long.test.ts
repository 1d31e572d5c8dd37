import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { loadPuzzle } from '../../src/index.js';
import { workspace } from '../support/cli.js';
import { expectMends, expectRemovable } from './twin.js';

const example = (kind: string, level: string) =>
  readFileSync(new URL(`../../models/${kind}/${level}.param`, import.meta.url), 'utf8');

it.each([
  ...['kenken', 'kakuro', 'skyscrapers', 'tents', 'nurikabe', 'hashi', 'masyu', 'number-hive', 'tapa'].map((kind) => [
    kind,
    'easy',
  ]),
  ['variant', 'medium'],
])('agrees with solving a %s again without each clue', async (kind, level) => {
  const puzzle = await loadPuzzle(kind, example(kind, level));
  await expectRemovable(puzzle);
  await expectMends(kind, puzzle);
});

it("names a killer's wrong sum, though other rules repeat it", async () => {
  const { parameters } = (await loadPuzzle('killer', example('killer', 'easy'))).compiled.instance;
  const sums = (parameters.sums as number[]).map((sum, cage) => sum + Number(cage === 0));
  const { mends } = await (await loadPuzzle('killer', { ...parameters, sums })).solve({ mends: true });
  expect(mends!.clues.map(({ text }) => text)).toContain('the sum of the cage at r1c1');
});

it('puts the clues to blame first, in every command', () => {
  const { run, read } = workspace();
  const puzzle = ['sudoku', '1..1' + '.'.repeat(12)];
  const list = /^(.*\n){0,2}.*any one of these 2 clues would mend it:\n- The 1 at r1c1\n- The 1 at r1c4\n/;
  for (const command of [
    ['solve'],
    ['solve', '--candidates'],
    ['solve', '--explain'],
    ['check'],
    ['explain', '--format', 'text'],
  ]) {
    expect(run([...command, ...puzzle]).stdout).toMatch(list);
  }
  for (const command of ['solve', 'check', 'explain']) {
    expect(run([command, ...puzzle, '--format', 'json']).json().mends.clues).toHaveLength(2);
  }
  run(['explain', ...puzzle, '-o', 'page.html']);
  expect(read('page.html')).toContain('would mend it: the 1 at r1c1 or the 1 at r1c4.');
});
