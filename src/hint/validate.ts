// What every question about a position starts with: has the puzzle a solution, and has the position a mistake?
import type { Task } from '../base/task.js';
import { refute } from '../explain/explain.js';
import { searchOptionsOf, headerOf } from '../explain/header.js';
import type { PositionOptions } from '../load/options.js';
import { combine, fitPosition, type Position } from '../load/position.js';
import { findBackbone } from '../search/backbone.js';
import type { Effort } from '../search/step.js';
import type { Hint } from '../trace/answers.js';
import type { SearchSpec, QuestionCache } from './cache.js';
import { explainMistakes, findClash } from './mistakes.js';
import { ValidPosition, keyOfFacts } from './valid-position.js';

/** A `Hint` without its text. */
export type Findings = Omit<Hint, 'text'>;

/** The position has no mistake, so steps can be found from it. */
export interface Validated {
  solutions: 'one' | 'many';
  position?: Position;
  valid: ValidPosition;
}

/** The effort for work that can be long, while a player waits. */
export function hurried(effort: Effort): Effort {
  return effort === 'exact' ? effort : 'fast';
}

/** With no solution, or with a mistake, it gives the whole answer. With `argue` false, mistakes are only named. */
export function* validate(cache: QuestionCache, asked: PositionOptions, argue = true): Task<Validated | Findings> {
  const { compiled } = cache;
  const { puzzle, instance } = compiled;
  const options = { ...searchOptionsOf(compiled, asked), onlyAssign: false };
  const header = headerOf(compiled);
  const given = asked.state === undefined ? undefined : fitPosition(puzzle, asked.state);
  asked.onProgress?.({ stage: 'solve', done: 0, total: 1 });
  const { backbone, fixed, played } = yield* compiled.solutions(options.solver);
  if (!backbone) {
    const trace = yield* refute(compiled, { ...header, start: fixed }, { ...options, effort: hurried(options.effort) });
    return { solutions: 'none', mistakes: [], step: null, trace };
  }
  asked.onProgress?.({ stage: 'search', done: 0, total: 1 });

  const solutions = backbone.open.length > 0 ? 'many' : 'one';
  const player = given ?? played;
  const position = fixed && player ? combine(instance.variables, puzzle, fixed, player) : (player ?? fixed);
  const spec: SearchSpec = { backbone, backboneKey: '', options };
  const forced = new Set(backbone.forced);
  const claims = player?.claims ?? [];
  const { cells } = header.glossary;
  const wrong = claims.filter((claim) => forced.has(claim ^ 1)).sort((a, b) => cells.of(a) - cells.of(b) || a - b);
  if (wrong.length > 0) {
    const mistakes = wrong.map((claim) => header.glossary.fact(claim));
    // What a wrong entry rules out is not taken as known, even where it is true.
    const wrongCells = new Set(wrong.filter((claim) => cells.isValue(claim)).map((claim) => cells.of(claim)));
    const right = player!.facts.filter((fact) => forced.has(fact) && !wrongCells.has(cells.of(fact)));
    const valid = yield* ValidPosition.at(cache, spec, [...(fixed?.facts ?? []), ...right]);
    const corrections = argue ? yield* explainMistakes(valid, wrong, asked.onProgress) : [];
    return { solutions, mistakes, step: null, corrections, trace: valid.trace(position) };
  }

  const facts = position?.facts ?? [];
  const choices = facts.filter((fact) => !forced.has(fact));
  if (choices.length === 0) return { solutions, position, valid: yield* ValidPosition.at(cache, spec, facts) };

  // The player has chosen between solutions, so more may be forced than the puzzle alone forces.
  const backboneKey = `${options.solver} ${keyOfFacts(choices)}`;
  if (!cache.backbones.has(backboneKey))
    cache.backbones.set(backboneKey, yield* findBackbone(puzzle, options.solver, facts));
  const narrowed = cache.backbones.get(backboneKey);
  if (narrowed) {
    return {
      solutions,
      position,
      valid: yield* ValidPosition.at(cache, { backbone: narrowed, backboneKey, options }, facts),
    };
  }
  const valid = yield* ValidPosition.at(cache, spec, fixed?.facts ?? []);
  const clash = yield* findClash(cache, spec, fixed?.facts ?? [], claims);
  return { solutions, ...clash, step: null, trace: valid.trace(position) };
}
