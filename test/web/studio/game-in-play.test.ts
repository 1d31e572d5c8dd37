import { expect, it } from 'vitest';
import { jobs } from '../../../src/browser/worker.js';
import { listModels } from '../../../src/index.js';
import { gameFormat } from '../../../web/studio/saved/formats.js';
import { packGame, unpackGame } from '../../../web/studio/saved/link.js';
import { GameInPlay } from '../../../web/studio/solve/game-in-play.js';
import { small } from '../../support/puzzles.js';

const control = { signal: new AbortController().signal, onProgress() {} };
const fresh = { undo: [], redo: [] };
const sourcesOf = (model: string | null, text: string) => ({ model, puzzle: { name: '<puzzle>', text } });

it.each(await listModels())('plays $name to the end by hints, and undoes it all', async ({ name, examples }) => {
  const sources = sourcesOf(name, examples[0].text);
  const game = new GameInPlay(await jobs.open(sources, control), fresh);
  const start = game.state;
  expect(game.isSolved).toBe(false);
  for (let turn = 0; !game.isSolved; turn++) {
    // The first moves are made with no pencil marks.
    if (turn === 3) game.pencilIn(await jobs.candidates({ ...sources, state: game.state }, control));
    const before = game.state;
    const { findings, mistakes } = await jobs.hint({ ...sources, state: before }, control);
    expect(mistakes).toEqual([]);
    game.learn(game.layout.numbering.encode(findings));
    expect(game.state).not.toEqual(before);
  }
  const reloaded = new GameInPlay(
    game.opened,
    gameFormat.read(gameFormat.write({ title: '', ...sources, ...game.saved })),
  );
  expect(reloaded.isSolved).toBe(true);
  while (reloaded.canUndo) reloaded.undo();
  expect(reloaded.state).toEqual(start);
  while (reloaded.canRedo) reloaded.redo();
  expect(reloaded.state).toEqual(game.state);
});

it('never changes a given, and drops what a saved game says of cells that are not there', async () => {
  const opened = await jobs.open(sourcesOf(null, small), control);
  const stray = [
    { var: 'grid', index: [9, 9], from: 1, to: 2 },
    { var: 'other', index: [], from: 1, to: 2 },
  ];
  const game = new GameInPlay(opened, { state: { grid: [[4, 7, 'x', []], 5], other: 1 }, undo: [stray], redo: [] });
  game.enter(0, 3);
  expect(game.undo()).toEqual([]);
  expect(game.position).toEqual(game.layout.printed());
});

it("offers only a blank board's real values as givens, and opens a puzzle with no solution", async () => {
  const blank = await jobs.open(
    { ...sourcesOf('tridoku', 'letting fixed be [[0, 0, 0], [0, 0, 0]]'), blank: true },
    control,
  );
  expect(blank.story.puzzle.live).toEqual([[1, 2, 3, 4, 5, 6]]);
  const broken = await jobs.open(sourcesOf(null, `11${small.slice(2)}`), control);
  expect([broken.solutions, ...broken.known.slice(0, 4)]).toEqual(['none', 0, 0, 2, [0, 1, 2, 3]]);
});

it('takes a mistake back, whether an entry or an erased candidate', async () => {
  const sources = sourcesOf(null, small);
  const game = new GameInPlay(await jobs.open(sources, control), fresh);
  game.enter(1, 3);
  game.pencil(3, 1);
  game.retract(game.layout.numbering.encode(await jobs.check({ ...sources, state: game.state }, control)));
  expect(game.state.grid![0]).toEqual([null, null, null, [2, 4]]);
});

it('refuses a link that is cut anywhere, or that unpacks to too much', async () => {
  const game = { title: 'Été', ...sourcesOf(null, small), state: { grid: [[null, 2]] }, ...fresh };
  const packed = await packGame(game);
  expect(await unpackGame(`${packed}.`)).toEqual(game);
  for (let length = 0; length < packed.length; length += 7) {
    await expect(unpackGame(packed.slice(0, length))).rejects.toThrow(/broken|damaged/);
  }
  await expect(unpackGame(await packGame({ ...game, title: 'x'.repeat(11e6) }))).rejects.toThrow('more than a puzzle');
});

it.each(['', 'null', '[]', '{"format":"demystify-game"}', '{"format":"demystify-game","version":1,"title":3}'])(
  'refuses %j as a game',
  (text) => expect(() => gameFormat.read(text)).toThrow(/damaged|not a Demystify game/),
);
