// Finds a short argument: directly if it can, and otherwise by contradiction or by cases.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Chainer } from './chainer.js';
import { findShortfall, type Count } from './counting.js';
import { chooseSplit } from './splits.js';
import {
  citations,
  distinct,
  endsInContradiction,
  inference,
  length,
  needs,
  type Branch,
  type ProofNode,
} from './tree.js';

/** An argument by contradiction may make one split for each rule, within these bounds; one by cases, fewer. */
const FEWEST_SPLITS = 10;
const MOST_SPLITS = 24;
const DIRECT_SPLITS = 4;
/** An argument by cases of this many lines is preferred to a shorter one that says "in the same way". */
const SHORT = 14;
/** Past this many lines, the remaining deductions share one. */
const LONG = 40;

export class Prover {
  private splits = 0;

  constructor(private readonly chainer: Chainer) {}

  private get allowance(): number {
    return Math.max(FEWEST_SPLITS, Math.min(this.chainer.actors.length, MOST_SPLITS));
  }

  /** The nodes from the premises to a contradiction. */
  *refute(premises: readonly Literal[]): Task<ProofNode[]> {
    const nodes: ProofNode[] = [];
    this.chainer.record(premises, nodes);
    this.splits = this.allowance;
    return (yield* this.finish(nodes, [], false))!;
  }

  /** The nodes from the premises to the goals. Those that do not follow at once are reached through the `aims`. */
  *prove(premises: readonly Literal[], goals: readonly Literal[], aims: readonly Literal[]): Task<ProofNode[]> {
    const { chainer } = this;
    const { notebook } = chainer;
    const nodes: ProofNode[] = [];
    chainer.record(premises, nodes);
    yield* chainer.advance(nodes, goals, true);
    const open = aims.filter((aim) => !notebook.knows(aim));
    if (open.length === 0) return yield* chainer.trim(nodes, goals);

    const time = notebook.size;
    const indirect = yield* chainer.trim(yield* this.byContradictions([...nodes], goals, open), goals);
    if (open.length === 1) return indirect;
    notebook.truncate(time);
    this.splits = DIRECT_SPLITS;
    const cases = yield* this.byCases(open, true);
    if (!cases) return indirect;
    nodes.push(...cases);
    chainer.record(open, nodes);
    const direct = yield* chainer.trim(nodes, goals);
    if (cases.some((node) => isRepetitive(node) || isNested(node))) return indirect;
    const isComplete = !indirect.some((node) => node.kind === 'inference' && node.manner === 'alike');
    if (chainer.baffles(direct) !== chainer.baffles(indirect)) return chainer.baffles(direct) ? indirect : direct;
    return length(direct) <= Math.max(length(indirect), isComplete ? 0 : SHORT) ? direct : indirect;
  }

  /** The aims by one count, and the other goals from those. */
  *leap(
    premises: readonly Literal[],
    goals: readonly Literal[],
    aims: readonly Literal[],
    count: Count,
  ): Task<ProofNode[]> {
    const { chainer } = this;
    chainer.notebook.truncate(0);
    for (const fact of premises) chainer.notebook.add(fact);
    const nodes = [chainer.leap(aims, count)];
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
    let shape: string | undefined;
    const flush = (): void => {
      if (alike.length === 0) return;
      const gives = alike.flatMap((node) => node.gives);
      nodes.push({ ...inference(distinct(citations(alike)), needs(alike.splice(0)), gives), manner: 'alike' });
      chainer.record(gives, nodes);
    };
    let lines = 0;
    for (const aim of this.byFruitfulness(aims)) {
      if (chainer.notebook.knows(aim)) continue;
      if (lines > LONG || (lines > 0 && chainer.tired)) break;
      const node = yield* this.byContradiction(this.concrete(aim));
      if (node.kind === 'supposition' && this.shapeOf(node) === shape) {
        alike.push(node);
        continue;
      }
      flush();
      shape = this.shapeOf(node);
      lines += length([node]);
      nodes.push(node);
      chainer.record(node.gives, nodes);
      yield* chainer.advance(nodes, goals, true);
    }
    flush();
    yield* chainer.advance(nodes, goals, true);
    const rest = aims.filter((aim) => !chainer.notebook.knows(aim));
    if (rest.length > 0) nodes.push(chainer.leap(rest));
    chainer.record(rest, nodes);
    return nodes;
  }

  /** Where a value has one rival left, it is plainer to suppose the rival than "not this value". */
  private concrete(aim: Literal): Literal {
    const { notebook, stage } = this.chainer;
    const cell = stage.cells.of(aim);
    const rivals = notebook.candidates(cell).filter((value) => value !== aim);
    const isPair = stage.cells.isValue(aim) && rivals.length === 1 && stage.cells.values(cell).length > 2;
    return isPair && !this.chainer.isSeen(rivals[0] ^ 1) ? rivals[0] ^ 1 : aim;
  }

