// What each cell shows in a snapshot: its value or its candidates, and the marks on them.
import { badge, clueAreas, clueOn, drawClue, drawCornerClue, type Area } from './clues.js';
import { candidateSpot, drawHit, drawStrokes } from './edges.js';
import { facingSpots, regionsOf, wholeRegions } from './found-regions.js';
import type { Layout } from './layout.js';
import { ofType } from './margins.js';
import { drawMark, type Mark, type Spot } from './marks.js';
import { box, circle, fit, path, polygon, text, through } from './markup.js';
import { holds, type Code } from './numbering.js';
import { emptyPictures } from './pictures.js';
import { drawShaped } from './shaped.js';
import type { EdgeSite, PanelLayout, Site } from './sites.js';
import { arrange } from './slots.js';
import type { Snapshot } from './snapshot.js';
import { inset, type Tile } from './tiling.js';

/** With up to this many values, each candidate is drawn at the same spot in every cell. */
const MOST_SLOTS = 25;
const MOST_LISTED = 9;
/** A cell that no step marks shows the clues that may own it once so few are left. */
const FEW_OWNERS = 2;

/** Pictures that leave room for a clue in the middle of the tile. */
const GROUNDS = ['filled', 'shaded', 'open', 'blank', 'inside', 'outside'];

type TileSite = Site & { kind: 'tile' };

export class Painter {
  private readonly marks = new Map<number, Map<number, Mark>>();
  /** Cells that a step needs to have lost several values. Each is marked as a whole, with the candidates it has left. */
  private readonly narrowed = new Set<number>();
  private passed?: Set<Tile>;
  /** By cell: the value that it is drawn with, or −1. */
  readonly values: number[];
  /** The cells of the regions that have reached their size. */
  readonly whole: ReadonlySet<number>;
  /** Every cell is settled, and none is marked. */
  readonly isFinished: boolean;

  constructor(
    readonly layout: Layout,
    readonly snapshot: Snapshot,
  ) {
    const { numbering } = layout;
    this.values = layout.sites.map((_, cell) => {
      const state = snapshot.position[cell];
      return typeof state === 'number' ? state : -1;
    });
    const note = (codes: readonly Code[] | undefined, ifHolds: Mark, otherwise: Mark): void => {
      for (const code of codes ?? []) {
        const [cell, value] = [numbering.cell(code), numbering.value(code)];
        if (!this.marks.has(cell)) this.marks.set(cell, new Map());
        const marks = this.marks.get(cell)!;
        if (holds(code)) this.values[cell] = value;
        const settled = this.values[cell] >= 0 && layout.sites[cell]?.kind !== 'logic';
        // A settled cell shows why it lacks a value by the one that it has.
        if (!holds(code) && settled && otherwise === 'absent') marks.set(this.values[cell], 'premise');
        else marks.set(value, holds(code) ? ifHolds : otherwise);
      }
    };
    note(snapshot.premises, 'premise', 'absent');
    for (const [cell, marks] of this.marks) {
      if (marks.size < 2 || layout.sites[cell]?.kind !== 'tile') continue;
      marks.clear();
      this.narrowed.add(cell);
    }
    note(snapshot.deductions, 'placed', 'crossed');
    note(snapshot.mistakes, 'wrong', 'missing');
    this.isFinished = !this.marks.size && this.values.every((value, cell) => value >= 0 || !layout.shows(cell));
    this.whole = wholeRegions(layout, this.values);
  }

  /** The board has its givens, and nothing else. */
  get isPrinted(): boolean {
    const { position } = this.snapshot;
    return !this.marks.size && position.every((state, cell) => state === null || state === this.layout.given(cell));
  }

  cell(cell: number): string {
    const site = this.layout.sites[cell];
    if (!site || !this.layout.shows(cell)) return '';
    if (site.kind === 'tile') return this.tile(cell, site);
    return site.kind === 'edge' ? this.edge(cell, site) : this.logic(cell, site.tiles);
  }

  mark(cell: number, value: number): Mark | undefined {
    return this.marks.get(cell)?.get(value);
  }

