// A new puzzle, as the text of a game.
import type { Source } from '../../base/error.js';
import { defaultLimits } from '../../base/limits.js';
import { run } from '../../base/task.js';
import { readPuzzle } from '../../formats/read.js';
import { writeParam } from '../../formats/write/param.js';
import type { Order } from '../../generate/order.js';
import { PuzzleGenerator } from '../../generate/generator.js';
import { readGrades } from '../../proof/grade.js';
import { NAKED_SINGLE } from '../../proof/technique/technique.js';
import type { JobControl, Sources } from './input.js';
import { modelOf } from './load.js';

/** Where there is a `puzzle`, it names the kind if the model does not; with `layoutOnly`, it is also the template. */
export type GenerateRequest = Sources & Pick<Order, 'seed' | 'grade' | 'technique' | 'layoutOnly'> & { size?: number };

export interface Generated {
  model: NonNullable<Sources['model']>;
  /** With a `shortfall`, it is the nearest, if there is any. */
  puzzle?: Source;
  grade?: string;
  shortfall?: string;
}

export async function generate(request: GenerateRequest, { signal, onProgress }: JobControl): Promise<Generated> {
  const { model: named, puzzle, limits = defaultLimits, size, ...order } = request;
  const source = named ?? (await readPuzzle(puzzle!, undefined, limits)).kind!;
  const model = (await modelOf({ model: source, limits }))!;
  const template = order.layoutOnly ? puzzle : undefined;
  // No order can ask for naked singles, which are no steps of their own. The easiest puzzles are made of little else.
  const easiest = order.technique === NAKED_SINGLE && {
    technique: undefined,
    grade: readGrades(model.checked.annotations, () => {})[0].name,
  };
  const options = { ...order, ...easiest, name: template?.name, set: size ? { size } : undefined };
  const generator = await PuzzleGenerator.create(model, template?.text, options);
  const report = (done: number, total: number): void => onProgress({ stage: 'search', done, total });
  const outcome = await run(generator.puzzle(1, report), signal);
  const made = outcome.met ? outcome.puzzle : outcome.nearest;
  return {
    model: source,
    ...(made && { puzzle: { name: '<puzzle>', text: writeParam(made.parameters, model.checked) } }),
    grade: made?.rating.grade,
    ...(!outcome.met && { shortfall: outcome.shortfall }),
  };
}
