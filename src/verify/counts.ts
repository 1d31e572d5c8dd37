// Checks a `Count`. Its totals become clauses of their own, so that MiniSat decides them as it does every other claim.
import { raise } from '../base/error.js';
import type { Task } from '../base/task.js';
import type { Cnf, Literal } from '../encode/cnf.js';
import type { Comparison, Count, Fact, Subset } from '../trace/trace.js';
import { FalseClaim, type Facts, type LiteralTable } from './facts.js';
import { SatChecker } from './sat-checker.js';

/** What a count rests on, and what it is said to show: nothing, where it is one that cannot be met. */
export interface CountContext {
  table: LiteralTable;
  /** The literals of the rules that it cites by place. */
  rules: readonly Literal[];
  known: Facts;
  gives: readonly Literal[];
}

/** One cell's part in a total: the facts of which one holds, and what each adds. */
type Term = { fact: Literal; amount: number }[];

/** Literals that cannot all hold if the count is right, and what is wrong if they can. */
type Denial = [literals: Literal[], fault: string];

/** Far more than any count that could be read. */
const MOST_CLAUSES = 500_000;

export function* checkCount(count: Count, context: CountContext): Task<void> {
  const { table, rules, known } = context;
  const totals = new Totals(table.puzzle.cnf);
  const denials = 'need' in count ? denyComparison(count, context, totals) : denySubset(count, context);
  const fixed = [...table.switchOffAllBut(rules), ...known.stated, ...table.clues(known)];
  const kept = denials.flatMap(([literals]) => literals);
  const sat = yield* SatChecker.start(totals.toCnf(), fixed, kept);
  try {
    for (const [literals, fault] of denials) {
      if (yield* sat.allows(literals)) throw new FalseClaim(`its count is wrong, as ${fault}`);
    }
  } finally {
    sat.dispose();
  }
}

function denyComparison(count: Comparison, { table, rules, gives }: CountContext, totals: Totals): Denial[] {
  const { need, room } = count;
  const termsOf = (facts: readonly Fact[]): Map<Literal, Term> => {
    const terms = new Map<Literal, Term>();
    for (const fact of facts) {
      const literal = table.literal(fact, true);
      if (count.kind === 'count') {
        terms.set(literal, [
          { fact: literal, amount: 1 },
          { fact: literal ^ 1, amount: 0 },
        ]);
      } else {
        const { cell, literals } = table.cellOf(literal);
        terms.set(
          literals[0],
          literals.map((value, place) => ({ fact: value, amount: cell.variable.domain.values[place] })),
        );
      }
    }
    if (terms.size < facts.length || facts.some(({ holds }) => !holds)) {
      throw new FalseClaim('its count does not give one value for each cell');
    }
    return terms;
  };
  const [wanted, limited] = [count.wanted, count.limited].map(termsOf);
  const [needing, limiting] = [count.needing, count.limiting].map((places) => places.map((place) => rules[place]));
  const [wantedTerms, limitedTerms] = [wanted, limited].map((terms) => [...terms.values()]);
  const denials: Denial[] = [
    [[...needing, totals.atMost(wantedTerms, need - 1)], `its rules do not need ${need}`],
    [[...limiting, totals.atLeast(limitedTerms, room + 1)], `its rules allow more than ${room}`],
  ];
  if (count.groups) {
    const groups = count.groups.map((group) => group.map((fact) => table.literal(fact, true)));
    const isPartition = groups.flat().sort().join() === [...limited.keys()].sort().join();
    if (!isPartition || room !== limited.size - groups.length)
      throw new FalseClaim('its groups do not make up its room');
    denials.push(...groups.map((group): Denial => [[...limiting, ...group], 'one of its groups can be full']));
  }
  if (count.isExact) {
    denials.push(
      [[...needing, totals.atLeast(wantedTerms, need + 1)], `the need of ${need} is not exact`],
      [[...limiting, totals.atMost(limitedTerms, room - 1)], `the room for ${room} is not exact`],
    );
  }
  // The shared cells cancel, and what is left must give the result with no rule.
  const outside = (terms: Map<Literal, Term>, others: Map<Literal, Term>): Term[] =>
    [...terms].flatMap(([key, term]) => (others.has(key) ? [] : [term]));
  const difference = totals.atLeast([...outside(wanted, limited), ...negated(outside(limited, wanted))], need - room);
  const outcomes = gives.length > 0 ? gives.map((fact) => [difference, fact ^ 1]) : [[difference]];
  return [...denials, ...outcomes.map((literals): Denial => [literals, 'its result does not follow from its totals'])];
}