  /** Where a value of a cell is drawn, or would be. */
  spot(cell: number, value: number): Spot | undefined {
    const site = this.layout.sites[cell];
    if (!site) return undefined;
    if (site.kind === 'logic') return site.tiles[value];
    if (site.kind === 'edge') {
      const listed = this.values[cell] < 0 && this.isManyValued(cell);
      return listed ? candidateSpot(site, value, this.looksOf(cell).labels.length) : { x: site.x, y: site.y, size: 22 };
    }
    if (!this.layout.shows(cell)) return this.values[cell] >= 0 ? site.tile : badge(site.tile);
    if (this.values[cell] >= 0) return this.body(cell, site);
    if (this.isBinary(cell)) return this.hasMiddleClue(cell, site) ? badge(site.tile) : this.body(cell, site);
    return this.slots(cell, site, value).get(value) ?? { x: site.x, y: site.y, size: site.tile.size / 2.4 };
  }

  /** Where a known fact is pointed out: on its value, or on the whole cell if it is one of several that were ruled out. */
  knownSpot(cell: number, value: number): Spot | undefined {
    const site = this.layout.sites[cell];
    return site?.kind === 'tile' && this.narrowed.has(cell)
      ? { ...site.tile, size: site.tile.size * 1.12 }
      : this.spot(cell, value);
  }

  /** Where the clues and givens are. */
  clueAreas(): Area[] {
    return this.layout.panels.flatMap((panelLayout) =>
      clueAreas(panelLayout, (tile) => {
        const cell = panelLayout.cells[tile.id];
        if (cell === undefined) return clueOn(panelLayout.panel, tile, -1) && tile;
        const site = this.layout.sites[cell] as TileSite;
        if (this.hasMiddleClue(cell, site)) return tile;
        return this.layout.given(cell) >= 0 ? this.body(cell, site) : undefined;
      }),
    );
  }

  /** A value by itself: its picture, or else its text. */
  glyph(cell: number, value: number, { x, y, size, width = size }: Spot, style: string, small: boolean): string {
    const { pictures, labels } = this.looksOf(cell);
    const site = this.layout.sites[cell];
    if (site?.kind === 'edge' && (this.values[cell] >= 0 || !this.isManyValued(cell))) {
      return drawStrokes(site, this.strokes(cell, value), style, true);
    }
    const picture = pictures[value];
    if (picture && (!small || !this.sharesPicture(cell, value))) {
      return this.layout.pictures.draw(picture, x, y, small ? size * 1.1 : size);
    }
    return text(
      style,
      x,
      y,
      fit(labels[value], size * (small ? 0.86 : 0.62), width * (small ? 0.84 : 0.72)),
      labels[value],
    );
  }

  /** The cell is one picture or the other, so it needs no candidates. */
  isBinary(cell: number): boolean {
    const { pictures, live } = this.looksOf(cell);
    return this.layout.sites[cell]?.kind !== 'logic' && live.length <= 2 && live.some((value) => pictures[value]);
  }

  /** The cell is a line that may be drawn more than once, as a bridge is. */
  isManyValued(cell: number): boolean {
    const site = this.layout.sites[cell];
    return site?.kind === 'edge' && site.style === 'line' && this.looksOf(cell).labels.length > 2;
  }

  /** How many strokes an edge has with a value. */
  strokes(cell: number, value: number): number {
    return Number(this.layout.numbering.domain(cell)[value]);
  }

  /** The values that a cell may still have, once the snapshot's deductions are made; none if that is not known. */
  remaining(cell: number): readonly number[] {
    if (this.values[cell] >= 0) return [this.values[cell]];
    const state = this.snapshot.position[cell];
    return Array.isArray(state) ? state.filter((value) => this.mark(cell, value) !== 'crossed') : [];
  }

  /** Whether two cells are known to have different values. */
  differ(cell: number | undefined, other: number | undefined): boolean {
    if (this.whole.has(cell!) !== this.whole.has(other!)) return true;
    const [some, others] = [cell, other].map((one) => (one === undefined ? [] : this.remaining(one)));
    return some.length > 0 && others.length > 0 && !some.some((value) => others.includes(value));
  }

  /** A line is drawn to the tile. */
  private isPassed(tile: Tile): boolean {
    this.passed ??= new Set(
      this.layout.sites.flatMap((site, cell) =>
        site?.kind === 'edge' && site.style === 'line' && this.strokes(cell, this.values[cell]) > 0 ? site.joins! : [],
      ),
    );
    return this.passed.has(tile);
  }

