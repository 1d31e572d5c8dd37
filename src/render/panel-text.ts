// One panel of a board, in characters.
import { clueOn, cornerTexts } from '../board/clues.js';
import { coordinates, type Coordinates } from '../board/coordinates.js';
import { bearing, regionsOf } from '../board/found-regions.js';
import type { PanelLayout } from '../board/layout.js';
import { headings, ofType, standOf } from '../board/margins.js';
import type { Painter } from '../board/painter.js';
import type { Tile } from '../board/tiling.js';
import { sides, type Side } from '../trace/board.js';
import { Canvas, type Run } from './canvas.js';
import { findSides, type Sides } from './side-text.js';
import { symbols, withPicture } from './symbols.js';

/** By the directions in which lines leave a corner: up 1, right 2, down 4, left 8. */
const junctions = ' │─└││┌├─┘─┴┐┤┬┼';

export const MOST_CANDIDATES = 9;

export class PanelText {
  private readonly canvas = new Canvas();
  private readonly contents = new Map<Tile, Run[]>();
  /** The sums of runs that start at the rim, and the clues outside it. */
  private readonly rim: [Side, string[][]][] = [];
  private readonly width: number;
  private readonly labels?: Coordinates;
  /** By row and by column, whether a line of characters runs before it. */
  private readonly ruledRows: boolean[];
  private readonly sides: Sides;
  private readonly hasLines: boolean;
  private readonly corners: string[][];

  constructor(
    private readonly panelLayout: PanelLayout,
    private readonly painter: Painter,
    private readonly candidates: boolean,
  ) {
    const { panel, tiling } = panelLayout;
    this.hasLines = panel.layers.some(({ placement }) => placement === 'lines');
    this.corners = cornerTexts(panel);
    for (const tile of tiling.present) this.contents.set(tile, this.content(tile));
    painter.layout.sites.forEach((site, cell) => {
      if (site?.panelLayout !== panelLayout || site.kind !== 'logic') return;
      site.tiles.forEach((tile, value) => this.contents.set(tile, [this.tick(cell, value)]));
    });
    for (const { side, texts } of ofType(panel, 'runs')) {
      const [count, step] = side === 'left' ? [panel.rows, panel.columns] : [panel.columns, 1];
      this.rim.push([side, Array.from({ length: count }, (_, n) => (texts[n * step] ? [texts[n * step]] : []))]);
    }
    this.rim.push(...sides.map((side): [Side, string[][]] => [side, this.outside(side)]));
    const above = this.clues().flatMap(([side, clues]) => (/top|bottom/.test(side) ? clues.flat() : []));
    const words = [...this.contents.values()].map((runs) => runs.map(([text]) => text).join(''));
    const names = headings(panel, painter.layout.puzzle.variables)[1] ?? [];
    this.labels = coordinates(panel, painter.layout.puzzle.variables);
    // Edges are hard to count along, so tiles are widened to fit their labels.
    const labels =
      panel.style === 'dots' || this.hasLines ? [...(this.labels?.columns ?? []), this.hasLines ? '─·─' : ''] : [];
    this.width = [...words, ...above, ...names, ...labels].reduce((most, text) => Math.max(most, [...text].length), 1);
    this.sides = panel.shape === 'square' ? findSides(panelLayout, painter) : new Map();
    this.ruledRows = Array.from({ length: panel.rows + 1 }, (_, row) =>
      Array.from({ length: panel.columns }, (_, column) => this.sides.has(`${row} ${column} top`)).some(Boolean),
    );
    if (panel.style === 'dots') this.ruledRows.fill(true);
    if (this.hasLines) this.ruledRows.fill(true, 1, -1);
  }

