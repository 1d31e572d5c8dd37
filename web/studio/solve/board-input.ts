// The board and its controls: it turns keys, clicks and taps into edits.
import type { Point, Snapshot, Spotlight } from '../../../src/browser/viewer.js';
import { BoardView, type CellClick } from '../../viewer/board-view.js';
import { addButton } from '../../viewer/controls.js';
import { showLegend } from '../../viewer/legend.js';
import { element, isTyping } from '../dom.js';
import type { GameInPlay } from './game-in-play.js';
import { keysFor, Keypad, valueName } from './keypad.js';
import { editByDragging } from './drag.js';
import { enclose, ownersAt, ownersIn, rubOut, spanned } from './rectangles.js';
import { cellToward, strokeToward, type Stroke } from './edge-keys.js';

export type Mode = 'value' | 'pencil' | 'why';

export interface InputEvents {
  onEdit(): void;
  /**
   * With no value, the question is what the cell is. Where this is absent, givens are being typed: there are no pencil
   * marks, and each value moves on to the next cell.
   */
  onAsk?(cell: number, value?: number): void;
  onMode?(mode: Mode): void;
}

const icons = {
  undo: 'M9 14L4 9l5-5M4 9h10a6 6 0 0 1 0 12h-3',
  redo: 'M15 14l5-5-5-5M20 9H10a6 6 0 0 0 0 12h3',
  erase: 'M9 5h12v14H9l-7-7zM12 9l6 6M18 9l-6 6',
  pencil: 'M4 20l1-5L16 4l4 4L9 19zM14 6l4 4',
  why: 'M8 8a4 4 0 1 1 6 3.500c-1.500 1-2 1.700-2 3.500M12 20v0',
};

const arrows: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** A digit within this many milliseconds of the last goes on the same number. */
const SAME_NUMBER = 1000;

export class BoardInput {
  readonly boardArea = element('div', { class: 'dm-board-area' });
  readonly controls = element('div', { class: 'dm-controls' });
  /** The row of buttons, which a screen may add to. */
  readonly tools = element('div', { class: 'dm-buttons' });
  /** Takes the keyboard's focus for the board. */
  readonly frame = element('div', { class: 'dm-boards', tabindex: 0, role: 'application' });
  /** Keys that act while no field has the focus. */
  readonly shortcuts = new Map<string, () => void>();
  /** Some cell has room for pencil marks. */
  readonly hasPencil: boolean;
  mode: Mode = 'value';

