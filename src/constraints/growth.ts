// Searches for a way in which a piece can grow, in a graph whose points alone are in doubt.
import { TRUE, type Literal } from '../base/literal.js';
import { supposing, type Assignment } from './constraint.js';
import { otherEnd, type Graph } from './graph.js';

/** A way for a piece to grow. */
export interface Way {
  /** The open literals that it needs: for the points that it takes, and against the others beside it. */
  needs(): Literal[];
}

/** Null where there is no way, and undefined where the search gave up. */
export type Outcome<Found = Way> = Found | null | undefined;

/** Marks points for one search after another, with no clearing. */
export class Marks {
  private stamps = new Float64Array(0);
  private stamp = 0;

  reset(points: number): void {
    if (this.stamps.length < points) this.stamps = new Float64Array(points);
    this.stamp++;
  }

  has(point: number): boolean {
    return this.stamps[point] === this.stamp;
  }

  /** False if it was marked already. */
  add(point: number): boolean {
    if (this.stamps[point] === this.stamp) return false;
    this.stamps[point] = this.stamp;
    return true;
  }

  delete(point: number): void {
    this.stamps[point] = 0;
  }
}

const plainness = new WeakMap<Int32Array, boolean>();

export function hasPlainEdges({ used }: Graph): boolean {
  let isPlain = plainness.get(used);
  if (isPlain === undefined) plainness.set(used, (isPlain = used.every((literal) => literal === TRUE)));
  return isPlain;
}

const needed = new Marks();

/** The literals that hold in every way; or null if there is none. Each way that is found clears most of the suspects. */
export function forcedInEveryWay(assignment: Assignment, find: () => Outcome): Literal[] | null {
  const first = find();
  if (!first) return first === null ? null : [];
  const forced: Literal[] = [];
  let suspects = first.needs();
  // The nearest come first, as a way round one of those has least in common with this one.
  for (let suspect; (suspect = suspects.shift()) !== undefined;) {
    const other = supposing(suspect ^ 1, assignment, find);
    if (other === null) forced.push(suspect);
    if (!other || suspects.length === 0) continue;
    needed.reset(assignment.truth.length);
    for (const literal of other.needs()) needed.add(literal);
    suspects = suspects.filter((literal) => needed.has(literal));
  }
  return forced;
}

const met = new Marks();

/** What a piece must come to. No weight is less than 1. */
export interface Target {
  graph: Graph;
  root: number;
  weights?: readonly number[];
  least: number;
  most: number;
}

/**
 * Grows the piece of a true point to a weight within bounds, by Redelmeier's enumeration. An open point that is taken
 * brings with it all the true points that it joins. The first try nearly always succeeds.
 */
export class Growth implements Way {
  private readonly inside: number[] = [];
  private weight = 0;
  /** Every open point that has been beside the piece, taken or not. */
  private readonly frontier: number[] = [];
  /** The places in `frontier` of those that are taken, descending. */
  private readonly chosen: number[] = [];
  /** It has passed over no point so far. If it then runs out of points, it is shut in, and need try no more. */
  private isWhole = true;
  private isShut = false;

  /** It may try so many points. `seen` gathers the true literals that it meets, which are its reason, should it fail. */
  constructor(
    private readonly target: Target,
    private readonly assignment: Assignment,
    private tries: number,
    private readonly seen?: Set<Literal>,
  ) {}

  needs(): Literal[] {
    const { active } = this.target.graph;
    const literals = this.frontier.map((point) => active[point] ^ 1);
    for (const place of this.chosen) literals[place] ^= 1;
    return literals;
  }

  /** All that makes it a way, whatever is known: its points, the root first, and against each point beside those. */
  outline(): Literal[] {
    const { topology, active } = this.target.graph;
    const { starts, items } = topology.incident;
    const literals = this.inside.map((point) => active[point]);
    met.reset(topology.points);
    for (const point of this.inside) met.add(point);
    for (const from of this.inside) {
      for (let k = starts[from]; k < starts[from + 1]; k++) {
        const to = otherEnd(topology, items[k], from);
        if (met.add(to)) literals.push(active[to] ^ 1);
      }
    }
    return literals;
  }

  find(): Outcome<Growth> {
    const { graph, root } = this.target;
    this.assignment.ticks += 20;
    met.reset(graph.topology.points);
    met.add(root);
    this.seen?.add(graph.active[root]);
    if (this.take(root) && this.extend(0)) return this;
    return this.tries < 0 ? undefined : null;
  }

  private extend(start: number): boolean {
    const { inside, frontier, weight } = this;
    const size = inside.length;
    const end = frontier.length;
    if (weight >= this.target.least) return true;
    for (let next = start; next < end && !this.isShut && --this.tries >= 0; next++) {
      const fits = this.take(frontier[next]);
      if (fits && this.extend(next + 1)) return this.chosen.push(next) > 0;
      // A point that joins one which is too heavy by itself is as good as a wall.
      if (fits || (this.target.weights?.[inside[inside.length - 1]] ?? 0) <= this.target.most) this.isWhole = false;
      while (inside.length > size + 1) met.delete(inside.pop()!);
      while (frontier.length > end) met.delete(frontier.pop()!);
      inside.pop();
      this.weight = weight;
    }
    this.isShut ||= this.isWhole;
    return false;
  }

  /** False if that makes the piece too heavy. */
  private take(first: number): boolean {
    const { inside, frontier, assignment, seen } = this;
    const { graph, weights, most } = this.target;
    const { topology, active } = graph;
    const { starts, items } = topology.incident;
    const { truth } = assignment;
    let at = inside.push(first) - 1;
    if ((this.weight += weights ? weights[first] : 1) > most) return false;
    for (; at < inside.length; at++) {
      const from = inside[at];
      assignment.ticks += 8;
      for (let k = starts[from]; k < starts[from + 1]; k++) {
        const to = otherEnd(topology, items[k], from);
        const literal = active[to];
        if (truth[literal ^ 1] === 1) seen?.add(literal ^ 1);
        else if (!met.add(to)) continue;
        else if (truth[literal] === 0) frontier.push(to);
        else {
          seen?.add(literal);
          inside.push(to);
          if ((this.weight += weights ? weights[to] : 1) > most) return false;
        }
      }
    }
    return true;
  }
}
