// Labels for rows and columns, so that a reader can find "r6c7" or "C2". They are read from the cells' own names.
import type { Panel } from '../trace/board.js';
import type { TraceVariable } from '../trace/trace.js';
import { tileOf } from './shape.js';

const twoParts = /^([a-z]\d+)([a-z]\d+)$|^([a-z]+)(\d+)$/i;

/** The last two of a name such as `cube[1,2,3]`, if they are short. A list's one subscript is its column. */
function subscripts(name: string): string[] | undefined {
  const found = /[[,] ?(?:(-?\w{1,4}), ?)?(-?\w{1,4})\]$/.exec(name);
  return found ? [found[1] ?? '', found[2]] : undefined;
}

export interface Coordinates {
  rows: string[];
  columns: string[];
  /** There is a label for each line of the grid, as well as for the tiles between. */
  halves?: boolean;
}

/** Where a panel has only edges: its rows and columns by number, if the edges are named after the tiles beside them. */
function fromEdges({ rows, columns, layers }: Panel, variables: readonly TraceVariable[]): Coordinates | undefined {
  const fits = (pattern: RegExp): boolean =>
    layers.every(({ variable, first, count, joins, row: block }) => {
      const named = (name: string, n: number): boolean => {
        const [row, column] = pattern
          .exec(name)
          ?.slice(1)
          .map((part) => Number(part) - 1) ?? [-1, -1];
        if (joins) return !joins[n]?.length || joins[n].includes(row * columns + column);
        return row >= 0 && row <= rows && column >= 0 && column <= columns;
      };
      return block === undefined && variables[variable].cellNames.slice(first, first + count).every(named);
    });
  const [down, across] = fits(/\br(\d+)c(\d+)/) ? ['r', 'c'] : fits(/\[(\d+), ?(\d+)\]$/) ? ['', ''] : [];
  const numbers = (length: number, letter: string): string[] => Array.from({ length }, (_, n) => `${letter}${n + 1}`);
  return down === undefined || across === undefined
    ? undefined
    : { rows: numbers(rows, down), columns: numbers(columns, across) };
}

/** Gives nothing unless one part of every name goes with its row, and the other with its column. */
export function coordinates(panel: Panel, variables: readonly TraceVariable[]): Coordinates | undefined {
  const layer = panel.layers.find(({ placement }) => ['cells', 'transposed', 'lattice'].includes(placement));
  if (panel.rowNames || panel.columnNames) return undefined;
  if (!layer) return fromEdges(panel, variables);
  const halves = layer.placement === 'lattice';
  if (!halves && layer.count !== panel.rows * panel.columns) return undefined;
  const width = halves ? 2 * panel.columns + 1 : panel.columns;
  const names = variables[layer.variable].cellNames.slice(layer.first, layer.first + layer.count);
  if (names.length < 2) return undefined;
  const parts = names.map((name) => twoParts.exec(name)?.slice(1).filter(Boolean) ?? subscripts(name));
  for (const rowPart of [0, 1]) {
    const [rows, columns]: string[][] = [[], []];
    const agrees = parts.every((found, n) => {
      const tile = tileOf(panel, layer, n);
      const [row, column] = [Math.floor(tile / width), tile % width];
      return (
        found &&
        (rows[row] ??= found[rowPart]) === found[rowPart] &&
        (columns[column] ??= found[1 - rowPart]) === found[1 - rowPart]
      );
    });
    if (agrees) return { rows, columns, halves };
  }
  return undefined;
}
