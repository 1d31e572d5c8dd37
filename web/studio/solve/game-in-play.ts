// A game in play: the player's marks, and the edits that led to them. It knows nothing of the page.
import { emptyPictures, ofType, type OpenedPuzzle } from '../../../src/browser/studio.js';
import { holds, Layout, regionsOf, type CellState, type CellStates, type Code } from '../../../src/browser/viewer.js';
import type { State } from '../../../src/index.js';
import type { Game, StoredMark, Edit } from '../saved/formats.js';

/** Older edits are forgotten, to keep a game small in the store. */
const MOST_EDITS = 500;

/** The placements of edges that run between tiles. */
const BOUNDARIES = ['horizontal', 'vertical', 'lattice', 'borders'];

type Changes = Iterable<readonly [cell: number, mark: CellState]>;

export class GameInPlay {
  readonly layout: Layout;
  /** By cell. A locked cell has none. */
  private marks: CellState[] = [];
  private past: Edit[] = [];
  private future: Edit[] = [];

  constructor(
    readonly opened: OpenedPuzzle,
    stored: Pick<Game, 'state' | 'undo' | 'redo'>,
  ) {
    this.layout = new Layout(opened.story.puzzle);
    this.restore(stored);
  }

  restore({ state, undo, redo }: Pick<Game, 'state' | 'undo' | 'redo'>): void {
    const marks = this.layout.numbering.position((state as State | undefined) ?? this.opened.played);
    this.marks = marks.map((mark, cell) => (this.isLocked(cell) ? null : tidy(mark)));
    [this.past, this.future] = [[...undo], [...redo]];
  }

  get state(): State {
    return this.layout.numbering.state(this.marks);
  }

  /**
   * The position to ask the engine about, perhaps `without` one entry. The marks that a wrong entry struck from its
   * peers are put back, as they are no further mistakes of the player's.
   */
  stateToAsk(without?: number): State {
    const { forced } = this.opened;
    const isWrong = (cell: number): boolean =>
      typeof this.marks[cell] === 'number' && typeof forced[cell] === 'number' && this.marks[cell] !== forced[cell];
    const out = [...this.marks.keys()].filter((cell) => cell === without || isWrong(cell));
    const marks = this.marks.map((mark, cell) =>
      this.isHalfBuilt(cell) ? this.choices(cell).filter((value) => value >= (mark as number)) : mark,
    );
    for (const cell of this.passedCells(without)) marks[cell] ??= forced[cell];
    for (const [cell, mark] of this.withPeers(out.map((cell) => [cell, null]))) {
      if (cell === without || !isWrong(cell)) marks[cell] = mark;
    }
    return this.layout.numbering.state(marks);
  }

  /** Nobody marks the cells that a line runs through, so a right line stands for their marks. */
  private passedCells(without?: number): number[] {
    const { forced } = this.opened;
    const passed = this.layout.sites.flatMap((site, cell) => {
      const mark = this.marks[cell];
      if (site?.kind !== 'edge' || site.style !== 'line' || cell === without) return [];
      if (typeof mark !== 'number' || mark !== forced[cell] || this.isBlank(cell, mark)) return [];
      return site.joins!.flatMap(({ id }) => site.panelLayout.cells[id] ?? []);
    });
    const isUnwritten = (cell: number): boolean => typeof forced[cell] === 'number' && this.isBlank(cell, forced[cell]);
    return passed.filter((cell) => cell !== without && !this.isLocked(cell) && isUnwritten(cell));
  }

  /** A bridge is built a stroke at a time, so one that needs more is no mistake: it means "at least this many". */
  private isHalfBuilt(cell: number): boolean {
    const [mark, right] = [this.marks[cell], this.opened.forced[cell]];
    if (!this.isEdge(cell) || typeof mark !== 'number' || typeof right !== 'number') return false;
    return mark < right && !this.isBlank(cell, mark);
  }

  /** Every open cell that has room for pencil marks has some. A player with only a few is treated as one with none. */
  get keepsPencilMarks(): boolean {
    const open = this.cellsToFill.filter((cell) => typeof this.marks[cell] !== 'number' && !this.isBinary(cell));
    return open.length > 0 && open.every((cell) => this.marks[cell] !== null);
  }

  get isEmpty(): boolean {
    return this.marks.every((mark) => mark === null);
  }

  get saved(): Pick<Game, 'state' | 'undo' | 'redo' | 'solved' | 'progress'> {
    return { state: this.state, undo: this.past, redo: this.future, solved: this.isSolved, progress: this.progress };
  }

  /** The marks, with what is given. */
  get position(): CellStates {
    return this.marks.map((mark, cell) => (this.isLocked(cell) ? this.opened.known[cell] : mark));
  }

