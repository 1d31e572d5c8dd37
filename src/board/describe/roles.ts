// What each role of `$#SHOW` adds to the board. docs/boards.md describes them.
import type { Data, Value } from '../../base/data.js';
import { label } from '../../ground/instance.js';
import { sides, type Decoration, type Panel, type Side } from '../../trace/board.js';
import { tileOf } from '../shape.js';
import { drawing } from './drawing.js';
import {
  citable,
  diagonalClues,
  listedCages,
  markerGrid,
  markers,
  outsideClues,
  paths,
  tileLists,
  tint,
} from './figures.js';
import { foundRegions } from './found-regions.js';
import { fitsTransposed } from './infer.js';
import {
  asList,
  asNumber,
  asRows,
  blanks,
  choose,
  depth,
  cannotDraw,
  flatten,
  fromRows,
  numeral,
  readMap,
  texts,
  type Show,
} from './show.js';
import type { BoardBuilder } from './builder.js';

type Role = (builder: BoardBuilder, show: Show) => void;

/** A role that adds one decoration to the panel of its `$#SHOW`. */
function decoration(make: (builder: BoardBuilder, show: Show, panel: Panel) => Decoration): Role {
  return (builder, show) => {
    const panel = builder.panel(show);
    panel.decorations.push(make(builder, show, panel));
  };
}

function word<T extends string>(show: Show, choices: readonly T[]): T {
  return choose(show.words[0], choices, show.role);
}

/** A role that `BoardBuilder` reads as it lays the panels out. All that is left is to check the variable's shape. */
function layoutRole(fits: (sizes: number[], show: Show) => unknown = () => true, needs = ''): Role {
  return (builder, show) => {
    const sizes = builder.variables[builder.variable(show.name)].indices.map((axis) => axis.values.length);
    if (!fits(sizes, show)) cannotDraw(`'${show.name}' is not ${needs}`);
  };
}

/** `BoardBuilder` has followed the line already, if it could. */
const joins: Role = (builder, show) => {
  builder.variable(show.name);
  if (builder.refused.has(show)) throw builder.refused.get(show);
};

const printedBorders = decoration((builder, show) => {
  const side = word(show, ['right', 'below']) === 'right' ? 'right' : 'bottom';
  return { type: 'borders', side, tiles: builder.grid(show, side).flatMap((value, tile) => (+value ? [tile] : [])) };
});

/** The `when=` of a line of clues. */
function revealed(builder: BoardBuilder, show: Show, { layers }: Panel): { when?: number } {
  const when = show.options.get('when');
  return when ? { when: builder.value(layers[0].variable, when) } : {};
}

const clues = decoration((builder, show, panel) => {
  const data = builder.data(show);
  const text = texts(show, '..-1');
  // A third index lists several numbers for each cell.
  const items = (part: Data): readonly Data[] => (typeof part === 'object' ? part.items : []);
  const join = (cell: Data): string => flatten(cell).map(text).filter(Boolean).join(' ');
  const found =
    depth(data) === 3
      ? builder.grid({ ...show, data: fromRows(items(data).map((row) => items(row).map(join))) }).map(String)
      : builder.grid(show).map(text);
  const picture = show.options.get('picture');
  if (picture) builder.checkPictures(['', picture]);
  const pictures = picture && { pictures: found.map((clue) => clue && picture) };
  return { type: 'clues', texts: found, ...revealed(builder, show, panel), ...pictures };
});

function pictureGrid(builder: BoardBuilder, show: Show): string[] {
  if (!show.words.length) cannotDraw('it needs pairs of a value and a picture');
  builder.checkPictures(show.words);
  return builder.grid(show).map(readMap(show.words));
}

function regions(style: 'heavy' | 'dotted' | 'tint'): Role {
  return decoration((builder, show) => {
    const values = builder.grid(show);
    const members = [...new Set(values)];
    const regions = values.map((value) => (typeof value === 'string' ? members.indexOf(value) + 1 : +value));
    if (style !== 'tint') builder.cages = regions;
    return { type: 'regions', style, regions };
  });
}

