// The rules of variant sudoku, stated directly on f-puzzles' data, and random clues to try them with.
import { loadModel, loadPuzzle } from '../../src/index.js';
import type { Random } from '../support/random.js';
import { corners, fill, range, sides, sum, type Grid, type Place } from './brute-force.js';

export interface Board {
  size: number;
  regions: Grid;
}

/** Some of f-puzzles' keys, and whether a grid obeys them. */
export interface Clue {
  data: Record<string, unknown>;
  holds(grid: Grid): boolean;
}

/** Makes a clue that `hidden` may obey. */
type Maker = (random: Random, board: Board, hidden: Grid) => Clue;

const nameOf = ([r, c]: Place) => `R${r + 1}C${c + 1}`;
const at = (grid: Grid, cells: Place[]) => cells.map(([r, c]) => grid[r][c]);
const same = (a: Place, b: Place) => a[0] === b[0] && a[1] === b[1];
const distinct = (digits: number[]) => new Set(digits).size === digits.length;
const allEqual = (digits: number[]) => new Set(digits).size <= 1;
const steps = (digits: number[]) => digits.slice(1).map((digit, k) => digit - digits[k]);
const cellsOf = (size: number) => range(size * size).map((k): Place => [Math.floor(k / size), k % size]);
const onBoard = (size: number) => (place: Place) => place.every((k) => k >= 0 && k < size);
const pairs = (size: number, from: (place: Place) => Place[]) =>
  cellsOf(size).flatMap((a) => from(a).filter(onBoard(size)).map((b) => [a, b]));
const regionCells = ({ size, regions }: Board, region: number) =>
  cellsOf(size).filter(([r, c]) => regions[r][c] === region);

function walk(random: Random, size: number, least: number, most: number, diagonally = true): Place[] {
  const cells = [random.pick(cellsOf(size))];
  for (const length = random.between(least, most); cells.length < length; ) {
    const last = cells.at(-1)!;
    const next = [...sides(last), ...(diagonally ? corners(last) : [])].filter(onBoard(size));
    const free = next.filter((place) => !cells.some((cell) => same(cell, place)));
    if (free.length === 0) return walk(random, size, least, most, diagonally);
    cells.push(random.pick(free));
  }
  return cells;
}

function line(key: string, least: number, test: (digits: number[], board: Board, cells: Place[]) => boolean): Maker {
  return (random, board) => {
    const cells = walk(random, board.size, least, 7);
    return { data: { [key]: [{ lines: [cells.map(nameOf)] }] }, holds: (grid) => test(at(grid, cells), board, cells) };
  };
}

function outside(key: string, read: (digits: number[]) => number): Maker {
  return (random, { size }, hidden) => {
    const [k, side] = [random.between(0, size - 1), random.between(0, 3)];
    const [start, ...cells] = range(size + 1)
      .map((j) => (side % 2 ? size - j : j - 1))
      .map((j): Place => (side < 2 ? [j, k] : [k, j]));
    const value = read(at(hidden, cells));
    const data = { [key]: [{ cell: nameOf(start), value: String(value) }] };
    return { data, holds: (grid) => read(at(grid, cells)) === value };
  };
}

function neverEqual(key: string, groups: (board: Board) => Place[][]): Maker {
  return (_, board) => {
    const all = groups(board);
    return { data: { [key]: true }, holds: (grid) => all.every((cells) => distinct(at(grid, cells))) };
  };
}

function indexer(key: string, house: (board: Board, cell: Place) => Place[]): Maker {
  return (random, board) => {
    const cell = random.pick(cellsOf(board.size));
    const cells = house(board, cell);
    const own = cells.findIndex((other) => same(other, cell)) + 1;
    const holds = (grid: Grid) => at(grid, cells)[grid[cell[0]][cell[1]] - 1] === own;
    return { data: { [key]: [{ cells: [nameOf(cell)] }] }, holds };
  };
}

