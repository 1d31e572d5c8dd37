// What each role of `$#SHOW` adds to the board. docs/boards.md describes them.
import type { Value } from '../../base/data.js';
import { label } from '../../ground/instance.js';
import { sides, type Decoration, type Panel, type Side } from '../../trace/board.js';
import { tileOf } from '../shape.js';
import { fitsTransposed } from './evidence.js';
import { asList, asNumber, asRows, blanks, depth, misfit, numeral, readMap, texts, type Hint } from './hint.js';
import type { Sheet } from './sheet.js';

type Role = (sheet: Sheet, hint: Hint) => void;

/** A role that adds one decoration to the hint's panel. */
function decoration(make: (sheet: Sheet, hint: Hint, panel: Panel) => Decoration): Role {
  return (sheet, hint) => {
    const panel = sheet.panel(hint);
    panel.decorations.push(make(sheet, hint, panel));
  };
}

function word<T extends string>(hint: Hint, choices: readonly T[]): T {
  const found = choices.find((choice) => choice === hint.words[0]?.toLowerCase());
  return found ?? misfit(`'${hint.role}' must be followed by one of ${choices.join(', ')}`);
}

/** A role that the panels have already obeyed, if the variable has the right number of indices. */
function placing(fits: (sizes: number[], hint: Hint) => unknown = () => true, needs = ''): Role {
  return (sheet, hint) => {
    const sizes = sheet.variables[sheet.variable(hint.name)].indices.map((axis) => axis.values.length);
    if (!fits(sizes, hint)) misfit(`'${hint.name}' is not ${needs}`);
  };
}

function regions(style: 'heavy' | 'dotted' | 'tint'): Role {
  return decoration((sheet, hint) => {
    const values = sheet.grid(hint);
    const members = [...new Set(values)];
    const regions = values.map((value) => (typeof value === 'string' ? members.indexOf(value) + 1 : +value));
    if (style !== 'tint') sheet.cages = regions;
    return { type: 'regions', style, regions };
  });
}

export function boxes({ rows, columns }: Panel, height: number, width: number): Decoration {
  if (height < 1 || width < 1) misfit('a box must be at least 1 by 1');
  const box = (tile: number): number =>
    Math.floor(tile / columns / height) * columns + Math.floor((tile % columns) / width) + 1;
  return { type: 'regions', style: 'heavy', regions: Array.from({ length: rows * columns }, (_, tile) => box(tile)) };
}

/** Adds to the text in the corner of each cage's first tile. */
function cageTexts(
  sheet: Sheet,
  hint: Hint,
  cages: Value[] | undefined,
  text: (value: Value, size: number) => string,
): void {
  if (!cages) misfit('no cages are shown before it');
  const data = sheet.data(hint);
  const list = asList(data, hint.name);
  const byCage = new Map(typeof data === 'object' ? data.index.map((cage, n) => [cage, list[n]]) : []);
  const sizes = new Map<Value, number>();
  for (const cage of cages) sizes.set(cage, (sizes.get(cage) ?? 0) + 1);
  const { decorations } = sheet.panel(hint);
  let corners = decorations.find((found) => found.type === 'corners');
  if (!corners) decorations.push((corners = { type: 'corners', texts: cages.map(() => '') }));
  for (const [tile, cage] of cages.entries()) {
    if (byCage.has(cage)) corners.texts[tile] += text(byCage.get(cage)!, sizes.get(cage)!);
    byCage.delete(cage);
  }
}

function sideClues(panel: Panel, side: Side, clues: string[][], hint: Hint): Decoration {
  const lines = side === 'left' || side === 'right' ? panel.rows : panel.columns;
  if (clues.length !== lines) misfit(`'${hint.name}' has ${clues.length} clues for ${lines} lines`);
  return { type: 'side', side, clues, ...(hint.words.includes('quiet') && { quiet: true }) };
}

