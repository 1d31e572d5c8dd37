import { expect, it } from 'vitest';
import { jobs } from '../../../src/browser/worker.js';
import { findPeers } from '../../../src/browser/jobs/peers.js';
import { loadPuzzle } from '../../../src/index.js';
import { gameFormat } from '../../../web/studio/saved/formats.js';
import { packGame, unpackGame } from '../../../web/studio/saved/link.js';
import { GameInPlay } from '../../../web/studio/solve/game-in-play.js';
import { small } from '../../support/puzzles.js';
import { quickKinds } from '../../support/quick-kinds.js';
import { control, fresh, openExample, playByHints, sourcesOf } from './game-in-play.js';

it.each(quickKinds)('plays %s to the end by hints, and undoes it all', playByHints);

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

it.each([
  ['sudoku', (a, b) => a.row === b.row || a.column === b.column || a.box === b.box],
  ['x-sudoku', (a, b) => ['row', 'column', 'box', 'down', 'up'].some((unit) => a[unit] === b[unit])],
  ['futoshiki', (a, b) => a.row === b.row || a.column === b.column],
  ['magic-square', () => true],
  ['tents', () => false],
])('finds the peers of %s from its rules', async (kind, arePeers) => {
  const { peers } = (await openExample(kind)).game.opened;
  const size = Math.sqrt(peers.length);
  const places = peers.map((_, cell) => {
    const [row, column] = [Math.floor(cell / size), cell % size];
    const box = `${Math.floor(row / 3)} ${Math.floor(column / 3)}`;
    return { row, column, box, down: row === column || NaN, up: row + column === size - 1 || NaN };
  });
  expect(peers).toEqual(places.map((a) => [...places.keys()].filter((n) => places[n] !== a && arePeers(a, places[n]))));
});

it('finds every peer of the largest board that can be typed', async () => {
  const puzzle = await loadPuzzle('sudoku', `letting fixed be ${JSON.stringify(Array(25).fill(Array(25).fill(0)))}`);
  const peers = await puzzle.compiled.run(findPeers(puzzle.compiled));
  puzzle.dispose();
  expect(new Set(peers.map(({ length }) => length))).toEqual(new Set([64]));
});

it("strikes an entry from its peers' marks, until it is undone, erased or replaced", async () => {
  const sources = sourcesOf(null, small);
  const game = new GameInPlay(await jobs.open(sources, control), fresh);
  // r1c4 and r3c2 are peers of r1c2, and r3c3 is not.
  for (const [cell, value] of [
    [3, 1],
    [3, 3],
    [9, 3],
    [10, 3],
    [10, 1],
  ])
    game.pencil(cell, value);
  const marks = () => [3, 9, 10].map((cell) => game.position[cell]);
  const before = marks();
  for (const takeBack of [() => game.undo(), () => game.erase(1), () => game.enter(1, 2)]) {
    game.enter(1, 3);
    expect(marks()).toEqual([[1], null, [1, 3]]);
    takeBack();
    expect(marks()).toEqual(before);
  }
  // The wrong 4 takes the right mark from r1c4, which is not held against the player.
  game.clear();
  for (const value of [1, 3]) game.pencil(3, value);
  game.enter(1, 3);
  const mistakes = await jobs.check({ ...sources, state: game.stateToAsk() }, control);
  expect(mistakes).toEqual([{ var: 'grid', index: [1, 2], value: 4, holds: true }]);
});

it('gives a player with one pencil mark a digit with each hint, and no more marks', async () => {
  const { sources, game } = await openExample('sudoku');
  const cell = game.position.lastIndexOf(null);
  for (const value of [0, 1, game.opened.forced[cell] as number].filter((n, k, all) => all.indexOf(n) === k))
    game.pencil(cell, value);
  for (let turn = 0; turn < 5; turn++) {
    const [filled] = game.progress;
    const { findings } = await jobs.hint({ ...sources, state: game.state, fill: !game.keepsPencilMarks }, control);
    game.learn(game.layout.numbering.encode(findings));
    expect(game.progress[0]).toBeGreaterThan(filled);
    expect(game.position.filter((mark, other) => Array.isArray(mark) && other !== cell)).toEqual([]);
  }
});

it('accepts a right loop, whatever was tapped inside or outside it', async () => {
  const { game } = await openExample('slitherlink');
  const { forced } = game.opened;
  game.enter(0, 1 - (forced[0] as number));
  game.layout.sites.forEach((site, cell) => site?.kind === 'edge' && forced[cell] === 1 && game.enter(cell, 1));
  expect([game.isSolved, game.finished[0]]).toEqual([true, null]);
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
