// Searches for a way in which a piece can grow, in a graph whose points alone are in doubt.
import { FALSE, TRUE, type Literal } from '../base/literal.js';
import { supposing, type Assignment } from './constraint.js';
import { otherEnd, type Graph } from './graph.js';

/** The points of a way to grow, and the open points round them, which it leaves out. */
export interface Way {
  inside: readonly number[];
  outside: readonly number[];
}

/** Null where there is no way, and undefined where the search gave up. */
export type Outcome = Way | null | undefined;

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

/** The literals that hold in every way; or null if there is none. Each way that is found clears most of the suspects. */
export function forcedInEveryWay({ active }: Graph, assignment: Assignment, find: () => Outcome): Literal[] | null {
  const { truth } = assignment;
  const literalsOf = ({ inside, outside }: Way): Literal[] => [
    ...inside.filter((point) => truth[active[point]] === 0).map((point) => active[point]),
    ...outside.map((point) => active[point] ^ 1),
  ];
  const first = find();
  if (!first) return first === null ? null : [];
  const forced: Literal[] = [];
  let suspects = literalsOf(first);
  for (let suspect; (suspect = suspects.pop()) !== undefined;) {
    const other = supposing(suspect ^ 1, assignment, find);
    if (other === null) forced.push(suspect);
    else if (other) {
      const shared = literalsOf(other);
      suspects = suspects.filter((literal) => shared.includes(literal));
    }
  }
  return forced;
}

const met = new Marks();

/**
 * Grows the piece of a true point to a size within bounds, by Redelmeier's enumeration. An open point that is taken
 * brings with it all the true points that it joins. The first try nearly always succeeds.
 */
export class Growth implements Way {
  readonly inside: number[] = [];
  /** Every open point that has been beside the piece, taken or not. */
  private readonly frontier: number[] = [];
  /** It has passed over no point so far. If it then runs out of points, it is shut in, and need try no more. */
  private isWhole = true;
  private isShut = false;
  /** The true literals that the search has met, if it is to note them. They are its reason, should it fail. */
  seen?: Set<Literal>;

  constructor(
    private readonly graph: Graph,
    private readonly least: number,
    private readonly most: number,
    private readonly assignment: Assignment,
    /** How many points it may try. */
    private tries: number,
  ) {}

  get outside(): number[] {
    return this.frontier.filter((point) => !this.inside.includes(point));
  }

  from(root: number): Outcome {
    met.reset(this.graph.topology.points);
    met.add(root);
    if (this.take(root) && this.extend(0)) return this;
    return this.tries < 0 ? undefined : null;
  }

  private extend(start: number): boolean {
    const { inside, frontier } = this;
    const [size, end] = [inside.length, frontier.length];
    if (size >= this.least) return true;
    if (start === end && this.isWhole) this.isShut = true;
    for (let next = start; next < end && !this.isShut && --this.tries >= 0; next++) {
      if (this.take(frontier[next]) && this.extend(next + 1)) return true;
      this.isWhole = false;
      while (inside.length > size + 1) met.delete(inside.pop()!);
      while (frontier.length > end) met.delete(frontier.pop()!);
      inside.pop();
    }
    return false;
  }

  /** False if that makes the piece too large. */
  private take(first: number): boolean {
    const { inside, frontier, assignment, seen, most } = this;
    const { topology, active } = this.graph;
    const { starts, items } = topology.incident;
    const { truth } = assignment;
    for (let at = inside.push(first) - 1; at < inside.length && inside.length <= most; at++) {
      const from = inside[at];
      assignment.ticks += 6;
      for (let k = starts[from]; k < starts[from + 1]; k++) {
        const to = otherEnd(topology, items[k], from);
        const literal = active[to];
        if (truth[literal ^ 1] === 1) {
          if (literal !== FALSE) seen?.add(literal ^ 1);
        } else if (met.add(to)) {
          if (truth[literal] === 0) frontier.push(to);
          else {
            seen?.add(literal);
            if (inside.push(to) > most) return false;
          }
        }
      }
    }
    return inside.length <= most;
  }
}
