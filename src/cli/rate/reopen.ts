// What a report needs so that each row can lead to its puzzle.
import { defaultLimits, limitFlag, type Limits } from '../../base/limits.js';
import type { RateSettings } from '../../rate/rater.js';
import type { RunArguments } from '../../render/report-data.js';
import { inspect } from '../files.js';
import { isPasted } from '../input.js';
import { effortOption, solverOption } from '../options.js';
import type { Job } from './jobs.js';

/** A longer puzzle would swell the report, and make too long a command. */
const LONGEST_TEXT = 2000;

/** Only the flags that differ from the defaults. */
export function runArguments(
  model: string | undefined,
  { set = [], solver, effort, limits }: RateSettings,
): RunArguments {
  const changed = (Object.keys(limits) as (keyof Limits)[]).filter((limit) => limits[limit] !== defaultLimits[limit]);
  const flags = [
    ...set.flatMap((setting) => ['--set', setting]),
    ...(effort === effortOption().defaultValue ? [] : ['--effort', effort]),
    ...(solver === solverOption().defaultValue ? [] : ['--solver', solver]),
    ...changed.flatMap((limit) => [limitFlag(limit), String(limits[limit])]),
  ];
  return { model, flags };
}

/** The texts of puzzles that came from a pipe or an argument, from when they are read until they are rated. */
export class PipedTexts {
  private readonly texts = new Map<number, string>();

  async *keep(jobs: AsyncIterable<Job>): AsyncGenerator<Job> {
    let last = { name: '', isFile: false };
    for await (const job of jobs) {
      const { name, text } = job.entry;
      if (name !== last.name) last = { name, isFile: Boolean(inspect(name)?.isFile()) };
      if (!last.isFile && text.length <= LONGEST_TEXT && isPasted(text)) this.texts.set(job.number, text);
      yield job;
    }
  }

  take(number: number): string | undefined {
    const text = this.texts.get(number);
    this.texts.delete(number);
    return text;
  }
}