  isLocked(cell: number): boolean {
    return typeof this.opened.known[cell] === 'number';
  }

  /** The values that the cell could have before any rule is used. */
  choices(cell: number): readonly number[] {
    const known = this.opened.known[cell];
    return typeof known === 'number' ? [known] : (known ?? [...this.layout.numbering.domain(cell).keys()]);
  }

  /** Its pencil marks, or all its choices if it has none. */
  candidates(cell: number): readonly number[] {
    const mark = this.marks[cell];
    return typeof mark === 'number' ? [mark] : (mark ?? this.choices(cell));
  }

  /** The cell shows one picture or the other, and has no room for pencil marks. */
  isBinary(cell: number): boolean {
    const { pictures, live } = this.layout.looks[this.layout.numbering.variableOf[cell]];
    const site = this.layout.sites[cell];
    if (site?.kind === 'edge') return site.style !== 'line' || pictures.length <= 2;
    return site?.kind === 'tile' && live.length <= 2 && live.some((value) => pictures[value]);
  }

  /** The cell is a line between two tiles, or along a side of one. */
  isEdge(cell: number): boolean {
    return this.layout.sites[cell]?.kind === 'edge';
  }

  /** A value that players need not write in, such as the water round a ship, or an edge's cross. */
  isBlank(cell: number, value: number): boolean {
    const { looks, numbering } = this.layout;
    if (this.isEdge(cell)) return Number(numbering.domain(cell)[value]) <= 0;
    const picture = looks[numbering.variableOf[cell]].pictures[value];
    return picture === 'open' || picture === 'outside' || emptyPictures.includes(picture);
  }

  /** The dot or the cross, for a cell that a click goes through the values of. */
  blankOf(cell: number): number | undefined {
    if (!this.isEdge(cell) && !this.isBinary(cell)) return undefined;
    return [...this.layout.numbering.domain(cell).keys()].find((value) => this.isBlank(cell, value));
  }

  /** Equal values make a region, so a drag copies one into the cells that it passes. */
  spreads(cell: number): boolean {
    const site = this.layout.sites[cell];
    const regions = site?.kind === 'tile' ? regionsOf(site.panelLayout) : undefined;
    return regions !== undefined && !regions.rectangles && !this.isSide(cell) && !this.isBinary(cell);
  }

  /** The cell says only which side of a loop it lies on, or in which room, and that follows from the edges. */
  private isSide(cell: number): boolean {
    const site = this.layout.sites[cell];
    if (site?.kind !== 'tile') return false;
    const { panel } = site.panelLayout;
    const numbersAreas = ofType(panel, 'loop').length > 0 || ofType(panel, 'found-regions').some(({ small }) => small);
    return numbersAreas && panel.layers.some(({ placement }) => BOUNDARIES.includes(placement));
  }

  /** A click goes through the cell's values. */
  cyclesOnClick(cell: number): boolean {
    return this.isBinary(cell) || this.isEdge(cell) || this.layout.sites[cell]?.kind === 'logic';
  }

  private get cellsToFill(): number[] {
    return [...this.marks.keys()].filter(
      (cell) => this.layout.shows(cell) && !this.isLocked(cell) && !this.isSide(cell),
    );
  }

  /** How many entries there are, and how many the solution has. Blanks are not counted. */
  get progress(): [number, number] {
    const cells = this.cellsToFill;
    const isBlankIn = (marks: CellStates, cell: number): boolean =>
      typeof marks[cell] === 'number' && this.isBlank(cell, marks[cell]);
    const entries = cells.filter((cell) => typeof this.marks[cell] === 'number' && !isBlankIn(this.marks, cell));
    return [entries.length, cells.filter((cell) => !isBlankIn(this.opened.forced, cell)).length];
  }

  get isFull(): boolean {
    return this.cellsToFill.every((cell) => typeof this.marks[cell] === 'number' && !this.isHalfBuilt(cell));
  }

  /** The marks are the puzzle's only solution. */
  get isSolved(): boolean {
    const { solutions, forced } = this.opened;
    const isDone = (cell: number): boolean =>
      typeof this.marks[cell] === 'number' ||
      (this.isBlank(cell, forced[cell] as number) && !(this.isEdge(cell) && this.mustBeDrawn(cell)));
    const isRight = (mark: CellState, cell: number): boolean =>
      typeof mark !== 'number' || mark === forced[cell] || this.isSide(cell);
    return solutions === 'one' && this.marks.every(isRight) && this.cellsToFill.every(isDone);
  }

  /** Its pencil marks leave out the cross, so a line shows. */
  private mustBeDrawn(cell: number): boolean {
    return !this.candidates(cell).some((value) => this.isBlank(cell, value));
  }