function denySubset({ kind, candidates }: Subset, { table, rules }: CountContext): Denial[] {
  const cells = new Map<unknown, Literal[]>();
  const values = new Map<unknown, Literal[]>();
  for (const fact of candidates) {
    const literal = table.literal(fact, true);
    const cell = table.cellOf(literal);
    cells.set(cell, [...(cells.get(cell) ?? []), literal ^ 1]);
    values.set(fact.value, [...(values.get(fact.value) ?? []), literal ^ 1]);
  }
  if (cells.size === 0 || cells.size !== values.size || candidates.some(({ holds }) => !holds)) {
    throw new FalseClaim('its subset does not have as many cells as values');
  }
  return kind === 'naked'
    ? [...cells.values()].map((none) => [none, 'a cell of its subset has another candidate'])
    : [...values.values()].map((none) => [[...rules, ...none], 'a value of its subset has another place']);
}

function negated(terms: readonly Term[]): Term[] {
  return terms.map((term) => term.map(({ fact, amount }) => ({ fact, amount: -amount })));
}

/** Adds bounds on totals to some clauses, with a variable for each partial total that leaves its bound undecided. */
class Totals {
  private variables: number;
  private readonly clauses: Literal[][] = [];

  constructor(private readonly cnf: Cnf) {
    this.variables = cnf.variables;
  }

  /** A new literal, which holds only if the terms add up to no more than `bound`. */
  atMost(terms: readonly Term[], bound: number): Literal {
    const least = terms.map((term) => term.reduce((low, { amount }) => Math.min(low, amount), Infinity));
    const most = terms.map((term) => term.reduce((high, { amount }) => Math.max(high, amount), -Infinity));
    let [leastLeft, mostLeft] = [least, most].map((amounts) => amounts.reduce((a, b) => a + b, 0));
    const root = 2 * this.variables++;
    if (leastLeft > bound) this.clauses.push([root ^ 1]);
    let partials = new Map([[0, root]]);
    for (const [place, term] of terms.entries()) {
      leastLeft -= least[place];
      mostLeft -= most[place];
      const next = new Map<number, Literal>();
      for (const [before, reached] of partials) {
        for (const { fact, amount } of term) {
          const total = before + amount;
          if (total + mostLeft <= bound) continue;
          if (total + leastLeft <= bound && !next.has(total)) next.set(total, 2 * this.variables++);
          const after = next.get(total);
          this.clauses.push(after === undefined ? [reached ^ 1, fact ^ 1] : [reached ^ 1, fact ^ 1, after]);
        }
        if (this.clauses.length > MOST_CLAUSES) raise('this trace has a count too large to check', undefined, 'limit');
      }
      partials = next;
    }
    return root;
  }

  atLeast(terms: readonly Term[], bound: number): Literal {
    return this.atMost(negated(terms), -bound);
  }

  toCnf(): Cnf {
    const { cnf, clauses, variables } = this;
    let end = cnf.starts[cnf.starts.length - 1];
    const literals = concatenate(cnf.literals.subarray(0, end), clauses.flat());
    const ends = clauses.map(({ length }) => (end += length));
    return { ...cnf, variables, literals, starts: concatenate(cnf.starts, ends) };
  }
}

function concatenate(first: Int32Array, second: readonly number[]): Int32Array {
  const both = new Int32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
