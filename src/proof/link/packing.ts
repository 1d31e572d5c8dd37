// A count against some groups of its cells, none of which can be full: "these three pairs hold one each at most".
import type { Literal } from '../../encode/cnf.js';
import type { Cells } from '../cells.js';
import type { Comparison } from '../counting.js';
import type { FactStack } from '../fact-stack.js';
import type { StepRule } from '../step-rule.js';
import { distinct, inference, type Inference, type Lead } from '../tree.js';
import { has, type ClaimTable } from '../working/candidates.js';
import { needed } from './fewest.js';
import { isLegible } from './legible.js';
import { isBit, sumsOf } from './sums.js';

/** With fewer groups, or fewer open cells, statements tell it more plainly. */
const FEWEST_GROUPS = 2;
const FEWEST_OPEN = 5;
const MOST_OPEN = 200;
/** The choices that may be tried for one packing. */
const MOST_CHOICES = 2000;

/** Facts that a rule does not allow all at once. */
interface Group {
  rule: number;
  facts: Literal[];
}

export class Packer {
  /** Each rule that needs at least so many of some facts. */
  private readonly demands: { rule: number; facts: Literal[]; least: number }[];

  constructor(
    private readonly cells: Cells,
    table: ClaimTable,
    private readonly stepRules: readonly StepRule[],
    private readonly stack: FactStack,
    /** A rule's switch, and the facts that can matter to it. */
    private readonly groundsOf: (rule: number) => Literal[],
  ) {
    this.demands = stepRules.flatMap(({ encoded }, rule) =>
      sumsOf(table, encoded).equations.flatMap(({ addends, isExact, total }) => {
        const sign = addends[0].weight;
        if (addends.length < FEWEST_OPEN || Math.abs(sign) !== 1) return [];
        if (!addends.every(({ cell, weight }) => weight === sign && isBit(cell))) return [];
        const [zeros, ones] = [0, 1].map((value) => addends.map(({ cell }) => table.literal(has(cell, value))));
        if (ones.some((fact) => cells.of(fact) < 0)) return [];
        const bounds = [
          { rule, facts: ones, least: sign * total },
          { rule, facts: zeros, least: zeros.length - sign * total },
        ];
        return isExact ? bounds : [bounds[sign > 0 ? 1 : 0]];
      }),
    );
  }

  find(): Lead[] {
    const { stack, cells } = this;
    for (const { rule, facts, least } of this.demands) {
      const wanted = facts.filter((fact) => !stack.knows(fact) && !stack.knows(cells.opposite(fact)));
      const need = least - facts.filter((fact) => stack.knows(fact)).length;
      const spare = wanted.length - need;
      if (wanted.length < FEWEST_OPEN || wanted.length > MOST_OPEN || 2 * spare >= wanted.length) continue;
      const groups = mostDisjoint(this.groupsAmong(wanted, rule), spare + 1);
      if (groups.length < Math.max(spare, FEWEST_GROUPS)) continue;
      const limited = groups.flatMap((group) => group.facts);
      const count: Comparison = {
        kind: 'count',
        needing: [rule],
        limiting: distinct(groups.map((group) => group.rule)),
        need,
        room: limited.length - groups.length,
        wanted,
        limited,
        groups: groups.map((group) => group.facts),
        isMore: need < least,
      };
      const found = groups.length > spare ? null : wanted.filter((fact) => !limited.includes(fact));
      if (found?.length === 0) continue;
      const settled = facts.flatMap((fact) => stack.source(fact) ?? stack.source(cells.opposite(fact)) ?? []);
      const grounds = groups.map((group) => this.groundsOf(group.rule));
      const justify = (gives: Literal[]): Inference => {
        const uses = [...settled, ...groups.flatMap((group, at) => this.supportOf(group, grounds[at]))];
        return { ...inference(distinct([rule, ...count.limiting]), distinct(uses), gives), count };
      };
      return [{ found, justify }];
    }
    return [];
  }

  /** Those of its rule's facts that a group needs to be forbidden. */
  private supportOf({ rule, facts }: Group, [on, ...known]: readonly Literal[]): Literal[] {
    const { solver } = this.stepRules[rule];
    return solver.assume([on, ...facts]) ? needed(known, (some) => !solver.assume([on, ...facts, ...some])) : [];
  }

  /** Of each plain rule but one: every pair that it forbids; or if there is none, one larger group. */
  private groupsAmong(wanted: readonly Literal[], except: number): Group[] {
    return this.stepRules.flatMap(({ solver, encoded }, rule) => {
      const own = wanted.filter((fact) => solver.has(fact));
      if (rule === except || own.length < 2 || solver.hasUnnamedAux || !encoded.formulas.every(isLegible)) return [];
      const grounds = this.groundsOf(rule);
      const pairs = own.flatMap((fact, at) =>
        solver.assume([...grounds, fact])
          ? own.slice(at + 1).flatMap((other) => (solver.holds(other ^ 1) ? [[fact, other]] : []))
          : [],
      );
      if (pairs.length > 0 || solver.assume([...grounds, ...own])) return pairs.map((facts) => ({ rule, facts }));
      const facts = needed(own, (some) => !solver.assume([...grounds, ...some]));
      return facts.length > 1 ? [{ rule, facts }] : [];
    });
  }
}

/** As many groups as can be found that share no fact, up to `enough`. */
function mostDisjoint(groups: readonly Group[], enough: number): Group[] {
  let best: Group[] = [];
  let choices = MOST_CHOICES;
  const extend = (chosen: Group[], left: readonly Group[]): void => {
    if (chosen.length > best.length) best = chosen;
    const degrees = new Map<Literal, number>();
    for (const { facts } of left) for (const fact of facts) degrees.set(fact, (degrees.get(fact) ?? 0) + 1);
    const ceiling = chosen.length + Math.min(left.length, degrees.size >> 1);
    if (best.length >= Math.min(enough, ceiling) || choices-- <= 0) return;
    // The fact with fewest groups goes in one of them, or in none.
    const [fact] = [...degrees].reduce((a, b) => (b[1] < a[1] ? b : a));
    for (const group of left.filter(({ facts }) => facts.includes(fact))) {
      extend(
        [...chosen, group],
        left.filter(({ facts }) => !facts.some((one) => group.facts.includes(one))),
      );
    }
    extend(
      chosen,
      left.filter(({ facts }) => !facts.includes(fact)),
    );
  };
  extend([], groups);
  return best.sort((a, b) => a.facts[0] - b.facts[0]);
}
