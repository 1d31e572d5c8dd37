import { describe, expect, it } from 'vitest';
import { defaultLimits } from '../../src/base/limits.js';
import { encode } from '../../src/encode/encode.js';
import { Role, type Puzzle } from '../../src/encode/puzzle.js';
import type { Formula, Term } from '../../src/ground/formula.js';
import type { Cell, Instance } from '../../src/ground/instance.js';
import { Propagator } from '../../src/sat/propagator.js';
import { loadSolver, solverNames, type SolverName } from '../../src/sat/solver.js';
import { Random } from '../support/random.js';
import {
  assignments,
  atMost,
  Cells,
  equal,
  holds,
  implies,
  not,
  randomFormula,
  range,
  sum,
  toInt,
  valueOf,
} from './direct.js';

/** Set ENCODER_ROUNDS for a longer search for faults. */
const ROUNDS = Number(process.env.ENCODER_ROUNDS ?? 200);

const compile = (instance: Instance) => encode(instance, defaultLimits);
const domainsOf = (cells: readonly Cell[]) => cells.map((cell) => cell.variable.domain.values);
const clauseCount = (puzzle: Puzzle) => puzzle.cnf.starts.length - 1;

function literalOf(puzzle: Puzzle, cell: Cell, value: number) {
  const { literals } = [...puzzle.cells, ...puzzle.auxiliaries].find((encoded) => encoded.cell === cell)!;
  return literals[cell.variable.domain.values.indexOf(value)];
}

/** Each row gives every cell a value, rules too. A rule that is left out is free, so either value will do for it. */
async function expectAgreement(instance: Instance, name: SolverName, rows: number[][], label = '') {
  const puzzle = compile(instance);
  const solver = await (await loadSolver(name))(puzzle.cnf, () => true);
  const givens = puzzle.givens.flatMap((given) => given.facts);
  const dropped = instance.cells.filter(
    (cell) => cell.variable.role === 'con' && !puzzle.rules.some((rule) => rule.cell === cell),
  );
  const satisfies = (row: number[]) => instance.constraints.every(({ formula }) => holds(formula, row));
  for (const row of rows) {
    if (dropped.some((cell) => row[cell.id] === 0)) continue;
    const assumptions = [
      ...givens,
      ...[...puzzle.cells, ...puzzle.auxiliaries].map(({ cell }) => literalOf(puzzle, cell, row[cell.id])),
      ...puzzle.rules.map(({ cell, literal }) => literal ^ (1 - row[cell.id])),
    ];
    if ((solver.solve(assumptions, 1e6) === 'sat') !== satisfies(row)) expect.fail(`${label}: wrong at ${row}`);
  }
  solver.dispose();
}

describe.each(solverNames)('under %s, the clauses agree with direct evaluation', (name) => {
  // Each MiniSat has a large heap to set up.
  const rounds = name === 'minisat' ? ROUNDS / 10 : ROUNDS;

  it('on random constraints', { timeout: 600_000 }, async () => {
    for (let seed = 0; seed < rounds; seed++) {
      const random = new Random(name === 'minisat' ? ~seed : seed);
      const cells = new Cells();
      const domain = () => [...new Set(range(1, 5).map(() => random.between(-2, 4)))].sort((a, b) => a - b);
      const first = cells.add(random.below(6) === 0 ? range(-3, 26) : domain());
      cells.add(domain());
      cells.add('bool');
      cells.add(domain());
      cells.add('bool');
      const aux = cells.add(random.below(2) ? [...first.variable.domain.values] : domain(), 'aux');
      const plain = [...cells.all];
      const rules = [cells.add('bool', 'con'), cells.add('bool', 'con')];
      const formula = () => randomFormula(random, random.below(8) ? plain : cells.all, random.between(1, 3));
      const formulas = [implies(rules[0], formula()), implies(rules[1], not(formula()))];
      if (random.below(4) === 0) formulas.push(formula());
      if (random.below(4) === 0) formulas.push(random.pick([equal(aux, first), atMost(aux, 2), atMost(1, first)]));
      const rows = range(1, 150).map(() => domainsOf(cells.all).map((values) => random.pick(values)));
      for (const row of rows.slice(75)) if (aux.variable.domain.values.includes(row[0])) row[aux.id] = row[0];
      await expectAgreement(cells.instance(...formulas), name, rows, `seed ${seed}`);
    }
  });

  it('on long sums, and sums of large numbers', { timeout: 600_000 }, async () => {
    for (let seed = 0; seed < Math.max(6, rounds / 15); seed++) {
      const random = new Random(seed);
      const cells = new Cells();
      const [count, top, heaviest] = random.pick([
        [30, 1, 1],
        [9, 1, 1],
        [12, 1, 9],
        [6, 9, 1],
        [8, 9, 100_000],
        [3, 300, 3],
        [2, 300, 2],
      ]);
      const operands = range(1, count).map(() => cells.add(range(0, top)));
      const weights = operands.map(() => random.between(1, heaviest) * random.pick([1, 1, -1]));
      const total = sum(operands, weights);
      const rule = cells.add('bool', 'con');
      const centre = [...domainsOf(operands).map((values) => random.pick(values)), 1];
      const value = valueOf(total, centre);
      const condition = random.pick<Formula>([
        equal(total, value),
        atMost(total, value),
        equal({ kind: 'abs', operand: total }, Math.abs(value)),
        atMost(Math.abs(value), { kind: 'abs', operand: total }),
        atMost({ kind: 'abs', operand: total }, Math.abs(value)),
        { kind: 'in', operand: total, values: [value - 2, value, value + 1] },
      ]);
      const rows = range(0, 40).map((k) =>
        centre.map((old, id) => (k > 0 && random.below(count) < 2 ? random.pick(domainsOf(cells.all)[id]) : old)),
      );
      const formula = implies(rule, random.below(3) ? condition : not(condition));
      await expectAgreement(cells.instance(formula), name, rows, `seed ${seed}`);
    }
  });
});

