// Dragging over the board, as one edit: along edges to draw them, or over two-valued cells to fill them.
import type { Point } from '../../../src/browser/viewer.js';
import { distance } from './edge-keys.js';
import type { GameInPlay } from './game-in-play.js';

export interface DragEvents {
  isAllowed(): boolean;
  /** The position has changed, and the pointer is still down. */
  onChange(cell: number): void;
  /** Only now may the page move, or the board would slide under the pointer. */
  onEnd(): void;
}

interface Gesture {
  /** Follows the pointer to a point of the board. Gives the last cell that this added or took back, if any. */
  follow(to: Point): number | undefined;
  /** Makes the whole edit so far, and tells whether that changed anything. */
  apply(): boolean;
}

/** The pointer's path is looked at this often, in the board's units, as a quick drag reports few points of it. */
const STRIDE = 4;

/** How near the end of an edge a drag must start to draw: at most, and where it could fill cells instead. */
const REACH = 55;
const SHARED_REACH = 24;

/** A finger that moves fewer pixels than this is still tapping. */
const TAP_SLOP = 8;

/** Going back over the last edge takes it back. */
function drawing(game: GameInPlay, start: Point): Gesture {
  const path: number[] = [];
  let from = start;
  return {
    follow(to) {
      const { cells, end } = game.layout.route(from, to);
      from = end;
      for (const cell of cells) {
        if (cell === path.at(-1)) path.pop();
        else path.push(cell);
      }
      return cells.at(-1);
    },
    apply: () => game.drawAlong(path),
  };
}

/** Every cell that is passed gets what a click would have given the first. */
function filling(game: GameInPlay, first: number, start: Point, cellAt: (point: Point) => number): Gesture {
  const { variableOf } = game.layout.numbering;
  const cells = new Set([first]);
  const value = game.nextValue(first);
  let from = start;
  return {
    follow(to) {
      const [[x, y], length] = [from, Math.ceil(distance(from, to) / STRIDE)];
      const passed = Array.from({ length }, (_, n) => (n + 1) / length)
        .map((share) => cellAt([x + (to[0] - x) * share, y + (to[1] - y) * share]))
        .filter((cell) => !cells.has(cell) && variableOf[cell] === variableOf[first]);
      from = to;
      for (const cell of passed) cells.add(cell);
      return passed.at(-1);
    },
    apply: () => game.fill([...cells], value),
  };
}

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
  let gesture: Gesture | undefined;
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
    const fills = pointerType === 'mouse' && site?.kind === 'tile' && game.isBinary(cell);
    const isNear = edges.some(({ style, ends }) =>
      ends.some((end) => distance(end, start) < (fills && style !== 'line' ? SHARED_REACH : REACH)),
    );
    if (isNear || site?.kind === 'edge') return drawing(game, start);
    return fills ? filling(game, cell, start, cellAt) : undefined;
  }

  function move(event: PointerEvent): void {
    if (!gesture || !event.isPrimary) return;
    if (event.buttons !== 1) return end();
    const reported = event.getCoalescedEvents?.() ?? [];
    const cell = [...reported, event].flatMap((each) => gesture!.follow(pointOf(each)) ?? []).at(-1);
    if (cell === undefined) return;
    // Capturing any sooner would take the click from its cell.
    if (!hasMoved) board.setPointerCapture(event.pointerId);
    if (hasEdited) game.undo();
    [hasMoved, hasEdited] = [true, gesture.apply()];
    events.onChange(cell);
  }

  function end(): void {
    if (gesture && hasMoved) events.onEnd();
    gesture = undefined;
  }

  board.classList.toggle('drawable', edges.length > 0);
  board.addEventListener('pointerdown', (event) => {
    end();
    hasMoved = hasEdited = false;
    if (event.isPrimary && event.buttons === 1 && events.isAllowed())
      gesture = gestureFrom(pointOf(event), event.pointerType);
  });
  board.addEventListener('pointermove', move);
  // A quick drag may be off the board before it is reported again.
  board.addEventListener('pointerleave', move);
  board.addEventListener('pointerup', end);
  board.addEventListener('pointercancel', end);
  if (edges.length) preventFlings(board, () => gesture !== undefined);
  // A drag that ends where it began is no click.
  board.addEventListener('click', (event) => hasMoved && event.stopPropagation(), { capture: true });
}
