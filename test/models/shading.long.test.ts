// The shading kinds against checkers written from their rules, on small random boards. Each board is made round a
// shading that may solve it, so that few have no solution.
import { expect, it } from 'vitest';
import { Random } from '../support/random.js';
import type { Grid, Place } from './brute-force.js';
import { everyGrid, expectJust, fill, groups, marked, places, sides, sum, transpose, valueAt } from './brute-force.js';

const [NONE, QUERY] = [-1, -2];
const sizes = [[1, 4], [3, 1], [2, 3], [3, 3], [4, 3], [3, 4], [2, 6], [3, 5]];
const grids = sizes.map(([height, width]) => everyGrid(height, width));

const isWhite = (grid: Grid, [r, c]: Place) => grid[r]?.[c] === 0;
const isJoined = (grid: Grid) =>
  marked(grid).length > 0 && groups(grid.map((row) => row.map((shade) => 1 - shade))).length <= 1;
const isApart = (grid: Grid) => marked(grid).every((cell) => !sides(cell).some((side) => valueAt(grid, side)));
const isWalled = (grid: Grid) => isApart(grid) && isJoined(grid);
const isCape = (grid: Grid, cell: Place) =>
  isWhite(grid, cell) && sides(cell).filter((side) => isWhite(grid, side)).length === 1;
const hasSquare = (grid: Grid) =>
  places(grid).some(([r, c]) => [grid[r][c + 1], grid[r + 1]?.[c], grid[r + 1]?.[c + 1]].every((x) => x === grid[r][c]));
const shadedIn = (grid: Grid, rooms: Grid, room: number) =>
  marked(grid).filter(([r, c]) => rooms[r][c] === room).length;

function seenFrom(grid: Grid, [r, c]: Place): number {
  const along = ([i, j]: Place, k = 1): number => (isWhite(grid, [r + k * i, c + k * j]) ? 1 + along([i, j], k + 1) : 0);
  return 1 + sum(sides([0, 0]).map((step) => along(step)));
}

const keepsViews = (grid: Grid, clues: Grid) =>
  places(clues).every(
    ([r, c]) => clues[r][c] === NONE || (!grid[r][c] && [QUERY, seenFrom(grid, [r, c])].includes(clues[r][c])),
  );

/** Each cell joins the room above it or to its left, or with a chance of one in `odds` starts another. */
function randomRooms(random: Random, height: number, width: number, odds: number): Grid {
  const rooms = fill(height, width, () => 0);
  let last = 0;
  for (const [r, c] of places(rooms)) {
    const beside = [rooms[r - 1]?.[c], rooms[r][c - 1]].filter(Boolean);
    rooms[r][c] = beside.length > 0 && random.below(odds) > 0 ? random.pick(beside) : ++last;
  }
  return rooms;
}

/** Whether no line of unshaded cells in a row crosses two borders. */
const keepsSpans = (grid: Grid, borders: Grid) =>
  grid.every((row, r) => {
    let crossed = 0;
    return row.slice(1).every((shade, c) => (crossed = shade || row[c] ? 0 : crossed + borders[r][c]) < 2);
  });
const bordersOf = (rooms: Grid, isInner: () => boolean) =>
  rooms.map((row) => row.slice(1).map((room, c) => Number(room !== row[c] || isInner())));

interface Kind {
  /** The rules that need no clue. */
  allows(grid: Grid): boolean;
  board(random: Random, aim: Grid): [parameters: Record<string, unknown>, fitsClues: (grid: Grid) => boolean];
}

const over = (grid: Grid, value: (r: number, c: number) => number) => fill(grid.length, grid[0].length, value);