describe('propagation finds every consequence', () => {
  const times = (left: Term, right: Term): Term => ({ kind: 'times', left, right });
  const kinds: [string, number, number[], (x: Cell[]) => Formula][] = [
    ['a sum', 4, range(1, 5), (x) => equal(sum(x), 12)],
    ['a weighted sum', 6, [0, 1], (x) => equal(sum(x, range(1, 6)), 9)],
    ['a bound on a sum', 4, range(1, 4), (x) => atMost(sum(x, [3, -2, 1, 2]), 6)],
    ['a sum that is avoided', 3, range(1, 4), (x) => not(equal(sum(x), 7))],
    ['a count', 10, [0, 1], (x) => equal(sum(x.map((cell) => toInt(equal(cell, 1)))), 4)],
    ['a count of none or two', 4, [0, 1], (x) => ({ kind: 'or', operands: [equal(sum(x), 0), equal(sum(x), 2)] })],
    ['an order', 2, range(1, 9), ([a, b]) => not(atMost(a, b))],
    ['a distance', 2, range(1, 9), (x) => not(equal({ kind: 'abs', operand: sum(x, [1, -1]) }, 1))],
    ['a product', 4, range(1, 6), (x) => equal(x.reduce<Term>(times, 1), 24)],
    [
      'a table',
      3,
      range(1, 4),
      (x) => ({ kind: 'table', operands: x, rows: assignments(domainsOf(x)).filter((_, k) => (k * k) % 7 === 2) }),
    ],
  ];

  it.each(kinds)('of %s', (_, count, values, make) => {
    const random = new Random(1);
    const cells = new Cells();
    const x = range(1, count).map(() => cells.add(values));
    const formula = make(x);
    const puzzle = compile(cells.instance(implies(cells.add('bool', 'con'), formula)));
    const solutions = assignments(domainsOf(x)).filter((row) => holds(formula, row));
    const propagator = new Propagator(puzzle.cnf);
    for (let round = 0; round < 100; round++) {
      const left = x.map(() => {
        const kept = random.pick(values);
        return values.filter((value) => value === kept || random.below(3) > round % 2);
      });
      const removed = x.flatMap((cell, k) =>
        values.filter((value) => !left[k].includes(value)).map((value) => literalOf(puzzle, cell, value) ^ 1),
      );
      const open = () => x.map((cell) => values.filter((v) => !propagator.isTrue(literalOf(puzzle, cell, v) ^ 1)));
      propagator.backtrack(0);
      expect(removed.every((literal) => propagator.assume(literal))).toBe(true);
      expect(open(), 'a rule that is not on constrains nothing').toEqual(left);

      const fitting = solutions.filter((row) => row.every((value, k) => left[k].includes(value)));
      expect(propagator.assume(puzzle.rules[0].literal)).toBe(fitting.length > 0);
      if (fitting.length > 0)
        expect(open()).toEqual(x.map((_, k) => values.filter((v) => fitting.some((r) => r[k] === v))));
    }
  });
});

