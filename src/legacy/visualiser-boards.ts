// Demystify-Visualiser picks a board by the model's file name, and reads set parameters for it. Each row of the table
// below finds out, from a board's decorations, whether it is one of those, and supplies the parameters.
import type { Layout, PanelLayout } from '../board/layout.js';
import { ofType } from '../board/margins.js';
import type { Side } from '../trace/board.js';
import { garamEquations } from './conventions.js';

/** One of the trace's cells, with the Visualiser's number for each of its values; or a constant. */
export type Entry = { cell: number; numbers: number[] } | number;

/** What a plain grid has for a tile with no cell and no number. No value or clue is likely to be mistaken for it. */
const NO_NUMBER = -1;

export interface VisualiserBoard {
  params: object;
  grid: Entry[][];
  /** It has a row and a column before the puzzle's first, so the Visualiser's numbers for those are one more. */
  isPadded?: boolean;
}

class PanelReader {
  readonly rows: number;
  readonly columns: number;
  readonly pictures: string[];

  constructor(
    readonly layout: Layout,
    readonly panelLayout: PanelLayout,
  ) {
    ({ rows: this.rows, columns: this.columns } = panelLayout.panel);
    this.pictures = layout.looks[panelLayout.panel.layers[0].variable].pictures;
  }

  matrix<T>(item: (tile: number) => T): T[][] {
    const { rows, columns } = this;
    return Array.from({ length: rows }, (_, r) => Array.from({ length: columns }, (_, c) => item(r * columns + c)));
  }

  /** `blank` stands where a tile shows no cell. */
  grid(blank = 0, number?: (value: number, tile: number) => number): Entry[][] {
    return this.matrix((tile) => {
      const cell = this.panelLayout.cells[tile];
      if (cell === undefined || this.panelLayout.covered.has(tile)) return blank;
      return { cell, numbers: numbersOf(this.layout, cell).map((plain, value) => number?.(value, tile) ?? plain) };
    });
  }

  /** For no board in particular: a wall or label shows its number, and a picture the cell under it. */
  plainGrid(): Entry[][] {
    const { panel, cells } = this.panelLayout;
    const covers = [
      ...ofType(panel, 'walls').map(({ texts }) => texts),
      ...ofType(panel, 'labels').map(({ texts }) => texts.map((text) => text || null)),
    ];
    return this.matrix((tile) => {
      const cell = cells[tile];
      const texts = covers.flatMap((cover) => cover[tile] ?? []);
      if (cell !== undefined && texts.length === 0) return { cell, numbers: numbersOf(this.layout, cell) };
      return texts.map(toNumber).find((number) => number !== null) ?? NO_NUMBER;
    });
  }

  regions(style: string): number[] | undefined {
    return ofType(this.panelLayout.panel, 'regions').find((found) => found.style === style)?.regions;
  }

  clues(side: Side): string[][] | undefined {
    return ofType(this.panelLayout.panel, 'side').find((found) => found.side === side && !found.quiet)?.clues;
  }

  lists(side: Side): number[][] | undefined {
    return this.clues(side)?.map((line) => line.map(Number));
  }

  /** Null, which the Visualiser leaves blank, for one that is not told. */
  sums(side: Side): (number | null)[] | undefined {
    return this.clues(side)?.map(([first]) => toNumber(first));
  }

  between(side: string): string[] {
    return ofType(this.panelLayout.panel, 'between').find((found) => found.side === side)?.texts ?? [];
  }

  get hasNineBoxes(): boolean {
    const heavy = this.regions('heavy');
    const corner = (tile: number): number => tile - (tile % 3) - (Math.floor(tile / 9) % 3) * 9;
    return (
      this.rows === 9 &&
      this.columns === 9 &&
      !!heavy?.every((box, tile) => box === heavy[corner(tile)]) &&
      new Set(heavy).size === 9
    );
  }
}

