import { describe, expect, it } from 'vitest';
import { BOXED, fault, FIXED, LINE, read, SAMPLES, solution, warningsOf } from './support.js';

describe.each(SAMPLES)('%j', (text, kind, answer) => {
  it('names its kind, and has its solution', async () => {
    expect((await read(text)).kind).toBe(kind);
    expect(await solution(text)).toBe(answer);
  });

  it('is the same under a title, with a mark, spaces and CRLF', async () => {
    const saved = `\ufeffPuzzle 12: “Sunday”, 10:30 \n\n${text}\n\n`.replaceAll('\n', ' \r\n');
    expect(await read(saved, kind)).toEqual(await read(text));
  });
});

describe('game IDs', () => {
  const id = '5x4:0b1l2b0';
  const save = `SAVEFILE:41:Simon Tatham's Portable Puzzle Collection\nGAME    :8:Light Up\nPARAMS  :3:7x7\nCPARAMS :3:5x4\nSEED    :3:123\nDESC    :7:0b1l2b0\n`;

  it.each([
    `https://www.chiark.greenend.org.uk/~sgtatham/puzzles/js/lightup.html#${id}`,
    `https://example.org/js/lightup.html#${encodeURIComponent(id)}`,
    `sgtpuzzles:lightup:${id}`,
    save,
  ])('takes the game from %j', async (text) => {
    expect(await read(text)).toEqual(await read(id, 'akari'));
  });

  it('says so when it takes a bare ID or grid for a kind', async () => {
    expect(await warningsOf('4x3:a3a4e35a')).toEqual([expect.stringMatching(/taken for Mosaic, though .* Filling/)]);
    expect(await warningsOf('2x2:1_3l2_1')).toEqual([expect.stringContaining('taken for Solo')]);
    expect(await warningsOf('13..\n....\n....\n..21')).toEqual([expect.stringContaining('taken for a sudoku')]);
    expect(await warningsOf('4x3:a3a4e35a', 'mosaic')).toEqual([]);
    for (const text of ['sgtpuzzles:solo:2x2:1_3l2_1', LINE, BOXED]) expect(await warningsOf(text)).toEqual([]);
  });

  it("passes over Mosaic's older settings", async () => {
    expect(await read('4x3a0h1:a3a4e32a')).toEqual(await read('4x3h1:a3a4e32a'));
  });

  it.each(['2x21_3l2_1\n2x2:p', '2x2:p\n1_3l2_1_4', '2x2:p\n1 2 3 4'])(
    'warns of what is not read in %j',
    async (text) => {
      expect((await read(text)).warnings).toEqual([expect.stringContaining('looks like part of a puzzle')]);
    },
  );

  it('reads boxes as C high and R wide', async () => {
    expect(Object.keys((await read('2x3:zj')).values)).toEqual(['fixed']);
    expect((await read('3x2:zj')).values).toMatchObject({ boxHeight: 3, boxWidth: 2 });
  });

  it('passes over generator settings, and folds case where it means nothing', async () => {
    expect(await read('2x2md4da:1_3l2_1')).toEqual(await read('2X2:1_3L2_1', 'sudoku'));
    expect((await read('4dxm:_b_a_3a4__a_a,s2m8d2m12d2a6s2')).kind).toBe('kenken');
  });

  it("combines Solo's variants", async () => {
    expect((await read('2x2xdb:p')).kind).toBe('x-sudoku');
    expect((await read('2x2jx:p,ba_ada_aa_b_', 'jigsaw')).values.diagonals).toBe(true);
    const { kind, values } = await read('4jxk:p,ba_ada_aa_b_,_a_a___ac__a_c_,7_6a8a4c6_9e', 'killer');
    expect([kind, Object.keys(values).sort()]).toEqual(['killer', ['cages', 'diagonals', 'fixed', 'regions', 'sums']]);
  });

  it("has no wall after Solo's z, nor after Keen's y", async () => {
    // Six rows: 30 open edges across, then 30 walls down and the closing one.
    const rows = Array.from({ length: 6 }, (_, r) => Array(6).fill(r + 1));
    expect((await read(`6j:zj,zd${'_'.repeat(30)}`)).values.regions).toEqual(rows);
    expect((await read(`6:ye_30,${'a21'.repeat(6)}`)).values.cages).toEqual(rows);
  });

  it("reads Pattern's filled cells, Unruly's u and Unequal's skips", async () => {
    expect((await read('2x2:1//1/,Abb')).values.fixed).toEqual([
      [1, -1],
      [0, -1],
    ]);
    expect((await read('2x2u:Ad')).values).toEqual({
      fixed: [
        [1, -1],
        [-1, -1],
      ],
      distinctLines: true,
    });
    expect((await read('2:b1U,0')).values).toEqual({
      fixed: [
        [0, 0],
        [1, 0],
      ],
      across: [[0], [0]],
      down: [[1, 0]],
    });
  });

  it.each([
    ['3x3#12345', undefined, '1:1: this is a random seed'],
    ['https://example.org/js/solo.html#3x3%2312345', undefined, 'random seed'],
    [id, undefined, 'could be akari (Light Up) or slitherlink (Loopy) or mosaic (Mosaic)'],
    ['4a:0,3,0L,0,0,0,0D,0,0U,0,0,0,2,0R,0,0,', 'futoshiki', '1:2: this Unequal ID is of the variant Adjacent'],
    ['4a:0RD,0L,0,0,0U,0,0,0,0,0,0,0,0,0,0,0,', undefined, 'of the variant Adjacent'],
    ['4x3t2:a33b1b323a', undefined, 'not on a square grid'],
    ['2x2:1_3l2', 'sudoku', '1:10: this Solo ID describes only 15 of the 16 cells'],
    ['2x2:1_3l2_1_1', 'sudoku', 'more than the 16 cells'],
    ['2x2:1_7l2_1', 'sudoku', '1:7: this Solo ID has 7 as a given digit'],
    ['2x2x:p', 'sudoku', 'would ignore the rule of its diagonals'],
    ['2x2k:p,_a_a___ac__a_c_,7_6a8a4c6_9e', 'sudoku', "of the kind 'killer', but the model is for 'sudoku'"],
    ['2x2k:p,_a_a___ac__a_c_,7_6a8a4c6f', 'killer', 'no sum for the cage'],
    ['5x4:bf__h,1,0,1,1,1,1,0,2', 'tents', "ends before ',' and the count of row 4"],
    ['5x4:bf__h,1,0,1,1,1,1,0,2,1', 'akari', "of the kind 'tents'"],
    ['2:0U,0,0,0', 'futoshiki', '1:4: this Unequal ID has a sign that points off the grid'],
    ['3x2:zj', 'given fixed : matrix indexed by [int(1..6), int(1..6)] of int(0..6)', 'boxes 3 high and 2 wide'],
    ['9999x9999:a', 'mosaic', 'must be from 1 to 1000'],
    ['sgtpuzzles:net:5x5:abc', undefined, "the game 'net' cannot be read"],
    ['2x2:p\n2x2:p', 'sudoku', '2:1: this text holds 2 puzzles'],
  ])('refuses %j', async (text, model, expected) => {
    expect(await fault(text, model)).toContain(expected);
  });
});

