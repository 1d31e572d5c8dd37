// A game in play: the player's marks, and the edits that led to them. It knows nothing of the page.
import { emptyPictures, ofType, type OpenedPuzzle } from '../../../src/browser/studio.js';
import { holds, Layout, type CellState, type CellStates, type Code } from '../../../src/browser/viewer.js';
import type { State } from '../../../src/index.js';
import type { Game, StoredMark, Edit } from '../saved/formats.js';

/** Older edits are forgotten, to keep a game small in the store. */
const MOST_EDITS = 500;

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

  stateWithout(cell: number): State {
    return this.layout.numbering.state(this.marks.map((mark, other) => (other === cell ? null : mark)));
  }

  get hasPencilMarks(): boolean {
    return this.marks.some(Array.isArray);
  }

  get isEmpty(): boolean {
    return this.marks.every((mark) => mark === null);
  }

  get saved(): Pick<Game, 'state' | 'undo' | 'redo' | 'solved'> {
    return { state: this.state, undo: this.past, redo: this.future, solved: this.isSolved };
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
    const kind = this.layout.sites[cell]?.kind;
    return kind === 'edge' || (kind === 'tile' && live.length <= 2 && live.some((value) => pictures[value]));
  }

  /** A value that players need not write in, such as the water round a ship. */
  isBlank(cell: number, value: number): boolean {
    const picture = this.layout.looks[this.layout.numbering.variableOf[cell]].pictures[value];
    return picture === 'open' || emptyPictures.includes(picture);
  }

  /** The cells that a player has to fill. Which side of a loop a cell lies on follows from the loop. */
  private get cellsToFill(): number[] {
    const { layout } = this;
    return [...this.marks.keys()].filter((cell) => {
      const site = layout.sites[cell];
      return (
        layout.shows(cell) &&
        !this.isLocked(cell) &&
        !(site?.kind === 'tile' && ofType(site.panelLayout.panel, 'loop')[0])
      );
    });
  }

  get isFull(): boolean {
    return this.cellsToFill.every((cell) => typeof this.marks[cell] === 'number');
  }

  /** The marks are the puzzle's only solution. */
  get isSolved(): boolean {
    const { solutions, forced } = this.opened;
    const isDone = (cell: number): boolean =>
      typeof this.marks[cell] === 'number' || this.isBlank(cell, forced[cell] as number);
    const isRight = (mark: CellState, cell: number): boolean => typeof mark !== 'number' || mark === forced[cell];
    return solutions === 'one' && this.marks.every(isRight) && this.cellsToFill.every(isDone);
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
    this.edit([[cell, listed.includes(value) ? listed.filter((other) => other !== value) : [...listed, value]]]);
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

  /** One square of a logic grid goes from empty to a cross, to a tick, and back. */
  cycleSquare(cell: number, value: number): void {
    const mark = this.marks[cell];
    const isLast = Array.isArray(mark) && mark.length === 1;
    if (typeof mark === 'number' || isLast || !this.candidates(cell).includes(value)) this.enter(cell, value);
    else this.pencil(cell, value);
  }

  /** Writes facts in, as one edit. */
  learn(facts: readonly Code[]): void {
    const { numbering } = this.layout;
    const changes = new Map<number, number | readonly number[]>();
    for (const fact of facts) {
      const [cell, value] = [numbering.cell(fact), numbering.value(fact)];
      const mark = changes.get(cell) ?? this.marks[cell] ?? this.choices(cell);
      if (holds(fact)) changes.set(cell, value);
      else if (typeof mark !== 'number')
        changes.set(
          cell,
          mark.filter((other) => other !== value),
        );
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

  private edit(changes: Iterable<readonly [cell: number, mark: CellState]>): boolean {
    const { numbering } = this.layout;
    const edit: Edit = [];
    for (const [cell, mark] of changes) {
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

/** A cell whose last pencil mark is rubbed out has no marks: it does not claim to have no value. */
function tidy(mark: CellState): CellState {
  if (typeof mark === 'number') return mark;
  return mark?.length ? [...new Set(mark)].sort((a, b) => a - b) : null;
}
