// Where new puzzles go: standard output, one file, a file each in a folder, or a booklet.
import fs from 'node:fs';
import path from 'node:path';
import { raise } from '../../base/error.js';
import type { BookletOptions } from '../../booklet/booklet.js';
import type { Entry } from '../../booklet/entry.js';
import { checkWritable, inspect, raiseFault, writeFile } from '../files.js';
import { Output, print } from '../output.js';
import { GrowingFile } from './growing-file.js';
import type { Format } from './job.js';

export interface Written {
  number: number;
  written: string | Entry;
}

export interface Destination {
  /** What an earlier run of the same command left done: the last number, and how many puzzles. */
  resumed?: { last: number; puzzles: number };
  /** The same command would go on where this run stops. */
  canResume?: boolean;
  /** Takes the next few puzzles. `last` is the highest number that has been dealt with. */
  add(puzzles: Written[], last: number): Promise<void>;
  close?(isWhole: boolean): Promise<void>;
}

/** Between two parameter files in one text, as `rate` reads them. */
const SEPARATOR = '====\n';

const extensions: Partial<Record<Format, string>> = { param: '.param', json: '.json' };

/** `name` is for the files that are named here, and `run` is all that the puzzles depend on. */
export async function openText(
  output: string | undefined,
  format: Format,
  name: string,
  run: string,
): Promise<Destination> {
  if (output !== undefined && (/[\\/]$/.test(output) || inspect(output)?.isDirectory())) {
    return folder(output, (number) => `${name}-${number}${extensions[format] ?? '.txt'}`);
  }
  if (output === undefined || output === '-' || output === '/dev/stdout') return stream(format, 0, print);
  checkWritable(output);
  if (inspect(output)?.isFile() === false) return device(output, format);
  const file = new GrowingFile(output, run);
  const resumed = await file.resume();
  return {
    ...stream(format, resumed.puzzles, (text, puzzles, last) => file.append(text, puzzles, last)),
    resumed,
    canResume: true,
    close: async (isWhole) => (isWhole ? file.finish() : undefined),
  };
}

function stream(
  format: Format,
  earlier: number,
  write: (text: string, puzzles: number, last: number) => void | Promise<void>,
): Destination {
  return {
    async add(puzzles, last) {
      const texts = puzzles.map(({ written }) => `${earlier++ > 0 && format === 'param' ? SEPARATOR : ''}${written}`);
      await write(texts.join(''), texts.length, last);
    },
  };
}

/** A pipe's reader would take a closing for the end, so it is opened once. */
function device(file: string, format: Format): Destination {
  let descriptor: number | undefined;
  return stream(format, 0, (text) => {
    try {
      fs.writeFileSync((descriptor ??= fs.openSync(file, 'w')), text);
    } catch (error) {
      raiseFault(error, `write ${file}`);
    }
  });
}

function folder(name: string, fileOf: (number: number) => string): Destination {
  try {
    fs.mkdirSync(name, { recursive: true });
  } catch (error) {
    raiseFault(error, `make the folder ${name}`);
  }
  checkWritable(path.join(name, fileOf(1)));
  return {
    async add(puzzles) {
      for (const { number, written } of puzzles) writeFile(path.join(name, fileOf(number)), written as string);
    },
  };
}

/** Its three parts each have every puzzle, so it is held in memory until the end. */
const MOST_IN_BOOKLET = 1000;

export function openBooklet(
  flags: { output?: string; open?: boolean },
  name: string,
  count: number,
  options: BookletOptions,
): Destination {
  if (count > MOST_IN_BOOKLET) {
    raise(`a booklet has at most ${MOST_IN_BOOKLET} puzzles; make several with --shard`, undefined, 'usage');
  }
  const output = new Output({ ...flags, format: 'html' }, `${name}-booklet`);
  const entries: Entry[] = [];
  return {
    add: async (puzzles) => void entries.push(...puzzles.map(({ written }) => written as Entry)),
    async close() {
      if (entries.length === 0) return;
      await output.write(await (await import('../../booklet/booklet.js')).renderBooklet(entries, options));
    },
  };
}
