// Each writer against its reader, on random boards that need have no solution.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { regionsOf, toRows, type Values } from '../../src/formats/reading.js';
import { writeParam } from '../../src/formats/write/param.js';
import { notations, writerOf } from '../../src/formats/write/write.js';
import { loadPuzzle } from '../../src/library/puzzle.js';
import { Random } from '../support/random.js';
import { modelOf, read } from './support.js';

const list = <T>(length: number, item: () => T) => Array.from({ length }, item);

/** Some are nearly empty, for the long runs of blanks, and some are full. */
function grid(random: Random, height: number, width: number, blank: number, least: number, most: number) {
  const share = random.pick([1, 3, 30, 60, 100]);
  return list(height, () => list(width, () => (random.below(100) < share ? random.between(least, most) : blank)));
}

function cages(random: Random, side: number) {
  const share = random.pick([20, 40, 95]);
  const pairs = list(side * side, () => 0).flatMap((_, cell): [number, number][] => [
    ...((cell + 1) % side ? [[cell, cell + 1] as [number, number]] : []),
    ...(cell + side < side * side ? [[cell, cell + side] as [number, number]] : []),
  ]);
  const labels = regionsOf(
    side * side,
    pairs.filter(() => random.below(100) < share),
  );
  const sizes = list(Math.max(...labels), () => 0).map((_, at) => labels.filter((label) => label === at + 1).length);
  return { cages: toRows(labels, side), sizes };
}

/** Rows, or halves of pairs of rows. */
function regions(random: Random, side: number) {
  const isTurned = random.below(2) === 1;
  const band = (r: number, c: number) => (r >> 1) * 2 + Number(c >= side / 2) + 1;
  return list(side, () => 0).map((_, r) => list(side, () => 0).map((_, c) => (isTurned ? r + 1 : band(r, c))));
}

const square = (random: Random, side: number) => grid(random, side, side, 0, 1, side);
const board = (random: Random, blank: number, least: number, most: number) =>
  grid(random, random.between(3, 12), random.between(3, 12), blank, least, most);
const sudoku = (random: Random) => {
  const side = random.pick([4, 6, 9, 16]);
  const fixed = square(random, side);
  // A line with no blank, or no digit, is taken for something else.
  [fixed[1][0], fixed[1][1]] = [0, 1];
  return { fixed };
};

const boards: Record<string, (random: Random) => Values> = {
  sudoku,
  'x-sudoku': sudoku,
  jigsaw(random) {
    const side = random.pick([4, 6, 8]);
    return { fixed: square(random, side), regions: regions(random, side), ...(random.below(2) && { diagonals: true }) };
  },
  killer(random) {
    const side = random.pick([4, 6, 9]);
    // Solo has no cage of one cell, nor any that is longer than a row.
    const width = random.pick([2, 3, side].filter((cells) => side % cells === 0));
    const labels = list(side * side, () => 0).map((_, cell) => Math.floor(cell / width) + 1);
    const sums = list(labels.at(-1)!, () => random.between(1, 10));
    return { fixed: square(random, side), cages: toRows(labels, side), sums };
  },
  futoshiki(random) {
    const side = random.between(3, 11);
    const [across, down] = [grid(random, side, side - 1, 0, 1, 2), grid(random, side - 1, side, 0, 1, 2)];
    return { fixed: square(random, side), across, down };
  },
  kenken(random) {
    const { sizes, ...rest } = cages(random, random.between(3, 9));
    const operators = sizes.map((size) => random.pick(size === 1 ? [1] : size === 2 ? [1, 2, 3, 4] : [1, 3]));
    return { ...rest, operators, targets: sizes.map(() => random.between(1, 500)) };
  },
  skyscrapers(random) {
    const side = random.between(3, 9);
    const [top, bottom, left, right] = grid(random, 4, side, 0, 1, side);
    return { top, bottom, left, right, fixed: square(random, side) };
  },
  binairo: (random) => ({
    fixed: grid(random, 2 * random.between(2, 7), 2 * random.between(2, 7), -1, 0, 1),
    distinctLines: random.below(2) === 1,
  }),
  mosaic: (random) => ({ clues: board(random, -1, 0, 9) }),
  akari: (random) => ({ walls: board(random, -2, -1, 4) }),
  slitherlink: (random) => ({ clues: board(random, -1, 0, 3) }),
  masyu: (random) => ({ pearls: board(random, 0, 1, 2) }),
};

describe.each(Object.keys(boards))('%s', (kind) => {
  test.each(notations)('is read back from its %s', async (notation) => {
    for (let seed = 1; seed <= 25; seed++) {
      const values = boards[kind](new Random(seed));
      const text = writerOf(notation, kind)!(values);
      // A link must also say what kind it is.
      const reading = await read(text, notation === 'link' ? undefined : kind);
      expect(reading.values, text).toEqual(values);
      expect(reading.warnings, text).toEqual([]);
      if (notation === 'link') expect(reading.kind).toBe(kind);
    }
  });
});

