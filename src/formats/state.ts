// A player's position, as `--state` takes it: for each cell a value, a list of the values still possible, or null.
import type { Cells, State, Value } from '../base/data.js';
import { raise, type Source, type Span } from '../base/error.js';
import { parseJson, type JsonNode } from '../base/json.js';
import { exceed, type Limits } from '../base/limits.js';
import type { Model } from '../essence/model.js';
import { mainVariable } from './fit.js';
import { opening } from './lines.js';
import type { Mark } from './reading.js';

export interface StateInput {
  state: State;
  /** Where a part of the state is written, for faults that show only against the puzzle. `path` counts from 0. */
  locate(name: string, path: readonly number[]): Span;
}

/** Reads JSON; or a sudoku in any of its forms, whose digits are then all entries. */
export async function readState(source: Source, model: Model | undefined, limits: Limits): Promise<StateInput> {
  if (source.text.length > limits.fileSize) exceed(limits, 'fileSize', 'this position is too long', opening(source));
  if (!source.text.trim()) raise('this position is empty; write {} for no marks', opening(source));
  if (!/^\s*(\{|\[\s*\[)/.test(source.text)) return readGridState(source, mainVariable(model));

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

function cellsOf({ span, value, items, keys }: JsonNode): Cells<Value | null> {
  if (keys) raise('a position holds lists, values and null; write this object as a list, in index order', span);
  if (items) return items.map(cellsOf);
  if (typeof value === 'number' && !Number.isSafeInteger(value)) raise(`${value} is not a whole number`, span);
  return value ?? null;
}

async function readGridState(source: Source, name: string): Promise<StateInput> {
  const { values, position } = await (await import('./sudoku/sudoku.js')).readSudoku(source);
  const grid = (values.fixed as number[][]).map((row, r) =>
    row.map((digit, c): Mark => digit || (position?.[r][c] ?? null)),
  );
  return { state: { [name]: grid }, locate: () => opening(source) };
}
