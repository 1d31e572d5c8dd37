// Nurikabe, Tapa, LITS, Shikaku and Fillomino against checkers written from their rules, on small random boards. Each
// board is made round a filling that may solve it, so that few have no solution.
import { expect, it } from 'vitest';
import { run } from '../../src/base/task.js';
import { countSolutions } from '../../src/search/backbone.js';
import { Random } from '../support/random.js';
import type { Grid, Place } from './brute-force.js';
import { compileKind, everyGrid, expectJust, fill, groups, marked, places, range, sides, valueAt } from './brute-force.js';

const [NONE, QUERY] = [-1, -2];
const over = (grid: Grid, value: (r: number, c: number) => number) => fill(grid.length, grid[0].length, value);
const where = (grid: Grid, value: number) => over(grid, (r, c) => Number(grid[r][c] === value));
const regionsOf = (grid: Grid) => [...new Set(grid.flat())].flatMap((value) => groups(where(grid, value)));
const cluesIn = (clues: Grid, cells: Place[]) => cells.map(([r, c]) => clues[r][c]).filter((clue) => clue !== NONE);
const isSized = (clues: Grid, cells: Place[], held = cluesIn(clues, cells)) =>
  held.length === 1 && [QUERY, cells.length].includes(held[0]);

/** One clue in each region: its size, or now and then a question mark. */
function numbered(random: Random, grid: Grid, regions: Place[][]): Grid {
  const clues = over(grid, () => NONE);
  for (const region of regions) {
    const [r, c] = random.pick(region);
    clues[r][c] = random.below(5) ? region.length : QUERY;
  }
  return clues;
}

const hasSquare = (grid: Grid) => marked(grid).some(([r, c]) => grid[r][c + 1] && grid[r + 1]?.[c] && grid[r + 1][c + 1]);
const wallsOf = (height: number, width: number) =>
  everyGrid(height, width).filter((grid) => !hasSquare(grid) && groups(grid).length <= 1);
const walls = [wallsOf(1, 4), wallsOf(3, 3), wallsOf(4, 3), wallsOf(2, 6), wallsOf(4, 4)];

/** Every way to divide a board into regions, as a map of each cell's. */
function divisionsOf(height: number, width: number): Grid[] {
  let lists: number[][] = [[]];
  for (let cell = 0; cell < height * width; cell++) {
    lists = lists.flatMap((list) => range(Math.max(-1, ...list) + 2).map((region) => [...list, region]));
  }
  const maps = lists.map((list) => fill(height, width, (r, c) => list[r * width + c]));
  return maps.filter((map) => regionsOf(map).length === new Set(map.flat()).size);
}
const divisions = [divisionsOf(1, 5), divisionsOf(3, 2), divisionsOf(2, 4), divisionsOf(3, 3)];

function runsRound(grid: Grid, [r, c]: Place): number[] {
  const steps: Place[] = [[-1, -1], [-1, 0], [-1, 1], [0, 1], [1, 1], [1, 0], [1, -1], [0, -1]];
  const ring = steps.map(([i, j]) => valueAt(grid, [r + i, c + j])).join('');
  const gap = Math.max(0, ring.indexOf('0'));
  return (ring.slice(gap) + ring.slice(0, gap)).match(/1+/g)?.map(({ length }) => length) ?? [0];
}

function areRuns(numbers: number[], runs: number[]): boolean {
  const times = (list: number[], n: number) => list.filter((other) => other === n).length;
  return numbers.length === runs.length && numbers.every((n) => n === QUERY || times(numbers, n) <= times(runs, n));
}

/** The distances between its cells tell a tetromino's shape, however it is turned. */
const shapeOf = (cells: Place[]) =>
  String(cells.flatMap(([r, c]) => cells.map(([i, j]) => (r - i) ** 2 + (c - j) ** 2)).sort());

function keepsLits(grid: Grid, rooms: Grid): boolean {
  const pieces = range(Math.max(...rooms.flat())).map((k) => groups(over(grid, (r, c) => +(rooms[r][c] === k + 1) * grid[r][c])));
  if (!pieces.every((own) => own.length === 1 && own[0].length === 4)) return false;
  const shapeAt = ([r, c]: Place) => shapeOf(pieces[rooms[r][c] - 1][0]);
  const isAcross = ([r, c]: Place, side: Place) => valueAt(grid, side) && valueAt(rooms, side) !== rooms[r][c];
  return marked(grid).every((cell) => sides(cell).every((side) => !isAcross(cell, side) || shapeAt(side) !== shapeAt(cell)));
}

