// Small random puzzles as clauses, and their answers by trying every assignment and every set of rules.
import { Role } from '../../src/encode/puzzle.js';
import { Random } from '../support/random.js';

export function toCnf(variables, clauses) {
  const starts = [0];
  for (const clause of clauses) starts.push(starts.at(-1) + clause.length);
  return { variables, literals: Int32Array.from(clauses.flat()), starts: Int32Array.from(starts) };
}

export function seeded(seed) {
  const random = new Random(seed);
  return (bound) => random.below(bound);
}

/** Cells of two and three values, hidden variables, and rules of a few clauses each. Most have a solution. */
export function randomPuzzle(seed, { reveals = false, planted = true } = {}) {
  const below = seeded(seed);
  const roles = [Role.gate];
  const fresh = (role) => 2 * (roles.push(role) - 1);
  const clauses = [];
  const truths = [];
  const cells = Array.from({ length: 4 + below(2) }, (_, id) => {
    const first = fresh(Role.cell);
    const literals = below(2) ? [first + 1, first] : [first, fresh(Role.cell), fresh(Role.cell)];
    const value = literals[below(literals.length)];
    if (literals.length === 2) truths.push(value);
    else {
      clauses.push(literals, ...literals.map((a, k) => [a ^ 1, literals[(k + 1) % 3] ^ 1]));
      truths.push(...literals.map((literal) => (literal === value ? value : literal ^ 1)));
    }
    return { cell: { kind: 'cell', id, index: [id] }, literals, value };
  });
  const hidden = [fresh(Role.aux), fresh(Role.gate)];
  truths.push(...hidden.map((literal) => literal + below(2)));

  const randomClause = () => {
    const picked = [...new Set(Array.from({ length: 2 + below(2) }, () => truths[below(truths.length)]))];
    return picked.map((literal, k) => (k === 0 && planted ? literal : literal ^ Math.min(1, below(4))));
  };
  for (let n = below(3); n > 0; n--) clauses.push(randomClause());
  const clue = reveals ? fresh(Role.reveal) : undefined;
  const rules = Array.from({ length: 7 + below(2) }, () => {
    const literal = fresh(Role.rule);
    const own = Array.from({ length: 1 + below(planted ? 3 : 4) }, randomClause);
    const guard = clue && below(3) === 0 ? [literal ^ 1, clue ^ 1] : [literal ^ 1];
    clauses.push(...own.map((clause) => [...guard, ...clause]));
    return { cell: { index: [below(3)] }, literal, scope: [...new Set(own.flat().map((l) => l >> 1))] };
  });
  return {
    cnf: toCnf(roles.length, clauses),
    roles: Uint8Array.from(roles),
    cells,
    auxiliaries: [],
    rules,
    givens: below(2) ? [{ cell: 0, facts: [cells[0].value] }] : [],
    reveals: clue ? [{ source: cells[1].value, target: clue }] : [],
    clauses,
    choices: [...cells.map((cell) => cell.literals), ...[...hidden, ...(clue ? [clue] : [])].map((l) => [l, l + 1])],
  };
}

/** Every assignment that fits the background, with the rules that it breaks as a bit mask. */
export function worlds(puzzle) {
  const product = puzzle.choices.reduce((all, options) => all.flatMap((w) => options.map((o) => [...w, o])), [[]]);
  return product.flatMap((picks) => {
    const truth = new Set(picks);
    for (const option of puzzle.choices.flat()) if (!truth.has(option)) truth.add(option ^ 1);
    let broken = 0;
    for (const clause of puzzle.clauses.filter((c) => !c.some((literal) => truth.has(literal)))) {
      const rule = puzzle.rules.findIndex(({ literal }) => clause.includes(literal ^ 1));
      if (rule < 0) return [];
      broken |= 1 << rule;
    }
    return [{ truth, broken }];
  });
}

export const mask = (rules) => rules.reduce((bits, rule) => bits | (1 << rule), 0);
export const members = (bits) => [...Array(8).keys()].filter((rule) => bits & (1 << rule));
export const allFacts = (puzzle) => [...new Set(puzzle.cells.flatMap((c) => c.literals.flatMap((l) => [l, l ^ 1])))];

/** The worlds that have the facts, the givens, and the clues that the facts uncover. */
export function agreeing(puzzle, all, facts) {
  const clues = puzzle.reveals.filter(({ source }) => facts.includes(source)).map(({ target }) => target);
  const needed = [...facts, ...clues, ...puzzle.givens.flatMap((given) => given.facts)];
  return all.filter(({ truth }) => needed.every((fact) => truth.has(fact)));
}

/** For each set of rules, as a mask, the new facts that it forces. */
export function forcedByEachSet(puzzle, all, known) {
  const possible = agreeing(puzzle, all, known);
  const open = allFacts(puzzle).filter((fact) => !known.includes(fact));
  const against = open.map((fact) => [...new Set(possible.filter((w) => !w.truth.has(fact)).map((w) => w.broken))]);
  return Array.from({ length: 1 << puzzle.rules.length }, (_, rules) =>
    open.filter((_, k) => against[k].every((broken) => broken & rules)),
  );
}
