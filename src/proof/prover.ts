// Finds a short argument: directly if it can, and otherwise by contradiction or by cases.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Chainer } from './chainer.js';
import { findShortfall, type Count } from './counting.js';
import { chooseSplit, splitsToRefute } from './splits.js';
import {
  blocksOf,
  citations,
  distinct,
  endsInContradiction,
  inference,
  inferences,
  length,
  needs,
  type Branch,
  type Cases,
  type ProofNode,
} from './tree.js';

/** An argument by contradiction may make one case split for each rule, within these bounds. */
const FEWEST_SPLITS = 10;
const MOST_SPLITS = 24;
/** The splits that a direct argument by cases may make. */
const DIRECT_SPLITS = 4;
/** An argument by cases of this many lines is preferred to a shorter one that says "in the same way". */
const SHORT_LINES = 14;
/** After the first deduction, others are argued only within this many lines in all. The rest share one. */
const MOST_LINES = 16;
/** An argument by two cases may be this much longer than one that supposes the opposite of a candidate's elimination. */
const FORWARDS_ALLOWANCE = 3;

export class Prover {
  private splitsLeft = 0;

  constructor(private readonly chainer: Chainer) {}

  private get splitLimit(): number {
    return Math.max(FEWEST_SPLITS, Math.min(this.chainer.stepRules.length, MOST_SPLITS));
  }

  /** The nodes from the premises to a contradiction. */
  *refute(premises: readonly Literal[]): Task<ProofNode[]> {
    const miscount = this.chainer.miscount();
    if (miscount) return [miscount];
    const nodes: ProofNode[] = [];
    this.chainer.record(premises, nodes);
    this.splitsLeft = this.splitLimit;
    return (yield* this.finish(nodes, [], false))!;
  }

  /**
   * The nodes from the premises to the goals. The `aims` are the goals that may need an argument of their own: the
   * others follow from them. Several aims are tried both by contradiction and by cases, and the plainer is kept.
   */
  *prove(premises: readonly Literal[], goals: readonly Literal[], aims: readonly Literal[]): Task<ProofNode[]> {
    const { chainer } = this;
    const { stack } = chainer;
    const nodes: ProofNode[] = [];
    chainer.record(premises, nodes);
    yield* chainer.advance(nodes, goals, true);
    const open = aims.filter((aim) => !stack.knows(aim));
    if (open.length === 0) return yield* chainer.trim(nodes, goals);

    const height = stack.size;
    const indirect = yield* chainer.trim(yield* this.byContradictions([...nodes], goals, open), goals);
    // Wings, kites and chains of candidates are known by their two cases. On a cell of two values, cases only reword.
    const { cells } = chainer.context;
    const isOfCandidates = open.every((aim) => cells.values(cells.of(aim)).length > 2);
    if (open.length === 1 && !isOfCandidates) return indirect;
    stack.truncate(height);
    this.splitsLeft = DIRECT_SPLITS;
    const cases = yield* this.byCases(open, true);
    if (!cases) return indirect;
    nodes.push(...cases);
    chainer.record(open, nodes);
    const direct = yield* chainer.trim(nodes, goals);
    if (cases.some((node) => isRepetitive(node) || isNested(node))) return indirect;
    const isComplete = !indirect.some((node) => node.kind === 'inference' && node.manner === 'alike');
    if (chainer.supposesSettled(direct) !== chainer.supposesSettled(indirect))
      return chainer.supposesSettled(direct) ? indirect : direct;
    const isFork = isOfCandidates && cases.every((node) => node.kind !== 'cases' || isForwards(node));
    const links = inferences(indirect).filter(({ link }) => link).length;
    const allowed = length(indirect) + (isFork ? FORWARDS_ALLOWANCE * (1 + links) : 0);
    return length(direct) <= Math.max(allowed, isComplete ? 0 : SHORT_LINES) ? direct : indirect;
  }

  /** The aims by one count, and the other goals from those. */
  *proveByCount(
    premises: readonly Literal[],
    goals: readonly Literal[],
    aims: readonly Literal[],
    count: Count,
  ): Task<ProofNode[]> {
    const { chainer } = this;
    chainer.stack.truncate(0);
    for (const fact of premises) chainer.stack.add(fact);
    const nodes = [chainer.jointInference(aims, count)];
    chainer.record(aims, nodes);
    return yield* chainer.trim(nodes, goals);
  }

