// The command's arguments, to a stream of numbered puzzles.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { decodeLines } from '../../base/decode.js';
import { DemystifyError, raise } from '../../base/error.js';
import type { Limits } from '../../base/limits.js';
import { splitPuzzles, type Entry } from '../../formats/split.js';
import { version } from '../../generated/version.js';
import type { RateSettings } from '../../rate/rater.js';
import { bytesOf } from '../entry.js';
import { inspect, raiseFault, wholeFile } from '../files.js';
import { isPasted } from '../input.js';
import type { Shard } from '../options.js';
import { describeFault } from './faults.js';
import { holdsRatings } from './results.js';

export interface Job {
  id: string;
  number: number;
  digest: string;
  entry: Entry;
  /** Why it could not even be read. */
  error?: string;
}

/** In a folder, these are models, notes or our own output. */
const NOT_PUZZLES = /^\.|\.(eprime|essence|md|html?|svg|png|pdf)$|^(readme|licen[cs]e)\b/i;

const STDIN = '<stdin>';

/** Raises for an argument that names nothing, before any work is done. */
export function checkArguments(puzzles: string[]): void {
  if (puzzles.filter((argument) => argument === '-').length > 1)
    raise('only one argument can be standard input', undefined, 'usage');
  const missing = puzzles.find((argument) => argument !== '-' && !inspect(argument) && !isPasted(argument));
  if (missing !== undefined) raise('there is no such file or folder', wholeFile(missing));
}

/** Whether the arguments can be read a second time. */
export function areRepeatable(puzzles: string[]): boolean {
  return puzzles.every((argument) => argument !== '-' && [undefined, true].includes(isRegular(inspect(argument))));
}

function isRegular(stats: fs.Stats | undefined): boolean | undefined {
  return stats && (stats.isFile() || stats.isDirectory());
}

/** Puzzles are dealt to the shards in turn, so that each gets a fair share of the hard ones. */
export async function* listJobs(
  puzzles: string[],
  settings: RateSettings,
  shard: Shard,
  output?: string,
): AsyncGenerator<Job> {
  const { model, set, solver, effort, hardestOnly, limits } = settings;
  const run = createHash('sha256').update(
    JSON.stringify([
      version,
      model?.text,
      set,
      solver,
      effort,
      hardestOnly,
      limits,
      ...(model?.files ? [model.files] : []),
    ]),
  );
  let number = 0;
  for (const argument of puzzles) {
    for await (const { entry, error } of entriesOf(argument, limits, output)) {
      if (number++ % shard.count !== shard.index - 1) continue;
      const id = entry.whole ? entry.name : `${entry.name}:${entry.line}`;
      yield { id, number, digest: run.copy().update(entry.text).digest('hex').slice(0, 12), entry, error };
    }
  }
}

type Found = Pick<Job, 'entry' | 'error'>;

async function* entriesOf(argument: string, limits: Limits, output: string | undefined): AsyncGenerator<Found> {
  const stats = argument === '-' ? undefined : inspect(argument);
  if (stats?.isDirectory()) yield* entriesInFolder(argument, limits, output);
  else if (stats) yield* entriesIn(argument, limits);
  else if (argument === '-') yield* entriesIn(STDIN, limits);
  else for await (const entry of splitPuzzles(argument.split(/\r\n?|\n/), '<argument>', limits)) yield { entry };
}

/** In the order of their names' characters, which is the same on every machine. Links to folders are not followed. */
async function* entriesInFolder(folder: string, limits: Limits, output: string | undefined): AsyncGenerator<Found> {
  let children: fs.Dirent[];
  try {
    children = fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    return yield unreadable(folder, 1, error);
  }
  for (const child of children.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const file = path.join(folder, child.name).replaceAll(path.sep, '/');
    if (NOT_PUZZLES.test(child.name) || (output !== undefined && path.resolve(file) === path.resolve(output))) continue;
    if (child.isDirectory()) yield* entriesInFolder(file, limits, output);
    else if (inspect(file)?.isFile() && !holdsRatings(file)) yield* entriesIn(file, limits);
  }
}

async function* entriesIn(name: string, limits: Limits): AsyncGenerator<Found> {
  let line = 0;
  try {
    const chunks = name === STDIN ? process.stdin : await bytesOf(name);
    for await (const entry of splitPuzzles(decodeLines(chunks, name, limits), name, limits)) {
      line = entry.line;
      yield { entry };
    }
  } catch (error) {
    yield unreadable(name, line + 1, error);
  }
}

/** What is left of a file that cannot be read counts as one bad puzzle. */
function unreadable(name: string, line: number, cause: unknown): Found {
  const entry = { name, text: '', line, whole: line === 1 };
  try {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code?.startsWith('Z_')) raise(`cannot unpack this file: ${message}`, wholeFile(name));
    raiseFault(cause, 'read this file', wholeFile(name));
  } catch (error) {
    if (error instanceof DemystifyError) return { entry, error: describeFault(error, entry) };
    throw error;
  }
}
