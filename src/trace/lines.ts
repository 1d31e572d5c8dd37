// An argument's tree, in literals, to its lines: each with its facts, its form and its operands, and no words.
import type { Literal } from '../encode/cnf.js';
import type { Cells } from '../proof/cells.js';
import type { Count as LiteralCount } from '../proof/counting.js';
import { mapLink, type Link } from '../proof/link/statement.js';
import type { Inference, ProofNode } from '../proof/tree.js';
import { leadingForm, mapWorking, type Reason, type Working } from '../proof/working/reason.js';
import { isCrossing, type Form, type LineData } from './forms.js';
import { Grounds, type GroundsContext } from './grounds.js';
import type { Count, Fact, LineKind } from './trace.js';

/** What the lines of one argument refer to. */
export interface LineContext extends GroundsContext {
  /** The form in which `uses` has a fact. */
  cite(fact: Literal): Fact;
  /** Values that the step finds only as what is left over, and has no use for. */
  afterthoughts: readonly Literal[];
}

type Operands = Omit<LineData, 'kind' | 'depth' | 'rules' | 'uses' | 'gives'>;

export function toLines(nodes: readonly ProofNode[], context: LineContext): LineData[] {
  const builder = new LineBuilder(context);
  builder.addAll(nodes, 0);
  return builder.lines;
}

export function toCount(count: LiteralCount, fact: (literal: Literal) => Fact): Count {
  if (!('need' in count)) return { kind: count.kind, candidates: count.candidates.map(fact) };
  const { kind, needing, limiting, need, room, groups, isMore, isExact } = count;
  const [wanted, limited] = [count.wanted.map(fact), count.limited.map(fact)];
  return {
    kind,
    needing,
    limiting,
    need,
    room,
    wanted,
    limited,
    ...(groups && { groups: groups.map((group) => group.map(fact)) }),
    ...(isMore && { isMore }),
    ...(isExact && { isExact }),
  };
}

/** Whether a node only takes the one value that a cell has left. */
export function isLastValue(node: ProofNode, cells: Cells): boolean {
  if (node.kind !== 'inference' || node.rules.length > 0 || node.uses.length === 0) return false;
  const cell = cells.of(node.uses[0]);
  const isHere = (fact: Literal): boolean => cells.of(fact) === cell;
  return node.gives.some((fact) => cells.isValue(fact)) && node.gives.every(isHere) && node.uses.every(isHere);
}

/** Whether a reason has no numbers, which a reader would want all its facts beside. */
function isOutright(reason: Reason<Literal>): boolean {
  if (reason.form !== 'tally') return reason.form === 'direct';
  return reason.totals.every((total) => total <= Math.min(1, reason.found));
}

class LineBuilder {
  readonly lines: LineData[] = [];
  private readonly grounds: Grounds;
  /** What the last line gave, which the next need not repeat. */
  private fresh: readonly Literal[] = [];
  private lemmas = 0;
  /** The lemma that found each fact, while that is known. */
  private readonly lemmaOf = new Map<Literal, number>();

  constructor(private readonly context: LineContext) {
    this.grounds = new Grounds(context);
  }

  addAll(nodes: readonly ProofNode[], depth: number): void {
    for (const node of nodes) {
      if (node.kind === 'inference') {
        for (const line of node.leadIn ?? []) this.addInference(line, depth, 'derive');
        this.addInference(node, depth, node.gives.length > 0 ? 'derive' : 'contradiction');
      } else if (node.kind === 'supposition') {
        this.add('suppose', depth, 'supposition', [node.assumed]);
        this.addBlock(node.nodes, depth);
        this.add('conclusion', depth, 'supposition', node.gives);
      } else if (node.kind === 'cases') {
        const cases = node.branches.map(({ assumed }) => assumed);
        this.add('split', depth, 'cases', cases, node.rules, node.grounds);
        for (const branch of node.branches) {
          this.add('case', depth, 'cases', [branch.assumed]);
          this.addBlock(branch.nodes, depth);
        }
        this.add('conclusion', depth, 'cases', node.gives);
      } else {
        const number = this.lemmas++;
        this.add('lemma', depth, 'lemma', node.gives);
        this.fresh = [];
        this.addBlock(node.nodes, depth);
        for (const fact of node.gives) this.lemmaOf.set(fact, number);
        this.fresh = [];
      }
    }
  }

  private addBlock(nodes: readonly ProofNode[], depth: number): void {
    this.addAll(nodes, depth + 1);
    for (const { gives } of nodes) for (const fact of gives) this.lemmaOf.delete(fact);
  }

  private addInference(node: Inference, depth: number, kind: LineKind): void {
    const { fresh } = this;
    const { rules, uses, gives } = node;
    const line = this.add(kind, depth, 'entailed', gives, rules, uses);
    const seen = gives.flatMap((fact, place) => (this.context.board.isSeen(fact) ? [place] : []));
    if (seen.length > 0 && node.manner !== 'given') line.seen = seen;
    Object.assign(line, this.operands(node, line, fresh));
    const lemmas =
      this.lemmaOf.size > 0 ? (node.link ?? node).uses.flatMap((fact) => this.lemmaOf.get(fact) ?? []) : [];
    if (lemmas.length > 0) line.lemmas = [...new Set(lemmas)].sort((a, b) => a - b);
    if (node.manner === 'old') this.fresh = [];
  }

