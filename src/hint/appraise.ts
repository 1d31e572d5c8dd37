// What every question about a position starts with: has the puzzle a solution, and has the position a mistake?
import type { Task } from '../base/task.js';
import { refute } from '../explain/explain.js';
import { searchOptionsOf, headerOf } from '../explain/header.js';
import type { PositionOptions } from '../load/options.js';
import { combine, fitPosition, type Position } from '../load/position.js';
import { findBackbone } from '../search/backbone.js';
import type { Hint } from '../trace/answers.js';
import { Footing, keyOfFacts } from './footing.js';
import type { Angle, Helper } from './helper.js';
import { correct, findClash } from './mistakes.js';

/** A `Hint` that has yet to be summed up. */
export type Findings = Omit<Hint, 'text'>;

export interface Sound {
  solutions: 'one' | 'many';
  position?: Position;
  footing: Footing;
}

/** Where no step can be taken, this is the whole answer. With `argue` false, mistakes are only named. */
export function* appraise(helper: Helper, asked: PositionOptions, argue = true): Task<Sound | Findings> {
  const { compiled } = helper;
  const { puzzle, instance } = compiled;
  const options = { ...searchOptionsOf(compiled, asked), onlyAssign: false };
  const setting = headerOf(compiled);
  const given = asked.state === undefined ? undefined : fitPosition(puzzle, asked.state);
  asked.onProgress?.({ stage: 'solve', done: 0, total: 1 });
  const { backbone, fixed, played } = yield* compiled.solutions(options.solver);
  if (!backbone) {
    const trace = yield* refute(compiled, { ...setting, start: fixed }, options);
    return { solutions: 'none', mistakes: [], step: null, trace };
  }
  asked.onProgress?.({ stage: 'search', done: 0, total: 1 });

  const solutions = backbone.open.length > 0 ? 'many' : 'one';
  const player = given ?? played;
  const position = fixed && player ? combine(instance.variables, puzzle, fixed, player) : (player ?? fixed);
  const angle: Angle = { backbone, branch: '', options };
  const forced = new Set(backbone.forced);
  const claims = player?.claims ?? [];
  const { cells } = setting.glossary;
  const wrong = claims.filter((claim) => forced.has(claim ^ 1)).sort((a, b) => cells.of(a) - cells.of(b) || a - b);
  if (wrong.length > 0) {
    const mistakes = wrong.map((claim) => setting.glossary.fact(claim));
    // What a wrong entry rules out is no knowledge, even where it is true.
    const spoilt = new Set(wrong.filter((claim) => cells.isValue(claim)).map((claim) => cells.of(claim)));
    const right = player!.facts.filter((fact) => forced.has(fact) && !spoilt.has(cells.of(fact)));
    const footing = yield* Footing.at(helper, angle, [...(fixed?.facts ?? []), ...right]);
    const corrections = argue ? yield* correct(footing, wrong, asked.onProgress) : [];
    return { solutions, mistakes, step: null, corrections, trace: footing.trace(position) };
  }

  const facts = position?.facts ?? [];
  const choices = facts.filter((fact) => !forced.has(fact));
  if (choices.length === 0) return { solutions, position, footing: yield* Footing.at(helper, angle, facts) };

  // The player has chosen between solutions, so more may be forced than the puzzle alone forces.
  const branch = `${options.solver} ${keyOfFacts(choices)}`;
  if (!helper.backbones.has(branch)) helper.backbones.set(branch, yield* findBackbone(puzzle, options.solver, facts));
  const narrowed = helper.backbones.get(branch);
  if (narrowed) {
    return {
      solutions,
      position,
      footing: yield* Footing.at(helper, { backbone: narrowed, branch, options }, facts),
    };
  }
  const footing = yield* Footing.at(helper, angle, fixed?.facts ?? []);
  const clash = yield* findClash(helper, angle, fixed?.facts ?? [], claims);
  return { solutions, ...clash, step: null, trace: footing.trace(position) };
}