  draw(): Canvas {
    const { panel, tiling } = this.panelLayout;
    for (const [{ id }, runs] of this.contents) {
      const [row, column] = [Math.floor(id / panel.columns), id % panel.columns];
      const [x, y] = this.place(row, column);
      const isPassed = this.hasLines && this.drawLines(row, column);
      const isEmpty = runs.every(([text]) => /^[.·]?$/.test(text));
      // A line makes a dot needless, and leaves a corner's number to stand alone.
      const hasCorner = isPassed && runs.length === 2 && runs[1][0] === '.';
      if (hasCorner) this.canvas.centre(x, y, this.width, [[runs[0][0].replace(/:$/, ''), 'bold']]);
      else if (!isPassed || !isEmpty) this.canvas.centre(x, y, this.width, runs);
    }
    if (panel.shape === 'square' && tiling.present.length) this.drawSides();
    const [rowNames, columnNames] = headings(panel, this.painter.layout.puzzle.variables);
    for (const [side, clues] of this.clues()) this.drawClues(side, clues);
    if (this.labels?.columns.every((label) => label.length <= this.width)) this.drawLabels(this.labels);
    if (rowNames)
      this.drawClues(
        'left',
        rowNames.map((name) => [name]),
      );
    if (columnNames)
      this.drawClues(
        'top',
        columnNames.map((name) => [name]),
      );
    if (panel.title) this.canvas.write(0, this.canvas.bounds.top - 1, [[panel.title, 'faint']]);
    return this.canvas;
  }

  private clues(): [Side, string[][]][] {
    return [
      ...this.rim,
      ...ofType(this.panelLayout.panel, 'side').map(({ side, clues }): [Side, string[][]] => [side, clues]),
    ];
  }

  /** By line, in reading order. A number's ring or frame is a pair of brackets. */
  private outside(side: Side): string[][] {
    const { panel } = this.panelLayout;
    const lines: string[][] = [];
    for (const { pointers, picture } of ofType(panel, 'outside')) {
      const [open, close] = !picture ? ['', ''] : picture === 'ring' ? '()' : '[]';
      for (const pointer of pointers) {
        const stand = standOf(panel, pointer);
        const line = side === 'left' || side === 'right' ? stand.row : stand.column;
        if (stand.side === side) (lines[line] ??= []).push(open + pointer.text + close);
      }
    }
    return side === 'left' || side === 'top' ? lines.map((line) => line.toReversed()) : lines;
  }

  /** A thermometer or a path is its first cell, and then an arrow in each cell for the way that it runs. */
  private tube(id: number): Run[] {
    const { panel } = this.panelLayout;
    const path = [...ofType(panel, 'thermometers'), ...ofType(panel, 'paths')]
      .flatMap(({ paths }) => paths)
      .find((tiles) => tiles.includes(id));
    if (!path) return [];
    const from = path[path.indexOf(id) - 1] ?? id;
    const across = Math.sign((id % panel.columns) - (from % panel.columns));
    const down = Math.sign(Math.floor(id / panel.columns) - Math.floor(from / panel.columns));
    return [['↖↑↗←o→↙↓↘'[3 * down + across + 4], 'faint']];
  }

  /** Where a tile's text starts. */
  private place(row: number, column: number): [x: number, y: number] {
    const { panel, tiling } = this.panelLayout;
    const pitch = this.width + 1;
    if (panel.shape === 'square')
      return [column * pitch + 1, row + this.ruledRows.slice(0, row + 1).filter(Boolean).length];
    const [origin, tile] = [tiling.at(0, 0), tiling.at(row, column)];
    if (panel.shape.endsWith('q'))
      return [column * pitch, Math.round((2 * (tile.y - origin.y)) / (tiling.at(1, 0).y - origin.y))];
    return [Math.round(((tile.x - origin.x) / (tiling.at(0, 1).x - origin.x)) * pitch), row];
  }

  private symbol(cell: number, value: number): string {
    const { looks, numbering, sites } = this.painter.layout;
    const site = sites[cell];
    // A value that stands for a clue points to it.
    if (site?.kind === 'tile' && regionsOf(this.panelLayout)?.owners) {
      return '→↘↓↙←↖↑↗'[bearing(this.panelLayout, site.tile, value)];
    }
    const { pictures, labels } = looks[numbering.variableOf[cell]];
    return symbols.get(pictures[value]) ?? labels[value];
  }

