// If the used edges hold a cycle, that cycle is all of them. Every point is active.
import { FALSE, type Literal } from '../base/literal.js';
import type { Assignment, Constraint, Violation } from './constraint.js';
import { flood, otherEnd, START, type Graph } from './graph.js';

export interface NoSubloop {
  kind: 'noSubloop';
  graph: Graph;
}

export const noSubloop: Constraint<NoSubloop> = {
  isBroken({ graph }, assignment) {
    const { cycles, isClosed } = survey(graph, assignment);
    return cycles > 1 || (cycles === 1 && !isClosed);
  },
  explain: ({ graph }, assignment) => explain(graph, assignment),
  suspects: ({ graph }, assignment) => suspects(graph, assignment),
  triggers: ({ graph }) => [...graph.used].filter((literal) => literal > FALSE),
};

/** A union-find over the points, as the last `survey` left it. This runs for nearly every witness, so it is reused. */
let parents = new Int32Array(0);
let degrees = new Int32Array(0);

function rootOf(point: number): number {
  while (parents[point] !== point) point = parents[point] = parents[parents[point]];
  return point;
}

/** Joins the ends of the true edges. `closing` is the first that finds them joined; `isClosed`, that no line has an end. */
function survey(
  { topology: { points, ends }, used }: Graph,
  assignment: Assignment,
): { cycles: number; closing: number; isClosed: boolean } {
  const { truth } = assignment;
  if (parents.length < points) [parents, degrees] = [new Int32Array(points), new Int32Array(points)];
  for (let point = 0; point < points; point++) parents[point] = point;
  degrees.fill(0, 0, points);
  let cycles = 0;
  let closing = -1;
  for (let edge = 0; edge < used.length; edge++) {
    if (truth[used[edge]] === 0) continue;
    degrees[ends[2 * edge]]++;
    degrees[ends[2 * edge + 1]]++;
    const a = rootOf(ends[2 * edge]);
    const b = rootOf(ends[2 * edge + 1]);
    if (a !== b) parents[b] = a;
    else if (cycles++ === 0) closing = edge;
  }
  assignment.ticks += 20 + used.length;
  let isClosed = cycles === 1;
  for (let point = 0; isClosed && point < points; point++) isClosed = degrees[point] !== 1;
  return { cycles, closing, isClosed };
}

/** A shortest cycle through the closing edge, and one edge that it leaves out. */
function explain(graph: Graph, assignment: Assignment): Violation {
  const { topology, used } = graph;
  const { truth } = assignment;
  const { closing } = survey(graph, assignment);
  const [from, to] = topology.ends.subarray(2 * closing, 2 * closing + 2);
  const passes = (edge: number): boolean => edge !== closing && truth[used[edge]] === 1;
  const { via } = flood(topology, from, assignment, passes, (point) => point === to);
  const cycle = new Set([closing]);
  for (let point = to; via[point] !== START; point = otherEnd(topology, via[point], point)) cycle.add(via[point]);
  const other = used.find((literal, edge) => truth[literal] === 1 && !cycle.has(edge))!;
  const piece = [...cycle].map((edge) => used[edge]);
  return { kind: 'subloop', reason: [...piece, other], piece };
}

/** The edges that would close a cycle; or once there is one, all the others. */
function suspects(graph: Graph, assignment: Assignment): Literal[] {
  const { used, topology } = graph;
  const { truth } = assignment;
  const { cycles } = survey(graph, assignment);
  const found: Literal[] = [];
  for (let edge = 0; edge < used.length; edge++) {
    if ((truth[used[edge]] | truth[used[edge] ^ 1]) === 1) continue;
    if (cycles > 0 || rootOf(topology.ends[2 * edge]) === rootOf(topology.ends[2 * edge + 1]))
      found.push(used[edge] ^ 1);
  }
  assignment.ticks += used.length;
  return found;
}
