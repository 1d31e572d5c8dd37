// The piece that holds one point, if that is active, has just one clue, and no more points than that clue allows.
import { TRUE, type Literal } from '../base/literal.js';
import { isOpen, type Assignment, type Constraint, type Violation } from './constraint.js';
import { bothSigns, flood, floodCertain, otherEnd, pathsTo, type Graph, type Topology } from './graph.js';
import { forcedInEveryWay, Marks, type Way } from './growth.js';

export interface Reach {
  kind: 'reach';
  /** Every edge is used. */
  graph: Graph;
  root: number;
  /** By point: the most points that its piece may have, or 0 if it is no clue. */
  sizes: readonly number[];
  /** By point: 1 if a path from the root through it can get to some clue in few enough steps. */
  corridor: Uint8Array;
  /** The most that any clue at the end of such a path allows. */
  longest: number;
}

export const reach: Constraint<Reach> = {
  isBroken: (constraint, assignment) => isRooted(constraint, assignment) && !new Route(constraint, assignment).find(),
  explain,
  propagate(constraint, assignment) {
    if (!isRooted(constraint, assignment)) return [];
    const route = new Route(constraint, assignment);
    if (!route.find()) return null;
    if (route.isHome) return route.overflows();
    const forced = forcedInEveryWay(assignment, () => new Route(constraint, assignment).find())!;
    // Once the points that it must take are in, the rest have plainer reasons, and it is woken again to give those.
    const taken = forced.filter((literal) => constraint.graph.active.includes(literal));
    return taken.length > 0 ? taken : forced;
  },
  triggers: ({ graph }) => bothSigns(graph),
};

/** By list of sizes, and then by point: the most points that a clue can have left for a path on from there. */
const slacks = new WeakMap<readonly number[], Float64Array>();

export function reachOf(graph: Graph, root: number, sizes: readonly number[]): Reach {
  const { topology } = graph;
  let slack = slacks.get(sizes);
  if (!slack) {
    const most = (slack = new Float64Array(topology.points));
    sizes.forEach((size, clue) => {
      if (size === 0) return;
      distancesFrom(topology, clue).forEach((steps, point) => (most[point] = Math.max(most[point], size - steps)));
    });
    slacks.set(sizes, slack);
  }
  const distances = distancesFrom(topology, root);
  const corridor = Uint8Array.from(slack, (left, point) => Number(distances[point] < left));
  const longest = sizes.reduce((most, size, clue) => (distances[clue] < size ? Math.max(most, size) : most), 0);
  return { kind: 'reach', graph, root, sizes, corridor, longest };
}

function distancesFrom(topology: Topology, start: number): Int32Array {
  const distances = new Int32Array(topology.points).fill(topology.points);
  distances[start] = 0;
  flood(topology, start, { ticks: 0 }, (edge, to) => {
    distances[to] = distances[otherEnd(topology, edge, to)] + 1;
    return true;
  });
  return distances;
}

function isRooted({ graph, root }: Reach, { truth }: Assignment): boolean {
  return truth[graph.active[root]] === 1;
}

function explain(constraint: Reach, assignment: Assignment): Violation {
  const { graph, root, sizes } = constraint;
  const clues: number[] = [];
  let count = 0;
  const own = floodCertain(graph, root, assignment, (point) => {
    if (sizes[point] > 0) clues.push(point);
    count++;
    return clues.length > 1 || (clues.length > 0 && count > sizes[clues[0]]);
  });
  if (clues.length > 0) {
    const reason = pathsTo(graph, own, (clues.length > 1 ? clues : own.points).toReversed());
    return {
      kind: 'too-large',
      reason,
      piece: reason,
      limit: clues.length > 1 ? undefined : sizes[clues[0]],
      isOfClue: true,
    };
  }
  const seen = new Set<Literal>();
  new Route(constraint, assignment, seen).find();
  seen.delete(TRUE);
  return {
    kind: 'out-of-reach',
    reason: [...seen],
    piece: own.points.map((point) => graph.active[point]),
    isOfClue: true,
  };
}

/** A piece of true points. */
interface Island {
  points: number[];
  /** The other points beside it, some perhaps twice. */
  shore: number[];
  clues: number;
  /** What its clue allows, if it has just one. */
  size: number;
}

/** An open point that is taken, with the islands beside it, and what the piece comes to by then. */
interface Step {
  point: number;
  islands: Island[];
  /** The other points beside it. */
  shore: number[];
  count: number;
  clues: number;
  size: number;
  before?: Step;
}

const [charted, taken] = [new Marks(), new Marks()];
const islandAt: Island[] = [];

