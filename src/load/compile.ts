// A model and a puzzle, in any of the forms that callers give them, to a compiled puzzle.
import type { Json } from '../base/data.js';
import { raise, type Diagnostic, type Source } from '../base/error.js';
import { defaultLimits, type Limits } from '../base/limits.js';
import { forParameters } from '../essence/model.js';
import { mergeParameters, noParameters, parametersFromJson, readSetting } from '../essence/parameters.js';
import { readPuzzle, type PuzzleInput } from '../formats/read.js';
import { isRecord } from './arguments.js';
import { Compiled } from './compiled.js';
import type { Host } from './host.js';
import { isModel, loadModel, modelFromSource, needsPuzzle, toSource, type Model } from './model.js';
import { withLimits, type SourceOptions } from './options.js';

/** A puzzle's text in any format; or its parameters by name; or the rows of its one grid, with null for a blank. */
export type PuzzleData = string | { readonly [parameter: string]: Json } | readonly (readonly (number | null)[])[];

export interface PuzzleOptions extends SourceOptions {
  /** Parameters to add to the puzzle's own, or to replace them. */
  set?: { readonly [parameter: string]: Json };
  /** @internal */
  host?: Host;
}

/** @internal */
export async function compile(
  given: Model | string | null,
  data: PuzzleData | undefined,
  options: PuzzleOptions,
): Promise<Compiled> {
  const { host = {} } = options;
  let model =
    typeof given === 'string' ? await loadModel(given, { limits: options.limits, resolve: options.resolve }) : given;
  if (model !== null && model !== undefined && !isModel(model))
    raise('the first argument must be a model, its name, its text or null', undefined, 'usage');
  const limits = withLimits(model?.limits ?? defaultLimits, options.limits);
  const text = typeof data === 'string' ? data : Array.isArray(data) ? gridText(data) : undefined;
  const source = text === undefined ? undefined : toSource(text, options.name ?? '<puzzle>', limits);

  let guess: Diagnostic | undefined;
  if (!model) ({ model, guess } = await modelNamedBy(source, limits));
  let input: PuzzleInput = { parameters: noParameters };
  if (source) input = await readPuzzle(source, model.checked, limits);
  else if (isRecord(data)) input = { parameters: parametersFromJson(data as Record<string, Json>) };
  else if (data !== undefined) raise('a puzzle must be a text, an object or an array of rows', undefined, 'usage');

  const settings = (host.settings ?? []).map((setting) => readSetting(setting, limits));
  if (options.set) settings.push(parametersFromJson(options.set));
  if (source && !source.text.trim() && !settings.length && needsPuzzle(model)) {
    raise('this puzzle is empty', { source, start: 0, end: 0 });
  }
  const parameters = settings.reduce((all, more) => mergeParameters(all, more), input.parameters);
  const checked = forParameters(model.checked, parameters.values.keys(), limits);
  const { position: marks, claims } = input;
  return new Compiled({ model: checked, parameters, guess, source, marks, claims, limits, host });
}

async function modelNamedBy(source: Source | undefined, limits: Limits): Promise<{ model: Model; guess?: Diagnostic }> {
  if (!source) raise('name a model: only a text can say what kind of puzzle it is', undefined, 'usage');
  const { kind, model, guess } = await readPuzzle(source, undefined, limits);
  return { model: model ? modelFromSource(model, limits) : await loadModel(kind!, { limits }), guess };
}

/** Rows of cells are read as a spreadsheet's are. */
export function gridText(rows: readonly unknown[]): string {
  const isCell = (cell: unknown): boolean => cell === null || Number.isInteger(cell);
  if (!rows.every((row) => Array.isArray(row) && row.every(isCell))) {
    raise('a grid must be an array of rows, each an array of whole numbers and nulls', undefined, 'usage');
  }
  return rows.map((row) => `${(row as unknown[]).map((cell) => cell ?? '.').join(',')}\n`).join('');
}
