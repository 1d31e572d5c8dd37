// A line on how to make a move, from the kinds of cell that a board has.
import type { GameInPlay } from './game-in-play.js';
import { ownersAt } from './rectangles.js';

export function howToPlay(game: GameInPlay, hasMouse: boolean): string {
  const { layout } = game;
  const open = [...layout.sites.keys()].filter((cell) => layout.shows(cell) && !game.isLocked(cell));
  const [edges, tiles] = [true, false].map((isEdge) => open.filter((cell) => game.isEdge(cell) === isEdge));
  const click = hasMouse ? 'Click' : 'Tap';
  const hasBridges = edges.some((cell) => !game.isBinary(cell));
  const hasRectangles = tiles.some((cell) => ownersAt(layout, cell));
  const hasBlanks = open.some((cell) => game.blankOf(cell) !== undefined);
  return [
    hasBridges && 'Drag from one end of a line to the other to draw it, and again to double it.',
    edges.length > 0 && !hasBridges && `Drag to draw a line, and again to rub it out. ${click} a line to cross it out.`,
    tiles.some((cell) => game.isBinary(cell)) && `${click} a cell to mark it, and again to change the mark.`,
    hasRectangles && `Drag from corner to corner to draw a rectangle. ${click} one to rub it out.`,
    tiles.some((cell) => game.spreads(cell)) && 'Drag from a number to copy it.',
    hasMouse && hasBlanks && 'The right button marks what stays empty.',
    hasMouse && (edges.length > 0 || hasRectangles) && 'Shift and the arrow keys draw too.',
  ]
    .filter(Boolean)
    .join(' ');
}