  /** The most telling form that fits an inference. */
  private operands(node: Inference, line: LineData, fresh: readonly Literal[]): Operands {
    const { context, grounds } = this;
    const { manner, count, places, working, rules, uses, gives } = node;
    if (manner === 'given') return { form: 'given' };
    if (manner === 'old') return { form: 'known', ...this.citing(line, grounds.asShown(gives)) };
    if (manner === 'alike') return { form: 'likewise' };
    if (count) return { form: 'count', count: toCount(count, context.fact), ...this.citing(line, uses) };
    if (node.moves)
      return { form: 'moves', moves: node.moves.map(({ rule, gives }) => ({ rule, found: gives.length })) };
    if (node.link) return this.linkOperands(node, node.link, line);
    if (working) {
      const { form, piece, size, ...flags } = working;
      return { form, region: { facts: piece.map(context.fact), ...(size !== undefined && { size }), ...flags } };
    }
    if (isLastValue(node, context.cells)) {
      const isAfterthought = line.depth === 0 && context.afterthoughts.includes(gives[0]);
      return { form: 'last-candidate', ...(isAfterthought && { afterthought: true }) };
    }
    if (places) return { form: 'places', places: context.variables.cellNames(places.map(context.fact)) };
    const { ruleWorking } = node;
    const isSimple = ruleWorking?.reasons.length === 1 && !ruleWorking.isSequel && !ruleWorking.facts;
    const sought =
      ruleWorking && !(isSimple && ['direct', 'tally'].includes(leadingForm(ruleWorking)))
        ? undefined
        : grounds.soughtValue(node);
    if (sought) return { form: 'last-place', sought: { var: sought.var, value: sought.value } };
    if (gives.length > 0 && rules.length === 0 && uses.length > 0 && uses.every((fact) => fresh.includes(fact))) {
      return { form: 'entailed', immediate: true };
    }
    if (ruleWorking && !(isSimple && gives.length > 0 && isCrossing(line))) {
      const cited = this.citedBy(node, ruleWorking, fresh);
      const form = leadingForm(ruleWorking);
      return { form, ...this.citing(line, cited), working: mapWorking(ruleWorking, context.fact) };
    }
    const citing = this.citing(line, grounds.asShown(grounds.worthCiting(node, fresh)));
    if (rules.length === 0 && this.isRestatement(citing.cites ?? line.uses, line.gives)) {
      return { form: 'known', ...citing };
    }
    return { form: gives.length > 0 && isCrossing(line) ? 'crossing' : 'entailed', ...citing };
  }

  private linkOperands({ rules, ruleWorking }: Inference, link: Link<Literal>, line: LineData): Operands {
    const { context, grounds } = this;
    if (link.finds?.kind === 'parity') return { form: 'parity', link: mapLink(link, context.fact) };
    const isSum = [link.finds, ...link.takes].some((statement) => statement?.kind === 'sum');
    const cited = isSum
      ? grounds.asShown([...link.uses, ...(ruleWorking?.facts ?? [])], (fact) => context.board.isLimit(fact))
      : grounds.asShown(grounds.worthCiting({ rules: rules.slice(0, link.own), uses: link.uses, gives: [] }, []));
    return {
      form: isSum ? 'sums' : 'link',
      ...this.citing(line, cited),
      link: mapLink(link, context.fact),
      ...(ruleWorking && { working: mapWorking(ruleWorking, context.fact) }),
    };
  }

  /** Numbers are told beside just the facts that they come from, whatever else the board shows. */
  private citedBy(
    node: Inference,
    { reasons, facts = [], isSequel }: Working<Literal>,
    fresh: readonly Literal[],
  ): Literal[] {
    const { grounds, context } = this;
    if (isSequel) return [];
    const all = { ...node, uses: [...node.uses, ...facts] };
    if (reasons.every(isOutright)) return grounds.asShown(grounds.worthCiting(all, fresh));
    return grounds.asShown(grounds.worthCiting(all, []), (fact) => context.board.isLimit(fact));
  }

  private citing({ uses }: LineData, literals: readonly Literal[]): Pick<LineData, 'cites'> {
    const cites = literals.map(this.context.fact);
    const { variables } = this.context;
    const isSame = (fact: Fact, place: number): boolean =>
      fact.holds === uses[place].holds && variables.keyOf(fact) === variables.keyOf(uses[place]);
    return cites.length === uses.length && cites.every(isSame) ? {} : { cites };
  }

  private isRestatement(cites: readonly Fact[], gives: readonly Fact[]): boolean {
    const [before, after] = [cites, gives].map(
      (facts) => new Set(facts.map((fact) => this.context.variables.keyOf(fact))),
    );
    return after.size > 0 && before.size === after.size && [...after].every((key) => before.has(key));
  }

  private add(
    kind: LineKind,
    depth: number,
    form: Form,
    gives: readonly Literal[],
    rules: number[] = [],
    uses: readonly Literal[] = [],
  ): LineData {
    const { cite, fact } = this.context;
    const line: LineData = { kind, depth, rules, uses: uses.map(cite), gives: gives.map(fact), form };
    this.lines.push(line);
    this.fresh = gives;
    return line;
  }
}
