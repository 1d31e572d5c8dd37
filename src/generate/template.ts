// What all the puzzles of an order have in common: the model, the template's parameters, and the kinds of clue to set.
import type { Data } from '../base/data.js';
import { raise, type Warn } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import { didYouMean } from '../base/spelling.js';
import { sitesOf } from '../clues/clues.js';
import type { SettableLine } from '../clues/lines.js';
import { declarersOf, namesIn, sizesOf } from '../clues/names.js';
import { recipeOf, type Recipe } from '../clues/recipe.js';
import { without } from '../clues/site.js';
import { supply, Values } from '../clues/values.js';
import { forParameters, type Model } from '../essence/model.js';
import type { Parameters } from '../essence/parameters.js';
import type { Expression } from '../essence/syntax.js';
import { Context } from '../ground/context.js';
import { evaluateParameters, type Supplied } from '../ground/parameters.js';
import type { Order } from './order.js';

export interface Template {
  /** As it was read. */
  bare: Model;
  /** With the files that these puzzles include. */
  model: Model;
  recipe: Recipe;
  limits: Limits;
  /** The givens and sizes that are not drawn. */
  fixed: ReadonlyMap<string, Supplied>;
  /** The lines whose clues are to be set. */
  clues: readonly SettableLine[];
}

/** `written` is the template itself, and `settings` come from `--set`. */
export function readTemplate(
  bare: Model,
  written: Parameters,
  settings: Parameters,
  order: Order,
  limits: Limits,
  warn: Warn,
): Template {
  const model = forParameters(
    bare,
    [...written.values.keys(), ...settings.values.keys(), ...(order.clues ?? [])],
    limits,
  );
  const start = { source: model.source, start: 0, end: 0 };
  if (model.reveals.length > 0) raise('puzzles with a $#REVEAL cannot be generated', start);
  const recipe = recipeOf(model, limits);
  const evaluate = (parameters: Parameters): Map<string, Supplied> =>
    evaluateParameters(model, parameters, new Context(limits, warn));
  const [supplied, set] = [evaluate(written), evaluate(settings)];
  const givens = model.declarations.flatMap(({ kind, name }) => (kind === 'given' ? [name] : []));
  const sizes = [...sizesOf(model).keys()];

  const fixed = new Map<string, Supplied>();
  for (const [name, value] of [...supplied, ...set]) {
    if (givens.includes(name) || sizes.includes(name)) fixed.set(name, value);
    else if (name === 'size' && set.has(name)) {
      // It stands for each size that the model gives as a plain number, unless that is set by its own name.
      const plainSizes = sizes.filter((size) => recipe.layout.get(size)?.value.kind === 'literal' && !set.has(size));
      for (const size of plainSizes) fixed.set(size, value);
    } else if (set.has(name) || written.values.get(name)!.meantForGiven) {
      const guess = didYouMean(name, [...givens, ...sizes, 'size']);
      warn(`'${name}' is ignored, as the model has no such given${guess}`, value.locate([]));
    }
  }
  for (const size of sizes) fixSize(model, size, fixed);
  for (const [name, { data, locate }] of fixed) {
    if (data === undefined) raise(`'${name}' must be a value, not a domain`, locate([]));
  }
  if (order.layoutOnly) dropClues(model, recipe, fixed, limits);
  return { bare, model, recipe, limits, fixed, clues: chooseClues(bare, recipe, fixed, order.clues, limits) };
}

/** Any matrix that is fixed tells the size, if one of its indices runs from 1 to that. */
function fixSize(model: Model, size: string, fixed: Map<string, Supplied>): void {
  const stated = fixed.get(size);
  if (stated && !(typeof stated.data === 'number' && stated.data > 0)) {
    raise('a size must be a whole number from 1', stated.locate([]));
  }
  const resolved = (node: Expression): Expression => {
    const statement = node.kind === 'name' ? declarersOf(model).get(node.name) : undefined;
    return statement?.kind === 'letting' ? resolved(statement.value) : node;
  };
  const runsToSize = (index: Expression): boolean => {
    const range = index.kind === 'set' && index.ranges.length === 1 ? index.ranges[0] : undefined;
    if (!range || range.only) return false;
    return (
      range.from?.kind === 'literal' && range.from.value === 1 && range.to?.kind === 'name' && range.to.name === size
    );
  };
  for (const [name, { data, locate }] of fixed) {
    const statement = declarersOf(model).get(name)!;
    const domain = statement.kind === 'given' && resolved(statement.domain);
    if (!domain || domain.kind !== 'domain' || domain.of !== 'matrix') continue;
    let list: Data | undefined = data;
    for (const index of domain.parts.slice(0, -1)) {
      if (typeof list !== 'object') break;
      const { length } = list.items;
      if (runsToSize(resolved(index))) {
        if (stated && stated.data !== length) raise(`the size of '${name}' makes this ${length}`, stated.locate([]));
        fixed.set(size, supply(size, length, locate([])));
        return;
      }
      list = list.items[0];
    }
  }
}

/** Leaves the layout: what follows from the template's own solution goes too. */
function dropClues(model: Model, recipe: Recipe, fixed: Map<string, Supplied>, limits: Limits): void {
  const values = new Values(model, limits, (name) => fixed.get(name));
  const cleared = [...recipe.clues].flatMap(([name, line]) => {
    const given = fixed.get(name);
    if (!given) return [];
    const full = values.given(name);
    return [
      [name, supply(name, without({ [name]: full }, sitesOf(line, full, values))[name], given.locate([]))] as const,
    ];
  });
  for (const [name, value] of cleared) fixed.set(name, value);
  for (const [name, { value }] of recipe.layout) {
    if ([...namesIn(value)].some((used) => model.roles.has(used))) fixed.delete(name);
  }
}

/** The parameters in which the model could set clues, but this order does not. */
export function unusedClues({ recipe, clues }: Template): string[] {
  return settableIn(recipe).flatMap((line) => (clues.includes(line) ? [] : line.name.name));
}

function settableIn({ clues }: Recipe): SettableLine[] {
  return [...clues.values()].filter((line): line is SettableLine => line.value !== undefined);
}

function chooseClues(
  bare: Model,
  recipe: Recipe,
  fixed: ReadonlyMap<string, Supplied>,
  names: readonly string[] | undefined,
  limits: Limits,
): SettableLine[] {
  const lines = settableIn(recipe);
  for (const name of names ?? []) {
    if (lines.some((line) => line.name.name === name)) continue;
    const all = settableIn(recipeOf(forParameters(bare, bare.optional, limits), limits)).map((line) => line.name.name);
    const advice = didYouMean(name, all) || (all.length > 0 ? `; it can in ${all.join(', ')}` : '');
    raise(`the model cannot set clues in '${name}'${advice}`, undefined, 'usage');
  }
  if (names?.length) return lines.filter(({ name }) => names.includes(name.name));
  const usual = lines.filter(({ isOptional }) => !isOptional);
  // Where the pieces cannot be cut again, only clues can make up for what they lack.
  const isRigid = [...recipe.layout].some(([name, { form }]) => form === 'pieces' && fixed.has(name));
  return usual.length === 0 && isRigid ? lines : usual;
}
