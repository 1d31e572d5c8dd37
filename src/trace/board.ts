/** How to draw a puzzle. It is plain data, stored in the trace, and names no kind of puzzle. */
export interface Board {
  /** One for each of the trace's variables. */
  variables: BoardVariable[];
  /** The main one is first. */
  panels: Panel[];
  /** The model's own pictures. */
  pictures: Picture[];
  /** Parameters that no panel draws. */
  tables: Table[];
  captions: string[];
  /** Rules that are the puzzle's clues. */
  clues: string[];
}

/** Cells are numbered in index order, and values by their place in the domain. */
export interface BoardVariable {
  /** By value; '' where a value shows as itself. */
  pictures?: string[];
  /** By cell: the value that is printed, or −1. */
  givens?: number[];
}

/** `odd-q` to `even-r` are hexagons in offset coordinates, and `axial` in axial ones. */
export const shapes = ['square', 'odd-q', 'odd-r', 'even-q', 'even-r', 'triangle', 'axial'] as const;
export type Shape = (typeof shapes)[number];

/** One grid. Its tiles are numbered in reading order, and a list "by tile" has one item for each. */
export interface Panel {
  title?: string;
  shape: Shape;
  rows: number;
  columns: number;
  /** `dots` marks only the tiles' corners; `spaced` leaves a gap between tiles; `plain` has no grid. */
  style?: 'dots' | 'spaced' | 'plain';
  /** Tiles that are left out. */
  absent?: number[];
  rowNames?: string[];
  columnNames?: string[];
  layers: Layer[];
  decorations: Decoration[];
}

/**
 * Where a variable's cells go: on the tiles (`cells`, or column by column if `transposed`), on their sides
 * (`horizontal`, `vertical`, `lattice`), or one value a tile (`logic` has a row for each cell, and
 * `logic-by-value` a row for each value). `lines` run between the centres of two tiles, and `borders` part two tiles.
 */
export const placements = [
  'cells',
  'transposed',
  'horizontal',
  'vertical',
  'lattice',
  'logic',
  'logic-by-value',
  'lines',
  'borders',
] as const;

export interface Layer {
  /** A place in `Board.variables`. */
  variable: number;
  placement: (typeof placements)[number];
  /** The layer holds `count` of the variable's cells, from `first`. */
  first: number;
  count: number;
  /** In a logic grid: the block's first row, and its heading. */
  row?: number;
  title?: string;
  /** For lines and borders, by cell: its two tiles, or none if it is not drawn. */
  joins?: number[][];
}

export const sides = ['left', 'top', 'right', 'bottom'] as const;
export type Side = (typeof sides)[number];

/** Lists are by tile unless they say otherwise, with '' for nothing. */
export type Decoration =
  /** Region 0 has no dotted line and no tint. */
  | { type: 'regions'; style: 'heavy' | 'dotted' | 'tint'; regions: number[] }
  | { type: 'corners'; texts: string[] }
  /** A list of clues for each row or column. */
  | { type: 'side'; side: Side; clues: string[][]; quiet?: boolean }
  /** `joined` tiles have no gap on that side. */
  | { type: 'between'; side: 'right' | 'bottom'; texts: string[]; joined?: number[] }
  /** Shown with the cell; with `when`, only once the cell has that value. A text stands on its picture. */
  | { type: 'clues'; texts: string[]; when?: number; pictures?: string[] }
  /** Labels, pictures and walls take the place of the cell. */
  | { type: 'labels'; texts: string[] }
  | { type: 'pictures'; names: string[] }
  /** Null where there is no wall. */
  | { type: 'walls'; texts: (string | null)[] }
  /** The sum of each run, on its first tile. */
  | { type: 'runs'; side: 'left' | 'top'; texts: string[] }
  /** The tiles of each thermometer, from its bulb. */
  | ({ type: 'thermometers'; paths: number[][] } & Citable)
  | ({ type: 'paths'; paths: number[][] } & PathStyle & Citable)
  | ({ type: 'markers'; markers: Marker[] } & Citable)
  | ({ type: 'pointers'; pointers: Pointer[] } & Citable)
  /** Clues at the ends of rows and columns, each on the picture. They have no arrows. */
  | ({ type: 'outside'; pointers: Pointer[]; picture?: string } & Citable)
  /** Groups of tiles, which may overlap. A cage has a text, by group. */
  | ({ type: 'cages'; groups: number[][]; labels: string[] } & Citable)
  | ({ type: 'tints'; groups: number[][]; colour: string; label?: string } & Citable)
  | { type: 'drawings'; drawings: Drawing[] }
  /** The tiles that have a heavy line on that side. */
  | { type: 'borders'; side: 'right' | 'bottom'; tiles: number[] }
  | { type: 'diagonals'; only?: 'rising' | 'falling' }
  | { type: 'guides'; every: number }
  | { type: 'fleet'; lengths: number[] }
  /** Cells with this value are inside the loop. */
  | { type: 'loop'; value: number }
  | { type: 'shines'; value: number }
  | FoundRegions;

