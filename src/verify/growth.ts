// Short cuts against a piece that is cut off or the wrong size. A large piece can be wrong in too many ways to rule each out in turn.
// Like graphs.ts, this shares no code with the search.
import type { Graph } from '../constraints/graph.js';
import type { Native } from '../constraints/native.js';
import { FALSE, TRUE, type Literal } from '../encode/cnf.js';

type Sized = Extract<Native, { kind: 'piece' | 'reach' }>;

/** The cases that one question may try, before it is answered with "perhaps". */
const MOST_CASES = 20_000;

/**
 * Of a whole assignment that breaks a constraint, a few literals that leave no way to keep it, as far as possible among
 * those `assumed`, and then among the variables that other rules `bind`. Undefined where the constraint is of another sort.
 */
export function narrowFault(
  native: Native,
  holds: (literal: Literal) => boolean,
  assumed: ReadonlySet<Literal>,
  bind: ReadonlySet<number> = new Set(),
): Literal[] | undefined {
  if (native.kind !== 'piece' && native.kind !== 'reach' && native.kind !== 'connected') return undefined;
  const { active, used } = native.graph;
  const root = native.kind === 'connected' ? TRUE : active[native.root];
  if (!holds(root) || used.some((literal) => literal !== TRUE)) return undefined;
  const truths = Array.from(active, (literal) => (holds(literal) ? literal : literal ^ 1));
  const kept = new Set([TRUE, ...truths]);
  const drop = (some: readonly Literal[]): void => {
    for (const literal of some) kept.delete(literal);
    if (!(native.kind === 'connected' ? canJoin(native.graph, kept) : new Cases(native, kept).hasWay())) return;
    for (const literal of some) kept.add(literal);
    if (some.length < 2) return;
    drop(some.slice(some.length >> 1));
    drop(some.slice(0, some.length >> 1));
  };
  const loose = [...kept].filter((literal) => literal > FALSE && literal !== root && !assumed.has(literal));
  // A cut on a cell that nothing else binds is evaded by changing that cell, so those go first.
  for (const isBound of [false, true]) drop(loose.filter((literal) => bind.has(literal >> 1) === isBound));
  return [...kept, ...native.unless.map((literal) => literal ^ 1)];
}

/** Whether the points that are in can all be joined, through those that are not known to be out. */
function canJoin({ topology, active }: Graph, facts: ReadonlySet<Literal>): boolean {
  const { ends } = topology;
  const leaders = Array.from(active, (_, point) => point);
  const leaderOf = (point: number): number =>
    leaders[point] === point ? point : (leaders[point] = leaderOf(leaders[point]));
  for (let at = 0; at < ends.length; at += 2) {
    const isOpen = !facts.has(active[ends[at]] ^ 1) && !facts.has(active[ends[at + 1]] ^ 1);
    if (isOpen) leaders[leaderOf(ends[at + 1])] = leaderOf(ends[at]);
  }
  return new Set([...leaders.keys()].filter((point) => facts.has(active[point])).map(leaderOf)).size <= 1;
}

/** Grows the root's piece by trying each open point beside it, in and then out. */
class Cases {
  /** By point; undefined where it is open. */
  private readonly isIn: (boolean | undefined)[];
  private readonly neighbours: number[][];
  private left = MOST_CASES;

  constructor(
    private readonly native: Sized,
    facts: ReadonlySet<Literal>,
  ) {
    const { topology, active } = native.graph;
    this.isIn = Array.from(active, (literal) => facts.has(literal) || (facts.has(literal ^ 1) ? false : undefined));
    this.neighbours = this.isIn.map(() => []);
    topology.ends.forEach((from, at) => this.neighbours[from].push(topology.ends[at ^ 1]));
  }

  hasWay(): boolean {
    const { native, isIn } = this;
    if (this.left-- <= 0) return true;
    const piece = this.flood([native.root], (point) => isIn[point] === true);
    const next = native.kind === 'piece' ? this.towardsWeight(native, piece) : this.towardsClue(native, piece);
    if (typeof next === 'boolean') return next;
    const hasWay = [true, false].some((value) => {
      isIn[next] = value;
      return this.hasWay();
    });
    isIn[next] = undefined;
    return hasWay;
  }

  /** Whether there is a way, if that is plain; or else the point to try. */
  private towardsWeight(
    { weights, least, most }: Extract<Sized, { kind: 'piece' }>,
    piece: number[],
  ): boolean | number {
    const { isIn } = this;
    const weigh = (points: number[]): number => points.reduce((total, point) => total + (weights?.[point] ?? 1), 0);
    if (weigh(piece) >= least) return weigh(piece) <= most;
    const heavy = [...isIn.keys()].filter((point) => isIn[point] && weigh([point]) > most);
    const barred = new Set(this.beside(this.flood(heavy, (point) => isIn[point] === true)));
    const room = this.flood(piece, (point) => isIn[point] !== false && !barred.has(point));
    return weigh(room) >= least && room[piece.length];
  }

  private towardsClue({ sizes }: Extract<Sized, { kind: 'reach' }>, piece: number[]): boolean | number {
    const { isIn, neighbours } = this;
    const held = piece.filter((point) => sizes[point] > 0);
    if (held.length > 0) return held.length === 1 && piece.length <= sizes[held[0]];
    // By point: the fewest points that the piece has once it gets there, and the first of those that it lacks now.
    const routes = new Map(piece.map((point) => [point, { count: piece.length, first: -1 }]));
    for (const [from, { count, first }] of routes) {
      // Once a route meets points that are in, it has them all; and if they hold a clue, it ends there.
      const met = isIn[from] && first >= 0 ? this.flood([from], (point) => isIn[point] === true) : [from];
      const clues = met.filter((point) => sizes[point] > 0);
      if (clues.length === 1 && count - 1 + met.length <= sizes[clues[0]]) return first;
      if (clues.length > 0) continue;
      for (const to of neighbours[from]) {
        if (isIn[to] !== false && !routes.has(to)) routes.set(to, { count: count + 1, first: first < 0 ? to : first });
      }
    }
    return false;
  }

  /** The points that are joined to some, nearest first. */
  private flood(start: readonly number[], passes: (point: number) => boolean): number[] {
    const reached = new Set(start);
    for (const from of reached)
      for (const to of this.neighbours[from]) if (!reached.has(to) && passes(to)) reached.add(to);
    return [...reached];
  }

  private beside(points: readonly number[]): number[] {
    return points.flatMap((point) => this.neighbours[point]);
  }
}
