// The parts of the search that only real puzzles reach, checked by a solver on the puzzle's own clauses.
import fs from 'node:fs';
import { afterEach, expect, test } from 'vitest';
import { run } from '../../src/base/task.js';
import { detach } from '../../src/sat/detach.js';
import { loadSolver } from '../../src/sat/solver.js';
import { findBackbone, givenFacts } from '../../src/search/backbone.js';
import { allowances } from '../../src/search/effort.js';
import { Search } from '../../src/search/search.js';
import { compile } from '../support/compile.js';

const { fast } = allowances;
afterEach(() => void (allowances.fast = fast));

const read = (file) => fs.readFileSync(new URL(`../../models/${file}`, import.meta.url), 'utf8');
const example = (kind, name) => compile(read(`${kind}/${kind}.eprime`), read(`${kind}/${name}.param`)).puzzle;

/** Follows one search, and at each step asks another, which is held to be right, for the smallest size. */
async function follow(puzzle, effort, twinPuzzle) {
  const backbone = await run(findBackbone(puzzle, 'cadical'));
  const search = new Search(puzzle, backbone, { solver: 'cadical', effort });
  const twin = new Search(twinPuzzle, backbone, { solver: 'cadical', effort: 'exact' });
  const solver = await (await loadSolver('cadical'))(puzzle.cnf, () => true);
  for (const fact of givenFacts(puzzle)) solver.addClause([fact]);
  const forces = (rules, fact) =>
    solver.solve([fact ^ 1, ...rules.map((rule) => puzzle.rules[rule].literal)], Infinity) === 'unsat';

  const steps = [];
  for (let step; (step = await run(search.next()));) {
    const { rules, facts, lowerBound } = step;
    const least = (await run(twin.next())).rules.length;
    expect(facts.filter((fact) => !forces(rules, fact))).toEqual([]);
    const isSpare = (spare) => forces(rules.toSpliced(rules.indexOf(spare), 1), facts[0]);
    expect(rules.filter(isSpare)).toEqual([]);
    expect(lowerBound).toBeLessThanOrEqual(least);
    steps.push({ size: rules.length, lowerBound, least });
    for (const one of [search, twin]) one.learn(facts);
    for (const fact of facts) solver.addClause([fact]);
  }
  expect(await run(twin.next())).toBeNull();
  for (const one of [search, twin, solver]) one.dispose();
  return steps;
}

test.each(['killer', 'kakuro'])('detaching the large rules of a %s changes no step size', async (kind) => {
  const puzzle = example(kind, 'hard');
  const { solution } = await run(findBackbone(puzzle, 'cadical'));
  expect(detach(puzzle, solution).detached.size).toBeGreaterThan(0);
  const attached = { ...puzzle, rules: puzzle.rules.map((rule) => ({ ...rule, isGuard: false })) };
  expect(detach(attached, solution).detached.size).toBe(0);
  const steps = await follow(puzzle, 'exact', attached);
  expect(steps.filter(({ size, least }) => size !== least)).toEqual([]);
  expect(steps.some(({ size }) => size > 1)).toBe(true);
});

test('with almost no effort, steps are still sound and minimal, and their bounds true', async () => {
  allowances.fast = { step: 1, run: 1, least: 1 };
  const puzzle = example('jigsaw', 'hard');
  const steps = await follow(puzzle, 'fast', puzzle);
  expect(steps.some(({ size, lowerBound }) => lowerBound < size)).toBe(true);
});