export function boxes({ rows, columns }: Panel, height: number, width: number): Decoration {
  if (height < 1 || width < 1) cannotDraw('a box must be at least 1 by 1');
  const box = (tile: number): number =>
    Math.floor(tile / columns / height) * columns + Math.floor((tile % columns) / width) + 1;
  return { type: 'regions', style: 'heavy', regions: Array.from({ length: rows * columns }, (_, tile) => box(tile)) };
}

/** Adds to the text in the corner of each cage's first tile. */
function cageTexts(
  builder: BoardBuilder,
  show: Show,
  cages: Value[] | undefined,
  text: (value: Value, size: number) => string,
): void {
  if (!cages) cannotDraw('no cages are shown before it');
  const data = builder.data(show);
  const list = asList(data, show.name);
  const byCage = new Map(typeof data === 'object' ? data.index.map((cage, n) => [cage, list[n]]) : []);
  const sizes = new Map<Value, number>();
  for (const cage of cages) sizes.set(cage, (sizes.get(cage) ?? 0) + 1);
  const { decorations } = builder.panel(show);
  let corners = decorations.find((found) => found.type === 'corners');
  if (!corners) decorations.push((corners = { type: 'corners', texts: cages.map(() => '') }));
  for (const [tile, cage] of cages.entries()) {
    if (byCage.has(cage)) corners.texts[tile] += text(byCage.get(cage)!, sizes.get(cage)!);
    byCage.delete(cage);
  }
}

function sideClues(panel: Panel, side: Side, clues: string[][], show: Show): Decoration {
  const lines = side === 'left' || side === 'right' ? panel.rows : panel.columns;
  if (clues.length !== lines) cannotDraw(`'${show.name}' has ${clues.length} clues for ${lines} lines`);
  return { type: 'side', side, clues, ...(show.words.includes('quiet') && { quiet: true }) };
}

function edge(sideOf: (show: Show) => Side): Role {
  return decoration((builder, show, panel) => {
    const data = builder.data(show);
    const several = depth(data) > 1;
    const isBlank = blanks(show, several ? '..0' : '..-1');
    const lines = several ? asRows(data, show.name) : asList(data, show.name).map((clue) => [clue]);
    const clues = lines.map((line) => line.filter((clue) => !isBlank(clue)).map(numeral));
    // A line with no runs has the clue 0; one of negatives has no clue.
    if (several) lines.forEach((line, n) => !clues[n].length && line.every((clue) => clue === 0) && clues[n].push('0'));
    return sideClues(panel, sideOf(show), clues, show);
  });
}

function between(
  builder: BoardBuilder,
  show: Show,
  side: 'right' | 'bottom',
  text: (value: Value) => string,
): Decoration {
  const found = builder.grid(show, side).map((value) => (value === undefined ? '' : text(value)));
  const joined = found.flatMap((text, tile) => (text === 'join' ? [tile] : []));
  return {
    type: 'between',
    side,
    texts: found.map((text) => (text === 'join' ? '' : text)),
    ...(joined.length && { joined }),
  };
}

