// Sums added together: where rules that add up cells overlap, most cells cancel, and the few that are left are bound.
import type { Literal } from '../../encode/cnf.js';
import type { Cell } from '../../ground/instance.js';
import type { Cells } from '../cells.js';
import type { FactStack } from '../fact-stack.js';
import type { StepRule } from '../step-rule.js';
import { distinct, linked, type Inference, type Lead } from '../tree.js';
import { Candidates, has, lacks, type Claim, type ClaimTable } from '../working/candidates.js';
import { cover, formulaFinders, type Cover } from '../working/cover.js';
import { Reading } from '../working/reading.js';
import { mapReason } from '../working/reason.js';
import type { Sum } from './statement.js';
import { added, differIn, formulasOf, isBit, NO_SUM, sumsOf, type Equation, type RuleSums } from './sums.js';

/** How many sums of sums are made, and how many open cells one may have. */
const MOST_TOTALS = 400;
const MOST_OPEN = 12;
/** With so few open cells, every way to fill them is tried. With more, only their bounds are. */
const MOST_FILLED = 3;
const MOST_REASONS = 3;

interface Part {
  rule: number;
  equation: Equation;
  sign: number;
}

/** Some rules' sums, added. */
interface Total {
  parts: Part[];
  equation: Equation;
}

export class Adder {
  private readonly rules: RuleSums[];
  /** Those of fewest rules first. */
  private readonly totals: Total[];

  constructor(
    private readonly cells: Cells,
    private readonly table: ClaimTable,
    private readonly stepRules: readonly StepRule[],
    private readonly stack: FactStack,
    /** What it adds: sums of numbers, or counts of cells that have two values. With `all`, it tries only every one at once. */
    kind: 'numbers' | 'counts' | 'all counts',
  ) {
    this.rules = stepRules.map(({ encoded }) => sumsOf(table, encoded));
    const isUsable = ({ addends }: Equation): boolean =>
      addends.every(({ cell }) => isBit(cell) !== (kind === 'numbers') && cells.of(this.factOf(cell)) >= 0);
    const parts = this.rules.flatMap(({ equations }, rule) =>
      equations
        .filter(isUsable)
        .flatMap((equation) => (equation.isExact ? [1, -1] : [1]).map((sign) => ({ rule, equation, sign }))),
    );
    const whole = new Set(parts.map(({ rule }) => rule)).size === stepRules.length ? grandTotal(parts) : undefined;
    const isWhole = whole?.parts.length === stepRules.length;
    this.totals = [...(kind === 'all counts' ? [] : totalsOf(parts)), ...(isWhole ? [whole] : [])];
  }

  /** What follows from the total that has fewest open cells, of those that give anything. */
  find(): Lead[] {
    if (this.totals.length === 0) return [];
    const facts = [...this.stack.facts];
    const candidates = this.candidatesWith(facts);
    const sized = this.totals
      .map((total) => ({ total, open: total.equation.addends.filter(({ cell }) => candidates.isOpen(cell)).length }))
      .filter(({ open }) => open <= MOST_OPEN)
      .sort((a, b) => a.open - b.open);
    for (const { total } of sized) {
      const targets = this.unfit(total, candidates);
      if (targets?.length === 0 || !this.citesLimits(total, facts)) continue;
      const { findings } = this.cover(total, candidates, targets ?? []);
      const excluded =
        total.equation.addends.length < 2 ? targets : findings.slice(0, MOST_REASONS).flatMap((one) => one.excluded);
      if (findings.length === 0 && total.equation.addends.length > 1) continue;
      const left = candidates.with((excluded ?? []).map(lacks));
      const settled = (excluded ?? []).flatMap(({ cell }) => (left.isOpen(cell) ? [] : [has(cell, left.of(cell)[0])]));
      const found = targets && [...settled, ...excluded!.map(lacks)].map((claim) => this.table.literal(claim));
      return [{ found, justify: (gives) => this.lineFor(total, facts, gives, targets ?? []) }];
    }
    return [];
  }

  /** Of two values, it has the one that counts. */
  private factOf(cell: Cell): Literal {
    return this.table.literal(has(cell, cell.variable.domain.values.at(-1)!));
  }

  /** The line for a total in which every cell cancels out, and yet the numbers do not. */
  miscount(): Inference | undefined {
    const isFalse = ({ addends, isExact, total }: Equation): boolean =>
      addends.length === 0 && (isExact ? total !== 0 : total < 0);
    const found = this.totals.find(({ equation }) => isFalse(equation));
    return found && this.lineFor(found, [], [], []);
  }