describe('puzz.link', () => {
  it.each([
    'https://puzz.link/p?lightup_edit/5/4/abpca',
    'https://puzz.link/p?lang=en&akari_play/5/4/abpca/',
    '<HTTPS://PUZZ.LINK/P?AKARI/5/4/ABPCA>',
    '[today](https://pzplus.example/p.html?akari/5/4/abpca&utm_source=x)',
    'puzz.link/p?akari%2F5%2F4%2Fabpca',
    'akari/5/4/abpca',
    'https://puzz.link/p?bijutsukan/5/4/abpca',
  ])('reads %s', async (text) => {
    expect(await read(text)).toEqual(await read('https://puzz.link/p?akari/5/4/abpca'));
  });

  it('leaves the rest blank where a body stops early', async () => {
    expect((await read('?akari/2/2/1./')).values.walls).toEqual([
      [1, -1],
      [-2, -2],
    ]);
    expect((await read('?tents/2/1/.1')).values).toEqual({ trees: [[0, 0]], colsums: [-1, 1], rowsums: [-1] });
  });

  it.each(SAMPLES.filter(([text]) => text.includes('?')))('never opens a part of %s in silence', async (text) => {
    expect((await read(text)).warnings).toEqual([]);
    for (let end = text.indexOf('?'); end < text.length; end++) {
      // A skyscrapers link may end after its clues.
      if (text.slice(end) === 'g1o2j' || text.slice(end) === '1o2j') continue;
      const said = await read(text.slice(0, end)).then(({ warnings }) => warnings.join(), String);
      expect(said, text.slice(0, end)).not.toBe('');
    }
  });

  it('warns of a body that goes on', async () => {
    expect((await read('?akari/2/2/j12')).warnings).toEqual([expect.stringContaining("'12' is ignored")]);
  });

  it("puts a kakuro block's sums on the white cells after it", async () => {
    expect((await read('?kakuro/2/2/3Am456')).values).toEqual({
      white: [
        [0, 1],
        [1, 1],
      ],
      across: [
        [0, 20],
        [5, 0],
      ],
      down: [
        [0, 4],
        [3, 0],
      ],
    });
  });

  it.each([
    ['https://puzz.link/p?slither/f/4/3/g3db32d', "1:29: this slitherlink link has the flag 'f'"],
    ['https://puzz.link/p?sudoku/v:/4/4/13r21', "marked 'v:'"],
    ['https://puzz.link/p?shakashaka/5/5/g', "1:21: links of the type 'shakashaka'"],
    ['https://puzz.link/p?pzprv3/sudoku/4/', 'ends before row 1 of the givens'],
    ['https://puzz.link/p?akari/5/4/ab…', "1:33: this akari link was cut short at '…'"],
    ['https://puzz.link/p?sudoku/4/4/15r21', '1:33: this sudoku link has 5 as a given digit'],
    ['https://puzz.link/p?sudoku/4/6/', 'must be square'],
    ['https://puzz.link/p?nonogram/4/2/2.11212g', '1:35: this nonogram link has a run of unknown length'],
    ['https://puzz.link/p?starbattle/4/4/1/000', 'has 1 region, where its grid needs 4'],
    ['https://puzz.link/p?tents', 'ends before'],
  ])('refuses %s', async (text, expected) => {
    expect(await fault(text)).toContain(expected);
  });
});

