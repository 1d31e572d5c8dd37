// A reading is in a bundled model's terms. This checks that the model in use would honour all of it.
import type { State } from '../base/data.js';
import { diagnose, raise, type Diagnostic } from '../base/error.js';
import type { Annotation } from '../essence/annotations.js';
import type { Model } from '../essence/model.js';
import { sudokuKinds, type Reading } from './reading.js';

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

export async function checkFit({ kind, values, variants, span }: Reading, model: Model): Promise<void> {
  if (!kind) return;
  const own = kindOf(model);
  const givens = new Set(model.declarations.filter((name) => name.kind === 'given').map(({ name }) => name));
  const wayOut = `use the model '${kind}', or leave the model out`;

  if (kind === 'x-sudoku' && own !== kind) {
    const declare = sudokuKinds.includes(own ?? '') ? '' : ", or add '$#KIND x-sudoku' to a model that has it";
    raise(`this is an x-sudoku, and the model would ignore the rule of its diagonals; ${wayOut}${declare}`, span);
  }
  const isVariant = kind === 'sudoku' && sudokuKinds.includes(own ?? '');
  if (own && own !== kind && !isVariant && (sudokuKinds.includes(own) || (await import('./kinds.js')).kindNamed(own))) {
    raise(`this is a puzzle of the kind '${kind}', but the model is for '${own}'; ${wayOut}`, span);
  }
  const missing = Object.keys(values).find((name) => !givens.has(name));
  if (missing) {
    const variant = variants?.[missing];
    const what = variant
      ? `this puzzle has ${variant}, which the model would ignore:`
      : `this ${kind} puzzle does not fit the model:`;
    // The bundled model may lack a variant too.
    raise(`${what} it has no given '${missing}'${variant && own === kind ? '' : `; ${wayOut}`}`, span);
  }
}

/** The grids in which the player has made a mark, under the model's names; none if there is no mark. */
export function fitMarks(
  { position, span }: Reading,
  model: Model | undefined,
  warnings: Diagnostic[],
): State | undefined {
  const state: State = {};
  for (const [name, grid] of Object.entries(position ?? {})) {
    if (grid.every((row) => row.every((mark) => mark === null))) continue;
    const isVar = model?.annotations.some(({ kind, words }) => kind === 'VAR' && words[0]?.text === name) ?? true;
    // An open mark becomes a plain one when the position is fitted to the puzzle.
    if (name === 'grid' || isVar) state[name === 'grid' ? mainVariable(model) : name] = grid as State[string];
    else
      warnings.push(
        diagnose('warning', `the model has no $#VAR '${name}', so the marks made in it are left out`, span),
      );
  }
  return Object.keys(state).length > 0 ? state : undefined;
}
