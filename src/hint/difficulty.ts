import { raise } from '../base/error.js';
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import { headerOf } from '../explain/header.js';
import type { Compiled } from '../load/compiled.js';
import type { PositionOptions } from '../load/options.js';
import type { CellDifficulty, DifficultyMap } from '../trace/answers.js';
import { appraise } from './appraise.js';
import { Helper } from './helper.js';
import { crossOff } from './routes.js';

export interface DifficultyOptions extends Omit<PositionOptions, 'weighted'> {
  /** First rule out the candidates that one rule alone does, short of filling a cell. */
  skipRoutine?: boolean;
}

/** @internal */
export async function difficulty(compiled: Compiled, options: DifficultyOptions): Promise<DifficultyMap> {
  const helper = Helper.of(compiled);
  const map = await helper.ask(findMap(helper, options), options.signal);
  compiled.lap('search');
  return map;
}

function* findMap(helper: Helper, options: DifficultyOptions): Task<DifficultyMap> {
  const { names, cells } = headerOf(helper.compiled).glossary;
  const appraisal = yield* appraise(helper, { ...options, weighted: false }, false);
  if ('mistakes' in appraisal && appraisal.mistakes.length > 0) {
    raise(`the position is wrong at ${names.cells(appraisal.mistakes)}; \`demystify hint\` explains why`);
  }
  if (!('footing' in appraisal)) return { solutions: appraisal.solutions, cells: [], trace: appraisal.trace };
  const { solutions, position, footing } = appraisal;
  const sizes = yield* footing.remember(`sizes ${Boolean(options.skipRoutine)}`, function* () {
    const walk = footing.walk();
    if (options.skipRoutine) yield* crossOff(footing, walk, 1);
    return new Map((yield* walk.search.sizes()).map((size) => [size.cell, size]));
  });

  const settled = (facts: Iterable<Literal>): Set<number> =>
    new Set([...facts].filter((fact) => cells.isValue(fact)).map((fact) => cells.of(fact)));
  const [filled, due] = [settled(footing.stated), settled(footing.implied)];
  const open: CellDifficulty[] = [];
  for (let cell = 0; cell < names.cellCount; cell++) {
    if (filled.has(cell)) continue;
    const { size, exact } = sizes.get(cell) ?? { size: due.has(cell) ? 0 : Infinity, exact: true };
    const measure = size === Infinity ? { size: null } : exact ? { size } : { size: null, moreThan: size - 1 };
    open.push({ ...names.locate(cell), ...measure });
  }
  return { solutions, cells: open, trace: footing.trace(position) };
}
