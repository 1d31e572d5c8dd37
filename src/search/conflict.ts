// Why a puzzle has no solution. Witnesses need one, so this only shrinks cores, and proves nothing smallest.
import { Random } from '../base/random.js';
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Puzzle } from '../encode/puzzle.js';
import { Oracle } from '../sat/oracle.js';
import { givenFacts, uncover } from './backbone.js';
import { allowances } from './effort.js';
import { findImbalance } from './imbalance.js';
import type { SearchOptions } from './step.js';

/** Rules and givens that cannot all hold, with none to spare. */
export interface Conflict {
  /** Places in `Puzzle.rules`, ascending. */
  rules: number[];
  /** Places in `Puzzle.givens`, ascending; none unless they were asked for. */
  givens: number[];
  /** The clues that were uncovered when the conflict arose. They count as background. */
  revealed: Literal[];
}

/** A rule or a given. */
interface Part {
  rule?: number;
  given?: number;
  literals: readonly Literal[];
}

const TRIES = { fast: 4, normal: 24, exact: 200 };
/** The ticks within which most conflicts are found. */
const QUICK = 20e6;

/** For a puzzle with no solution that has all the `entries`. With `withGivens`, a given may be dropped as a rule may. */
export function* findConflict(
  puzzle: Puzzle,
  { solver, conflictLimit, effort }: SearchOptions,
  { entries = [], withGivens = false }: { entries?: readonly Literal[]; withGivens?: boolean } = {},
): Task<Conflict> {
  const revealed = puzzle.reveals.length > 0 ? (yield* uncover(puzzle, solver, entries, conflictLimit)).revealed : [];
  const background = [...(withGivens ? [] : givenFacts(puzzle)), ...entries, ...revealed];
  const oracle = new Oracle(puzzle, undefined, background, solver, conflictLimit);
  const rules = puzzle.rules.map(({ literal }, rule): Part => ({ rule, literals: [literal] }));
  const givens = withGivens ? puzzle.givens.map(({ facts }, given): Part => ({ given, literals: facts })) : [];
  const random = new Random();
  let tries = TRIES[effort];
  try {
    // A plain clash is what a setter most wants to hear of, and a core may pass it by.
    const facts = givens.flatMap((part) => part.literals);
    const clash = rules.find((rule) => !oracle.propagate([...facts, ...rule.literals]));
    const deadline = allowances[effort].step / 4;
    let best = clash ? undefined : yield* shrink(oracle, [...rules, ...givens], QUICK);
    if (!best) {
      const unbalanced = clash ? undefined : findImbalance(puzzle)?.map((rule) => rules[rule]);
      const parts = unbalanced ?? [...(clash ? [clash] : rules), ...givens];
      best = (yield* shrink(oracle, parts, Infinity, unbalanced !== undefined))!;
      // Other ways would start from the question that was too hard.
      if (unbalanced) tries = 0;
    }
    for (; !clash && tries > 0 && oracle.ticks < deadline; tries--) {
      const other = yield* shrink(oracle, random.shuffled([...rules, ...givens]), deadline);
      if (other && other.length < best.length) best = other;
    }
    const places = (kind: 'rule' | 'given'): number[] => best.flatMap((part) => part[kind] ?? []).sort((a, b) => a - b);
    return { rules: places('rule'), givens: places('given'), revealed };
  } finally {
    oracle.dispose();
  }
}

/** Deletion, from the last part to the first. Undefined if the oracle's ticks pass the deadline. */
function* shrink(oracle: Oracle, parts: Part[], deadline: number, isProved = false): Task<Part[] | undefined> {
  const needed: Part[] = [];
  let untried = parts.slice();
  for (let dropped = isProved ? untried.pop() : undefined; ;) {
    const answer = yield* oracle.ask(
      [...needed, ...untried].flatMap((part) => part.literals),
      deadline,
    );
    if (answer === 'unknown') return undefined;
    if (answer === 'unsat') {
      const core = new Set(oracle.core);
      untried = untried.filter((part) => part.literals.some((literal) => core.has(literal)));
    } else if (dropped) needed.push(dropped);
    else throw new Error('a puzzle with a solution has no conflict');
    if (!(dropped = untried.pop())) return needed;
  }
}
