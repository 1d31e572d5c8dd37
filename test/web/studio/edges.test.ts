import { expect, it } from 'vitest';
import { jobs } from '../../../src/browser/worker.js';
import { cellToward } from '../../../web/studio/solve/edge-keys.js';
import { GameInPlay } from '../../../web/studio/solve/game-in-play.js';
import { arrows, bridges, listedBridges, pearls, walls } from '../../board/models.js';

const control = { signal: new AbortController().signal, onProgress() {} };
const models = Object.entries({ arrows, bridges, listedBridges, pearls, walls });

async function open(text: string) {
  const sources = { model: { name: 'model.eprime', text } };
  const game = new GameInPlay(await jobs.open(sources, control), { undo: [], redo: [] });
  const shown = [...game.layout.sites.keys()].filter((cell) => game.layout.shows(cell));
  return { sources, game, shown };
}

it.each(models)('plays %s to the end by hints', async (_, text) => {
  const { sources, game } = await open(text);
  expect(game.isSolved).toBe(false);
  while (!game.isSolved) {
    const before = game.state;
    const { findings } = await jobs.hint({ ...sources, state: before, fill: !game.keepsPencilMarks }, control);
    game.learn(game.layout.numbering.encode(findings));
    expect(game.state).not.toEqual(before);
  }
  expect(game.progress[0]).toBe(game.progress[1]);
});

it.each(models)('reaches every cell of %s from every other by the arrow keys', async (_, text) => {
  const { game, shown } = await open(text);
  const directions = [
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
  ] as const;
  for (const start of shown) {
    const reached = new Set([start]);
    for (const cell of reached) for (const way of directions) reached.add(cellToward(game.layout, cell, way));
    expect(reached.size).toBe(shown.length);
  }
});

it('adds a stroke to a bridge with each drag, and needs no crosses', async () => {
  const { game, shown } = await open(bridges);
  const lines = shown.filter((cell) => !game.isLocked(cell));
  const drags = [1, 2, 3].map(() => (game.drawAlong([lines[0]]), game.position[lines[0]]));
  expect(drags).toEqual([1, 2, null]);
  for (const cell of lines) for (let n = 0; n < (game.opened.forced[cell] as number); n++) game.drawAlong([cell]);
  expect(game.isSolved).toBe(true);
  // A dashed line stands where the solution has none.
  game.pencil(
    lines.find((cell) => game.opened.forced[cell] === 0)!,
    1,
  );
  expect(game.isSolved).toBe(false);
});

it('takes a single bridge that should be double as unfinished, and one that should be absent as a mistake', async () => {
  const { sources, game, shown } = await open(bridges);
  const lines = shown.filter((cell) => !game.isLocked(cell));
  const mistakes = () => jobs.check({ ...sources, state: game.stateToAsk() }, control);
  const absent = lines.find((cell) => game.opened.forced[cell] === 0)!;
  game.drawAlong(lines);
  expect(await mistakes()).toHaveLength(1);
  game.enter(absent, 0);
  expect([await mistakes(), game.isFull, game.isSolved]).toEqual([[], false, false]);
  for (let turn = 0; turn < 2; turn++) {
    const { findings } = await jobs.hint({ ...sources, state: game.stateToAsk(), fill: true }, control);
    game.learn(game.layout.numbering.encode(findings));
  }
  expect(game.isSolved).toBe(true);
});

it('rubs out lines and leaves crosses', async () => {
  const { game } = await open(pearls);
  game.drawAlong([0, 2]);
  game.enter(1, 0);
  game.drawAlong([0, 1, 2]);
  expect(game.position.slice(0, 3)).toEqual([null, 0, null]);
});

it('asks for the cells of a loop that has no edges of its own', async () => {
  const { game } = await open(`$#VAR grid
$#SHOW grid loop
find grid : matrix indexed by [int(1..2), int(1..2)] of bool
$#CON corner "the loop is round the corner"
find corner : bool
such that corner -> forAll r, c : int(1..2) . grid[r, c] = (r + c = 2)`);
  expect(game.isSolved).toBe(false);
  game.enter(0, 1);
  expect(game.isSolved).toBe(true);
});

it("does not ask for rooms' numbers where their walls are drawn", async () => {
  const { game, shown } = await open(`${walls}
$#VAR grid
$#SHOW grid regions small
find grid : matrix indexed by [int(1..4), int(1..4)] of int(1..4)
$#CON rooms "the rooms are as stated"
find rooms : bool
such that rooms -> forAll r, c : int(1..4) . grid[r, c] = r`);
  game.drawAlong(shown.filter((cell) => game.isEdge(cell) && game.opened.forced[cell] === 1));
  expect(game.isSolved).toBe(true);
});
