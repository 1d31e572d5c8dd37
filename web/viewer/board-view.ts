// A live board. Showing a snapshot touches only the cells that change.
import { select, type Selection } from 'd3-selection';
import {
  drawFixed,
  drawOverlay,
  drawShading,
  drawSpotlight,
  Painter,
  type Layout,
  type Snapshot,
  type Spotlight,
} from '../../src/browser/viewer.js';

export interface CellClick {
  cell: number;
  /** The place in the domain of the candidate under the pointer, if there is one. */
  value?: number;
}

export interface BoardViewOptions {
  /** What a screen reader calls the board. */
  label?: string;
  /** Called for a click or a tap on a cell. */
  onClick?(click: CellClick, event: MouseEvent): void;
}

/** A small board grows at most this much to fill its place. */
const LARGEST_SCALE = 1.45;

/** A board wider than this, and than it is high, takes room from the words beside it. */
const WIDE = 1000;

type Group = Selection<SVGGElement, unknown, null, undefined>;

export class BoardView {
  readonly element: SVGSVGElement;
  private readonly layers: Record<'shading' | 'under' | 'overlay' | 'over', Group>;
  private readonly cells: Selection<SVGGElement, number, SVGSVGElement, unknown>;
  private readonly drawn = new WeakMap<Element, string>();
  private snapshot!: Snapshot;
  private painter?: Painter;

  /** Adds a board to `parent`, showing the puzzle as printed. */
  constructor(
    parent: Element,
    readonly layout: Layout,
    { label = 'The board', onClick }: BoardViewOptions = {},
  ) {
    const { width, height } = layout;
    const svg = select(parent)
      .append('svg')
      .attr('class', onClick ? 'dm-board dm-live clickable' : 'dm-board dm-live')
      .classed('wide', width > WIDE && width > 1.3 * height)
      .attr('viewBox', `0 0 ${width} ${height}`)
      .attr('width', Math.round(width * LARGEST_SCALE))
      .attr('height', Math.round(height * LARGEST_SCALE))
      .attr('role', 'img')
      .attr('aria-label', label);
    this.element = svg.node()!;
    const layer = (name: string): Group => svg.append('g').attr('data-layer', name);
    const { background, figures, lines, front } = drawFixed(layout);
    layer('background').html(background);
    const [shading, under] = [layer('shading'), layer('under')];
    layer('figures').html(figures);
    const [cells, edges] = layout.layers();
    const addCells = (name: string, shown: number[]): unknown =>
      layer(name)
        .selectAll('g')
        .data(shown)
        .join('g')
        .attr('data-cell', (cell) => cell);
    addCells('cells', cells);
    layer('lines').html(lines);
    addCells('edges', edges);
    this.cells = svg.selectAll<SVGGElement, number>('[data-cell]');
    this.layers = { shading, under, overlay: layer('overlay'), over: layer('over') };
    layer('front').html(front);
    if (onClick) {
      this.cells.on('click', (event: MouseEvent, cell) => {
        const value = (event.target as Element).closest('[data-value]')?.getAttribute('data-value');
        onClick(value ? { cell, value: Number(value) } : { cell }, event);
      });
    }
    this.show({ position: layout.printed() });
  }

  show(snapshot: Snapshot, light: Spotlight = {}): void {
    this.snapshot = snapshot;
    this.painter = undefined;
    this.light(light);
  }

  /** Lights something up over the snapshot, in place of whatever was lit. */
  light(light: Spotlight = {}): void {
    const deductions = light.early ? undefined : this.snapshot.deductions;
    if (!this.painter || this.painter.snapshot.deductions !== deductions) {
      const painter = (this.painter = new Painter(this.layout, { ...this.snapshot, deductions }));
      this.cells.each((cell, n, nodes) => this.draw(nodes[n], painter.cell(cell)));
      this.draw(this.layers.shading.node()!, drawShading(painter));
      this.draw(this.layers.overlay.node()!, drawOverlay(painter));
    }
    const { under, over } = drawSpotlight(this.painter, light);
    this.draw(this.layers.under.node()!, under);
    this.draw(this.layers.over.node()!, over);
  }

  describe(label: string): void {
    this.element.setAttribute('aria-label', label);
  }

  private draw(group: Element, markup: string): void {
    if (this.drawn.get(group) === markup) return;
    this.drawn.set(group, markup);
    group.innerHTML = markup;
  }
}

/** Adds a captioned board to `parent` for each snapshot, as for two solutions side by side. */
export function showSideBySide(parent: Element, layout: Layout, snapshots: (Snapshot & { caption: string })[]): void {
  const row = select(parent).append('div').attr('class', 'dm-boards');
  for (const snapshot of snapshots) {
    const figure = row.append('figure');
    new BoardView(figure.node()!, layout, { label: snapshot.caption }).show(snapshot);
    figure.append('figcaption').text(snapshot.caption);
  }
}
