// Opens up the inferences that a native constraint makes: one line for each piece or loop, with what a reader should see.
import { flood } from '../constraints/graph.js';
import type { Implication } from '../constraints/native.js';
import { FALSE, type Literal } from '../encode/cnf.js';
import type { Puzzle } from '../encode/puzzle.js';
import { Propagator } from '../sat/propagator.js';
import type { Cells } from './cells.js';
import type { CitableFacts } from './citable.js';
import { inference, needs, type GraphWorking, type Inference, type ProofNode } from './tree.js';

/** What propagation went through to reach a fact, or a conflict. */
interface Derivation {
  grounds: Literal[];
  usesRule: boolean;
  implications: Implication[];
  /** The literals between the grounds and the end. */
  derived: Literal[];
}

/** Whether it only says that a cell has too little room. Such lines run together, whatever the sizes. */
function isPocket(working?: GraphWorking): boolean {
  return working?.form === 'walled-in' && working.piece.length === 0 && !working.isFromRest && !working.isOfClue;
}

export class Workings {
  /** It only ever propagates, so its reasons are the constraints' own. */
  private readonly propagator: Propagator;

  constructor(
    private readonly puzzle: Puzzle,
    private readonly cells: Cells,
    private readonly citable: CitableFacts,
  ) {
    this.propagator = new Propagator(puzzle.cnf);
  }

  /** `rules` are the step's, as places in `Puzzle.rules`. `known` is what the argument has found so far. */
  open(node: Inference, rules: readonly number[], known: readonly Literal[]): ProofNode[] {
    const { propagator } = this;
    if (node.manner || node.count || node.rules.length > 1 || !propagator.consistent) return [node];
    const switches = node.rules.map((rule) => this.puzzle.rules[rules[rule]].literal);
    if (!this.assume([...switches, ...node.uses])) return node.gives.length > 0 ? [node] : this.toConflict(node, known);
    const lines = this.byFact(node, known);
    const last = lines.at(-1)!;
    if (last.working || last.gives.some((fact) => propagator.isTrue(fact)) || switches.length === 0) return lines;
    const found = lines.slice(0, -1).flatMap(({ gives }) => gives);
    const rest = { ...last, uses: [...last.uses, ...found] };
    return [...lines.slice(0, -1), ...(this.bySupposing(rest, switches, [...known, ...found]) ?? [last])];
  }

  /** False at a conflict. */
  private assume(literals: readonly Literal[]): boolean {
    const { propagator } = this;
    propagator.backtrack(0);
    propagator.isDeferring = true;
    return literals.every((literal) => propagator.assume(literal)) && propagator.catchUp();
  }

  /** Facts that propagation misses, as they hold whichever of its values a cell takes. The first is argued in full. */
  private bySupposing(node: Inference, switches: Literal[], known: readonly Literal[]): ProofNode[] | undefined {
    const { cells } = this;
    const [first, ...others] = node.gives;
    const fails = (fact: Literal): boolean => !this.assume([...switches, ...node.uses, cells.opposite(fact)]);
    if (first === undefined || !fails(first)) return undefined;
    const assumed = cells.opposite(first);
    const nodes = this.toConflict(inference(node.rules, [...node.uses, assumed], []), [...known, assumed]);
    if (!nodes.at(-1)!.working || !others.every(fails)) return undefined;
    const told: ProofNode = { kind: 'supposition', assumed, nodes, uses: needs(nodes, assumed), gives: [first] };
    return others.length > 0 ? [told, { ...node, gives: others, manner: 'alike' }] : [told];
  }

  /** A contradiction that one constraint finds, after a line for each thing that others have found on the way. */
  private toConflict(node: Inference, known: readonly Literal[]): Inference[] {
    const { propagator, cells } = this;
    const { conflict } = propagator;
    const { implications, derived } = this.trace(conflict, node, new Set());
    const last = propagator.implicationOf();
    const all = [...implications, last ?? []].flat();
    if (all.length === 1) return [{ ...node, working: this.workingOf(all[0], [...known, ...node.uses], true) }];
    if (implications.some(({ literal }) => cells.of(literal) < 0)) return [node];
    // Where a cell loses all its values, one of them is left to the last, and then fails.
    const isOfOneCell = conflict.every((fact) => cells.of(fact) >= 0 && cells.of(fact) === cells.of(conflict[0]));
    const losses = isOfOneCell ? implications.filter(({ literal }) => conflict.includes(literal)) : [];
    const end = last ?? losses.find(({ violation }) => violation.kind !== 'cut-off') ?? losses[0];
    if (!end || (!last && conflict.some((fact) => cells.isValue(fact)))) return [node];
    const isTold = (fact: Literal): boolean =>
      fact !== end.literal && cells.of(fact) >= 0 && (cells.isValue(fact) || !!propagator.implicationOf(fact));
    const gives = derived.filter(isTold);
    const lines = gives.length > 0 ? this.byFact({ ...node, gives }, known) : [];
    if (lines.some((line) => (line.rules.length > 0 && !line.working) || line.gives.includes(end.literal)))
      return [node];
    const groundsOf = (from: readonly Literal[]): Literal[] => this.trace(from, node, new Set(gives)).grounds;
    const left = last ? [] : [end.literal ^ 1];
    if (!last) lines.push(inference([], groundsOf(conflict.filter((fact) => fact !== end.literal)), left));
    const working = this.workingOf(end, [...known, ...node.uses, ...gives, ...left], true);
    return [...lines, { ...node, uses: [...groundsOf(last ? conflict : end.reason), ...left], working }];
  }