/** A border parts cells that are known to differ. */
export interface FoundRegions {
  type: 'found-regions';
  /** A value is a tint and a small number. */
  small?: boolean;
  /** A region is whole once it has as many cells as its value, or as its owner's clue. */
  sized?: boolean;
  /** By value: the tile of the clue whose region that is. */
  owners?: number[];
  /** Every region is a rectangle. */
  rectangles?: boolean;
}

/** Clues that light up when a step cites one of their rules. */
export interface Citable {
  /** The names of those rules' `$#CON`s. */
  rules?: string[];
}

export const pathPatterns = ['dashed', 'dotted', 'double', 'pill'] as const;
export const pathEnds = ['bulb', 'circle', 'diamond', 'square', 'arrow', 'gap'] as const;

/** How to draw a path through the centres of tiles. Its width is in hundredths of a tile. */
export interface PathStyle {
  colour: string;
  width: number;
  pattern?: (typeof pathPatterns)[number];
  start?: (typeof pathEnds)[number];
  end?: (typeof pathEnds)[number];
  label?: string;
}

/** A picture, a text or both, midway between some tiles: in one, on an edge or on a corner. */
export interface Marker {
  tiles: number[];
  picture?: string;
  text?: string;
}

/** A clue outside the grid, with an arrow to its first tile. `down` and `across` are −1, 0 or 1. */
export interface Pointer {
  tile: number;
  down: number;
  across: number;
  text: string;
}

export const drawingShapes = ['line', 'circle', 'rectangle', 'text', 'cells'] as const;
/** How many tiles outside its panel a drawing may be placed. */
export const MOST_OVERHANG = 2;

/** A line through some places, a wash on each, or a shape or text midway between them. It states no rule. */
export interface Drawing {
  shape: (typeof drawingShapes)[number];
  /** Each is a row and a column from 0, which may have fractions. */
  places: [row: number, column: number][];
  colour: string;
  fill?: string;
  /** In hundredths of a tile. A text's height is that of its letters. */
  width: number;
  height?: number;
  /** In degrees, clockwise. */
  angle?: number;
  text?: string;
}

/** Paths in a square from 0 to 100. */
export interface Picture {
  name: string;
  paths: { d: string; fill?: string; stroke?: string; width?: number }[];
}

export interface Table {
  name: string;
  rows: string[][];
}

/** The pictures that every board can use. */
export const stockPictures = [
  ...['star', 'tent', 'tree', 'grass', 'bulb', 'mine', 'mines', 'flag', 'water', 'tick', 'dot', 'cross', 'blank'],
  ...['black', 'white', 'filled', 'shaded', 'open', 'mercury'],
  ...['ship', 'ship_single', 'ship_middle', 'ship_left', 'ship_right', 'ship_top', 'ship_bottom'],
  ...['ring', 'arrow_up', 'arrow_right', 'arrow_down', 'arrow_left', 'disc', 'square', 'outward', 'inward'],
  ...['circled', 'frame'],
];

/** Colours that follow the page's theme. */
export const colours = [
  'ink',
  'paper',
  'grey',
  'red',
  'orange',
  'yellow',
  'green',
  'blue',
  'brown',
  'purple',
  'pink',
  'teal',
  'glass',
];

/** All that a picture can hold: path data and colours, with no way to name a script or a URL. */
export const pathPattern = /^[Mm][MmLlHhVvCcSsQqTtAaZzEe0-9 ,.+-]*$/;
export const colourPattern = new RegExp(`^(#[0-9a-fA-F]{3}|#[0-9a-fA-F]{6}|none|${colours.join('|')})$`);
