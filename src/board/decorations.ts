// The parts of a panel that never change. Each decoration belongs to a layer, whatever the order of the model's lines.
import type { Decoration, Marker } from '../trace/board.js';
import { badge, cornerText, cornerTexts, drawClue, markerSize, midway } from './clues.js';
import { drawDrawing, isInFront } from './drawings.js';
import type { Layout, PanelLayout } from './layout.js';
import { ofType, OVERHANG } from './margins.js';
import { box, disc, fit, path, polygon, text, textWidth, through } from './markup.js';
import { drawPaths } from './paths.js';
import { drawPath } from './pictures.js';
import type { Point } from './shape.js';
import { enclose, inset, isLogic, sideOf, UNIT, type Tile, type Tiling } from './tiling.js';

type Painters = {
  [T in Decoration['type']]?: (
    decoration: Extract<Decoration, { type: T }>,
    panelLayout: PanelLayout,
    layout: Layout,
  ) => string;
};

export const TINTS = 6;

/** The width of a thermometer's tube, and the radius of its bulb. */
export const TUBE = 24;
export const BULB = 21;

export function shapes(tiles: readonly Tile[]): string {
  return tiles.map((tile) => polygon(tile.corners)).join('');
}

export function outlines(tiling: Tiling, tiles: readonly Tile[], depth = 0): string {
  return tiling
    .outline(tiles)
    .map((loop) => polygon(depth ? inset(loop, depth) : loop))
    .join('');
}

/** The sides that two tiles share, where the pair passes a test. */
export function borders(tiling: Tiling, test: (tile: Tile, other: Tile) => boolean): string {
  let d = '';
  for (const tile of tiling.present) {
    for (let side = 0; side < tile.corners.length; side++) {
      const other = tiling.across(tile, side)?.[0];
      if (other && other.id > tile.id && test(tile, other)) d += through(sideOf(tile, side));
    }
  }
  return d;
}

function each(panelLayout: PanelLayout, draw: (tile: Tile) => string | false | null | undefined): string {
  return panelLayout.tiling.present.map((tile) => draw(tile) || '').join('');
}

function byRegion({ tiling }: PanelLayout, regions: number[]): Map<number, Tile[]> {
  const found = new Map<number, Tile[]>();
  for (const tile of tiling.present) {
    if (!regions[tile.id]) continue;
    if (!found.has(regions[tile.id])) found.set(regions[tile.id], []);
    found.get(regions[tile.id])!.push(tile);
  }
  return found;
}

/** Each region takes the least used tint that no neighbour has. */
function tints(panelLayout: PanelLayout, regions: number[]): string {
  const chosen = new Map<number, number>();
  const uses = new Array<number>(TINTS).fill(0);
  let markup = '';
  for (const [region, tiles] of byRegion(panelLayout, regions)) {
    const around = tiles.flatMap((tile) =>
      tile.corners.map((_, side) => panelLayout.tiling.across(tile, side)?.[0].id),
    );
    const taken = new Set(around.map((id) => chosen.get(regions[id ?? -1])));
    const cost = (tint: number): number => uses[tint] + (taken.has(tint) ? regions.length : 0);
    const tint = [...uses.keys()].reduce((best, next) => (cost(next) < cost(best) ? next : best));
    chosen.set(region, tint);
    uses[tint]++;
    markup += path(`tint-${tint}`, shapes(tiles));
  }
  return markup;
}

/** A sign between two tiles. Inequalities are drawn, so that they can be turned to any angle. */
function sign({ x, y }: Pick<Tile, 'x' | 'y'>, from: Tile, to: Tile, words: string, spaced: boolean): string {
  const size = spaced ? 26 : 17;
  const backing = spaced ? '' : box('fill-paper', x, y, Math.max(size, textWidth(words, size)), size, size / 2);
  if (words !== '<' && words !== '>') return backing + text('clue', x, y, spaced ? fit(words, size, 25) : size, words);
  const scale = ((words === '<' ? 1 : -1) * size * 0.2) / Math.hypot(to.x - from.x, to.y - from.y);
  const [dx, dy] = [(to.x - from.x) * scale, (to.y - from.y) * scale];
  const arm = (turn: number): Point => [x + dx + turn * dy, y + dy - turn * dx];
  return backing + path('sign', through([arm(1.7), [x - dx, y - dy], arm(-1.7)]));
}

