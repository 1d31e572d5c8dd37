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
  return points.flatMap((point) => (walls.has(active[point] ^ 1) ? [active[point] ^ 1] : []));
}

/**
 * Points out of reach are false. Points and edges that alone link two true points are true: those are the cut points
 * and bridges of Tarjan's depth-first search, where the part below holds a true point.
 */
function propagate({ topology, active, used }: Graph, assignment: Assignment): Literal[] | null {
  const { truth } = assignment;
  const { points, incident } = topology;
  const root = active.findIndex((literal) => truth[literal] === 1);
  if (root < 0) return [];
  const [entered, lowest, via, cursor] = [0, 1, 2, 3].map(() => new Int32Array(points));
  const holdsTrue = new Uint8Array(points);
  const found: Literal[] = [];
  const stack: number[] = [];
  let time = 0;
  const enter = (point: number, edge: number): void => {
    entered[point] = lowest[point] = ++time;
    via[point] = edge;
    cursor[point] = incident.starts[point];
    holdsTrue[point] = truth[active[point]];
    stack.push(point);
  };
  for (enter(root, -1); stack.length > 0;) {
    const point = stack[stack.length - 1];
    if (cursor[point] < incident.starts[point + 1]) {
      const edge = incident.items[cursor[point]++];
      const to = otherEnd(topology, edge, point);
      if (edge === via[point] || (truth[used[edge] ^ 1] | truth[active[to] ^ 1]) === 1) continue;
      if (entered[to] === 0) enter(to, edge);
      else lowest[point] = Math.min(lowest[point], entered[to]);
    } else if (stack.pop() !== root) {
      const parent = stack[stack.length - 1];
      lowest[parent] = Math.min(lowest[parent], lowest[point]);
      if (holdsTrue[point] === 0) continue;
      holdsTrue[parent] = 1;
      if (lowest[point] >= entered[parent]) found.push(active[parent]);
      if (lowest[point] > entered[parent]) found.push(used[via[point]]);
    }
  }
  assignment.ticks += 16 * points;
  for (let point = 0; point < points; point++) {
    if (entered[point] > 0) continue;
    if (truth[active[point]] === 1) return null;
    found.push(active[point] ^ 1);
  }
  return found;
}
