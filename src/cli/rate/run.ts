// One run of `rate`: puzzles in, ratings out.
import fs from 'node:fs';
import { raise, type Source } from '../../base/error.js';
import type { Limits } from '../../base/limits.js';
import { readSetting } from '../../essence/parameters.js';
import type { Entry } from '../../formats/split.js';
import { modelFromSource } from '../../load/model.js';
import type { RateSettings } from '../../rate/rater.js';
import type { Rating } from '../../rate/rating.js';
import { Survey } from '../../rate/survey.js';
import type { RunArguments } from '../../render/report-data.js';
import { Bar, duration } from '../batch/bar.js';
import { Workers } from '../batch/pool.js';
import { runInOrder } from '../batch/schedule.js';
import { warnOnce } from '../batch/warnings.js';
import { Exit, timeLimitOrInterrupt, wasInterrupted } from '../exit.js';
import { baseName, checkWritable, inspect, peek, writeFile } from '../files.js';
import { isModel, isPasted, readModelArgument } from '../input.js';
import { limitsOf, type BatchFlags, type InputFlags, type SearchFlags } from '../options.js';
import { print } from '../output.js';
import { note } from '../terminal.js';
import { areRepeatable, checkArguments, listJobs, type Job } from './jobs.js';
import { Journal } from './journal.js';
import { concatenate, merge } from './merge.js';
import { PipedTexts, runArguments } from './reopen.js';
import { codecOf, holdsRatings, type Codec } from './results.js';
import { summarise } from './summary.js';
import type { WorkerReply } from './worker.js';

export interface RateFlags extends InputFlags, SearchFlags, BatchFlags {
  format?: string;
  output?: string;
  report?: string;
  hardestOnly?: boolean;
  merge?: boolean;
}

/** Where ratings go. `file` is undefined for standard output. */
interface Destination {
  file: string | undefined;
  codec: Codec;
  survey: Survey;
}

/** `names` are the arguments that held puzzles or ratings. */
interface Done {
  names: string[];
  run?: RunArguments;
}

export async function rate(args: string[], flags: RateFlags): Promise<void> {
  const { output, report } = flags;
  const file = output === '-' || output === '/dev/stdout' ? undefined : output;
  checkOutputs(
    [file, report].filter((name) => name !== undefined),
    args,
  );
  const isCsv = flags.format ? flags.format === 'csv' : /\.csv$/i.test(file ?? '');
  const to = { file, codec: await codecOf(isCsv ? 'csv' : 'json'), survey: new Survey(report !== undefined) };

  // A shard may have had no puzzle.
  const first = args.find((name) => !inspect(name)?.isFile() || inspect(name)!.size > 0) ?? args[0];
  const saved = flags.merge || (inspect(first)?.isFile() && holdsRatings(first));
  const { names, run } = saved ? await readSaved(args, flags, to) : await ratePuzzles(args, flags, to);
  if (report !== undefined) {
    const { renderReport } = await import('../../render/report.js');
    const title = names.length === 1 && inspect(names[0]) ? `Ratings of ${baseName(names[0])}` : 'Ratings';
    writeFile(report, renderReport({ ...to.survey.report(title), run }));
    note(`The report is ${report}.`);
  }
  if (to.survey.outcomes.error > 0 && !saved && !wasInterrupted()) process.exitCode = Exit.no;
  // A run that stops early may still be waiting for input.
  if (args.includes('-') || names.includes('-')) process.stdin.destroy();
}

function checkOutputs(files: string[], args: string[]): void {
  if (files.includes('')) raise('-o and --report need the name of a file', undefined, 'usage');
  if (files.length === 2 && files[0] === files[1]) raise('-o and --report need a file each', undefined, 'usage');
  const realPath = (name: string): string | undefined => (inspect(name)?.isFile() ? fs.realpathSync(name) : undefined);
  for (const file of files) {
    checkWritable(file);
    const written = realPath(file);
    if (written && args.some((name) => realPath(name) === written)) {
      raise(`${file} is also an input; write to another file`, undefined, 'usage');
    }
  }
}