function toNumber(text = ''): number | null {
  return /^[-−]?\d+$/.test(text) ? Number(text.replace('−', '-')) : null;
}

/** Members of an enum count from 1. */
export function numbersOf({ numbering }: Layout, cell: number): number[] {
  return numbering.domain(cell).map((value, place) => (typeof value === 'string' ? place + 1 : Number(value)));
}

function killer(board: PanelReader): VisualiserBoard | false {
  const [cages, [sums]] = [board.regions('dotted'), ofType(board.panelLayout.panel, 'corners')];
  if (!board.hasNineBoxes || !cages?.every(Boolean) || !sums) return false;
  const order = [...new Set(cages)];
  const grid = board.matrix((tile) => order.indexOf(cages[tile]) + 1);
  return {
    params: { grid, hints: order.map((cage) => toNumber(sums.texts[cages.indexOf(cage)])) },
    grid: board.grid(),
  };
}

function futoshiki(board: PanelReader): VisualiserBoard | false {
  const place = (tile: number): number[] => [Math.floor(tile / board.columns) + 1, (tile % board.columns) + 1];
  const pairs = (side: string, step: number): number[][] =>
    board.between(side).flatMap((sign, tile) => {
      const [near, far] = [place(tile), place(tile + step)];
      return sign === '<' ? [[...near, ...far]] : sign === '>' ? [[...far, ...near]] : [];
    });
  const lt = [...pairs('right', 1), ...pairs('bottom', board.columns)];
  return lt.length > 0 && board.rows === board.columns && { params: { SIZE: board.rows, lt }, grid: board.grid() };
}

function skyscrapers(board: PanelReader): VisualiserBoard | false {
  const clues = (['left', 'top', 'right', 'bottom'] as const).map((side, n) => [
    n + 1,
    board.sums(side)?.map((clue) => clue ?? 0),
  ]);
  const params = { SIZE: board.rows, CLUES: Object.fromEntries(clues) };
  return board.rows === board.columns && clues.every(([, sums]) => sums) && { params, grid: board.grid() };
}

/** Its sums stand on the block before each run, so a border is added if the board has none. */
function kakuro(board: PanelReader): VisualiserBoard | false {
  const runs = ofType(board.panelLayout.panel, 'runs');
  if (runs.length !== 2) return false;
  const plain = board.grid();
  const pad = +[...plain[0], ...plain.map(([first]) => first)].some((entry) => entry !== 0);
  // Only names that tell a cell's row and column can be renumbered to suit the border.
  const names = board.layout.puzzle.variables.flatMap(({ cellNames }) => cellNames);
  const isRenumberable = (entry: Entry): boolean => typeof entry === 'number' || /^r\d+c\d+$/.test(names[entry.cell]);
  if (pad && !plain.flat().every(isRenumberable)) return false;
  const padded = <T>(rows: T[][]): (T | 0)[][] =>
    pad ? [rows[0].map(() => 0 as const), ...rows].map((row) => [0, ...row]) : rows;
  const [across, down] = ['left', 'top'].map((side) =>
    padded(board.matrix((tile) => toNumber(runs.find((found) => found.side === side)?.texts[tile]) ?? 0)),
  );
  const grid = padded(plain);
  const params = {
    x_max: grid.length,
    y_max: grid[0].length,
    blanks: grid.map((row) => row.map((entry) => +(entry !== 0))),
    horzsums: across.map((row) => [...row.slice(1), 0]),
    vertsums: [...down.slice(1), down[0].map(() => 0)],
  };
  return { params, grid, isPadded: pad === 1 };
}