function fortress(key: string, sign: number): Maker {
  return (random, { size }) => {
    const cells = walk(random, size, 1, 2, false);
    const walls = pairs(size, sides).filter(([a, b]) => cells.some((c) => same(c, a)) && !cells.some((c) => same(c, b)));
    const holds = (grid: Grid) => walls.every((wall) => sign * steps(at(grid, wall))[0] < 0);
    return { data: { [key]: cells.map((cell) => ({ cell: nameOf(cell) })) }, holds };
  };
}

function parity(key: string, remainder: number): Maker {
  return (random, { size }) => {
    const cells = walk(random, size, 1, 1);
    return { data: { [key]: [{ cell: nameOf(cells[0]) }] }, holds: (grid) => at(grid, cells)[0] % 2 === remainder };
  };
}

type Mark = [key: string, value: string, test: (low: number, high: number) => boolean];

const white: Mark = ['difference', '1', (low, high) => high === low + 1];
const black: Mark = ['ratio', '2', (low, high) => high === 2 * low];
const [x, v] = [10, 5].map((total): Mark => ['xv', total > 5 ? 'X' : 'V', (low, high) => low + high === total]);

/** Each pair of neighbours that `hidden` lets have a mark gets one, with some chance. `barred` holds between the rest. */
function marks(kinds: Mark[], chance: number, barred: Mark[] = [], flags = {}): Maker {
  const fits = ([, , test]: Mark, grid: Grid, pair: Place[]) =>
    test(Math.min(...at(grid, pair)), Math.max(...at(grid, pair)));
  return (random, { size }, hidden) => {
    const data: Record<string, unknown[]> = {};
    const edges = pairs(size, ([r, c]) => [[r + 1, c], [r, c + 1]]).map((pair) => {
      const mark = kinds.find((kind) => fits(kind, hidden, pair) && random.below(100) < 100 * chance);
      if (mark) (data[mark[0]] ??= []).push({ cells: pair.map(nameOf), value: mark[1] });
      return { pair, mark };
    });
    const holds = (grid: Grid) =>
      edges.every(({ pair, mark }) => (mark ? fits(mark, grid, pair) : !barred.some((kind) => fits(kind, grid, pair))));
    return { data: { ...data, ...flags }, holds };
  };
}

function cage(key: string, label: (total: number) => string | undefined): Maker {
  return (random, { size }, hidden) => {
    const cells = walk(random, size, 1, Math.min(size, 6), false);
    const value = label(sum(at(hidden, cells)));
    const holds = (grid: Grid) => distinct(at(grid, cells)) && label(sum(at(grid, cells))) === value;
    return { data: { [key]: [{ cells: cells.map(nameOf), value }] }, holds };
  };
}

const inTurn = (classes: number[]) => classes.every((_, k) => distinct(classes.slice(k, k + 3)));

function levelOf(digit: number, size: number): number {
  const outer = size % 3 === 1 ? Math.floor(size / 3) : Math.ceil(size / 3);
  return Number(digit > outer) + Number(digit > size - outer);
}

function stretchSums(digits: number[], { regions }: Board, cells: Place[]): number[] {
  const own = at(regions, cells);
  return digits.reduce<number[]>(
    (sums, digit, k) => (own[k] === own[k - 1] ? sums.with(-1, sums.at(-1)! + digit) : [...sums, digit]),
    [],
  );
}

const knightMoves = ([r, c]: Place) => [-2, -1, 1, 2].map((k): Place => [r + 3 - Math.abs(k), c + k]);

