// A player's position, as `--state` takes it: for each cell a value, a list of the values still possible, or null.
import type { Cells, State, Value } from '../base/data.js';
import { DemystifyError, raise, type Source, type Span } from '../base/error.js';
import { parseJson, type JsonNode } from '../base/json.js';
import { exceed, type Limits } from '../base/limits.js';
import type { Model } from '../essence/model.js';
import { addressesIn, documentFormat } from './detect.js';
import { checkFit, fitMarks, mainVariable } from './fit.js';
import { opening, unfenced } from './lines.js';
import { readAny } from './read.js';
import { mapGrid } from './reading.js';

export interface StateInput {
  state: State;
  /** Where a part of the state is written, for faults that show only against the puzzle. `path` counts from 0. */
  locate(name: string, path: readonly number[]): Span;
}

/** Reads JSON; or the marks in a save or a link; or a sudoku in any of its forms, whose digits are then all entries. */
export async function readState(source: Source, model: Model | undefined, limits: Limits): Promise<StateInput> {
  if (source.text.length > limits.fileSize) exceed(limits, 'fileSize', 'this position is too long', opening(source));
  source = unfenced(source);
  if (!source.text.trim()) raise('this position is empty; write {} for no marks', opening(source));
  const bare = source.text.replace(/\/\/.*/g, '');
  if (!/^[\s\u200b]*(\{|\[\s*[[{])/.test(bare)) return readSavedState(source, model, limits);

  const root = parseJson({ source, start: 0, end: source.text.length }, limits);
  // A bare list of rows is of the main variable.
  const grids = new Map(root.keys?.map((name, at) => [name, root.items![at]]) ?? [[mainVariable(model), root]]);
  if (grids.get('format')?.value === 'demystify-trace') {
    raise("this is a trace, not a position; its 'final' is one", opening(source));
  }
  return {
    state: Object.fromEntries([...grids].map(([name, node]) => [name, cellsOf(node)])),
    locate: (name, path) => path.reduce((node, at) => node.items?.[at] ?? node, grids.get(name) ?? root).span!,
  };
}

function cellsOf(node: JsonNode): Cells<Value | null> {
  const { span, value, items, keys } = node;
  if (items && keys) {
    // Conjure's JSON has an object for a matrix, with its indices as keys.
    const order = keys
      .map((key, at) => ({ index: /^-?\d+$/.test(key) ? Number(key) : NaN, item: items[at] }))
      .sort((a, b) => a.index - b.index);
    if (!order.every(({ index }, at) => index === order[0].index + at)) {
      raise(
        "this object's keys are not a run of numbers; write it as a list, in index order, with null for no marks",
        span,
      );
    }
    node.items = order.map(({ item }) => item);
  }
  if (node.items) return node.items.map(cellsOf);
  if (typeof value === 'number' && !Number.isSafeInteger(value)) raise(`${value} is not a whole number`, span);
  return value ?? null;
}

async function readSavedState(source: Source, model: Model | undefined, limits: Limits): Promise<StateInput> {
  const format = documentFormat(source);
  const namesKind = format !== 'json' && format !== 'param' && (format || addressesIn(source).length > 0);
  const reading = namesKind
    ? await readAny(source, format, model, limits)
    : await (await import('./sudoku/sudoku.js')).readSudoku(source);
  const { kind, values, position } = reading;
  if (kind === 'sudoku') {
    const grid = mapGrid(values.fixed as number[][], (digit, r, c) => digit || (position?.grid[r][c] ?? null));
    reading.position = { grid };
  } else if (model) await checkFit(reading, model);
  const warnings = reading.warnings ?? [];
  const state = fitMarks(reading, model, warnings) ?? {};
  // A position has no warnings, so whatever a save would lose is a fault.
  if (namesKind && warnings.length > 0) throw new DemystifyError('input', [{ ...warnings[0], severity: 'error' }]);
  return { state, locate: () => opening(source) };
}
