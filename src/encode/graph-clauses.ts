// Constraints on graphs, in clauses alone. New variables describe a certificate, such as a spanning tree or a cut.
import { otherEnd, type Graph } from '../constraints/graph.js';
import type { Body } from '../constraints/native.js';
import type { Piece } from '../constraints/piece.js';
import { ALWAYS, type Clauses, type Unless } from './clauses.js';
import { FALSE, TRUE, type Literal } from './cnf.js';
import type { Context } from './context.js';
import { postLinear } from './linear.js';

export function postInClauses(
  context: Context,
  body: Exclude<Body, { kind: 'pieces' | 'reach' }>,
  unless: Unless,
): void {
  if (body.kind === 'connected') postConnected(context.clauses, body.graph, unless);
  else if (body.kind === 'noSubloop') postNoSubloop(context.clauses, body.graph, unless);
  else postPiece(context, body, unless);
}

/** Some active points are on one side, and some on the other, and no edge joins the sides. */
export function postDisconnected(clauses: Clauses, graph: Graph, unless: Unless): void {
  const sides = freshFor(clauses, graph.active);
  spread(clauses, graph, sides);
  for (const sign of [0, 1]) {
    clauses.add([...unless, ...sides.map((side, point) => both(clauses, graph.active[point], side ^ sign))]);
  }
}

/** Some used edges are chosen, and one is not. No chosen edge is alone at either end, so they hold a cycle. */
export function postSubloop(clauses: Clauses, graph: Graph, unless: Unless): void {
  const chosen = freshFor(clauses, graph.used);
  chosen.forEach((literal, edge) => clauses.add(ALWAYS, literal ^ 1, graph.used[edge]));
  postNoEnds(clauses, graph, chosen, ALWAYS);
  clauses.add([...unless, ...chosen]);
  clauses.add([...unless, ...chosen.map((literal, edge) => both(clauses, graph.used[edge], literal ^ 1))]);
}

/** A spanning tree: every active point but one root has a parent. */
function postConnected(clauses: Clauses, graph: Graph, unless: Unless): void {
  const roots = freshFor(clauses, graph.active);
  postAtMostOne(clauses, roots, ALWAYS);
  parentsIn(clauses, graph).forEach((parents, point) =>
    clauses.add([...unless, ...parents.values()], graph.active[point] ^ 1, roots[point]),
  );
}

/** The used edges are a forest, each leading from a point to its one parent; or they are one piece with no fork or end. */
function postNoSubloop(clauses: Clauses, graph: Graph, unless: Unless): void {
  const { topology, used } = graph;
  const isLoop = clauses.fresh();
  const [ifForest, ifLoop] = [isLoop, isLoop ^ 1].map((literal) => [...unless, literal]);
  const parents = parentsIn(clauses, graph);
  for (const own of parents) postAtMostOne(clauses, [...own.values()], ALWAYS);
  used.forEach((literal, edge) => {
    const [a, b] = [0, 1].map((end) => parents[topology.ends[2 * edge + end]].get(edge)!);
    clauses.add(ifForest, literal ^ 1, a, b);
  });

  const touched = freshFor(clauses, graph.active);
  touched.forEach((literal, point) => {
    const lines = edgesAt(graph, point).map((edge) => used[edge]);
    lines.forEach((line, place) => {
      clauses.add(ALWAYS, line ^ 1, literal);
      postAtMostOne(clauses, lines.slice(0, place), [...ifLoop, line ^ 1]);
    });
  });
  postNoEnds(clauses, graph, used, ifLoop);
  postConnected(clauses, { ...graph, active: Int32Array.from(touched) }, ifLoop);
}