  private content(tile: Tile): Run[] {
    const { id } = tile;
    const { panel, cells } = this.panelLayout;
    const { painter } = this;
    const next = { left: (id + 1) % panel.columns ? id + 1 : -1, top: id + panel.columns };
    const sum = (wanted: 'left' | 'top'): string =>
      ofType(panel, 'runs').find(({ side }) => side === wanted)?.texts[next[wanted]] ?? '';
    for (const found of panel.decorations) {
      if (found.type === 'labels' && found.texts[id]) return [[found.texts[id], 'bold']];
      if (found.type === 'pictures' && found.names[id]) return [[symbols.get(found.names[id]) ?? '?', 'bold']];
      if (found.type !== 'walls' || found.texts[id] === null) continue;
      return [[sum('top') || sum('left') ? `${sum('top')}\\${sum('left')}` : `#${found.texts[id]}`, 'faint']];
    }
    const cell = cells[id];
    const value = cell === undefined ? -1 : painter.values[cell];
    const shown = clueOn(panel, tile, value);
    const clue = withPicture(shown?.text.replaceAll(' ', ','), shown?.picture);
    const corners = this.corners.flatMap((texts): Run[] => (texts[id] ? [[`${texts[id]}:`, 'faint']] : []));
    corners.push(...this.tube(id));
    for (const { tiles, text, picture } of ofType(panel, 'markers').flatMap(({ markers }) => markers)) {
      if (tiles.length === 1 && tiles[0] === id) corners.push([withPicture(text && `${text}:`, picture), 'faint']);
    }
    if (panel.style === 'dots') return clue ? [[clue, 'bold']] : [];
    if (cell === undefined)
      return [...corners, clue ? [clue, 'bold'] : [corners.length || panel.style === 'plain' ? '' : '·', 'faint']];
    if (value >= 0) {
      const mark = painter.mark(cell, value);
      const isPlain = regionsOf(this.panelLayout)?.owners && (clue || (painter.whole.has(cell) && !mark));
      const symbol = isPlain ? '.' : this.symbol(cell, value);
      const words = clue
        ? clue + (symbol === '.' || (!shown?.text && symbol === clue) ? '' : /^\d/.test(symbol) ? `:${symbol}` : symbol)
        : symbol;
      if (mark === 'placed') return [...corners, [`(${words})`, 'green']];
      if (mark === 'wrong') return [...corners, [`${words}!`, 'red']];
      return [...corners, [words, mark ? 'cyan' : 'bold']];
    }
    if (painter.isBinary(cell)) return clue ? [...corners, [`${clue}?`, 'faint']] : corners;
    const listed = painter.candidates(cell).filter((other) => painter.mark(cell, other) !== 'absent');
    const crossed = listed.filter((other) => painter.mark(cell, other) === 'crossed');
    const missing = listed.filter((other) => painter.mark(cell, other) === 'missing');
    const left = listed.filter((other) => !crossed.includes(other) && !missing.includes(other));
    const long = listed.some((other) => this.symbol(cell, other).length > 1);
    const list = (values: number[]): string => values.map((other) => this.symbol(cell, other)).join(long ? ',' : '');
    // A last candidate must not pass for a value.
    const kept = this.candidates && left.length <= MOST_CANDIDATES ? list(left) + (left.length === 1 ? '?' : '') : '';
    const struck: Run[] = crossed.length ? [[`-${crossed.length > MOST_CANDIDATES ? '…' : list(crossed)}`, 'red']] : [];
    if (missing.length) struck.push([`+${list(missing)}`, 'red']);
    if (clue) corners.push([`${clue}:`, 'bold']);
    return [...corners, [kept || (struck.length ? '' : '·'), 'faint'], ...struck];
  }

