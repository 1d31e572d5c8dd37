// Masyu, Yajilin, Country Road and Hashi, against checkers that try every drawing on a small board.
import { describe, expect, it } from 'vitest';
import { Random } from '../support/random.js';
import { compileKind, everyGrid, expectJust, fill, groups, places, range, sides, sum, valueAt } from './brute-force.js';
import type { Grid, Place } from './brute-force.js';

/** Up, right, down and left. */
const steps: Place[] = [
  [-1, 0],
  [0, 1],
  [1, 0],
  [0, -1],
];
const ahead = ([r, c]: Place, way: number, by = 1): Place => [r + by * steps[way][0], c + by * steps[way][1]];

/** A loop through cells, as the outline of some of the points where four cells meet. */
class Loop {
  constructor(private readonly inside: Grid) {}

  /** The ways by which it leaves a cell. */
  ways([r, c]: Place): number[] {
    const corners: Place[] = [
      [r - 1, c - 1],
      [r - 1, c],
      [r, c],
      [r, c - 1],
    ];
    const [nw, ne, se, sw] = corners.map((corner) => valueAt(this.inside, corner));
    return range(4).filter((way) => [nw ^ ne, ne ^ se, se ^ sw, sw ^ nw][way]);
  }

  visits = (cell: Place) => this.ways(cell).length > 0;
  isStraight = (cell: Place) => this.ways(cell)[1] - this.ways(cell)[0] === 2;
  encloses = (cell: Place) => valueAt(this.inside, cell) === 1;

  /** As `list(right, below)`. */
  get lines(): number[] {
    const [height, width] = [this.inside.length + 1, this.inside[0].length + 1];
    const goes = (way: number) => (r: number, c: number) => Number(this.ways([r, c]).includes(way));
    return [fill(height, width - 1, goes(1)), fill(height - 1, width, goes(2))].flat(2);
  }
}

const [height, width] = [4, 5];
const cells = places(fill(height, width, () => 0));
const outside = (grid: Grid) => fill(height + 1, width + 1, (r, c) => 1 - valueAt(grid, [r - 1, c - 1]));
const loops = everyGrid(height - 1, width - 1)
  .filter((grid) => groups(grid).length === 1 && groups(outside(grid)).length === 1)
  .map((grid) => new Loop(grid));

/** Tries some puzzles, of which enough must have one solution, several and none for the test to mean something. */
async function compare(kind: string, rounds: number, make: (random: Random, round: number) => [object, number[][]]) {
  const random = new Random(19);
  const counts = new Set<number>();
  for (let round = 0; round < rounds; round++) {
    const [parameters, solutions] = make(random, round);
    counts.add(Math.min(solutions.length, 2));
    await expectJust(kind, { ...parameters }, 'list(right, below)', solutions);
  }
  expect([...counts].sort()).toEqual([0, 1, 2]);
}

const linesOf = (some: Loop[]) => some.map(({ lines }) => lines);

it('tries every loop', () => expect(loops).toHaveLength(1049));

it('masyu', () => {
  const pearlAt = (loop: Loop, cell: Place) => {
    if (!loop.visits(cell)) return 0;
    const runsOn = loop.ways(cell).every((way) => loop.isStraight(ahead(cell, way)));
    return loop.isStraight(cell) ? (runsOn ? 0 : 1) : runsOn ? 2 : 0;
  };
  return compare('masyu', 24, (random, round) => {
    const source = random.pick(loops);
    const pearls = fill(height, width, (r, c) => (random.below(2 + (round % 2) * 8) ? pearlAt(source, [r, c]) : 0));
    if (round % 3 === 0) random.pick(pearls)[random.below(width)] = random.between(1, 2);
    const fullLoop = round % 4 === 1;
    const fits = (loop: Loop) =>
      cells.every(
        (cell) => [0, pearlAt(loop, cell)].includes(valueAt(pearls, cell)) && (!fullLoop || loop.visits(cell)),
      );
    return [{ pearls, fullLoop }, linesOf(loops.filter(fits))];
  });
});

describe('yajilin', () => {
  const inSight = (cell: Place, way: number) => range(width).map((k) => ahead(cell, way, k + 1));

  it('agrees with brute force', () =>
    compare('yajilin', 20, (random, round) => {
      const source = random.pick(loops.filter((loop) => cells.filter(loop.visits).length >= 14));
      const shaded = fill(height, width, () => 0);
      const [clues, arrows] = [-1, 0].map((blank) => fill(height, width, () => blank));
      const missed = random.shuffle(cells.filter((cell) => !source.visits(cell)));
      for (const [r, c] of missed)
        shaded[r][c] = Number(!sides([r, c]).some((side) => valueAt(shaded, side)) && random.below(3) > 0);
      for (const [r, c] of missed.filter((cell) => !valueAt(shaded, cell))) {
        const counts = range(4).map((way) => sum(inSight([r, c], way).map((cell) => valueAt(shaded, cell))));
        const way = random.below(2) ? counts.indexOf(Math.max(...counts)) : random.below(4);
        clues[r][c] = random.below(4) ? counts[way] + Number(round % 5 === 0) : -2;
        arrows[r][c] = clues[r][c] >= 0 || random.below(2) ? way + 1 : 0;
      }
      const shadedOutside = round % 4 === 1;
      const fits = (loop: Loop) => {
        const isShaded = ([r, c]: Place) => clues[r]?.[c] === -1 && !loop.visits([r, c]);
        return cells.every((cell) => {
          const [clue, way] = [valueAt(clues, cell), valueAt(arrows, cell) - 1];
          if (isShaded(cell)) return !sides(cell).some(isShaded) && !(shadedOutside && loop.encloses(cell));
          return (
            clue === -1 || (!loop.visits(cell) && (clue < 0 || inSight(cell, way).filter(isShaded).length === clue))
          );
        });
      };
      return [{ clues, arrows, shadedOutside }, linesOf(loops.filter(fits))];
    }));

  it('refuses a number with no arrow', () => {
    expect(() => compileKind('yajilin', { clues: [[1, -1]], arrows: [[0, 0]] })).toThrow('Every number needs an arrow');
  });
});

