import { raise, type Diagnostic, type Source } from '../base/error.js';
import { defaultLimits, exceed, type Limits } from '../base/limits.js';
import { gatherFiles, type Resolver } from '../essence/include/gather.js';
import { readModel, type Model as CheckedModel } from '../essence/model.js';
import { checkOptions, shown } from './arguments.js';
import { findBundled, suggestBundled } from './bundled.js';
import { sourceOf, withLibrary } from './folders.js';
import { withLimits, type SourceOptions } from './options.js';

/** A kind of puzzle, read and checked once. It may be given any number of puzzles. */
export interface Model {
  /** What messages and traces call it. */
  readonly name: string;
  readonly warnings: readonly Diagnostic[];
  /** @internal */
  readonly checked: CheckedModel;
  /** @internal */
  readonly limits: Limits;
}

/** Loads a bundled model by its name, or reads a model's Essence Prime. */
export async function loadModel(model: string, options: SourceOptions = {}): Promise<Model> {
  if (typeof model !== 'string') raise("give a bundled model's name, or a model's text", undefined, 'usage');
  const limits = withLimits(defaultLimits, checkOptions(options).limits);
  const bundled = await findBundled(model);
  if (bundled) return modelFromSource(await sourceOf(bundled, options.name), limits);
  // No model can be written without a space.
  if (/\s|^$/.test(model)) {
    const source = toSource(model, options.name ?? 'model.eprime', limits);
    const { resolve } = options;
    const gathered = resolve ? await gatherFiles(source, resolverOf(resolve), limits) : source;
    return modelFromSource(await withLibrary(gathered), limits);
  }
  const advice =
    suggestBundled(model) || '; for a file, pass its text; for a puzzle that names its kind, pass null first';
  raise(`no bundled model is named '${model}'${advice}`, undefined, 'usage');
}

/** A resolver that simply reads a file throws where there is none, and must still leave the library to be tried. */
function resolverOf(resolve: NonNullable<SourceOptions['resolve']>): Resolver {
  return async (path) => {
    try {
      const text: unknown = (await resolve(path)) ?? undefined;
      if (text === undefined || typeof text === 'string') return text && tidy(text);
      raise(`resolve must give a string or undefined, not ${shown(text)}`, undefined, 'usage');
    } catch (error) {
      if ((error as { code?: unknown } | null)?.code !== 'ENOENT') throw error;
      return undefined;
    }
  };
}

/** @internal */
export function modelFromSource(source: Source, limits: Limits): Model {
  if (!source.text.trim()) raise('this model is empty; it needs at least a find', { source, start: 0, end: 0 });
  const checked = readModel(source, limits);
  return { name: source.name, warnings: checked.warnings, checked, limits };
}

/** @internal */
export function isModel(value: unknown): value is Model {
  return Array.isArray((value as Model | null)?.checked?.declarations);
}

/** @internal Whether any `given` lacks a default. */
export function needsPuzzle({ checked: { declarations, annotations } }: Model): boolean {
  const defaults = annotations.filter(({ kind }) => kind === 'DEFAULT').map(({ words }) => words[0]?.text);
  return declarations.some(({ kind, name }) => kind === 'given' && !defaults.includes(name));
}

/** @internal Text from a caller, tidied as a file's is when it is decoded. */
export function toSource(text: string, name: string, limits: Limits): Source {
  const start = { source: { name, text: '' }, start: 0, end: 0 };
  if (text.length > limits.fileSize) exceed(limits, 'fileSize', 'this text has too many characters', start);
  return { name, text: tidy(text) };
}

function tidy(text: string): string {
  return text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
}