  /** Argues for each aim in turn, but tells only once an argument that recurs. */
  private *byContradictions(
    nodes: ProofNode[],
    goals: readonly Literal[],
    aims: readonly Literal[],
  ): Task<ProofNode[]> {
    const { chainer } = this;
    const alike: ProofNode[] = [];
    /** The last argument that is told in full, and what is known at its end. */
    let told: { node: ProofNode; shape: string; known: Set<Literal> } | undefined;
    const flush = (): void => {
      if (alike.length === 0) return;
      const gives = alike.flatMap((node) => node.gives);
      const likewise = inference(distinct(citations(alike)), needs(alike.splice(0)), gives);
      // "In the same way" speaks of the lines just before it, so it goes ahead of what follows from those.
      nodes.splice(nodes.indexOf(told!.node) + 1, 0, { ...likewise, manner: 'alike' });
      chainer.record(gives, nodes);
    };
    let lines = 0;
    for (const aim of this.byConsequences(aims)) {
      if (chainer.stack.knows(aim)) continue;
      if (lines >= MOST_LINES || (lines > 0 && chainer.isOverBudget)) break;
      const node = yield* this.byContradiction(this.plainerAim(aim));
      const shape = this.shapeOf(node);
      if (node.kind === 'supposition' && shape === told?.shape && node.uses.every((fact) => told!.known.has(fact))) {
        alike.push(node);
        continue;
      }
      if (lines > 0 && lines + length([node]) > MOST_LINES) break;
      flush();
      told = { node, shape, known: new Set([...chainer.stack.facts, ...node.gives]) };
      lines += length([node]);
      nodes.push(node);
      chainer.record(node.gives, nodes);
      yield* chainer.advance(nodes, goals, true);
    }
    flush();
    yield* chainer.advance(nodes, goals, true);
    const rest = aims.filter((aim) => !chainer.stack.knows(aim));
    if (rest.length > 0) nodes.push(chainer.jointInference(rest));
    chainer.record(rest, nodes);
    return nodes;
  }

  /** Where a value has one rival left, it is plainer to suppose the rival than "not this value". */
  private plainerAim(aim: Literal): Literal {
    const { stack, context } = this.chainer;
    const cell = context.cells.of(aim);
    const rivals = stack.candidates(cell).filter((value) => value !== aim);
    const isPair = context.cells.isValue(aim) && rivals.length === 1 && context.cells.values(cell).length > 2;
    return isPair && !this.chainer.isSeen(rivals[0] ^ 1) ? rivals[0] ^ 1 : aim;
  }

  /** First the aims from which most of the others follow. */
  private byConsequences(aims: readonly Literal[]): Literal[] {
    const { lookahead, stepRules, stack } = this.chainer;
    const grounds = [...stepRules.map(({ literal }) => literal), ...stack.facts];
    const implied = aims.map((aim) =>
      lookahead.assume([...grounds, aim]) ? aims.filter((other) => lookahead.holds(other)).length : 0,
    );
    // A second attempt starts with those that need fewest splits, as they may leave none for the others.
    const splits = aims.map((aim) => (this.chainer.isThorough ? splitsToRefute(this.chainer, aim ^ 1) : 0));
    return [...aims.keys()]
      .sort((a, b) => splits[a] - splits[b] || implied[b] - implied[a])
      .map((place) => aims[place]);
  }

  /** Arguments are alike if they suppose the same sort of fact, and then use the same `$#CON`s, line for line. */
  private shapeOf(node: ProofNode): string {
    const { stepRules, context } = this.chainer;
    const cons = 'rules' in node ? node.rules.map((rule) => stepRules[rule].con).sort() : [];
    const isValue = node.kind === 'supposition' && context.cells.isValue(node.assumed);
    const blocks = blocksOf(node).map((block) => `(${block.map((inner) => this.shapeOf(inner)).join()})`);
    return `${node.kind} ${isValue} ${cons.join('+')} ${blocks.join('')}`;
  }

  private *byContradiction(aim: Literal): Task<ProofNode> {
    this.splitsLeft = this.splitLimit;
    const assumed = this.chainer.context.cells.opposite(aim);
    const { nodes } = (yield* this.branch(assumed, [], false))!;
    const uses = needs(nodes, assumed);
    // A supposition that one inference refutes reads better as that inference, giving the opposite directly.
    if (nodes.length === 1 && nodes[0].kind === 'inference' && !nodes[0].count && !nodes[0].link)
      return inference(nodes[0].rules, uses, [aim]);
    return { kind: 'supposition', assumed, nodes, uses, gives: [aim] };
  }

