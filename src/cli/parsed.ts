// demystify-rs's `--save-parsed` and `--load-parsed`. Compiling is quick here, so the file holds the inputs themselves.
import { z } from 'zod';
import { raise, type Source } from '../base/error.js';
import { isRecord } from '../load/arguments.js';
import { wholeFile, writeFile } from './files.js';
import type { Inputs } from './input.js';
import { toJson } from './output.js';

const FORMAT = 'demystify-inputs';

const source = z.object({ name: z.string(), text: z.string() }).optional();
const schema = z.object({
  format: z.literal(FORMAT),
  version: z.literal(1),
  model: source,
  puzzle: source,
  set: z.array(z.string()).optional(),
});

/** `set` has each `--set`. */
export interface Parsed extends Inputs {
  set?: string[];
}

export function saveParsed(file: string, { model, puzzle, set }: Parsed): void {
  writeFile(file, `${toJson({ format: FORMAT, version: 1, model, puzzle, set })}\n`);
}

/** Undefined for a file that demystify-rs saved: it has Savile Row's clauses, and no model to explain them by. */
export function readParsed({ name, text }: Source): Parsed | undefined {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    json = undefined;
  }
  if (isRecord(json) && 'cnf_clauses' in json) return undefined;
  return schema.safeParse(json).data ?? raise('this is not a file from --save-parsed', wholeFile(name));
}
