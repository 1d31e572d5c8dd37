// What stands round a panel: clues at its sides, the names of its rows and columns, its title and a fleet.
import { sides, type Decoration, type Panel, type Pointer, type Side } from '../trace/board.js';
import type { TraceVariable } from '../trace/trace.js';
import { coordinates } from './coordinates.js';
import { numeral } from './describe/show.js';
import { boundsOf } from './drawings.js';
import { box, fit, path, text, textWidth, through } from './markup.js';
import { arrowhead } from './paths.js';
import type { Pictures } from './pictures.js';
import type { Point } from './shape.js';
import { enclose, isLogic, UNIT, type Bounds, type Tile, type Tiling } from './tiling.js';

const CLUE = 29;
const NAME = 19;
const PADDING = 4;
/** The distance between two clues at the end of one line. */
const STACKED = 42;
export const OVERHANG = 14;

export function ofType<T extends Decoration['type']>(panel: Panel, type: T): Extract<Decoration, { type: T }>[] {
  return panel.decorations.filter((found): found is Extract<Decoration, { type: T }> => found.type === type);
}

/** Draws outwards from the tiles, and gives the bounds of the whole. */
export function drawMargins(
  tiling: Tiling,
  variables: readonly TraceVariable[],
  pictures: Pictures,
  unlabelled = false,
): { markup: string; bounds: Bounds } {
  const { panel } = tiling;
  const margins = new Margins(tiling);
  // Marks on the outer edges reach beyond the tiles.
  if (panel.style === 'dots') margins.grow(OVERHANG);
  for (const { side, texts } of ofType(panel, 'runs')) {
    const onRim = (tile: number): boolean => (side === 'left' ? tile % panel.columns === 0 : tile < panel.columns);
    if (texts.some((sum, tile) => sum && onRim(tile))) margins.bounds[side] = tiling.bounds[side] - UNIT;
  }
  const pointers = ofType(panel, 'pointers').flatMap((found) => found.pointers);
  // Side clues move out only if a pointer needs the place of one.
  const isCrowded = pointers.some((pointer) => hasSideClue(panel, pointer));
  if (isCrowded) margins.pointers(pointers);
  for (const { pointers, picture } of ofType(panel, 'outside')) margins.outside(pointers, picture, pictures);
  for (const { side, clues, quiet } of ofType(panel, 'side')) margins.clues(side, clues, quiet);
  if (!isCrowded) margins.pointers(pointers);
  for (const drawing of ofType(panel, 'drawings').flatMap(({ drawings }) => drawings)) {
    margins.cover(boundsOf(drawing, tiling));
  }
  // Side clues marked `quiet` are the numbers of the lines, so coordinates would repeat them.
  const numbered = ofType(panel, 'side').some(({ quiet }) => quiet);
  const labels = unlabelled || numbered ? undefined : coordinates(panel, variables);
  const taken = (side: Side): boolean =>
    ofType(panel, 'side').some((found) => found.side === side && found.clues.flat().length) ||
    ofType(panel, 'outside').some((found) => found.pointers.some((one) => standOf(panel, one).side === side));
  if (labels) {
    margins.coordinates(taken('left') && !taken('right') ? 'right' : 'left', labels.rows, labels.halves);
    margins.coordinates(taken('top') && !taken('bottom') ? 'bottom' : 'top', labels.columns, labels.halves);
  }
  const [rowNames, columnNames] = headings(panel, variables);
  if (rowNames) margins.rowNames(rowNames);
  if (columnNames) margins.columnNames(columnNames);
  margins.blockTitles();
  for (const { lengths } of ofType(panel, 'fleet')) margins.fleet(lengths);
  if (panel.title) margins.title(panel.title);
  const { left, top, right, bottom } = margins.bounds;
  const bounds = { left: left - PADDING, top: top - PADDING, right: right + PADDING, bottom: bottom + PADDING };
  return { markup: margins.markup, bounds };
}

/** The names of a panel's rows and of its columns, where it has any. */
export function headings(panel: Panel, variables: readonly TraceVariable[]): (string[] | undefined)[] {
  if (!isLogic(panel)) return [panel.rowNames, panel.columnNames];
  const blocks = panel.layers.map(({ variable, first, count, placement }) => {
    const { cellNames, valueNames, domain, indices } = variables[variable];
    const values = domain.map((value, n) => valueNames?.[n]?.split('|')[0] ?? numeral(value));
    const byValue = placement === 'logic-by-value';
    return byValue ? [values, indices.at(-1)?.map(numeral) ?? ['']] : [cellNames.slice(first, first + count), values];
  });
  const plain = (name: string): string => name.replaceAll('_', ' ').replace(/^the /, '');
  return [blocks.flatMap(([rows]) => rows.map(plain)), panel.columnNames ?? blocks[0][1].map(plain)];
}

