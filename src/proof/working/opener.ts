// Opens up the inferences of one rule: finds their reasons, and writes them in literals.
import type { Literal } from '../../encode/cnf.js';
import { cellsOf } from '../../encode/evaluate.js';
import type { EncodedRule, Puzzle } from '../../encode/puzzle.js';
import type { Formula } from '../../ground/formula.js';
import { Propagator } from '../../sat/propagator.js';
import type { Cells } from '../cells.js';
import type { CitableFacts } from '../citable.js';
import { distinct, type Inference, type ProofNode } from '../tree.js';
import { claimTableOf, has, lacks, type Candidates, type Claim, type ClaimTable } from './candidates.js';
import { cover, formulaFinders, type Cover } from './cover.js';
import type { Finder, Finding } from './finding.js';
import { MOST_CELLS, Reading } from './reading.js';
import { factsIn, mapReason, type Reason } from './reason.js';
import { probeRoom, roomFinder } from './room.js';
import { probeRuns, runsFinder } from './runs.js';
import { byTrial } from './trial.js';

/** More reasons than this go on in a line of their own. */
const REASONS_IN_A_LINE = 3;
/** With more reasons than this from the line's own facts, the whole board is tried too. */
const FEW_REASONS = 2;

/** A reason counts as one. A list of places counts for more, so that the board strikes out those that it can. */
function costOf({ reason }: Finding): number {
  if (reason.form !== 'placings') return 1;
  const { ways } = reason;
  return ways && ways.length < 2 ? 1 : FEW_REASONS + 1 - (ways ? 1 / ways.length : 0);
}

/** How many of a contradiction's facts are tried as the one that the others deny. */
const MOST_DENIED = 3;

/** How a rule is opened. */
interface Approach {
  finders: readonly Finder[];
  formulas: readonly Formula[];
}

export class Opener {
  private readonly approaches = new Map<EncodedRule, Approach>();
  private propagator?: Propagator;

  constructor(
    private readonly puzzle: Puzzle,
    private readonly cells: Cells,
    private readonly citable: CitableFacts,
  ) {}

  private get table(): ClaimTable {
    return claimTableOf(this.puzzle);
  }

  /** `rules` are the step's, as places in `Puzzle.rules`. `known` is what the argument has found so far. */
  open(node: Inference, rules: readonly number[], known: readonly Literal[]): ProofNode[] {
    if (node.manner || node.count || node.places || node.working || node.rules.length !== 1) return [node];
    if (this.isCrossing(node)) return [node];
    const rule = this.puzzle.rules[rules[node.rules[0]]];
    const lines = this.linesFor(node, rule, known);
    const bare = lines[lines.length - 1];
    if (bare.ruleWorking || this.approachTo(rule).finders.length === 0) return lines;
    const shown = lines.slice(0, -1);
    const denial = bare.gives.length === 0 && this.byDenial(bare, rule, known);
    const uses = [...bare.uses, ...shown.flatMap(({ gives }) => gives)];
    return [...shown, ...(denial ? [denial] : (this.byTrial({ ...bare, uses }, rule, known) ?? [bare]))];
  }

  private byTrial(node: Inference, rule: EncodedRule, known: readonly Literal[]): ProofNode[] | undefined {
    const { cells, table } = this;
    const scope = this.cellsOf(rule);
    const gives = node.gives.map((fact) => table.claim(fact));
    const targets = table.candidates(rule, node.uses).against(gives);
    const board = this.boardFacts(rule, table.candidates(rule, node.uses), targets, known);
    return byTrial(
      node,
      targets.map((claim) => table.literal(claim)),
      {
        cells,
        choices: (facts) => {
          const candidates = table.candidates(rule, [...facts, ...board]);
          const open = scope.map((cell) => cells.all[cell].cell).filter((cell) => candidates.isOpen(cell));
          return open.map((cell) => candidates.of(cell).map((value) => table.literal(has(cell, value))));
        },
        work: (inner) => {
          const [line, more] = this.linesFor(inner, rule, known);
          return line.ruleWorking && !more ? line : undefined;
        },
      },
    );
  }

