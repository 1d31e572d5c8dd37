import { expect, test } from 'vitest';
import { run } from '../../src/base/task.js';
import { Role } from '../../src/encode/puzzle.js';
import { Oracle } from '../../src/sat/oracle.js';
import { Propagator } from '../../src/sat/propagator.js';
import { toCnf } from '../search/naive.js';
import { Random } from '../support/random.js';

const VARIABLES = 10;

function randomLiterals(random, count) {
  const variables = random.shuffle(Array.from({ length: VARIABLES }, (_, k) => k + 1));
  return variables.slice(0, count).map((variable) => 2 * variable + random.below(2));
}

function randomClauses(random) {
  return Array.from({ length: random.between(15, 45) }, () => randomLiterals(random, random.pick([2, 3, 3, 3, 4, 6])));
}

/** The literals that unit propagation gives; null at a conflict. */
function closure(clauses, assumed) {
  const truth = new Set([0, ...assumed]);
  for (let size = 0; size < truth.size;) {
    size = truth.size;
    for (const clause of clauses) {
      const open = clause.filter((literal) => !truth.has(literal ^ 1));
      if (open.length === 0) return null;
      if (open.length === 1) truth.add(open[0]);
    }
  }
  return truth;
}

const holdsIn = (bits) => (literal) => ((bits >> ((literal >> 1) - 1)) & 1) !== (literal & 1);

test('the propagator finds what a naive one does, after any backtracking', () => {
  let conflicts = 0;
  for (let seed = 1; seed <= 200; seed++) {
    const random = new Random(seed);
    const clauses = randomClauses(random);
    const propagator = new Propagator(toCnf(VARIABLES + 1, clauses));
    for (let round = 0; round < 5; round++) {
      const assumed = randomLiterals(random, random.between(1, 4));
      propagator.backtrack(0);
      if (assumed.every((literal) => propagator.assume(literal))) {
        expect(new Set(propagator.trail.subarray(0, propagator.trailSize))).toEqual(closure(clauses, assumed));
      } else {
        conflicts++;
        expect(assumed).toEqual(expect.arrayContaining(propagator.core()));
        expect(closure(clauses, propagator.core())).toBeNull();
      }
    }
  }
  expect(conflicts).toBeGreaterThan(100);
});

test.each([true, false])('the oracle gives true models and cores, leaning on a solution: %s', async (leaning) => {
  for (let seed = 1; seed <= 150; seed++) {
    const random = new Random(seed);
    const clauses = randomClauses(random);
    let models = [...Array(1 << VARIABLES).keys()].filter((bits) => clauses.every((c) => c.some(holdsIn(bits))));
    if (models.length === 0) continue;
    const inSolution = holdsIn(random.pick(models));
    const solution = Uint8Array.from({ length: 2 * VARIABLES + 2 }, (_, l) => Number(l < 2 ? l === 0 : inSolution(l)));
    const roles = Uint8Array.from({ length: VARIABLES + 1 }, () => random.pick(Object.values(Role)));
    const problem = { cnf: toCnf(VARIABLES + 1, clauses), roles };
    const oracle = new Oracle(problem, leaning ? solution : undefined, [], 'cadical');
    const possible = (literals) => models.some((bits) => literals.every(holdsIn(bits)));
    for (let round = 0; round < 12; round++) {
      const assumed = randomLiterals(random, random.between(0, 4));
      const answer = await run(round % 4 === 3 ? oracle.solve(assumed) : oracle.ask(assumed));
      expect(answer).toBe(possible(assumed) ? 'sat' : 'unsat');
      if (answer === 'unsat') expect(possible(oracle.core)).toBe(false);
      else {
        const model = oracle.model();
        expect([...clauses, ...assumed.map((l) => [l])].filter((c) => !c.some((l) => model[l] === 1))).toEqual([]);
      }
      if (round % 5 !== 4) continue;
      const fact = randomLiterals(random, 1).map((literal) => (solution[literal] ? literal : literal ^ 1))[0];
      oracle.fix(fact);
      oracle.compact();
      models = models.filter((bits) => holdsIn(bits)(fact));
    }
    oracle.dispose();
  }
});

test('the oracle agrees with CaDiCaL on questions that take many conflicts', async () => {
  const variables = 90;
  const answers = [];
  let restarted = 0;
  for (let seed = 1; seed <= 12; seed++) {
    const random = new Random(seed);
    const all = Array.from({ length: variables }, (_, k) => k + 1);
    const literals = (count) =>
      random
        .shuffle(all.slice())
        .slice(-count)
        .map((one) => 2 * one + random.below(2));
    const clauses = Array.from({ length: 360 }, () => literals(3));
    const problem = { cnf: toCnf(variables + 1, clauses), roles: new Uint8Array(variables + 1).fill(Role.cell) };
    const [own, twin] = [Infinity, -1].map((limit) => new Oracle(problem, undefined, [], 'cadical', limit));
    for (let round = 0; round < 6; round++) {
      const assumed = literals(1 + (round % 3));
      if (round === 0 && own.attempt(assumed, 20) === 'unknown') restarted++;
      const answer = await run(own.ask(assumed));
      answers.push(answer);
      expect(answer).toBe(await run(twin.ask(assumed)));
      if (answer === 'unsat') expect(await run(twin.ask(own.core))).toBe('unsat');
      else {
        const model = own.model();
        expect([...clauses, ...assumed.map((l) => [l])].filter((c) => !c.some((l) => model[l] === 1))).toEqual([]);
        own.leanTowards(model);
      }
    }
    twin.dispose();
  }
  expect(new Set(answers)).toEqual(new Set(['sat', 'unsat']));
  expect(restarted).toBeGreaterThan(3);
});
