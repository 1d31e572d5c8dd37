// A puzzle of the model `variant` as f-puzzles saves it: the inverse of the readers in fpuzzles/.
import lz from 'lz-string';
import type { Json } from '../../base/data.js';
import { mapGrid, usualBoxHeight } from '../reading.js';
import { boxesOf, type Fields } from './fields.js';

type Place = [row: number, column: number];
type Clue = Record<string, Json>;
/** The key that a parameter's items go under, and how one is written. */
type Writer = [key: string, write: (item: never, size: number) => Clue];

const placeOf = (code: number): Place =>
  code < 100 ? [Math.floor(code / 10), code % 10] : [Math.floor(code / 100), code % 100];
const nameAt = ([row, column]: Place): string => `R${row}C${column}`;
const nameOf = (code: number): string => nameAt(placeOf(code));
const namesOf = (codes: number[]): string[] => codes.map(nameOf);

const line = (codes: number[]): Clue => ({ lines: [namesOf(codes)] });
const cell = (code: number): Clue => ({ cell: nameOf(code) });
const indexer = (code: number): Clue => ({ cells: [nameOf(code)] });
const dot = ([a, b, value]: number[]): Clue => ({ cells: namesOf([a, b]), ...(value && { value: String(value) }) });
const letter =
  (value: string) =>
  (codes: number[]): Clue => ({ cells: namesOf(codes), value });

/** A clue that stands one step before the first cell of its line. */
function outside([value, first, last]: number[]): Clue {
  const [from, to] = [placeOf(first), placeOf(last)];
  return { cell: nameAt(from.map((at, axis) => at - Math.sign(to[axis] - at)) as Place), value: String(value) };
}

function littleKiller([value, first, last]: number[], size: number): Clue {
  const [[row, column], [lastRow, lastColumn]] = [placeOf(first), placeOf(last)];
  // A diagonal of one cell cuts across a corner.
  const down = Math.sign(lastRow - row) || (row === 1 ? 1 : -1);
  const across = Math.sign(lastColumn - column) || (column === size ? 1 : -1);
  const cells = Array.from({ length: Math.abs(lastRow - row) + 1 }, (_, k) =>
    nameAt([row + k * down, column + k * across]),
  );
  const direction = (down > 0 ? 'D' : 'U') + (across > 0 ? 'R' : 'L');
  return { cell: nameAt([row - down, column - across]), cells, direction, value: String(value) };
}

function quadruple([corner, ...values]: number[]): Clue {
  const [row, column] = placeOf(corner);
  return { cells: [0, 1, 2, 3].map((k) => nameAt([row + (k >> 1), column + (k & 1)])), values };
}

const writers: Record<string, Writer> = {
  arrows: ['arrow', (codes: number[]) => ({ cells: [nameOf(codes[0])], ...line(codes) })],
  betweenLines: ['betweenline', line],
  blackDots: ['ratio', dot],
  boxIndexers: ['boxindexer', indexer],
  cages: ['killercage', ([sum, ...codes]: number[]) => ({ cells: namesOf(codes), ...(sum && { value: String(sum) }) })],
  clones: ['clone', ([first, second]: number[][]) => ({ cells: namesOf(first), cloneCells: namesOf(second) })],
  columnIndexers: ['columnindexer', indexer],
  doubleArrows: ['doublearrow', line],
  entropicLines: ['entropicline', line],
  evenCells: ['even', cell],
  extraRegions: ['extraregion', (codes: number[]) => ({ cells: namesOf(codes) })],
  littleKillers: ['littlekillersum', littleKiller],
  maximums: ['maximum', cell],
  minimums: ['minimum', cell],
  modularLines: ['modularline', line],
  nabners: ['nabner', line],
  oddCells: ['odd', cell],
  palindromes: ['palindrome', line],
  pillArrows: ['arrow', ([pill, codes]: number[][]) => ({ cells: namesOf(pill), ...line(codes) })],
  quadruples: ['quadruple', quadruple],
  regionSumLines: ['regionsumline', line],
  renbans: ['renban', line],
  rootCages: ['cage', ([root, ...codes]: number[]) => ({ cells: namesOf(codes), value: `DR${root}` })],
  rowIndexers: ['rowindexer', indexer],
  sandwiches: ['sandwichsum', outside],
  skyscrapers: ['skyscraper', outside],
  slowThermos: ['slowthermometer', line],
  thermos: ['thermometer', line],
  vs: ['xv', letter('V')],
  whispers: ['whispers', line],
  whiteDots: ['difference', dot],
  xs: ['xv', letter('X')],
  xSums: ['xsum', outside],
  zippers: ['zipperline', line],
};

