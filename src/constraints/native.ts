// The native constraints as the engine holds them: plain data, each guarded as a clause is.
import { FALSE, TRUE, type Literal } from '../base/literal.js';
import { connected, type Connected } from './connected.js';
import { isOpen, supposing, type Assignment, type Constraint, type Violation } from './constraint.js';
import type { Graph, Topology } from './graph.js';
import { piece, type Piece } from './piece.js';
import { pieces, type Pieces } from './pieces.js';
import { reach, type Reach } from './reach.js';
import { noSubloop, type NoSubloop } from './subloop.js';

export type Body = Connected | NoSubloop | Piece | Pieces | Reach;

export type Native = Body & {
  /** It binds only where all of these are false. */
  unless: readonly Literal[];
  /** Those of them that switch a rule off. It propagates nothing until they are false, so an idle rule costs nothing. */
  switches: readonly Literal[];
};

/** A literal that a native constraint forces, and how its opposite would break that. */
export interface Implication {
  /** `FALSE`, where it is broken as things stand. */
  literal: Literal;
  /** True literals, of which there is at least one. */
  reason: Literal[];
  native: Native;
  violation: Violation;
}

const constraints = { connected, noSubloop, piece, pieces, reach };

const NOTHING: readonly Literal[] = [];

/** The most cuts that one constraint gives against one assignment. */
const MOST_CUTS = 24;

export function meaningOf(body: Body): Constraint<Body> {
  return constraints[body.kind] as Constraint<Body>;
}

/** Whether a whole assignment breaks it. */
export function breaks(native: Native, assignment: Assignment): boolean {
  const isBinding = native.unless.every((literal) => assignment.truth[literal] === 0);
  return isBinding && meaningOf(native).isBroken(native, assignment);
}

/** A clause that follows from it, and that an assignment which breaks it makes false. */
function cutOf(native: Native, assignment: Assignment): Literal[] {
  const { reason } = meaningOf(native).explain(native, assignment);
  return [...new Set([...reason.map((literal) => literal ^ 1), ...native.unless])].filter((one) => one !== FALSE);
}

/** Several such clauses, against different faults, so that a solver needs fewer rounds. */
export function cutsOf(native: Native, assignment: Assignment): Literal[][] {
  const { truth } = assignment;
  const cuts: Literal[][] = [];
  const hidden: Literal[] = [];
  while (cuts.length < MOST_CUTS && breaks(native, assignment)) {
    const [first] = cuts[cuts.push(cutOf(native, assignment)) - 1];
    if (first === undefined || native.unless.includes(first)) break;
    truth[first ^ 1] = 0;
    hidden.push(first ^ 1);
  }
  for (const literal of hidden) truth[literal] = 1;
  return cuts;
}

/** What it forces in a partial assignment: `FALSE`, if it is broken. None of them rests on another. */
export function forcedBy(native: Native, assignment: Assignment): readonly Literal[] {
  const { truth } = assignment;
  const { unless, switches } = native;
  assignment.ticks += 2;
  for (let k = 0; k < switches.length; k++) if (truth[switches[k] ^ 1] === 0) return NOTHING;
  let open = FALSE;
  for (let k = 0; k < unless.length; k++) {
    if (truth[unless[k] ^ 1] === 1) continue;
    if (truth[unless[k]] === 1 || open !== FALSE) return NOTHING;
    open = unless[k];
  }
  const meaning = meaningOf(native);
  if (open !== FALSE)
    return supposing(open ^ 1, assignment, () => meaning.isBroken(native, assignment)) ? [open] : NOTHING;
  return meaning.propagate(native, assignment)?.filter((literal) => isOpen(literal, assignment)) ?? [FALSE];
}

/** Why it forces a literal, given the assignment in which it did. */
export function explainForced(native: Native, literal: Literal, assignment: Assignment): Implication {
  const violation = supposing(literal ^ 1, assignment, () => meaningOf(native).explain(native, assignment));
  const grounds = [...violation.reason, ...native.unless.map((one) => one ^ 1)].filter((one) => one !== (literal ^ 1));
  return { literal, reason: grounds.length > 0 ? grounds : [TRUE], native, violation };
}

/** The variables that it reads, each once. */
export function variablesOf({ graph, unless }: Native): number[] {
  const variables = new Set([...unless, ...graph.active, ...graph.used].map((literal) => literal >> 1));
  variables.delete(0);
  return [...variables];
}

/** The same constraint on other literals. Constants stay. */
export function renamed(native: Native, rename: (literal: Literal) => Literal): Native {
  const map = (literal: Literal): Literal => (literal > FALSE ? rename(literal) : literal);
  const { topology, active, used } = native.graph;
  const graph = { topology, active: active.map(map), used: used.map(map) };
  return { ...native, graph, unless: native.unless.map(map), switches: native.switches.map(map) };
}

/** A graph in which all is known, from the truth of each point and then of each edge; and the assignment to read it by. */
export function constantGraph(topology: Topology, values: readonly boolean[]): [Graph, Assignment] {
  const literals = Int32Array.from(values, (value) => (value ? TRUE : FALSE));
  const graph = { topology, active: literals.subarray(0, topology.points), used: literals.subarray(topology.points) };
  return [graph, { truth: Uint8Array.of(1, 0), ticks: 0 }];
}
