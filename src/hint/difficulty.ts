import { raise } from '../base/error.js';
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import { headerOf } from '../explain/header.js';
import type { Compiled } from '../load/compiled.js';
import type { PositionOptions } from '../load/options.js';
import type { CellDifficulty, DifficultyMap } from '../trace/answers.js';
import { QuestionCache } from './cache.js';
import { eliminate } from './routes.js';
import { validate } from './validate.js';

export interface DifficultyOptions extends Omit<PositionOptions, 'weighted'> {
  /** First rule out the candidates that one rule alone can, but fill no cell. */
  skipRoutine?: boolean;
}

/** @internal */
export async function difficulty(compiled: Compiled, options: DifficultyOptions): Promise<DifficultyMap> {
  const cache = QuestionCache.of(compiled);
  const map = await cache.ask(findMap(cache, options), options.signal);
  compiled.lap('search');
  return map;
}

function* findMap(cache: QuestionCache, options: DifficultyOptions): Task<DifficultyMap> {
  const { names, cells } = headerOf(cache.compiled).glossary;
  const validation = yield* validate(cache, { ...options, weighted: false }, false);
  if ('mistakes' in validation && validation.mistakes.length > 0) {
    raise(`the position is wrong at ${names.cells(validation.mistakes)}; \`demystify hint\` explains why`);
  }
  if (!('valid' in validation)) return { solutions: validation.solutions, cells: [], trace: validation.trace };
  const { solutions, position, valid } = validation;
  const sizes = yield* valid.memoise(`sizes ${Boolean(options.skipRoutine)}`, function* () {
    const walk = valid.walk();
    if (options.skipRoutine) yield* eliminate(valid, walk, 1);
    return new Map((yield* walk.search.sizes()).map((size) => [size.cell, size]));
  });

  const settled = (facts: Iterable<Literal>): Set<number> =>
    new Set([...facts].filter((fact) => cells.isValue(fact)).map((fact) => cells.of(fact)));
  const [filled, implied] = [settled(valid.stated), settled(valid.implied)];
  const open: CellDifficulty[] = [];
  for (let cell = 0; cell < names.cellCount; cell++) {
    if (filled.has(cell)) continue;
    const { size, exact } = sizes.get(cell) ?? { size: implied.has(cell) ? 0 : Infinity, exact: true };
    const measure = size === Infinity ? { size: null } : exact ? { size } : { size: null, moreThan: size - 1 };
    open.push({ ...names.locate(cell), ...measure });
  }
  return { solutions, cells: open, trace: valid.trace(position) };
}