/** The place outside the grid at which a pointer stands, and the side of the grid that it is on. */
export function standOf(
  { rows, columns }: Panel,
  { tile, down, across }: Pointer,
): { row: number; column: number; side: Side } {
  const [row, column] = [Math.floor(tile / columns) - down, (tile % columns) - across];
  return { row, column, side: row < 0 ? 'top' : row >= rows ? 'bottom' : column < 0 ? 'left' : 'right' };
}

/** Where a pointer's number is. One with an arrow keeps to half of its place; the others stack outwards from it. */
export function numberPoint(tiling: Tiling, pointer: Pointer): Point {
  const { panel } = tiling;
  const { down, across } = pointer;
  const { row, column, side } = standOf(panel, pointer);
  const { x, y } = tiling.at(row, column);
  const sharing = (type: 'pointers' | 'outside'): Pointer[] =>
    ofType(panel, type)
      .flatMap(({ pointers }) => pointers)
      .filter((other) => standOf(panel, other).row === row && standOf(panel, other).column === column);
  const place = sharing('outside').indexOf(pointer);
  if (place >= 0) {
    const out = (place + Math.sign(sharing('pointers').length)) * STACKED - 5;
    return [x - across * out, y - down * out];
  }
  const isFlat = side === 'left' || side === 'right';
  return [x + across * (isFlat ? -1 : 17), y + down * (isFlat ? 14 : 3)];
}

function hasSideClue(panel: Panel, pointer: Pointer): boolean {
  const { row, column, side } = standOf(panel, pointer);
  const line = side === 'left' || side === 'right' ? row : column;
  return ofType(panel, 'side').some((found) => found.side === side && found.clues[line]?.length);
}

/** Halfway up a tile. The centres of a row of triangles lie at two heights. */
function level({ corners }: Tile): number {
  const { top, bottom } = enclose(corners);
  return (top + bottom) / 2;
}

function widest(words: readonly string[], size: number): number {
  return words.reduce((most, word) => Math.max(most, textWidth(word, size)), 0);
}

class Margins {
  markup = '';
  readonly bounds: Bounds;

  constructor(private readonly tiling: Tiling) {
    this.bounds = { ...tiling.bounds };
  }

  /** A list of clues ends at the grid on the left and the top, and starts there on the other sides. */
  clues(side: Side, clues: string[][], quiet = false): void {
    const longest = clues.reduce((most, line) => Math.max(most, line.length), 0);
    if (!longest) return;
    const { rows, columns } = this.tiling.panel;
    const flat = side === 'left' || side === 'right';
    const sign = side === 'left' || side === 'top' ? -1 : 1;
    const size = quiet ? NAME : Math.max(rows, columns) > 14 ? CLUE * 1.25 : CLUE;
    const start = this.bounds[side] + sign * 6;
    let reach = 0;
    clues.forEach((line, n) => {
      const tile = flat ? this.tiling.at(n, sign < 0 ? 0 : columns - 1) : this.tiling.at(sign < 0 ? 0 : rows - 1, n);
      let used = 0;
      for (const clue of sign < 0 ? line.toReversed() : line) {
        const room = flat ? textWidth(clue, size) + size * 0.6 : size * 1.2;
        const along = start + sign * (used + room / 2);
        const [x, y] = flat ? [along, level(tile)] : [tile.x, along];
        this.markup += text(quiet ? 'name' : 'clue', x, y, flat ? size : fit(clue, size, UNIT - 8), clue);
        used += room;
      }
      reach = Math.max(reach, used);
    });
    this.bounds[side] = start + sign * reach;
  }

  pointers(pointers: readonly Pointer[]): void {
    const { tiling } = this;
    for (const pointer of pointers) {
      const { down, across, text: words } = pointer;
      const { row, column } = standOf(tiling.panel, pointer);
      const { x, y } = tiling.at(row, column);
      const at = (share: number): Point => [x + across * share, y + down * share];
      const [u, v] = numberPoint(tiling, pointer);
      this.markup += path('pointer', through([at(17), at(26)]) + arrowhead(at(26), at(0), 6));
      this.markup += text('clue', u, v, fit(words, 20, 27), words);
      this.include(u, v, 14, 13);
    }
  }