const givens: Role = (builder, show) => {
  const panel = builder.panel(show);
  const [layer] = panel.layers;
  const grid =
    depth(builder.data(show)) === 1 && panel.rows === 1 ? asList(builder.data(show), show.name) : builder.grid(show);
  const { domain, indices } = builder.variables[layer.variable];
  const places = new Map(domain.values.map((value, n) => [domain.type === 'enum' ? label(domain, value) : value, n]));
  const place = (value: Value): number => places.get(typeof value === 'boolean' ? +value : value) ?? -1;

  const stated = show.options.get('blank') ?? builder.styles.get('blankinputval');
  const blankByItself = domain.values.length <= 2 || grid.some((value) => place(value) < 0);
  const isBlank = blanks(show, stated ?? (blankByItself ? '' : '0'));
  const threshold = Number(builder.styles.get('wallbelow') ?? -Infinity);
  const isWall = (value: Value): boolean => +value < threshold;
  if (grid.some(isWall))
    panel.decorations.push({ type: 'walls', texts: grid.map((value) => (isWall(value) ? '' : null)) });

  const printed = grid.map((value) => (isBlank(value) || isWall(value) ? '' : numeral(value)));
  if (builder.styles.has('clueincorner')) {
    panel.decorations.push({ type: 'corners', texts: printed });
  } else if (
    (layer.placement !== 'cells' && layer.placement !== 'transposed') ||
    (stated !== undefined && grid.some((value, tile) => printed[tile] && place(value) < 0 && +value > 0))
  ) {
    // These are no values of the cells, so they are clues about them.
    panel.decorations.push({ type: 'clues', texts: printed });
  } else {
    const size = indices.reduce((product, axis) => product * axis.values.length, 1);
    const given = (n: number): number => (printed[tileOf(panel, layer, n)] ? place(grid[tileOf(panel, layer, n)]) : -1);
    builder.board.variables[layer.variable].givens = Array.from({ length: size }, (_, n) =>
      n < layer.count ? given(n) : -1,
    );
  }
};

const thermometers = decoration((builder, show, panel) => {
  if (!show.words.length) {
    return { type: 'thermometers', paths: tileLists(builder, show).filter(({ length }) => length), ...citable(show) };
  }
  const step = builder.argument(show.words[0], 'the step');
  const values = builder.grid(show).map(Number);
  if (typeof step !== 'object' && asNumber(step, show.words[0]) < 2) cannotDraw('the step must be at least 2');
  const places = typeof step === 'object' ? builder.grid({ ...show, name: show.words[0] }).map(Number) : values;
  const groups = values.map((value) =>
    value <= 0 ? -1 : typeof step === 'object' ? value : Math.floor(value / +step),
  );

  // Some models index this one matrix by column first, so the constraints decide which way it is read.
  const { rows, columns, layers } = panel;
  const variable = builder.variables[layers[0].variable];
  const square = Array.from({ length: rows }, (_, row) => groups.slice(row * columns, (row + 1) * columns));
  const flip =
    rows === columns &&
    variable.indices.length === 2 &&
    layers[0].placement === 'cells' &&
    fitsTransposed(builder.instance, variable, square);

  const paths = new Map<number, number[]>(groups.map((group) => [group, []]));
  paths.delete(-1);
  for (const tile of [...groups.keys()].sort((a, b) => places[a] - places[b])) {
    paths.get(groups[tile])?.push(flip ? (tile % rows) * rows + Math.floor(tile / rows) : tile);
  }
  builder.drawn.add(show.words[0]);
  return { type: 'thermometers', paths: [...paths.values()] };
});

const lessThan: Role = (builder, show) => {
  const panel = builder.panel(show);
  const [right, bottom] = [0, 1].map(() => new Array<string>(panel.rows * panel.columns).fill(''));
  for (const pair of asRows(builder.data(show), show.name)) {
    const [r1, c1, r2, c2] = pair.map((value) => +value - 1);
    const [row, column] = [Math.min(r1, r2), Math.min(c1, c2)];
    const inside = row >= 0 && column >= 0 && Math.max(r1, r2) < panel.rows && Math.max(c1, c2) < panel.columns;
    if (!inside || Math.abs(r1 - r2) + Math.abs(c1 - c2) !== 1)
      cannotDraw(`[${pair.join(', ')}] is not two neighbours`);
    (r1 === r2 ? right : bottom)[row * panel.columns + column] = r1 + c1 < r2 + c2 ? '<' : '>';
  }
  panel.decorations.push(
    { type: 'between', side: 'right', texts: right },
    { type: 'between', side: 'bottom', texts: bottom },
  );
};

