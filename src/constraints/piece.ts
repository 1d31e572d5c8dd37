// The weight of the piece that holds one point lies within bounds. It is 0 if that point is not active.
import { TRUE, type Literal } from '../base/literal.js';
import { isOpen, supposing, type Assignment, type Constraint, type Violation } from './constraint.js';
import {
  bothSigns,
  floodCertain,
  floodPossible,
  literalsWithin,
  otherEnd,
  pathsTo,
  UNREACHED,
  wallsOf,
  type Flood,
  type Graph,
} from './graph.js';
import { forcedInEveryWay, Growth, hasPlainEdges, type Outcome } from './growth.js';

export interface Piece {
  kind: 'piece';
  graph: Graph;
  root: number;
  /** By point; none is negative. Without them, each weighs 1. */
  weights?: readonly number[];
  least: number;
  /** At least 0, and perhaps infinite. */
  most: number;
  /** The weights only bar other clues: each of those weighs more than `most`, and every other point 1. */
  isOfClue?: true;
}

/** A piece of more points than this is only flooded. For a smaller one, this many tries are made to grow it. */
const LARGEST_GROWN = 500;
const SPARE_TRIES = 150;

export const piece: Constraint<Piece> = {
  isBroken,
  explain,
  propagate(constraint, assignment) {
    if (isGrown(constraint, assignment)) {
      const forced = forcedInEveryWay(assignment, () => grow(constraint, assignment));
      return forced && plainest(constraint, forced, assignment);
    }
    if (isBroken(constraint, assignment)) return null;
    const isForced = (literal: Literal): boolean =>
      isOpen(literal, assignment) && supposing(literal ^ 1, assignment, () => isBroken(constraint, assignment));
    return suspects(constraint, assignment).filter(isForced);
  },
  triggers: ({ graph }) => bothSigns(graph),
};

/** The weight of what the true points and edges join to the root. */
export function weigh(constraint: Omit<Piece, 'kind' | 'least' | 'most'>, assignment: Assignment): number {
  const { graph, root } = constraint;
  return assignment.truth[graph.active[root]] ? gather(constraint, floodCertain, Infinity, assignment).weight : 0;
}

/** Floods from the root until it has gathered `enough`, so the work follows the bounds and not the board. */
function gather(
  { graph, root, weights }: Pick<Piece, 'graph' | 'root' | 'weights'>,
  spread: typeof floodCertain,
  enough: number,
  assignment: Assignment,
): Flood & { weight: number } {
  let weight = 0;
  const { points, via } = spread(graph, root, assignment, (point) => (weight += weights?.[point] ?? 1) >= enough);
  return { points, via, weight };
}

/** The outline of the last way in which each piece was grown. Most changes leave that way open. */
const outlines = new WeakMap<Piece, readonly Literal[]>();

function isBroken(constraint: Piece, assignment: Assignment): boolean {
  const { ticks, truth } = assignment;
  const outline = outlines.get(constraint);
  if (!outline || !isOpenWay(outline, truth)) {
    if (!isGrown(constraint, assignment))
      return isTooLarge(constraint, assignment) || isTooSmall(constraint, assignment);
    const way = grow(constraint, assignment);
    if (way === null) return true;
    if (way) outlines.set(constraint, way.outline());
  }
  // What is remembered depends on who asked before, and the count of work must not.
  assignment.ticks = ticks + 10 + 4 * constraint.least;
  return false;
}

/** Its first literal is the root's, which must be true. */
function isOpenWay(outline: readonly Literal[], truth: Uint8Array): boolean {
  for (let k = 1; k < outline.length; k++) if (truth[outline[k] ^ 1] === 1) return false;
  return truth[outline[0]] === 1;
}

/** Whether the two bounds can be weighed together, by a search for a way to meet both. */
function isGrown({ graph, root, weights, least, isOfClue }: Piece, { truth }: Assignment): boolean {
  return (
    (!weights || isOfClue === true) && least <= LARGEST_GROWN && truth[graph.active[root]] === 1 && hasPlainEdges(graph)
  );
}

