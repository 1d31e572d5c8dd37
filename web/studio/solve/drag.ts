// Dragging the mouse over two-valued cells, to fill them all as one edit. A finger's drag is left to scroll the page.
import type { GameInPlay } from './game-in-play.js';

/** Every cell that is passed gets what a click would have given the first. */
export function paintByDragging(
  board: Element,
  game: GameInPlay,
  isAllowed: () => boolean,
  onPaint: (cell: number) => void,
): void {
  let drag: { cells: Set<number>; value: number | null; edited: boolean } | undefined;

  function cellAt({ target, pointerType, buttons }: PointerEvent): number | undefined {
    const cell = Number((target as Element).closest<SVGElement>('[data-cell]')?.dataset.cell);
    const isTile = game.layout.sites[cell]?.kind === 'tile';
    return pointerType === 'mouse' && buttons === 1 && isTile && game.isBinary(cell) && isAllowed() ? cell : undefined;
  }

  board.addEventListener('pointerdown', (event) => {
    const cell = cellAt(event as PointerEvent);
    drag = cell === undefined ? undefined : { cells: new Set([cell]), value: game.nextValue(cell), edited: false };
  });
  board.addEventListener('pointermove', (event) => {
    if (!(event as PointerEvent).buttons) drag = undefined;
    const cell = cellAt(event as PointerEvent);
    if (!drag || cell === undefined || drag.cells.has(cell)) return;
    const { variableOf } = game.layout.numbering;
    if (variableOf[cell] !== variableOf[[...drag.cells][0]]) return;
    if (drag.edited) game.undo();
    drag.edited = game.fill([...drag.cells.add(cell)], drag.value);
    onPaint(cell);
  });
  // A drag that ends where it began is no click.
  board.addEventListener('click', (event) => drag?.edited && event.stopPropagation(), { capture: true });
}
