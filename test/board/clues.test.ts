// Clues that are lists of cells, the lighting of those that a step cites, and regions that are found.
import { describe, expect, it } from 'vitest';
import { drawCited } from '../../src/board/cited.js';
import { drawBoard } from '../../src/board/draw.js';
import { Layout } from '../../src/board/layout.js';
import { numberPoint, ofType } from '../../src/board/margins.js';
import { Painter } from '../../src/board/painter.js';
import { loadPuzzle } from '../../src/index.js';
import { tellStory } from '../../src/render/story.js';
import { drawInText } from '../../src/render/terminal.js';
import { boardSchema } from '../../src/trace/board-schema.js';

async function open(model: string, text?: string) {
  const puzzle = await loadPuzzle(model, text);
  const trace = await puzzle.explain({ maxSteps: 1, effort: 'fast' });
  puzzle.dispose();
  expect(boardSchema.parse(trace.board)).toEqual(trace.board);
  return { layout: new Layout(tellStory(trace).puzzle), warnings: puzzle.warnings.map(({ message }) => message) };
}

const inText = (layout: Layout, position = layout.printed()) =>
  drawInText(layout, { position }, { colour: false, columns: 100 }).join('\n');

const grid = (lines: string, rows = 3) => `
$#VAR grid
$#CELL grid "r{I(1)}c{I(2)}"
find grid : matrix indexed by [int(1..${rows}), int(1..3)] of int(1..3)
$#CON sums "sum {I(1)}"
find sums : matrix indexed by [int(1..2)] of bool
${lines}`;

describe('clues from cell lists', () => {
  const model = grid(`
letting cages be [[11, 12], [11, 21]]
letting totals be [3, 0]
letting rays be [[11, 12, 13], [13, 12, 11]]
letting first be [[11, 12, 13]]
letting four be [4]
$#SHOW cages cages base=10 values=totals rules=sums
$#SHOW cages tint base=10 colour=red label=T
$#SHOW rays outside_clues base=10 values=totals rules=sums
$#SHOW first outside_clues base=10 values=four picture=ring`);

  it('are drawn in a terminal, where 0 is a clue outside the grid but not in a cage', async () => {
    expect(inText((await open(model)).layout)).toMatchInlineSnapshot(`
      "          c1  c2  c3
               ┌───────────┐
      r1 (4) 3 │3:·  ·   · │ 0
      r2       │ ·   ·   · │
      r3       │ ·   ·   · │
               └───────────┘
      cage of 3: r1c1 r1c2
      cage: r1c1 r2c1
      red cells T: r1c1 r1c2
      red cells T: r1c1 r2c1"
    `);
  });

  it('do not lie on one another', async () => {
    const { layout } = await open(model);
    const [{ panel, tiling }] = layout.panels;
    const [plain, ringed] = ofType(panel, 'outside').map(({ pointers }) => numberPoint(tiling, pointers[0])[0]);
    expect(plain - ringed).toBeGreaterThan(36);
    expect(ringed).toBeGreaterThan(18);
    const [, cages] = /class="cage" d="(.*?)"/.exec(drawBoard(layout, ''))!;
    expect(new Set(cages.match(/M[\d. ]+/g)).size).toBe(2);
  });

  it("light up by a rule's cells, and by its index where those are the same", async () => {
    const { layout } = await open(model);
    const lit = (cells: number[], item?: number, name = 'sums') => drawCited(layout, [{ name, cells, item }]);
    const boxes = (markup: string) => [...markup.matchAll(/cited-box" x="([\d.]+)/g)].map(([, x]) => Number(x));
    expect(lit([0, 3]).match(/class="[\w-]+"/g)).toEqual(['class="cited-line"']);
    expect(lit([0, 3], 1)).toBe(lit([0, 3], 2));
    const [left, right] = [1, 2].map((item) => boxes(lit([0, 1, 2], item)));
    expect([left.length, right.length, left[0] < right[0]]).toEqual([1, 1, true]);
    expect(lit([4, 5]) + lit([0, 3], 1, 'other')).toBe('');
  });

  it("take the rules of their own file, in a variant's", async () => {
    const { layout } = await open('variant', 'letting size be 4\nletting arrows be [[11, 12, 13]]');
    const [{ rules }] = ofType(layout.panels[0].panel, 'paths');
    expect(rules).toContain('arrow');
    expect(rules).not.toContain('rowHas');
  });

  it.each([
    ['cages be [[3, 11, 12]]', 'cageSum', [0, 1]],
    ['palindromes be [[11, 22, 33, 43]]', 'mirrored', [0, 14]],
  ])('light up for the rules of %s', async (clue, name, cells) => {
    const { layout } = await open('variant', `letting size be 4\nletting ${clue}`);
    expect(drawCited(layout, [{ name, cells, item: 1 }])).toContain('cited-line');
    expect(inText(layout)).not.toContain('none');
  });

  it('tell one set of clones from another by its letter', async () => {
    const clones = '[[[11], [23]], [[23], [34]], [[12], [44]]]';
    const { layout } = await open('variant', `letting size be 4\nletting clones be ${clones}`);
    const tints = ofType(layout.panels[0].panel, 'tints').filter(({ label }) => label);
    expect(tints.map(({ label, groups }) => `${label}: ${groups}`)).toEqual(['A: 0,6,11', 'B: 1,15']);
  });

  it.each([
    ['grid drawing line r1c1 r1c9', 'r1c9 is too far from the grid'],
    ['grid drawing circle 11', "'11' is not a cell, such as r1c2"],
    ['grid drawing circle r1c1 width=wide', 'width= needs a number from 0 to 300'],
    ['lists cages base=10 rules=sum', "there is no $#CON 'sum'; did you mean 'sums'?"],
    ['lists outside_clues base=10 values=one', 'each list must run along a row or a column'],
    ['grid regions rectangles', "'rectangles' needs of="],
    ['grid regions of=clues', "'clues' has 1 clues for 3 values"],
  ])('warn of "%s"', async (line, message) => {
    const lettings =
      'letting lists be [[11, 22]]\nletting one be [1]\nletting clues be [[1,-1,-1],[-1,-1,-1],[-1,-1,-1]]';
    expect((await open(grid(`${lettings}\n$#SHOW ${line}`))).warnings).toContainEqual(expect.stringContaining(message));
  });
});