const runSums = decoration((builder, show, panel) => {
  const across = word(show, ['across', 'down']) === 'across';
  const walls =
    panel.decorations.find((found) => found.type === 'walls') ?? cannotDraw('no black cells are shown before it');
  const sums = walls.texts.map(() => '');
  for (const [tile, sum] of builder.grid(show).entries()) {
    const first = walls.texts[tile] === null ? tile : tile + (across ? 1 : panel.columns);
    if (+sum > 0 && first < sums.length) sums[first] = numeral(sum);
  }
  return { type: 'runs', side: across ? 'left' : 'top', texts: sums };
});

export const roles: Record<string, Role> = {
  main: layoutRole(),
  transposed: layoutRole((sizes) => sizes.length >= 2, 'a grid'),
  edges: layoutRole((sizes, show) => word(show, ['horizontal', 'vertical']) && sizes.length === 2, 'a 2D matrix'),
  lines: joins,
  borders: (builder, show) => (builder.instance.constants.has(show.name) ? printedBorders : joins)(builder, show),
  regions: foundRegions,
  lattice: layoutRole(
    (sizes) => sizes.length === 2 && sizes.every((size) => size > 2 && size % 2),
    'a 2D matrix with odd sides',
  ),
  logic_grid: layoutRole((sizes) => sizes.length <= 2, 'a 1D or 2D matrix'),
  background(builder, show) {
    const variable = builder.variable(show.name);
    const { domain } = builder.variables[variable];
    const picture = readMap(show.words);
    builder.checkPictures(show.words);
    builder.board.variables[variable].pictures = domain.values.map((value) => picture(label(domain, value)));
  },
  loop(builder, show) {
    const panel = builder.panel(show, show.name);
    panel.decorations.push({ type: 'loop', value: builder.value(builder.variable(show.name), '1') });
    panel.style = 'dots';
  },
  shines(builder, show) {
    const value = builder.value(builder.variable(show.name), show.words[0] ?? '1');
    builder.panel(show, show.name).decorations.push({ type: 'shines', value });
  },
  row_names(builder, show) {
    const panel = builder.panel(show, show.name);
    const blocks = panel.layers.filter(
      (layer) => layer.variable === builder.variable(show.name) && layer.row !== undefined,
    );
    if (!blocks.length) panel.rowNames = show.words;
    blocks.slice(0, show.words.length).forEach((block, n) => (block.title = show.words[n]));
  },
  column_names: (builder, show) => void (builder.panel(show, show.name).columnNames = show.words),

  givens,
  cellBorders: regions('heavy'),
  innerCellBorders: regions('dotted'),
  region_tint: regions('tint'),
  cages(builder, show) {
    if (show.options.has('values') || show.options.has('base') || depth(builder.data(show)) !== 2) {
      return listedCages(builder, show);
    }
    const boxed = builder.panel(show).decorations.some((found) => found.type === 'regions' && found.style === 'heavy');
    regions(boxed ? 'dotted' : 'heavy')(builder, show);
  },
  boxes: decoration((builder, show, panel) => {
    const width = asNumber(builder.argument(show.words[0], 'the width'), show.words[0]);
    builder.drawn.add(show.words[0]);
    return boxes(panel, asNumber(builder.data(show), show.name), width);
  }),
  cornerNumbers: decoration((builder, show) => ({ type: 'corners', texts: builder.grid(show).map(texts(show, '0')) })),
  cage_sums(builder, show) {
    const cages = show.words.length ? builder.grid({ ...show, name: show.words[0] }) : builder.cages;
    cageTexts(builder, show, cages, texts({ ...show, words: [] }, '..0'));
  },
  cage_labels(builder, show) {
    const text = readMap(show.words);
    cageTexts(builder, show, builder.cages, (value, size) => (size > 1 ? text(value) : ''));
  },
  edge: edge((show) => word(show, sides)),
  rowsums: edge((show) => (show.words.includes('right') ? 'right' : 'left')),
  colsums: edge((show) => (show.words.includes('bottom') ? 'bottom' : 'top')),
  side_labels(builder, show) {
    const panel = builder.panel(show);
    const lists = asRows(builder.data(show), show.name);
    if (lists.length !== 4) cannotDraw(`'${show.name}' must have four rows: left, top, right and bottom`);
    const isBlank = blanks(show, '..0');
    const clues = lists.map((list) => list.map((clue) => (isBlank(clue) ? [] : [numeral(clue)])));
    panel.decorations.push(...sides.map((side, n) => sideClues(panel, side, clues[n], show)));
  },
  rightLabels: decoration((builder, show) => between(builder, show, 'right', texts(show, '0'))),
  bottomLabels: decoration((builder, show) => between(builder, show, 'bottom', texts(show, '0'))),
  less_than: lessThan,
  less_than_grid: decoration((builder, show) => {
    const side = word(show, ['horizontal', 'vertical']) === 'horizontal' ? 'right' : 'bottom';
    return between(builder, show, side, readMap(['1', '<', '2', '>']));
  }),
  clues,
  clue_pictures: decoration((builder, show, panel) => {
    const pictures = pictureGrid(builder, show);
    return { type: 'clues', texts: pictures.map(() => ''), pictures, ...revealed(builder, show, panel) };
  }),
  labels: decoration((builder, show) => ({ type: 'labels', texts: builder.grid(show).map(texts(show, '0')) })),
  pictures: decoration((builder, show) => ({ type: 'pictures', names: pictureGrid(builder, show) })),
  walls: decoration((builder, show) => {
    const isOpen = blanks(show, '-2');
    return {
      type: 'walls',
      texts: builder.grid(show).map((value) => (isOpen(value) ? null : +value < 0 ? '' : numeral(value))),
    };
  }),
  white: decoration((builder, show) => ({
    type: 'walls',
    texts: builder.grid(show).map((value) => (+value ? null : '')),
  })),
  run_sums: runSums,
  thermometers,
  paths,
  markers,
  marker_grid: markerGrid,
  diagonal_clues: diagonalClues,
  outside_clues: outsideClues,
  tint,
  drawing,
  diagonals(builder, show) {
    const data = builder.data(show);
    if (typeof data === 'object' || typeof data === 'string') cannotDraw(`'${show.name}' is not true or false`);
    const only = show.words.length ? word(show, ['rising', 'falling'] as const) : undefined;
    if (data) builder.panel(show).decorations.push({ type: 'diagonals', ...(only && { only }) });
  },
  fleet: decoration((builder, show, { rows, columns }) => {
    const list = asList(builder.data(show), show.name).map(Number);
    if (list.some((n) => n > rows * columns)) cannotDraw(`'${show.name}' has more ships than fit the grid`);
    const lengths = show.words.includes('lengths')
      ? list
      : list.flatMap((count, n) => new Array<number>(Math.max(0, count)).fill(n + 1));
    return { type: 'fleet', lengths: lengths.filter((length) => length > 0).sort((a, b) => b - a) };
  }),
  presence(builder, show) {
    const isAbsent = blanks(show, '0');
    const absent = builder.grid(show).flatMap((value, tile) => (isAbsent(value) ? [tile] : []));
    if (absent.length) builder.panel(show).absent = absent;
  },
  caption(builder, show) {
    const data = builder.data(show);
    if (typeof data === 'object') cannotDraw(`'${show.name}' is not a single value`);
    const written = show.words.length > 1 ? readMap(show.words)(data) : (show.words[0] ?? `${show.name}: #`);
    const text = written.replace(/\{([^{}|]*)\|([^{}|]*)\}/g, data === 1 ? '$1' : '$2');
    if (text && !blanks(show, '')(data)) builder.board.captions.push(text.split('#').join(numeral(data)));
  },
  hidden: (builder, show) =>
    void (builder.instance.variables.some(({ name }) => name === show.name) || builder.data(show)),
};
