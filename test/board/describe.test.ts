import { describe, expect, it } from 'vitest';
import { describeBoard } from '../../src/board/describe/describe.js';
import { conventions } from '../../src/legacy/conventions.js';
import { boardSchema } from '../../src/trace/board-schema.js';
import { compile } from '../support/compile.js';
import { describeCorpus, manifest, corpusPuzzle } from '../support/corpus.js';

function boardOf(modelText, paramText = '') {
  const { model, instance } = compile(modelText, paramText);
  const warnings = [];
  const board = describeBoard(model.annotations, instance, {
    warn: (text) => warnings.push(text),
    rules: (con) => [con],
    conventions,
  });
  expect(boardSchema.safeParse(board).error).toBeUndefined();
  return { board, warnings, decorations: board.panels[0]?.decorations };
}

/** A grid of 2 rows and 3 columns, with some lines before it. */
const grid = (lines) => `language ESSENCE' 1.0
${lines}
$#VAR grid
find grid : matrix indexed by [int(1..2), int(1..3)] of int(1..3)
such that true`;

const shown = (value, ...roles) =>
  boardOf(grid(`letting m be ${value}\n${roles.map((role) => `$#SHOW m ${role}`).join('\n')}`));

describe('a model with no $#SHOW', () => {
  it('has a grid, a row, a cell, and a grid for each leading index', () => {
    const { board } = boardOf(`language ESSENCE' 1.0
      $#VAR one
      $#VAR row
      $#VAR flat
      $#VAR deep
      find one : bool
      find row : matrix indexed by [int(1..4)] of bool
      find flat : matrix indexed by [int(1..2), int(1..3)] of bool
      find deep : matrix indexed by [int(1..2), int(1..2), int(1..2)] of bool
      such that true`);
    expect(board.panels.map(({ title, rows, columns }) => `${title} ${rows}x${columns}`)).toEqual([
      'flat 2x3',
      'one 1x1',
      'row 1x4',
      'deep[1, …] 2x2',
      'deep[2, …] 2x2',
    ]);
  });

  it('lists the parameters that it cannot draw', () => {
    const { board } = boardOf(
      grid('given secret : matrix indexed by [int(1..2)] of int(-9..9)'),
      'letting secret be [4, -5]',
    );
    expect(board.tables).toEqual([{ name: 'secret', rows: [['4', '−5']] }]);
  });

  it.each(['clues', 'Initial', 'VALUES'])('takes %s for the givens', (name) => {
    const model = grid(`given ${name} : matrix indexed by [int(1..2), int(1..3)] of int(0..3)`);
    const { board } = boardOf(model, `letting ${name} be [[0, 2, 0], [3, 0, 0]]`);
    expect(board.variables[0].givens).toEqual([-1, 1, -1, 2, -1, -1]);
    expect(board.tables).toEqual([]);
  });

  it.each([
    ['TopBorder', '[1, 0, 2]', 'top', [['1'], [], ['2']]],
    ['RightBorder', '[0, 3]', 'right', [[], ['3']]],
    ['rowsums', '[0, 3]', 'left', [['0'], ['3']]],
  ])('puts %s beside the grid', (name, value, side, clues) => {
    const model = grid(`given ${name} : matrix indexed by [int(1..${clues.length})] of int(0..3)`);
    expect(boardOf(model, `letting ${name} be ${value}`).decorations).toEqual([{ type: 'side', side, clues }]);
  });
});

describe('$#SHOW', () => {
  const regions = [1, 1, 2, 1, 2, 2];
  it.each([
    ['CellBorders', '[[1,1,2],[1,2,2]]', { type: 'regions', style: 'heavy', regions }],
    ['inner_cell_borders', '[[1,1,2],[1,2,2]]', { type: 'regions', style: 'dotted', regions }],
    ['region_tint', '[[1,1,2],[1,2,2]]', { type: 'regions', style: 'tint', regions }],
    ['cornerNumbers', '[[7,0,0],[0,0,12]]', { type: 'corners', texts: ['7', '', '', '', '', '12'] }],
    ['rowsums right', '[4,-1]', { type: 'side', side: 'right', clues: [['4'], []] }],
    ['colsums bottom', '[1,2,0]', { type: 'side', side: 'bottom', clues: [['1'], ['2'], ['0']] }],
    ['edge left', '[[1,1],[0,0]]', { type: 'side', side: 'left', clues: [['1', '1'], ['0']] }],
    ['rightLabels 1 "<" 2 ">"', '[[1,0],[0,2]]', { type: 'between', side: 'right', texts: ['<', '', '', '', '>', ''] }],
    ['bottomLabels', '[[0,5,0]]', { type: 'between', side: 'bottom', texts: ['', '5', '', '', '', ''] }],
    ['less_than', '[[1,2,1,1]]', { type: 'between', side: 'right', texts: ['>', '', '', '', '', ''] }],
    ['walls', '[[-2,-1,3],[-2,-2,0]]', { type: 'walls', texts: [null, '', '3', null, null, '0'] }],
    [
      'thermometers 10',
      '[[13,12,11],[21,22,0]]',
      {
        type: 'thermometers',
        paths: [
          [2, 1, 0],
          [3, 4],
        ],
      },
    ],
    ['pictures 1.. tree', '[[0,2,0],[0,0,0]]', { type: 'pictures', names: ['', 'tree', '', '', '', ''] }],
    ['paths', '[[[1,1],[2,2]],[[2,3],[0,0]]]', { type: 'paths', paths: [[0, 4], [5]], colour: 'grey', width: 20 }],
    ['paths base=10 end=arrow', '[23,12]', { type: 'paths', paths: [[5, 1]], colour: 'grey', width: 5, end: 'arrow' }],
    ['markers "X"', '[[1,2,2,2],[0,0,0,0]]', { type: 'markers', markers: [{ tiles: [1, 4], text: 'X' }] }],
    ['marker_grid corner 1 white', '[[0,1]]', { type: 'markers', markers: [{ tiles: [1, 5], picture: 'white' }] }],
    ['fleet', '[2,0,1]', { type: 'fleet', lengths: [3, 1, 1] }],
    ['diagonals', 'true', { type: 'diagonals' }],
  ])('draws %s', (role, value, decoration) => {
    const { decorations, warnings } = shown(value, role);
    expect(warnings).toEqual([]);
    expect(decorations[0]).toEqual(decoration);
  });

  it('puts a sum in the first cell of each cage, whatever the order of the lines', () => {
    const { decorations } = boardOf(
      grid('letting c be [[2,2,1],[2,1,1]]\nletting s be [5,6]\n$#SHOW s cage_sums\n$#SHOW c cages'),
    );
    expect(decorations[1]).toEqual({ type: 'corners', texts: ['6', '', '5', '', '', ''] });
  });

  it('leaves out cells that are not present', () => {
    expect(shown('[[1,0,1],[1,1,0]]', 'presence').board.panels[0].absent).toEqual([1, 5]);
  });

  it.each([
    ['[[1,2],[3,4]]', 'cellBorders', /'m' is 2 by 2, and the grid is 2 by 3/],
    ['[1,2,3]', 'rowsums', /3 clues for 2 lines/],
    ['3', 'cellBorder', /no role 'cellBorder'.*cellBorders/],
    ['3', 'constructor', /no role 'constructor'/],
    ['[[1,1,2,2]]', 'less_than', /not two neighbours/],
    ['[[1,1,3,1]]', 'paths', /no row 3, column 1 on a grid of 2 by 3/],
    ['[[1,1,2]]', 'paths', /not a row and a column/],
    ['[[1,1]]', 'paths end=star', /'end=' must be followed by one of bulb/],
    ['[[1,1]]', 'paths colour=url(x)', /is not #rrggbb/],
    ['[[1,1,1,2]]', 'markers', /needs a text/],
    ['[[1,2,1,3]]', 'diagonal_clues values=m', /does not lead in from the rim/],
    ['[[0,0,0],[0,0,0]]', 'pictures 1 tre', /no picture 'tre'.*tree/],
  ])('warns of %s as %s, and draws nothing', (value, role, warning) => {
    const { decorations, warnings } = shown(value, role);
    expect(warnings).toEqual([expect.stringMatching(warning)]);
    expect(decorations).toEqual([]);
  });

  it('takes any role on any shape of data with no worse than a warning', () => {
    const values = [
      '0',
      '-3',
      'true',
      '[1,2]',
      '[0,0,0]',
      '[[1,2,3],[4,5,6]]',
      '[[-1,0,99999],[0,0,0]]',
      '[[[1]]]',
      '[[true,false,true],[true,true,true]]',
    ];
    const roles = `main,givens,cages,cage_sums,cage_labels,boxes m,boxes 0,edge top,side_labels,less_than,less_than_grid vertical,clues when=9,labels,white,run_sums down,thermometers m,thermometers 1,fleet,fleet lengths,presence,caption,background 1,loop,shines,list,table,hidden,diagonals,row_names,edges,lattice,lines right,borders m,regions,paths,paths base=10,markers X,markers values=m,marker_grid corner,diagonal_clues values=m,clue_pictures 1 ring,clues,thermometers`;
    for (const value of values) expect(shown(value, ...roles.split(',')).warnings.length).toBeGreaterThan(5);
  });
});

describe('$#PICTURE', () => {
  it('keeps paths and colours', () => {
    const { board } = boardOf(grid('$#PICTURE moon "M1 2L3 4Z" fill=#fc0 width=2\n$#SHOW grid background 2 moon'));
    expect(board.pictures).toEqual([{ name: 'moon', paths: [{ d: 'M1 2L3 4Z', fill: '#fc0', width: 2 }] }]);
    expect(board.variables[0].pictures).toEqual(['', 'moon', '']);
  });

  it.each(['"<script>1</script>"', '"M0 0" fill=url(x.svg)', '"M0 0" onload=1', '"M0 0" href=x.png'])(
    'refuses %s',
    (words) => {
      const { board, warnings } = boardOf(grid(`$#PICTURE bad ${words}`));
      expect(board.pictures).toEqual([]);
      expect(warnings).toHaveLength(1);
    },
  );
});

describeCorpus('existing models', () => {
  it.each([
    ['py-sudoku', ['regions']],
    ['py-futoshiki', ['between']],
    ['py-kakuro', ['walls', 'runs']],
    ['py-star-battle', ['regions']],
    ['py-tents', ['pictures', 'side']],
    ['py-thermometer', ['thermometers', 'side']],
    ['py-skyscrapers', ['side']],
    ['py-nonogram', ['side']],
    ['py-garam', ['between']],
  ])('%s has its clues drawn', (kind, types) => {
    const { modelText, paramText } = corpusPuzzle(manifest('puzzles').find(({ id }) => id.startsWith(`${kind}--`)).id);
    const { board, decorations } = boardOf(modelText, paramText);
    expect(decorations.map(({ type }) => type)).toEqual(expect.arrayContaining(types));
    expect(board.tables).toEqual([]);
  });
});