  /** The position, less any stray mark on the wrong side of a finished loop. */
  get finished(): CellStates {
    return this.position.map((mark, cell) => (this.isSide(cell) && mark !== this.opened.forced[cell] ? null : mark));
  }

  /** Entering a value again takes it out. */
  enter(cell: number, value: number): void {
    this.edit([[cell, this.marks[cell] === value ? null : value]]);
  }

  pencil(cell: number, value: number): void {
    const mark = this.marks[cell];
    // A logic grid shows what is crossed out, so an untouched row has every value.
    const untouched = this.layout.sites[cell]?.kind === 'logic' ? this.choices(cell) : [];
    const listed = typeof mark === 'number' || !mark ? untouched : mark;
    this.edit([[cell, listed.includes(value) ? without(listed, value) : [...listed, value]]]);
  }

  erase(cell: number): void {
    this.edit([[cell, null]]);
  }

  /** The value after the cell's own, and after the last, none. Blanks come last. */
  nextValue(cell: number): number | null {
    const order = this.choices(cell).toSorted((a, b) => +this.isBlank(cell, a) - +this.isBlank(cell, b));
    return order[order.indexOf(this.marks[cell] as number) + 1] ?? null;
  }

  cycle(cell: number): void {
    this.fill([cell], this.nextValue(cell));
  }

  /** Whether that changed anything. */
  fill(cells: readonly number[], value: number | null): boolean {
    return this.edit(cells.map((cell) => [cell, value]));
  }

  /**
   * Draws edges, as one edit, and tells whether that changed anything. The first open one decides how: each gets one
   * stroke more than that has. If it can have no more, their lines are rubbed out, and their crosses stay.
   */
  drawAlong(edges: readonly number[]): boolean {
    const open = edges.filter((cell) => !this.isLocked(cell));
    const strokes = (cell: number, mark: CellState): number =>
      typeof mark === 'number' ? Number(this.layout.numbering.domain(cell)[mark]) : 0;
    const above = (cell: number, least: number): number | undefined =>
      this.choices(cell).find((value) => strokes(cell, value) > least);
    if (!open.length) return false;
    const drawn = Math.max(0, strokes(open[0], this.marks[open[0]]));
    if (above(open[0], drawn) === undefined) {
      return this.fill(
        open.filter((cell) => strokes(cell, this.marks[cell]) > 0),
        null,
      );
    }
    const thinner = open.filter((cell) => strokes(cell, this.marks[cell]) <= drawn);
    return this.edit(thinner.map((cell) => [cell, above(cell, drawn) ?? this.marks[cell]]));
  }

  /** One square of a logic grid goes from empty to a cross, to a tick, and back. */
  cycleSquare(cell: number, value: number): void {
    const mark = this.marks[cell];
    const isLast = Array.isArray(mark) && mark.length === 1;
    if (typeof mark === 'number' || isLast || !this.candidates(cell).includes(value)) this.enter(cell, value);
    else this.pencil(cell, value);
  }

  /**
   * Those of the facts that the player would write in, and has not. One who does not keep pencil marks is given none
   * in a cell that has none, unless that is all there is to write.
   */
  worthWriting(facts: readonly Code[]): Code[] {
    const { numbering } = this.layout;
    const fresh = facts.filter((fact) => {
      const [cell, value] = [numbering.cell(fact), numbering.value(fact)];
      if (this.isLocked(cell)) return false;
      const mark = this.marks[cell];
      return holds(fact) ? mark !== value : typeof mark !== 'number' && this.candidates(cell).includes(value);
    });
    const wanted = fresh.filter((fact) => holds(fact) || this.marks[numbering.cell(fact)] !== null);
    return wanted.length ? wanted : fresh;
  }

  /** Writes facts in, as one edit. */
  learn(facts: readonly Code[]): void {
    const { numbering } = this.layout;
    const changes = new Map<number, number | readonly number[]>();
    for (const fact of this.worthWriting(facts)) {
      const [cell, value] = [numbering.cell(fact), numbering.value(fact)];
      const mark = changes.get(cell) ?? this.marks[cell] ?? this.choices(cell);
      if (holds(fact)) changes.set(cell, value);
      else if (typeof mark !== 'number') changes.set(cell, without(mark, value));
    }
    this.edit(changes);
  }

  /** Takes back what the facts claim: an entry is erased, and a candidate is put back. */
  retract(facts: readonly Code[]): void {
    const { numbering } = this.layout;
    const changes = new Map<number, CellState>();
    for (const fact of facts) {
      const cell = numbering.cell(fact);
      const mark = changes.has(cell) ? changes.get(cell) : this.marks[cell];
      changes.set(cell, !holds(fact) && Array.isArray(mark) ? [...mark, numbering.value(fact)] : null);
    }
    this.edit(changes);
  }