  private hasMiddleClue(cell: number, { tile, panelLayout }: TileSite): boolean {
    const value = this.values[cell];
    if (!clueOn(panelLayout.panel, tile, value)) return false;
    const picture = this.looksOf(cell).pictures[value];
    if (value >= 0 && hasSmallValues(panelLayout)) return true;
    return value < 0 ? this.isBinary(cell) : GROUNDS.includes(picture) || emptyPictures.includes(picture);
  }

  /** The spot of a cell's one value, clear of any clue in the corner. */
  private body(cell: number, site: TileSite): Spot {
    const { tile, panelLayout } = site;
    if (this.hasMiddleClue(cell, site)) return tile;
    // A picture's marks keep clear of lines and of a corner's number, and stay in the middle, where lines meet.
    if (this.isBinary(cell) && !clueOn(panelLayout.panel, tile, this.values[cell])) {
      const hasLines = panelLayout.panel.layers.some(({ placement }) => placement === 'lines');
      if (hasLines || panelLayout.cornered) return { x: tile.x, y: tile.y, size: tile.size * 0.68 };
    }
    const lowered = panelLayout.cornered || clueOn(panelLayout.panel, tile, this.values[cell]);
    return lowered ? { x: tile.x, y: tile.y + tile.size * 0.115, size: tile.size * 0.79 } : tile;
  }

  private looksOf(cell: number): Layout['looks'][number] {
    return this.layout.looks[this.layout.numbering.variableOf[cell]];
  }

  private sharesPicture(cell: number, value: number): boolean {
    const { pictures } = this.looksOf(cell);
    return pictures.indexOf(pictures[value]) !== pictures.lastIndexOf(pictures[value]);
  }

  /** The candidates that are drawn: the cell's own, and any that the step marks. */
  candidates(cell: number): readonly number[] {
    const state = this.snapshot.position[cell];
    const marked = [...(this.marks.get(cell)?.keys() ?? [])];
    const { pictures, live } = this.looksOf(cell);
    const listed = typeof state === 'number' || !state ? [] : state;
    if (listed.length > this.mostListed(cell)) return marked.sort((a, b) => a - b);
    // Pictures that are all still possible tell the reader nothing.
    if (!marked.length && listed.length >= live.length && live.every((value) => pictures[value])) return [];
    return marked.length ? [...new Set([...listed, ...marked])].sort((a, b) => a - b) : listed;
  }

  /** Nobody lists all the regions that a cell might join. */
  private mostListed(cell: number): number {
    const regions = this.layout.sites[cell] && regionsOf(this.layout.sites[cell].panelLayout);
    if (this.layout.sites[cell]?.kind !== 'tile' || !(regions?.sized || regions?.owners)) return Infinity;
    if (!regions.owners) return Math.min(MOST_LISTED, this.looksOf(cell).live.length - 1);
    return this.marks.has(cell) || this.snapshot.selected?.includes(cell) ? MOST_LISTED - 1 : FEW_OWNERS;
  }

  /** The places of a cell's candidates, and of one `more`. Where there are too many, only the marked ones have one. */
  private slots(cell: number, { tile, panelLayout }: TileSite, more?: number): Map<number, Spot> {
    const { live, pictures, labels } = this.looksOf(cell);
    if (regionsOf(panelLayout)?.owners) {
      const [state, shown] = [this.snapshot.position[cell], this.candidates(cell)];
      const all = new Set([
        ...shown,
        ...(more === undefined || shown.includes(more) ? [] : [state ?? [], more].flat()),
      ]);
      const spots = facingSpots(panelLayout, tile, [...all]);
      return more === undefined || spots.has(more) ? spots : facingSpots(panelLayout, tile, [more]);
    }
    let values: readonly number[] = live;
    if (live.length > (pictures.some(Boolean) || regionsOf(panelLayout) ? MOST_LISTED : MOST_SLOTS)) {
      values = this.candidates(cell);
      if (values.length > MOST_SLOTS) values = [...(this.marks.get(cell)?.keys() ?? [])].slice(0, MOST_LISTED - 3);
    }
    const crowded = panelLayout.panel.decorations.some(({ type }) => ['corners', 'clues', 'cages'].includes(type));
    // Markers reach in from the edges and corners.
    const isMarked = panelLayout.panel.decorations.some((found) =>
      found.type === 'markers' ? found.markers.some(({ tiles }) => tiles.length > 1) : 'label' in found,
    );
    const spots = arrange(isMarked ? { ...tile, size: tile.size * 0.84 } : tile, values.length, {
      crowded,
      wordy: values.some((value) => !pictures[value] && labels[value].length > 3),
      pictured: values === live && pictures.some(Boolean),
      fewest: values === live ? 2 : 3,
    });
    return new Map(values.map((value, n) => [value, spots[n]]));
  }

