// An argument as a tree, in literals. It has no words yet.
import type { Literal } from '../encode/cnf.js';
import type { Count } from './counting.js';
import type { Link } from './link/statement.js';
import type { Working } from './working/reason.js';

interface Consequence {
  /** The earlier facts that the node needs. */
  uses: Literal[];
  /** The facts that the node finds. None means a contradiction. */
  gives: Literal[];
}

export interface Inference extends Consequence {
  kind: 'inference';
  /** Places in the step's rules. */
  rules: number[];
  /**
   * `given`: the puzzle says so. `alike`: it stands for arguments like the one before it. `old`: it finds again, from
   * the premises, what the board shows already.
   */
  manner?: 'given' | 'alike' | 'old';
  /** The count by which its rules act together. */
  count?: Count;
  /** Where its rule chooses among the cells of an `$#AUX`: those that the board leaves. */
  places?: Literal[];
  /** Where a native constraint on a graph makes it: what a reader should see. */
  working?: GraphWorking;
  /** Why its one rule gives what it does. */
  ruleWorking?: Working<Literal>;
  /** Where it finds or takes a statement: its own part. Its rules and the facts that it uses are the whole chain's. */
  link?: Link<Literal>;
  /** The lines before it, which find the statements that it rests on. */
  leadIn?: Inference[];
  /** Where it is a run of forced moves: each one's place in its `rules`, and what it gives. */
  moves?: { rule: number; gives: Literal[] }[];
}

/** Something that follows, whose lines are worked out only if it turns out to be needed. */
export interface Lead {
  /** Null is a contradiction. */
  found: Literal[] | null;
  justify(gives: Literal[]): Inference;
}

export interface GraphWorking {
  form: 'way-out' | 'walled-in' | 'full' | 'closing' | 'misfit' | 'out-of-reach';
  /** The known facts that make up the piece, or the loop so far. */
  piece: Literal[];
  /** The edges of the loop; or the cells that the piece must have, or may not pass. */
  size?: number;
  /** The loop is closed, or the piece has its size, before what the inference rules out. */
  isComplete?: true;
  /** What the piece must reach is the rest of its kind. */
  isFromRest?: true;
  /** The piece must have one clue, which limits its size. */
  isOfClue?: true;
}

/** A fact, and what follows from it. */
export interface Branch {
  assumed: Literal;
  nodes: ProofNode[];
}

/** Its branch ends in a contradiction. */
export interface Supposition extends Consequence, Branch {
  kind: 'supposition';
}

export interface Cases extends Consequence {
  kind: 'cases';
  /** The rules and facts that leave only these cases. */
  rules: number[];
  grounds: Literal[];
  branches: Branch[];
}

export interface Lemma extends Consequence {
  kind: 'lemma';
  nodes: ProofNode[];
}

export type ProofNode = Inference | Supposition | Cases | Lemma;

export function inference(rules: number[], uses: Literal[], gives: Literal[]): Inference {
  return { kind: 'inference', rules, uses, gives };
}

/** A line of some rules that finds a statement, or takes those that the `earlier` lines find. */
export function linked(
  own: readonly number[],
  link: Omit<Link<Literal>, 'own' | 'isNext'>,
  gives: Literal[],
  earlier: readonly Inference[],
): Inference {
  const rules = new Set([...own, ...earlier.flatMap((line) => line.rules)]);
  const uses = new Set([...earlier.flatMap((line) => line.uses), ...link.uses]);
  return {
    ...inference([...rules], [...uses], gives),
    link: { own: own.length, ...link, ...(earlier.length > 0 && { isNext: true }) },
    leadIn: earlier.flatMap(({ leadIn = [], ...line }) => [...leadIn, line]),
  };
}

/** The lists of nodes that are nested directly in a node. */
export function blocksOf(node: ProofNode): ProofNode[][] {
  return node.kind === 'inference'
    ? []
    : node.kind === 'cases'
      ? node.branches.map(({ nodes }) => nodes)
      : [node.nodes];
}

/** The inferences of some nodes, at any depth. */
export function inferences(nodes: readonly ProofNode[]): Inference[] {
  return nodes.flatMap((node) => (node.kind === 'inference' ? [node] : blocksOf(node).flatMap(inferences)));
}

/** The same argument, with each inference replaced. `known` is what has been found or assumed before it. */
export function replaceInferences(
  nodes: readonly ProofNode[],
  replace: (node: Inference, known: readonly Literal[]) => ProofNode[],
  before: readonly Literal[] = [],
): ProofNode[] {
  const known = [...before];
  const block = (inner: readonly ProofNode[], ...assumed: Literal[]): ProofNode[] =>
    replaceInferences(inner, replace, [...known, ...assumed]);
  const replaced: ProofNode[] = [];
  for (const node of nodes) {
    let shown: ProofNode[];
    if (node.kind === 'inference') shown = replace(node, known);
    else if (node.kind === 'lemma') shown = [{ ...node, nodes: block(node.nodes) }];
    else if (node.kind === 'supposition') shown = [{ ...node, nodes: block(node.nodes, node.assumed) }];
    else
      shown = [{ ...node, branches: node.branches.map((one) => ({ ...one, nodes: block(one.nodes, one.assumed) })) }];
    known.push(...node.gives);
    replaced.push(...shown);
  }
  return replaced;
}

/** How many lines some nodes take. */
export function length(nodes: readonly ProofNode[]): number {
  let lines = 0;
  for (const node of nodes) {
    lines += node.kind === 'cases' ? 2 + node.branches.length : node.kind === 'supposition' ? 2 : 1;
    if (node.kind === 'inference') lines += node.leadIn?.length ?? 0;
    for (const block of blocksOf(node)) lines += length(block);
  }
  return lines;
}

/** Each citation of a rule, in order. */
export function citations(nodes: readonly ProofNode[]): number[] {
  return nodes.flatMap((node) => [...('rules' in node ? node.rules : []), ...blocksOf(node).flatMap(citations)]);
}

/** Each fact that some nodes suppose, or take as a case. */
export function assumptions(nodes: readonly ProofNode[]): Literal[] {
  return nodes.flatMap((node) => [
    ...(node.kind === 'cases'
      ? node.branches.map(({ assumed }) => assumed)
      : node.kind === 'supposition'
        ? [node.assumed]
        : []),
    ...blocksOf(node).flatMap(assumptions),
  ]);
}

export function endsInContradiction(nodes: readonly ProofNode[]): boolean {
  return nodes.at(-1)?.gives.length === 0;
}

export function distinct(numbers: Iterable<number>): number[] {
  return [...new Set(numbers)].sort((a, b) => a - b);
}

/** The facts that some nodes use and do not find. */
export function needs(nodes: readonly ProofNode[], assumed?: Literal): Literal[] {
  const needed = new Set<Literal>();
  for (const { uses } of nodes) uses.forEach((fact) => needed.add(fact));
  for (const { gives } of nodes) gives.forEach((fact) => needed.delete(fact));
  if (assumed !== undefined) needed.delete(assumed);
  return [...needed];
}
