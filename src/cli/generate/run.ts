// One run of `generate`: an order in, puzzles out.
import { randomInt } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { DemystifyError, raise } from '../../base/error.js';
import type { Order } from '../../generate/order.js';
import { version } from '../../generated/version.js';
import { count } from '../../wording/english.js';
import { Bar, duration } from '../batch/bar.js';
import { Workers } from '../batch/pool.js';
import { runInOrder } from '../batch/schedule.js';
import { warnOnce } from '../batch/warnings.js';
import { Exit, timeLimitOrInterrupt, wasInterrupted } from '../exit.js';
import { baseName, inspect } from '../files.js';
import { readInputs } from '../input.js';
import { limitsOf, type BatchFlags, type InputFlags, type SearchFlags, type Shard } from '../options.js';
import { note } from '../terminal.js';
import { openBooklet, openText, type Destination } from './destination.js';
import type { Format, JobSettings } from './job.js';
import type { WorkerReply } from './worker.js';

export interface GenerateFlags extends InputFlags, SearchFlags, BatchFlags, Omit<Order, 'seed' | 'layoutOnly'> {
  count: number;
  seed?: number | 'random';
  layout?: boolean;
  nearest?: boolean;
  format?: string;
  output?: string;
  title?: string;
  open?: boolean;
}

/** What a run came to. */
interface Tally {
  made: number;
  /** Puzzles for which the order was not met. */
  missed: number;
  grades: Map<string, number>;
  gaveUp?: boolean;
}

/** If this many puzzles miss the order before any meets it, the rest would most likely miss it too. */
const FIRST_MISSES = 3;
/** Misses past this many are only counted. */
const MOST_TOLD = 10;
/** A seed that is drawn is short enough to type. */
const SEEDS = 1e9;

const formatsByName: Record<string, Format> = { json: 'json', jsonl: 'json', html: 'booklet', sdm: 'line' };

export async function generate(first: string, second: string | undefined, flags: GenerateFlags): Promise<void> {
  const {
    output,
    shard = { index: 1, count: 1 },
    grade,
    technique,
    score,
    symmetry,
    clues,
    set,
    solver,
    effort,
  } = flags;
  const format = formatOf(flags);
  checkOutput(output, [first, second]);
  // With settings, even none, a bundled model is not given its example.
  const { model, puzzle: template } = await readInputs(first, second, { ...flags, set: set ?? [] });
  const seed = flags.seed === 'random' ? randomInt(SEEDS) : (flags.seed ?? 1);
  const order = { seed, grade, technique, score, symmetry, clues, layoutOnly: flags.layout };
  const nearest = Boolean(flags.nearest);
  const settings: JobSettings = {
    model,
    template,
    order,
    nearest,
    format,
    set,
    solver,
    effort,
    limits: limitsOf(flags),
  };

  const name = model && first !== '-' ? baseName(model.name) : 'puzzle';
  const to =
    format === 'booklet'
      ? openBooklet(flags, name, shareOf(flags.count, shard), { title: flags.title, seed })
      : await openText(output, format, name, JSON.stringify([version, settings, flags.count, shard]));
  if (flags.seed === 'random') note(`The seed is ${seed}.`);
  const signal = timeLimitOrInterrupt(flags.timeout);
  const tally: Tally = { made: to.resumed?.puzzles ?? 0, missed: 0, grades: new Map() };
  let isWhole = false;
  try {
    await setPuzzles(settings, flags, shard, to, signal, tally);
    isWhole = !signal.aborted;
  } finally {
    await to.close?.(isWhole);
  }

  note(summarise(tally, to.resumed?.puzzles ?? 0, seed));
  if (signal.aborted) {
    const again = flags.seed === 'random' ? `the same command with --seed ${seed}` : 'the same command';
    note(`The run was stopped early${to.canResume && tally.made > 0 ? `; ${again} goes on from here` : ''}.`);
  } else if (flags.seed === undefined && tally.made > 0) note('For other puzzles, add --seed random, or a number.');
  const isShort = tally.made < shareOf(flags.count, shard) && !signal.aborted;
  if (isShort && !wasInterrupted()) process.exitCode = Exit.no;
}

