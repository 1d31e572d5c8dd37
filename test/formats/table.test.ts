import { describe, expect, it } from 'vitest';
import { fault, FIXED, LINE, read } from './support.js';

const matrix = (of: string, size = 'int(1..h), int(1..w)') => `given m : matrix indexed by [${size}] of ${of}\n`;

describe('a grid for the one matrix of a model', () => {
  const clues = [
    [-1, 3, -1, 4],
    [-1, -1, -1, -1],
    [0, 3, 2, -1],
  ];

  it.each([
    ',3,,4\n,,,\n0,3,2,\n',
    'sep=;\r\n;3;;4\r\n;;;\r\n0;3;2;\r\n',
    '\t3\t\t4\n\t\t\t\n0\t3\t2\t',
    'My mosaic,,,\n"","3","","4"\n,,,\n\n"0", 3.0 ,2,\nMade on Sunday,,,',
    ',A,B,C,D\n1,,3,,4\n2,,,,\n3,0,3,2,',
    '#,A,B,C,D\n1,,3,,4\n2,,,,\n3,0,3,2,',
    '# From Sunday,,,\n,3,,4\n,,,\n0,3,2,',
    ',,,,\n,−1,3,−1,4\n,-1,-1,-1,-1\n,0,3,2,-1\n,,,,',
    '. 3 . 4\n. . . .\n0 3 2 .',
    'Mosaic 7\n.3.4\n....\n032.',
    '[[-1, 3, -1, 4],\n [-1, -1, -1, -1],\n [0, 3, 2, -1]]',
    '[[null, 3, null, 4], [null, null, null, null], [0, 3, 2, null]]',
    '[[-1, 3, -1, 4], [-1, -1, -1, -1], [0, 3, 2, -1]]',
  ])('reads %j', async (text) => {
    expect(await read(text, 'mosaic')).toMatchObject({ values: { clues }, warnings: [] });
  });

  it.each(['#.4.\n.3..\n032.', '. 3 . 4\n# . . .\n0 3 2 .', ',3,,4\n#,,,1\n0,3,2,'])(
    'does not drop a row of %j as a comment',
    async (text) => {
      await expect(read(text, 'mosaic')).rejects.toThrow(/starts with '#'/);
    },
  );

  it('does not take letters for clues, nor a 27th letter for the first', async () => {
    const rows = 'a b c d e f g h i\nj k l m n o p q r\ns t u v w x y z A';
    await expect(read('..B.\n.W..\n....', 'akari')).rejects.toThrow("'B' is not a whole number");
    await expect(read(rows, matrix('int(1..)'))).rejects.toThrow('one region or two');
  });

  it('keeps empty rows and columns, and warns of those at the edge', async () => {
    expect((await read('1,,2\n,,\n3,,4', 'mosaic')).values.clues).toEqual([
      [1, -1, 2],
      [-1, -1, -1],
      [3, -1, 4],
    ]);
    const { values, warnings } = await read('1,\n,2\n,', 'mosaic');
    expect([values.clues.length, warnings]).toEqual([3, [expect.stringContaining('which has 3 rows')]]);
  });

  it('takes an empty row under a title for spacing, and says so', async () => {
    const { values, warnings } = await read('Mosaic,,\n,,\n1,,2\n,3,', 'mosaic');
    expect([values.clues.length, warnings]).toEqual([2, [expect.stringContaining('under the title')]]);
  });

  it("takes a blank for the model's own", async () => {
    expect((await read('1,\n,-1', 'akari')).values.walls).toEqual([
      [1, -2],
      [-2, -1],
    ]);
    const declared = `${matrix('int(0..2)')}$#SHOW m givens blank=2`;
    expect((await read('1,\n,0', declared)).values.m).toEqual([
      [1, 2],
      [2, 0],
    ]);
  });

  it('reads Booleans, enum members and lettered regions', async () => {
    expect((await read('TRUE,0\n,1', matrix('bool'))).values.m).toEqual([
      [true, false],
      [false, true],
    ]);
    const colours = `letting C be new type enum {red, blue}\n${matrix('C')}`;
    expect((await read('red,blue\nblue,red', colours)).values.m).toEqual([
      ['red', 'blue'],
      ['blue', 'red'],
    ]);
    expect((await read('AAB\nacB\nCCB', 'star-battle')).values.regions).toEqual([
      [1, 1, 2],
      [1, 3, 2],
      [3, 3, 2],
    ]);
  });

  it('gives the size to a model that asks for it', async () => {
    const model = `given n : int\nletting N be domain int(1..n)\n${matrix('int(0..99)', 'N, N')}`;
    expect((await read('12,\n,34', model)).values).toEqual({
      n: 2,
      m: [
        [12, 0],
        [0, 34],
      ],
    });
    expect((await read(LINE, model)).values).toEqual({ n: 9, m: FIXED });
  });

  it('does not take the numbers of a magic square for pencil marks', async () => {
    const { values, position } = await read('12,,,\n,13,,\n,,14,\n,,,1', 'magic-square');
    expect([values.fixed[1], position]).toEqual([[0, 13, 0, 0], undefined]);
  });

  it.each([
    ['1,2\n3,x4\n5,6', 'mosaic', "2:3: 'x4' is not a whole number"],
    [',NaN,,2\n3,,,1', 'mosaic', "1:2: 'NaN' is not a whole number"],
    ['1,2,\n#DIV/0!,3,\n,,1', 'mosaic', "2:1: this row has '#DIV/0!'"],
    [',#N/A,\n1,3,\n,,1', 'mosaic', "1:1: this row has '#N/A'"],
    ['1,2,\n,,1\nNaN,,', 'mosaic', "3:1: this row has 'NaN'"],
    ['1x,,\n1,2,\n,,1', 'mosaic', "1:1: this row has '1x'"],
    ['#1#\n...\n...', 'akari', "1:1: this row starts with '#'"],
    ['1,2\n3,1.5', 'mosaic', "2:3: '1.5' is not a whole number"],
    ['1,2\n3,12', 'mosaic', "2:3: 12 is more than 'clues' allows"],
    ['1,2,3\n4,5\n6,7,8', 'mosaic', '2:1: this row has 2 cells, where the others have 3'],
    ['1,2\n"3,4\n5,6', 'mosaic', '2:1: a quote in this row is not closed'],
    ['1.2.3.', 'mosaic', 'does not show the shape'],
    ['1,,1\n1,2,2\n3,3,3', 'star-battle', "1:3: this cell is blank, but 'regions' has no value"],
    ['1,\n,0', matrix('int(0..2)'), 'both blanks and 0s'],
    ['1,2\n2,1', matrix('int(1..2)', 'int(1..3), int(1..2)'), 'has 2 rows and 2 columns, but must be 3 by 2'],
    [LINE, 'jigsaw', "needs 2 matrices ('fixed', 'regions'); give the puzzle as one of: .param, JSON, Solo game ID"],
  ])('refuses %j', async (text, model, expected) => {
    expect(await fault(text, model)).toContain(expected);
  });
});