  outside(pointers: readonly Pointer[], picture: string | undefined, pictures: Pictures): void {
    for (const pointer of pointers) {
      const [x, y] = numberPoint(this.tiling, pointer);
      const size = picture ? fit(pointer.text, 23, 26) : fit(pointer.text, CLUE, STACKED - 6);
      this.markup += (picture ? pictures.draw(picture, x, y, 52) : '') + text('clue', x, y, size, pointer.text);
      this.include(x, y, STACKED / 2, STACKED / 2);
    }
  }

  /** Grows to hold all that is so near a point. */
  private include(x: number, y: number, across: number, down: number): void {
    this.cover({ left: x - across, top: y - down, right: x + across, bottom: y + down });
  }

  cover({ left, top, right, bottom }: Bounds): void {
    const { bounds } = this;
    [bounds.left, bounds.right] = [Math.min(bounds.left, left), Math.max(bounds.right, right)];
    [bounds.top, bounds.bottom] = [Math.min(bounds.top, top), Math.max(bounds.bottom, bottom)];
  }

  grow(distance: number): void {
    for (const side of sides) this.bounds[side] += side === 'left' || side === 'top' ? -distance : distance;
  }

  coordinates(side: Side, labels: string[], halves = false): void {
    const { rows, columns } = this.tiling.panel;
    const flat = side === 'left' || side === 'right';
    const sign = side === 'left' || side === 'top' ? -1 : 1;
    const size = Math.min(halves ? 15 : 22, Math.max(12, (this.bounds.right - this.bounds.left) / 42));
    const room = flat ? widest(labels, size) : size;
    const along = this.bounds[side] + sign * (5 + room / 2);
    const used = new Set(this.tiling.present.map(({ id }) => (flat ? Math.floor(id / columns) : id % columns)));
    labels.forEach((label, place) => {
      const n = halves ? (place - 1) / 2 : place;
      if (!halves && !used.has(n)) return;
      const tile = flat ? this.tiling.at(n, sign < 0 ? 0 : columns - 1) : this.tiling.at(sign < 0 ? 0 : rows - 1, n);
      this.markup += text('name', flat ? along : tile.x, flat ? level(tile) : along, size, label);
    });
    this.bounds[side] += sign * (3 + room);
  }

  rowNames(names: string[]): void {
    names = names.slice(0, this.tiling.panel.rows);
    const x = this.bounds.left - 9;
    names.forEach((name, row) => (this.markup += text('heading end', x, this.tiling.at(row, 0).y, NAME, name)));
    this.bounds.left = x - widest(names, NAME);
  }

  /** Names too wide for their columns are turned to read upwards. */
  columnNames(names: string[]): void {
    names = names.slice(0, this.tiling.panel.columns);
    const turned = widest(names, NAME) > this.tiling.tiles[0].size + 4;
    const y = this.bounds.top - (turned ? 9 : 17);
    names.forEach((name, column) => {
      const { x } = this.tiling.at(0, column);
      this.markup += text(turned ? 'heading start' : 'heading', x, y, NAME, name, turned ? -90 : 0);
    });
    this.bounds.top = y - (turned ? widest(names, NAME) : NAME / 2);
  }

  blockTitles(): void {
    const { layers, rows } = this.tiling.panel;
    if (!layers.some((layer) => layer.title)) return;
    this.bounds.left -= 30;
    layers.forEach(({ title = '', row = 0 }, n) => {
      const [first, last] = [this.tiling.at(row, 0), this.tiling.at((layers[n + 1]?.row ?? rows) - 1, 0)];
      const size = fit(title, NAME, last.y - first.y + first.size);
      this.markup += text('clue', this.bounds.left + 11, (first.y + last.y) / 2, size, title, -90);
    });
  }

  fleet(lengths: number[]): void {
    const { left, right } = this.tiling.bounds;
    const segment = 22;
    let [x, y] = [left, this.bounds.bottom + 28];
    for (const length of lengths) {
      if (x > left && x + length * segment > right) [x, y] = [left, y + segment + 9];
      this.markup += box('fill-ink', x + (length * segment) / 2, y, length * segment - 2, segment - 2, segment / 2);
      for (let n = 1; n < length; n++) this.markup += box('fill-paper', x + n * segment, y, 2, segment);
      x += length * segment + 14;
      this.bounds.right = Math.max(this.bounds.right, x - 14);
    }
    if (lengths.length) this.bounds.bottom = y + segment / 2;
  }

  title(words: string): void {
    const { left } = this.tiling.bounds;
    this.markup += text('name start', left, this.bounds.top - 17, NAME, words);
    this.bounds.top -= 17 + NAME / 2;
    this.bounds.right = Math.max(this.bounds.right, left + textWidth(words, NAME));
  }
}