  private tile(cell: number, site: TileSite): string {
    const { tile, panelLayout } = site;
    const value = this.values[cell];
    const marks = this.marks.get(cell);
    let markup = path('hit', polygon(tile.corners));
    if (panelLayout.panel.decorations.some(({ type }) => type === 'loop')) {
      const [, over] = drawMark(marks?.get(value), { ...tile, size: tile.size * 0.8 });
      return markup + over + this.clues(cell, site) + this.tileHeat(cell, site);
    }
    if (value >= 0) return markup + this.settled(cell, site) + this.clues(cell, site);
    if (this.snapshot.heat?.[cell]) return markup + this.clues(cell, site) + this.tileHeat(cell, site);
    if (this.isBinary(cell)) {
      for (const [ruledOut, mark] of marks ?? []) {
        const place = this.spot(cell, ruledOut)!;
        const spot = { ...place, size: Math.min(place.size, tile.size * 0.55) };
        const [under, over] = drawMark(mark, spot);
        markup += under + this.glyph(cell, ruledOut, spot, mark, false) + over;
      }
      return markup + this.clues(cell, site);
    }
    if (this.narrowed.has(cell)) {
      const side = tile.size - 6;
      markup +=
        tile.corners.length === 4
          ? box('premise-ring', tile.x, tile.y, side, side, 6)
          : path('premise-ring', polygon(inset(tile.corners, 3)));
    }
    const candidates = this.candidates(cell);
    const slots = candidates.length ? this.slots(cell, site) : new Map<number, Spot>();
    for (const candidate of candidates)
      if (slots.has(candidate)) markup += this.candidate(cell, candidate, slots.get(candidate)!);
    if (candidates.length > MOST_SLOTS) {
      const { labels } = this.looksOf(cell);
      const range = `${labels[candidates[0]]}…${labels[candidates.at(-1)!]}`;
      markup += text('candidate', tile.x, tile.y + (slots.size ? tile.size * 0.38 : 0), fit(range, 13, 50), range);
    }
    return markup + this.clues(cell, site);
  }

  private settled(cell: number, site: TileSite): string {
    const { tile, panelLayout } = site;
    const value = this.values[cell];
    const [mark, picture] = [this.mark(cell, value), this.looksOf(cell).pictures[value]];
    const body = this.body(cell, site);
    const [under, over] = drawMark(mark, body, /^(filled|shaded|mercury|ship)/.test(picture));
    const aside = this.hasMiddleClue(cell, site) ? badge(tile) : undefined;
    const isGiven = this.layout.given(cell) === value;
    // A clue that owns its cell, or that leaves it empty, says so itself.
    if (aside && isGiven && (regionsOf(panelLayout)?.owners || emptyPictures.includes(picture))) return under + over;
    if (picture === 'dot' && this.isPassed(tile)) return under + over;
    if (regionsOf(panelLayout)?.owners) {
      const spot = { ...body, size: tile.size * (mark ? 0.42 : 0.3) };
      return under + (this.whole.has(cell) && !mark ? '' : this.glyph(cell, value, spot, 'candidate', true)) + over;
    }
    if (hasSmallValues(panelLayout)) {
      return under + this.glyph(cell, value, aside ?? { ...body, size: tile.size * 0.3 }, 'candidate', true) + over;
    }
    const style = mark === 'placed' || mark === 'wrong' ? mark : isGiven ? 'given' : 'entry';
    const shaped = drawShaped(
      picture,
      site,
      this.layout.pictures,
      (other) => this.looksOf(other).pictures[this.values[other]],
    );
    const spot = aside
      ? { ...aside, size: tile.size * 0.6 }
      : picture === 'dot'
        ? { ...body, size: tile.size }
        : { ...body, size: body.size * (mark && picture ? 0.8 : 1) };
    return under + (shaped ?? this.glyph(cell, value, spot, style, false)) + over;
  }

  private candidate(cell: number, value: number, spot: Spot): string {
    const mark = this.mark(cell, value);
    const [under, over] = drawMark(mark, spot);
    const site = this.layout.sites[cell];
    const plain =
      site?.kind === 'tile' && site.panelLayout.crossed.has(site.tile.id) ? 'candidate raised' : 'candidate';
    return `<g data-value="${value}">${under}${this.glyph(cell, value, spot, mark ?? plain, true)}${over}</g>`;
  }

