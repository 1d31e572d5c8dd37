import { describe, expect, it } from 'vitest';
import { canMatch } from '../../../src/proof/technique/technique.js';
import { prepare } from '../../explain/explain.js';
import { Random } from '../../support/random.js';
import { grid, model, namesOf } from './models.js';

/** Cells, edges and corners of a 3 by 4 board, with a rule on each cell and corner. Only the names are looked at. */
const board = (line, givens = 'true') => `language ESSENCE' 1.0
letting n be 7
letting m be [[1, 2, 3, 4], [5, 6, 7, 5], [9, 2, 0, 0]]
$#VAR across
find across : ${grid(4, 4, 'bool')}
$#VAR down
find down : ${grid(3, 5, 'bool')}
$#CON cell "a cell"
find cell : ${grid(3, 4, 'bool')}
$#CON dot "a dot"
find dot : ${grid(4, 5, 'bool')}
$#CON whole "the whole"
find whole : bool
$#TECHNIQUE "T" ${line}
such that ${givens}, whole -> or(flatten(down)),
forAll r : int(1..3) . forAll c : int(1..4) . cell[r, c] -> across[r, c] \\/ down[r, c],
forAll r : int(1..4) . forAll c : int(1..5) . dot[r, c] -> or(flatten(across))`;

const nameOf = ({ variable, index }) => variable.name + index.join('');

/** Whether a step of those rules, which makes `gives` true, has the line's name. */
function matcher(line, givens?) {
  const { glossary, puzzle, warnings } = prepare(board(line, givens));
  expect(warnings).toEqual([]);
  return (names, gives = 'across11') => {
    const rules = names.split(' ').map((name) => puzzle.rules.findIndex(({ cell }) => nameOf(cell) === name));
    const facts = [puzzle.cells.find(({ cell }) => nameOf(cell) === gives).literals[1]];
    return glossary.techniques.name({ rules, facts }, () => false) === 'T';
  };
}

const cells = [1, 2, 3].flatMap((row) => [1, 2, 3, 4].map((column) => [row, column]));

describe('a pattern', () => {
  it.each([
    ['E', [0, 1]],
    ['SE', [1, 1]],
    ['NNW', [1, 2]],
    ['eeWWW', [0, 2]],
  ])('finds a rule at %s in every rotation and reflection, and nowhere else', (place, distances) => {
    const matches = matcher(`cell cell@${place}`);
    for (const a of cells) {
      for (const b of cells.filter((other) => other !== a)) {
        const apart = a.map((at, axis) => Math.abs(at - b[axis])).sort();
        expect(matches(`cell${a.join('')} cell${b.join('')}`)).toBe(apart.join() === distances.join());
      }
    }
  });

  it.each([
    ['cell dot@nw', 'cell22 dot33', true],
    ['cell dot@nw', 'cell22 dot34', false],
    ['cell dot@nw,se', 'cell22 dot23 dot32', true],
    ['cell dot@nw,se', 'cell22 dot22 dot32', false],
    ['cell cell@SE dot@se', 'cell22 cell13 dot23', true],
    ['cell cell@SE dot@se', 'cell22 cell13 dot22', false],
    ['cell dot+ dot@nw', 'cell22 dot22 dot11 dot45', true],
    ['cell dot+ dot@nw', 'cell22 dot22', false],
    ['cell+ dot@nw', 'cell11 cell34 dot45', true],
    ['cell+ dot@nw', 'cell11 cell33 dot45', false],
    ['cell[m=6]', 'cell22', true],
    ['cell[m=6]', 'cell23', false],
    ['cell[m=1|n..9]', 'cell23', true],
    ['cell[m=1|n..9]', 'cell22', false],
    ['cell cell[m=2]+', 'cell12 cell32 cell11', true],
    ['cell cell[m=2]+', 'cell12 cell33 cell11', false],
    ['cell m@N=0', 'cell23', true],
    ['cell m@N=0', 'cell22', false],
    ['cell m@N,W=off', 'cell34', true],
    ['cell m@N,W=off', 'cell33', false],
    ['cell m@N,S=same', 'cell22', true],
    ['cell m@N,S=same', 'cell23', false],
    ['cell m@NN,SS=same', 'cell22', false],
    ['cell dot@nw @Nw,Wn=off', 'cell14 dot15', true],
    ['cell dot@nw @Nw,Wn=off', 'cell14 dot14', false],
  ])('%s, for %s: %s', (line, rules, expected) => {
    expect(matcher(line)(rules)).toBe(expected);
  });

  it.each([
    ['cell @n=true @e=false @s,w=open', 'across22', true],
    ['cell @n=true @s=false', 'across22', false],
    ['cell across@n=true', 'across22', false],
    ['cell down@n=true', 'across22', true],
    ['cell @n=true gives@s=true', 'down23', true],
    ['cell @n=true gives@s=true', 'across22', false],
    ['cell gives@n,s=true', 'down23', true],
    ['cell gives@n=true', 'down11', false],
  ])('%s, where the left is true, the bottom false, and the step gives %s: %s', (line, gives, expected) => {
    expect(matcher(line, 'down[2, 2], !across[3, 2]')('cell22', gives)).toBe(expected);
  });

  it.each([
    ['cell dot@up', "'up' is not a place"],
    ['cell dot@', "'' is not a place"],
    ['cell dot@nw+', 'a rule is written as'],
    ['cell[m=3', 'a rule is written as'],
    ['cell@N dot', 'measured from the first rule'],
    ['whole dot@nw', "'whole' has no place on the board"],
    ['cell whole@N', "'whole' has no place on the board"],
    ['cell[mm=3]', "there is no given or letting matrix 'mm'"],
    ['cell n@N=3', "there is no given or letting matrix 'n'"],
    ['cell[m=three]', "'three' is not a value here"],
    ['cell @n=ture', "'ture' is not a value here"],
    ['cell @n=', "'' is not a value here"],
    ['cell meets=dots', "there is no $#CON 'dots'"],
  ])('warns of %s', (line, message) => {
    expect(prepare(board(line)).warnings).toMatchObject([{ line: 14, message: expect.stringContaining(message) }]);
  });
});