  /** Pencils these candidates into every open cell that has room for them. */
  pencilIn(candidates: State): void {
    const lists = [...this.layout.numbering.position(candidates).entries()];
    this.edit(lists.filter(([cell]) => typeof this.marks[cell] !== 'number' && !this.isBinary(cell)));
  }

  clear(): void {
    this.edit(this.marks.map((_, cell) => [cell, null]));
  }

  get lastEdit(): Edit | undefined {
    return this.past.at(-1);
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Each gives the cells that changed. */
  undo(): number[] {
    return this.replay(this.past, this.future, 'from');
  }

  redo(): number[] {
    return this.replay(this.future, this.past, 'to');
  }

  private replay(source: Edit[], target: Edit[], side: 'from' | 'to'): number[] {
    const edit = source.pop();
    if (!edit) return [];
    target.push(edit);
    const { numbering } = this.layout;
    return edit.flatMap((change) => {
      // A saved edit may name a cell or a value that this puzzle lacks.
      const domain = numbering.variables.find(({ name }) => name === change.var)?.domain ?? [];
      const [code] = numbering.encode([{ ...change, value: domain[0], holds: true }]);
      if (code === undefined || this.isLocked(numbering.cell(code))) return [];
      const mark = change[side];
      const places = [mark].flat().flatMap((value) => (domain.includes(value!) ? domain.indexOf(value!) : []));
      this.marks[numbering.cell(code)] = tidy(Array.isArray(mark) ? places : (places[0] ?? null));
      return numbering.cell(code);
    });
  }

  /** The changes, and what they do to peers: an entry strikes its value from their marks, until it is taken out. */
  private withPeers(direct: Changes): Map<number, CellState> {
    const own = new Map(direct);
    const changes = new Map(own);
    const markOf = (cell: number): CellState => (changes.has(cell) ? changes.get(cell)! : this.marks[cell]);
    const peersOf = (cell: number): number[] => this.opened.peers[cell] ?? [];
    for (const [cell, mark] of own) {
      const old = this.marks[cell];
      if (mark === old) continue;
      if (typeof old === 'number') {
        for (const [peer, emptied] of this.struckBy(cell, old)) {
          const listed = markOf(peer) ?? (emptied ? [] : null);
          if (own.has(peer) || !Array.isArray(listed)) continue;
          if (!peersOf(peer).some((other) => markOf(other) === old)) changes.set(peer, [...listed, old]);
        }
      }
      if (typeof mark !== 'number') continue;
      for (const peer of peersOf(cell)) {
        const listed = markOf(peer);
        if (Array.isArray(listed)) changes.set(peer, without(listed, mark));
      }
    }
    return changes;
  }

  /** The peers that lost a mark when the value was entered in the cell, and whether it was their last. */
  private struckBy(cell: number, value: number): [peer: number, emptied: boolean][] {
    const { numbering } = this.layout;
    const written = numbering.domain(cell)[value];
    const cellOf = (change: Edit[number]): number =>
      numbering.cell(numbering.encode([{ ...change, value: written, holds: true }])[0]);
    const edit = this.past.findLast((each) => each.some((change) => change.to === written && cellOf(change) === cell));
    return (edit ?? []).flatMap((change) => {
      const lost = Array.isArray(change.from) && change.from.includes(written) && ![change.to].flat().includes(written);
      return lost && this.opened.peers[cell]?.includes(cellOf(change)) ? [[cellOf(change), change.to === null]] : [];
    });
  }

  /** Makes the changes as one edit, and tells whether any was new. */
  edit(changes: Changes): boolean {
    const { numbering } = this.layout;
    const edit: Edit = [];
    for (const [cell, mark] of this.withPeers(changes)) {
      const [from, to] = [this.marks[cell], tidy(mark)];
      if (this.isLocked(cell) || JSON.stringify(from) === JSON.stringify(to)) continue;
      const domain = numbering.domain(cell);
      const written = (mark: CellState): StoredMark =>
        typeof mark === 'number' ? domain[mark] : (mark?.map((value) => domain[value]) ?? null);
      const { var: name, index } = numbering.decode(numbering.code(cell, 0));
      edit.push({ var: name, index, from: written(from), to: written(to) });
      this.marks[cell] = to;
    }
    if (edit.length) [this.past, this.future] = [[...this.past, edit].slice(-MOST_EDITS), []];
    return edit.length > 0;
  }
}

function without(values: readonly number[], value: number): number[] {
  return values.filter((other) => other !== value);
}

/** A cell whose last pencil mark is rubbed out has no marks: it does not claim to have no value. */
function tidy(mark: CellState): CellState {
  if (typeof mark === 'number') return mark;
  return mark?.length ? [...new Set(mark)].sort((a, b) => a - b) : null;
}
