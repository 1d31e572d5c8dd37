// Reshapes a long argument into parts that are short enough to read in one go.
import type { Literal } from '../encode/cnf.js';
import type { Cells } from './cells.js';
import {
  citations,
  distinct,
  endsInContradiction,
  inference,
  inferences,
  length,
  needs,
  type Branch,
  type Cases,
  type Inference,
  type Lemma,
  type ProofNode,
} from './tree.js';

/** An argument of more lines than this is long, and is cut into lemmas. */
export const LONG = 20;
/** Its lines may yet be opened up into more. */
export const NEARLY_LONG = 17;
/** The most lines of a long argument that are read in one go. */
const MOST_LINES_AT_ONCE = 12;
/** How many nodes a lemma takes from a chain. */
const SHORTEST_LEMMA = 4;
const LONGEST_LEMMA = 8;

/**
 * Flattens the nodes, and merges into one line those that only find again what the board shows (`isSeen`).
 * `goals` must still be known afterwards.
 */
export function organise(
  nodes: readonly ProofNode[],
  premises: readonly Literal[],
  goals: readonly Literal[],
  cells: Cells,
  isSeen: (fact: Literal) => boolean,
): ProofNode[] {
  let flat = flatten(nodes, new Set(premises), cells, MOST_LINES_AT_ONCE);
  // Cases that all fail read well side by side, but take two lines more than to dispose of one and go on.
  if (length(flat) > NEARLY_LONG) flat = flatten(nodes, new Set(premises), cells, 0);
  const known = new Set(premises);
  const old = flat.filter((node) => {
    const isOld = node.gives.length > 0 && node.gives.every(isSeen) && node.uses.every((fact) => known.has(fact));
    if (isOld) for (const fact of node.gives) known.add(fact);
    return isOld;
  });
  if (old.length === 0 || old.length === flat.length) return flat;
  const rest = flat.filter((node) => !old.includes(node));
  const { uses, gives } = lemma([...old, ...rest], 0, old.length, goals);
  return [{ ...inference(distinct(citations(old)), uses, gives), manner: 'old' }, ...rest];
}

/** Takes out needless nesting, and the nodes that then only repeat what is known. `kept` is as for `unnest`. */
function flatten(nodes: readonly ProofNode[], before: ReadonlySet<Literal>, cells: Cells, kept: number): ProofNode[] {
  const known = new Set(before);
  const within = (branch: Branch): ProofNode[] =>
    flatten(branch.nodes, new Set([...known, branch.assumed]), cells, kept);
  return nodes
    .flatMap((node) => unnest(node, cells, kept))
    .flatMap((node): ProofNode[] => {
      const gives = node.gives.filter((fact) => !known.has(fact));
      if (gives.length === 0 && node.gives.length > 0) return [];
      let tidy = { ...node, gives };
      if (tidy.kind === 'supposition') tidy = { ...tidy, nodes: within(tidy) };
      if (tidy.kind === 'cases')
        tidy = { ...tidy, branches: tidy.branches.map((branch) => ({ ...branch, nodes: within(branch) })) };
      for (const fact of gives) known.add(fact);
      return [tidy];
    });
}

/** Makes lemmas of the parts of whatever is too long. `wanted` must still be known afterwards. */
export function divide(nodes: readonly ProofNode[], wanted: readonly Literal[]): ProofNode[] {
  const flat = nodes.map((node): ProofNode => {
    if (node.kind === 'supposition') return { ...node, nodes: divide(node.nodes, []) };
    if (node.kind !== 'cases') return node;
    return {
      ...node,
      branches: node.branches.map((branch) => ({ ...branch, nodes: divide(branch.nodes, node.gives) })),
    };
  });
  // A cell that is left with one value takes no thought, however many there are.
  if (length(flat.filter((node) => node.kind !== 'inference' || node.rules.length > 0)) <= 2) return flat;
  if (length(flat) <= MOST_LINES_AT_ONCE) return flat;

  const blocks = flat.filter((node) => node.kind !== 'inference');
  const parts: ProofNode[] = [];
  for (let start = 0; start < flat.length;) {
    let run = 0;
    while (flat[start + run]?.kind === 'inference') run++;
    const node = flat[start];
    const isOwnLemma =
      node.kind !== 'inference' &&
      node.gives.length > 0 &&
      start < flat.length - 1 &&
      (blocks.length > 1 || flat.length - blocks.length > 3);
    let size = isOwnLemma ? 1 : run > LONGEST_LEMMA ? bestCut(flat, start, run, wanted) : 0;
    // A line that carries on from the one before must stay beside it.
    if (isSequel(node) || isSequel(flat[start + size])) size = 0;
    parts.push(size > 0 ? lemma(flat, start, size, wanted) : node);
    start += Math.max(1, size);
  }
  return parts;
}

