import { describe, expect, test, vi } from 'vitest';
import { FALSE, TRUE, type Cnf, type Literal } from '../../src/encode/cnf.js';
import { loadSolver, solverNames } from '../../src/sat/solver.js';
import { Random } from '../support/random.js';

function cnfOf(variables: number, clauses: Literal[][]): Cnf {
  const starts = [0];
  for (const clause of clauses) starts.push(starts[starts.length - 1] + clause.length);
  return { variables, literals: Int32Array.from(clauses.flat()), starts: Int32Array.from(starts) };
}

/** One more pigeon than holes: false, and slow to refute. */
function pigeonhole(holes: number): Cnf {
  const sits = (pigeon: number, hole: number): Literal => 2 * (1 + pigeon * holes + hole);
  const clauses: Literal[][] = [];
  for (let pigeon = 0; pigeon <= holes; pigeon++) {
    clauses.push(Array.from({ length: holes }, (_, hole) => sits(pigeon, hole)));
    for (let other = 0; other < pigeon; other++) {
      for (let hole = 0; hole < holes; hole++) clauses.push([sits(pigeon, hole) ^ 1, sits(other, hole) ^ 1]);
    }
  }
  return cnfOf(1 + holes * (holes + 1), clauses);
}

describe.each(solverNames)('%s', (name) => {
  const create = async (cnf: Cnf) => (await loadSolver(name))(cnf, () => true);

  test('agrees with a truth table, through assumptions, preferences and added clauses', async () => {
    const random = new Random(1);
    const variables = 9;
    const literals = (count: number): Literal[] =>
      random
        .shuffle([1, 2, 3, 4, 5, 6, 7, 8])
        .slice(0, count)
        .map((variable) => 2 * variable + random.below(2));
    const possible = (clauses: Literal[][]): boolean =>
      Array.from({ length: 256 }, (_, bits) => 2 * bits + 1).some((bits) =>
        clauses.every((clause) => clause.some((literal) => ((bits >> (literal >> 1)) & 1) !== (literal & 1))),
      );
    for (let round = 0; round < 10; round++) {
      const clauses = Array.from({ length: 12 }, () => literals(3));
      const solver = await create(cnfOf(variables, clauses));
      for (let call = 0; call < 25; call++) {
        solver.prefer(literals(1)[0]);
        const assumptions = literals(random.below(5));
        const all = [...clauses, ...assumptions.map((literal) => [literal])];
        expect(solver.solve(assumptions, Infinity)).toBe(possible(all) ? 'sat' : 'unsat');
        if (possible(all)) {
          expect(all.every((clause) => clause.some((literal) => solver.holds(literal)))).toBe(true);
        } else {
          expect(assumptions).toEqual(expect.arrayContaining(solver.core()));
          expect(possible([...clauses, ...solver.core().map((literal) => [literal])])).toBe(false);
        }
        clauses.push(literals(3));
        solver.addClause(clauses[clauses.length - 1]);
      }
      solver.dispose();
    }
  });

  test('knows the constant, and the empty clause', async () => {
    const solver = await create(cnfOf(2, []));
    expect(solver.solve([FALSE], Infinity)).toBe('unsat');
    expect(solver.solve([TRUE], Infinity)).toBe('sat');
    expect([solver.holds(TRUE), solver.holds(FALSE), solver.holds(2) !== solver.holds(3)]).toEqual([true, false, true]);
    solver.addClause([]);
    expect(() => solver.holds(2)).toThrow('no model');
    expect(solver.solve([], Infinity)).toBe('unsat');
  });

  test('tries preferred literals first', async () => {
    const solver = await create(cnfOf(5, [[2, 4, 6, 8]]));
    const wanted = [2, 5, 6, 9];
    for (const literal of wanted) solver.prefer(literal);
    expect(solver.solve([], Infinity)).toBe('sat');
    expect(wanted.filter((literal) => solver.holds(literal))).toEqual(wanted);
  });

  test('adds no handler to the process', async () => {
    const count = () => process.eventNames().map((event) => process.listenerCount(event));
    const before = count();
    expect((await create(pigeonhole(3))).solve([], Infinity)).toBe('unsat');
    expect(count()).toEqual(before);
  });
});

test('CaDiCaL stops at a conflict limit, which holds for one call', async () => {
  const solver = await (await loadSolver('cadical'))(pigeonhole(7), () => true);
  expect(solver.solve([], 10)).toBe('unknown');
  expect(solver.solve([], Infinity)).toBe('unsat');
  solver.dispose();
});

test('MiniSat refuses what cannot fit in its heap, and prints nothing', async () => {
  const log = vi.spyOn(console, 'log');
  const solver = await (await loadSolver('minisat'))(cnfOf(2_000_000, []), () => true);
  expect(() => solver.solve([], Infinity)).toThrow(expect.objectContaining({ code: 'limit' }));
  expect(log).not.toHaveBeenCalled();
  log.mockRestore();
});

test('MiniSat starts afresh when its heap fills, and keeps the added clauses', async () => {
  const variables = 50_000;
  const solver = await (await loadSolver('minisat'))(cnfOf(variables, []), () => true);
  solver.addClause([3, 5]);
  expect(solver.solve([], Infinity)).toBe('sat');
  const heapOf = () => (solver as unknown as { heap: { native: { _malloc(bytes: number): number } } }).heap;
  const first = heapOf();
  first.native._malloc(53 * 2 ** 20);
  const all = Array.from({ length: 4 * variables }, (_, at) => 2 + 2 * (at % (variables - 1)));
  expect(solver.solve(all, Infinity)).toBe('unsat');
  expect(heapOf()).not.toBe(first);
});

test('CaDiCaL restores a variable that it eliminated, when a later call mentions it', async () => {
  // Each pigeon's seat is copied along a chain of variables that are not kept. Refuting the last pigeon takes long
  // enough for elimination to run.
  const holes = 8;
  const hard = pigeonhole(holes);
  const clauses = Array.from(hard.starts.subarray(1), (end, c) => [...hard.literals.subarray(hard.starts[c], end)]);
  const [off, first] = [2 * hard.variables, 2 * hard.variables + 2];
  clauses[0].push(off);
  const chain = Array.from({ length: 50 }, (_, link) => first + 2 * link);
  for (const link of chain.slice(1)) clauses.push([(link - 2) ^ 1, link]);
  const solver = await (await loadSolver('cadical'))(cnfOf(hard.variables + 51, clauses), (v) => v === off >> 1);
  expect(solver.solve([off ^ 1], Infinity)).toBe('unsat');
  const { native } = solver as unknown as { native: { active(): number } };
  expect(native.active()).toBeLessThan(hard.variables);

  solver.addClause([chain[10]]);
  expect(solver.solve([], Infinity)).toBe('sat');
  expect([[chain[10]], ...clauses].every((clause) => clause.some((literal) => solver.holds(literal)))).toBe(true);
  expect(solver.solve([chain[40] ^ 1], Infinity)).toBe('unsat');
  solver.dispose();
});
