// Dragging the mouse over two-valued cells, to fill them all as one edit. A finger's drag is left to scroll the page.
import type { GameInPlay } from './game-in-play.js';

/** The pointer's path is looked at every so many pixels, as a quick drag reports few points of it. */
const STRIDE = 4;

interface Drag {
  cells: Set<number>;
  value: number | null;
  edited: boolean;
  last: PointerEvent;
}

/** Every cell that is passed gets what a click would have given the first. */
export function paintByDragging(
  board: Element,
  game: GameInPlay,
  isAllowed: () => boolean,
  onPaint: (cell: number) => void,
): void {
  let drag: Drag | undefined;

  function cellAt(x: number, y: number): number | undefined {
    const cell = Number(document.elementFromPoint(x, y)?.closest<SVGElement>('[data-cell]')?.dataset.cell);
    return game.layout.sites[cell]?.kind === 'tile' && game.isBinary(cell) ? cell : undefined;
  }

  function cellsBetween(from: PointerEvent, to: PointerEvent): number[] {
    const [dx, dy] = [to.clientX - from.clientX, to.clientY - from.clientY];
    const length = Math.ceil(Math.hypot(dx, dy) / STRIDE);
    const shares = Array.from({ length }, (_, n) => (n + 1) / length);
    return shares.flatMap((share) => cellAt(from.clientX + dx * share, from.clientY + dy * share) ?? []);
  }

  board.addEventListener('pointerdown', (event) => {
    const last = event as PointerEvent;
    const paints = last.pointerType === 'mouse' && last.buttons === 1 && isAllowed();
    const cell = paints ? cellAt(last.clientX, last.clientY) : undefined;
    drag =
      cell === undefined ? undefined : { cells: new Set([cell]), value: game.nextValue(cell), edited: false, last };
  });
  const move = (event: Event): void => {
    const now = event as PointerEvent;
    if (now.buttons !== 1) drag = undefined;
    if (!drag) return;
    const { variableOf } = game.layout.numbering;
    const { cells, last } = drag;
    const [first] = cells;
    const passed = cellsBetween(last, now).filter((cell) => !cells.has(cell) && variableOf[cell] === variableOf[first]);
    drag.last = now;
    if (!passed.length) return;
    for (const cell of passed) cells.add(cell);
    if (drag.edited) game.undo();
    drag.edited = game.fill([...cells], drag.value);
    onPaint(passed.at(-1)!);
  };
  board.addEventListener('pointermove', move);
  // A quick drag may be off the board before it is reported again.
  board.addEventListener('pointerleave', (event) => (event as PointerEvent).buttons && move(event));
  // A drag that ends where it began is no click.
  board.addEventListener('click', (event) => drag?.edited && event.stopPropagation(), { capture: true });
}