it.each([
  ['r sets=4', 'g[1,1] > 3', 'T'],
  ['r sets=4', 'g[1,1] > 2', undefined],
  ['r sets=2..3', 'g[1,1] > 3', undefined],
  ['r above=most', 'g[1,1] < 3 /\\ g[1,2] < 4', 'T'],
  ['r above=most', 'g[1,1] < 4 /\\ g[1,2] < 3', undefined],
])('%s, for %s', async (line, rule, name) => {
  const text = model(grid(1, 2, 'int(1..4)'), [rule], 'true', `letting most be [[2, 3]]\n$#TECHNIQUE "T" ${line}`);
  expect(await namesOf(text)).toEqual([name]);
});

it.each([
  ['g[1,1] \\/ g[1,3]', 'g[1,2] \\/ g[1,3]', 'T'],
  ['g[1,1] \\/ g[1,3]', 'g[1,1] \\/ g[1,4]', undefined],
  ['g[1,1] \\/ g[1,3]', 'g[1,3] \\/ g[1,4]', undefined],
])('meets= needs a cell for each of %s and %s', (a, b, name) => {
  const lines = '$#CON s "s"\nfind s : bool\n$#TECHNIQUE "T" s r r meets=r';
  const { glossary, puzzle } = prepare(model(grid(1, 4, 'bool'), [a, b], 's -> g[1,1] != g[1,2]', lines));
  const step = { rules: [0, 1, 2], facts: [puzzle.cells[2].literals[1]] };
  expect(glossary.techniques.name(step, () => false)).toBe(name);
});

it('finds partners just when trying every way does', () => {
  const random = new Random(5);
  const naive = ([first, ...rest]: number[][], taken = []) =>
    !first || first.some((one) => !taken.includes(one) && naive(rest, [...taken, one]));
  const some = [0, 1, 2, 3, 4];
  for (let trial = 0; trial < 300; trial++) {
    const all = Array.from({ length: random.between(1, 5) }, () => some.filter(() => random.below(3) === 0));
    expect(canMatch(all, some, (options, one) => options.includes(one))).toBe(naive(all));
  }
});
