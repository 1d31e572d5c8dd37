// Rules that each fix whether a count is even: a cell in two of them counts twice, so only the rest decide.
import type { Literal } from '../../encode/cnf.js';
import type { EncodedRule } from '../../encode/puzzle.js';
import type { FactStack } from '../fact-stack.js';
import type { StepRule } from '../step-rule.js';
import { distinct, linked, type Lead } from '../tree.js';
import { has, type ClaimTable } from '../working/candidates.js';
import { cellIn } from '../working/reading.js';
import type { Cells } from '../cells.js';
import type { Tie } from './relay.js';
import type { Parity } from './statement.js';
import { isBit, sumsOf } from './sums.js';

/** Some rules, and what they say together. */
interface Row extends Parity<Literal> {
  /** Places in the step's rules; or from −1 down, in the ties. */
  rules: number[];
}

/** That of the first count in a rule which is always even, or always odd. */
export function parityOf(table: ClaimTable, rule: EncodedRule): Parity<Literal> | undefined {
  for (const { terms, least, most, values = least === most ? [least] : [] } of sumsOf(table, rule).reading.linears) {
    const cells = terms.filter(({ weight }) => weight % 2 !== 0).map(({ term }) => cellIn(term));
    if (new Set(values.map((value) => value & 1)).size !== 1 || !cells.every((cell) => cell && isBit(cell))) continue;
    const facts = cells.reduce<Literal[]>((all, cell) => apart(all, [table.literal(has(cell!, 1))]), []);
    return { kind: 'parity', facts, isOdd: (values[0] & 1) === 1 };
  }
  return undefined;
}

/** What is in just one of two lists. */
export function apart(some: readonly number[], others: readonly number[]): number[] {
  return [...some.filter((one) => !others.includes(one)), ...others.filter((one) => !some.includes(one))];
}

export class Parities {
  private readonly rows: Row[];

  constructor(
    private readonly cells: Cells,
    table: ClaimTable,
    stepRules: readonly StepRule[],
    private readonly stack: FactStack,
    /** Statements that may join the rules' own counts. */
    private readonly ties: () => Tie[],
  ) {
    this.rows = stepRules.flatMap(({ encoded }, rule) => {
      const parity = parityOf(table, encoded);
      return parity?.facts.every((fact) => cells.of(fact) >= 0) ? [{ ...parity, rules: [rule] }] : [];
    });
  }

  /** By Gaussian elimination: each set of the rules that leaves one open cell, or none and the wrong count. */
  find(): Lead[] {
    const { stack, cells } = this;
    const isOpen = (fact: Literal): boolean => !stack.knows(fact) && !stack.knows(cells.opposite(fact));
    if (this.rows.length < 2) return [];
    const ties = this.ties().filter(({ rule }) => !this.rows.some(({ rules }) => rules[0] === rule));
    const rows = [
      ...this.rows,
      ...ties.map(({ statement: { facts, counts } }, at): Row => ({
        kind: 'parity',
        facts,
        isOdd: counts[0] === 1,
        rules: [~at],
      })),
    ];
    for (const at of rows.keys()) {
      const pivot = rows[at].facts.find(isOpen);
      rows.forEach((row, other) => {
        if (other === at || pivot === undefined || !row.facts.includes(pivot)) return;
        const { facts, isOdd, rules } = rows[at];
        rows[other] = {
          ...row,
          facts: apart(row.facts, facts),
          isOdd: row.isOdd !== isOdd,
          rules: apart(row.rules, rules),
        };
      });
    }
    return rows.flatMap(({ rules, facts, isOdd }): Lead[] => {
      const open = facts.filter(isOpen);
      const isMet = facts.filter((fact) => stack.knows(fact)).length % 2 === Number(isOdd);
      const own = distinct(rules).filter((rule) => rule >= 0);
      if (own.length < 2 || open.length > 1 || (open.length === 0 && isMet)) return [];
      const uses = facts.flatMap((fact) => (isOpen(fact) ? [] : [stack.knows(fact) ? fact : cells.opposite(fact)]));
      const finds: Parity<Literal> = { kind: 'parity', facts: distinct(facts), isOdd };
      const found = open.length === 0 ? null : [isMet ? cells.opposite(open[0]) : open[0]];
      const taken = rules.flatMap((rule) => (rule < 0 ? [ties[~rule]] : []));
      const link = { uses, takes: taken.map(({ statement }) => statement), finds };
      return [
        {
          found,
          justify: (gives) =>
            linked(
              own,
              link,
              gives,
              taken.map((tie) => tie.line()),
            ),
        },
      ];
    });
  }
}
