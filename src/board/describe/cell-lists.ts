// Parameters that list cells, as the paths and pairs of a puzzle do.
import type { Data } from '../../base/data.js';
import type { Panel } from '../../trace/board.js';
import { cannotDraw, depth, flatten, type Show } from './show.js';

/** A row and a column, counting from 0. */
export type Place = [row: number, column: number];

/**
 * A list of cells for each item of a matrix, or one list if it is flat. A cell is a row and then a column, or with
 * `base=N` the one number N × row + column. Zeros are padding.
 */
export function readCellLists(data: Data, { name, options }: Pick<Show, 'name' | 'options'>): Place[][] {
  if (typeof data !== 'object') cannotDraw(`'${name}' is not a list of cells`);
  const base = Number(options.get('base') ?? NaN);
  if (options.has('base') && !(Number.isInteger(base) && base > 1)) cannotDraw('base= needs a whole number above 1');
  return (depth(data) > 1 || !data.items.length ? data.items : [data]).map((item) => {
    const written = flatten(item).map(Number);
    const numbers = base ? written.flatMap((n) => [Math.floor(n / base), n % base]) : written;
    if (numbers.length % 2) cannotDraw(`[${written.join(', ')}] is not a row and a column for each cell`);
    return numbers.flatMap((row, n): Place[] =>
      n % 2 || (row === 0 && numbers[n + 1] === 0) ? [] : [[row - 1, numbers[n + 1] - 1]],
    );
  });
}

export function tileAt({ rows, columns, layers }: Pick<Panel, 'rows' | 'columns' | 'layers'>, place: Place): number {
  const [row, column] = layers[0]?.placement === 'transposed' ? place.toReversed() : place;
  if (row >= 0 && row < rows && column >= 0 && column < columns) return row * columns + column;
  return cannotDraw(`there is no row ${row + 1}, column ${column + 1} on a grid of ${rows} by ${columns}`);
}
