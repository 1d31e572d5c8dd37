// Every piece has the same number of points. One of these costs far less than a `piece` for each point.
import type { Literal } from '../base/literal.js';
import type { Assignment, Constraint } from './constraint.js';
import { bothSigns, floodCertain, floodPossible, type Graph } from './graph.js';
import { piece, type Piece } from './piece.js';

export interface Pieces {
  kind: 'pieces';
  graph: Graph;
  size: number;
}

export const pieces: Constraint<Pieces> = {
  isBroken: (constraint, assignment) => begun(constraint, assignment).some((one) => piece.isBroken(one, assignment)),
  explain(constraint, assignment) {
    const broken = begun(constraint, assignment).find((one) => piece.isBroken(one, assignment))!;
    const violation = piece.explain(broken, assignment);
    return { ...violation, reason: [...new Set([...violation.reason, constraint.graph.active[broken.root]])] };
  },
  propagate(constraint, assignment) {
    const found: Literal[] = [];
    for (const one of begun(constraint, assignment)) {
      const forced = piece.propagate(one, assignment);
      if (!forced) return null;
      found.push(...forced);
    }
    return [...found, ...cramped(constraint, assignment)];
  },
  triggers: ({ graph }) => bothSigns(graph),
};

/** A constraint for each piece of true points. */
function begun({ graph, size }: Pieces, assignment: Assignment): Piece[] {
  const found: Piece[] = [];
  const covered = new Set<number>();
  assignment.ticks += graph.active.length;
  graph.active.forEach((literal, root) => {
    if (assignment.truth[literal] === 0 || covered.has(root)) return;
    for (const point of floodCertain(graph, root, assignment).points) covered.add(point);
    found.push({ kind: 'piece', graph, root, least: size, most: size });
  });
  return found;
}

/** Against each point that has too little room round it. */
function cramped({ graph, size }: Pieces, assignment: Assignment): Literal[] {
  const found: Literal[] = [];
  const covered = new Uint8Array(graph.active.length);
  graph.active.forEach((literal, start) => {
    if (assignment.truth[literal ^ 1] === 1 || covered[start] === 1) return;
    const { points } = floodPossible(graph, start, assignment);
    for (const point of points) {
      covered[point] = 1;
      if (points.length < size) found.push(graph.active[point] ^ 1);
    }
  });
  return found;
}
