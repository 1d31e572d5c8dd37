// The body of each type of link, after `TYPE/WIDTH/HEIGHT/`.
import { counted } from '../../base/error.js';
import type { Cursor } from '../cursor.js';
import type { linkTypes } from '../kinds.js';
import { cellName, filled, padded, regionSizes, regionsOf, toRows, type Reading } from '../reading.js';
import { bitList, EMPTY, hexList, packedList, places, UNKNOWN } from './codings.js';

type Values = Reading['values'];
type Body = (link: Cursor, width: number, height: number) => Values;

export const bodies: Record<(typeof linkTypes)[keyof typeof linkTypes], Body> = {
  sudoku,
  skyscrapers,
  tents,
  nonogram,
  akari: (link, width, height) => ({
    // The model has -2 for an open cell, and -1 for a plain wall.
    walls: toRows(
      packedList(link, width * height).map((cell) => (cell === EMPTY ? -2 : cell === UNKNOWN ? -1 : cell)),
      width,
    ),
  }),
  slitherlink: (link, width, height) => ({ clues: toRows(atLeast(-1, packedList(link, width * height)), width) }),
  'star-battle': starBattle,
  kakuro,
};

/** An unknown clue says no more than none, so both become the model's blank. */
function atLeast(blank: number, list: number[]): number[] {
  return list.map((value) => Math.max(blank, value));
}

function checkSquare(link: Cursor, width: number, height: number): void {
  if (width !== height) link.fail(`is ${width} by ${height}, where the grid must be square`, 0);
}

function givens(link: Cursor, side: number): number[][] {
  return toRows(atLeast(0, hexList(link, side * side, 'a given digit', 1, side)), side);
}

function sudoku(link: Cursor, width: number, height: number): Values {
  checkSquare(link, width, height);
  if (![4, 6, 9, 16, 25].includes(width)) link.fail(`has side ${width}, where only 4, 6, 9, 16 and 25 have boxes`, 0);
  return { fixed: givens(link, width) };
}

function skyscrapers(link: Cursor, width: number, height: number): Values {
  checkSquare(link, width, height);
  const [top, bottom, left, right] = toRows(atLeast(0, hexList(link, 4 * width, 'a clue', 1, width)), width);
  return { top, bottom, left, right, fixed: givens(link, width) };
}

function tents(link: Cursor, width: number, height: number): Values {
  const counts = atLeast(-1, hexList(link, width + height, 'a count', 0, Math.max(width, height)));
  const trees = places(link, width * height, 0, () => {
    const value = parseInt(link.take(/[\da-z]/y) || link.unexpected('a tree or a run of blanks'), 36);
    return value < 18 ? [1, ...filled(value, 0)] : filled(value - 17, 0);
  });
  return { trees: toRows(trees, width), colsums: counts.slice(0, width), rowsums: counts.slice(width) };
}

function nonogram(link: Cursor, width: number, height: number): Values {
  const [down, across] = [Math.ceil(height / 2), Math.ceil(width / 2)];
  const from = link.at;
  const list = hexList(link, width * down + height * across, 'a run', 0, Math.max(width, height));
  if (list.includes(UNKNOWN)) {
    link.fail('has a run of unknown length, which the model cannot state', link.piece.text.indexOf('.', from));
  }
  // Each clue is stored last run first.
  const clues = (part: number[], length: number): number[][] =>
    padded(toRows(part, length).map((clue) => clue.filter((run) => run > 0).reverse()));
  return { columns: clues(list.slice(0, width * down), down), rows: clues(list.slice(width * down), across) };
}

function starBattle(link: Cursor, width: number, height: number): Values {
  checkSquare(link, width, height);
  const stars = link.number('the number of stars', 1, width);
  link.expect('/', 'the regions');
  const from = link.at;
  const joins: [number, number][] = [];
  bitList(link, (width - 1) * height).forEach((wall, edge) => {
    const cell = edge + Math.floor(edge / (width - 1));
    if (!wall) joins.push([cell, cell + 1]);
  });
  bitList(link, width * (height - 1)).forEach((wall, cell) => {
    if (!wall) joins.push([cell, cell + width]);
  });
  const regions = regionsOf(width * height, joins);
  const count = regionSizes(regions).length;
  if (count !== width) link.fail(`has ${counted(count, 'region')}, where its grid needs ${width}`, from);
  return { regions: toRows(regions, width), stars };
}

/** A link leaves out the top row and left column of clues, as the model does. The model has sums on white cells. */
function kakuro(link: Cursor, width: number, height: number): Values {
  const sum = (): number => {
    const symbol = link.take(/[-\da-jA-Z]/y) || link.unexpected('a sum');
    return symbol === '-' ? 0 : parseInt(symbol, 36) + (/[A-Z]/.test(symbol) ? 10 : 0);
  };
  const blocks = places<{ down: number; across: number; at: number } | null>(link, width * height, null, () => {
    const at = link.at;
    const run = link.take(/[k-z]/y);
    if (run) return filled(parseInt(run, 36) - 19, null);
    return [link.skip('.') ? { down: 0, across: 0, at } : { down: sum(), across: sum(), at }];
  });
  const [across, down] = [filled(width * height, 0), filled(width * height, 0)];
  blocks.forEach((block, cell) => {
    if (!block) return;
    const place = (sums: number[], total: number, first: number, inside: boolean): void => {
      if (inside && !blocks[first]) sums[first] = total;
      else if (total) {
        link.fail(`has the sum ${total} at ${cellName(cell, width)}, with no white cell after it`, block.at);
      }
    };
    place(across, block.across, cell + 1, (cell + 1) % width !== 0);
    place(down, block.down, cell + width, cell + width < blocks.length);
  });
  for (let cell = 0; cell < width && link.next; cell++) if (!blocks[cell]) down[cell] = sum();
  for (let cell = 0; cell < blocks.length && link.next; cell += width) if (!blocks[cell]) across[cell] = sum();
  const white = blocks.map((block) => Number(!block));
  return { white: toRows(white, width), across: toRows(across, width), down: toRows(down, width) };
}
