// A constraint as a reduced decision diagram over value literals. Every node and edge needs its neighbours on a path,
// and every value needs an edge, so propagation removes each value that is in no solution. With the guard off, all
// the diagram's variables can be false.
import { ALWAYS, type Unless } from './clauses.js';
import { FALSE, TRUE, type Literal } from './cnf.js';
import type { Context } from './context.js';
import type { View } from './view.js';

/** Reads the values in turn. It accepts if no step gives undefined. */
export interface Automaton {
  start: number;
  step(state: number, layer: number, value: number): number | undefined;
}

/** `layers[k][node][place]` is the node of the next layer that a value leads to, or -1. */
type Layers = number[][][];

export const MOST_EDGES = 3000;
/** Steps tried for each edge allowed: many lead nowhere, or to nodes that merge. */
const STEPS_PER_EDGE = 30;

/** Returns false, with no clause added, where the diagram would be too large. */
export function postDiagram(
  context: Context,
  views: readonly View[],
  unless: Unless,
  automaton: Automaton,
  mostEdges = MOST_EDGES,
): boolean {
  const unfolded = unfold(views, automaton, STEPS_PER_EDGE * mostEdges);
  if (!unfolded) return false;
  const layers = reduce(unfolded);
  let edges = 0;
  for (const nodes of layers) for (const children of nodes) edges += new Set(children).add(-1).size - 1;
  if (edges > mostEdges) return false;
  if (layers[0].length === 0) context.clauses.add(unless);
  else if (layers.some((nodes) => nodes.some((children) => children.includes(-1)))) {
    emit(context, views, layers, unless);
  }
  return true;
}

function unfold(views: readonly View[], { start, step }: Automaton, mostSteps: number): Layers | undefined {
  const layers: Layers = [];
  let states = [start];
  let steps = 0;
  for (const [layer, { values }] of views.entries()) {
    if ((steps += states.length * values.length) > mostSteps) return undefined;
    const next = new Map<number, number>();
    const nodeOf = (state: number | undefined): number => {
      if (state === undefined) return -1;
      if (layer === views.length - 1) return 0;
      if (!next.has(state)) next.set(state, next.size);
      return next.get(state)!;
    };
    layers.push(states.map((state) => values.map((value) => nodeOf(step(state, layer, value)))));
    states = [...next.keys()];
  }
  return layers;
}

/** Drops the nodes that lead nowhere, and merges those that lead to the same. */
function reduce(layers: Layers): Layers {
  let renamed = [0];
  for (let layer = layers.length - 1; layer >= 0; layer--) {
    const places = new Map<string, number>();
    const kept: number[][] = [];
    const below = renamed;
    renamed = layers[layer].map((old) => {
      const children = old.map((child) => (child < 0 ? -1 : below[child]));
      if (children.every((child) => child < 0)) return -1;
      const key = children.join();
      if (!places.has(key)) places.set(key, kept.push(children) - 1);
      return places.get(key)!;
    });
    layers[layer] = kept;
  }
  return layers;
}

function emit({ clauses }: Context, views: readonly View[], layers: Layers, unless: Unless): void {
  let sources = [TRUE];
  layers.forEach((nodes, layer) => {
    const view = views[layer];
    const literals = view.values.map((_, place) => view.is(place));
    const targets = layers[layer + 1]?.map(() => clauses.fresh()) ?? [TRUE];
    const edges = nodes.map(groupByChild);
    const inDegrees = targets.map(() => 0);
    for (const outgoing of edges) for (const child of outgoing.keys()) inDegrees[child]++;
    const incoming: Literal[][] = targets.map(() => []);
    const supports: Literal[][] = literals.map(() => []);

    edges.forEach((outgoing, node) => {
      const source = sources[node];
      const leaving: Literal[] = [];
      for (const [child, places] of outgoing) {
        // An edge that is a node's only way in or out is that node.
        const target = targets[child];
        const isTarget = target !== TRUE && inDegrees[child] === 1;
        const edge = isTarget ? target : source !== TRUE && outgoing.size === 1 ? source : clauses.fresh();
        clauses.add(ALWAYS, edge ^ 1, source);
        clauses.add(ALWAYS, edge ^ 1, target);
        if (places.length < literals.length) {
          const taken = places.map((place) => literals[place]);
          clauses.add(taken, edge ^ 1);
        }
        leaving.push(edge);
        incoming[child].push(edge);
        for (const place of places) supports[place].push(edge);
      }
      clauses.add(layer === 0 ? leaving.concat(unless) : leaving, layer === 0 ? FALSE : source ^ 1);
    });
    if (layer < layers.length - 1) targets.forEach((target, child) => clauses.add(incoming[child], target ^ 1));
    supports.forEach((support, place) => clauses.add(support.concat(unless), literals[place] ^ 1));
    sources = targets;
  });
}

function groupByChild(children: readonly number[]): Map<number, number[]> {
  const edges = new Map<number, number[]>();
  children.forEach((child, place) => {
    if (child < 0) return;
    const places = edges.get(child);
    if (places) places.push(place);
    else edges.set(child, [place]);
  });
  return edges;
}
