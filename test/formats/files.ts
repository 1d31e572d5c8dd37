// Saved games and nonogram files, for the tests of their readers and for the test that damages them.

/** A save of one of Simon Tatham's games. `undone` counts moves at the end. */
export function save(game: string, id: string, moves: string[], undone = 0) {
  const [parameters, description] = id.split(':');
  const fields = [
    ['SAVEFILE', "Simon Tatham's Portable Puzzle Collection"],
    ['GAME', game],
    ['CPARAMS', parameters],
    ['DESC', description],
    ['NSTATES', String(moves.length + 1)],
    ['STATEPOS', String(moves.length + 1 - undone)],
    ...moves.map((move) => (move === description ? ['RESTART', move] : [/^s/i.test(move) ? 'SOLVE' : 'MOVE', move])),
  ];
  return fields.map(([key, value]) => `${key.padEnd(8)}:${value.length}:${value}\n`).join('');
}

/** Game, ID, moves that end with one wrong mark, that mark's place, and the move that solves it. */
export const GAMES: [string, string, string[], string, string][] = [
  ['Solo', '2x2:1_3l2_1', ['R2,0,4', 'P0,1,4', 'P0,1,2', 'R3,0,4'], 'grid[1,4]', 'S1,3,4,2,4,2,1,3,2,1,3,4,3,4,2,1'],
  ['Towers', '4:2//2////////2///2//,a1i2d', ['M', 'D-1,0', 'P0,1,1', 'P2,0,2'], 'grid[1,3]', 'S3124234114324213'],
  [
    'Unequal',
    '4:0,3,0L,0,0,0,0D,0,0U,0,0,0,2,0R,0,0,',
    ['F2,0,4096', 'R0,0,1', 'R0,1,4'],
    'grid[2,1]',
    'S1342312442132431',
  ],
  ['Keen', '4:_b_a_3a4__a_a,s2m8d2m12d2a6s2', ['R0,0,1', 'R0,0,0', 'R1,2,3'], 'grid[3,2]', 'S3142123424134321'],
  ['Tents', '5x4:bf__h,1,0,1,1,1,1,0,2,1', ['T3,0', 'T0,0', 'N0,1;B0,0', 'N0,3'], 'grid[4,1]', 'S;T3,0;T2,2;T4,2;T0,3'],
  ['Pattern', '5x4:2/3/2/2/1/3/3/2/2', ['F0,2,3,2', 'U2,2,1,2', 'E0,0,3,1'], 'grid[1,3]', 'S00111011101100011000'],
  [
    'Unruly',
    '6x6:cdCcdGAcGb',
    ['P0,0,0', 'P-,0,0', 'P0,1,1', 'P1,1,1', 'P1,1,0'],
    'grid[1,2]',
    'S100101010110011001100101101010011010',
  ],
  ['Light Up', '5x4:0b1l2b0', ['L1,0', 'L1,0', 'L4,0', 'L1,1', 'I1,1'], 'grid[2,2]', 'S;L4,0;L1,1;L3,2;L0,3;L2,3'],
  ['Loopy', '4x3t0:a33b1b323a', ['0n1y4y', '3y', '3u', '5n'], 'down[1,3]', 'S1y4y5y8y10y11y'],
  ['Mosaic', '4x3:a3a4e32a', ['t2,0', 'T0,0', 'd2,1,2,0,1', 't1,0'], 'grid[1,2]', 's3b80'],
];

/** The same puzzle as a link, a file with one wrong mark, and that mark's place. */
export const PZPRV3 = [
  [
    'sudoku/4/4/13r21',
    'pzprv3/sudoku/4/1 3 . . /. . . . /. . . . /. . 2 1 /. . 4 .[2,,4,] /2 . . . /. . . . /. . . . ',
    'grid[2,1]',
  ],
  [
    'skyscrapers/4/4/2g2m2h2hg1o2j',
    'pzprv3/skyscrapers/4/4/. 2 . 2 . . /. 3 q1 . . . /. . . .[1,2,4,] . 2 /2 . . . q2 . /. . . 2 . . /. . . . . . ',
    'grid[4,3]',
  ],
  [
    'tents/5/4/101111021j6008',
    `pzprv3/tents/4/5/. 1 c0 1 1 1 /1 A - 1 A . /0 . . . . 1 /2 1 1 . . . /1 . . . . . /0 0 -1 0 /${'0 0 0 0 /'.repeat(3)}${'0 0 0 0 0 /'.repeat(3)}`,
    'grid[1,1]',
  ],
  ['nonogram/4/2/2111212g', 'pzprv3/nonogram/2/4/. . 2 1 c1 1 /1 2 # + . . /. 2 . + . . ', 'grid[2,2]'],
  ['akari/5/4/abpca', 'pzprv3/lightup/4/5/0 + . 1 # /. . # . . /. . . . . /. 2 . . 0 ', 'grid[2,3]'],
  [
    'slither/4/3/g3db32d',
    `pzprv3.1/slither/3/4/. 3 3 . /. 1 . . /3 2 3 . /${'0 0 0 0 /'.repeat(3)}-1 1 0 0 0 /${'0 0 0 0 0 /'.repeat(2)}0 1 1 0 /${'0 0 0 0 /'.repeat(3)}`,
    'across[1,3]',
  ],
  [
    'starbattle/4/4/1/000vvo',
    'pzprv3/starbattle/4/4/1/4/0 0 0 0 /1 1 1 1 /2 2 2 2 /3 3 3 3 /. # + . /. . . . /. . . . /. . . . ',
    '',
  ],
  ['kakuro/2/2/n4334', 'pzprv3/kakuro/2/2/0 4 3 /3 . . /4 . . /1 . /. 2 ', 'grid[2,2]'],
].map(([link, file, mistake]) => [link, file.replaceAll('/', '\n'), mistake]);

const lines = (...clues: number[][]) =>
  clues.map((runs) => `<line>${runs.map((run) => `<count>${run}</count>`).join('')}</line>`).join('\n');

/** All are 101/000/111. */
export const NONOGRAMS = {
  non: 'title "1,2"\nheight 3\nwidth 3\n\ncolumns\n1,1\n1\n1,1\n\nrows\n1,1\n\n3\n\ngoal "101000111"',
  g: 'Face\n#d\n   0:. #FFFFFF white\n   a:X #000000 black\n: rows\n1a 1a\n\n3a\n: columns\n1a 1a\n1a\n1a 1a\n:\n',
  mk: '3 3\n1 1\n0\n3\n#\n1 1\n1\n1 1\n',
  xml: `<?xml version="1.0"?>\n<!DOCTYPE pbn SYSTEM "pbn-0.3.dtd">\n<puzzleset>\n<puzzle>\n<copyright>&copy; Me</copyright>\n<clues type="columns">\n${lines([1, 1], [1], [1, 1])}\n</clues>\n<clues type="rows">\n${lines([1, 1], [], [3])}\n</clues>\n</puzzle>\n</puzzleset>\n`,
};