/** Once the points that it must take are in, the rest have plainer reasons, and it is woken again to give those. */
function plainest(constraint: Piece, forced: Literal[], assignment: Assignment): Literal[] {
  const taken = forced.filter((literal) => constraint.graph.active.includes(literal));
  if (taken.length === 0 || taken.length === forced.length) return forced;
  const overflows = (literal: Literal): boolean =>
    supposing(literal ^ 1, assignment, () => isTooLarge(constraint, assignment));
  return [...forced.filter(overflows), ...taken];
}

function grow(constraint: Piece, assignment: Assignment): Outcome<Growth> {
  return new Growth(constraint, assignment, constraint.least + SPARE_TRIES).find();
}

function isTooLarge(constraint: Piece, assignment: Assignment): boolean {
  const { graph, root, most } = constraint;
  if (most === Infinity || assignment.truth[graph.active[root]] === 0) return false;
  return gather(constraint, floodCertain, most + 1, assignment).weight > most;
}

function isTooSmall(constraint: Piece, assignment: Assignment): boolean {
  const { graph, root, least } = constraint;
  if (least <= 0) return false;
  if (assignment.truth[graph.active[root] ^ 1] === 1) return true;
  return gather(constraint, floodPossible, least, assignment).weight < least;
}

/** The literals by which a flood came to the points that weigh anything. */
function pathsToWeight({ graph, weights }: Piece, reached: Flood): Literal[] {
  return pathsTo(graph, reached, reached.points.filter((point) => weights?.[point] !== 0).reverse());
}

function explain(constraint: Piece, assignment: Assignment): Violation {
  const { graph, root, weights, least, most, isOfClue } = constraint;
  const isCount = !weights || isOfClue;
  if (isTooLarge(constraint, assignment)) {
    const reached = gather(constraint, floodCertain, most + 1, assignment);
    const last = reached.points.at(-1)!;
    const isBarred = isOfClue && weights![last] > 1;
    const reason = isBarred ? pathsTo(graph, reached, [last]) : pathsToWeight(constraint, reached);
    return { kind: 'too-large', reason, piece: reason, limit: isCount && !isBarred ? most : undefined, isOfClue };
  }
  const limit = isCount ? least : undefined;
  const absent = graph.active[root] ^ 1;
  if (assignment.truth[absent] === 1) return { kind: 'cut-off', reason: [absent], piece: [], limit, isOfClue };
  if (isTooSmall(constraint, assignment)) {
    const room = floodPossible(graph, root, assignment);
    const reason = wallsOf(graph, room, assignment);
    return { kind: 'cut-off', reason, piece: literalsWithin(graph, room), limit, isOfClue };
  }
  // There is room, but every way to grow that far would join too much.
  const seen = new Set<Literal>();
  new Growth(constraint, assignment, Infinity, seen).find();
  seen.delete(TRUE);
  const own = floodCertain(graph, root, assignment).points.map((point) => graph.active[point]);
  return { kind: 'misfit', reason: [...seen], piece: own, limit, isOfClue };
}

/** What may be forced: all that one way of growing to the least weight goes through, and against all that would add. */
function suspects(constraint: Piece, assignment: Assignment): Literal[] {
  const { graph, root, least, most } = constraint;
  const { topology, active, used } = graph;
  const found = least > 0 ? pathsToWeight(constraint, gather(constraint, floodPossible, least, assignment)) : [];
  if (most === Infinity) return found;
  if (assignment.truth[active[root]] === 0) return [...found, active[root] ^ 1];
  const { starts, items } = topology.incident;
  const { points, via } = floodCertain(graph, root, assignment);
  for (const point of points) {
    for (let k = starts[point]; k < starts[point + 1]; k++) {
      const to = otherEnd(topology, items[k], point);
      if (via[to] === UNREACHED) found.push(active[to] ^ 1, used[items[k]] ^ 1);
    }
  }
  return found;
}
