import { expect, test } from 'vitest';
import { run } from '../../src/base/task.js';
import { evaluate } from '../../src/encode/evaluate.js';
import { BACKGROUND } from '../../src/encode/puzzle.js';
import { compile } from '../../src/load/compile.js';
import { findBackbone } from '../../src/search/backbone.js';
import { Assignment } from '../../src/search/local/assignment.js';
import { Exhaustion } from '../../src/search/local/exhaust.js';
import { Tables } from '../../src/search/local/tables.js';
import { blankValues, readConditions } from '../../src/search/conditions.js';
import { poseProblem } from '../../src/search/problem.js';
import { Search } from '../../src/search/search.js';
import { SearchState } from '../../src/search/state.js';
import { seeded } from './naive.js';

/** A model with rules of every shape that the reader tells apart, all true of one hidden solution. */
function randomModel(seed) {
  const below = seeded(seed);
  const x = Array.from({ length: 8 }, () => 1 + below(4));
  const total = (values) => values.reduce((a, b) => a + b, 0);
  const shapes = [
    (a, b, c) => `x[${a}] + 2 * x[${b}] - x[${c}] = ${x[a] + 2 * x[b] - x[c]}`,
    (a, b) => `!(x[${a}] + y[${b}] <= ${x[a] + x[b] - 1})`,
    (a, b) => `!(x[${a}] = ${(x[a] % 4) + 1} /\\ x[${b}] = ${x[b]})`,
    (a, b, c) => `x[${a}] = ${x[a]} -> (x[${b}] + x[${c}] = ${x[b] + x[c]} /\\ x[${b}] <= ${x[b]})`,
    (a, b, c) => `x[${a}] != ${x[a]} -> allDiff([x[${a}], x[${b}], x[${c}] + 1])`,
    (a, b, c) => `|x[${a}] - x[${b}]| = ${Math.abs(x[a] - x[b])} \\/ x[${a}] * x[${c}] = 6`,
    (a, b) => `isOdd = (x[${a}] + x[${b}] ${x[a] + x[b] > 4 === (x[0] % 2 === 1) ? '>' : '<='} 4)`,
    (a) => `sum([toInt(i < x[${a}]) * x[i] + x[i] | i : I]) = ${total(x.slice(0, x[a])) + total(x)}`,
  ];
  const rules = Array.from({ length: 14 }, (_, k) => `rule[${k}] -> (${shapes[k % 8](below(8), below(8), below(8))})`);
  return `letting I be domain int(0..7)
    $#VAR x
    find x : matrix indexed by [I] of int(1..4)
    $#AUX y
    find y : matrix indexed by [I] of int(1..4)
    $#AUX isOdd
    find isOdd : bool
    $#CON rule "rule {I(1)}"
    find rule : matrix indexed by [int(0..13)] of bool
    such that forAll i : I . y[i] = x[i], isOdd = (x[0] % 2 = 1), ${rules.join(',\n')}`;
}

async function pose(seed) {
  const { puzzle } = await compile(randomModel(seed), undefined, {});
  return { puzzle, backbone: await run(findBackbone(puzzle, 'cadical')) };
}

test('after any moves, the violated conditions are those of the formulas that are false', async () => {
  let excused = 0;
  for (let seed = 1; seed <= 8; seed++) {
    const { puzzle, backbone } = await pose(seed);
    const problem = poseProblem(puzzle, backbone, { solver: 'cadical' });
    const conditions = readConditions(problem);
    const { cells, ids, list } = conditions;
    const below = seeded(-seed);
    const closed = new Set(cells.map(({ literals }) => literals[below(literals.length)]));
    const isOpen = (value) => problem.solution[value] === 1 || !closed.has(value);
    const assignment = new Assignment(problem, new Tables(problem, conditions), isOpen);
    const values = blankValues(problem);
    assignment.require([...problem.switches.keys()]);
    const penalty = () => assignment.violated.reduce((sum, one) => sum + 12 * (1 + 0.05 * assignment.gaps[one]), 0);
    excused += list.filter(({ parts }) => parts.length === 8).length;
    for (let move = 0; move < 150; move++) {
      const cell = below(cells.length);
      const to = cells[cell].literals[below(cells[cell].literals.length)];
      const from = assignment.current[cell];
      if (!isOpen(to) || to === from) continue;
      const change = assignment.sparseChange(from, 1) + assignment.sparseChange(to, 0) + assignment.denseChange(to);
      const expected = penalty() + change;
      assignment.move(to);
      expect(penalty()).toBeCloseTo(expected);

      cells.forEach(({ cell }, k) => {
        for (const id of ids[k]) values[id] = cell.variable.domain.values[assignment.placeOf[assignment.current[k]]];
      });
      const broken = problem.formulas.filter(({ formula }) => evaluate(formula, values) === 0).map(({ rule }) => rule);
      expect(new Set(assignment.violated.map((one) => list[one].rule))).toEqual(new Set(broken));
    }
    expect(list.some(({ rule }) => rule === BACKGROUND)).toBe(true);
  }
  // The sum whose length depends on a cell is split, once for each of that cell's values.
  expect(excused).toBeGreaterThanOrEqual(8 * 4);
});

test('exhaustion finds values for some rules exactly when the oracle does', async () => {
  const answers = [0, 0];
  for (let seed = 1; seed <= 8; seed++) {
    const { puzzle, backbone } = await pose(seed);
    const problem = poseProblem(puzzle, backbone, { solver: 'cadical' });
    const conditions = readConditions(problem);
    const tables = new Tables(problem, conditions);
    const { oracle } = new SearchState(problem);
    const below = seeded(-seed);
    for (let round = 0; round < 25; round++) {
      const rules = Array.from({ length: 2 + below(8) }, () => below(problem.switches.length));
      const places = [...conditions.list.keys()].filter((k) =>
        [BACKGROUND, ...rules].includes(conditions.list[k].rule),
      );
      const facts = conditions.cells.flatMap(({ literals }) =>
        below(2) ? [literals[below(literals.length)] ^ 1] : [],
      );
      const truth = new Uint8Array(problem.solution.length);
      for (const fact of facts) truth[fact] = 1;
      const values = new Exhaustion(tables, places, truth).solve(Infinity);
      const assumptions = [...facts, ...rules.map((rule) => problem.switches[rule]), ...(values ?? [])];
      expect(await run(oracle.ask(assumptions, Infinity))).toBe(values ? 'sat' : 'unsat');
      answers[Number(values !== null)]++;
    }
  }
  expect(Math.min(...answers)).toBeGreaterThan(20);
});

test('steps have the same sizes with local search as without', async () => {
  const sizes = [];
  for (let seed = 1; seed <= 12; seed++) {
    const { puzzle, backbone } = await pose(seed);
    const options = { solver: 'cadical', effort: 'exact' };
    const [local, plain] = [true, false].map(
      (alwaysLocal) => new Search(puzzle, backbone, { ...options, alwaysLocal }),
    );
    for (let step; (step = await run(local.next()));) {
      expect(step.rules.length).toBe((await run(plain.next())).rules.length);
      sizes.push(step.rules.length);
      for (const search of [local, plain]) search.learn(step.facts);
    }
    expect(await run(plain.next())).toBeNull();
  }
  expect(Math.max(...sizes)).toBeGreaterThanOrEqual(3);
});
