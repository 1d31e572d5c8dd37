// `$#SHOW` lines for a model that has none, from the names that earlier tools' models and their modelling guide give
// to parameters.
import type { Data, Value } from '../base/data.js';
import { asList, asRows, depth, fromRows, cannotDraw, normalise, type Show } from '../board/describe/show.js';
import type { BoardBuilder } from '../board/describe/builder.js';
import type { Conventions } from '../board/describe/describe.js';
import type { Instance } from '../ground/instance.js';

interface Context {
  /** The parameter's name, as the model spells it. */
  name: string;
  data: Data;
  instance: Instance;
  /** The main variable has two values, and no pictures for them yet. */
  plainBinary: boolean;
  /** The constant with one of these names. */
  find(names: string): string | undefined;
}

/** `$#SHOW` lines with `@` for the parameter and `VAR` for the main variable; or a line and the matrix that it shows. */
type Lines = (string | [string, Data])[];

/** Equations of the usual Garam, in the order of their operators: the first cell's row and column, and a direction. */
export const garamEquations = '11> 15> 11v 13v 15v 17v 23> 41> 45> 42v 46v 61> 65> 61v 63v 65v 67v 73> 91> 95>'.split(
  ' ',
);

function operators({ name, data }: Context): Lines {
  const signs = asList(data, name);
  if (signs.length !== garamEquations.length) cannotDraw('these are not the operators of a Garam');
  const [right, bottom] = [0, 1].map(() => Array.from({ length: 9 }, () => new Array<Value>(7).fill(0)));
  garamEquations.forEach(([r, c, direction], n) => {
    const [row, column] = [+r - 1, +c - 1];
    if (direction === '>') right[row].splice(column, 2, signs[n], 4);
    else [signs[n], 4, ...(column % 2 ? [] : [5])].forEach((sign, k) => (bottom[row + k][column] = sign));
  });
  const map = '1 + 2 − 3 × 4 = 5 join';
  return [
    [`@ rightLabels ${map}`, fromRows(right)],
    [`@ bottomLabels ${map}`, fromRows(bottom)],
  ];
}

/** The hidden layout of a game that uncovers clues is shown as those clues. */
function uncovered({ name, data, instance }: Context): Lines {
  if (!instance.reveals.length) return [];
  const mines = asRows(data, name);
  const around = (row: number, column: number): number =>
    [-1, 0, 1].flatMap((r) => [-1, 0, 1].filter((c) => mines[row + r]?.[column + c])).length;
  const counts = mines.map((line, row) => line.map((_, column) => around(row, column)));
  return [['@ clues when=0', fromRows(counts)], 'VAR background 0 open 1 mine'];
}

function givens({ name, data, instance, plainBinary, find }: Context): Lines {
  const speaksOf = (colour: string): boolean =>
    instance.variables.some((found) => found.role === 'con' && found.name.includes(colour));
  if (plainBinary && speaksOf('black') && speaksOf('white')) return ['@ givens', 'VAR background 0 black 1 white'];
  const values = depth(data) === 2 ? asRows(data, name).flat() : [];
  const empty = instance.constants.get(find('empty blank') ?? '');
  if (find('minesperbox')) return [`@ givens blank=${empty}`, `VAR background -1 mine -2 mines ${empty} dot`];
  if (typeof empty === 'number') return [`@ givens blank=${empty}`];
  return values.includes(-2) && values.includes(-1) ? ['@ presence blank=-2', '@ givens blank=..-1'] : ['@ givens'];
}

const shipParts = '0 water 1 ship_single 2 ship_middle 3 ship_top 4 ship_bottom 5 ship_right 6 ship_left';