/** Tree k is −k, and its tent is k. A model that does not number its tents has each named after a tree beside it. */
function tents(board: PanelReader): VisualiserBoard | false {
  const { panelLayout, pictures, layout } = board;
  const trees = ofType(panelLayout.panel, 'pictures')[0]?.names.flatMap((name, tile) =>
    name === 'tree' ? [tile] : [],
  );
  const [rowsums, colsums] = [board.sums('left'), board.sums('top')];
  if (!trees || !rowsums || !colsums || !pictures.includes('tent')) return false;
  const stated = ofType(panelLayout.panel, 'corners')[0]?.texts;
  const number = (tile: number): number => Number(stated?.[tile]) || trees.indexOf(tile) + 1;
  const beside = (tile: number): number | undefined =>
    [0, 1, 2, 3]
      .map((side) => panelLayout.tiling.across(panelLayout.tiling.tiles[tile], side)?.[0].id ?? -1)
      .find((other) => trees.includes(other));
  const tent = (value: number, tile: number): number =>
    pictures[value] === 'tent' ? number(beside(tile) ?? trees[0]) : 0;
  const grid =
    layout.looks[panelLayout.panel.layers[0].variable].labels.length > 2 ? board.grid() : board.grid(0, tent);
  for (const tile of trees) grid[Math.floor(tile / board.columns)][tile % board.columns] = -number(tile);
  return { params: { x: board.rows, y: board.columns, rowsums, colsums, treecount: trees.length }, grid };
}

function nonogram(board: PanelReader): VisualiserBoard | false {
  const [rows, columns] = [board.lists('left'), board.lists('top')];
  if (!rows || !columns || !board.pictures.includes('filled')) return false;
  const padded = (lines: number[][]): number[][] => {
    const length = Math.max(1, ...lines.map((line) => line.length));
    return lines.map((line) => Array.from({ length }, (_, n) => line[n] ?? 0));
  };
  return { params: { rowcounts: padded(rows), colcounts: padded(columns) }, grid: board.grid() };
}

function kakurasu(board: PanelReader): VisualiserBoard | false {
  const [row_sums, col_sums] = [board.sums('right'), board.sums('bottom')];
  const fits = !!row_sums && !!col_sums && board.pictures.includes('shaded') && board.rows === board.columns;
  return fits && { params: { dims: board.rows, row_sums, col_sums }, grid: board.grid() };
}

function thermometers(board: PanelReader): VisualiserBoard | false {
  const paths = ofType(board.panelLayout.panel, 'thermometers')[0]?.paths;
  const [rowsums, colsums] = [board.sums('left'), board.sums('top')];
  const straight = (path: number[]): boolean =>
    path.length < 10 && path.every((tile, n) => tile === path[0] + n * (n && path[1] - path[0]));
  if (!paths?.every(straight) || !rowsums || !colsums) return false;
  const codes = new Map(paths.flatMap((path, k) => path.map((tile, n) => [tile, 10 * (k + 1) + n + 1])));
  return { params: { rowsums, colsums, therms: board.matrix((tile) => codes.get(tile) ?? 0) }, grid: board.grid() };
}

function garam(board: PanelReader): VisualiserBoard | false {
  const op = garamEquations.map(([row, column, direction]) => {
    const sign = board.between(direction === '>' ? 'right' : 'bottom')[(+row - 1) * 7 + +column - 1];
    return ['+', '−', '×'].indexOf(sign) + 1;
  });
  if (board.rows !== 9 || board.columns !== 7 || !op.every(Boolean)) return false;
  const grid = board.grid(-2);
  const preset = (entry: Entry): number =>
    typeof entry === 'number' ? entry : (entry.numbers[board.layout.given(entry.cell)] ?? -1);
  return { params: { presetvals: grid.map((row) => row.map(preset)), op }, grid };
}

