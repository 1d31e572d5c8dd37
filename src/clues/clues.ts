// The clues of a puzzle, as its model's `$#CLUE` lines tell them, and the puzzle without some.
import type { Json } from '../base/data.js';
import { parametersFromJson } from '../essence/parameters.js';
import { compileTemplate } from '../essence/template/template.js';
import { Compiled } from '../load/compiled.js';
import type { Host } from '../load/host.js';
import type { ClueLine } from './lines.js';
import { recipeOf } from './recipe.js';
import { isSame, without, type ParameterValues, type Site } from './site.js';
import { entryAt, plain, supply, tabulate, Values } from './values.js';

export interface Clue extends Site {
  /** From 1. */
  index: number[];
  value: Json;
  /** Such as "the 5 at r1c2". */
  name: string;
  /** Its row and column, where its parameter is a grid. */
  cell?: [number, number];
}

/** The givens that have a `$#CLUE` line, whether or not the puzzle has clues in them. */
export function clueParameters({ model, limits }: Compiled): string[] {
  return model.annotations.some(({ kind }) => kind === 'CLUE') ? [...recipeOf(model, limits).clues.keys()] : [];
}

/** In the order of the model's lines, and then of their indices. */
export function listClues(compiled: Compiled): Clue[] {
  const { model, limits, instance, warn } = compiled;
  if (clueParameters(compiled).length === 0) return [];
  const parameters = parametersOf(compiled);
  const start = { source: model.source, start: 0, end: 0 };
  const values = new Values(model, limits, (name) =>
    Object.hasOwn(parameters, name) ? supply(name, parameters[name], start) : undefined,
  );
  return [...recipeOf(model, limits).clues.values()].flatMap((line) => {
    const parameter = line.name.name;
    if (!Object.hasOwn(parameters, parameter)) return [];
    const sites = sitesOf(line, parameters[parameter], values);
    const fill =
      line.text && compileTemplate(line.text, limits).bind(instance.constants, () => sites.map(indexOf), warn);
    return sites.map((site): Clue => {
      const index = indexOf(site);
      const value = entryAt(parameters[parameter], site.path)!;
      const cell = index.length === 2 ? (index as [number, number]) : undefined;
      const usual = cell
        ? `the ${typeof value === 'number' ? value : 'clue'} at r${cell[0]}c${cell[1]}`
        : `${parameter}[${index.join(', ')}]`;
      return { ...site, index, value, name: fill?.(index) ?? usual, ...(cell && { cell }) };
    });
  });
}

/** The caller disposes of it. The player's position is left out. */
export function withoutClues(compiled: Compiled, clues: readonly Clue[], build?: Host['build']): Compiled {
  const parameters = parametersFromJson(without(parametersOf(compiled), clues));
  return new Compiled({ model: compiled.model, parameters, limits: compiled.limits, host: { build } });
}

/** Where a line's given holds clues. */
export function sitesOf(line: ClueLine, given: Json, values: Values): Site[] {
  const parameter = line.name.name;
  if (!line.blank) return (given as Json[]).map((_, place) => ({ parameter, path: [place] }));
  const depth = line.indices.length;
  const blank = values.compile(line.blank)();
  const isSite = line.where && values.compile(line.where, depth);
  const sites: Site[] = [];
  tabulate(values.axes(line.name, depth), (index, path) => {
    if (!isSame(entryAt(given, path), blank) && (!isSite || isSite(index))) sites.push({ parameter, path, blank });
    return null;
  });
  return sites;
}

function indexOf({ path }: Site): number[] {
  return path.map((place) => place + 1);
}

/** Those that hold clues are nested arrays, however the puzzle indexed them. */
function parametersOf({ model, limits, instance }: Compiled): ParameterValues {
  const parameters = { ...instance.parameters };
  for (const name of recipeOf(model, limits).clues.keys()) {
    if (Object.hasOwn(parameters, name)) parameters[name] = plain(instance.constants.get(name)!);
  }
  return parameters;
}
