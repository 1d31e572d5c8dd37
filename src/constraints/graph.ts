// Graphs whose points and edges are literals, and the searches that the constraints on them share.
import { group, type Lists } from '../base/lists.js';
import { FALSE, TRUE, type Literal } from '../base/literal.js';
import type { Assignment } from './constraint.js';

/** Points and edges, each numbered from 0. No edge joins a point to itself, but two may join the same points. */
export interface Topology {
  points: number;
  /** Edge e joins `ends[2e]` and `ends[2e + 1]`. */
  ends: Int32Array;
  /** The edges at each point. */
  incident: Lists;
}

/** An edge joins its ends if it is used and both are active. A piece is a largest set of active points so joined. */
export interface Graph {
  topology: Topology;
  active: Int32Array;
  used: Int32Array;
}

/** What a breadth-first search came to. */
export interface Flood {
  /** In the order reached. */
  points: number[];
  /** By point: the edge by which it was reached, `START` or `UNREACHED`. */
  via: number[];
}

export const UNREACHED = -2;
export const START = -1;

export function topologyOf(points: number, ends: readonly number[]): Topology {
  const pairs: number[] = [];
  for (let at = 0; at < ends.length; at++) pairs.push(ends[at], at >> 1);
  return { points, ends: Int32Array.from(ends), incident: group(points, pairs) };
}

export function otherEnd({ ends }: Topology, edge: number, point: number): number {
  return ends[2 * edge] ^ ends[2 * edge + 1] ^ point;
}

/** Spreads from a point along the edges that `passes`, until `isEnough` says so of a point just reached. */
export function flood(
  topology: Topology,
  start: number,
  clock: Pick<Assignment, 'ticks'>,
  passes: (edge: number, to: number) => boolean,
  isEnough?: (point: number) => boolean,
): Flood {
  const { starts, items } = topology.incident;
  // A typed array of this size is several times slower to make.
  const via = new Array<number>(topology.points).fill(UNREACHED);
  const points = [start];
  via[start] = START;
  search: for (let next = isEnough?.(start) ? 1 : 0; next < points.length; next++) {
    const from = points[next];
    for (let k = starts[from]; k < starts[from + 1]; k++) {
      const to = otherEnd(topology, items[k], from);
      if (via[to] !== UNREACHED || !passes(items[k], to)) continue;
      via[to] = items[k];
      points.push(to);
      if (isEnough?.(to)) break search;
    }
  }
  clock.ticks += 20 + (topology.points >> 3) + 8 * points.length;
  return { points, via };
}

/** Spreads through the points and edges that are not false. */
export function floodPossible(
  { topology, active, used }: Graph,
  start: number,
  assignment: Assignment,
  isEnough?: (point: number) => boolean,
): Flood {
  const { truth } = assignment;
  const passes = (edge: number, to: number): boolean => (truth[used[edge] ^ 1] | truth[active[to] ^ 1]) === 0;
  return flood(topology, start, assignment, passes, isEnough);
}

/** Spreads through those that are true. */
export function floodCertain(
  { topology, active, used }: Graph,
  start: number,
  assignment: Assignment,
  isEnough?: (point: number) => boolean,
): Flood {
  const { truth } = assignment;
  return flood(topology, start, assignment, (edge, to) => (truth[used[edge]] & truth[active[to]]) === 1, isEnough);
}

/** The literals of the points and edges by which a flood came to some points, each once. */
export function pathsTo({ topology, active, used }: Graph, { via }: Flood, targets: readonly number[]): Literal[] {
  const literals: Literal[] = [];
  const taken = new Set<number>();
  for (const target of targets) {
    for (let point = target; !taken.has(point); point = otherEnd(topology, via[point], point)) {
      taken.add(point);
      literals.push(active[point]);
      if (via[point] === START) break;
      literals.push(used[via[point]]);
    }
  }
  return literals.filter((literal) => literal !== TRUE);
}

/** The true literals that stopped a flood through what is possible: one at each edge out to a point that `matters`. */
export function wallsOf(
  { topology, active, used }: Graph,
  { points, via }: Flood,
  { truth }: Assignment,
  matters: (outside: number) => boolean = () => true,
): Literal[] {
  const { starts, items } = topology.incident;
  const walls = new Set<Literal>();
  for (const point of points) {
    for (let k = starts[point]; k < starts[point + 1]; k++) {
      const edge = items[k];
      const to = otherEnd(topology, edge, point);
      if (via[to] !== UNREACHED || used[edge] === FALSE || active[to] === FALSE || !matters(to)) continue;
      walls.add(truth[active[to] ^ 1] === 1 ? active[to] ^ 1 : used[edge] ^ 1);
    }
  }
  return [...walls];
}

/** The literals of a flood's points, and of the edges between them. */
export function literalsWithin({ topology, active, used }: Graph, { points, via }: Flood): Literal[] {
  const { starts, items } = topology.incident;
  const literals = points.map((point) => active[point]);
  for (const point of points) {
    for (let k = starts[point]; k < starts[point + 1]; k++) {
      const to = otherEnd(topology, items[k], point);
      if (to > point && via[to] !== UNREACHED) literals.push(used[items[k]]);
    }
  }
  return literals.filter((literal) => literal > FALSE);
}

/** Every literal of a graph that is no constant, in both signs. */
export function bothSigns({ active, used }: Graph): Literal[] {
  return [...active, ...used].flatMap((literal) => (literal > FALSE ? [literal, literal ^ 1] : []));
}