function randomRooms(random: Random, grid: Grid, count: number): Grid {
  const rooms = over(grid, () => 0);
  random.shuffle(places(grid)).slice(0, count).forEach(([r, c], k) => (rooms[r][c] = k + 1));
  while (rooms.flat().includes(0)) {
    const [r, c] = random.pick(places(rooms));
    rooms[r][c] ||= valueAt(rooms, random.pick(sides([r, c])));
  }
  return rooms;
}

const isRectangle = (cells: Place[]) =>
  new Set(cells.map(([r]) => r)).size * new Set(cells.map(([, c]) => c)).size === cells.length;

const kinds: Record<string, (random: Random) => [parameters: Record<string, unknown>, solutions: Grid[]]> = {
  nurikabe(random, grids = random.pick(walls), aim = random.pick(grids)) {
    const clues = numbered(random, aim, groups(where(aim, 0)));
    const isDry = (grid: Grid) => cluesIn(clues, marked(grid)).length === 0;
    return [{ clues }, grids.filter((grid) => isDry(grid) && groups(where(grid, 0)).every((one) => isSized(clues, one)))];
  },
  tapa(random, grids = random.pick(walls), aim = random.pick(grids)) {
    const numbersAt = (r: number, c: number) =>
      aim[r][c] || random.below(2) ? [] : runsRound(aim, [r, c]).map((run) => (random.below(4) ? run : QUERY));
    const numbers = aim.map((row, r) => row.map((_, c) => numbersAt(r, c)));
    const keeps = (grid: Grid, [r, c]: Place) =>
      numbers[r][c].length === 0 || (!grid[r][c] && areRuns(numbers[r][c], runsRound(grid, [r, c])));
    const clues = numbers.map((row) => row.map((own) => range(4).map((k) => own[k] ?? NONE)));
    return [{ clues }, grids.filter((grid) => marked(grid).length > 0 && places(grid).every((cell) => keeps(grid, cell)))];
  },
  lits(random, grids = random.pick(walls.slice(2)), count = random.between(1, grids[0].flat().length / 5)) {
    const rooms = randomRooms(random, grids[0], count);
    return [{ rooms }, grids.filter((grid) => marked(grid).length === 4 * count && keepsLits(grid, rooms))];
  },
  shikaku(random) {
    const maps = random.pick(divisions).filter((map) => regionsOf(map).every(isRectangle));
    const aim = random.pick(maps);
    const clues = numbered(random, aim, regionsOf(aim));
    const homes = places(clues).filter(([r, c]) => clues[r][c] !== NONE);
    const fitting = maps.filter((map) => regionsOf(map).every((one) => isSized(clues, one)));
    return [{ clues }, fitting.map((map) => over(map, (r, c) => 1 + homes.findIndex((home) => valueAt(map, home) === map[r][c])))];
  },
  fillomino(random) {
    const sized = random.pick(divisions).map((map) => over(map, (r, c) => marked(where(map, map[r][c])).length));
    const isKept = (grid: Grid) => regionsOf(grid).every((one) => one.length === valueAt(grid, one[0]));
    const grids = sized.filter(isKept);
    const aim = random.pick(grids);
    const clues = over(aim, (r, c) => (random.below(3) ? random.pick([NONE, NONE, QUERY]) : aim[r][c]));
    const largest = random.pick([99, Math.max(...aim.flat())]);
    const keeps = (grid: Grid) =>
      places(grid).every(([r, c]) => grid[r][c] <= largest && (clues[r][c] < 0 || clues[r][c] === grid[r][c]));
    return [{ clues, largest }, grids.filter(keeps)];
  },
};

it.each(Object.keys(kinds))('%s has just the solutions that its rules allow', async (kind) => {
  const counts = new Set<number>();
  for (let seed = 1; seed <= 20; seed++) {
    const [parameters, solutions] = kinds[kind](new Random(seed));
    if (solutions.length > 300) continue;
    counts.add(solutions.length);
    await expectJust(kind, parameters, 'flatten(grid)', solutions.map((grid) => grid.flat()));
  }
  expect(counts.size).toBeGreaterThan(2);
});

it('lets a region of Fillomino have no clue, and be larger than any', async () => {
  const clues = fill(3, 6, (r, c) => (r % 2 === 0 && c % 5 === 0 ? 1 : NONE));
  const count = (size: number) =>
    run(countSolutions(compileKind('fillomino', { clues }, `such that grid[2, 3] >= ${size}`), 'cadical'));
  expect([await count(14), await count(15)]).toEqual([1, 0]);
});
