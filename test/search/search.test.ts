import { describe, expect, test } from 'vitest';
import { run } from '../../src/base/task.js';
import { countSolutions, findBackbone } from '../../src/search/backbone.js';
import { findConflict } from '../../src/search/conflict.js';
import { Search } from '../../src/search/search.js';
import { agreeing, allFacts, forcedByEachSet, mask, members, randomPuzzle, seeded, worlds } from './naive.js';

const sorted = (list) => [...list].sort((a, b) => a - b);
const seeds = (count) => Array.from({ length: count * Number(process.env.ROUNDS ?? 1) }, (_, seed) => seed + 1);
const cheapest = (forced, costOf, wanted) =>
  Math.min(...forced.map((facts, rules) => (facts.some(wanted) ? costOf(members(rules)) : Infinity)));
const size = (rules) => rules.length;

async function begin(seed, options = {}, shape = {}) {
  const puzzle = randomPuzzle(seed, shape);
  const full = { solver: 'cadical', effort: 'exact', ...options };
  const backbone = await run(findBackbone(puzzle, full.solver, [], full.conflictLimit));
  return { puzzle, all: worlds(puzzle), backbone, search: new Search(puzzle, backbone, full) };
}

/** Runs to the end, checking each step against every set of rules. Returns the steps' sizes. */
async function checkRun({ puzzle, all, backbone, search }, costOf = size) {
  const known = [];
  const sizes = [];
  for (let step; (step = await run(search.next())); search.learn(step.facts)) {
    const forced = forcedByEachSet(puzzle, all, known);
    expect(sorted(step.facts)).toEqual(sorted(forced[mask(step.rules)]));
    expect(costOf(step.rules)).toBe(cheapest(forced, costOf, () => true));
    expect(step.lowerBound).toBe(costOf(step.rules));
    known.push(...step.facts);
    sizes.push(step.rules.length);
  }
  expect(forcedByEachSet(puzzle, all, known).at(-1)).toEqual([]);
  expect(sorted(known)).toEqual(sorted(backbone.forced));
  search.dispose();
  return sizes;
}

describe('against subset enumeration', () => {
  test.each([
    ['by propagation', 'cadical', undefined, 120],
    ['by CaDiCaL alone', 'cadical', -1, 30],
    ['by MiniSat alone', 'minisat', -1, 30],
  ])('each step is smallest and has all that it forces, %s', async (_, solver, conflictLimit, count) => {
    const sizes = [];
    for (const seed of seeds(count)) sizes.push(...(await checkRun(await begin(seed, { solver, conflictLimit }))));
    expect(Math.max(...sizes)).toBeGreaterThanOrEqual(3);
  });

  test('a covered clue is not used', async () => {
    for (const seed of seeds(60)) await checkRun(await begin(seed, {}, { reveals: true }));
  });

  test('with weights, each step is lightest', async () => {
    for (const seed of seeds(60)) {
      const below = seeded(-seed);
      const weights = randomPuzzle(seed).rules.map(() => 1 + below(5));
      await checkRun(await begin(seed, { weights }), (rules) => rules.reduce((sum, rule) => sum + weights[rule], 0));
    }
  });

  test('the quick way gives the same hardest step', async () => {
    for (const seed of seeds(40)) {
      const shape = { reveals: seed % 3 === 0 };
      const hardest = Math.max(0, ...(await checkRun(await begin(seed, {}, shape))));
      expect(await run((await begin(seed, {}, shape)).search.hardest())).toEqual({ hardest, proved: true });
    }
  });

  test('with onlyAssign, each step is a smallest that settles a cell', async () => {
    for (const seed of seeds(40)) {
      const { puzzle, all, backbone, search } = await begin(seed, { onlyAssign: true });
      const isValue = (fact) => puzzle.cells.some((cell) => cell.literals.includes(fact));
      const known = [];
      for (let step; (step = await run(search.next())); search.learn(step.facts)) {
        const forced = forcedByEachSet(puzzle, all, known);
        expect(forced[mask(step.rules)]).toEqual(expect.arrayContaining(step.facts));
        if (step.rules.length > 0 && forced.at(-1).some(isValue)) {
          expect([isValue(step.facts[0]), step.rules.length]).toEqual([true, cheapest(forced, size, isValue)]);
        }
        known.push(...step.facts);
      }
      expect(sorted(known)).toEqual(sorted(backbone.forced));
    }
  });

  test('why, all and sizes are right at positions taken in any order', async () => {
    for (const seed of seeds(40)) {
      const { puzzle, all, backbone, search } = await begin(seed);
      const below = seeded(-seed);
      for (let round = 0; round < 3; round++) {
        const known = backbone.forced.filter(() => below(5) === 0);
        search.moveTo(known);
        for (let step; (step = await run(search.next()))?.rules.length === 0; search.learn(step.facts)) {
          known.push(...step.facts);
        }
        const forced = forcedByEachSet(puzzle, all, known);
        for (const fact of forced.at(-1)) {
          const { rules, facts, lowerBound } = await run(search.why(fact));
          const least = cheapest(forced, size, (other) => other === fact);
          expect([facts[0], rules.length, lowerBound]).toEqual([fact, least, least]);
          expect(sorted(facts)).toEqual(sorted(forced[mask(rules)]));
        }

        const least = cheapest(forced, size, () => true);
        const sets = [...forced.keys()].filter((rules) => forced[rules].length > 0 && members(rules).length === least);
        expect(sorted((await run(search.all())).steps.map((step) => mask(step.rules)))).toEqual(sets);

        const sizes = puzzle.cells.map(({ literals }, cell) => {
          const inCell = (fact) => literals.includes(fact) || literals.includes(fact ^ 1);
          return { cell, size: cheapest(forced, size, inCell), exact: true };
        });
        expect(await run(search.sizes())).toEqual(sizes.filter((cell) => cell.size < Infinity));
      }
      search.dispose();
    }
  });
});

test('the backbone, the count and the conflict agree with trying every assignment', async () => {
  const seen = new Set();
  for (const seed of seeds(120)) {
    const puzzle = randomPuzzle(seed, { planted: false });
    const all = worlds(puzzle);
    const solutions = agreeing(puzzle, all, []).filter((world) => world.broken === 0);
    const fillings = new Set(solutions.map(({ truth }) => allFacts(puzzle).filter((f) => truth.has(f)) + ''));
    seen.add(Math.min(2, fillings.size));
    expect(await run(countSolutions(puzzle, 'cadical'))).toBe(fillings.size);
    const backbone = await run(findBackbone(puzzle, 'cadical'));
    if (solutions.length > 0) {
      const common = allFacts(puzzle).filter((fact) => solutions.every(({ truth }) => truth.has(fact)));
      expect(sorted(backbone.forced)).toEqual(sorted(common));
      expect(backbone.open.length > 0).toBe(fillings.size > 1);
      continue;
    }
    expect(backbone).toBeNull();
    const conflict = await run(findConflict(puzzle, { solver: 'cadical', effort: 'fast' }, { withGivens: true }));
    const possible = (rules, givens) =>
      (givens.length > 0 ? agreeing(puzzle, all, []) : all).some((world) => (world.broken & mask(rules)) === 0);
    expect(possible(conflict.rules, conflict.givens)).toBe(false);
    for (const spare of conflict.rules) {
      const rest = conflict.rules.filter((rule) => rule !== spare);
      expect(possible(rest, conflict.givens)).toBe(true);
    }
    if (conflict.givens.length > 0) expect(possible(conflict.rules, [])).toBe(true);
  }
  expect(sorted(seen)).toEqual([0, 1, 2]);
});