function edge(choose: (hint: Hint) => Side): Role {
  return decoration((sheet, hint, panel) => {
    const data = sheet.data(hint);
    const several = depth(data) > 1;
    const isBlank = blanks(hint, several ? '..0' : '..-1');
    const lines = several ? asRows(data, hint.name) : asList(data, hint.name).map((clue) => [clue]);
    const clues = lines.map((line) => line.filter((clue) => !isBlank(clue)).map(numeral));
    // A line with no runs has the clue 0; one of negatives has no clue.
    if (several) lines.forEach((line, n) => !clues[n].length && line.every((clue) => clue === 0) && clues[n].push('0'));
    return sideClues(panel, choose(hint), clues, hint);
  });
}

function between(sheet: Sheet, hint: Hint, side: 'right' | 'bottom', text: (value: Value) => string): Decoration {
  const found = sheet.grid(hint, side).map((value) => (value === undefined ? '' : text(value)));
  const joined = found.flatMap((text, tile) => (text === 'join' ? [tile] : []));
  return {
    type: 'between',
    side,
    texts: found.map((text) => (text === 'join' ? '' : text)),
    ...(joined.length && { joined }),
  };
}

const givens: Role = (sheet, hint) => {
  const panel = sheet.panel(hint);
  const [layer] = panel.layers;
  const grid =
    depth(sheet.data(hint)) === 1 && panel.rows === 1 ? asList(sheet.data(hint), hint.name) : sheet.grid(hint);
  const { domain, indices } = sheet.variables[layer.variable];
  const places = new Map(domain.values.map((value, n) => [domain.type === 'enum' ? label(domain, value) : value, n]));
  const place = (value: Value): number => places.get(typeof value === 'boolean' ? +value : value) ?? -1;

  const stated = hint.options.get('blank') ?? sheet.styles.get('blankinputval');
  const blankByItself = domain.values.length <= 2 || grid.some((value) => place(value) < 0);
  const isBlank = blanks(hint, stated ?? (blankByItself ? '' : '0'));
  const threshold = Number(sheet.styles.get('wallbelow') ?? -Infinity);
  const isWall = (value: Value): boolean => +value < threshold;
  if (grid.some(isWall))
    panel.decorations.push({ type: 'walls', texts: grid.map((value) => (isWall(value) ? '' : null)) });

  const printed = grid.map((value) => (isBlank(value) || isWall(value) ? '' : numeral(value)));
  if (sheet.styles.has('clueincorner')) {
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
    sheet.board.variables[layer.variable].givens = Array.from({ length: size }, (_, n) =>
      n < layer.count ? given(n) : -1,
    );
  }
};

const thermometers = decoration((sheet, hint, panel) => {
  const step = sheet.argument(hint.words[0], 'the step');
  const values = sheet.grid(hint).map(Number);
  if (typeof step !== 'object' && asNumber(step, hint.words[0]) < 2) misfit('the step must be at least 2');
  const places = typeof step === 'object' ? sheet.grid({ ...hint, name: hint.words[0] }).map(Number) : values;
  const groups = values.map((value) =>
    value <= 0 ? -1 : typeof step === 'object' ? value : Math.floor(value / +step),
  );

  // demystify-rs writes this one matrix columns first.
  const { rows, columns, layers } = panel;
  const variable = sheet.variables[layers[0].variable];
  const square = Array.from({ length: rows }, (_, row) => groups.slice(row * columns, (row + 1) * columns));
  const flip =
    rows === columns &&
    variable.indices.length === 2 &&
    layers[0].placement === 'cells' &&
    fitsTransposed(sheet.instance, variable, square);

  const paths = new Map<number, number[]>(groups.map((group) => [group, []]));
  paths.delete(-1);
  for (const tile of [...groups.keys()].sort((a, b) => places[a] - places[b])) {
    paths.get(groups[tile])?.push(flip ? (tile % rows) * rows + Math.floor(tile / rows) : tile);
  }
  if (hint.words[0] !== undefined) sheet.drawn.add(hint.words[0]);
  return { type: 'thermometers', paths: [...paths.values()] };
});

