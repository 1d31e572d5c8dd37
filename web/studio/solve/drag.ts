// Dragging over the board, as one edit: which gesture a pointer starts, and when it ends.
import type { Point } from '../../../src/browser/viewer.js';
import { distance } from './edge-keys.js';
import type { GameInPlay } from './game-in-play.js';
import { drawing, filling, spanning, type Gesture } from './gestures.js';
import { ownersAt } from './rectangles.js';

export interface DragEvents {
  isAllowed(): boolean;
  /** The position has changed, and the pointer is still down. `span` is the rectangle that it spans. */
  onChange(cell: number, span?: number[]): void;
  /** Only now may the page move, or the board would slide under the pointer. */
  onEnd(span?: number[]): void;
}

/** How near the end of an edge a drag must start to draw: at most, and where it could fill cells instead. */
const REACH = 55;
const SHARED_REACH = 24;

/** A finger that moves fewer pixels than this is still tapping. */
const TAP_SLOP = 8;

/** As `PointerEvent.buttons` has them. */
const [LEFT, RIGHT] = [1, 2];

/** Chromium takes a quick drag for a fling, though nothing scrolls, and spends the next tap on stopping it. */
function preventFlings(board: SVGSVGElement, isDragging: () => boolean): void {
  const placeOf = ({ touches }: TouchEvent): Point => [touches[0].clientX, touches[0].clientY];
  let start: Point;
  let isTap = true;
  const claim = (event: TouchEvent): void => {
    isTap &&= distance(start, placeOf(event)) < TAP_SLOP;
    if (!isTap && isDragging() && event.cancelable) event.preventDefault();
  };
  const watch = (event: TouchEvent): void => {
    [start, isTap] = [placeOf(event), true];
    // A touch stays with the element where it began, even once that has been redrawn and is off the page.
    (event.target as SVGElement).addEventListener('touchmove', claim, { passive: false });
  };
  board.addEventListener('touchstart', watch, { passive: false });
}

export function editByDragging(board: SVGSVGElement, game: GameInPlay, events: DragEvents): void {
  const { layout } = game;
  const edges = layout.sites.filter((site) => site?.kind === 'edge');
  const isDrawable = layout.sites.some((_, cell) => game.isEdge(cell) || game.spreads(cell) || ownersAt(layout, cell));
  let gesture: Gesture | undefined;
  let buttons = LEFT;
  /** Whether the drag has passed a cell, and whether it has an edit that stands. */
  let [hasMoved, hasEdited] = [false, false];

  function pointOf({ clientX, clientY }: PointerEvent): Point {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(board.getScreenCTM()!.inverse());
    return [x, y];
  }

  /** NaN where there is none. */
  function cellAt(point: Point): number {
    const { x, y } = new DOMPoint(...point).matrixTransform(board.getScreenCTM()!);
    return Number(document.elementFromPoint(x, y)?.closest<SVGElement>('[data-cell]')?.dataset.cell);
  }

  /** A line through a cell comes before the cell's own value. Only a mouse fills, so that a finger can scroll. */
  function gestureFrom(start: Point, pointerType: string): Gesture | undefined {
    const cell = cellAt(start);
    const site = layout.sites[cell];
    if (ownersAt(layout, cell)) return spanning(game, cell);
    const entry = game.position[cell];
    if (game.spreads(cell) && typeof entry === 'number') return filling(game, start, cellAt, entry);
    const fills = pointerType === 'mouse' && site?.kind === 'tile' && game.isBinary(cell);
    const isNear = edges.some(({ style, ends }) =>
      ends.some((end) => distance(end, start) < (fills && style !== 'line' ? SHARED_REACH : REACH)),
    );
    if (isNear || site?.kind === 'edge') return drawing(game, start);
    return fills ? filling(game, start, cellAt, game.nextValue(cell)) : undefined;
  }

  /** The right button writes dots and crosses, or takes them out. */
  function startBlanking(start: Point): void {
    const cell = cellAt(start);
    const blank = game.blankOf(cell);
    if (blank === undefined) return;
    gesture = filling(game, start, cellAt, game.position[cell] === blank ? null : blank);
    [hasMoved, hasEdited] = [true, gesture.apply()];
    events.onChange(cell);
  }

  function move(event: PointerEvent): void {
    if (!gesture || !event.isPrimary) return;
    if (event.buttons !== buttons) return end();
    const reported = event.getCoalescedEvents?.() ?? [];
    const cell = [...reported, event].flatMap((each) => gesture!.follow(pointOf(each)) ?? []).at(-1);
    if (cell === undefined) return;
    // Capturing any sooner would take the click from its cell.
    board.setPointerCapture(event.pointerId);
    if (hasEdited) game.undo();
    [hasMoved, hasEdited] = [true, gesture.apply()];
    events.onChange(cell, gesture.span?.());
  }

  function end(): void {
    if (gesture && hasMoved) events.onEnd(gesture.span?.());
    gesture = undefined;
  }

  board.classList.toggle('drawable', isDrawable);
  board.addEventListener('pointerdown', (event) => {
    end();
    hasMoved = hasEdited = false;
    buttons = event.buttons;
    if (!event.isPrimary || !events.isAllowed()) return;
    if (buttons === LEFT) gesture = gestureFrom(pointOf(event), event.pointerType);
    else if (buttons === RIGHT) startBlanking(pointOf(event));
  });
  board.addEventListener('contextmenu', (event) => buttons === RIGHT && hasMoved && event.preventDefault());
  board.addEventListener('pointermove', move);
  // A quick drag may be off the board before it is reported again.
  board.addEventListener('pointerleave', move);
  board.addEventListener('pointerup', end);
  board.addEventListener('pointercancel', end);
  if (isDrawable) preventFlings(board, () => gesture !== undefined);
  // A drag that ends where it began is no click.
  board.addEventListener('click', (event) => hasMoved && event.stopPropagation(), { capture: true });
}
