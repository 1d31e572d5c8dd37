// The functions on graphs. They stay whole, as native constraints, and are worked out here only where all is constant.
import { raise } from '../base/error.js';
import { topologyOf, type Topology } from '../constraints/graph.js';
import { constantGraph, meaningOf } from '../constraints/native.js';
import { weigh } from '../constraints/piece.js';
import { and, asTerm, atMost, element, equal, implies, type Scalar } from './build.js';
import type { Formula, GroundGraph, Term } from './formula.js';
import type { Call, Meaning } from './functions.js';
import { Matrix, type Value } from './value.js';

/** The cells of a 2-D matrix, in row order, joined by their sides. */
interface Grid {
  topology: Topology;
  cells: readonly Scalar[];
  /** By value: the graph of the cells that have it. */
  layers: Map<number, GroundGraph>;
}

/** A model may ask for the region of every cell of one grid, and all those calls share its graphs. */
const grids = new WeakMap<Matrix, Grid>();

const all = (length: number): Formula[] => new Array<Formula>(length).fill(true);
const isConstant = ({ operands }: GroundGraph): boolean => operands.every((operand) => typeof operand === 'boolean');

function constraint(kind: 'connected' | 'noSubloop', ground: GroundGraph): Formula {
  if (!isConstant(ground)) return { kind, ...ground };
  const [graph, assignment] = constantGraph(ground.topology, ground.operands as boolean[]);
  return !meaningOf({ kind, graph }).isBroken({ kind, graph }, assignment);
}

function piece(ground: GroundGraph, root: number, weights?: readonly number[]): Term {
  if (!isConstant(ground)) return { kind: 'piece', ...ground, root, weights };
  const [graph, assignment] = constantGraph(ground.topology, ground.operands as boolean[]);
  return weigh({ graph, root, weights }, assignment);
}

function once(make: () => Formula): () => Formula {
  let made: Formula | undefined;
  return () => (made ??= make());
}

function refuse(call: Call, argument: number, fault: string): never {
  raise(`in '${call.span.name}', ${fault}`, call.span.operands[argument]);
}

function gridOf(call: Call, matrix: Matrix): Grid {
  let grid = grids.get(matrix);
  if (grid) return grid;
  const rows = matrix.items as Matrix[];
  if (rows.some((row) => !row.index.equals(rows[0].index))) refuse(call, 0, 'every row must have the same columns');
  const cells = call.context.flatten(matrix, call.span) as Scalar[];
  const width = rows[0]?.length ?? 0;
  const ends: number[] = [];
  for (let cell = 0; cell < cells.length; cell++) {
    if ((cell + 1) % width > 0) ends.push(cell, cell + 1);
    if (cell + width < cells.length) ends.push(cell, cell + width);
  }
  grids.set(matrix, (grid = { topology: topologyOf(cells.length, ends), cells, layers: new Map() }));
  return grid;
}

/** The place of an element among all those of a matrix, in row order; undefined if it has no such element. */
function placeIn(matrix: Value, indices: readonly number[]): number | undefined {
  let place = 0;
  for (const index of indices) {
    const position = matrix instanceof Matrix ? matrix.index.values.indexOf(index) : -1;
    if (position < 0) return undefined;
    place = place * (matrix as Matrix).length + position;
    matrix = (matrix as Matrix).at(position);
  }
  return matrix instanceof Matrix ? undefined : place;
}

/** The graph of the cells that have one value. */
function layerOf(call: Call, matrix: Value, value: number): GroundGraph {
  const { topology, layers } = gridOf(call, matrix as Matrix);
  if (!layers.has(value)) {
    const operands = [...call.terms(matrix).map((term) => equal(term, value)), ...all(topology.ends.length / 2)];
    layers.set(value, { topology, operands });
  }
  return layers.get(value)!;
}

