// A reading is in a bundled model's terms. This checks that the model in use would honour all of it.
import type { Json } from '../base/data.js';
import { raise } from '../base/error.js';
import type { Annotation } from '../essence/annotations.js';
import type { Model } from '../essence/model.js';
import { puzzleKinds, sudokuKinds } from './kinds.js';
import type { Reading } from './reading.js';

/** What `$#KIND` says, spelt as the bundled models are named. */
export function kindOf({ annotations }: { annotations: readonly Annotation[] }): string | undefined {
  const words = annotations.find(({ kind }) => kind === 'KIND')?.words.map(({ text }) => text.toLowerCase());
  return words?.join('-').replace(/[\s_]+/g, '-') || undefined;
}

/** The variable that a player's grid is of. */
export function mainVariable(model: Model | undefined): string {
  const names = model?.annotations.flatMap(({ kind, words }) => (kind === 'VAR' ? (words[0]?.text ?? []) : [])) ?? [];
  if (names.length === 0) {
    names.push(...(model?.declarations.filter(({ kind }) => kind === 'find') ?? []).map((find) => find.name));
  }
  return names.length === 0 || names.includes('grid') ? 'grid' : names[0];
}

export function fit({ kind, values, variants, span }: Reading, model: Model): Record<string, Json> {
  if (!kind) return values;
  const own = kindOf(model);
  const givens = new Set(model.declarations.filter((name) => name.kind === 'given').map(({ name }) => name));
  const wayOut = `use the model '${kind}', or leave the model out`;

  if (kind === 'x-sudoku' && own !== kind) {
    const declare = sudokuKinds.includes(own ?? '') ? '' : ", or add '$#KIND x-sudoku' to a model that has it";
    raise(`this is an x-sudoku, and the model would ignore the rule of its diagonals; ${wayOut}${declare}`, span);
  }
  const isVariant = kind === 'sudoku' && sudokuKinds.includes(own ?? '');
  if (own && own !== kind && !isVariant && (puzzleKinds.has(own) || sudokuKinds.includes(own))) {
    raise(`this is a puzzle of the kind '${kind}', but the model is for '${own}'; ${wayOut}`, span);
  }
  const missing = Object.keys(values).find((name) => !givens.has(name));
  if (missing) {
    const variant = variants?.[missing];
    const what = variant
      ? `this puzzle has ${variant}, which the model would ignore:`
      : `this ${kind} puzzle does not fit the model:`;
    raise(`${what} it has no given '${missing}'; ${wayOut}`, span);
  }
  return values;
}