export const makers: Record<string, Maker> = {
  'rising diagonal': neverEqual('diagonal+', ({ size }) => [range(size).map((k) => [k, size - 1 - k])]),
  'falling diagonal': neverEqual('diagonal-', ({ size }) => [range(size).map((k) => [k, k])]),
  'anti-knight': neverEqual('antiknight', ({ size }) => pairs(size, knightMoves)),
  'anti-king': neverEqual('antiking', ({ size }) => pairs(size, corners)),
  'disjoint groups': neverEqual('disjointgroups', (board) =>
    range(board.size).map((k) => range(board.size).map((region) => regionCells(board, region)[k])),
  ),
  'extra region': cage('extraregion', () => undefined),
  'cage': cage('killercage', String),
  'cage with no sum': cage('killercage', () => undefined),
  'digital root': cage('cage', (total) => `DR${total % 9 || 9}`),
  'odd': parity('odd', 1),
  'even': parity('even', 0),
  'minimum': fortress('minimum', -1),
  'maximum': fortress('maximum', 1),
  'row indexer': indexer('rowindexer', ({ size }, [, c]) => range(size).map((r) => [r, c])),
  'column indexer': indexer('columnindexer', ({ size }, [r]) => range(size).map((c) => [r, c])),
  'box indexer': indexer('boxindexer', (board, [r, c]) => regionCells(board, board.regions[r][c])),
  'kropki': marks([white, black], 0.4),
  'numbered dots': marks([['difference', '2', (a, b) => b === a + 2], ['ratio', '3', (a, b) => b === 3 * a]], 0.3),
  'nonconsecutive': marks([black, white], 1, [white], { nonconsecutive: true }),
  'all black dots': marks([white, black], 1, [black], { negative: ['ratio'] }),
  'xv': marks([x, v], 0.4),
  'all xv': marks([x, v], 1, [x, v], { negative: ['xv'] }),
  'thermometer': line('thermometer', 2, (digits) => steps(digits).every((step) => step > 0)),
  'slow thermometer': line('slowthermometer', 3, (digits) => steps(digits).every((step) => step >= 0)),
  'palindrome': line('palindrome', 2, (digits) => digits.join() === digits.toReversed().join()),
  'renban': line('renban', 2, (digits) => steps(digits.toSorted((a, b) => a - b)).every((step) => step === 1)),
  'nabner': line('nabner', 2, (digits) => steps(digits.toSorted((a, b) => a - b)).every((step) => step > 1)),
  'whisper': line('whispers', 3, (digits, { size }) => steps(digits).every((step) => 2 * Math.abs(step) >= size)),
  'entropic line': line('entropicline', 3, (digits, { size }) => inTurn(digits.map((digit) => levelOf(digit, size)))),
  'modular line': line('modularline', 3, (digits) => inTurn(digits.map((digit) => digit % 3))),
  'region sum line': line('regionsumline', 5, (...given) => allEqual(stretchSums(...given))),
  'zipper': line('zipperline', 3, (digits) =>
    allEqual(digits.map((digit, k) => (2 * k + 1 === digits.length ? digit : digit + digits.at(-1 - k)!))),
  ),
  'between line': line('betweenline', 3, (digits) =>
    digits.slice(1, -1).every((digit) => (digit - digits[0]) * (digits.at(-1)! - digit) > 0),
  ),
  'double arrow': line('doublearrow', 3, (digits) => sum(digits) === 2 * (digits[0] + digits.at(-1)!)),
  'sandwich': outside('sandwichsum', (digits) => {
    const [first, last] = [digits.indexOf(1), digits.indexOf(digits.length)].sort((a, b) => a - b);
    return sum(digits.slice(first + 1, last));
  }),
  'x-sum': outside('xsum', (digits) => sum(digits.slice(0, digits[0]))),
  'skyscraper': outside('skyscraper', (digits) =>
    sum(digits.map((digit, k) => Number(digit === Math.max(...digits.slice(0, k + 1))))),
  ),
  'whisper with its own gap'(random, { size }) {
    const [cells, gap] = [walk(random, size, 2, 5), random.between(2, size - 1)];
    const holds = (grid: Grid) => steps(at(grid, cells)).every((step) => Math.abs(step) >= gap);
    return { data: { whispers: [{ lines: [cells.map(nameOf)], value: String(gap) }] }, holds };
  },
  'arrow'(random, { size }) {
    const cells = walk(random, size, 2, 5);
    const holds = (grid: Grid) => sum(at(grid, cells)) === 2 * at(grid, cells)[0];
    return { data: { arrow: [{ cells: [nameOf(cells[0])], lines: [cells.map(nameOf)] }] }, holds };
  },
  'pill arrow'(random, { size }) {
    const cells = walk(random, size, 4, 8);
    const pill = cells.slice(0, 2).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    const holds = (grid: Grid) => sum(at(grid, cells.slice(2))) === Number(at(grid, pill).join(''));
    return { data: { arrow: [{ cells: pill.map(nameOf), lines: [cells.slice(1).map(nameOf)] }] }, holds };
  },
  'clone'(random, { size }) {
    const [first, second] = [walk(random, size, 2, 2), walk(random, size, 2, 2)];
    const holds = (grid: Grid) => at(grid, first).join() === at(grid, second).join();
    return { data: { clone: [{ cells: first.map(nameOf), cloneCells: second.map(nameOf) }] }, holds };
  },
  'quadruple'(random, { size }, hidden) {
    const [r, c] = random.pick(cellsOf(size - 1));
    const cells = cellsOf(2).map(([i, j]): Place => [r + i, c + j]);
    const values = at(hidden, cells).slice(random.between(0, 3));
    const times = (digits: number[], digit: number) => digits.filter((each) => each === digit).length;
    const holds = (grid: Grid) => values.every((digit) => times(at(grid, cells), digit) >= times(values, digit));
    return { data: { quadruple: [{ cells: cells.map(nameOf), values }] }, holds };
  },
  'little killer'(random, { size }, hidden) {
    const [column, across, down] = [random.between(0, size - 1), random.pick([-1, 1]), random.pick([-1, 1])];
    const [start, ...ray] = range(size + 1).map(
      (k): Place => [down > 0 ? k - 1 : size - k, column + (k - 1) * across],
    );
    const cells = ray.filter(onBoard(size));
    const value = sum(at(hidden, cells));
    const direction = (down > 0 ? 'D' : 'U') + (across > 0 ? 'R' : 'L');
    const data = { littlekillersum: [{ cell: nameOf(start), direction, value: String(value) }] };
    return { data, holds: (grid) => sum(at(grid, cells)) === value };
  },
};