const lessThan: Role = (sheet, hint) => {
  const panel = sheet.panel(hint);
  const [right, bottom] = [0, 1].map(() => new Array<string>(panel.rows * panel.columns).fill(''));
  for (const pair of asRows(sheet.data(hint), hint.name)) {
    const [r1, c1, r2, c2] = pair.map((value) => +value - 1);
    const [row, column] = [Math.min(r1, r2), Math.min(c1, c2)];
    const inside = row >= 0 && column >= 0 && Math.max(r1, r2) < panel.rows && Math.max(c1, c2) < panel.columns;
    if (!inside || Math.abs(r1 - r2) + Math.abs(c1 - c2) !== 1) misfit(`[${pair.join(', ')}] is not two neighbours`);
    (r1 === r2 ? right : bottom)[row * panel.columns + column] = r1 + c1 < r2 + c2 ? '<' : '>';
  }
  panel.decorations.push(
    { type: 'between', side: 'right', texts: right },
    { type: 'between', side: 'bottom', texts: bottom },
  );
};

const runSums = decoration((sheet, hint, panel) => {
  const across = word(hint, ['across', 'down']) === 'across';
  const walls =
    panel.decorations.find((found) => found.type === 'walls') ?? misfit('no black cells are shown before it');
  const sums = walls.texts.map(() => '');
  for (const [tile, sum] of sheet.grid(hint).entries()) {
    const first = walls.texts[tile] === null ? tile : tile + (across ? 1 : panel.columns);
    if (+sum > 0 && first < sums.length) sums[first] = numeral(sum);
  }
  return { type: 'runs', side: across ? 'left' : 'top', texts: sums };
});