/**
 * Where all cases but one fail, disposing of them in turn leaves the last to go on with no deeper nesting. Cases that
 * all fail within `kept` lines stay as they are.
 */
function unnest(node: ProofNode, cells: Cells, kept: number): ProofNode[] {
  if (node.kind !== 'cases') return [node];
  const branches = node.branches.toSorted((a, b) => rank(a.nodes) - rank(b.nodes));
  const failed = branches.slice(0, -1);
  const isShort = node.gives.length === 0 && length([node]) <= kept;
  if (isShort || !failed.every(({ nodes }) => endsInContradiction(nodes))) return [inOrder(node, cells)];

  const nodes = failed.map((branch): ProofNode => ({
    kind: 'supposition',
    ...branch,
    uses: needs(branch.nodes, branch.assumed),
    gives: [cells.opposite(branch.assumed)],
  }));
  const excluded = nodes.flatMap(({ gives }) => gives);
  const last = branches[branches.length - 1];
  if (!excluded.includes(last.assumed))
    nodes.push(inference(node.rules, [...node.grounds, ...excluded], [last.assumed]));
  return [...nodes, ...last.nodes.flatMap((inner) => unnest(inner, cells, kept))];
}

function isSequel(node: ProofNode | undefined): boolean {
  return node?.kind === 'inference' && node.ruleWorking?.isSequel === true;
}

function rank(nodes: readonly ProofNode[]): number {
  return endsInContradiction(nodes) ? length(nodes) : Number.MAX_SAFE_INTEGER;
}

function inOrder(node: Cases, cells: Cells): Cases {
  const place = (fact: Literal): number => (cells.isValue(fact) ? cells.placeOf(fact) : Number.MAX_SAFE_INTEGER);
  const order = ({ assumed: a }: Branch, { assumed: b }: Branch): number =>
    cells.of(a) - cells.of(b) || place(a) - place(b);
  return { ...node, branches: node.branches.toSorted(order) };
}

function lemma(nodes: readonly ProofNode[], start: number, size: number, wanted: readonly Literal[]): Lemma {
  const own = nodes.slice(start, start + size);
  const rest = nodes.slice(start + size);
  const later = new Set([...wanted, ...rest.flatMap(({ uses }) => uses), ...inferences(rest).flatMap(alsoShown)]);
  const found = own.flatMap(({ gives }) => gives);
  // A value that no node cites is there for the eliminations that it implies, so the lemma must give it.
  const usedHere = new Set(own.flatMap(({ uses }) => uses));
  const gives = found.filter((fact) => later.has(fact) || !usedHere.has(fact) || (wanted.length > 0 && size === 1));
  return { kind: 'lemma', nodes: own, uses: needs(own), gives };
}

/** The facts that a line's working rests on, which its inference need not use. */
function alsoShown({ ruleWorking, working, leadIn = [] }: Inference): Literal[] {
  return [...(ruleWorking?.facts ?? []), ...(working?.piece ?? []), ...leadIn.flatMap(alsoShown)];
}

/** The length at which a lemma gives the fewest facts for each of its nodes, and so leaves least to remember. */
function bestCut(nodes: readonly ProofNode[], start: number, run: number, wanted: readonly Literal[]): number {
  let best = SHORTEST_LEMMA;
  let least = Infinity;
  for (let size = SHORTEST_LEMMA; size <= Math.min(LONGEST_LEMMA, run - 2); size++) {
    const burden = lemma(nodes, start, size, wanted).gives.length / size;
    if (burden <= least) [best, least] = [size, burden];
  }
  return best;
}