describe('sudoku links', () => {
  const digits = LINE.replaceAll('.', '0');
  const pairs = (radix: number, of: (digit: number, cell: number) => number) =>
    [...digits].map((digit, cell) => of(Number(digit), cell).toString(radix).padStart(2, '0')).join('');
  // r1c1 has the entry 9, and r1c3 the candidates 5 and 6.
  const packed = pairs(32, (digit, cell) => (digit ? 2 ** digit + 1 : cell === 0 ? 512 : cell === 2 ? 96 : 0));
  const versionB = pairs(36, (digit, cell) => digit || (cell === 0 ? 18 : cell === 2 ? 18 + 48 : 0));
  const short = digits.replace(
    /\d0{0,5}/g,
    (run) => '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwx'[10 * (run.length - 1) + Number(run[0])],
  );
  const WIKI = 'https://www.sudokuwiki.org/sudoku.htm?bd=';

  it.each([
    WIKI + digits,
    WIKI + LINE,
    `https://sudokuexchange.com/play/?s=${digits}&d=3`,
    `sudokuexchange.com/play/?d=3&s=${short}`,
  ])('reads %s', async (text) => expect(await read(text)).toEqual(await read(LINE)));

  it.each([WIKI + packed, packed, `${WIKI}S9B${versionB}`, `S9B${versionB}`])('reads the marks of %s', async (text) => {
    const grid = FIXED.map((row, r) => row.map((_, c) => (r === 0 && [9, null, [5, 6]][c]) || null));
    expect(await read(text)).toEqual({ ...(await read(LINE)), position: { grid } });
  });

  it('keeps the rule of the diagonals', async () => {
    expect((await read(`X9B${versionB}`)).kind).toBe('x-sudoku');
    expect((await read(`https://www.sudokuwiki.org/SudokuX.aspx?bd=${digits}`)).kind).toBe('x-sudoku');
  });

  it.each([
    [WIKI + digits.slice(1), 'has 80 cells, but a sudoku has 81; was it cut short?'],
    [`${WIKI}S9B${versionB.slice(0, 100)}`, 'has 50 cells'],
    [`${WIKI}J9B${versionB}`, "starts with 'J9B'"],
    [`https://www.sudokuwiki.org/Jigsaw.aspx?shape=3&bd=${digits}`, "is for the page 'Jigsaw.aspx'"],
    ['https://tinyurl.com/abc123', 'a short link, which only its site can expand; open it'],
    ['Stuck on this one:\nhttps://sudokupad.app/a1b2c3d4', '2:1: this is a short link to SudokuPad'],
    ['https://swaroopg92.github.io/penpa-edit/#m=solve&p=7VRdb5s', 'a Penpa link'],
    ['https://example.org/play.html?id=7', "this link to 'example.org' holds no puzzle"],
    [`https://example.org/play/${digits}`, 'give its 81 digits alone'],
  ])('refuses %s', async (text, expected) => {
    expect(await fault(text)).toContain(expected);
  });

  it('takes a link above a grid for its source', async () => {
    expect(await read(`From https://example.org/play.html?id=7\n${BOXED}`)).toEqual(await read(LINE));
  });
});