  private candidatesWith(facts: readonly Literal[]): Candidates {
    return this.table.candidates(this.stepRules[0].encoded, facts);
  }

  /** A working takes for granted what the puzzle never allowed, but a line must follow from the facts that it uses. */
  private citesLimits({ equation }: Total, facts: readonly Literal[]): boolean {
    const cited = new Candidates(({ variable }) => variable.domain.values).with(
      facts.map((fact) => this.table.claim(fact)),
    );
    const candidates = this.candidatesWith(facts);
    return equation.addends.every(({ cell }) => cited.of(cell).length === candidates.of(cell).length);
  }

  private rulesOf({ parts }: Total): RuleSums[] {
    return parts.map(({ rule }) => this.rules[rule]);
  }

  private cover(total: Total, candidates: Candidates, targets: readonly Claim[]): Cover {
    const reading = new Reading(formulasOf(total.equation, this.rulesOf(total)), candidates);
    return cover(formulaFinders, reading, targets, () => true);
  }

  /** The candidates that a total has no place for; null if it cannot be met at all. */
  private unfit(total: Total, candidates: Candidates): Claim[] | null {
    const { addends, isExact, total: goal } = total.equation;
    const amounts = addends.map(({ cell, weight }) => candidates.of(cell).map((value) => weight * value));
    const [lows, highs] = [Math.min, Math.max].map((pick) => amounts.map((own) => pick(...own)));
    const [least, most] = [lows, highs].map((ends) => ends.reduce((a, b) => a + b, 0));
    if (least > goal || (isExact && most < goal)) return null;
    let fits = (at: number, value: number): boolean => {
      const amount = addends[at].weight * value;
      return least - lows[at] + amount <= goal && (!isExact || most - highs[at] + amount >= goal);
    };
    if (amounts.filter(({ length }) => length > 1).length <= MOST_FILLED) {
      const rules = this.rulesOf(total);
      const rivals = addends.map(({ cell }, at) =>
        [...Array(at).keys()].filter((k) => differIn(rules, cell, addends[k].cell)),
      );
      const used = addends.map(() => new Set<number>());
      const way: number[] = [];
      const fill = (at: number, sum: number): void => {
        if (at === addends.length) {
          if (isExact ? sum === goal : sum <= goal) way.forEach((value, k) => used[k].add(value));
          return;
        }
        for (way[at] of candidates.of(addends[at].cell)) {
          if (rivals[at].every((k) => way[k] !== way[at])) fill(at + 1, sum + addends[at].weight * way[at]);
        }
      };
      fill(0, 0);
      if (used.some(({ size }) => size === 0)) return null;
      fits = (at, value) => used[at].has(value);
    }
    return addends.flatMap(({ cell }, at) =>
      candidates.of(cell).flatMap((value) => (fits(at, value) ? [] : [has(cell, value)])),
    );
  }

  /** The line that adds the sums, and one that draws on their total, unless that is one cell's value. */
  private lineFor(total: Total, known: readonly Literal[], gives: Literal[], all: readonly Claim[]): Inference {
    const { table, cells } = this;
    const { parts, equation } = total;
    const addends = equation.addends.toSorted(
      (a, b) => Math.sign(b.weight) - Math.sign(a.weight) || a.cell.id - b.cell.id,
    );
    const sum: Sum<Literal> = {
      kind: 'sum',
      cells: addends.map(({ cell }) => this.factOf(cell)),
      weights: addends.map(({ weight }) => weight),
      side: equation.isExact ? 'exactly' : 'most',
      total: equation.total,
    };
    const addition = {
      takes: [],
      finds: sum,
      signs: parts.map(({ sign }) => sign),
      totals: parts.map((part) => part.equation.total),
    };
    const rules = parts.map(({ rule }) => rule);
    const claims = gives.map((fact) => table.claim(fact));
    const near = known.filter((fact) => sum.cells.some((one) => cells.of(one) === cells.of(fact)));
    let uses = near;
    for (const fact of near.toReversed()) {
      const others = uses.filter((other) => other !== fact);
      if (!this.citesLimits(total, others)) continue;
      const candidates = this.candidatesWith(others);
      const unfit = this.unfit(total, candidates);
      if (gives.length > 0 ? unfit && candidates.with(unfit.map(lacks)).against(claims).length === 0 : !unfit)
        uses = others;
    }
    if (addends.length < 2) return linked(rules, { uses, ...addition }, gives, []);

    // The last of these is how the facts were found, so it cannot fail.
    const attempts = [uses, near].map((facts) => ({ facts, targets: this.candidatesWith(facts).against(claims) }));
    const covers = attempts.map(({ facts, targets }) => ({
      facts,
      ...this.cover(total, this.candidatesWith(facts), targets),
    }));
    const { facts, findings } = covers.find(
      (one) => one.left.length === 0 && one.findings.length > 0 && one.findings.length <= MOST_REASONS,
    ) ?? {
      facts: near,
      findings: this.cover(total, this.candidatesWith(near), all).findings.slice(0, MOST_REASONS),
    };
    const write = (claim: Claim): Literal => table.literal(claim);
    let candidates = this.candidatesWith(facts);
    const reasons = findings.map(({ reason, excluded }) => {
      candidates = candidates.with(excluded.map(lacks));
      const shown = excluded.map((claim) =>
        candidates.isOpen(claim.cell) ? lacks(claim) : has(claim.cell, candidates.of(claim.cell)[0]),
      );
      const isTold = findings.length > 1 || (reason.supposed !== undefined && gives.length > 1);
      return {
        ...mapReason(reason, write),
        ...(isTold && { gives: distinct(shown.map((claim) => cells.canonical(write(claim)))) }),
      };
    });
    const first = linked(rules, { uses: [], ...addition }, [], []);
    return { ...linked([], { uses: facts, takes: [sum] }, gives, [first]), ruleWorking: { reasons } };
  }
}

