// If the used edges hold a cycle, that cycle is all of them. Every point is active.
import { FALSE, type Literal } from '../base/literal.js';
import type { Assignment, Constraint, Violation } from './constraint.js';
import { flood, otherEnd, START, type Graph } from './graph.js';

export interface NoSubloop {
  kind: 'noSubloop';
  graph: Graph;
}

export const noSubloop: Constraint<NoSubloop> = {
  isBroken: ({ graph }, assignment) => isBroken(survey(graph, assignment)),
  explain: ({ graph }, assignment) => explain(graph, assignment),
  propagate: ({ graph }, assignment) => propagate(graph, assignment),
  triggers: ({ graph }) => [...graph.used].filter((literal) => literal > FALSE),
};

/** A union-find over the points that have a true edge, as the last `survey` left it. This runs for nearly every witness, so it is reused. */
let parents = new Int32Array(0);
let degrees = new Int32Array(0);

function rootOf(point: number): number {
  while (parents[point] !== point) point = parents[point] = parents[parents[point]];
  return point;
}

interface Survey {
  /** How many true edges join points that earlier ones had joined, and the first of those. */
  cycles: number;
  closing: number;
  /** How many points have just one true edge, and how many have any. */
  loose: number;
  touched: number;
  edges: number;
}

/** Joins the ends of the true edges. */
function survey({ topology: { points, ends }, used }: Graph, assignment: Assignment): Survey {
  const { truth } = assignment;
  if (parents.length < points) [parents, degrees] = [new Int32Array(points), new Int32Array(points)];
  degrees.fill(0, 0, points);
  const found = { cycles: 0, closing: -1, loose: 0, touched: 0, edges: 0 };
  for (let edge = 0; edge < used.length; edge++) {
    if (truth[used[edge]] === 0) continue;
    found.edges++;
    const a = touch(ends[2 * edge], found);
    const b = touch(ends[2 * edge + 1], found);
    if (a !== b) parents[b] = a;
    else if (found.cycles++ === 0) found.closing = edge;
  }
  assignment.ticks += 20 + used.length;
  return found;
}

/** Counts one more edge at a point, and gives its root. */
function touch(point: number, found: Survey): number {
  const degree = ++degrees[point];
  if (degree === 2) found.loose--;
  if (degree > 1) return rootOf(point);
  found.loose++;
  found.touched++;
  return (parents[point] = point);
}

/** Beside one cycle, any other edge is part of a tree, which has a loose end. */
function isBroken({ cycles, loose }: Survey): boolean {
  return cycles > 1 || (cycles === 1 && loose > 0);
}

/** A shortest cycle through the closing edge, and one edge that it leaves out. */
function explain(graph: Graph, assignment: Assignment): Violation {
  const { topology, used } = graph;
  const { truth } = assignment;
  const { closing } = survey(graph, assignment);
  const [from, to] = topology.ends.subarray(2 * closing, 2 * closing + 2);
  const passes = (edge: number): boolean => edge !== closing && truth[used[edge]] === 1;
  const { via } = flood(topology, from, assignment, passes, (point) => point === to);
  const piece = [used[closing]];
  const isOnCycle = new Uint8Array(used.length).fill(1, closing, closing + 1);
  for (let point = to; via[point] !== START; point = otherEnd(topology, via[point], point)) {
    isOnCycle[via[point]] = 1;
    piece.push(used[via[point]]);
  }
  let other = 0;
  while (truth[used[other]] === 0 || isOnCycle[other] === 1) other++;
  return { kind: 'subloop', reason: piece.concat(used[other]), piece };
}

/** Against each edge that would close a cycle, unless that would be all of them; or once there is one, against all. */
function propagate(graph: Graph, assignment: Assignment): Literal[] | null {
  const { used } = graph;
  const { ends } = graph.topology;
  const { truth } = assignment;
  const found = survey(graph, assignment);
  if (isBroken(found)) return null;
  const isOnePath = found.loose === 2 && found.edges === found.touched - 1;
  const forced: Literal[] = [];
  for (let edge = 0; edge < used.length; edge++) {
    if ((truth[used[edge]] | truth[used[edge] ^ 1]) === 1) continue;
    const a = ends[2 * edge];
    const b = ends[2 * edge + 1];
    const closes = degrees[a] > 0 && degrees[b] > 0 && rootOf(a) === rootOf(b);
    if (found.cycles > 0 || (closes && !(isOnePath && degrees[a] + degrees[b] === 2))) forced.push(used[edge] ^ 1);
  }
  assignment.ticks += used.length;
  return forced;
}