/** Points are −1. A cell with no clue is 0, which is not drawn. */
function loopy({ layout, panelLayout, rows, columns }: PanelReader): VisualiserBoard | false {
  const grid = Array.from({ length: 2 * rows + 1 }, (_, row) =>
    new Array<Entry>(2 * columns + 1).fill(row % 2 ? 0 : -1),
  );
  const { left, top, right } = panelLayout.tiling.bounds;
  const half = (right - left) / columns / 2;
  let edges = 0;
  layout.sites.forEach((site, cell) => {
    if (site?.kind !== 'edge' || site.panelLayout !== panelLayout) return;
    grid[Math.round((site.y - top) / half)][Math.round((site.x - left) / half)] = {
      cell,
      numbers: numbersOf(layout, cell),
    };
    edges++;
  });
  ofType(panelLayout.panel, 'clues')[0]?.texts.forEach((clue, tile) => {
    if (/^\d+$/.test(clue)) grid[2 * Math.floor(tile / columns) + 1][2 * (tile % columns) + 1] = Number(clue);
  });
  return edges === 2 * rows * columns + rows + columns && { params: { n: rows, m: columns }, grid };
}

/** A text with its rows and columns as a padded board numbers them. Rules' texts come whole from their model. */
export function renumber(text: string): string {
  return text.replace(/(?<=\br(?=\d+c\d+\b)|\br\d+c|\b(?:row|column) )\d+/gi, (number) => String(Number(number) + 1));
}

const boards: Record<string, (board: PanelReader) => VisualiserBoard | false> = {
  'nice_killer.eprime': killer,
  'sudoku.eprime': (board) => board.hasNineBoxes && { params: {}, grid: board.grid() },
  'nfutoshiki.eprime': futoshiki,
  'skyscrapers.eprime': skyscrapers,
  'kakuro.eprime': kakuro,
  'binairo.eprime': (board) =>
    board.pictures.toSorted().join() === 'black,white' && {
      params: {},
      grid: board.grid(0, (value) => +(board.pictures[value] === 'white')),
    },
  'tents.eprime': tents,
  'star-battle.eprime'(board) {
    const regions = board.regions('heavy');
    const fits = !!regions && board.pictures.includes('star') && board.rows === board.columns;
    return fits && { params: { grid: board.rows, blocks: board.matrix((tile) => regions[tile]) }, grid: board.grid() };
  },
  'nonogram.eprime': nonogram,
  'kakurasu.eprime': kakurasu,
  'thermometer.eprime': thermometers,
  'garam.eprime': garam,
  'loopy.essence': loopy,
};

/** The parameters by which a model of one of these names is known to be the Visualiser's own. */
const originals: Record<string, string[]> = {
  'binairo.eprime': ['initial'],
  'kakurasu.eprime': ['dims', 'row_sums', 'col_sums'],
  'miracle.eprime': [],
  'x-sums.eprime': [],
};

/** A board that the Visualiser has no drawing for goes under a name that it does not know, and is a plain grid. */
export function chooseBoard(layout: Layout, file: string, parameters: object): VisualiserBoard & { name: string } {
  const [panelLayout] = layout.panels;
  const board = panelLayout?.panel.shape === 'square' ? new PanelReader(layout, panelLayout) : undefined;
  const hasKeys = Object.hasOwn(originals, file) && originals[file].every((key) => key in parameters);
  if (board && hasKeys && (originals[file].length || board.hasNineBoxes)) {
    return { name: file, params: parameters, grid: board.grid() };
  }
  for (const [name, convert] of Object.entries(boards)) {
    const found = board && convert(board);
    if (found) return { name, ...found };
  }
  const name = Object.hasOwn(boards, file) || Object.hasOwn(originals, file) ? file.replace(/\.\w+$/, '') : file;
  if (panelLayout?.cells.length)
    return { name, params: parameters, grid: new PanelReader(layout, panelLayout).plainGrid() };
  const { numbering } = layout;
  const cells = numbering.variableOf.map((_, cell) => ({ cell, numbers: numbersOf(layout, cell) }));
  const width = panelLayout?.panel.columns ?? cells.length;
  const grid = Array.from({ length: Math.ceil(cells.length / width) }, (_, row) =>
    cells.slice(row * width, (row + 1) * width),
  );
  return { name, params: parameters, grid };
}