it('country-road', () =>
  compare('country-road', 24, (random, round) => {
    const labels = fill(height, width, () => 0);
    for (const [k, [r, c]] of random
      .shuffle(cells)
      .slice(0, 1 + (round % 12))
      .entries())
      labels[r][c] = k + 1;
    while (labels.flat().includes(0)) {
      const [r, c] = random.pick(cells);
      labels[r][c] ||= valueAt(labels, random.pick(sides([r, c])));
    }
    const order = [...new Set(labels.flat())];
    const rooms = labels.map((row) => row.map((label) => order.indexOf(label) + 1));
    const members = order.map((_, k) => cells.filter((cell) => valueAt(rooms, cell) === k + 1));
    const border = (cell: Place, way: number) =>
      valueAt(rooms, cell) !== valueAt(rooms, ahead(cell, way)) || (round % 5 === 2 && !random.below(8));
    const bordersRight = fill(height, width - 1, (r, c) => Number(border([r, c], 1)));
    const bordersBelow = fill(height - 1, width, (r, c) => Number(border([r, c], 2)));
    const isBorder = (cell: Place, way: number) =>
      valueAt(way % 2 ? bordersRight : bordersBelow, way === 1 || way === 2 ? cell : ahead(cell, way)) === 1;
    const emptyRooms = round % 4 === 3;
    const lawful = loops.filter(
      (loop) =>
        members.every((room) => emptyRooms || room.some(loop.visits)) &&
        members.every(
          (room) => room.flatMap((cell) => loop.ways(cell).filter((way) => isBorder(cell, way))).length <= 2,
        ) &&
        cells.every(
          (cell) => loop.visits(cell) || range(4).every((way) => !isBorder(cell, way) || loop.visits(ahead(cell, way))),
        ),
    );
    const source = random.pick(lawful.length > 0 && round % 7 ? lawful : loops);
    const numbers = members.map((room) =>
      random.below(3) ? room.filter(source.visits).length : random.pick([-1, -2, 0]),
    );
    const clues = fill(height, width, () => -1);
    members.map((room) => random.pick(room)).forEach(([r, c], k) => (clues[r][c] = numbers[k]));
    const fits = (loop: Loop) =>
      members.every((room, k) => numbers[k] <= 0 || room.filter(loop.visits).length === numbers[k]);
    const flags = (grid: Grid) => grid.map((row) => row.map(Boolean));
    const borders = { bordersRight: flags(bordersRight), bordersBelow: flags(bordersBelow) };
    return [{ rooms, clues, emptyRooms, ...borders }, linesOf(lawful.filter(fits))];
  }));

it('hashi', () =>
  compare('hashi', 30, (random, round) => {
    const mostBridges = [2, 2, 1, 2, 3][round % 5];
    const noLoops = round % 4 === 3;
    // Each island is in line with an earlier one, so that most boards can be joined.
    const islands = [random.pick(cells)];
    while (islands.length < 2 + (round % 7)) {
      const [r, c] = random.pick(islands);
      const free = cells.filter((cell) => !islands.includes(cell) && (cell[0] === r || cell[1] === c));
      islands.push(...random.shuffle(free).slice(0, 1));
    }
    const islandAt = (cell: Place) => islands.findIndex((island) => `${island}` === `${cell}`);
    const spans = islands.flatMap((island, from) =>
      [1, 2].flatMap((way) => {
        const path = range(width).map((k) => ahead(island, way, k + 1));
        const end = path.findIndex((cell) => islandAt(cell) >= 0);
        return end < 0 ? [] : [{ from, to: islandAt(path[end]), way, over: path.slice(0, end).map(String) }];
      }),
    );
    const isLawful = (bridges: number[]) => {
      const built = spans.filter((_, at) => bridges[at] > 0);
      const over = built.flatMap((span) => span.over);
      const joined = new Set([0]);
      for (const one of joined)
        for (const { from, to } of built) if (from === one || to === one) joined.add(from).add(to);
      return (
        new Set(over).size === over.length &&
        joined.size === islands.length &&
        !(noLoops && built.length >= islands.length)
      );
    };
    const every = spans.reduce<number[][]>(
      (some) => some.flatMap((one) => range(mostBridges + 1).map((n) => [...one, n])),
      [[]],
    );
    const lawful = every.filter(isLawful);
    const totals = (bridges: number[]) =>
      islands.map((_, k) => sum(bridges.filter((_, at) => spans[at].from === k || spans[at].to === k)));
    const numbers = totals(random.pick(lawful.length > 0 && round % 6 ? lawful : every)).map((n) =>
      random.below(3) ? n : -2,
    );
    const clues = fill(height, width, (r, c) => numbers[islandAt([r, c])] ?? -1);
    const drawn = (bridges: number[]) =>
      [1, 2].flatMap((way) =>
        cells.map((cell) => bridges[spans.findIndex((span) => span.from === islandAt(cell) && span.way === way)] ?? 0),
      );
    const fits = (bridges: number[]) => totals(bridges).every((total, k) => [-2, total].includes(numbers[k]));
    return [{ clues, mostBridges, noLoops }, lawful.filter(fits).map(drawn)];
  }));