test('a variant sudoku is read back from its link, with every kind of clue', async () => {
  const names =
    'betweenLines doubleArrows entropicLines extraRegions modularLines nabners palindromes regionSumLines renbans slowThermos thermos whispers zippers arrows';
  const flags =
    'antiKing antiKnight risingDiagonal fallingDiagonal disjointGroups nonconsecutive noOtherRatios noOtherXV';
  for (let seed = 1; seed <= 12; seed++) {
    const random = new Random(seed);
    const side = random.pick([4, 6, 12]);
    const code = (r: number, c: number) => r * (r < 10 && c < 10 ? 10 : 100) + c;
    const all = list(side * side, () => 0).map((_, at) => code(Math.floor(at / side) + 1, (at % side) + 1));
    const cells = (count: number) => random.shuffle(all).slice(0, count);
    const each = (keys: string, value: () => unknown) =>
      Object.fromEntries(keys.split(' ').map((key) => [key, value()]));
    const [k, fixed] = [random.between(1, side), square(random, side)];
    fixed[0][0] = 0;
    const values = {
      fixed,
      ...(seed % 2 && { regions: regions(random, side).map((row) => row.toReversed()) }),
      ...each(names, () => list(2, () => cells(3))),
      ...each(flags, () => true),
      ...each('oddCells evenCells minimums maximums rowIndexers columnIndexers boxIndexers', () => cells(2)),
      ...each('xs vs', () => list(2, () => cells(2))),
      ...each('whiteDots blackDots', () => [cells(2), [...cells(2), 3]]),
      ...each('sandwiches xSums skyscrapers', () => [
        [3, code(k, side), code(k, 1)],
        [4, code(1, k), code(side, k)],
      ]),
      littleKillers: [
        [9, code(1, k), code(k, 1)],
        [8, code(side, k), code(k, side)],
        [2, code(1, side), code(1, side)],
      ],
      whisperGaps: [2, 4],
      cages: [
        [0, ...cells(2)],
        [7, ...cells(3)],
      ],
      rootCages: [[5, ...cells(2)]],
      clones: [[cells(2), cells(2)]],
      pillArrows: [
        [
          [11, 12],
          [12, 23, 34],
        ],
      ],
      quadruples: [[code(Math.min(k, side - 1), 2), 1, 3, 3]],
      pencilMarks: [[11, 2, 3]],
    };
    const reading = await read(writerOf('link', 'variant')!(values, () => 'Normal rules apply.'));
    expect(reading).toMatchObject({ kind: 'variant', warnings: [] });
    expect(reading.values).toEqual(values);
  }
});

test.each([
  [
    'id',
    'kenken',
    {
      cages: [
        [1, 1],
        [2, 2],
      ],
      targets: [3, 3],
      operators: [1, 1],
      fixed: [
        [1, 0],
        [0, 0],
      ],
    },
    "puzzle's 'fixed'",
  ],
  [
    'id',
    'kenken',
    {
      cages: [
        [1, 2],
        [2, 1],
      ],
      targets: [2, 4],
      operators: [1, 1],
    },
    'in several pieces',
  ],
  ['id', 'killer', { cages: list(4, () => [1, 1, 1, 1]), sums: [40] }, 'more than a row has'],
  ['id', 'masyu', { pearls: [[0]], fullLoop: true }, "puzzle's 'fullLoop'"],
  ['line', 'sudoku', { fixed: list(6, () => list(6, () => 0)), boxHeight: 3 }, 'boxes of this shape'],
  ['link', 'sudoku', { fixed: list(8, () => list(8, () => 0)) }, 'a sudoku of this size'],
  ['link', 'variant', { littleKillers: [[5, 11, 22]] }, 'part of a diagonal'],
] as const)('%s of %s refuses what it would lose', (notation, kind, values, message) => {
  expect(() => writerOf(notation, kind)!(values as unknown as Values)).toThrow(message);
});

test.each(['akari', 'variant', 'zebra'])('the parameters of %s are read back', async (kind) => {
  const first = await loadPuzzle(kind, fs.readFileSync(`models/${kind}/easy.param`, 'utf8'));
  const { parameters } = first.compiled.instance;
  const second = await loadPuzzle(kind, writeParam(parameters, first.compiled.model, 'A remark'));
  expect(second.compiled.instance.parameters).toEqual(parameters);
});

test('enums, sets, tuples and odd indices are written as the language has them', async () => {
  const model = `given Colour new type enum
    given best : Colour
    given some : set of int(1..9)
    given pair : (int, bool)
    given row : matrix indexed by [int(-1..1)] of int
    find x : bool`;
  const values = { Colour: ['red', 'blue'], best: 'blue', some: [2, 5], pair: [1, true], row: { '-1': 7, 0: 8, 1: 9 } };
  const puzzle = await loadPuzzle(model, writeParam(values, modelOf(model)));
  expect(puzzle.compiled.instance.parameters).toEqual(values);
});
