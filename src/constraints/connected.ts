// The active points form at most one piece.
import { FALSE, type Literal } from '../base/literal.js';
import type { Assignment, Constraint, Violation } from './constraint.js';
import {
  bothSigns,
  flood,
  floodPossible,
  literalsWithin,
  otherEnd,
  UNREACHED,
  wallsOf,
  type Flood,
  type Graph,
} from './graph.js';

export interface Connected {
  kind: 'connected';
  graph: Graph;
}

export const connected: Constraint<Connected> = {
  isBroken: ({ graph }, assignment) => findApart(graph, assignment) !== undefined,
  explain: ({ graph }, assignment) => explain(graph, assignment),
  propagate: ({ graph }, assignment) => propagate(graph, assignment),
  triggers: ({ graph }) => bothSigns(graph),
};

/** What the first true point can reach, and a true point that it cannot. */
function findApart(graph: Graph, assignment: Assignment): { first: Flood; stray: number } | undefined {
  const { truth } = assignment;
  const root = graph.active.findIndex((literal) => truth[literal] === 1);
  if (root < 0) return undefined;
  const first = floodPossible(graph, root, assignment);
  const stray = graph.active.findIndex((literal, point) => truth[literal] === 1 && first.via[point] === UNREACHED);
  return stray < 0 ? undefined : { first, stray };
}

/** The smaller side is the one that is cut off. Of its walls, only those that face the other side count. */
function explain(graph: Graph, assignment: Assignment): Violation {
  const { topology, active, used } = graph;
  const { first, stray } = findApart(graph, assignment)!;
  const [inner, outer] = [floodPossible(graph, stray, assignment), first].sort(
    (a, b) => a.points.length - b.points.length,
  );
  const walls = new Set(wallsOf(graph, inner, assignment));
  const passes = (edge: number, from: number, to: number): boolean =>
    inner.via[to] === UNREACHED && used[edge] !== FALSE && active[to] !== FALSE && !walls.has(active[from] ^ 1);
  const beyond = flood(topology, outer.points[0], assignment, (edge, to) =>
    passes(edge, otherEnd(topology, edge, to), to),
  );
  const facing = wallsOf(graph, inner, assignment, (point) => beyond.via[point] !== UNREACHED);
  return {
    kind: 'cut-off',
    isFromRest: true,
    reason: [active[inner.points[0]], active[outer.points[0]], ...facing, ...blockers(graph, beyond, walls)],
    piece: literalsWithin(graph, inner),
  };
}

/** The walls at which the flood from beyond stopped. A literal may stand for several points, not all of them facing. */
function blockers({ active }: Graph, { points }: Flood, walls: ReadonlySet<Literal>): Literal[] {
  return points.map((point) => active[point] ^ 1).filter((literal) => walls.has(literal));
}

/** By point, for one search after another: making them anew would cost more than the search. */
let scratch = scratchFor(0);

function scratchFor(
  points: number,
): Record<'entered' | 'lowest' | 'via' | 'cursor' | 'holdsTrue' | 'stack', Int32Array> {
  const make = (): Int32Array => new Int32Array(points);
  return { entered: make(), lowest: make(), via: make(), cursor: make(), holdsTrue: make(), stack: make() };
}

/**
 * Points out of reach are false. Points and edges that alone link two true points are true: those are the cut points
 * and bridges of Tarjan's depth-first search, where the part below holds a true point.
 */
function propagate({ topology, active, used }: Graph, assignment: Assignment): Literal[] | null {
  const { truth } = assignment;
  const { points, ends } = topology;
  const { starts, items } = topology.incident;
  let root = 0;
  while (root < points && truth[active[root]] === 0) root++;
  if (root === points) return [];
  if (scratch.entered.length < points) scratch = scratchFor(points);
  const { entered, lowest, via, cursor, holdsTrue, stack } = scratch;
  entered.fill(0, 0, points);
  const found: Literal[] = [];
  let time = (entered[root] = lowest[root] = 1);
  via[root] = -1;
  cursor[root] = starts[root];
  stack[0] = root;
  search: for (let top = 0; ;) {
    const point = stack[top];
    for (let k = cursor[point], end = starts[point + 1]; k < end; k++) {
      const edge = items[k];
      const to = ends[2 * edge] ^ ends[2 * edge + 1] ^ point;
      if (edge === via[point] || (truth[used[edge] ^ 1] | truth[active[to] ^ 1]) === 1) continue;
      if (entered[to] === 0) {
        cursor[point] = k + 1;
        entered[to] = lowest[to] = ++time;
        via[to] = edge;
        cursor[to] = starts[to];
        holdsTrue[to] = truth[active[to]];
        stack[++top] = to;
        continue search;
      }
      if (entered[to] < lowest[point]) lowest[point] = entered[to];
    }
    if (top === 0) break;
    const parent = stack[--top];
    if (lowest[point] < lowest[parent]) lowest[parent] = lowest[point];
    if (holdsTrue[point] === 0) continue;
    holdsTrue[parent] = 1;
    if (lowest[point] >= entered[parent] && truth[active[parent]] === 0) found.push(active[parent]);
    if (lowest[point] > entered[parent] && truth[used[via[point]]] === 0) found.push(used[via[point]]);
  }
  assignment.ticks += 16 * points;
  for (let point = 0; point < points; point++) {
    if (entered[point] > 0 || truth[active[point] ^ 1] === 1) continue;
    if (truth[active[point]] === 1) return null;
    found.push(active[point] ^ 1);
  }
  return found;
}
