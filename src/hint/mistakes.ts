// Why a player's marks are wrong: each alone, or several together.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import { headerOf } from '../explain/header.js';
import type { WorkOptions } from '../load/options.js';
import { findBackbone } from '../search/backbone.js';
import { findConflict } from '../search/conflict.js';
import type { Hint, Move } from '../trace/answers.js';
import type { SearchSpec, QuestionCache } from './cache.js';
import { withEveryRule } from './examples.js';
import { shortestRoute } from './routes.js';
import type { ValidPosition } from './valid-position.js';

/** At normal effort, mistakes after this many are argued at fast effort, so that a board full of them is quick. */
const MOST_AT_NORMAL_EFFORT = 3;

/** The shortest argument against each wrong claim. */
export function* explainMistakes(
  valid: ValidPosition,
  wrong: readonly Literal[],
  onProgress: WorkOptions['onProgress'],
): Task<Move[]> {
  const corrections: Move[] = [];
  for (const claim of wrong) {
    const done = corrections.length;
    if (done === MOST_AT_NORMAL_EFFORT && valid.spec.options.effort === 'normal') valid = yield* valid.withFastEffort();
    corrections.push(yield* valid.explain(yield* shortestRoute(valid, claim ^ 1)));
    onProgress?.({ stage: 'search', done: done + 1, total: wrong.length });
  }
  return corrections;
}

/** For claims that no solution has together: a minimal set of them, and the argument. `fixed` is part of the puzzle. */
export function* findClash(
  cache: QuestionCache,
  { backbone, options }: SearchSpec,
  fixed: readonly Literal[],
  claims: readonly Literal[],
): Task<Pick<Hint, 'mistakes' | 'clash'>> {
  const { puzzle } = cache.compiled;
  const { glossary } = headerOf(cache.compiled);
  const { cells } = glossary;
  const oracle = withEveryRule(puzzle, options.solver, backbone);
  // An entry may uncover a clue, which only a search of its own takes into account.
  function* isPossible(facts: Literal[]): Task<boolean> {
    if (puzzle.reveals.length === 0) return yield* oracle.satisfiable(facts);
    return (yield* findBackbone(puzzle, options.solver, [...fixed, ...facts])) !== null;
  }

  let suspects = [...new Set(claims)].sort((a, b) => cells.of(a) - cells.of(b) || a - b);
  try {
    // The claims that a small conflict speaks of are the easiest to follow, so those are tried first.
    const { rules } = yield* findConflict(puzzle, options, { entries: [...fixed, ...suspects] });
    const scope = new Set(rules.flatMap((rule) => puzzle.rules[rule].scope));
    const near = suspects.filter((claim) => scope.has(claim >> 1));
    if (!(yield* isPossible(near))) suspects = near;
    for (const claim of suspects) {
      const others = suspects.filter((other) => other !== claim);
      if (!(yield* isPossible(others))) suspects = others;
    }
  } finally {
    oracle.dispose();
  }

  const entries = [...fixed, ...suspects];
  const { rules, revealed } = yield* findConflict(puzzle, options, { entries });
  return {
    mistakes: suspects.map((claim) => glossary.fact(claim)),
    clash: yield* cache.explainerAt(options, entries).refute({ rules, revealed }),
  };
}
