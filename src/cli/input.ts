// A command's `<model> [puzzle]` arguments, to texts and then to a loaded puzzle.
import type { State } from '../base/data.js';
import { raise, type Source } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import { loadPuzzle, type Puzzle } from '../library/puzzle.js';
import { findBundled, suggestBundled, type BundledModel } from '../load/bundled.js';
import { sourceOf, withLibrary } from '../load/folders.js';
import type { Host } from '../load/host.js';
import { modelFromSource } from '../load/model.js';
import { fitPosition } from '../load/position.js';
import { interruptibleBuild } from './build.js';
import { readEntry } from './entry.js';
import { baseName, inspect, readSource, wholeFile } from './files.js';
import { withIncludes } from './includes.js';
import { limitsOf, type InputFlags } from './options.js';
import { note, reportWarning } from './terminal.js';
import { lap } from './timings.js';

/** The texts that a command's arguments stand for. */
export interface Inputs {
  /** Absent where the puzzle is to name its kind. */
  model?: Source;
  puzzle?: Source;
  /** A name for files made from them, where the arguments suggest one. */
  name?: string;
}

/** With one argument, that is the model or else a puzzle that names its kind. A bundled model alone gets an example. */
export async function readInputs(first: string, second: string | undefined, flags: InputFlags): Promise<Inputs> {
  const limits = limitsOf(flags);
  if (first === '' || second === '') raise('an argument is empty; name a model and a puzzle', undefined, 'usage');
  if (first === '-' && second === '-') raise('only one argument can be standard input', undefined, 'usage');
  const entry = await readEntry(second ?? first, limits);
  if (entry) return second === undefined ? entry : { model: (await readModelArgument(first, limits)).source, ...entry };
  if (second === undefined && isPasted(first)) return { puzzle: pasted(first) };
  const { source, bundled } = await readModelArgument(first, limits);
  const modelName = first === '-' ? undefined : baseName(source.name);
  if (second !== undefined) {
    const { puzzle, name } = await readPuzzleArgument(second, bundled, limits);
    return { model: source, puzzle, name: name ?? modelName };
  }
  if (!bundled && !isModel(source)) return { puzzle: source, name: modelName };
  if (!bundled?.examples.length || flags.set) return { model: source, name: modelName };
  note(`No puzzle is given, so this is the example '${bundled.examples[0].name}' of ${bundled.name}.`);
  return { model: source, ...example(bundled, bundled.examples[0]) };
}

/** A file; failing that, a bundled model. */
export async function readModelArgument(
  argument: string,
  limits: Limits,
): Promise<{ source: Source; bundled?: BundledModel }> {
  if (isRegular(argument)) return { source: await withIncludes(await readSource(argument, limits), limits) };
  if (isFile(argument)) return { source: await withLibrary(await readSource(argument, limits)) };
  const bundled = await findBundled(argument);
  if (bundled) return { source: await sourceOf(bundled), bundled };
  if (inspect(argument)) return { source: await readSource(argument, limits) };
  const advice = suggestBundled(argument) || '; `demystify models` lists them';
  raise(`there is no such file, and no bundled model of this name${advice}`, wholeFile(argument));
}

async function readPuzzleArgument(argument: string, model: BundledModel | undefined, limits: Limits): Promise<Inputs> {
  const named = model?.examples.find(({ name }) => name === argument);
  if (model && named && !isFile(argument)) return example(model, named);
  if (isPasted(argument)) return { puzzle: pasted(argument) };
  return { puzzle: await readSource(argument, limits), name: isRegular(argument) ? baseName(argument) : undefined };
}

function example(model: BundledModel, { name, text }: Source): Inputs {
  return { puzzle: { name: `${model.name}-${name}.param`, text }, name: `${model.name}-${name}` };
}

function isFile(argument: string): boolean {
  return argument === '-' || inspect(argument)?.isDirectory() === false;
}

function isRegular(argument: string): boolean {
  return argument !== '-' && Boolean(inspect(argument)?.isFile());
}

/** Tells a puzzle's text from the name of a file, even a mistyped one. */
export function isPasted(argument: string): boolean {
  if (inspect(argument)) return false;
  if (/\n|^\s*[{[]|^letting\s|\?.*\//.test(argument)) return true;
  if (/^[A-Za-z]:[\\/]/.test(argument)) return false;
  // Game IDs, seeds and links.
  if (/[:#]/.test(argument)) return true;
  const marks = argument.replace(/[^\d.*_]/g, '').length;
  const hasExtension = /[^.]\.[a-z]{2,7}$/.test(argument);
  return !hasExtension && argument.length >= 16 && (marks >= argument.length / 3 || /^[A-PX.\d-]+$/.test(argument));
}

function pasted(text: string): Source {
  return { name: '<argument>', text };
}

/** Tells a model from a puzzle, where a command is given only one file. */
export function isModel({ name, text }: Source): boolean {
  return /\.(eprime|essence)$/i.test(name) || /^[ \t]*((find|given|such\s+that)\s|include\s*")/m.test(text);
}

/** Compiles what `readInputs` gave, printing warnings as they are found. */
export async function loadInputs(
  { model, puzzle }: Inputs,
  flags: InputFlags & { timeout?: number },
  host: Host = {},
): Promise<Puzzle> {
  const limits = limitsOf(flags);
  return loadPuzzle(model ? modelFromSource(model, limits) : null, puzzle?.text, {
    name: puzzle?.name,
    limits,
    host: { lap, warn: reportWarning, settings: flags.set, build: interruptibleBuild(flags.timeout), ...host },
  });
}

/** The position of `--state`, if there is one. It is fitted to the puzzle here, where a fault can be given its line. */
export async function readStateFlag({ compiled }: Puzzle, flags: { state?: string }): Promise<State | undefined> {
  if (flags.state === undefined) return undefined;
  const { model, puzzle, limits } = compiled;
  const { readState } = await import('../formats/state.js');
  const source = isPasted(flags.state) ? pasted(flags.state) : await readSource(flags.state, limits);
  const { state, locate } = await readState(source, model, limits);
  return fitPosition(puzzle, state, locate).state;
}