export const roles: Record<string, Role> = {
  main: placing(),
  transposed: placing((sizes) => sizes.length >= 2, 'a grid'),
  edges: placing((sizes, hint) => word(hint, ['horizontal', 'vertical']) && sizes.length === 2, 'a 2D matrix'),
  lattice: placing(
    (sizes) => sizes.length === 2 && sizes.every((size) => size > 2 && size % 2),
    'a 2D matrix with odd sides',
  ),
  logic_grid: placing((sizes) => sizes.length <= 2, 'a 1D or 2D matrix'),
  background(sheet, hint) {
    const variable = sheet.variable(hint.name);
    const { domain } = sheet.variables[variable];
    const picture = readMap(hint.words);
    sheet.checkPictures(hint.words);
    sheet.board.variables[variable].pictures = domain.values.map((value) => picture(label(domain, value)));
  },
  loop(sheet, hint) {
    const panel = sheet.panel(hint, hint.name);
    panel.decorations.push({ type: 'loop', value: sheet.value(sheet.variable(hint.name), '1') });
    panel.style = 'dots';
  },
  shines(sheet, hint) {
    const value = sheet.value(sheet.variable(hint.name), hint.words[0] ?? '1');
    sheet.panel(hint, hint.name).decorations.push({ type: 'shines', value });
  },
  row_names(sheet, hint) {
    const panel = sheet.panel(hint, hint.name);
    const blocks = panel.layers.filter(
      (layer) => layer.variable === sheet.variable(hint.name) && layer.row !== undefined,
    );
    if (!blocks.length) panel.rowNames = hint.words;
    blocks.slice(0, hint.words.length).forEach((block, n) => (block.title = hint.words[n]));
  },
  column_names: (sheet, hint) => void (sheet.panel(hint, hint.name).columnNames = hint.words),

  givens,
  cellBorders: regions('heavy'),
  innerCellBorders: regions('dotted'),
  region_tint: regions('tint'),
  cages(sheet, hint) {
    const boxed = sheet.panel(hint).decorations.some((found) => found.type === 'regions' && found.style === 'heavy');
    regions(boxed ? 'dotted' : 'heavy')(sheet, hint);
  },
  boxes: decoration((sheet, hint, panel) => {
    const width = asNumber(sheet.argument(hint.words[0], 'the width'), hint.words[0]);
    sheet.drawn.add(hint.words[0]);
    return boxes(panel, asNumber(sheet.data(hint), hint.name), width);
  }),
  cornerNumbers: decoration((sheet, hint) => ({ type: 'corners', texts: sheet.grid(hint).map(texts(hint, '0')) })),
  cage_sums(sheet, hint) {
    const cages = hint.words.length ? sheet.grid({ ...hint, name: hint.words[0] }) : sheet.cages;
    cageTexts(sheet, hint, cages, texts({ ...hint, words: [] }, '..0'));
  },
  cage_labels(sheet, hint) {
    const text = readMap(hint.words);
    cageTexts(sheet, hint, sheet.cages, (value, size) => (size > 1 ? text(value) : ''));
  },
  edge: edge((hint) => word(hint, sides)),
  rowsums: edge((hint) => (hint.words.includes('right') ? 'right' : 'left')),
  colsums: edge((hint) => (hint.words.includes('bottom') ? 'bottom' : 'top')),
  side_labels(sheet, hint) {
    const panel = sheet.panel(hint);
    const lists = asRows(sheet.data(hint), hint.name);
    if (lists.length !== 4) misfit(`'${hint.name}' must have four rows: left, top, right and bottom`);
    const isBlank = blanks(hint, '..0');
    const clues = lists.map((list) => list.map((clue) => (isBlank(clue) ? [] : [numeral(clue)])));
    panel.decorations.push(...sides.map((side, n) => sideClues(panel, side, clues[n], hint)));
  },
  rightLabels: decoration((sheet, hint) => between(sheet, hint, 'right', texts(hint, '0'))),
  bottomLabels: decoration((sheet, hint) => between(sheet, hint, 'bottom', texts(hint, '0'))),
  less_than: lessThan,
  less_than_grid: decoration((sheet, hint) => {
    const side = word(hint, ['horizontal', 'vertical']) === 'horizontal' ? 'right' : 'bottom';
    return between(sheet, hint, side, readMap(['1', '<', '2', '>']));
  }),
  clues: decoration((sheet, hint, panel) => {
    const when = hint.options.get('when');
    const found = sheet.grid(hint).map(texts(hint, '..-1'));
    return { type: 'clues', texts: found, ...(when && { when: sheet.value(panel.layers[0].variable, when) }) };
  }),
  labels: decoration((sheet, hint) => ({ type: 'labels', texts: sheet.grid(hint).map(texts(hint, '0')) })),
  pictures: decoration((sheet, hint) => {
    if (!hint.words.length) misfit('it needs pairs of a value and a picture');
    sheet.checkPictures(hint.words);
    return { type: 'pictures', names: sheet.grid(hint).map(readMap(hint.words)) };
  }),
  walls: decoration((sheet, hint) => {
    const isOpen = blanks(hint, '-2');
    return {
      type: 'walls',
      texts: sheet.grid(hint).map((value) => (isOpen(value) ? null : +value < 0 ? '' : numeral(value))),
    };
  }),
  white: decoration((sheet, hint) => ({ type: 'walls', texts: sheet.grid(hint).map((value) => (+value ? null : '')) })),
  run_sums: runSums,
  thermometers,
  diagonals(sheet, hint) {
    const data = sheet.data(hint);
    if (typeof data === 'object' || typeof data === 'string') misfit(`'${hint.name}' is not true or false`);
    if (data) sheet.panel(hint).decorations.push({ type: 'diagonals' });
  },
  fleet: decoration((sheet, hint, { rows, columns }) => {
    const list = asList(sheet.data(hint), hint.name).map(Number);
    if (list.some((n) => n > rows * columns)) misfit(`'${hint.name}' has more ships than fit the grid`);
    const lengths = hint.words.includes('lengths')
      ? list
      : list.flatMap((count, n) => new Array<number>(Math.max(0, count)).fill(n + 1));
    return { type: 'fleet', lengths: lengths.filter((length) => length > 0).sort((a, b) => b - a) };
  }),
  presence(sheet, hint) {
    const isAbsent = blanks(hint, '0');
    const absent = sheet.grid(hint).flatMap((value, tile) => (isAbsent(value) ? [tile] : []));
    if (absent.length) sheet.panel(hint).absent = absent;
  },
  caption(sheet, hint) {
    const data = sheet.data(hint);
    if (typeof data === 'object') misfit(`'${hint.name}' is not a single value`);
    const text = (hint.words[0] ?? `${hint.name}: #`).replace(/\{([^{}|]*)\|([^{}|]*)\}/g, data === 1 ? '$1' : '$2');
    sheet.board.captions.push(text.split('#').join(numeral(data)));
  },
  hidden: (sheet, hint) => void (sheet.instance.variables.some(({ name }) => name === hint.name) || sheet.data(hint)),
};
