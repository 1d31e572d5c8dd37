// The roles for clues that span cells: paths, cages, tints, markers on edges and corners, and clues outside the grid.
import type { Data } from '../../base/data.js';
import {
  colourPattern,
  colours,
  pathEnds,
  pathPatterns,
  type Citable,
  type Marker,
  type PathStyle,
  type Pointer,
} from '../../trace/board.js';
import type { BoardBuilder } from './builder.js';
import { readCellLists, tileAt } from './cell-lists.js';
import { cannotDraw, choose, flatten, texts, type Show } from './show.js';

/** The tiles of each item of the parameter. An item that is all padding has none. */
export function tileLists(builder: BoardBuilder, show: Show): number[][] {
  const panel = builder.panel(show);
  return readCellLists(builder.data(show), show).map((places) => places.map((place) => tileAt(panel, place)));
}

export function citable({ rules }: Show): Citable {
  return rules ? { rules } : {};
}

/** A text for each of `count` items, from the list that `values=` names. */
function valuesOf(builder: BoardBuilder, show: Show, count: number, blank = '0'): string[] | undefined {
  const name = show.options.get('values');
  if (name === undefined) return undefined;
  const data: Data = builder.data({ name });
  if (typeof data !== 'object' || data.items.length !== count) {
    cannotDraw(`'${name}' must have an item for each of the ${count} in '${show.name}'`);
  }
  builder.drawn.add(name);
  const text = texts(show, blank);
  return data.items.map((item) => flatten(item).map(text).filter(Boolean).join(' '));
}

export function colourOption({ options }: Show): string | undefined {
  return options.get('colour') ?? options.get('color');
}

export function readColour(colour = 'grey'): string {
  if (!colourPattern.test(colour)) cannotDraw(`'${colour}' is not #rrggbb or one of ${colours.join(', ')}`);
  return colour;
}

function readStyle(show: Show): PathStyle {
  const { options } = show;
  const colour = readColour(colourOption(show));
  const chosen = <T extends string>(option: string, choices: readonly T[]): T | undefined =>
    options.has(option) ? choose(options.get(option), choices, `${option}=`) : undefined;
  const [pattern, start, end] = [chosen('pattern', pathPatterns), chosen('start', pathEnds), chosen('end', pathEnds)];
  const isThin = start || end || pattern === 'pill';
  const usual = start === 'bulb' ? 30 : !isThin ? 20 : pattern === 'double' ? 14 : 5;
  const width = Number(options.get('width') ?? usual);
  if (!(width > 0 && width <= 100)) cannotDraw('width= needs a number up to 100, which is the side of a cell');
  const label = options.get('label');
  return {
    colour,
    width,
    ...(pattern && { pattern }),
    ...(start && { start }),
    ...(end && { end }),
    ...(label && { label }),
  };
}

export function paths(builder: BoardBuilder, show: Show): void {
  const style = readStyle(show);
  const paths = tileLists(builder, show).filter((tiles) => tiles.length);
  if (paths.length) builder.panel(show).decorations.push({ type: 'paths', paths, ...style, ...citable(show) });
}

export function listedCages(builder: BoardBuilder, show: Show): void {
  const lists = tileLists(builder, show);
  const values = valuesOf(builder, show, lists.length);
  const groups = lists.filter((tiles) => tiles.length);
  const labels = lists.flatMap((tiles, n) => (tiles.length ? (values?.[n] ?? '') : []));
  if (groups.length) builder.panel(show).decorations.push({ type: 'cages', groups, labels, ...citable(show) });
}

/** Several colours, or labels, are dealt out to the groups in turn. */
export function tint(builder: BoardBuilder, show: Show): void {
  const listed = (option?: string): (string | undefined)[] => option?.match(/[^,]+/g) ?? [option];
  const [tints, labels] = [listed(colourOption(show)).map(readColour), listed(show.options.get('label'))];
  const all = tileLists(builder, show).filter((tiles) => tiles.length);
  const alike = tints.length + labels.length > 2 ? all.map((group) => [group]) : [all].filter(({ length }) => length);
  alike.forEach((groups, n) => {
    const [colour, label] = [tints[n % tints.length], labels[n % labels.length]];
    builder.panel(show).decorations.push({ type: 'tints', groups, colour, ...(label && { label }), ...citable(show) });
  });
}

