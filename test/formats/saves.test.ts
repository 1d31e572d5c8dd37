import { describe, expect, it } from 'vitest';
import { loadPuzzle } from '../../src/library/puzzle.js';
import { GAMES, PZPRV3, save } from './files.js';
import { fault, FIXED, LINE, read } from './support.js';

async function mistakesIn(text: string) {
  const puzzle = await loadPuzzle(null, text);
  const mistakes = await puzzle.mistakes();
  puzzle.dispose();
  expect(puzzle.warnings).toEqual([]);
  return [...new Set(mistakes.map((fact) => `${fact.var}[${fact.index}]`))].join();
}

describe("Simon Tatham's saves", () => {
  it.each(GAMES)('finds the wrong move in %s, and none in its solution', async (game, id, moves, mistake, solve) => {
    expect(await mistakesIn(save(game, id, moves))).toBe(mistake);
    expect(await mistakesIn(save(game, id, [...moves, id.split(':')[1], solve]))).toBe('');
    expect((await read(save(game, id, [solve]))).position).toBeDefined();
    expect(await read(save(game, id, moves, 1))).toEqual(await read(save(game, id, moves.slice(0, -1))));
  });

  it('toggles pencil marks, and clears them with an entry', async () => {
    const { position } = await read(
      save('Solo', '2x2:p', ['P0,0,3', 'P0,0,1', 'P1,0,2', 'P1,0,2', 'P2,0,2', 'R2,0,4']),
    );
    expect(position!.grid[0]).toEqual([[1, 3], null, 4, null]);
  });

  it('stops at a move that it cannot read, and says so', async () => {
    const { position, warnings } = await read(save('Tents', GAMES[4][1], ['T3,0', 'N0,0;T9,9', 'N1,0']));
    expect(position!.grid[0]).toEqual([null, null, null, 1, null]);
    expect(warnings).toEqual([expect.stringMatching(/has 9 as a column.*later moves are left out/)]);
  });

  it('warns of a file that is cut short', async () => {
    const { warnings } = await read(save('Solo', '2x2:p', ['R0,0,1', 'R1,0,2']).replace(/.*\n$/, ''));
    expect(warnings).toEqual([expect.stringContaining('should have 2 moves, but has 1')]);
  });

  it('refuses another game by name', async () => {
    expect(await fault(save('Galaxies', '3x3:i', []))).toContain("2:12: the game 'Galaxies' cannot be read");
  });
});

describe('pzprv3 files', () => {
  it.each(PZPRV3)('reads the file of %s, and finds its mistake', async (link, file, mistake) => {
    const { position, ...puzzle } = await read(file);
    expect(puzzle).toEqual(await read(link));
    expect(position).toBeDefined();
    expect(await mistakesIn(file)).toBe(mistake);
  });

  it('reads one on a line, in a link, and with its history', async () => {
    const [[, file]] = PZPRV3;
    const line = file.replaceAll('\n', '/');
    const link = `https://puzz.link/p?type=player&${line.split('/').map(encodeURIComponent).join('/')}`;
    for (const text of [line, link, `${file}\nhistory:{\n "type": "pzpr",\n "datas": [["CA,1,1,1,-1,2"]]\n}`]) {
      expect(await read(text)).toEqual(await read(file));
    }
  });

  it.each([
    ['pzprv3/shakashaka/4/4/. . . 1', "2:1: pzprv3 files of the type 'shakashaka' cannot be read"],
    ['pzprv3.1/slither/1/1/f/4', "5:1: this slither file has the flag 'f'"],
    ['v:/pzprv3/lightup/1/1/.', "marked 'v:'"],
    ['pzprv3/lightup/2/2/. ./.', '6:1: this lightup file has 1 item in this row of the grid, where it needs 2'],
    ['pzprv3/lightup/2/2/. .', 'ends before row 2 of the grid'],
    ['pzprv3/lightup/1/2/. 7', "5:3: this lightup file has '7' as a clue"],
  ])('refuses %s', async (text, expected) => {
    expect(await fault(text.replaceAll('/', '\n'))).toContain(expected);
  });
});

describe('OpenSudoku', () => {
  const file = (data: string) =>
    `<?xml version="1.0"?>\n<opensudoku>\n<name>Mine</name>\n<game data="${data}"/>\n</opensudoku>`;

  it('reads a puzzle', async () => {
    expect(await read(file(LINE.replaceAll('.', '0')))).toEqual(await read(LINE));
    expect(await fault(file(LINE.slice(1)))).toContain('4:1: this game has 80 cells');
  });

  it.each([
    [1, '-', '5,6,'],
    [3, '0', '48'],
    [4, '0|0', '16|32'],
  ])('reads a game of version %i', async (version, none, notes) => {
    const cells = FIXED.flat().map(
      (digit, cell) => `${cell ? digit : 9}|${cell === 2 ? notes : none}|${digit ? 0 : 1}|`,
    );
    const { values, position } = await read(file(`version: ${version}&#10;${cells.join('')}`));
    expect([values.fixed, position!.grid[0].slice(0, 4)]).toEqual([FIXED, [9, null, [5, 6], null]]);
  });
});