/**
 * Dijkstra's search for a clue, from open point to open point. A step costs its point and the islands that it newly
 * joins. On a route of fewest steps no island is joined, left and joined again, so the search misses nothing.
 */
class Route implements Way {
  /** By count. */
  private readonly queue: (Step[] | undefined)[] = [];
  private end?: Step;

  /** `seen` gathers the true literals that the search meets, which are its reason, should it fail. */
  constructor(
    private readonly constraint: Reach,
    private readonly assignment: Assignment,
    private readonly seen?: Set<Literal>,
  ) {}

  /** After a success: the root is joined to its clue already. */
  get isHome(): boolean {
    return !this.end!.before;
  }

  /** At home: against each point that would join too much. */
  overflows(): Literal[] {
    const { active } = this.constraint.graph;
    const home = this.end!;
    return home.islands[0].shore.flatMap((point) =>
      isOpen(active[point], this.assignment) && !fits(this.stepTo(point, home)) ? [active[point] ^ 1] : [],
    );
  }

  needs(): Literal[] {
    const { graph } = this.constraint;
    const literals: Literal[] = [];
    const note = (point: number, sign: number): void => {
      const literal = graph.active[point];
      if (taken.add(point) && isOpen(literal, this.assignment)) literals.push(literal ^ sign);
    };
    taken.reset(graph.topology.points);
    for (let step = this.end; step; step = step.before) note(step.point, 0);
    for (let step = this.end; step; step = step.before) for (const point of nextTo(step)) note(point, 1);
    return literals;
  }

  find(): Way | null {
    const { graph, root } = this.constraint;
    charted.reset(graph.topology.points);
    taken.reset(graph.topology.points);
    const home = this.islandOf(root);
    const { points, clues, size } = home;
    const start: Step = { point: root, islands: [home], shore: [], count: points.length, clues, size };
    if (clues === 0) this.end = this.spread(start);
    else if (fits(start)) this.end = start;
    for (let count = 0; count < this.queue.length && !this.end; count++) {
      for (const step of this.queue[count] ?? []) if (taken.add(step.point) && (this.end = this.spread(step))) break;
    }
    return this.end ? this : null;
  }

  /** Queues the steps that can follow one; or returns one of those that ends at a clue. */
  private spread(before: Step): Step | undefined {
    const { graph, corridor, longest } = this.constraint;
    const { active } = graph;
    for (const point of nextTo(before)) {
      if (corridor[point] === 0 || taken.has(point)) continue;
      if (this.assignment.truth[active[point] ^ 1] === 1) {
        this.seen?.add(active[point] ^ 1);
        continue;
      }
      const step = this.stepTo(point, before);
      if (fits(step)) return step;
      if (step.clues === 0 && step.count < longest) (this.queue[step.count] ??= []).push(step);
    }
    return undefined;
  }

  private stepTo(point: number, before: Step): Step {
    const { graph, sizes } = this.constraint;
    const { topology, active } = graph;
    const { starts, items } = topology.incident;
    const { assignment } = this;
    const clues = before.clues + Number(sizes[point] > 0);
    const size = before.size + sizes[point];
    const step: Step = { point, islands: [], shore: [], count: before.count + 1, clues, size, before };
    assignment.ticks += 24;
    for (let k = starts[point]; k < starts[point + 1]; k++) {
      const to = otherEnd(topology, items[k], point);
      const island = assignment.truth[active[to]] === 1 && this.islandOf(to);
      if (!island) step.shore.push(to);
      if (!island || step.islands.includes(island)) continue;
      step.islands.push(island);
      if (before.islands.includes(island)) continue;
      step.count += island.points.length;
      step.clues += island.clues;
      step.size += island.size;
    }
    return step;
  }

  private islandOf(first: number): Island {
    if (!charted.add(first)) return islandAt[first];
    const { graph, sizes } = this.constraint;
    const { topology, active } = graph;
    const { starts, items } = topology.incident;
    const { assignment, seen } = this;
    const island: Island = { points: [first], shore: [], clues: 0, size: 0 };
    for (const point of island.points) {
      islandAt[point] = island;
      island.clues += Number(sizes[point] > 0);
      island.size += sizes[point];
      seen?.add(active[point]);
      for (let k = starts[point]; k < starts[point + 1]; k++) {
        const to = otherEnd(topology, items[k], point);
        if (assignment.truth[active[to]] === 0) island.shore.push(to);
        else if (charted.add(to)) island.points.push(to);
      }
    }
    assignment.ticks += 10 + 6 * island.points.length;
    return island;
  }
}

function nextTo({ islands, shore }: Step): number[] {
  return islands.reduce((points, island) => points.concat(island.shore), shore);
}

function fits({ count, clues, size }: Step): boolean {
  return clues === 1 && count <= size;
}