describe('regions', () => {
  it('are walled once they have their size, and not as the puzzle is printed', async () => {
    const { layout } = await open(
      grid('letting fixed be [[2, 1, 0]]\n$#SHOW fixed givens\n$#SHOW grid regions sized', 1),
    );
    expect(drawBoard(layout, '')).not.toContain('border');
    const isWalled = (position: (number | null)[]) => new Painter(layout, { position }).differ(1, 2);
    expect([isWalled([1, 1, null]), isWalled([2, 2, null]), isWalled([null, 1, null])]).toEqual([true, false, false]);
  });

  it('show the clue that owns a cell, on the side that faces it', async () => {
    const { layout } = await open('shikaku', 'letting clues be [[4, -1, -1], [-1, -1, 2]]');
    const position = [0, [0, 1], null, 0, null, 1];
    const painter = new Painter(layout, { position });
    const { x, y } = layout.sites[1]!;
    const way = (value: number) => [painter.spot(1, value)!.x - x, painter.spot(1, value)!.y - y].map(Math.sign);
    expect([way(0), way(1), layout.looks[0].labels]).toEqual([
      [-1, 0],
      [1, 1],
      ['4', '2'],
    ]);
    expect(inText(layout, position)).toMatchInlineSnapshot(`
      "    c1 c2 c3
         ┌────────┐
      r1 │4  ←↘ · │
      r2 │↑  ·  2 │
         └────────┘"
    `);
  });

  it('may be printed as borders with the same room on both sides', async () => {
    const { layout } = await open(
      grid('letting stubs be [[true, false], [false, false]]\n$#SHOW stubs borders right', 2),
    );
    expect(inText(layout)).toMatchInlineSnapshot(`
      "┌─┬───┐
      │·│· ·│
      │· · ·│
      └─────┘"
    `);
  });
});