/** A clue that the grid obeys, if one is soon found. */
export function clueFor(make: Maker, random: Random, board: Board, hidden: Grid, tries = 300): Clue[] {
  for (let k = 0; k < tries; k++) {
    const clue = make(random, board, hidden);
    if (clue.holds(hidden)) return [clue];
    if (Object.values(clue.data)[0] === true) break;
  }
  return [];
}

export function boxes(height: number, width: number): Board {
  const size = height * width;
  return { size, regions: fill(size, size, (r, c) => r - (r % height) + Math.floor(c / width)) };
}

/** Every way to fill the blanks. */
export function completions({ size, regions }: Board, givens: Grid): Grid[] {
  const cells = cellsOf(size);
  const grid = givens.map((row) => [...row]);
  const from = (k: number): Grid[] => {
    if (k === cells.length) return [grid.map((row) => [...row])];
    const [r, c] = cells[k];
    if (givens[r][c]) return from(k + 1);
    const seen = at(grid, cells.filter(([i, j]) => i === r || j === c || regions[i][j] === regions[r][c]));
    const found = range(size).flatMap((d) => (seen.includes(d + 1) ? [] : ((grid[r][c] = d + 1), from(k + 1))));
    grid[r][c] = 0;
    return found;
  };
  return from(0);
}

export const model = await loadModel('variant');

/** The puzzle as f-puzzles would save it. */
export function textOf({ size, regions }: Board, givens: Grid, clues: Clue[]): string {
  const data: Record<string, unknown> = {};
  for (const [key, value] of clues.flatMap((clue) => Object.entries(clue.data))) {
    data[key] = Array.isArray(value) ? [...((data[key] as unknown[]) ?? []), ...value] : value;
  }
  const grid = givens.map((row, r) => row.map((value, c) => ({ region: regions[r][c], value, given: value > 0 })));
  return JSON.stringify({ size, grid, ...data });
}

export async function solve(text: string, count = true) {
  const puzzle = await loadPuzzle(model, text);
  const solved = await puzzle.solve({ count });
  puzzle.dispose();
  return { ...solved, warnings: puzzle.warnings.map(({ message }) => message) };
}