async function ratePuzzles(args: string[], flags: RateFlags, { file, codec, survey }: Destination): Promise<Done> {
  const limits = limitsOf(flags);
  const { model, puzzles } = await splitArguments(args, limits);
  checkArguments(puzzles);
  // A fault in the model or a flag is told once, and not for every puzzle.
  if (model && !modelFromSource(model, limits).checked.hasVar) {
    raise('this model has no $#VAR, so it has no steps to rate; `demystify check` says more', {
      source: model,
      start: 0,
      end: 0,
    });
  }
  const { set, solver, effort, shard = { index: 1, count: 1 }, puzzleTimeout } = flags;
  set?.forEach((setting) => readSetting(setting, limits));
  const settings: RateSettings = { model, set, solver, effort, hardestOnly: Boolean(flags.hardestOnly), limits };

  const signal = timeLimitOrInterrupt(flags.timeout);
  const work = { script: 'rate-worker', settings, timeout: puzzleTimeout, failure };
  const workers = await Workers.start<Entry, WorkerReply>(work, flags.jobs);
  const warn = warnOnce();
  const list = (): ReturnType<typeof listJobs> => listJobs(puzzles, settings, shard, file);
  const bar = new Bar('Rating', areRepeatable(puzzles) ? list : undefined);
  const journal = file === undefined ? undefined : new Journal(file, codec);
  const piped = new PipedTexts();
  const jobs = flags.report === undefined ? list() : piped.keep(list());
  let resumed = 0;
  const keep = (rating: Rating): void => {
    resumed++;
    survey.add(rating, piped.take(rating.number));
    bar.skip();
  };
  try {
    if (!journal) await print(codec.header);
    for await (const ready of runInOrder(journal?.resume(jobs, keep) ?? jobs, prepare, workers, signal)) {
      for (const { reply } of ready) reply.warnings?.forEach(warn);
      const ratings = ready.map(({ job: { id, number, digest }, reply }) => ({ id, ...reply.result, number, digest }));
      const text = ratings.map((journal?.codec ?? codec).write).join('');
      if (!journal && process.stdout.isTTY) bar.clear();
      await (journal ? journal.append(text) : print(text));
      for (const rating of ratings) survey.add(rating, piped.take(rating.number));
      bar.advance(ratings.length);
    }
    journal?.close();
  } finally {
    bar.stop();
    await workers.close();
  }
  if (survey.total === 0 && shard.index === 1 && !signal.aborted) raise(`there is no puzzle in ${puzzles.join(', ')}`);
  note(
    summarise(
      survey,
      'Rated',
      ` in ${duration(performance.now() / 1000)}${resumed ? ` (${resumed} were already done)` : ''}`,
    ),
  );
  if (signal.aborted) note(`The run was stopped early${journal ? '; the same command goes on from here' : ''}.`);
  return { names: puzzles, run: runArguments(model && args[0], settings) };
}

/** The first argument is the model, unless it is plainly a puzzle. With no puzzle, they come from standard input. */
async function splitArguments(args: string[], limits: Limits): Promise<{ model?: Source; puzzles: string[] }> {
  const [first, ...rest] = args;
  const stats = inspect(first);
  const isPuzzle = stats?.isFile()
    ? !isModel({ name: first, text: peek(first, 1 << 20) })
    : first === '-' || (!stats && isPasted(first));
  if (isPuzzle || (stats?.isDirectory() && !(await isBundled(first)))) return { puzzles: args };
  const { source } = await readModelArgument(first, limits);
  if (rest.length === 0 && process.stdin.isTTY)
    raise('name the files or folders of puzzles to rate', undefined, 'usage');
  return { model: source, puzzles: rest.length > 0 ? rest : ['-'] };
}

async function isBundled(name: string): Promise<boolean> {
  return Boolean(await (await import('../../load/bundled.js')).findBundled(name));
}

function failure(error: string): WorkerReply {
  return { result: { error } };
}

function prepare({ entry, error }: Job): { item: Entry; size: number; reply?: WorkerReply } {
  return { item: entry, size: entry.text.length, reply: error === undefined ? undefined : failure(error) };
}

async function readSaved(files: string[], flags: RateFlags, { file, codec, survey }: Destination): Promise<Done> {
  if (flags.shard) raise('--shard is for rating puzzles, and these are saved results', undefined, 'usage');
  const ratings = (flags.merge ? merge : concatenate)(files, limitsOf(flags));
  // A merge that fails must not leave what looks like a whole run.
  const draft = file !== undefined && (inspect(file)?.isFile() ?? true) ? `${file}.${process.pid}.tmp` : file;
  const journal = draft === undefined ? undefined : new Journal(draft, codec);
  const isQuiet = flags.output === undefined && flags.report !== undefined && !flags.merge;
  const write = async (text: string): Promise<void> =>
    journal ? journal.append(text) : isQuiet ? undefined : print(text);
  try {
    if (journal) journal.open(0);
    let text = journal ? '' : codec.header;
    for await (const rating of ratings) {
      survey.add(rating);
      text += codec.write(rating);
      if (text.length < 65_536) continue;
      await write(text);
      text = '';
    }
    await write(text);
    journal?.close();
    if (draft !== file) fs.renameSync(draft!, file!);
  } finally {
    if (draft !== file) fs.rmSync(draft!, { force: true });
  }
  note(summarise(survey, flags.merge ? 'Merged' : 'Read', ''));
  return { names: files };
}