  private clues(cell: number, site: TileSite): string {
    const value = this.values[cell];
    const clue = clueOn(site.panelLayout.panel, site.tile, value);
    if (!clue) return '';
    const onInk = this.looksOf(cell).pictures[value] === 'filled';
    const draw = this.hasMiddleClue(cell, site) ? drawClue : drawCornerClue;
    return draw(clue, site.tile, this.layout.pictures, onInk);
  }

  /** Where tiles have clues of their own, or edges that need the room, the label is small and in a corner. */
  private tileHeat(cell: number, site: TileSite): string {
    const { tile, panelLayout } = site;
    const { panel } = panelLayout;
    const printed = this.isBinary(cell) && ofType(panel, 'clues').some(({ when }) => when === undefined);
    if (!printed && panel.layers.length === 1) return this.heat(cell, this.body(cell, site));
    return this.heat(cell, { x: tile.x + 18.5, y: tile.y + 19, size: 34, width: 18 });
  }

  private heat(cell: number, { x, y, size, width = size * 0.8 }: Spot): string {
    const label = this.values[cell] < 0 ? this.snapshot.heat?.[cell]?.label : '';
    return label ? text('heat-label', x, y, fit(label, size * 0.38, width), label) : '';
  }

  private edge(cell: number, site: EdgeSite): string {
    const { x, y } = site;
    const value = this.values[cell];
    const hit = drawHit(site);
    const heat = this.snapshot.heat?.[cell];
    if (value < 0 && heat)
      return hit + circle(`heat-${heat.level}`, x, y, 11) + this.heat(cell, { x, y, size: 34, width: 20 });
    if (value < 0) return hit + (this.isManyValued(cell) ? this.openLine(cell, site) : '');
    const mark = this.mark(cell, value);
    const [strokes, isGiven] = [this.strokes(cell, value), this.layout.given(cell) === value];
    // No puzzle is printed with crosses, and no finished line needs them.
    if (!strokes && !mark && (isGiven || (site.style === 'line' && this.isFinished))) return hit;
    const [under, over] = drawMark(mark, { x, y, size: 26 });
    return hit + under + drawStrokes(site, strokes, mark ?? (isGiven ? 'given' : 'entry')) + over;
  }

  /** A line that has lost some of its values lists the rest, and is dashed if it must be drawn at least once. */
  private openLine(cell: number, site: EdgeSite): string {
    const candidates = this.candidates(cell);
    if (!this.marks.has(cell) && candidates.length >= this.looksOf(cell).live.length) return '';
    const [least] = this.remaining(cell).map((value) => this.strokes(cell, value));
    const spots = candidates.map((value) => this.spot(cell, value)!);
    return [
      least > 0 ? drawStrokes(site, least, 'least') : '',
      ...spots.map(({ x, y, size }) => circle('fill-paper', x, y, size / 2)),
      ...candidates.map((value, n) => this.candidate(cell, value, spots[n])),
    ].join('');
  }

  private logic(cell: number, tiles: Tile[]): string {
    const state = this.snapshot.position[cell];
    const settled = this.values[cell];
    const draw = (tile: Tile, value: number): string => {
      const mark = this.mark(cell, value);
      const out = mark !== undefined || settled >= 0 || (Array.isArray(state) && !state.includes(value));
      const { x, y, size } = tile;
      const shown = mark === 'absent' ? 'premise' : mark === 'missing' ? 'wrong' : mark;
      const [under, over] = drawMark(shown, shown === 'crossed' ? { x, y, size: size * 0.62 } : tile);
      const picture = value === settled ? 'tick' : out ? 'cross' : '';
      const glyph = picture ? this.layout.pictures.draw(picture, x, y, size * 0.9) : this.heat(cell, tile);
      const body =
        shown === 'crossed'
          ? under + over + path('strike', `${through([[x - 8.5, y - 8.5]])}l17 17`)
          : under + glyph + over;
      return `<g data-value="${value}">${path('hit', polygon(tile.corners))}${body}</g>`;
    };
    return tiles.map(draw).join('');
  }
}

function hasSmallValues(panelLayout: PanelLayout): boolean {
  return regionsOf(panelLayout)?.small === true;
}