/** The total weight of the cells joined to one through cells of the same value. */
function region(call: Call, matrix: Value, at: readonly Value[], weights?: readonly number[]): Term | undefined {
  const { topology, cells } = gridOf(call, matrix as Matrix);
  const root = placeIn(matrix, at.map(Number));
  if (root === undefined) return call.undefine('is of a cell outside the grid');
  const own = asTerm(cells[root]);
  const layer = (value: number): Term => piece(layerOf(call, matrix, value), root, weights);
  if (typeof own === 'number') return layer(own);
  // A graph for each value needs only the cells' own literals, where comparing neighbours needs a gate for each pair.
  const values = own.kind === 'toInt' ? [0, 1] : own.kind === 'cell' ? own.variable.domain.values : undefined;
  if (values) return element(own, values, values.map(layer), 0);
  const { ends } = topology;
  const terms = cells.map(asTerm);
  const used = Array.from({ length: ends.length / 2 }, (_, edge) =>
    equal(terms[ends[2 * edge]], terms[ends[2 * edge + 1]]),
  );
  return piece({ topology, operands: [...all(terms.length), ...used] }, root, weights);
}

function weightsOf(call: Call, matrix: Value, argument: number): number[] {
  const weights = call.terms(matrix) as number[];
  if (weights.some((weight) => weight < 0)) refuse(call, argument, 'no weight may be negative');
  return weights;
}

/** Lists are shared, as every cell of a grid may ask for one. */
const gridWeights = new WeakMap<Matrix, number[]>();

function gridWeightsOf(call: Call, matrix: Value, amounts: Value): number[] {
  const weights = gridWeights.get(amounts as Matrix) ?? weightsOf(call, amounts, 1);
  gridWeights.set(amounts as Matrix, weights);
  const isAlike = (amounts as Matrix).length === (matrix as Matrix).length;
  if (isAlike && weights.length === gridOf(call, matrix as Matrix).cells.length) return weights;
  refuse(call, 1, 'the weights must have the shape of the grid');
}

/** The piece of an active root has one point with a size, and at most or exactly that many points. */
function fits(layer: GroundGraph, root: number, sizes: readonly number[], isExact: boolean): Formula {
  const clues = (isCounted: (size: number) => boolean): Term => piece(layer, root, sizes.map(isCounted).map(Number));
  const keepsTo = (limit: number): Formula => {
    const held = clues((size) => size === limit);
    return implies(atMost(1, held), (isExact ? equal : atMost)(piece(layer, root), limit));
  };
  const spelt = once(() => {
    const held = clues((size) => size > 0);
    return and([equal(held, 1), ...[...new Set(sizes)].filter((limit) => limit > 0).map(keepsTo)]);
  });
  return isConstant(layer) ? spelt() : { kind: 'reach', ...layer, root, sizes, isExact, spelt };
}

function ofOneClue(isExact: boolean): Meaning {
  return (call, [matrix, amounts, ...at]) => {
    const sizes = gridWeightsOf(call, matrix, amounts);
    const root = placeIn(matrix, at.map(Number));
    if (root === undefined) return call.undefine('is of a cell outside the grid');
    const layers = [0, 1].map((value) => layerOf(call, matrix, value));
    return and(layers.map((layer) => implies(layer.operands[root], fits(layer, root, sizes, isExact))));
  };
}

function only(place: number, length: number): number[] {
  return Array.from({ length }, (_, other) => Number(other === place));
}

/** Numbers points as they are met; or, given a matrix that has an element for each, as that does. */
class Points {
  private readonly numbers = new Map<string, number>();

  constructor(
    private readonly call: Call,
    private readonly matrix?: Value,
  ) {}

  get count(): number {
    return this.matrix ? this.call.terms(this.matrix).length : this.numbers.size;
  }

  number(point: readonly number[], argument: number): number {
    const name = point.join(', ');
    if (this.matrix) {
      return (
        placeIn(this.matrix, point) ?? refuse(this.call, argument, `the point [${name}] has no element in the matrix`)
      );
    }
    if (!this.numbers.has(name)) this.numbers.set(name, this.numbers.size);
    return this.numbers.get(name)!;
  }

