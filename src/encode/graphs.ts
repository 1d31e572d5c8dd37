// Ground constraints on graphs, to native ones. Negations, which are rare, have short encodings of their own.
import { flood, topologyOf, UNREACHED, type Graph } from '../constraints/graph.js';
import type { Body } from '../constraints/native.js';
import type { Piece } from '../constraints/piece.js';
import { reachOf } from '../constraints/reach.js';
import type { Formula, GroundGraph, Term } from '../ground/formula.js';
import type { Unless } from './clauses.js';
import type { Context } from './context.js';
import { postDisconnected, postInClauses, postSubloop } from './graph-clauses.js';
import { equivalent, plainLiteral } from './literal.js';
import type { View } from './view.js';

type PieceTerm = Extract<Term, { kind: 'piece' }>;

export function postGraph(
  context: Context,
  kind: 'connected' | 'noSubloop',
  ground: GroundGraph,
  holds: boolean,
  unless: Unless,
): void {
  const graph = graphOf(context, ground);
  if (holds) post(context, { kind, graph }, unless);
  else (kind === 'connected' ? postDisconnected : postSubloop)(context.clauses, graph, unless);
}

export function postPieces(
  context: Context,
  formula: Extract<Formula, { kind: 'pieces' }>,
  holds: boolean,
  unless: Unless,
): void {
  if (!holds || context.clausesOnly) context.post(formula.spelt(), holds, unless);
  else context.clauses.addNative(unless, { kind: 'pieces', graph: graphOf(context, formula), size: formula.size });
}

export function postReach(
  context: Context,
  formula: Extract<Formula, { kind: 'reach' }>,
  holds: boolean,
  unless: Unless,
): void {
  const { root, sizes, isExact } = formula;
  const size = sizes[root];
  if (!holds || context.clausesOnly || (isExact && size === 0)) return context.post(formula.spelt(), holds, unless);
  if (unless.some((literal) => unless.includes(literal ^ 1))) return;
  const graph = graphOf(context, formula);
  if (isExact) {
    const weights = sizes.map((other, point) => (other > 0 && point !== root ? size + 1 : 1));
    const piece: Piece = { kind: 'piece', graph, root, weights, least: size, most: size, isOfClue: true };
    return post(context, nearby(piece), unless);
  }
  const whole = reachOf(graph, root, sizes);
  const near = within(graph, root, whole.longest);
  if (!near) return context.clauses.addNative(unless, whole);
  const corridor = Uint8Array.from(near.points, (point) => whole.corridor[point]);
  const kept = near.points.map((point) => sizes[point]);
  context.clauses.addNative(unless, { ...whole, graph: near.graph, root: 0, sizes: kept, corridor });
}

/** Requires a piece's weight to be one that `allows`. Each run of such weights is one native constraint. */
export function postPieceComparison(
  context: Context,
  term: PieceTerm,
  allows: (weight: number) => boolean,
  unless: Unless,
): void {
  const weights = weightsOf(context, term);
  const runs: { least: number; most: number }[] = [];
  weights.forEach((weight, place) => {
    if (!allows(weight)) return;
    const most = place === weights.length - 1 ? Infinity : weight;
    if (place > 0 && runs.at(-1)?.most === weights[place - 1]) runs[runs.length - 1].most = most;
    else runs.push({ least: weight, most });
  });
  if (runs.length === 1) return postPiece(context, term, runs[0], unless);
  const choices = runs.map(() => context.clauses.fresh());
  runs.forEach((run, place) => postPiece(context, term, run, [choices[place] ^ 1]));
  context.clauses.add([...unless, ...choices]);
}

/** A piece's weight as an integer, for use in arithmetic. */
export function pieceView(context: Context, term: PieceTerm): View {
  const view = context.integer(weightsOf(context, term));
  view.values.forEach((weight, place) =>
    postPiece(context, term, { least: weight, most: weight }, [view.is(place) ^ 1]),
  );
  return view;
}

/** The weights that a piece may have, and perhaps others, ascending. */
function weightsOf(context: Context, { topology, weights }: PieceTerm): number[] {
  const total = weights?.reduce((sum, weight) => sum + weight, 0) ?? topology.points;
  context.checkValues(total + 1);
  return Array.from({ length: total + 1 }, (_, weight) => weight);
}

function postPiece(context: Context, term: PieceTerm, bounds: Pick<Piece, 'least' | 'most'>, unless: Unless): void {
  const { least, most } = bounds;
  if (least === 0 && most === Infinity) return;
  const { root, weights } = term;
  const piece: Piece = { kind: 'piece', graph: graphOf(context, term), root, weights, least, most };
  post(context, weights ? piece : nearby(piece), unless);
}

/** Where each point weighs at least 1, those further from the root than the bounds cannot matter, and need not wake it. */
function nearby(piece: Piece): Piece {
  const { graph, root, weights, least, most } = piece;
  const near = within(graph, root, most === Infinity ? least : most);
  return near
    ? { ...piece, graph: near.graph, root: 0, weights: weights && near.points.map((point) => weights[point]) }
    : piece;
}

/** The part of a graph within some steps of a root, and the points that it keeps; undefined if that is most of them. */
function within(graph: Graph, root: number, reach: number): { graph: Graph; points: number[] } | undefined {
  const { topology, active, used } = graph;
  const distances = new Int32Array(topology.points);
  const { points, via } = flood(topology, root, { ticks: 0 }, (edge, to) => {
    distances[to] = distances[topology.ends[2 * edge] ^ topology.ends[2 * edge + 1] ^ to] + 1;
    return distances[to] <= reach;
  });
  if (2 * points.length > topology.points) return undefined;
  const numbers = new Map(points.map((point, number) => [point, number]));
  const endsOf = (edge: number): number[] => [topology.ends[2 * edge], topology.ends[2 * edge + 1]];
  const { starts, items } = topology.incident;
  const edges = [...new Set(points.flatMap((point) => [...items.subarray(starts[point], starts[point + 1])]))].filter(
    (edge) => endsOf(edge).every((end) => via[end] !== UNREACHED),
  );
  const ends = edges.flatMap(endsOf).map((end) => numbers.get(end)!);
  const near = {
    topology: topologyOf(points.length, ends),
    active: Int32Array.from(points, (point) => active[point]),
    used: Int32Array.from(edges, (edge) => used[edge]),
  };
  return { graph: near, points };
}

function post(context: Context, body: Exclude<Body, { kind: 'pieces' | 'reach' }>, unless: Unless): void {
  if (context.clausesOnly) postInClauses(context, body, unless);
  else context.clauses.addNative(unless, body);
}

function graphOf(context: Context, { topology, operands }: GroundGraph): Graph {
  const known = context.graphs.get(operands);
  if (known) return known;
  const plain = operands.map((operand) => plainLiteral(context, operand));
  const literals = Int32Array.from(operands, (operand, place) => plain[place] ?? equivalent(context, operand));
  const graph = { topology, active: literals.subarray(0, topology.points), used: literals.subarray(topology.points) };
  // A gate belongs to one rule, so a graph that has any is not shared with others.
  if (!plain.includes(undefined)) context.graphs.set(operands, graph);
  return graph;
}