/** Each parameter takes the first row that has its name and fits it. */
const linesByName: [names: string, lines: Lines | ((context: Context) => Lines)][] = [
  ['blanks', ['@ white']],
  ['horzsums', ['@ run_sums across']],
  ['vertsums', ['@ run_sums down']],
  ['grid cage cages', ({ find }) => (find('hints sums cagesums') ? ['@ cages'] : [])],
  ['blocks', ({ find }) => (find('boardtype') ? ['@ presence', '@ cellBorders'] : [])],
  [
    'blocks regions cages cellborders',
    ({ find }) => ['@ cellBorders', ...(find('starcount') ? ['VAR background 0 dot 1 star'] : [])],
  ],
  ['cage innercellborders', ['@ innerCellBorders']],
  ['hints sums cagesums', ['@ cage_sums']],
  ['cornernumbers', ['@ cornerNumbers']],
  ['rightlabels', ['@ rightLabels']],
  ['bottomlabels', ['@ bottomLabels']],
  ['lt', ['@ less_than']],
  ['op', operators],
  ['clues', ({ find }) => (find('grid board') ? ['@ side_labels'] : [])],
  ['grid', ({ data, instance }) => (latticeFor(instance, data) ? ['@ clues 1 1 2 2 3 3 4 0'] : [])],
  ['fixed clues initial values grid board startgrid presetvals givens', givens],
  ['clues sidelabels', ['@ side_labels']],
  ['therms', ({ find }) => [`@ thermometers ${find('step') ?? 10}`, 'VAR background 0 cross 1 mercury']],
  ['trees', ['@ pictures 1.. tree', '@ cornerNumbers', 'VAR background 0 grass 1.. tent']],
  ['mines', uncovered],
  ['known', ({ instance }) => (instance.reveals.length ? ['@ hidden'] : [])],
  ['hint', ({ find }) => (find('numtypes') ? [`@ pictures ${shipParts}`, 'VAR background 0 water 1.. ship'] : [])],
  ['numtypes', ['@ fleet']],
  ['rowcounts', ['@ rowsums', 'VAR background 0 dot 1 filled']],
  ['rowsums rowtallies', ({ plainBinary }) => ['@ rowsums', ...(plainBinary ? ['VAR background 0 dot 1 shaded'] : [])]],
  ['colsums colcounts columntallies', ['@ colsums']],
  ['topborder', ['@ edge top blank=..0']],
  ['bottomborder', ['@ edge bottom blank=..0']],
  ['leftborder', ['@ edge left blank=..0']],
  ['rightborder', ['@ edge right blank=..0']],
  ['count', ['@ clues']],
  ['count', ['@ caption']],
  ['starcount', ['@ caption #\u00a0{star|stars}\u00a0in\u00a0each\u00a0row,\u00a0column\u00a0and\u00a0region']],
  ['nhints numblocks lastdx maxnum thermcount treecount largest', ['@ hidden']],
];

/** The variable that spreads the cells of `clues` out, to make room for their edges and corners. */
function latticeFor({ variables }: Instance, clues: Data | undefined): string | undefined {
  if (clues === undefined || depth(clues) !== 2) return undefined;
  const rows = asRows(clues, '');
  const sizes = String([rows.length, rows[0].length].map((size) => 2 * size + 1));
  return variables.find(
    ({ role, indices }) => role === 'var' && String(indices.map((axis) => axis.values.length)) === sizes,
  )?.name;
}

function toShow(line: Lines[number], parameter: string, variable: string): Show {
  const [text, data] = typeof line === 'string' ? [line] : line;
  const [name, role, ...rest] = text.split(' ');
  const options = rest.filter((word) => /^\w+=/.test(word));
  return {
    name: name === '@' ? parameter : variable,
    role,
    words: rest.filter((word) => !options.includes(word)).map((word) => word.replaceAll('\u00a0', ' ')),
    options: new Map(options.map((option) => option.split('=') as [string, string])),
    data,
  };
}

function layout(instance: Instance): Show[] {
  const lattice = latticeFor(instance, instance.constants.get('grid'));
  return lattice ? [toShow('VAR lattice', '', lattice)] : [];
}

/** A logic puzzle has nothing printed on its board: its clues are rules that stand alone, with no indices. */
function sentences({ variables }: Instance): Show[] {
  const clues = variables.filter(({ role, indices }) => role === 'con' && !indices.length);
  return clues.length > 1 ? clues.map(({ name }) => toShow('@ list', name, '')) : [];
}

function decorate(builder: BoardBuilder, draw: (guess: () => Show[]) => void): void {
  const { instance } = builder;
  const named = (names: string, among: Iterable<string>): string[] =>
    [...among].filter((name) => names.split(' ').includes(normalise(name)));
  const find = (names: string): string | undefined => named(names, instance.constants.keys())[0];
  for (const [names, lines] of linesByName) {
    for (const name of named(names, Object.keys(instance.parameters))) {
      if (builder.drawn.has(name)) continue;
      draw(() => {
        const { main, board } = builder;
        const plainBinary =
          String(main?.domain.values) === '0,1' && !board.variables[builder.variable(main!.name)].pictures;
        const found = Array.isArray(lines)
          ? lines
          : lines({ name, data: builder.data({ name }), instance, plainBinary, find });
        return found.map((line) => toShow(line, name, builder.main?.name ?? ''));
      });
    }
  }
  if (!builder.board.panels[0]?.decorations.length && !builder.board.variables.some(({ givens }) => givens)) {
    draw(() => sentences(instance));
  }
}

export const conventions: Conventions = { layout, decorate };