  /** An argument that is a point: an integer, or a list of them. */
  argument(values: readonly Value[], place: number): number {
    const value = values[place];
    return this.number(value instanceof Matrix ? (this.call.terms(value) as number[]) : [Number(value)], place);
  }

  /** The first argument lists edges. Each row is two points, of as many numbers each: [a, b] or [r1, c1, r2, c2]. */
  ends(edges: Value): number[] {
    const { call } = this;
    const rows = (edges as Matrix).items.map((row) => call.terms(row) as number[]);
    return rows.flatMap((row) => {
      const half = row.length / 2;
      if (row.length !== rows[0].length || !Number.isInteger(half) || half === 0) {
        refuse(call, 0, `[${row.join(', ')}] is no edge: write each as [a, b], or each as [r1, c1, r2, c2]`);
      }
      const ends = [this.number(row.slice(0, half), 0), this.number(row.slice(half), 0)];
      if (ends[0] === ends[1]) refuse(call, 0, `the edge [${row.join(', ')}] joins a point to itself`);
      return ends;
    });
  }
}

/** The graph of the first two arguments: a list of edges, and whether each is used. Every point is active. */
function throughEdges(call: Call, [edges, flags]: readonly Value[], points = new Points(call)): GroundGraph {
  const ends = points.ends(edges);
  const used = call.context.flatten(flags as Matrix, call.span) as Formula[];
  if (2 * used.length !== ends.length) {
    refuse(call, 1, `there must be a Boolean for each of the ${ends.length / 2} edges, but there are ${used.length}`);
  }
  const { count } = points;
  return { topology: topologyOf(count, ends), operands: [...all(count), ...used] };
}

export const graphs: Record<string, Meaning> = {
  connected(call, [matrix]) {
    const { topology, cells } = gridOf(call, matrix as Matrix);
    return constraint('connected', { topology, operands: [...(cells as Formula[]), ...all(topology.ends.length / 2)] });
  },
  connectedIn(call, [edges, matrix]) {
    const ends = new Points(call, matrix).ends(edges);
    const active = call.context.flatten(matrix as Matrix, call.span) as Formula[];
    const operands = [...active, ...all(ends.length / 2)];
    return constraint('connected', { topology: topologyOf(active.length, ends), operands });
  },
  connectedBy: (call, values) => constraint('connected', throughEdges(call, values)),
  noSubloop: (call, values) => constraint('noSubloop', throughEdges(call, values)),

  allPieces(call, [matrix, amount]) {
    const [layer, size] = [layerOf(call, matrix, 1), Number(amount)];
    const active = layer.operands.slice(0, layer.topology.points);
    const spelt = once(() => and(active.map((cell, root) => implies(cell, equal(piece(layer, root), size)))));
    return isConstant(layer) || size < 1 ? spelt() : { kind: 'pieces', ...layer, size, spelt };
  },

  regionSize: (call, [matrix, ...at]) => region(call, matrix, at),
  regionSum(call, [matrix, amounts, ...at]) {
    return region(call, matrix, at, gridWeightsOf(call, matrix, amounts));
  },
  regionFits: ofOneClue(false),
  regionMatches: ofOneClue(true),
  sameRegion(call, [matrix, ...at]) {
    const other = placeIn(matrix, at.slice(2).map(Number));
    if (other === undefined) return call.undefine('is of a cell outside the grid');
    const reached = region(call, matrix, at.slice(0, 2), only(other, gridOf(call, matrix as Matrix).cells.length));
    return reached === undefined ? undefined : atMost(1, reached);
  },
  pieceSum(call, values) {
    const points = new Points(call, values[2]);
    return piece(throughEdges(call, values, points), points.argument(values, 3), weightsOf(call, values[2], 2));
  },
  samePiece(call, values) {
    const points = new Points(call);
    const [a, b] = [points.argument(values, 2), points.argument(values, 3)];
    const graph = throughEdges(call, values, points);
    return atMost(1, piece(graph, a, only(b, graph.topology.points)));
  },
};
