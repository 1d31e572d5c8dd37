// Which two tiles each cell of a `lines` or `borders` variable joins or parts.
import type { Data } from '../../base/data.js';
import type { Panel } from '../../trace/board.js';
import { readCellLists, tileAt } from './cell-lists.js';
import { asRows, blanks, cannotDraw, type Show } from './show.js';

export interface Joins {
  /** The panel that they go on, where there is one already. */
  host?: Panel;
  rows: number;
  columns: number;
  /** By cell; empty for one that is not drawn. */
  joins: number[][];
}

/** `sizes` are the variable's, and `data` gives a constant by its name. */
export function readJoins(show: Show, sizes: number[], panels: readonly Panel[], data: (name: string) => Data): Joins {
  const name = show.options.get('stops');
  const isBlank = blanks(show, '-1..0');
  const stops = name ? asRows(data(name), name).map((row) => row.map((value) => !isBlank(value))) : undefined;
  const size = stops && [stops.length, stops[0]?.length ?? 0];
  const hosts = panels.filter(
    ({ rows, columns, layers }) => layers[0].row === undefined && (!size || String([rows, columns]) === String(size)),
  );
  const [word = ''] = show.words;
  if (/^(right|below)$/i.test(word)) return alongGrid(show, sizes, hosts, stops);
  if (!word) cannotDraw(`'${show.role}' must be followed by right, below or a list of pairs of cells`);

  const pairs = readCellLists(data(word), { ...show, name: word });
  if (sizes.length !== 1 || pairs.length !== sizes[0] || pairs.some(({ length }) => length !== 0 && length !== 2)) {
    cannotDraw(`'${word}' must have a pair of cells for each item of the list '${show.name}'`);
  }
  if (!hosts[0] && !size?.[1]) cannotDraw('there is no grid to draw it on; name one with stops=');
  const grid = hosts[0] ?? { rows: size![0], columns: size![1], layers: [] };
  const joins = pairs.map((pair) => pair.map((place) => tileAt(grid, place)));
  return { host: hosts[0], rows: grid.rows, columns: grid.columns, joins };
}

/** A cell leads from its tile to the next; or, with `stops`, from a stop to the next stop. */
function alongGrid(show: Show, sizes: number[], hosts: Panel[], stops?: boolean[][]): Joins {
  if (sizes.length !== 2) cannotDraw(`'${show.name}' is not a 2D matrix`);
  const [height, width] = sizes;
  const [down, across] = show.words[0].toLowerCase() === 'right' ? [0, 1] : [1, 0];
  const ofSize = (rows: number, columns: number): Panel | undefined =>
    hosts.find(
      (p) => p.shape === 'square' && p.layers[0].placement !== 'transposed' && p.rows === rows && p.columns === columns,
    );
  const host = ofSize(height + down, width + across) ?? ofSize(height, width);
  const rows = host?.rows ?? stops?.length ?? height + down;
  const columns = host?.columns ?? stops?.[0]?.length ?? width + across;
  if (![0, down].includes(rows - height) || ![0, across].includes(columns - width)) {
    cannotDraw(`'${show.name}' is ${height} by ${width}, and the grid is ${rows} by ${columns}`);
  }
  const joins = Array.from({ length: height * width }, (_, n) => {
    const [row, column] = [Math.floor(n / width), n % width];
    const isStop = (r: number, c: number): boolean => !stops || stops[r][c];
    for (
      let r = row + down, c = column + across;
      isStop(row, column) && r < rows && c < columns;
      r += down, c += across
    ) {
      if (isStop(r, c)) return [row * columns + column, r * columns + c];
    }
    return [];
  });
  return { host, rows, columns, joins };
}