  /** A contradiction, as a line that shows the opposite of one of its facts. The latest are tried first. */
  private byDenial(node: Inference, rule: EncodedRule, known: readonly Literal[]): Inference | undefined {
    const { cells } = this;
    const latest = node.uses.toSorted((a, b) => known.indexOf(b) - known.indexOf(a)).slice(0, MOST_DENIED);
    for (const denied of latest) {
      const uses = node.uses.filter((fact) => fact !== denied);
      const earlier = known.filter((fact) => cells.of(fact) !== cells.of(denied));
      const [{ ruleWorking }, more] = this.linesFor({ ...node, uses, gives: [cells.opposite(denied)] }, rule, earlier);
      if (ruleWorking && !more) return { ...node, ruleWorking: { ...ruleWorking, denied } };
    }
    return undefined;
  }

  private linesFor(node: Inference, rule: EncodedRule, known: readonly Literal[]): Inference[] {
    const { table } = this;
    const { finders, formulas } = this.approachTo(rule);
    const own = table.candidates(rule, node.uses);
    const gives = node.gives.map((fact) => table.claim(fact));
    const targets = own.against(gives);
    const isSound = (candidates: Candidates, facts: readonly Literal[]): boolean =>
      facts.every((fact) => candidates.of(table.claim(fact).cell).length > 0);
    if (finders.length === 0 || (gives.length > 0 && targets.length === 0)) return [node];
    if (!isSound(own.with(gives), [...node.uses, ...node.gives])) return [node];

    const attempt = (candidates: Candidates): Cover =>
      cover(finders, new Reading(formulas, candidates), candidates.against(gives), this.canTell);
    const cost = ({ findings, left }: Cover): number =>
      findings.length === 0 ? Infinity : findings.reduce((sum, found) => sum + costOf(found), 100 * left.length);
    const first = attempt(own);
    if (cost(first) <= FEW_REASONS) return this.toLines(node, own, first, []);
    const more = this.boardFacts(rule, own, targets, known);
    const wider = own.with(more.map((fact) => table.claim(fact)));
    const second = more.length > 0 && isSound(wider.with(gives), more) ? attempt(wider) : first;
    if (cost(second) < cost(first)) return this.toLines(node, wider, second, more);
    return first.findings.length > 0 ? this.toLines(node, own, first, []) : [node];
  }

  /** The commonest line by far, which has a form already. */
  private isCrossing({ uses, gives }: Inference): boolean {
    if (uses.length !== 1 || gives.length === 0 || !this.cells.isValue(uses[0])) return false;
    const { cells } = this;
    const domainOf = (fact: Literal): unknown => cells.all[cells.of(fact)].cell.variable.domain;
    return gives.every(
      (fact) =>
        !cells.isValue(fact) &&
        cells.placeOf(fact ^ 1) === cells.placeOf(uses[0]) &&
        domainOf(fact) === domainOf(uses[0]),
    );
  }

  /** A reason may speak only of cells that have names. */
  private readonly canTell = ({ reason }: Finding): boolean =>
    factsIn([reason]).every((claim) => this.cells.of(this.table.literal(claim)) >= 0);

  private approachTo(rule: EncodedRule): Approach {
    let approach = this.approaches.get(rule);
    if (approach) return approach;
    const isHidden = rule.scope.some((variable) => this.cells.of(2 * variable) < 0 && this.table.isAuxiliary(variable));
    const runs = isHidden ? this.runsOf(rule) : undefined;
    if (runs) approach = { finders: [runs], formulas: [] };
    else {
      const formulas = rule.formulas.filter((formula) => cellsOf(formula, MOST_CELLS));
      approach = { finders: formulas.length === rule.formulas.length ? formulaFinders : [], formulas };
    }
    this.approaches.set(rule, approach);
    return approach;
  }