  /** Follows each fact back to its reason, and puts those of one piece in one line. */
  private byFact(node: Inference, known: readonly Literal[]): Inference[] {
    const { propagator, cells } = this;
    // What a constraint finds on the way needs a line too, or the one that rests on it would have no working.
    const { implications: steps } = this.trace(
      node.gives.filter((fact) => propagator.isTrue(fact)),
      node,
      new Set(),
    );
    const between = steps
      .map(({ literal }) => literal)
      .filter((one) => cells.of(one) >= 0 && !this.citable.isSeen(one));
    const wanted = new Set([...node.gives, ...between]);
    const found = new Set<Literal>();
    const lines: Inference[] = [];
    for (const fact of propagator.trail.subarray(propagator.endOfLevel(0), propagator.trailSize)) {
      if (!wanted.has(fact)) continue;
      const { grounds, usesRule, implications } = this.trace([fact], node, found);
      found.add(fact);
      const settler = lines.find(({ gives }) =>
        gives.some((one) => cells.isValue(one) && cells.of(one) === cells.of(fact)),
      );
      const only = this.soleNews(implications);
      const working = only && this.workingOf(only, [...known, ...grounds], false);
      const isAlike = (line: Inference): boolean =>
        (JSON.stringify(line.working) === JSON.stringify(working) || (isPocket(line.working) && isPocket(working))) &&
        line.rules.length === Number(usesRule) &&
        grounds.every((ground) => !found.has(ground) || line.uses.includes(ground));
      const line = settler ?? (working || usesRule ? lines.find(isAlike) : undefined);
      if (!line) lines.push({ ...inference(usesRule ? node.rules : [], grounds, [fact]), working });
      else line.gives.push(fact);
      if (!line || settler) continue;
      line.uses = [...new Set([...line.uses, ...grounds])];
      if (line.working?.size !== working?.size) line.working = { form: 'walled-in', piece: [] };
    }
    if (!lines.some(({ working }) => working)) return [node];
    const rest = node.gives.filter((fact) => !found.has(fact));
    return rest.length > 0 ? [...lines, { ...node, gives: rest }] : lines;
  }

  /** The nearest implication, if the others only find again what the board shows, as fewer premises may make them. */
  private soleNews([nearest, ...others]: readonly Implication[]): Implication | undefined {
    const isShown = ({ literal }: Implication): boolean => this.cells.of(literal) >= 0 && this.citable.isSeen(literal);
    return others.every(isShown) ? nearest : undefined;
  }

  /** Goes back from some true literals as far as the node's grounds, and the facts already `found` from those. */
  private trace(from: readonly Literal[], { uses }: Inference, found: ReadonlySet<Literal>): Derivation {
    const { propagator } = this;
    const derivation: Derivation = { grounds: [], usesRule: false, implications: [], derived: [] };
    const given = new Set(uses);
    const seen = new Set(from);
    for (const literal of seen) {
      if (given.has(literal) || found.has(literal)) derivation.grounds.push(literal);
      else if (propagator.levels[literal >> 1] > 0) {
        const causes = propagator.reasonFor(literal);
        const implication = propagator.implicationOf(literal);
        if (causes.length === 0) derivation.usesRule = true;
        else derivation.derived.push(literal);
        if (implication) derivation.implications.push(implication);
        for (const cause of causes) seen.add(cause);
      }
    }
    return derivation;
  }

  private workingOf(
    { literal, native, violation }: Implication,
    known: readonly Literal[],
    isConflict: boolean,
  ): GraphWorking {
    const { cells, citable } = this;
    const { kind, limit, isFromRest, isOfClue } = violation;
    const flags = { ...(isFromRest && { isFromRest }), ...(isOfClue && { isOfClue }) };
    const supposed = literal ^ 1;
    const facts = new Set(known);
    const isKnown = (fact: Literal): boolean => facts.has(fact) || (fact !== supposed && citable.isSeen(fact));
    const piece = [...new Set(violation.piece)]
      .filter((one) => cells.of(one) >= 0 && isKnown(one))
      .sort((a, b) => a - b);
    const isSupposed = !isConflict && literal !== FALSE;
    if (kind === 'subloop') {
      const isComplete = isSupposed && !violation.piece.includes(supposed) && !native.unless.includes(literal);
      return { form: 'closing', piece, size: violation.piece.length, ...(isComplete && { isComplete }) };
    }
    if (kind === 'too-large') {
      const isComplete = isSupposed && piece.length === limit && limit > 0 && this.isOnePiece(native, piece);
      return { form: 'full', piece, size: limit, ...(isComplete && { isComplete }), ...flags };
    }
    const { active, used } = native.graph;
    const isWay =
      isSupposed && (active.includes(literal) || used.includes(literal)) && !native.unless.includes(literal);
    if (isWay || kind === 'cut-off') return { form: isWay ? 'way-out' : 'walled-in', piece, size: limit, ...flags };
    // Where it is the root that is ruled out, there is no piece yet to speak of.
    const isRoot = isSupposed && 'root' in native && active[native.root] === supposed;
    return { form: kind, piece: isRoot ? [] : piece, size: limit, ...flags };
  }

  /** Whether some active points are joined to each other with no other. */
  private isOnePiece({ graph }: Implication['native'], points: readonly Literal[]): boolean {
    const { truth } = this.propagator;
    const passes = (edge: number, to: number): boolean =>
      truth[graph.used[edge]] === 1 && points.includes(graph.active[to]);
    return flood(graph.topology, graph.active.indexOf(points[0]), { ticks: 0 }, passes).points.length === points.length;
  }
}