/** By the place that a matrix of markers names: the sides on which it may be short, and each marker's other tile. */
const markerPlaces = {
  centre: { short: '', down: 0, across: 0 },
  right: { short: 'right', down: 0, across: 1 },
  below: { short: 'bottom', down: 1, across: 0 },
  corner: { short: 'right bottom', down: 1, across: 1 },
};

export function markers(builder: BoardBuilder, show: Show): void {
  const picture = show.options.get('picture');
  if (picture) builder.checkPictures(['', picture]);
  const lists = tileLists(builder, show);
  const values = valuesOf(builder, show, lists.length);
  if (!picture && !values && !show.words.length) cannotDraw('it needs a text, picture= or values=');
  const found = lists.map((tiles, n) => marker(tiles, picture, values ? values[n] : show.words[0]));
  addMarkers(builder, show, found);
}

export function markerGrid(builder: BoardBuilder, show: Show): void {
  const names = Object.keys(markerPlaces) as (keyof typeof markerPlaces)[];
  const { short, down, across } = markerPlaces[choose(show.words[0], names, show.role)];
  const { rows, columns } = builder.panel(show);
  const shown = texts({ ...show, words: show.words.slice(1) }, '0');
  const pictures = builder.pictureNames;
  const found = builder.grid(show, short).flatMap((value, tile) => {
    const word = value === undefined ? '' : shown(value);
    if (Math.floor(tile / columns) + down >= rows || (tile % columns) + across >= columns) return [];
    const tiles = [...new Set([tile, tile + down * columns + across])];
    return pictures.includes(word) ? marker(tiles, word) : marker(tiles, undefined, word);
  });
  addMarkers(builder, show, found);
}

function marker(tiles: number[], picture?: string, text?: string): Marker {
  return { tiles, ...(picture && { picture }), ...(text && { text }) };
}

function addMarkers(builder: BoardBuilder, show: Show, found: Marker[]): void {
  const markers = found.filter(({ tiles, picture, text }) => tiles.length && (picture || text));
  if (markers.length) builder.panel(show).decorations.push({ type: 'markers', markers, ...citable(show) });
}

export function diagonalClues(builder: BoardBuilder, show: Show): void {
  const pointers = readPointers(builder, show, '0');
  if (pointers.length) builder.panel(show).decorations.push({ type: 'pointers', pointers, ...citable(show) });
}

export function outsideClues(builder: BoardBuilder, show: Show): void {
  const picture = show.options.get('picture');
  if (picture) builder.checkPictures(['', picture]);
  const pointers = readPointers(builder, show, '..-1');
  if (pointers.some(({ down, across }) => down && across)) cannotDraw('each list must run along a row or a column');
  const { decorations } = builder.panel(show);
  if (pointers.length) decorations.push({ type: 'outside', pointers, ...(picture && { picture }), ...citable(show) });
}

function readPointers(builder: BoardBuilder, show: Show, blank: string): Pointer[] {
  const { rows, columns, shape } = builder.panel(show);
  if (shape !== 'square') cannotDraw('the cells are not squares');
  const lists = tileLists(builder, show);
  const values = valuesOf(builder, show, lists.length, blank) ?? cannotDraw('it needs values=, to name the clues');
  const isOutside = (row: number, column: number): boolean => row < 0 || row >= rows || column < 0 || column >= columns;
  return lists.flatMap(([tile, next], n): Pointer[] => {
    if (tile === undefined) return [];
    const [row, column] = [Math.floor(tile / columns), tile % columns];
    // A diagonal of one cell cuts a corner, and its clue stands at the side.
    const [down, across] =
      next === undefined
        ? [row ? 1 : -1, column ? -1 : 1]
        : [Math.floor(next / columns) - row, (next % columns) - column];
    if (Math.max(Math.abs(down), Math.abs(across)) !== 1 || !isOutside(row - down, column - across)) {
      cannotDraw(`item ${n + 1} of '${show.name}' does not lead in from the rim, cell by cell`);
    }
    return [{ tile, down, across, text: values[n] }];
  });
}