/** Kakuro's sums stand on the tile before each run, which may be in an added border, outside the panel. */
function runs({ side, texts }: Extract<Decoration, { type: 'runs' }>, panelLayout: PanelLayout): string {
  const { tiling, panel } = panelLayout;
  return each(panelLayout, ({ id }) => {
    if (!texts[id]) return '';
    const [row, column] = [Math.floor(id / panel.columns), id % panel.columns];
    const { x, y, corners } = side === 'left' ? tiling.at(row, column - 1) : tiling.at(row - 1, column);
    const shift = side === 'left' ? 13 : -13;
    const sum = text('on-wall', x + shift, y - shift, fit(texts[id], 21, 26), texts[id]);
    return path('split', through([corners[0], corners[2]])) + sum;
  });
}

function rim({ panel, tiling }: PanelLayout): Tile[] {
  const needs = (side: string, onRim: (tile: number) => boolean): number =>
    +ofType(panel, 'runs').some((found) => found.side === side && found.texts.some((sum, n) => sum && onRim(n)));
  const [left, top] = [needs('left', (n) => n % panel.columns === 0), needs('top', (n) => n < panel.columns)];
  const tiles: Tile[] = [];
  for (let row = -top; left && row < panel.rows; row++) tiles.push(tiling.at(row, -1));
  for (let column = 0; top && column < panel.columns; column++) tiles.push(tiling.at(-1, column));
  return tiles;
}

const background: Painters = {
  regions: ({ style, regions }, panelLayout) => (style === 'tint' ? tints(panelLayout, regions) : ''),
};

/** By cage: its outline. One that shares a tile with an earlier one is drawn further in. */
export function cageOutlines({ panel, tiling }: PanelLayout): Map<number[], string> {
  const depths = new Map<number, number[]>();
  const outline = (group: number[]): [number[], string] => {
    const taken = group.flatMap((id) => depths.get(id) ?? []);
    const depth = [0, 1].find((level) => !taken.includes(level)) ?? 2;
    for (const id of group) depths.set(id, [...(depths.get(id) ?? []), depth]);
    const tiles = group.map((id) => tiling.tiles[id]);
    return [group, outlines(tiling, tiles, 4.5 + 3 * depth)];
  };
  return new Map(ofType(panel, 'cages').flatMap(({ groups }) => groups.map(outline)));
}

/** Each path's letter stands between two of its tiles, where no marker or other letter is. */
function pathLabels(panelLayout: PanelLayout): string {
  const { panel } = panelLayout;
  const keyOf = (tiles: number[]): string => JSON.stringify(midway(panelLayout, tiles));
  const taken = new Set(ofType(panel, 'markers').flatMap(({ markers }) => markers.map(({ tiles }) => keyOf(tiles))));
  let markup = '';
  for (const { paths, label } of ofType(panel, 'paths')) {
    for (const tiles of label ? paths : []) {
      const pairs = tiles.slice(1).map((tile, n) => [tiles[n], tile]);
      const pair = pairs.find((each) => !taken.has(keyOf(each))) ?? tiles.slice(0, 2);
      const { x, y } = midway(panelLayout, pair);
      taken.add(keyOf(pair));
      markup += box('fill-paper', x, y, textWidth(label!, 12) + 5, 14, 7) + text('path-label', x, y, 12, label!);
    }
  }
  return markup;
}

/** Small letters in the bottom left corners of tinted tiles. */
function tintLabels({ panel, tiling }: PanelLayout): string {
  const labels = new Map<number, Set<string>>();
  for (const { groups, label } of ofType(panel, 'tints')) {
    for (const id of label ? groups.flat() : []) labels.set(id, (labels.get(id) ?? new Set()).add(label!));
  }
  const draw = ([id, letters]: [number, Set<string>]): string => {
    const { x, y, size } = tiling.tiles[id];
    return text('corner start', x - size / 2 + 3.5, y + size / 2 - 8, 11.5, [...letters].join(''));
  };
  return [...labels].map(draw).join('');
}

export function centres({ tiles }: Tiling, paths: number[][]): Point[][] {
  return paths.map((ids) => ids.map((id): Point => [tiles[id].x, tiles[id].y]));
}

function drawings(inFront: boolean): Painters['drawings'] {
  return (found, { tiling }) =>
    found.drawings.map((one) => (isInFront(one, tiling) === inFront ? drawDrawing(one, tiling) : '')).join('');
}