/** The least weight is that of a tree from the root, and the most that of a set which no edge leads out of. */
function postPiece(context: Context, { graph, root, weights, least, most }: Piece, unless: Unless): void {
  const { clauses } = context;
  const weigh = (members: readonly Literal[], low: number, high: number): void => {
    const weighty = [...members.keys()].filter((point) => weights?.[point] !== 0);
    const views = weighty.map((point) =>
      context.map(context.flag(members[point]), (bit) => bit * (weights?.[point] ?? 1)),
    );
    postLinear(context, views, { low, high }, unless);
  };
  if (least > 0) {
    const tree = freshFor(clauses, graph.active);
    parentsIn(clauses, { ...graph, active: Int32Array.from(tree) }).forEach((parents, point) => {
      clauses.add(ALWAYS, tree[point] ^ 1, graph.active[point]);
      if (point !== root) clauses.add([...parents.values()], tree[point] ^ 1);
    });
    weigh(tree, least, Infinity);
  }
  if (most < Infinity) {
    const closed = freshFor(clauses, graph.active);
    clauses.add(ALWAYS, graph.active[root] ^ 1, closed[root]);
    spread(clauses, graph, closed);
    weigh(closed, -Infinity, most);
  }
}

/** By point and then by edge: a literal that makes the other end its parent. Parents rank lower, so none are circular. */
function parentsIn(clauses: Clauses, graph: Graph): Map<number, Literal>[] {
  const { topology, active, used } = graph;
  const bits = new Int32Array(32 - Math.clz32(topology.points));
  const ranks = Array.from(active, () => freshFor(clauses, bits));
  return ranks.map((rank, point) => {
    const parents = new Map<number, Literal>();
    for (const edge of edgesAt(graph, point)) {
      const [parent, literal] = [otherEnd(topology, edge, point), clauses.fresh()];
      for (const needed of [used[edge], active[parent], isBelow(clauses, ranks[parent], rank)]) {
        clauses.add(ALWAYS, literal ^ 1, needed);
      }
      parents.set(edge, literal);
    }
    return parents;
  });
}

/** A literal that implies that one binary number, lowest bit first, is less than another. */
function isBelow(clauses: Clauses, a: readonly Literal[], b: readonly Literal[]): Literal {
  return a.reduce((lower, _, bit) => {
    const less = clauses.fresh();
    clauses.add([less ^ 1], a[bit] ^ 1, b[bit]);
    clauses.add([less ^ 1], a[bit] ^ 1, lower);
    clauses.add([less ^ 1], b[bit], lower);
    return less;
  }, FALSE);
}

/** Two points that an edge joins are both marked, or neither. */
function spread(clauses: Clauses, { topology, active, used }: Graph, marks: readonly Literal[]): void {
  topology.ends.forEach((from, at) => {
    const to = topology.ends[at ^ 1];
    clauses.add([used[at >> 1] ^ 1, active[from] ^ 1, active[to] ^ 1], marks[from] ^ 1, marks[to]);
  });
}

function postNoEnds(clauses: Clauses, graph: Graph, lines: ArrayLike<Literal>, unless: Unless): void {
  for (let point = 0; point < graph.topology.points; point++) {
    const edges = edgesAt(graph, point);
    for (const edge of edges) clauses.add([...unless, ...edges.map((one) => lines[one] ^ Number(one === edge))]);
  }
}

/** A ladder: `earlier` is true once any of the literals so far is. */
function postAtMostOne(clauses: Clauses, literals: readonly Literal[], unless: Unless): void {
  let earlier = FALSE;
  for (const literal of literals) {
    const next = clauses.fresh();
    clauses.add(unless, earlier ^ 1, literal ^ 1);
    clauses.add(ALWAYS, earlier ^ 1, next);
    clauses.add(ALWAYS, literal ^ 1, next);
    earlier = next;
  }
}

function both(clauses: Clauses, a: Literal, b: Literal): Literal {
  if (a === TRUE) return b;
  const literal = clauses.fresh();
  for (const part of [a, b]) clauses.add(ALWAYS, literal ^ 1, part);
  return literal;
}

function freshFor(clauses: Clauses, items: Int32Array): Literal[] {
  return Array.from(items, () => clauses.fresh());
}

function edgesAt({ topology: { incident } }: Graph, point: number): number[] {
  return [...incident.items.subarray(incident.starts[point], incident.starts[point + 1])];
}
