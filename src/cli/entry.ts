// `FILE:LINE`, the id that `rate` gives a puzzle of a collection, as an argument.
import fs from 'node:fs';
import { decodeLines } from '../base/decode.js';
import { raise, type Source } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import { baseName, inspect, raiseFault, wholeFile } from './files.js';

/** The puzzle that an id names, with a name for files made from it. Undefined if the argument is no id. */
export async function readEntry(
  argument: string,
  limits: Limits,
): Promise<{ puzzle: Source; name: string } | undefined> {
  const [, file, digits] = /^(.+):(\d+)$/.exec(argument) ?? [];
  if (!file || inspect(argument)) return undefined;
  if (/^<\w+>$/.test(file))
    raise(`${argument} was not rated from a file; give the puzzle's own text`, undefined, 'usage');
  // A game ID or a link may also end in a colon and digits.
  if (!inspect(file) && !/^(\w:)?[^:#?{]*[^.]\.[a-z]{2,7}$/i.test(file)) return undefined;
  const text = await findText(file, Number(digits), limits);
  return { puzzle: { name: argument, text }, name: `${baseName(file.replace(/\.gz$/, ''))}-${digits}` };
}

/** The file is read only as far as that line, so it may be of any size. */
async function findText(file: string, wanted: number, limits: Limits): Promise<string> {
  const { splitPuzzles } = await import('../formats/split.js');
  let nearest: number | undefined;
  try {
    const lines = decodeLines(await bytesOf(file), file, limits);
    for await (const { line, text } of splitPuzzles(lines, file, limits)) {
      if (line <= wanted && wanted < line + text.split('\n').length) return text;
      nearest = line;
      if (line > wanted) break;
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code?.startsWith('Z_')) raise(`cannot unpack this file: ${message}`, wholeFile(file));
    raiseFault(error, 'read this file', wholeFile(file));
  }
  if (nearest === undefined) raise('there is no puzzle in this file', wholeFile(file));
  const advice = `the ${nearest > wanted ? 'next' : 'last'} is ${file}:${nearest}`;
  raise(`there is no puzzle on line ${wanted}; ${advice}`, wholeFile(file));
}

/** A file's bytes, unpacked if it is named `.gz`. */
export async function bytesOf(file: string): Promise<AsyncIterable<Uint8Array>> {
  if (!file.endsWith('.gz')) return fs.createReadStream(file);
  const [{ pipeline }, { createGunzip }] = await Promise.all([import('node:stream'), import('node:zlib')]);
  // A fault of either stream reaches whoever reads the last.
  return pipeline(fs.createReadStream(file), createGunzip(), () => {});
}