  private tick(cell: number, value: number): Run {
    const { values, snapshot } = this.painter;
    const [mark, state] = [this.painter.mark(cell, value), snapshot.position[cell]];
    if (mark === 'placed' || mark === 'crossed') return mark === 'placed' ? ['(✓)', 'green'] : ['-x', 'red'];
    const out = values[cell] >= 0 || (Array.isArray(state) && !state.includes(value));
    return [values[cell] === value ? '✓' : out ? 'x' : '', mark ? 'cyan' : 'faint'];
  }

  /** Draws the lines that pass through a tile, and says whether there are any. */
  private drawLines(row: number, column: number): boolean {
    const keys = [
      `${row} ${column} top`,
      `${row} ${column + 1} left`,
      `${row + 1} ${column} top`,
      `${row} ${column} left`,
    ];
    const arms = keys.map((key, n) => {
      const run = this.sides.get(key);
      return run && (n % 2 ? /[─═━▬╌]/ : /[│║┃▮╎]/).test(run[0]) ? run : undefined;
    });
    const [up, right, down, left] = arms;
    const [x, y] = this.place(row, column);
    const middle = Math.floor((this.width - 1) / 2);
    if (left) this.canvas.write(x, y, [[left[0].repeat(middle), left[1]]]);
    if (right) this.canvas.write(x + middle + 1, y, [[right[0].repeat(this.width - middle - 1), right[1]]]);
    const ways = arms.reduce((sum, arm, n) => sum + (arm ? 2 ** n : 0), 0);
    const straight = ways === 5 && up![0] === down![0] ? up : ways === 10 && left![0] === right![0] ? left : undefined;
    if (ways) this.canvas.write(x + middle, y, [straight ?? [junctions[ways], 'bold']]);
    return ways > 0;
  }

  private drawSides(): void {
    const { panel } = this.panelLayout;
    const solid = (row: number, column: number, side: string): number =>
      +(this.sides.get(`${row} ${column} ${side}`)?.[0] === (side === 'top' ? '─' : '│'));
    for (let row = 0; row <= panel.rows; row++) {
      for (let column = 0; column <= panel.columns; column++) {
        const [x, y] = this.place(row, column);
        const [top, left] = ['top', 'left'].map((side) => this.sides.get(`${row} ${column} ${side}`));
        if (left) this.canvas.write(x - 1, y, [left]);
        if (top)
          this.canvas.centre(x, y - 1, this.width, [[top[0].repeat(/[─═┄]/.test(top[0]) ? this.width : 1), top[1]]]);
        if (!this.ruledRows[row]) continue;
        const ways =
          solid(row - 1, column, 'left') +
          2 * solid(row, column, 'top') +
          4 * solid(row, column, 'left') +
          8 * solid(row, column - 1, 'top');
        this.canvas.write(x - 1, y - 1, [[panel.style === 'dots' ? '·' : junctions[ways], 'plain']]);
      }
    }
  }

  /** With `halves`, there is room above the board for the labels of the lines alone. */
  private drawLabels({ rows, columns, halves }: Coordinates): void {
    const { left, top } = this.canvas.bounds;
    rows.forEach((label, n) => {
      this.canvas.write(left - [...label].length - 1, halves ? n : this.place(n, 0)[1], [[label, 'faint']]);
    });
    columns.forEach((label, n) => {
      if (!halves) this.canvas.centre(this.place(0, n)[0], top - 1, this.width, [[label, 'faint']]);
      else if (n % 2 === 0) this.canvas.write(this.place(0, n / 2)[0] - 2, top - 1, [[label, 'faint']]);
    });
  }

  private drawClues(side: Side, clues: string[][]): void {
    const { left, top, right, bottom } = this.canvas.bounds;
    clues.forEach((line, n) => {
      const words = line.join(' ');
      if (side === 'left' || side === 'right') {
        this.canvas.write(side === 'left' ? left - [...words].length - 1 : right + 2, this.place(n, 0)[1], [
          [words, 'bold'],
        ]);
      } else {
        const first = side === 'top' ? top - line.length : bottom + 1;
        line.forEach((clue, k) => this.canvas.centre(this.place(0, n)[0], first + k, this.width, [[clue, 'bold']]));
      }
    });
  }
}