  private *branch(assumed: Literal, goals: readonly Literal[], strict: boolean): Task<Branch | undefined> {
    const { stack } = this.chainer;
    const height = stack.size;
    const start: ProofNode[] = [];
    this.chainer.record([assumed], start);
    const nodes = yield* this.finish(start, goals, strict);
    stack.truncate(height);
    return nodes && { assumed, nodes };
  }

  /**
   * Goes on to the goals or a contradiction. Where that takes too many splits, it gives up if `strict`, and otherwise
   * ends with one line in which all the rules act together.
   */
  private *finish(nodes: ProofNode[], goals: readonly Literal[], strict: boolean): Task<ProofNode[] | undefined> {
    const { chainer } = this;
    if (!(yield* chainer.advance(nodes, goals)) && !chainer.reached(goals)) {
      const open = goals.filter((goal) => !chainer.stack.knows(goal));
      const cases = yield* this.byCases(open, strict);
      if (!cases && strict) return undefined;
      nodes.push(...(cases ?? [chainer.jointInference([])]));
      if (cases && !endsInContradiction(cases)) chainer.record(open, nodes);
    }
    return yield* chainer.trim(nodes, goals);
  }

  private *byCases(goals: readonly Literal[], strict: boolean): Task<ProofNode[] | undefined> {
    const { chainer } = this;
    const split = this.splitsLeft-- > 0 && !chainer.isOverBudget ? chooseSplit(chainer, goals) : undefined;
    if (goals.length === 0 && (!split || split.open > 0) && !chainer.isOverBudget) {
      const shortfall = findShortfall(chainer.context.cells, chainer.stepRules, chainer.stack.facts);
      if (shortfall) return [chainer.jointInference([], shortfall)];
    }
    // Splitting on cells explains little about rules that meet in an unnamed `$#AUX`.
    if (!split || (split.open > 1 && chainer.lookahead.hasUnnamedAux && chainer.stepRules.length < 4)) return undefined;
    const branches: Branch[] = [];
    for (const assumed of split.cases) {
      const isLast = split.open === 1 && branches.length === split.cases.length - 1;
      const branch = yield* this.branch(assumed, goals, strict || !isLast);
      if (!branch) return undefined;
      const closed = endsInContradiction(branch.nodes);
      if (closed && !needs(branch.nodes).includes(assumed)) return branch.nodes;
      branches.push(branch);
    }

    const { rule, cases } = split;
    const { cells } = chainer.context;
    let grounds =
      cells.isValue(cases[1]) && cells.isValue(cases[0]) ? chainer.stack.eliminations(cells.of(cases[0])) : [];
    if (rule !== undefined) {
      const { solver, literal } = chainer.stepRules[rule];
      const granted = [literal, ...cases.map((fact) => fact ^ 1)];
      grounds = yield* chainer.support(solver, chainer.factsFor(solver), { goals: [], granted, budget: 0 });
    }
    const uses = [...new Set([...grounds, ...branches.flatMap(({ assumed, nodes }) => needs(nodes, assumed))])];
    const gives = branches.every(({ nodes }) => endsInContradiction(nodes)) ? [] : [...goals];
    return [{ kind: 'cases', rules: rule === undefined ? [] : [rule], grounds, branches, uses, gives }];
  }
}

/** Two cases, each of which leads to the goals, and neither to a contradiction. */
function isForwards({ branches }: Cases): boolean {
  return branches.length === 2 && !branches.some(({ nodes }) => endsInContradiction(nodes));
}

/** Cases within cases are harder to follow than one contradiction after another. */
function isNested(node: ProofNode): boolean {
  return node.kind === 'cases' && node.branches.some(({ nodes }) => nodes.some(({ kind }) => kind === 'cases'));
}

/** Three or more cases that each apply the same one rule only repeat one another. */
function isRepetitive(node: ProofNode): boolean {
  if (node.kind !== 'cases' || node.branches.length < 3) return false;
  const cited = node.branches.map(({ nodes }) => citations(nodes));
  return cited.every((rules) => rules.length === 1 && rules[0] === cited[0][0]);
}