  private readonly board: BoardView;
  private readonly keypad: Keypad;
  private readonly legend = element('ul', { class: 'dm-legend', 'aria-label': 'Marks on the board' });
  private readonly note = element('p', { class: 'dm-caption', role: 'alert', hidden: true });
  private readonly status = element('div', { class: 'dm-unseen', role: 'status' });
  private readonly buttons: Partial<Record<keyof typeof icons, HTMLElement>> = {};
  private selected: number | undefined;
  /** The last edge that Shift and an arrow drew. */
  private stroke?: Stroke;
  /** The rectangle being drawn, and for one drawn by keys, its first corner and whether it has an edit that stands. */
  private span?: { cells: number[]; from?: number; edited?: boolean };
  private overlay: Partial<Snapshot> = {};
  private light: Spotlight = {};
  private typed = { keys: '', time: 0, edited: false };
  /** Moves on from a given whose digits could be the start of a longer one. */
  private pause?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly game: GameInPlay,
    private readonly events: InputEvents,
    signal: AbortSignal,
  ) {
    const { layout } = game;
    const hasEdges = layout.sites.some((site, cell) => site?.kind === 'edge' || ownersAt(layout, cell));
    this.frame.ariaLabel = `The board. Arrow keys move, and digits write.${hasEdges ? ' Shift and an arrow draws.' : ''}`;
    this.board = new BoardView(this.frame, layout, { onClick: (click) => this.click(click) });
    editByDragging(this.board.element, game, {
      isAllowed: () => this.mode !== 'why',
      onChange: (cell, cells) => {
        [this.overlay, this.light] = [{}, {}];
        // A mark on the last edge would only hide the line.
        this.select(game.isEdge(cell) || cells ? undefined : cell, cells && { cells });
      },
      onEnd: (cells) => {
        this.span = undefined;
        events.onEdit();
        if (cells) this.checkSpan(cells);
      },
    });
    this.keypad = new Keypad(layout, (value) => {
      const hadCell = this.selected !== undefined;
      this.press(value);
      if (this.isSetting && hadCell) this.moveOn();
    });
    const captions = layout.puzzle.board.captions.map((text) => element('p', { class: 'dm-caption' }, text));
    this.boardArea.append(this.frame, ...captions, this.note, this.legend, this.status);
    this.controls.append(this.keypad.element, this.tools);

    this.addTool('undo', 'Undo', 'Ctrl+Z', () => this.replay('undo'));
    this.addTool('redo', 'Redo', 'Ctrl+Y', () => this.replay('redo'));
    this.addTool('erase', 'Erase', 'Delete', () => this.erase());
    this.hasPencil = layout.sites.some(
      (_, cell) => layout.shows(cell) && !game.isBinary(cell) && !ownersAt(layout, cell),
    );
    if (events.onAsk) {
      if (this.hasPencil) this.addTool('pencil', 'Pencil', 'P', () => this.toggle('pencil'), true);
      this.addTool('why', 'Why', 'W', () => this.toggle('why'), true);
    }
    this.shortcuts.set('backspace', this.shortcuts.get('delete')!);
    document.addEventListener('keydown', (event) => this.key(event), { signal });
    signal.addEventListener('abort', () => clearTimeout(this.pause));
    this.draw();
  }

  private get isSetting(): boolean {
    return !this.events.onAsk;
  }

  /** Draws marks over the player's position, or another position in its place. */
  show(overlay: Partial<Snapshot> = {}, light: Spotlight = {}): void {
    [this.overlay, this.light] = [overlay, light];
    this.draw();
  }

  say(text: string): void {
    this.status.textContent = text;
  }

  setMode(mode: Mode): void {
    this.mode = mode;
    this.draw();
  }

  private addTool(name: keyof typeof icons, label: string, key: string, act: () => void, worded = false): void {
    const tool = addButton(this.tools, label, icons[name], worded ? label : undefined);
    this.buttons[name] = tool.attr('title', `${label} (${key})`).attr('data-tool', name).on('click', act).node()!;
    this.shortcuts.set(key.toLowerCase(), act);
  }

  private toggle(mode: Mode): void {
    this.setMode(this.mode === mode ? 'value' : mode);
    this.events.onMode?.(this.mode);
  }

  private draw(): void {
    const { game, mode, buttons, selected } = this;
    // There must be candidates to click.
    const { position: marks = game.position } = this.overlay;
    const position = marks.map((mark, cell) => mark ?? (mode === 'why' ? game.choices(cell) : null));
    const chosen = this.span?.cells ?? (selected === undefined ? [] : [selected]);
    this.board.show({ ...this.overlay, position, selected: chosen }, this.light);
    showLegend(this.legend, this.board.element);
    const cell = selected ?? this.firstCell();
    if (cell !== undefined) this.keypad.show(cell);
    // Rectangles are drawn, but a question may name any clue.
    this.keypad.element.hidden = cell !== undefined && ownersAt(game.layout, cell) !== undefined && mode !== 'why';
    this.keypad.element.dataset.mode = mode;
    buttons.undo!.ariaDisabled = String(!game.canUndo);
    buttons.redo!.ariaDisabled = String(!game.canRedo);
    for (const name of ['pencil', 'why'] as const) buttons[name]?.setAttribute('aria-pressed', String(mode === name));
  }

  private firstCell(): number | undefined {
    const { layout } = this.game;
    const shown = [...layout.sites.keys()].filter((cell) => layout.shows(cell));
    return shown.find((cell) => layout.sites[cell]?.kind === 'edge') ?? shown[0];
  }

  select(cell: number | undefined, span?: BoardInput['span']): void {
    [this.selected, this.span] = [cell, span];
    this.note.hidden = true;
    this.stroke = undefined;
    this.typed.keys = '';
    clearTimeout(this.pause);
    this.draw();
    if (cell !== undefined) this.say(this.describe(cell));
  }

  /** To the next cell in reading order, or with −1 to the one before, if there is one. */
  private moveOn(way = 1): void {
    const { layout } = this.game;
    const open = [...layout.sites.keys()].filter((cell) => layout.shows(cell) && !this.game.isLocked(cell));
    this.select(open[open.indexOf(this.selected!) + way] ?? this.selected);
  }

  private describe(cell: number): string {
    const { layout, position } = this.game;
    const mark = position[cell];
    const names = [mark ?? []].flat().map((value) => valueName(layout, cell, value));
    const kind = this.game.isLocked(cell) ? 'given ' : Array.isArray(mark) ? 'pencilled ' : '';
    return `${layout.numbering.cellName(cell)}: ${kind}${names.join(', ') || 'empty'}`;
  }

  private click({ cell, value }: CellClick): void {
    const { game } = this;
    const again = cell === this.selected;
    this.select(cell);
    if (this.mode === 'why') this.events.onAsk!(cell, value);
    else if (ownersAt(game.layout, cell)) this.toggleRectangle(cell);
    else if (game.isBinary(cell) || (game.isEdge(cell) && this.mode !== 'pencil')) this.change(() => game.cycle(cell));
    else if (value === undefined) return;
    else if (game.layout.sites[cell]?.kind === 'logic') this.change(() => game.cycleSquare(cell, value));
    else if (this.mode === 'pencil' && again) this.press(value);
  }

  private press(value: number, mode = this.mode): void {
    const { game, selected } = this;
    if (selected === undefined) return this.select(this.firstCell());
    if (mode === 'why') return this.events.onAsk!(selected, value);
    if (mode === 'pencil' && !this.isSetting && !game.isBinary(selected))
      this.change((cell) => game.pencil(cell, value));
    // The click that chose the cell may have written this very value, and the key must not take it out.
    else if (this.isSetting || game.cyclesOnClick(selected)) this.change((cell) => game.fill([cell], value));
    else this.change((cell) => game.enter(cell, value));
  }

  private change(edit: (cell: number) => void): void {
    const cell = this.selected;
    if (cell === undefined) return;
    if (!this.game.isLocked(cell)) {
      edit(cell);
      this.events.onEdit();
    }
    this.select(cell);
  }

  private erase(): void {
    const { game, selected } = this;
    if (selected === undefined || !ownersAt(game.layout, selected)) this.change((cell) => game.erase(cell));
    else if (rubOut(game, selected)) this.events.onEdit();
  }

  /** Rubs out the cell's rectangle; or, on a clue that has none, draws one of that cell alone. */
  private toggleRectangle(cell: number): void {
    if (rubOut(this.game, cell) || enclose(this.game, [cell])) this.events.onEdit();
  }

  /** Moves the far corner of a rectangle that starts where Shift was first held. */
  private spanTo(cell: number): void {
    const { game } = this;
    const { from = this.selected!, edited } = this.span ?? {};
    if (edited) game.undo();
    const cells = spanned(game.layout, from, cell);
    this.select(cell, { cells, from, edited: enclose(game, cells) });
    this.events.onEdit();
  }

  private checkSpan(cells: number[]): void {
    const { length } = ownersIn(this.game.layout, cells);
    this.note.textContent = `A rectangle holds one clue, and that one had ${length || 'none'}.`;
    this.note.hidden = length === 1;
  }

  /** Whether the arrow is used up. From an edge it is, even if there is none to draw that way. */
  private drawToward(from: number, direction: Point): boolean {
    const { game } = this;
    const stroke = this.mode === 'why' ? undefined : strokeToward(game.layout, from, direction, this.stroke);
    if (!stroke) return game.isEdge(from);
    this.select(stroke.cell);
    this.change((cell) => game.drawAlong([cell]));
    this.stroke = stroke;
    return true;
  }

  private replay(way: 'undo' | 'redo'): void {
    const cells = this.game[way]();
    if (!cells.length) return;
    this.events.onEdit();
    this.select(cells.length === 1 && this.game.layout.shows(cells[0]) ? cells[0] : this.selected);
  }

  private key(event: KeyboardEvent): void {
    if (isTyping(event) || event.altKey || !this.frame.offsetParent) return;
    const action = this.actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  }

  private actionFor({ key, code, shiftKey, ctrlKey, metaKey, target, timeStamp }: KeyboardEvent): (() => void) | void {
    const { game, shortcuts } = this;
    const name = key.toLowerCase();
    if (ctrlKey || metaKey) return shortcuts.get(`ctrl+${name === 'z' && shiftKey ? 'y' : name}`);
    if (Object.hasOwn(arrows, key) && !(target as Element).closest('.dm-scroll')) {
      return () => {
        this.frame.focus({ preventScroll: true });
        const from = this.selected;
        if (from === undefined) this.select(this.firstCell());
        else if (shiftKey && this.mode !== 'why' && ownersAt(game.layout, from))
          this.spanTo(cellToward(game.layout, from, arrows[key]));
        else if (!shiftKey || !this.drawToward(from, arrows[key]))
          this.select(cellToward(game.layout, from, arrows[key]));
      };
    }
    if (this.isSetting && this.selected === undefined && /^[\d.]$/.test(key)) this.select(this.firstCell());
    const { selected } = this;
    if (selected === undefined) return shortcuts.get(name);
    if (this.isSetting) {
      const isOnBoard = !(target as Element).closest('button, a');
      if (key === ' ' && isOnBoard) return () => this.moveOn();
      if (key === '.') return () => this.type(selected, key, 'value', timeStamp);
      if (key === 'Backspace' && game.position[selected] === null)
        return () => (this.moveOn(-1), shortcuts.get(name)!());
    }
    if ((key === ' ' || key === 'Enter') && target === this.frame) {
      if (this.mode === 'why') return () => this.events.onAsk!(selected);
      if (ownersAt(game.layout, selected)) return () => this.toggleRectangle(selected);
      return () => this.change((cell) => game.cycle(cell));
    }
    if (ownersAt(game.layout, selected)) return shortcuts.get(name);
    // Some keyboards need Shift for a digit, so it means a pencil mark only where it gives something else.
    if (/^[\d-]$/.test(key)) return () => this.type(selected, key, this.mode, timeStamp);
    if (shiftKey && /^Digit\d$/.test(code)) return () => this.type(selected, code[5], 'pencil', timeStamp);
    return shortcuts.get(name);
  }

  /** A value of several digits replaces what its first digits wrote. */
  private type(cell: number, key: string, mode: Mode, time: number): void {
    const { game, typed } = this;
    const { layout } = game;
    const { live } = layout.looks[layout.numbering.variableOf[cell]];
    const spellings = live.map((value) => keysFor(layout, cell, value));
    const isPending = typed.keys !== '' && time - typed.time < SAME_NUMBER;
    const goesOn = isPending && spellings.some((spelling) => spelling.startsWith(typed.keys + key));
    if (this.isSetting && isPending && !goesOn) {
      this.moveOn();
      return this.type(this.selected!, key, mode, time);
    }
    const keys = goesOn ? typed.keys + key : key;
    const value = live[spellings.indexOf(keys)] as number | undefined;
    const isBlank = value === undefined && (keys === '0' || keys === '.');
    let edited = goesOn && typed.edited;
    if (value !== undefined) {
      if (edited) game.undo();
      const before = game.lastEdit;
      this.press(value, mode);
      edited = game.lastEdit !== before;
    } else if (isBlank) this.change(() => game.erase(cell));
    const mayGoOn = spellings.some((spelling) => spelling !== keys && spelling.startsWith(keys));
    this.typed = { keys: mayGoOn ? keys : '', time, edited };
    if (!this.isSetting || (value === undefined && !isBlank)) return;
    if (mayGoOn) this.pause = setTimeout(() => this.moveOn(), SAME_NUMBER);
    else this.moveOn();
  }
}