describe('the puzzle', () => {
  it('keeps givens out of the clauses, and conflicting ones apart', () => {
    const cells = new Cells();
    const [a, b, c] = range(1, 3).map(() => cells.add(range(1, 4)));
    const bare = compile(cells.instance());
    const puzzle = compile(cells.instance(equal(a, 2), atMost(b, 3), atMost(2, b), equal(c, 1), equal(c, 4)));
    expect(puzzle.cnf).toEqual(bare.cnf);
    expect(puzzle.givens).toEqual([
      { cell: 0, facts: [literalOf(puzzle, a, 2)] },
      { cell: 1, facts: [literalOf(puzzle, b, 1) ^ 1, literalOf(puzzle, b, 4) ^ 1] },
      { cell: 2, facts: [literalOf(puzzle, c, 1)] },
      { cell: 2, facts: [literalOf(puzzle, c, 4)] },
    ]);
  });

  it('leaves out rules that guard nothing', () => {
    const cells = new Cells();
    const [a, b] = range(1, 2).map(() => cells.add(range(1, 4)));
    const rules = range(1, 4).map(() => cells.add('bool', 'con'));
    const guarded = [atMost(sum([a, b]), 8), atMost(a, b), atMost(a, 4)];
    const puzzle = compile(cells.instance(...guarded.map((formula, k) => implies(rules[k], formula)), rules[3]));
    expect(puzzle.rules.map((rule) => rule.cell)).toEqual([rules[1]]);
    expect(puzzle.roles.filter((role) => role === Role.rule)).toHaveLength(1);
  });

  it('gives each rule the scope of its own part', () => {
    const cells = new Cells();
    const [a, b, c] = range(1, 3).map(() => cells.add(range(1, 3)));
    const [r, s] = range(1, 2).map(() => cells.add('bool', 'con'));
    const both: Formula = { kind: 'and', operands: [implies(r, equal(b, 2)), implies(s, atMost(b, c))] };
    const puzzle = compile(cells.instance(implies(equal(a, 1), both)));
    const variables = (cell: Cell, values: number[]) => values.map((value) => literalOf(puzzle, cell, value) >> 1);
    expect(puzzle.rules.map((rule) => rule.scope)).toEqual([
      [...variables(a, [1]), ...variables(b, [2])],
      [...variables(a, [1]), ...variables(b, [1, 2, 3]), ...variables(c, [1, 2, 3])],
    ]);
  });

  it('needs no gate for a guarded allDifferent, or a condition on one cell', () => {
    const cells = new Cells();
    const x = range(1, 9).map(() => cells.add(range(1, 9)));
    const odd = equal({ kind: 'mod', left: x[0], right: 2 }, 1);
    const rule = cells.add('bool', 'con');
    const puzzle = compile(
      cells.instance(
        implies(rule, { kind: 'allDifferent', operands: x }),
        implies(rule, implies(odd, atMost(x[1], 5))),
      ),
    );
    expect(puzzle.roles.lastIndexOf(Role.gate)).toBe(0);
  });

  it('grows no faster than a chain of equivalences', () => {
    const cells = new Cells();
    const flags: Formula[] = range(1, 200).map(() => cells.add('bool'));
    const chain = flags.reduce((left, right) => ({ kind: 'iff', left, right }));
    expect(clauseCount(compile(cells.instance(chain)))).toBeLessThan(1000);
  });

  it('grows no faster than an expression whose nodes are shared', () => {
    const cells = new Cells();
    let term: Term = cells.add(range(0, 3));
    for (let depth = 0; depth < 40; depth++) term = { kind: 'max', operands: [term, term, 1] };
    expect(clauseCount(compile(cells.instance(atMost(term, 2))))).toBeLessThan(2000);
  });

  it('is refused past the clause limit', () => {
    const cells = new Cells();
    const instance = cells.instance({
      kind: 'allDifferent',
      operands: range(1, 20).map(() => cells.add(range(1, 20))),
    });
    expect(() => encode(instance, { ...defaultLimits, clauses: 1000 })).toThrow(/too many clauses.*--max-clauses/);
  });
});
