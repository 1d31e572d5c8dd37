// What is particular to the links, IDs, files and typed grids of the shading, loop and region kinds.
import { describe, expect, it } from 'vitest';
import { OpenMark } from '../../src/base/open-mark.js';
import { save, TYPED } from './files.js';
import { fault, read } from './support.js';

const link = (rest: string) => `https://puzz.link/p?${rest}`;
const file = (lines: string) => lines.replaceAll('/', '\n');
const valuesOf = async (text: string, model?: string) => (await read(text, model)).values;
const positionOf = async (lines: string) => (await read(file(lines))).position;
const among = (row: unknown[], values: number[]) =>
  row.map((mark) => (mark instanceof OpenMark ? mark.among(values) : mark));

describe('links', () => {
  it.each([
    ['hitori/5/1/9z-11.@', { clues: [[9, 35, 37, -1, -2]] }],
    ['hitori/3/1/%21', { clues: [[-2, 2, 1]] }],
    ['nurikabe/4/1/f-10+100.', { clues: [[15, 16, 256, -2]] }],
    ['mashu/4/1/f9', { pearls: [[1, 2, 0, 1]] }],
    ['pearl/f/3/1/1', { pearls: [[0, 0, 1]], fullLoop: true }],
    ['yajirin/b/6/1/12233.610-4100+', { clues: [[2, 3, -2, 16, 256, -2]], arrows: [[1, 3, 4, 1, 2, 0]] }],
    ['yajilin/o/1/1/a', { clues: [[-1]], arrows: [[0]], shadedOutside: true }],
    ['country/e/2/1/gg1', { rooms: [[1, 2]], clues: [[-1, 1]], emptyRooms: true }],
    ['fillomino/t/2/1/1g', { clues: [[1, -1]], largest: 3 }],
    ['fillomino/2/1/1g0', { clues: [[1, -1]] }],
    ['bridges/2/1/8.', { clues: [[8, -2]] }],
    ['lits/c/3/1/8', { rooms: [[1, 1, 2]] }],
    ['lits/d/3/1/110', { rooms: [[1, 1, 2]] }],
  ])('reads %s', async (rest, values) => {
    expect(await read(link(rest))).toMatchObject({ warnings: [] });
    expect(await valuesOf(link(rest))).toEqual(values);
  });

  it("reads each length of a tapa's clue", async () => {
    const { clues } = await valuesOf(link('tapa/7/1/0.9a9a2bld2'));
    const runs = clues[0].map((clue: number[]) => clue.filter((run) => run !== -1).join());
    expect(runs).toEqual(['0', '-2', '1,1,1,1', '1,3', '-2,2', '1,1,1', '1,-2,1,-2']);
  });

  it("puts a room's number in the top cell of its first column", async () => {
    const { rooms, clues } = await valuesOf(link('heyawacky/2/2/gg01'));
    expect([rooms.join('/'), clues.join('/')]).toEqual(['1,2/2,2', '0,-1/1,-1']);
  });

  it('gives all the borders where one lies inside a room, if the rules count it', async () => {
    expect(await valuesOf(link('heyawake/2/2/g0g'))).toMatchObject({
      bordersRight: [[true], [false]],
      bordersBelow: [[false, false]],
    });
    expect(Object.keys(await valuesOf(link('norinori/2/2/g0')))).toEqual(['rooms']);
    const model = '$#KIND lits\ngiven rooms : matrix indexed by [int(1..2), int(1..2)] of int(1..4)';
    expect(await fault(link('lits/2/2/g0'), model)).toMatch(/has a border inside a room, .* 'bordersRight'$/);
  });

  it.each([
    ['fillomino/2/1/1gg', '1:37: this fillomino link has borders as part of the puzzle'],
    ['yajilin/2/1/a02', '1:34: this yajilin link has a number with no arrow'],
    ['mashu/x/3/1/0', "the unknown flag 'x'"],
    ['nurikabe/v:/2/1/1g', "marked 'v:'"],
    ['nurikabe/2/1/0g', 'has 0 as a clue, which must be at least 1'],
    ['hashi/2/1/9g', 'has 9 as a clue, which must be from 1 to 8'],
    ['tapa/1/1/dz', 'has an unknown clue'],
    ['yajilin-regions/2/1/0g', "links of the type 'yajilin-regions' cannot be read"],
  ])('refuses %s', async (rest, expected) => {
    expect(await fault(link(rest))).toContain(expected);
  });
});

it.each([
  'http://www.geocities.co.jp/heyawake/?problem=2x2/1in2x1/2x1',
  'http://www.kanpen.net/nurikabe.html?problem=1/2/1_./',
  'http://indi.s58.xrea.com/lits/sa/q.html?c/4/1/0',
])('refuses %s by name', async (address) => {
  expect(await fault(address)).toContain('a link to an old applet');
});

describe('game IDs', () => {
  it.each([
    ['5x5:5d1b5c2a3b44f', 'fillomino'],
    ['5x5:1524335142251344123553421', 'hitori'],
    ['3x3de:123231312', 'hitori'],
    ['3x3m2:2a2c2a2', 'hashi'],
    ['3x3dtn:BcWd', 'masyu'],
    ['4x3:c2_2_2_2_2a2b', 'shikaku'],
    ['4x3:b4_5d3_5b', 'kurodoko'],
  ])('takes %s for %s', async (id, kind) => {
    expect(await read(id)).toEqual(await read(id, kind));
  });

  it.each([
    ['singles:11x1:123456789ab', { clues: [[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]] }],
    ['rect:3x1e0.5a:a3a', { clues: [[-1, 3, -1]] }],
    ['filling:3x1:12a', { clues: [[1, 2, -1]], largest: 9 }],
    ['bridges:3x1i30e10m4Ld2:AaG', { clues: [[10, -1, 16]], mostBridges: 4, noLoops: true }],
  ])('reads %s', async (id, values) => {
    expect(await valuesOf(`sgtpuzzles:${id}`)).toEqual(values);
  });

  it.each([
    ['singles:2x2:1231', 'has 3 as a number, which must be from 1 to 2'],
    ['range:2x2:4c', 'has 4 as a clue, which must be from 1 to 3'],
    ['bridges:3x1m1:5a1', "has '5' in place of a clue"],
  ])('refuses %s', async (id, expected) => {
    expect(await fault(`sgtpuzzles:${id}`)).toContain(expected);
  });
});

