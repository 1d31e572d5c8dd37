// Ratings as lines of JSON or CSV, and back again. One rating is always one line.
import fs from 'node:fs';
import { decodeLines } from '../../base/decode.js';
import { raise } from '../../base/error.js';
import type { Limits } from '../../base/limits.js';
import type { Rating } from '../../rate/rating.js';
import { peek, raiseFault, wholeFile } from '../files.js';
import { toJson } from '../output.js';
import { harmless } from '../terminal.js';

export type Format = 'json' | 'csv';

export interface Codec {
  /** Empty, or a line with its end. */
  header: string;
  /** A line, with its end. */
  write(rating: Rating): string;
  /** Undefined if the line is not a rating. */
  read(line: string): Rating | undefined;
  /** For a file that was begun before there were scores, and so has no column for them. */
  earlier?: Codec;
}

const isText = (value: unknown): boolean => typeof value === 'string';
const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;
const isTally = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && Object.values(value).every(isCount);

/** Each field, in the order of the columns, with the test of its value. */
const fields: Record<keyof Rating, (value: unknown) => boolean> = {
  id: isText,
  solutions: (value) => value === 'none' || value === 'one' || value === 'many',
  hardest: isCount,
  proved: (value) => typeof value === 'boolean',
  grade: isText,
  error: isText,
  steps: isCount,
  sizes: isTally,
  techniques: isTally,
  hardestTechniques: (value) => Array.isArray(value) && value.every(isText),
  number: isCount,
  digest: isText,
  score: isCount,
};

const columns = Object.keys(fields) as (keyof Rating)[];
const earlierColumns = columns.filter((name) => name !== 'score');
const CSV_HEADERS = [columns.join(','), earlierColumns.join(',')];

/** A spreadsheet runs a cell that starts so. The quote that disarms it is itself escaped, so that it can be taken off. */
const FORMULA = /^[\s=+\-@'＝＋－＠]/;

function checked(values: Record<string, unknown>): Rating | undefined {
  const isValid = columns.every((name) => values[name] === undefined || fields[name](values[name]));
  const isWhole =
    ['id', 'number', 'digest'].every((name) => name in values) && ('solutions' in values || 'error' in values);
  return isValid && isWhole ? (values as unknown as Rating) : undefined;
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

const json: Codec = {
  header: '',
  write: (rating) => `${toJson(Object.fromEntries(columns.map((name) => [name, rating[name]])))}\n`,
  read: (line) => checked(Object(parse(line)) as Record<string, unknown>),
};

export async function codecOf(format: Format): Promise<Codec> {
  return format === 'json' ? json : { ...(await csvOf(columns)), earlier: await csvOf(earlierColumns) };
}

async function csvOf(columns: (keyof Rating)[]): Promise<Codec> {
  const { default: Papa } = await import('papaparse');
  const cell = (value: Rating[keyof Rating]): string =>
    harmless(typeof value === 'object' ? toJson(value) : String(value ?? '')).replace(/[\t\n]/g, ' ');
  // Some spreadsheets split at semicolons, which could start a new cell inside one of ours.
  const options = { escapeFormulae: FORMULA, quotes: (text: string) => text.includes(';') };
  return {
    header: `${columns.join(',')}\n`,
    write: (rating) => `${Papa.unparse([columns.map((name) => cell(rating[name]))], options)}\n`,
    read(line) {
      const [cells = []] = Papa.parse<string[]>(line, { delimiter: ',' }).data;
      if (cells.length !== columns.length) return undefined;
      const values = columns.flatMap((name, at) => {
        const text = cells[at].replace(/^'/, '');
        const isPlain = fields[name] === isText || name === 'solutions';
        return cells[at] ? [[name, isPlain ? text : parse(name === 'proved' ? text.toLowerCase() : text)]] : [];
      });
      return checked(Object.fromEntries(values));
    },
  };
}

/** Whether a file starts as our results do. */
export function holdsRatings(file: string): boolean {
  const [first] = peek(file, 65_536)
    .replace(/^\ufeff/, '')
    .split(/\r?\n/, 1);
  return CSV_HEADERS.includes(first) || json.read(first) !== undefined;
}

/** The ratings of a saved file, in either format. */
export async function* readResults(file: string, limits: Limits): AsyncGenerator<Rating> {
  let codec = json;
  let line = 0;
  try {
    for await (const text of decodeLines(file === '-' ? process.stdin : fs.createReadStream(file), file, limits)) {
      line++;
      if (CSV_HEADERS.includes(text)) codec = await csvOf(text.split(',') as (keyof Rating)[]);
      else if (text.trim()) yield codec.read(text) ?? refuse(file, line, text);
    }
  } catch (error) {
    raiseFault(error, 'read this file', wholeFile(file));
  }
}

function refuse(name: string, line: number, text: string): never {
  const source = { name, text: '\n'.repeat(line - 1) + text };
  const message = 'this line is not a rating; if its run was cut short, run it again to finish the file';
  raise(message, { source, start: line - 1, end: source.text.length });
}
