import { raise } from '../base/error.js';
import { checkModel, checkPuzzle, type CheckOptions, type CheckReport } from '../check/check.js';
import { checkOptions } from '../load/arguments.js';
import { Compiled } from '../load/compiled.js';
import { isModel, type Model } from '../load/model.js';
import type { Puzzle } from './puzzle.js';

/** Looks for modelling faults in a loaded puzzle; or in a loaded model, for those that show without a puzzle. */
export async function check(subject: Puzzle | Model, options: CheckOptions = {}): Promise<CheckReport> {
  checkOptions(options);
  if (isModel(subject)) return checkModel(subject);
  if (subject?.compiled instanceof Compiled) return checkPuzzle(subject.compiled, options);
  raise('check takes what loadPuzzle or loadModel gave', undefined, 'usage');
}