const figures: Painters = {
  drawings: drawings(false),
  tints({ groups, colour }, { tiling }) {
    const draw = (group: number[]): string => {
      const tiles = group.map((id) => tiling.tiles[id]);
      return `<g class="wash">${drawPath({ d: outlines(tiling, tiles, 2.5), fill: colour })}</g>`;
    };
    return groups.map(draw).join('');
  },
  markers({ markers }, { tiling }, { pictures }) {
    const draw = ({ tiles, picture }: Marker): string => {
      const { x, y, size } = tiling.tiles[tiles[0]];
      return tiles.length === 1 && picture ? pictures.draw(picture, x, y, size) : '';
    };
    const markup = markers.map(draw).join('');
    return markup && `<g class="fine">${markup}</g>`;
  },
  diagonals({ only }, { tiling: { bounds } }) {
    const { left, top, right, bottom } = bounds;
    const ends: Point[] = [left, right].flatMap((x) => [[x, top] as const, [left + right - x, bottom] as const]);
    return path(
      'diagonal',
      (only === 'rising' ? '' : through(ends.slice(0, 2))) + (only === 'falling' ? '' : through(ends.slice(2))),
    );
  },
  thermometers({ paths }, { tiling, panel }, { looks }) {
    const points = centres(tiling, paths);
    const tubes = points.map(through).join('');
    const layer = (style: string, rim: number): string =>
      path(`tube stroke-${style}`, tubes, TUBE + 2 * rim) +
      path(`fill-${style}`, points.map(([[x, y]]) => disc(x, y, BULB + rim)).join(''));
    const hollow = looks[panel.layers[0].variable]?.pictures.some(Boolean);
    return hollow ? layer('ink', 2) + layer('paper', 0) : layer('glass', 0);
  },
  paths: ({ paths, ...style }, { tiling }) => drawPaths(centres(tiling, paths), style),
};

const lines: Painters = {
  regions({ style, regions }, panelLayout) {
    const { tiling } = panelLayout;
    const differ = (tile: Tile, other: Tile): boolean => regions[tile.id] !== regions[other.id];
    if (style === 'heavy') return path('heavy', borders(tiling, differ));
    if (style === 'tint') return '';
    return path(
      'cage',
      [...byRegion(panelLayout, regions).values()].map((tiles) => outlines(tiling, tiles, 4.5)).join(''),
    );
  },
  borders({ side, tiles }, { tiling }) {
    const bordered = new Set(tiles);
    const isParted = (tile: Tile, other: Tile): boolean =>
      bordered.has(tile.id) && other.y > tile.y === (side === 'bottom');
    return path('heavy', borders(tiling, isParted));
  },
  guides({ every }, { tiling, panel: { columns } }) {
    const block = ({ id }: Tile): string => `${Math.floor(id / columns / every)} ${Math.floor((id % columns) / every)}`;
    const differ = (tile: Tile, other: Tile): boolean => block(tile) !== block(other);
    return path('guide', borders(tiling, differ));
  },
  walls: ({ texts }, panelLayout) =>
    each(
      panelLayout,
      ({ id, x, y, size }) => texts[id] && text('on-wall', x, y, fit(texts[id], 34, size - 10), texts[id]),
    ),
  labels: ({ texts }, panelLayout) =>
    each(panelLayout, ({ id, x, y, size }) => texts[id] && text('clue', x, y, fit(texts[id], 32, size - 8), texts[id])),
  pictures: ({ names }, panelLayout, { pictures }) =>
    each(panelLayout, ({ id, x, y, size }) => names[id] && pictures.draw(names[id], x, y, size)),
  runs,
};

const front: Painters = {
  drawings: drawings(true),
  between({ side, texts, joined = [] }, panelLayout) {
    const { tiling, panel } = panelLayout;
    const next = (tile: Tile): Tile => tiling.after(tile, side);
    return each(panelLayout, (tile) => {
      const middle = { x: (tile.x + next(tile).x) / 2, y: (tile.y + next(tile).y) / 2 };
      if (texts[tile.id]) return sign(middle, tile, next(tile), texts[tile.id], panel.style === 'spaced');
      if (!joined.includes(tile.id) || panel.shape !== 'square') return '';
      const [near, far] =
        side === 'right' ? [sideOf(tile, 1), sideOf(next(tile), 3)] : [sideOf(tile, 2), sideOf(next(tile), 0)];
      return path('frame', through([near[0], far[1]]) + through([near[1], far[0]]));
    });
  },
  markers({ markers }, panelLayout, { pictures }) {
    const draw = ({ tiles, picture, text: words = '' }: Marker): string => {
      const [first, last] = [tiles[0], tiles.at(-1)!].map((id) => panelLayout.tiling.tiles[id]);
      const { x, y } = tiles.length > 1 ? midway(panelLayout, tiles) : badge(first);
      if (tiles.length === 1) return text('corner', x, y, fit(words, 14, 20), words);
      if (!picture) return sign({ x, y }, first, last, words, false);
      return drawClue({ text: words, picture }, { x, y, size: markerSize(words, picture) }, pictures);
    };
    return markers.map(draw).join('');
  },
};

