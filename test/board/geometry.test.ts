// Neighbours are read from the polygons that are drawn, and held against what the models' own rules forbid.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { describeBoard } from '../../src/board/describe/describe.js';
import { Layout } from '../../src/board/layout.js';
import { Numbering } from '../../src/board/numbering.js';
import { inset, Tiling } from '../../src/board/tiling.js';
import { conventions } from '../../src/legacy/conventions.js';
import { shapes } from '../../src/trace/board.js';
import { compile } from '../support/compile.js';
import { corpusPuzzle, describeCorpus, manifest } from '../support/corpus.js';

function draw(modelText, paramText) {
  const { model, instance } = compile(modelText, paramText);
  const board = describeBoard(model.annotations, instance, { warn: () => {}, rules: () => [], conventions });
  const variables = instance.variables
    .filter(({ role }) => role === 'var')
    .map(({ name, indices, domain }) => ({
      name,
      indices: indices.map((axis) => axis.values),
      domain: domain.values,
      cellNames: new Array(indices.reduce((size, axis) => size * axis.values.length, 1)).fill(''),
    }));
  return { instance, layout: new Layout({ variables, board }) };
}

/** Pairs of cells whose polygons share at least so many corners. */
function drawnPairs({ sites }, corners) {
  const near = ([x, y], [u, v]) => Math.hypot(x - u, y - v) < 0.01;
  const shared = (a, b) =>
    a.tile.corners.filter((corner) => b.tile.corners.some((other) => near(corner, other))).length;
  return sites
    .flatMap((a, i) => sites.flatMap((b, j) => (a && b && i < j && shared(a, b) >= corners ? [`${i} ${j}`] : [])))
    .sort();
}

/** For each constraint, the `$#VAR` cells and the rules that it mentions. */
function scopes({ constraints }) {
  return constraints.map(({ formula }) => {
    const found = new Set();
    const visit = (part) =>
      part?.kind === 'cell' ? found.add(part) : part && typeof part === 'object' && Object.values(part).forEach(visit);
    visit(formula);
    const withRole = (role) => [...found].filter((cell) => cell.variable.role === role);
    return { cells: withRole('var').map((cell) => cell.id), rules: withRole('con') };
  });
}

const pair = (a, b) => `${Math.min(a, b)} ${Math.max(a, b)}`;
const bundled = (kind) => readFileSync(new URL(`../../models/${kind}/${kind}.eprime`, import.meta.url), 'utf8');
const matrix = (rows, columns, item) =>
  JSON.stringify(Array.from({ length: rows }, (_, r) => Array.from({ length: columns }, (_, c) => item(r, c))));

describe('cells drawn side by side are the neighbours of the model', () => {
  it.each([1, 2, 3, 4])('on hexagons of board_type %i', (type) => {
    const blocks = matrix(4, 5, (r, c) => (r === 1 && c === 2 ? 0 : r + 1));
    const { instance, layout } = draw(
      bundled('number-hive'),
      `letting board_type be ${type}\nletting blocks be ${blocks}`,
    );
    const touching = scopes(instance).flatMap(({ cells, rules: [rule] }) => {
      if (rule?.variable.name !== 'touch') return [];
      const centre = (rule.index[0] - 1) * 5 + rule.index[1] - 1;
      return cells.filter((cell) => cell !== centre).map((cell) => pair(cell, centre));
    });
    expect(touching.length).toBeGreaterThan(30);
    expect(drawnPairs(layout, 2)).toEqual([...new Set(touching)].sort());
    expect(layout.sites[7]).toBeUndefined();
  });

  it('on the triangles of board_type 5, which must differ wherever they meet', () => {
    const { instance, layout } = draw(bundled('tridoku'), `letting fixed be ${matrix(4, 7, () => 0)}`);
    const meeting = scopes(instance).flatMap(({ cells }) =>
      cells.flatMap((a) => cells.filter((b) => a < b).map((b) => pair(a, b))),
    );
    expect(drawnPairs(layout, 1)).toEqual([...new Set(meeting)].sort());
    // The first points down, so its neighbours across a side are the one to its right, and none below.
    expect(drawnPairs(layout, 2).filter((found) => found.startsWith('0 '))).toEqual(['0 1']);
  });
});

describeCorpus("upstream's hive, which is indexed by column first", () => {
  const hives = manifest('puzzles').filter(({ model }) => model.endsWith('number_hive.eprime'));
  it.each(hives.map(({ id }) => id))('%s has its neighbours side by side', (id) => {
    const { modelText, paramText } = corpusPuzzle(id);
    const { instance, layout } = draw(modelText, paramText);
    const height = instance.constants.get('height');
    const neighbours = scopes(instance)
      .flatMap(({ rules }) => rules.filter(({ variable }) => variable.name === 'all_diff_neighbours'))
      .map(({ index: [x, y, u, v] }) => [x * height + y, u * height + v])
      .filter((cells) => cells.every((cell) => layout.sites[cell]));
    expect(drawnPairs(layout, 2)).toEqual([...new Set(neighbours.map((cells) => pair(...cells)))].sort());
  });
});

describe('a tiling', () => {
  const area = (loop) => loop.reduce((sum, [x, y], n) => sum + (loop.at(n - 1)[0] * y - x * loop.at(n - 1)[1]) / 2, 0);

  it.each(shapes)('outlines any set of %s tiles, holes and all', (shape) => {
    const tiling = new Tiling({ shape, rows: 5, columns: 6, layers: [{ placement: 'cells' }], decorations: [] });
    for (const skip of [2, 3, 5, 7, 13]) {
      const tiles = tiling.tiles.filter(({ id }) => (id * id + 1) % skip);
      const total = (loops) => loops.reduce((sum, loop) => sum + area(loop), 0);
      const loops = tiling.outline(tiles);
      expect(total(loops)).toBeCloseTo(total(tiles.map((tile) => tile.corners)), 3);
      expect(total(loops.map((loop) => inset(loop, 2)))).toBeLessThan(total(loops));
    }
  });
});

describe('numbering', () => {
  const numbering = new Numbering([
    { name: 'flag', indices: [], domain: [false, true], cellNames: [] },
    {
      name: 'grid',
      indices: [
        ['a', 'b'],
        [0, 5],
      ],
      domain: [-1, 3, 4],
      cellNames: [],
    },
  ]);

  it('gives a fact back from its code, and no code for a stranger', () => {
    const fact = { var: 'grid', index: ['b', 0], value: 4, holds: false };
    const codes = numbering.encode([
      fact,
      { ...fact, var: 'other' },
      { ...fact, value: 9 },
      { ...fact, index: ['c', 0] },
    ]);
    expect(codes.map((code) => numbering.decode(code))).toEqual([fact]);
    expect(numbering.cell(codes[0])).toBe(3);
  });

  it('gives a state back from its position', () => {
    const state = {
      flag: true,
      grid: [
        [3, null],
        [[-1, 4], []],
      ],
    };
    expect(numbering.position(state)).toEqual([1, 1, null, [0, 2], []]);
    expect(numbering.state(numbering.position(state))).toEqual(state);
  });
});
