// Checks native constraints against a whole assignment, with code that the search does not share. It is written to be
// plainly right, not fast.
import type { Graph } from '../constraints/graph.js';
import type { Native } from '../constraints/native.js';
import type { Piece } from '../constraints/piece.js';
import type { Literal } from '../encode/cnf.js';

type Holds = (literal: Literal) => boolean;

/** An edge, as seen from one of its ends. */
interface Link {
  edge: number;
  to: number;
}

/** Sets of true literals, each enough to break the constraint whatever else is so; none if it holds or does not bind. */
export function findFaults(native: Native, holds: Holds): Literal[][] {
  if (native.unless.some(holds)) return [];
  const view = new GraphView(native.graph, holds);
  return faultsIn(view, native).map((fault) => [...fault, ...native.unless.map((literal) => literal ^ 1)]);
}

function faultsIn(view: GraphView, native: Native): Literal[][] {
  switch (native.kind) {
    case 'connected':
      return strays(view);
    case 'noSubloop':
      return subloops(view);
    case 'piece':
      return wrongWeight(view, native);
    case 'pieces':
      return wrongSizes(view, native.size);
    case 'reach':
      return wrongClues(view, native);
  }
}

class GraphView {
  readonly links: Link[][];

  constructor(
    readonly graph: Graph,
    readonly holds: Holds,
  ) {
    const { points, ends } = graph.topology;
    this.links = Array.from({ length: points }, () => []);
    ends.forEach((from, at) => this.links[from].push({ edge: at >> 1, to: ends[at ^ 1] }));
  }

  /** The piece of an active point, nearest first; with the link back from each but the first. */
  piece(start: number, skipped = -1): Map<number, Link | undefined> {
    const piece = new Map<number, Link | undefined>([[start, undefined]]);
    for (const from of piece.keys()) {
      for (const { edge, to } of this.links[from]) {
        const joins = edge !== skipped && this.holds(this.graph.used[edge]) && this.holds(this.graph.active[to]);
        if (joins && !piece.has(to)) piece.set(to, { edge, to: from });
      }
    }
    return piece;
  }

  pieces(): Map<number, Link | undefined>[] {
    const placed = new Set<number>();
    return [...this.links.keys()].flatMap((point) => {
      if (placed.has(point) || !this.holds(this.graph.active[point])) return [];
      const piece = this.piece(point);
      for (const member of piece.keys()) placed.add(member);
      return [piece];
    });
  }

  /** What keeps a piece from growing. */
  border(piece: Map<number, unknown>): Literal[] {
    const { active, used } = this.graph;
    const ways = [...piece.keys()].flatMap((point) => this.links[point]).filter(({ to }) => !piece.has(to));
    return ways.map(({ edge, to }) => (this.holds(used[edge]) ? active[to] : used[edge]) ^ 1);
  }
}

function strays(view: GraphView): Literal[][] {
  const pieces = view.pieces();
  const anchors = pieces.map((piece) => view.graph.active[piece.keys().next().value!]);
  if (pieces.length < 2) return [];
  return pieces.map((piece, k) => [anchors[k], anchors[(k + 1) % pieces.length], ...view.border(piece)]);
}

/** For each piece with a cycle: that cycle, and an edge outside it. */
function subloops(view: GraphView): Literal[][] {
  const { topology, used } = view.graph;
  const lines = [...used.keys()].filter((edge) => view.holds(used[edge]));
  return view.pieces().flatMap((piece) => {
    const tree = new Set([...piece.values()].map((link) => link?.edge));
    const closing = lines.find((edge) => piece.has(topology.ends[2 * edge]) && !tree.has(edge));
    if (closing === undefined) return [];
    const back = view.piece(topology.ends[2 * closing], closing);
    const cycle = new Set([closing]);
    for (let link = back.get(topology.ends[2 * closing + 1]); link; link = back.get(link.to)) cycle.add(link.edge);
    const other = lines.find((edge) => !cycle.has(edge));
    return other === undefined ? [] : [[...cycle, other].map((edge) => used[edge])];
  });
}

function wrongWeight(view: GraphView, { root, weights, least, most }: Omit<Piece, 'kind' | 'graph'>): Literal[][] {
  const { active, used } = view.graph;
  if (!view.holds(active[root])) return least > 0 ? [[active[root] ^ 1]] : [];
  const piece = view.piece(root);
  const tree: Literal[] = [];
  let total = 0;
  for (const [point, link] of piece) {
    tree.push(active[point], ...(link ? [used[link.edge]] : []));
    if ((total += weights?.[point] ?? 1) > most) return [tree];
  }
  return total < least ? [view.border(piece)] : [];
}

function wrongSizes(view: GraphView, size: number): Literal[][] {
  return view.pieces().flatMap((piece) => {
    const [root] = piece.keys();
    return wrongWeight(view, { root, least: size, most: size }).map((fault) => [view.graph.active[root], ...fault]);
  });
}

function wrongClues(view: GraphView, { root, sizes }: Extract<Native, { kind: 'reach' }>): Literal[][] {
  const { active } = view.graph;
  if (!view.holds(active[root])) return [];
  const piece = view.piece(root);
  const points: number[] = [];
  for (const point of piece.keys()) {
    points.push(point);
    const clues = points.map((one) => sizes[one]).filter((size) => size > 0);
    if (clues.length > 1 || points.length > (clues[0] ?? Math.max(...sizes))) return [points.map((one) => active[one])];
  }
  return points.some((point) => sizes[point] > 0) ? [] : [[active[root], ...view.border(piece)]];
}