const flags: Record<string, string> = {
  antiKing: 'antiking',
  antiKnight: 'antiknight',
  risingDiagonal: 'diagonal+',
  fallingDiagonal: 'diagonal-',
  disjointGroups: 'disjointgroups',
  nonconsecutive: 'nonconsecutive',
};

const negatives: Record<string, string> = { noOtherRatios: 'ratio', noOtherXV: 'xv' };

/** f-puzzles has no lines of these kinds, so viewers show them only if they are also drawn. */
const lineColours: Record<string, string> = {
  doublearrow: '#b0b0b0',
  entropicline: '#ffccaa',
  modularline: '#33bbaa',
  nabner: '#e0c060',
  regionsumline: '#80c0ff',
  renban: '#f080f0',
  slowthermometer: '#ffb060',
  whispers: '#70e070',
  zipperline: '#c0b0f0',
};
const indexerColours: Record<string, string> = {
  rowindexer: '#80c0ff',
  columnindexer: '#ff9090',
  boxindexer: '#90e090',
};

/** The packed data of a link. `rules` are for the solver to read. */
export function writeFpuzzles(fields: Fields, rules?: string): string {
  const fixed = fields.grid('fixed', fields.take<number>('size', 9));
  const size = fixed.length;
  if (size < 3 || size > 16) fields.refuse('a grid of this size');
  const puzzle: Clue = { size, grid: gridOf(fields, fixed), ...(rules && { ruleset: rules }) };
  const add = (key: string, item: Json): void => void ((puzzle[key] ??= []) as Json[]).push(item);
  for (const [name, key] of Object.entries(flags)) if (fields.take<boolean>(name, false)) puzzle[key] = true;
  for (const [name, key] of Object.entries(negatives)) if (fields.take<boolean>(name, false)) add('negative', key);
  const gaps = fields.take<number[]>('whisperGaps', []);
  for (const [name, [key, write]] of Object.entries(writers)) {
    fields.take<Json[]>(name, []).forEach((item, at) => {
      const clue = write(item as never, size);
      if (name === 'whispers' && gaps[at]) clue.value = String(gaps[at]);
      if (name === 'littleKillers' && !spansGrid(clue, size)) fields.refuse('a little killer on part of a diagonal');
      add(key, clue);
      for (const [shape, drawing] of drawingsOf(key, clue)) add(shape, { ...drawing, fromConstraint: key });
    });
  }
  return lz.compressToBase64(JSON.stringify(puzzle));
}

function gridOf(fields: Fields, fixed: number[][]): Clue[][] {
  const size = fixed.length;
  const usual = boxesOf(size, usualBoxHeight(size));
  const regions = fields.take('regions', boxesOf(size, fields.boxHeight(size)));
  const grid = mapGrid(fixed, (value, r, c): Clue => ({
    ...(value && { value, given: true }),
    ...(regions[r][c] !== usual[r][c] && { region: regions[r][c] ? regions[r][c] - 1 : null }),
  }));
  for (const [code, ...digits] of fields.take<number[][]>('pencilMarks', [])) {
    const [row, column] = placeOf(code);
    grid[row - 1][column - 1].givenPencilMarks = digits;
  }
  return grid;
}

/** Whether a little killer starts outside the grid, and runs to its far side. */
function spansGrid({ cell, cells, direction }: Clue, size: number): boolean {
  const [row, column] = (cell as string).match(/\d+/g)!.map(Number);
  const steps = (cells as string[]).length + 1;
  const beyond = [
    row + (/D/.test(direction as string) ? steps : -steps),
    column + (/R/.test(direction as string) ? steps : -steps),
  ];
  return [[row, column], beyond].every((place) => place.some((at) => at < 1 || at > size));
}

function drawingsOf(key: string, { lines, cell, cells, value }: Clue): [shape: string, drawing: Clue][] {
  const disc = (name: string, baseC: string, width: number): [string, Clue] => [
    'circle',
    { cells: [name], baseC, outlineC: lineColours[key], fontC: '#000000', width, height: width },
  ];
  if (key in lineColours) {
    const [path] = lines as string[][];
    const ends = key === 'doublearrow' ? [path[0], path.at(-1)!].map((name) => disc(name, '#ffffff', 0.8)) : [];
    const bulb = key === 'slowthermometer' ? [disc(path[0], lineColours[key], 0.7)] : [];
    return [['line', { lines, outlineC: lineColours[key], width: 0.3 }], ...ends, ...bulb];
  }
  if (key in indexerColours) {
    const colour = indexerColours[key];
    return [['rectangle', { cells, baseC: colour, outlineC: colour, fontC: '#000000', width: 1, height: 1 }]];
  }
  return key === 'xsum' || key === 'skyscraper'
    ? [['text', { cells: [cell], value, fontC: '#000000', size: 0.7 }]]
    : [];
}