const kinds: Record<string, Kind> = {
  hitori: {
    allows: isWalled,
    board(random, aim) {
      const clues = over(aim, () => random.pick([NONE, QUERY, 1, 1, 2, 2, 3, 3, 4, 11]));
      const differ = (grid: Grid, numbers: Grid) =>
        numbers.every((row, r) => {
          const left = row.filter((number, c) => number > 0 && !grid[r][c]);
          return new Set(left).size === left.length;
        });
      return [{ clues }, (grid) => differ(grid, clues) && differ(transpose(grid), transpose(clues))];
    },
  },
  kurodoko: {
    allows: isWalled,
    board(random, aim) {
      const clueAt = (cell: Place) => random.pick([QUERY, random.between(1, 9), ...Array(4).fill(seenFrom(aim, cell))]);
      const clues = over(aim, (r, c) => (aim[r][c] || random.below(3) > 0 ? NONE : clueAt([r, c])));
      return [{ clues }, (grid) => keepsViews(grid, clues)];
    },
  },
  nurimisaki: {
    allows: (grid) => isJoined(grid) && !hasSquare(grid),
    board(random, aim) {
      const clueAt = (cell: Place) => random.pick([QUERY, QUERY, QUERY, 2, seenFrom(aim, cell), seenFrom(aim, cell)]);
      const clues = over(aim, (r, c) => (isCape(aim, [r, c]) && random.below(8) > 0 ? clueAt([r, c]) : NONE));
      const keepsCapes = (grid: Grid) => places(grid).every(([r, c]) => isCape(grid, [r, c]) === (clues[r][c] !== NONE));
      return [{ clues }, (grid) => keepsViews(grid, clues) && keepsCapes(grid)];
    },
  },
  heyawake: {
    allows: isWalled,
    board(random, aim) {
      const rooms = randomRooms(random, aim.length, aim[0].length, random.pick([3, 12]));
      const clues = over(aim, () => NONE);
      for (const room of new Set(rooms.flat())) {
        const [r, c] = random.pick(places(rooms).filter(([i, j]) => rooms[i][j] === room));
        clues[r][c] = random.pick([NONE, QUERY, shadedIn(aim, rooms, room), shadedIn(aim, rooms, room)]);
      }
      const hasInner = aim.length > 1 && aim[0].length > 1 && random.below(3) === 0;
      const [right, below] = [rooms, transpose(rooms)].map((map) => bordersOf(map, () => hasInner && !random.below(4)));
      const flags = (borders: Grid) => borders.map((row) => row.map(Boolean));
      return [
        { rooms, clues, ...(hasInner && { bordersRight: flags(right), bordersBelow: flags(transpose(below)) }) },
        (grid) =>
          keepsSpans(grid, right) &&
          keepsSpans(transpose(grid), below) &&
          places(clues).every(([r, c]) => clues[r][c] < 0 || clues[r][c] === shadedIn(grid, rooms, rooms[r][c])),
      ];
    },
  },
  norinori: {
    allows: (grid) => groups(grid).every(({ length }) => length === 2),
    board(random, aim) {
      const rooms = randomRooms(random, aim.length, aim[0].length, 6);
      return [{ rooms }, (grid) => rooms.flat().every((room) => shadedIn(grid, rooms, room) === 2)];
    },
  },
};

it.each(Object.entries(kinds))('%s has just the solutions that its rules allow', async (name, { allows, board }) => {
  const allowed = grids.map((all) => all.filter(allows));
  let solvable = 0;
  const rounds = 40 * Number(process.env.ROUNDS ?? 1);
  for (let seed = 1; seed <= rounds; seed++) {
    const random = new Random(seed);
    const candidates = allowed[seed % sizes.length];
    const [parameters, fitsClues] = board(random, random.pick(candidates));
    const solutions = candidates.filter(fitsClues).map((grid) => grid.flat());
    await expectJust(name, parameters, 'flatten(grid)', solutions);
    solvable += Number(solutions.length > 0);
  }
  expect(solvable).toBeGreaterThan(rounds / 3);
});

it("loses no solution to heyawake's rules for a packed room", async () => {
  const rooms = fill(5, 5, (r, c) => ([r, c].every((at) => at >= 1 && at <= 3) ? 2 : 1));
  const clues = over(rooms, (r, c) => (r === 1 && c === 1 ? 5 : NONE));
  const ring = places(rooms).filter(([r, c]) => rooms[r][c] === 1);
  const patterns = everyGrid(3, 3).filter((grid) => marked(grid).length === 5 && isApart(grid));
  const solutions = patterns.flatMap((inner) => {
    const start = over(rooms, (r, c) => valueAt(inner, [r - 1, c - 1]));
    const shade = (grid: Grid, [i, j]: Place) => over(grid, (r, c) => grid[r][c] || Number(r === i && c === j));
    return ring.reduce((all, cell) => [...all, ...all.map((grid) => shade(grid, cell)).filter(isWalled)], [start]);
  });
  expect(solutions.length).toBeGreaterThan(0);
  await expectJust('heyawake', { rooms, clues }, 'flatten(grid)', solutions.map((grid) => grid.flat()));
});

it('lets a lone unshaded cell stand in a nurimisaki with no circle', async () => {
  const { allows } = kinds.nurimisaki;
  const solutions = everyGrid(3, 3).filter((grid) => allows(grid) && !places(grid).some((cell) => isCape(grid, cell)));
  expect(solutions).toContainEqual(fill(3, 3, (r, c) => Number(r !== 1 || c !== 1)));
  await expectJust('nurimisaki', { clues: fill(3, 3, () => NONE) }, 'flatten(grid)', solutions.map((grid) => grid.flat()));
});
