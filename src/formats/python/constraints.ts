// The functions that a puzzle file may name, and the rules that each stands for.
import { raise } from '../../base/error.js';
import type { JsonNode } from '../../base/json.js';
import { toRows } from '../reading.js';
import { differing, groups, houses, pairsOf, placesOf, rising, type Family, type Matrix, type Place } from './rules.js';

/** One use of a function: the matrix that it constrains, and the arguments after that. */
export interface Call {
  matrix: Matrix;
  node: JsonNode;
  operands: JsonNode[];
  /** Draws something on the matrix's board: a constant's value, and its role. */
  show(value: unknown, role: string): void;
}

interface Constraint {
  /** What follows the matrix. */
  operands: string[];
  rules(call: Call): Family[];
}

export function list(node: JsonNode | undefined, what: string, length?: number): JsonNode[] {
  if (!node?.items || node.keys || (length !== undefined && node.items.length !== length)) {
    raise(`expected ${what}`, node?.span);
  }
  return node.items;
}

export function integer({ value, span }: JsonNode, what: string, least: number, most: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
  raise(`expected ${what}, a whole number from ${least} to ${most}`, span);
}

function lines({ matrix }: Call): Family[] {
  return [
    ...houses(
      'row',
      'row {I(1)}',
      groups(matrix, ([r]) => r),
    ),
    ...houses(
      'column',
      'column {I(1)}',
      groups(matrix, ([, c]) => c),
    ),
  ];
}

function boxes({ matrix, node, show }: Call): Family[] {
  const size = Math.sqrt(matrix.rows);
  if (matrix.rows !== matrix.columns || !Number.isInteger(size)) {
    raise('boxes need a square matrix of side 4, 9, 16 or 25', node.span);
  }
  const boxOf = ([r, c]: Place): number => Math.floor((r - 1) / size) * size + Math.ceil(c / size);
  show(toRows(placesOf(matrix).map(boxOf), matrix.columns), 'cellBorders');
  return houses('box', 'box {I(1)}', groups(matrix, boxOf));
}

function diagonals({ matrix, node, show }: Call): Family[] {
  if (matrix.rows !== matrix.columns) raise('diagonals need a square matrix', node.span);
  const on = [([r, c]: Place) => r === c, ([r, c]: Place) => r + c === matrix.rows + 1];
  show(
    toRows(
      placesOf(matrix).map((place) => Number(on.some((test) => test(place)))),
      matrix.columns,
    ),
    'region_tint',
  );
  return houses(
    'diagonal',
    "the {['falling', 'rising'][I(1) - 1]} diagonal",
    on.map((test) => placesOf(matrix).filter(test)),
  );
}

function knight({ matrix }: Call): Family[] {
  return differing(
    'knight',
    "a knight's move apart",
    pairsOf(matrix, (down, across) => down * across === 2),
    0,
  );
}

function king({ matrix }: Call): Family[] {
  return differing(
    'king',
    "a king's move apart",
    pairsOf(matrix, (down, across) => down <= 1 && across <= 1),
    0,
  );
}

function distant({ matrix }: Call, distance: number, gap: number): Family[] {
  const pairs = pairsOf(matrix, (down, across) => down + across === distance);
  return differing('apart', distance === 1 ? 'side by side' : `${distance} steps apart`, pairs, gap);
}

function thermometers({ matrix, show }: Call, nodes: JsonNode[]): Family[] {
  const paths = nodes.map((path) =>
    list(path, 'a list of [row, column] pairs').map((pair): Place => {
      const [row, column] = list(pair, 'a pair, [row, column]', 2);
      return [integer(row, 'a row', 0, matrix.rows - 1) + 1, integer(column, 'a column', 0, matrix.columns - 1) + 1];
    }),
  );
  // A grid holds one thermometer a cell, so those that share cells are drawn in layers.
  const step = matrix.rows * matrix.columns + 1;
  const layers: number[][][] = [];
  paths.forEach((path, number) => {
    let layer = layers.find((grid) => path.every(([r, c]) => !grid[r - 1][c - 1]));
    if (!layer) {
      layers.push(
        (layer = toRows(
          placesOf(matrix).map(() => 0),
          matrix.columns,
        )),
      );
    }
    path.forEach(([r, c], place) => (layer[r - 1][c - 1] = step * (number + 1) + place + 1));
  });
  for (const layer of layers) show(layer, `thermometers ${step}`);
  return rising(paths);
}

function jigsaw(call: Call): Family[] {
  const { matrix, operands, show } = call;
  const area = matrix.rows * matrix.columns;
  const labels = list(operands[0], `a list of ${area} region labels`, area).map(
    ({ value, span }) => value ?? raise('expected a label: a number or a string', span),
  );
  const order = [...new Set(labels)];
  show(
    toRows(
      labels.map((label) => order.indexOf(label) + 1),
      matrix.columns,
    ),
    'cellBorders',
  );
  const name = 'the region at r{P(@_cells, I(1), 1, 1)}c{P(@_cells, I(1), 1, 2)}';
  return [
    ...lines(call),
    ...houses(
      'region',
      name,
      groups(matrix, (_, cell) => labels[cell]),
    ),
  ];
}

const sudoku = (call: Call): Family[] => [...lines(call), ...boxes(call)];
const gap = (node: JsonNode): number => integer(node, 'a difference', 0, 1_000_000);
const paths = (call: Call): Family[] => thermometers(call, list(call.operands[0], 'a list of thermometers'));

export const constraints: Record<string, Constraint> = {
  alldiffRowsCols: { operands: [], rules: lines },
  boxConstraints: { operands: [], rules: boxes },
  diagonalConstraints: { operands: [], rules: diagonals },
  basicSudoku: { operands: [], rules: sudoku },
  basicXSudoku: { operands: [], rules: (call) => [...sudoku(call), ...diagonals(call)] },
  knightsMove: { operands: [], rules: knight },
  kingsMove: { operands: [], rules: king },
  basicMiracle: {
    operands: [],
    rules: (call) => [...sudoku(call), ...knight(call), ...king(call), ...distant(call, 1, 1)],
  },
  basicMiracle2: { operands: ['thermometers'], rules: (call) => [...sudoku(call), ...knight(call), ...paths(call)] },
  adjDiffByMat: { operands: ['difference'], rules: (call) => distant(call, 1, gap(call.operands[0])) },
  diffByDist: {
    operands: ['distance', 'difference'],
    rules: (call) => distant(call, integer(call.operands[0], 'a distance', 1, 1_000_000), gap(call.operands[1])),
  },
  thermometer: { operands: ['path'], rules: (call) => thermometers(call, call.operands) },
  thermometers: { operands: ['paths'], rules: paths },
  buildJigsaw: { operands: ['regions'], rules: jigsaw },
};