function corners(panelLayout: PanelLayout, { looks }: Layout): string {
  const { panel } = panelLayout;
  const backed =
    ofType(panel, 'regions').some(({ style }) => style === 'dotted') ||
    ofType(panel, 'cages').length > 0 ||
    looks[panel.layers[0].variable].pictures.includes('filled');
  // Cells that are one picture or the other have no candidates to leave room for.
  const large = !backed && looks[panel.layers[0].variable].labels.length <= 2;
  const draw = (texts: string[]): string =>
    each(panelLayout, (tile) => texts[tile.id] && cornerText(tile, texts[tile.id], backed, large));
  return cornerTexts(panel).map(draw).join('');
}

/** In the order of the painters. */
function paint(painters: Painters, panelLayout: PanelLayout, layout: Layout): string {
  const draw = (found: Decoration): string => painters[found.type]!(found as never, panelLayout, layout);
  const types = Object.keys(painters) as Decoration['type'][];
  return types.flatMap((type) => ofType(panelLayout.panel, type).map(draw)).join('');
}

/** The tiles that are drawn as boxes: not those that hold only a label or an operator. */
function boxed({ panel, tiling }: PanelLayout): Tile[] {
  const labels = ofType(panel, 'labels');
  return tiling.present.filter(({ id }) => !labels.some(({ texts }) => texts[id]));
}

export function drawBackground(panelLayout: PanelLayout, layout: Layout): string {
  const { panel, tiling } = panelLayout;
  const walls = ofType(panel, 'walls').flatMap(({ texts }) => tiling.present.filter(({ id }) => texts[id] !== null));
  const paper = path('fill-paper', outlines(tiling, boxed(panelLayout), panel.style === 'dots' ? -OVERHANG : 0));
  return paper + paint(background, panelLayout, layout) + path('wall', shapes([...walls, ...rim(panelLayout)]));
}

/** Over the shading of cells, and under their values. */
export function drawFigures(panelLayout: PanelLayout, layout: Layout): string {
  return paint(figures, panelLayout, layout);
}

/** Dots and small clues, which lie over every mark. */
export function drawFront(panelLayout: PanelLayout, layout: Layout): string {
  const { panel, tiling } = panelLayout;
  const points = panel.style === 'dots' ? tiling.present.flatMap((tile) => tile.corners) : [];
  const dots = new Set(points.map(([x, y]) => disc(x, y, UNIT / 17)));
  return [
    path('fill-ink', [...dots].join('')),
    pathLabels(panelLayout),
    tintLabels(panelLayout),
    paint(front, panelLayout, layout),
    corners(panelLayout, layout),
  ].join('');
}

export function drawLines(panelLayout: PanelLayout, layout: Layout): string {
  const { panel, tiling } = panelLayout;
  const tiles = boxed(panelLayout);
  let markup = '';
  if (panel.style !== 'dots' && panel.style !== 'plain') {
    const [inside, border] = [new Set(tiles), rim(panelLayout)];
    const both = (tile: Tile, other: Tile): boolean => inside.has(tile) && inside.has(other);
    markup = path('rule', borders(tiling, both));
    const weight = panel.style === 'spaced' || isLogic(panel) ? 'frame' : 'heavy';
    markup += path(border.length ? 'rule' : weight, outlines(tiling, tiles));
    if (border.length) {
      const { left, top, right, bottom } = enclose([...border, ...tiles].flatMap(({ corners }) => corners));
      markup +=
        path('split', shapes(border)) + box(weight, (left + right) / 2, (top + bottom) / 2, right - left, bottom - top);
    }
  }
  if (isLogic(panel)) {
    const starts = new Set(panel.layers.map(({ row }) => row));
    const opensBlock = (tile: Tile, other: Tile): boolean =>
      tile.y < other.y && starts.has(Math.floor(other.id / panel.columns));
    markup += path('frame', borders(tiling, opensBlock));
  }
  markup += paint(lines, panelLayout, layout) + path('cage', [...cageOutlines(panelLayout).values()].join(''));
  // A large board is shown small, so its lines need more weight.
  return (
    (Math.max(panel.rows, panel.columns) > 14 && panel.shape === 'square' ? `<g class="large">${markup}</g>` : markup) +
    panelLayout.margins
  );
}