/** Without `--format`, the name of the file or a booklet's flags tell. */
function formatOf({ format, output = '', open, title }: GenerateFlags): Format {
  const named = (name: string): Format | undefined =>
    Object.hasOwn(formatsByName, name) ? formatsByName[name] : undefined;
  const wantsBooklet = open || title !== undefined;
  const chosen = format
    ? (named(format) ?? (format as Format))
    : (named(path.extname(output).slice(1).toLowerCase()) ?? (wantsBooklet ? 'booklet' : 'param'));
  if (wantsBooklet && chosen !== 'booklet') raise('--open and --title are for --format booklet', undefined, 'usage');
  if (/\.pdf$/i.test(output))
    raise('for a PDF, write a booklet to a .html file, and print that from a browser', undefined, 'usage');
  return chosen;
}

function checkOutput(output: string | undefined, inputs: (string | undefined)[]): void {
  if (output === '') raise('-o needs the name of a file', undefined, 'usage');
  const realPath = (name = ''): string | undefined => (inspect(name)?.isFile() ? fs.realpathSync(name) : undefined);
  if (realPath(output) && inputs.some((name) => realPath(name) === realPath(output))) {
    raise(`${output} is also an input; write to another file`, undefined, 'usage');
  }
}

/** How many of the first `puzzles` a shard has. As in `rate`, they are dealt in turn. */
function shareOf(puzzles: number, { index, count }: Shard): number {
  return Math.floor((puzzles - index) / count) + 1;
}

function* numbersOf(puzzles: number, shard: Shard, after: number): Generator<number> {
  for (let number = after ? after + shard.count : shard.index; number <= puzzles; number += shard.count) yield number;
}

async function setPuzzles(
  settings: JobSettings,
  flags: GenerateFlags,
  shard: Shard,
  to: Destination,
  signal: AbortSignal,
  tally: Tally,
): Promise<void> {
  const after = to.resumed?.last ?? 0;
  const work = { script: 'generate-worker', settings, timeout: flags.puzzleTimeout };
  const workers = await Workers.start<number, WorkerReply>(
    { ...work, failure: (shortfall) => ({ shortfall }) },
    flags.jobs,
  );
  const bar = new Bar('Setting', shareOf(flags.count, shard) - shareOf(after, shard));
  const warn = warnOnce();
  try {
    const numbers = numbersOf(flags.count, shard, after);
    for await (const ready of runInOrder(numbers, (item) => ({ item, size: 0 }), workers, signal)) {
      const puzzles = [];
      let last = 0;
      let failed: WorkerReply | undefined;
      for (const { job: number, reply } of ready) {
        const { written, grade, shortfall, warnings } = reply;
        warnings?.forEach(warn);
        if (reply.faults || reply.bug) failed = reply;
        if (failed || tally.gaveUp) break;
        last = number;
        if (shortfall !== undefined && ++tally.missed <= MOST_TOLD) note(`Puzzle ${number}: ${shortfall}`);
        if (written) puzzles.push({ number, written });
        if (grade) tally.grades.set(grade, (tally.grades.get(grade) ?? 0) + 1);
        tally.gaveUp = tally.made + puzzles.length === 0 && tally.missed === FIRST_MISSES;
      }
      if (process.stdout.isTTY) bar.clear();
      if (puzzles.length > 0) await to.add(puzzles, last);
      tally.made += puzzles.length;
      bar.advance(ready.length);
      if (failed)
        throw failed.faults ? new DemystifyError('input', failed.faults) : Object.assign(new Error(), failed.bug);
      if (tally.gaveUp) break;
    }
  } finally {
    bar.stop();
    await workers.close();
  }
}

function summarise({ made, missed, grades, gaveUp }: Tally, resumed: number, seed: number): string {
  const tallied = [...grades]
    .sort((a, b) => b[1] - a[1])
    .map(([grade, puzzles]) => (made > 1 ? `${puzzles} ${grade}` : grade));
  const how = `from the seed ${seed} in ${duration(performance.now() / 1000)}${resumed ? ` (${resumed} were already done)` : ''}`;
  return [
    `Set ${count(made, 'puzzle')} ${how}${tallied.length > 0 ? `: ${tallied.join(', ')}` : ''}.`,
    ...(missed > 0
      ? [
          `The order was not met for ${gaveUp ? `the first ${missed}, so no more were tried` : count(missed, 'puzzle')}.`,
        ]
      : []),
  ].join('\n');
}
