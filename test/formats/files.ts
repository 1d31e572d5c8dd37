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
  ['Singles', '4x3:342332432124', ['B0,1', 'B1,0', 'E1,0', 'C3,0'], 'grid[1,4]', 'S;C0,0;B0,1;B2,2;B3,0;'],
  [
    'Pearl',
    '5x5:BfBiBbBd',
    ['F1,0,0;F4,1,0', 'F8,1,0;F2,1,1', 'F8,1,0;F2,1,1', 'M1,1,1;M4,2,1', 'M8,0,1;M2,0,2'],
    'below[2,1]',
    'S;R9,0,0;R5,1,0;R5,2,0;R12,4,0;R10,0,1;R0,1,1;R9,2,1',
  ],
  [
    'Rectangles',
    '4x3:2a2a2d3a3',
    ['R0,0,2,1', 'R2,0,1,2', 'E2,0,2,1', 'V2,0', 'V2,0', 'H0,2', 'R1,1,0,1'],
    'grid[2,2]',
    'S01101100111001110',
  ],
  [
    'Range',
    '4x3:b4_5d3_5b',
    ['B,1,2', 'B,0,0', 'E,0,0', 'W,1,0'],
    'grid[2,1]',
    'SW,1,3W,0,1W,2,2W,1,1B,1,2B,2,3B,1,0W,0,0',
  ],
  ['Filling', '5x4:5b4b32e2b34b', ['1,5_5', '2_7', '2_0', '4_9'], 'grid[1,5]', 's55244532445342253444'],
  [
    'Bridges',
    '5x4m2:3c2j4c3',
    ['L0,0,4,0,1', 'N0,3,0,0', 'N0,3,0,0', 'L0,3,0,0,2;M0,0', 'N4,0,4,3'],
    'below[1,5]',
    'S;L0,0,4,0,1;L0,0,0,3,2;M0,0;L4,0,4,3,1;M4,0;L0,3,4,3,2',
  ],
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
  ['hitori/2/4/1434442@', 'pzprv3/hitori/4/2/1 4/3 4/4 4/2 -/+ #/. ./# ./. .', 'grid[3,1]'],
  ['nurikabe/4/2/2h4j', 'pzprv3/nurikabe/2/4/2 # + 4/+ + . .', 'grid[2,2]'],
  ['heyawake/2/4/ung0l', 'pzprv3.1/heyawake/4/2/1/1/1/1/1 0/1 1/1 1/0 ./. ./. ./. ./. ./# +/. ./# .', 'grid[4,1]'],
  ['lits/4/1/0', 'pzprv3/lits/1/4/1/0 0 0 0/# . + .', 'grid[1,3]'],
  ['norinori/4/3/2qi0', 'pzprv3.1/norinori/3/4/0 0 0/1 0 1/1 0 1/1 0 0 1/0 0 0 0/+ # # ./. . . ./. # . .', 'grid[3,2]'],
  ['tapa/4/3/k8g3j', 'pzprv3/tapa/3/4/# . . +/. 8 . 3/. . . #/1 0 0/0 0 0/0 0 0/0 0 0 0/0 0 0 0', 'grid[3,4]'],
  ['kurodoko/2/4/h2k', 'pzprv3/kurodoko/4/2/. ./2 ./. ./. ./# +/. ./. ./# .', 'grid[4,1]'],
  ['nurimisaki/2/4/i.g.h', 'pzprv3/nurimisaki/4/2/. ./. -/. -/. ./# #/. ./+ ./. .', 'grid[3,1]'],
  ['mashu/3/4/0k02', 'pzprv3/mashu/4/3/. . ./2 . 2/. . ./. . 2/-1 0/1 1/0 0/0 0/0 0 0/1 0 -1/0 0 0', 'below[2,3]'],
  [
    'yajilin/3/4/40e11e',
    'pzprv3/yajilin/4/3/4,0 . ./. . ./1,1 . ./. . ./. + ./# . ./. . ./+ . ./0 1/0 -1/0 0/0 0/0 1 1/0 0 0/0 0 0',
    'grid[4,1]',
  ],
  ['country/3/2/k0g2', 'pzprv3.2/country/2/3//1 0/1 0/0 0 0/. 2 ./. . ./1 -1/0 0/0 0 0/1 0 2/0 0 1', 'grid[2,3]'],
  [
    'shikaku/4/3/2g2g2j3g3',
    'pzprv3/shikaku/3/4/2 . 2 ./2 . . ./. 3 . 3/0 1 0/1 0 0/0 -1 0/1 1 0 0/0 0 0 0',
    'grid[2,2]',
  ],
  [
    'hashi/4/3/g3.i32g3g1',
    'pzprv3/hashikake/3/4/. 3 - ./. . 3 2/. 3 . 1/0 1 0/0 0 -1/0 0 0/0 2 0 0/0 2 0 0',
    'right[2,3]',
  ],
  [
    'fillomino/2/4/.3j2g',
    'pzprv3/fillomino/4/2/- 3/. ./. ./2 ./2 ./.[2,,3,] ./. ./. ./0/0/0/0/0 1/0 0/0 0',
    'grid[2,2]',
  ],
].map(([link, file, mistake]) => [link, file.replaceAll('/', '\n'), mistake]);

/** A kind, a grid as a person types it, and the same puzzle as a link. */
export const TYPED = [
  ['nurikabe', '2 . . ?\n. . 12 .\n. . . .', 'nurikabe/4/3/2h.hck'],
  ['nurimisaki', '.o..\n...3\n....', 'nurimisaki/4/3/g.k3j'],
  ['hashi', '2,,3\n,4,\n?,,1', 'hashi/3/3/2g3g4g.g1'],
  ['shikaku', '2 0 4\n0 0 0\n0 3 0', 'shikaku/3/3/2g4j3g'],
  ['hitori', '123\n331\n212', 'hitori/3/3/123331212'],
  ['masyu', 'B..\n..W\n.W.', 'mashu/3/3/i13'],
  ['tapa', '. 13 .\n? . 0\n. 11? .', 'tapa/3/3/ga9g.g0gbkg'],
  ['yajilin', '0> . .\n. ? .\n?v . ^1', 'yajilin/3/3/40c0.a2.a11'],
  ['lits', 'aab\nabb\nbba', 'lits/3/3/cgag'],
  ['heyawake', 'a2 a b\na a b\nc? c c', 'heyawake/3/3/a03g2g.'],
];

const lines = (...clues: number[][]) =>
  clues.map((runs) => `<line>${runs.map((run) => `<count>${run}</count>`).join('')}</line>`).join('\n');

/** All are 101/000/111. */
export const NONOGRAMS = {
  non: 'title "1,2"\nheight 3\nwidth 3\n\ncolumns\n1,1\n1\n1,1\n\nrows\n1,1\n\n3\n\ngoal "101000111"',
  g: 'Face\n#d\n   0:. #FFFFFF white\n   a:X #000000 black\n: rows\n1a 1a\n\n3a\n: columns\n1a 1a\n1a\n1a 1a\n:\n',
  mk: '3 3\n1 1\n0\n3\n#\n1 1\n1\n1 1\n',
  xml: `<?xml version="1.0"?>\n<!DOCTYPE pbn SYSTEM "pbn-0.3.dtd">\n<puzzleset>\n<puzzle>\n<copyright>&copy; Me</copyright>\n<clues type="columns">\n${lines([1, 1], [1], [1, 1])}\n</clues>\n<clues type="rows">\n${lines([1, 1], [], [3])}\n</clues>\n</puzzle>\n</puzzleset>\n`,
};