describe('positions', () => {
  it('reads a flag on its own line, and the older layout of rooms', async () => {
    expect(await valuesOf(file('pzprv3.1/country/1/2/country_empty/2/0 1/. 1'))).toEqual(
      await valuesOf(link('country/e/2/1/gg1')),
    );
    expect(await valuesOf(file('pzprv3/mashu/1/3/f/. . 1'))).toEqual(await valuesOf(link('mashu/f/3/1/1')));
    expect(await fault(file('pzprv3/heyawake/1/2/1/0 0/1 1'))).toContain('7:3: this heyawake file has a second number');
  });

  it("fills a shikaku's finished rectangle, and lets a loose wall only keep cells from clues", async () => {
    expect(await positionOf('pzprv3/shikaku/1/7/2 . 2 . . 3 ./0 1 0 1 0 0')).toEqual({ grid: [[1, 1, 2, 2, 3, 3, 3]] });
    expect(await positionOf('pzprv3/shikaku/1/7/2 . 2 . . 3 ./0 1 0 0 0 0')).toEqual({
      grid: [[1, 1, null, null, null, null, null]],
    });
    expect((await positionOf('pzprv3/shikaku/1/5/2 . . 3 ./0 0 1 0'))!.grid[0]).toEqual([null, null, [1], [2], null]);
  });

  it("fills a fillomino's closed regions, but not a piece that may yet be cut up", async () => {
    const { grid } = (await positionOf('pzprv3/fillomino/1/8/3 . . . . . . ./. . . . . . . ./0 0 1 0 1 0 0'))!;
    expect(among(grid[0], [1, 2, 3])).toEqual([null, 3, 3, 2, 2, null, null, null]);
  });

  it("keeps a fillomino's number from across a loose wall, and takes no value that the model lacks", async () => {
    const { grid } = (await positionOf('pzprv3/fillomino/1/6/. 2 . . . ./. . . . .[1,,9,] 9/0 1 0 0 0'))!;
    expect(among(grid[0], [1, 2, 3])).toEqual([2, null, null, null, [1], []]);
    const loose = (await positionOf('pzprv3/fillomino/2/2/3 ./. ./. ./. ./1/0/0 0'))!;
    expect(among(loose.grid[0], [1, 2, 3])).toEqual([null, [1, 2]]);
  });

  it.each([
    ['too small for its number', '3 . ./. . ./0 1', 0],
    ['beside its equal', '1 . ./. 1 ./1 0', 1],
    ['of two numbers', '2 . ./. 1 ./0 1', 1],
  ])("leaves no number for a cell of a fillomino's piece that is %s", async (_, lines, cell) => {
    expect((await positionOf(`pzprv3/fillomino/1/3/${lines}`))!.grid[0]).toHaveProperty([cell], []);
  });

  it('takes a bridge for the least that there are, until an island is full', async () => {
    const rightOf = async (id: string, move: string) => (await read(save('Bridges', id, [move]))).position!.right[0];
    expect(await rightOf('5x1m2:2a3a1', 'L0,0,2,0,1')).toEqual([[1, 2], null, null, null, null]);
    expect(await rightOf('5x1m2:2a3a1', 'L4,0,2,0,1')).toEqual([null, null, 1, null, null]);
    expect(await rightOf('5x1m4:3a4a1', 'L0,0,2,0,2')).toEqual([[2, 3, 4], null, null, null, null]);
    expect((await positionOf('pzprv3/hashikake/1/4/. . 1 1/1 1 0'))!.right[0]).toEqual([1, null, null, null]);
  });
});

describe('typed grids', () => {
  it.each(TYPED)('reads a %s', async (kind, text, rest) => {
    expect(await read(text, kind)).toMatchObject({ values: await valuesOf(link(rest)), warnings: [] });
  });

  it.each([
    ['masyu', 'B..\n.Q.\n...', "2:2: 'Q' cannot be a cell of this grid; write 'W' for a white pearl"],
    ['masyu', 'o . .\n. • .\n. . .', "2:3: '•' cannot be a cell"],
    ['yajilin', '. 2 .\n. . .', "1:3: '2' cannot be a cell"],
    ['heyawake', 'a1 a2\nb b', '1:4: this is a second number in one room'],
    ['lits', 'a . b\na a b', "1:3: '.' cannot be a cell"],
  ])('refuses a %s of %j', async (kind, text, expected) => {
    expect(await fault(text, kind)).toContain(expected);
  });

  it("keeps to the conventions of a user's own model", async () => {
    const given = (least: number) => `given clues : matrix indexed by [int(1..2), int(1..2)] of int(${least}..9)`;
    expect((await valuesOf('1 .\n? 2', `$#KIND nurikabe\n${given(0)}`)).clues.join()).toBe('1,0,0,2');
    expect((await valuesOf('1 .\n? 2', `${given(-2)}\n$#SHOW clues clues unknown=-2`)).clues.join()).toBe('1,-1,-2,2');
  });
});