  private cellsOf({ scope }: EncodedRule): number[] {
    return distinct(scope.map((variable) => this.cells.of(2 * variable))).filter((cell) => cell >= 0);
  }

  private runsOf(rule: EncodedRule): Finder | undefined {
    const line = this.cellsOf(rule).map((cell) => this.cells.all[cell].cell);
    if (line.length < 2 || line.some(({ variable }) => variable.domain.values.join() !== '0,1')) return undefined;
    this.propagator ??= new Propagator(this.puzzle.cnf);
    const filled = line.map((cell) => this.table.literal(has(cell, 1)));
    if (!this.propagator.consistent) return undefined;
    const need = probeRoom(this.propagator, rule.literal, filled);
    if (need) return roomFinder(line, need);
    const lengths = probeRuns(this.propagator, rule.literal, filled);
    return lengths && runsFinder(line, lengths);
  }

  /** What else is known of a rule's cells, short of all that the line is to show. */
  private boardFacts(
    rule: EncodedRule,
    own: Candidates,
    targets: readonly Claim[],
    known: readonly Literal[],
  ): Literal[] {
    const { cells, table } = this;
    const scope = this.cellsOf(rule);
    const all = [
      ...scope.flatMap((cell) => this.citable.about(cell)),
      ...known.filter((fact) => scope.includes(cells.of(fact))),
    ];
    const news = distinct(all).filter((fact) => own.against([table.claim(fact)]).length > 0);
    const spares = (some: readonly Literal[], target: Claim): boolean =>
      own
        .with(some.map((fact) => table.claim(fact)))
        .of(target.cell)
        .includes(target.value);
    const facts = targets.some((target) => spares(news, target))
      ? news
      : news.filter((fact) => targets.every((target) => spares([fact], target)));
    const settled = new Set(facts.filter((fact) => cells.isValue(fact)).map((fact) => cells.of(fact)));
    return facts.filter((fact) => cells.isValue(fact) || !settled.has(cells.of(fact)));
  }

  /** A line for every few findings, and a last one, with no working, for what they leave. */
  private toLines(node: Inference, start: Candidates, { findings, left }: Cover, facts: Literal[]): Inference[] {
    const { table, cells } = this;
    const write = (claim: Claim): Literal => table.literal(claim);
    const lines: Inference[] = [];
    let candidates = start;
    let { uses, gives: rest } = node;
    for (let from = 0; from < findings.length; from += REASONS_IN_A_LINE) {
      const own = findings.slice(from, from + REASONS_IN_A_LINE);
      const gives: Literal[] = [];
      const reasons = own.map(({ reason, excluded }): Reason<Literal> => {
        candidates = candidates.with(excluded.map(lacks));
        const shown = rest.filter((fact) => candidates.against([table.claim(fact)]).length === 0);
        rest = rest.filter((fact) => !shown.includes(fact));
        const settled = new Set(shown.filter((fact) => cells.isValue(fact)).map((fact) => cells.of(fact)));
        const lost = excluded.map((claim) => write(lacks(claim))).filter((fact) => !settled.has(cells.of(fact)));
        const told = distinct([...shown, ...lost.map((fact) => cells.canonical(fact))]);
        gives.push(...told);
        return { ...mapReason(reason, write), ...(own.length > 1 && { gives: told }) };
      });
      const isWhole = own.length === findings.length && left.length === 0;
      const ruleWorking = { reasons, ...(facts.length > 0 && { facts }), ...(from > 0 && { isSequel: true as const }) };
      lines.push({ ...node, uses, gives: isWhole ? node.gives : gives, ruleWorking });
      uses = [...uses, ...gives];
    }
    return rest.length > 0 ? [...lines, { ...node, gives: rest }] : lines;
  }
}
