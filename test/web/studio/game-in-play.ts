// Games that are played with no browser.
import { expect } from 'vitest';
import { jobs } from '../../../src/browser/worker.js';
import { listModels } from '../../../src/index.js';
import { gameFormat } from '../../../web/studio/saved/formats.js';
import { GameInPlay } from '../../../web/studio/solve/game-in-play.js';

export const control = { signal: new AbortController().signal, onProgress() {} };
export const fresh = { undo: [], redo: [] };
export const sourcesOf = (model: string | null, text: string) => ({ model, puzzle: { name: '<puzzle>', text } });

export const openExample = async (kind: string) => {
  const { examples } = (await listModels()).find(({ name }) => name === kind)!;
  const sources = sourcesOf(kind, examples[0].text);
  return { sources, game: new GameInPlay(await jobs.open(sources, control), fresh) };
};

export async function playByHints(kind: string): Promise<void> {
  const { sources, game } = await openExample(kind);
  const start = game.state;
  expect(game.isSolved).toBe(false);
  const { peers, forced } = game.opened;
  expect(peers.flatMap((others, cell) => others.filter((other) => forced[other] === forced[cell]))).toEqual([]);
  for (let turn = 0; !game.isSolved; turn++) {
    // The first moves are made with no pencil marks.
    if (turn === 3) game.pencilIn(await jobs.candidates({ ...sources, state: game.state }, control));
    const before = game.state;
    const { findings, mistakes } = await jobs.hint(
      { ...sources, state: before, fill: !game.keepsPencilMarks },
      control,
    );
    expect(mistakes).toEqual([]);
    game.learn(game.layout.numbering.encode(findings));
    expect(game.state).not.toEqual(before);
  }
  expect(game.progress[0]).toBe(game.progress[1]);
  const reloaded = new GameInPlay(
    game.opened,
    gameFormat.read(gameFormat.write({ title: '', ...sources, ...game.saved })),
  );
  expect(reloaded.isSolved).toBe(true);
  while (reloaded.canUndo) reloaded.undo();
  expect(reloaded.state).toEqual(start);
  while (reloaded.canRedo) reloaded.redo();
  expect(reloaded.state).toEqual(game.state);
}