/** Sums of two or more parts of different rules, in which each part cancels a cell. Those of few cells are extended first. */
function totalsOf(parts: readonly Part[]): Total[] {
  const queue: Total[] = parts.flatMap((part) => (part.sign > 0 ? [{ parts: [part], equation: part.equation }] : []));
  const totals: Total[] = [];
  const seen = new Set<string>();
  while (queue.length > 0 && totals.length < MOST_TOTALS) {
    const size = (total: Total): number => total.equation.addends.length - total.parts.length;
    const [from] = queue.splice(queue.indexOf(queue.reduce((a, b) => (size(b) < size(a) ? b : a))), 1);
    const weights = new Map(from.equation.addends.map(({ cell, weight }) => [cell, weight]));
    for (const part of parts) {
      if (from.parts.some(({ rule }) => rule === part.rule)) continue;
      if (!part.equation.addends.some(({ cell, weight }) => part.sign * weight * (weights.get(cell) ?? 0) < 0))
        continue;
      const total = upright([...from.parts, part], added(from.equation, part.equation, part.sign));
      const key = total.parts
        .map((one) => `${one.rule} ${one.sign} ${one.equation.addends[0].cell.id}`)
        .sort()
        .join();
      if (seen.size === seen.add(key).size) continue;
      queue.push(total);
      totals.push(total);
    }
  }
  return totals.sort((a, b) => a.parts.length - b.parts.length);
}

/** One sum of each rule, each chosen to cancel as much as it can. A smallest step often needs just that. */
function grandTotal(parts: readonly Part[]): Total | undefined {
  let total: Total = { parts: parts.slice(0, 1), equation: parts[0]?.equation };
  while (total.equation) {
    const weights = new Map(total.equation.addends.map(({ cell, weight }) => [cell, weight]));
    const cancelled = ({ equation, sign }: Part): number =>
      equation.addends.reduce((sum, { cell, weight }) => sum - Math.sign(sign * weight * (weights.get(cell) ?? 0)), 0);
    const left = parts.filter((part) => !total.parts.some(({ rule }) => rule === part.rule) && cancelled(part) > 0);
    if (left.length === 0) break;
    const next = left.reduce((a, b) => (cancelled(b) > cancelled(a) ? b : a));
    total = { parts: [...total.parts, next], equation: added(total.equation, next.equation, next.sign) };
  }
  return total.parts.length > 1 ? upright(total.parts, total.equation) : undefined;
}

/** An equation is turned so that it adds more than it takes away. The parts that it adds come first. */
function upright(parts: Part[], equation: Equation): Total {
  const { addends, isExact, total } = equation;
  const first = addends.length > 0 ? addends.reduce((a, b) => (b.cell.id < a.cell.id ? b : a)).weight : parts[0].sign;
  const sign = isExact ? Math.sign(addends.reduce((sum, { weight }) => sum + weight, 0) || total || first) : 1;
  return {
    parts: parts
      .map((part) => ({ ...part, sign: sign * part.sign }))
      .sort((a, b) => b.sign - a.sign || a.rule - b.rule),
    equation: added(NO_SUM, equation, sign),
  };
}
