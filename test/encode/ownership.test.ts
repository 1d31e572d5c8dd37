// The encoder's record of what each rule owns, against what can be recovered from the clauses alone.
import { expect, test } from 'vitest';
import { defaultLimits } from '../../src/base/limits.js';
import { encode } from '../../src/encode/encode.js';
import { childrenOf } from '../../src/encode/evaluate.js';
import { BACKGROUND, Role } from '../../src/encode/puzzle.js';
import { Cells as ProofCells } from '../../src/proof/cells.js';
import { Knowledge } from '../../src/proof/knowledge.js';
import { applyPlainly } from '../../src/proof/plain.js';
import { Slices } from '../../src/proof/slices.js';
import { Random } from '../support/random.js';
import { atMost, Cells, equal, implies, randomFormula, range, sum } from './direct.js';

const and = (...operands) => ({ kind: 'and', operands });
const mentions = (node, cell) =>
  node === cell ||
  (typeof node === 'object' && node.kind !== 'cell' && childrenOf(node).some((n) => mentions(n, cell)));
const clausesOf = ({ literals, starts }) =>
  range(1, starts.length - 1).map((k) => [...literals.subarray(starts[k - 1], starts[k])]);

/** Rules with several constraints, background with gates, and for odd seeds constraints that mix them. */
function randomPuzzle(seed) {
  const random = new Random(seed);
  const cells = new Cells();
  const plain = [...range(1, 4).map(() => cells.add(range(0, 3))), cells.add('bool'), cells.add(range(0, 4), 'aux')];
  const rules = range(1, 4).map(() => cells.add('bool', 'con'));
  const common = randomFormula(random, plain, 2);
  const formula = () => (random.below(4) ? randomFormula(random, plain, random.between(1, 2)) : common);
  const guarded = () => implies(random.pick(rules), formula());
  const mixed = [
    () => and(guarded(), formula()),
    () => implies(formula(), and(guarded(), guarded())),
    () => implies(random.pick(rules), guarded()),
    () => randomFormula(random, cells.all, 2),
  ];
  const shapes = [guarded, guarded, guarded, formula, ...(seed % 2 ? mixed : [])];
  return encode(cells.instance(...range(1, 6).map(() => random.pick(shapes)())), defaultLimits);
}

/** For each variable, the rules whose switches reach it through clauses and gates. */
function usersByFlooding({ cnf, roles, rules }) {
  const clauses = clausesOf(cnf).map((clause) => clause.map((literal) => literal >> 1));
  const users = Array.from(roles, () => []);
  rules.forEach(({ literal }, rule) => {
    const reached = new Set([literal >> 1]);
    for (let size = 0; size < reached.size;) {
      size = reached.size;
      for (const clause of clauses.filter((variables) => variables.some((variable) => reached.has(variable)))) {
        for (const variable of clause) if (roles[variable] === Role.gate) reached.add(variable);
      }
    }
    for (const variable of reached) users[variable].push(rule);
  });
  return users;
}

test('each gate and clause is owned by a rule that uses it, and sharing is recorded', () => {
  const seen = { gates: 0, sharedGates: 0, sharedClauses: 0, backgroundGates: 0 };
  for (let seed = 0; seed < 200; seed++) {
    const puzzle = randomPuzzle(seed);
    const { cnf, roles, rules, ownership } = puzzle;
    const users = usersByFlooding(puzzle);
    const wrong = [...roles.keys()].filter((variable) => {
      const owner = ownership.variables[variable];
      const isGate = variable > 0 && roles[variable] === Role.gate;
      if (isGate) seen[['backgroundGates', 'gates'][users[variable].length] ?? 'sharedGates']++;
      if (users[variable].length > 0) return !users[variable].includes(owner);
      // A term may be defined and then not needed. Its gates are still the rule's.
      return !isGate && owner !== BACKGROUND;
    });
    expect(wrong, `seed ${seed}`).toEqual([]);

    const clauses = clausesOf(cnf);
    const owners = clauses.map((clause) => {
      const switchesFirst = [Role.rule, Role.gate].flatMap((role) => clause.filter((l) => roles[l >> 1] === role));
      return switchesFirst.map((literal) => ownership.variables[literal >> 1]);
    });
    expect([...ownership.clauses]).toEqual(owners.map((list) => list[0] ?? BACKGROUND));
    expect(ownership.shared).toEqual([...owners.keys()].filter((clause) => new Set(owners[clause]).size > 1));
    seen.sharedClauses += ownership.shared.length;

    for (const { cell, formulas, isGuard } of rules) {
      expect(new Set(formulas)).toEqual(new Set(puzzle.formulas.filter((formula) => mentions(formula, cell))));
      if (seed % 2 === 0) expect(isGuard).toBe(true);
    }
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(20);
});

test('the slice around a rule has every clause that the rule reaches', () => {
  for (let seed = 0; seed < 60; seed++) {
    const puzzle = randomPuzzle(seed);
    const users = usersByFlooding(puzzle);
    const slices = new Slices(puzzle, new ProofCells(puzzle.cells, puzzle.cnf.variables), seed % 4 < 2);
    puzzle.rules.forEach(({ literal }, rule) => {
      const { cnf, originals } = slices.around([literal]);
      const sliced = new Set(clausesOf(cnf).map((clause) => clause.map((l) => 2 * originals[l >> 1] + (l & 1)).join()));
      const reached = clausesOf(puzzle.cnf).filter((clause) => clause.some((l) => users[l >> 1].includes(rule)));
      expect(reached.filter((clause) => !sliced.has(clause.join()))).toEqual([]);
    });
  }
});

test('background stays background, even in one constraint with a rule', () => {
  const cells = new Cells();
  const x = range(1, 4).map(() => cells.add(range(1, 5)));
  const rule = cells.add('bool', 'con');
  const puzzle = encode(cells.instance(and(implies(rule, atMost(x[0], 3)), equal(sum(x), 12))), defaultLimits);
  expect(puzzle.roles.lastIndexOf(Role.gate)).toBeGreaterThan(0);
  expect(puzzle.rules[0].isGuard).toBe(false);
  expect(puzzle.ownership.variables.filter((owner) => owner === 0)).toHaveLength(1);
  expect(puzzle.ownership.clauses.filter((owner) => owner === 0)).toHaveLength(1);
});

test.each([0, 1, 2])('a plain step is read off clauses that have the switch at place %i', (place) => {
  const cells = new Cells();
  const x = range(1, 3).map(() => cells.add(range(1, 3)));
  const count = sum(x.map((cell) => ({ kind: 'toInt', operand: equal(cell, 1) })));
  const puzzle = encode(cells.instance(implies(cells.add('bool', 'con'), atMost(count, 1))), defaultLimits);
  const { cnf, rules } = puzzle;
  clausesOf(cnf).forEach((clause, k) => {
    const others = clause.filter((literal) => literal !== (rules[0].literal ^ 1));
    if (others.length < clause.length)
      cnf.literals.set(others.toSpliced(place, 0, rules[0].literal ^ 1), cnf.starts[k]);
  });
  const proofCells = new ProofCells(puzzle.cells, cnf.variables);
  const knowledge = new Knowledge(proofCells, cnf.variables);
  const [a, b, c] = puzzle.cells.map(({ literals }) => literals[0]);
  knowledge.learn(a);
  const step = applyPlainly({ puzzle, cells: proofCells, slices: new Slices(puzzle, proofCells), knowledge }, rules[0]);
  expect(step).toMatchObject({ uses: [a], gives: [b ^ 1, c ^ 1] });
});