  /** First the aims from which most of the others follow. */
  private byFruitfulness(aims: readonly Literal[]): Literal[] {
    const { forecast, actors, notebook } = this.chainer;
    const grounds = [...actors.map(({ literal }) => literal), ...notebook.facts];
    const fruit = aims.map((aim) =>
      forecast.assume([...grounds, aim]) ? aims.filter((other) => forecast.holds(other)).length : 0,
    );
    return [...aims.keys()].sort((a, b) => fruit[b] - fruit[a]).map((place) => aims[place]);
  }

  private shapeOf(node: ProofNode): string {
    const families = citations([node]).map((rule) => this.chainer.actors[rule].family);
    return `${[...new Set(families)].sort()} ${32 - Math.clz32(Math.floor(1.5 * length([node])))}`;
  }

  private *byContradiction(aim: Literal): Task<ProofNode> {
    this.splits = this.allowance;
    const assumed = this.chainer.stage.cells.opposite(aim);
    const { nodes } = (yield* this.branch(assumed, [], false))!;
    const uses = needs(nodes, assumed);
    // To suppose a thing only to refute it in the next breath is to say its opposite directly.
    if (nodes.length === 1 && nodes[0].kind === 'inference' && !nodes[0].count)
      return inference(nodes[0].rules, uses, [aim]);
    return { kind: 'supposition', assumed, nodes, uses, gives: [aim] };
  }

  private *branch(assumed: Literal, goals: readonly Literal[], strict: boolean): Task<Branch | undefined> {
    const { notebook } = this.chainer;
    const time = notebook.size;
    const start: ProofNode[] = [];
    this.chainer.record([assumed], start);
    const nodes = yield* this.finish(start, goals, strict);
    notebook.truncate(time);
    return nodes && { assumed, nodes };
  }

  /** Goes on to the goals or a contradiction. Where that is too long, it gives up if `strict`, and otherwise leaps. */
  private *finish(nodes: ProofNode[], goals: readonly Literal[], strict: boolean): Task<ProofNode[] | undefined> {
    const { chainer } = this;
    if (!(yield* chainer.advance(nodes, goals)) && !chainer.reached(goals)) {
      const open = goals.filter((goal) => !chainer.notebook.knows(goal));
      const cases = yield* this.byCases(open, strict);
      if (!cases && strict) return undefined;
      nodes.push(...(cases ?? [chainer.leap([])]));
      if (cases && !endsInContradiction(cases)) chainer.record(open, nodes);
    }
    return yield* chainer.trim(nodes, goals);
  }

  private *byCases(goals: readonly Literal[], strict: boolean): Task<ProofNode[] | undefined> {
    const { chainer } = this;
    const split = this.splits-- > 0 && !chainer.tired ? chooseSplit(chainer, goals) : undefined;
    if (goals.length === 0 && (!split || split.open > 0) && !chainer.tired) {
      const shortfall = findShortfall(chainer.stage.cells, chainer.actors, chainer.notebook.facts);
      if (shortfall) return [chainer.leap([], shortfall)];
    }
    // Cases of the cells say little about rules that meet in an unnamed `$#AUX`.
    if (!split || (split.open > 1 && chainer.forecast.hasSecrets && chainer.actors.length < 4)) return undefined;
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
    const { cells } = chainer.stage;
    let grounds =
      cells.isValue(cases[1]) && cells.isValue(cases[0]) ? chainer.notebook.eliminations(cells.of(cases[0])) : [];
    if (rule !== undefined) {
      const { scene, literal } = chainer.actors[rule];
      const granted = [literal, ...cases.map((fact) => fact ^ 1)];
      grounds = yield* chainer.support(scene, chainer.factsFor(scene), { goals: [], granted, patience: 0 });
    }
    const uses = [...new Set([...grounds, ...branches.flatMap(({ assumed, nodes }) => needs(nodes, assumed))])];
    const gives = branches.every(({ nodes }) => endsInContradiction(nodes)) ? [] : [...goals];
    return [{ kind: 'cases', rules: rule === undefined ? [] : [rule], grounds, branches, uses, gives }];
  }
}

/** Cases within cases are harder to follow than one contradiction after another. */
function isNested(node: ProofNode): boolean {
  return node.kind === 'cases' && node.branches.some(({ nodes }) => nodes.some(({ kind }) => kind === 'cases'));
}

/** Three or more cases that each apply the same one rule are one thought, told over and over. */
function isRepetitive(node: ProofNode): boolean {
  if (node.kind !== 'cases' || node.branches.length < 3) return false;
  const cited = node.branches.map(({ nodes }) => citations(nodes));
  return cited.every((rules) => rules.length === 1 && rules[0] === cited[0][0]);
}
