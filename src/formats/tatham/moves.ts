// The ways in which several of Simon Tatham's games write a move. A move counts columns, then rows, from 0.
import type { Cursor } from '../cursor.js';
import { cellName, filled, mapGrid, toRows, type Mark, type Marks, type Values } from '../reading.js';

/** A game in play. */
export interface Player {
  play(move: Cursor): void;
  position(): Marks;
}

/** The cells that a player marks, in reading order. */
export class Board {
  readonly width: number;
  readonly height: number;
  readonly cells: Mark[];
  private readonly locked: boolean[];

  /** `locked` tells the cells that the puzzle fills. */
  constructor(locked: boolean[][]) {
    this.width = locked[0].length;
    this.height = locked.length;
    this.locked = locked.flat();
    this.cells = filled<Mark>(this.locked.length, null);
  }

  /** Reads `x,y`. */
  cell(move: Cursor): number {
    const x = move.number('a column', 0, this.width - 1);
    move.expect(',', 'a row');
    return move.number('a row', 0, this.height - 1) * this.width + x;
  }

  /** Reads `x,y` of a cell that the player may change. */
  openCell(move: Cursor): number {
    const from = move.at;
    const cell = this.cell(move);
    if (this.locked[cell]) move.fail(`changes ${cellName(cell, this.width)}, which is part of the puzzle`, from);
    return cell;
  }

  /** Sets every cell, in reading order. */
  fill(markAt: (cell: number) => Mark): void {
    this.cells.forEach((_, cell) => (this.cells[cell] = markAt(cell)));
  }

  /** Reads a 0 or a 1 for every cell. */
  fillBits(move: Cursor): void {
    this.fill(() => Number(move.take(/[01]/y) || move.unexpected('0 or 1')));
  }

  /** The player of a game whose one grid this is. */
  player(play: Player['play']): Player {
    const marks = (): Mark[] => this.cells.map((mark, cell) => (this.locked[cell] ? null : mark));
    return { play, position: () => ({ grid: toRows(marks(), this.width) }) };
  }
}

/** For a game whose move is a list of changes, split by `;`. */
export function eachChange(move: Cursor, change: () => void): void {
  do change();
  while (move.skip(';'));
}

/** Solo and the other Latin squares: `R` enters a digit, `P` toggles a pencil mark, `M` fills in all, and `S` solves. */
export function digitPlayer({ fixed }: Values, solvedDigit = singleDigit): Player {
  const board = new Board(mapGrid(fixed as number[][], Boolean));
  const { cells, width: side } = board;
  const digits = Array.from({ length: side }, (_, at) => at + 1);
  return board.player((move) => {
    // These only strike out a clue that is done with.
    if (move.take(/[DF][-\d,]+/y)) return;
    if (move.skip('S')) return board.fill(() => solvedDigit(move, side));
    if (move.skip('M')) return board.fill((cell) => (typeof cells[cell] === 'number' ? cells[cell] : digits));
    const action = move.take(/[RP]/y) || move.unexpected('R, P, M or S');
    const cell = board.openCell(move);
    move.expect(',', 'a digit');
    const digit = move.number('a digit', 0, side);
    const before = cells[cell];
    if (action === 'R' || digit === 0) cells[cell] = digit || null;
    else if (typeof before !== 'number') {
      const marks = digits.filter((each) => (before ?? []).includes(each) !== (each === digit));
      cells[cell] = marks.length > 0 ? marks : null;
    }
  });
}

/** One character. Above 9 they run from `0`, which is then 1. */
function singleDigit(move: Cursor, side: number): number {
  const from = move.at;
  const symbol = move.take(/[\da-z]/iy) || move.unexpected('a digit');
  return move.within(parseInt(symbol, 36) + Number(side > 9), 'a digit', 1, side, from);
}

/** Reads a letter of `marks`, and gives the mark that it stands for. */
export function markOf(move: Cursor, marks: Record<string, Mark>): Mark {
  const letter = move.next;
  if (!Object.hasOwn(marks, letter)) move.unexpected(`one of ${Object.keys(marks).join(', ')}`);
  move.at++;
  return marks[letter];
}
