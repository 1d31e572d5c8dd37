// A bare grid, which fills the one matrix that a model asks for. It is a sudoku's text, or a table of numbers.
import type { Json } from '../base/data.js';
import { DemystifyError, raise, type Source } from '../base/error.js';
import type { Model } from '../essence/model.js';
import { kindOf } from './fit.js';
import { givensOf, type Given } from './givens.js';
import { opening } from './lines.js';
import { sudokuKinds, type Reading } from './reading.js';
import { readSudoku } from './sudoku/sudoku.js';

export async function readGrid(source: Source, model: Model | undefined): Promise<Reading> {
  // A list of lists from JSON or Python has a word for a blank. Spaces keep the offsets.
  if (/^\s*\[\s*\[/.test(source.text)) source = { ...source, text: source.text.replace(/\b(null|None)\b/g, '.   ') };
  if (!model) return readSudoku(source);
  const givens = givensOf(model);
  const kind = kindOf(model);
  const isSudokuKind = kind === 'variant' || sudokuKinds.includes(kind ?? '');
  const typed = kind && !isSudokuKind ? (await import('./kinds.js')).kindNamed(kind)?.typed : undefined;
  if (
    typed &&
    givens.some(({ name, elements }) => name === typed.matrix.name && elements.from === typed.matrix.least)
  ) {
    return (await import('./table/typed.js')).readTyped(source, typed);
  }
  const given = await theMatrix(givens, source, kind);

  const asSudoku = async (): Promise<Reading> => {
    const reading = await readSudoku(source);
    const { fixed, ...boxes } = reading.values;
    if (given.name === 'fixed' && givens.some(({ name }) => name === 'boxHeight')) {
      return { ...reading, kind: undefined };
    }
    // Boxes that are merely drawn mean nothing to a model that is not a sudoku.
    if (isSudoku && Object.keys(boxes).length > 0) return reading;
    return { ...reading, kind: undefined, values: { [given.name]: fixed } };
  };
  const asTable = async (): Promise<Reading> => (await import('./table/matrix.js')).readMatrix(source, given, model);

  const isSudoku = kind ? isSudokuKind || kind.includes('sudoku') : given.name === 'fixed';
  const mayBeSudoku = given.elements.from === 0 && !kind;
  const readers = isSudoku ? [asSudoku, ...(kind ? [] : [asTable])] : [asTable, ...(mayBeSudoku ? [asSudoku] : [])];
  let fault: unknown;
  for (const read of readers) {
    try {
      const reading = await read();
      return {
        ...reading,
        values: { ...sizes(reading.values[given.name] as Json[][], given, givens), ...reading.values },
      };
    } catch (error) {
      if (!(error instanceof DemystifyError)) throw error;
      fault ??= error;
    }
  }
  throw fault;
}

async function theMatrix(givens: Given[], source: Source, kind: string | undefined): Promise<Given> {
  const matrices = givens.filter(({ indices }) => indices.length > 0);
  const required = matrices.filter((given) => given.required);
  const wanted = required.length > 0 ? required : matrices.filter(({ indices }) => indices.length === 2);
  // Where every grid is optional, a bare one is a sudoku's givens.
  const fixed = required.length === 0 && wanted.find(({ name }) => name === 'fixed');
  if (fixed) return fixed;
  if (wanted.length === 1 && wanted[0].indices.length === 2) return wanted[0];
  const names = wanted.map(({ name }) => `'${name}'`).join(', ');
  const needs = wanted.length > 1 ? `needs ${wanted.length} matrices (${names})` : 'has no grid to give';
  const { formatsOf } = await import('./kinds.js');
  const formats = ['.param', 'JSON', ...formatsOf(kind ?? '')].join(', ');
  raise(
    `this text could only be a bare grid, but the model ${needs}; give the puzzle as one of: ${formats}`,
    opening(source),
  );
}

/** Where a model has `given n` and a matrix indexed by `int(1..n)`, the grid tells `n`. */
function sizes(rows: Json[][], matrix: Given, givens: Given[]): Record<string, number> {
  const values: Record<string, number> = {};
  matrix.indices.forEach(({ from, to }, axis) => {
    if (typeof from !== 'number' || typeof to !== 'string' || !givens.some(({ name }) => name === to)) return;
    values[to] ??= from + (axis === 0 ? rows : rows[0]).length - 1;
  });
  return values;
}
