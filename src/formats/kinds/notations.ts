// The ways in which people type the grids of several kinds.
import { roomsOf, secondNumber, wallsBetween } from '../edges.js';
import { EMPTY, mapGrid, UNKNOWN } from '../reading.js';
import type { Notation } from './kind.js';

/** A whole number from `least`, or `?`. The model's own -1 and -2 serve too. */
export function typedClue(text: string, least: number): number | undefined {
  if (text === '?') return UNKNOWN;
  const clue = /^(-[12]|\+?\d{1,6}([.,]0+)?)$/.test(text) ? parseInt(text, 10) : undefined;
  return clue !== undefined && clue >= 0 && clue < least ? EMPTY : clue;
}

/** For kinds that have no clue of 0, so that it may stand for a blank. A circle is a clue with no number. */
export const numbers: Notation<number> = {
  matrix: { name: 'clues', least: UNKNOWN },
  example: "a number, '?' for a clue with no number, or '.' for a blank",
  blank: EMPTY,
  cell: (text) => (/^[o○◯]$/.test(text) ? UNKNOWN : typedClue(text, 1)),
  values: (clues) => ({ clues }),
};

/** Cells of one label that touch are a room, so a label may be used again elsewhere. */
export const rooms: Notation<string> = {
  matrix: { name: 'rooms', least: 1 },
  example: 'a letter or a number that names its room',
  cell: (text) => /^([a-z]$|\d{1,6}(?=([.,]0+)?$))/.exec(text)?.[0],
  values: (labels) => ({ rooms: roomsOf(wallsBetween(labels)) }),
};

/** The same, with a room's number after the label in one of its cells. */
export const numberedRooms: Notation<{ label: string; clue: number }> = {
  matrix: rooms.matrix,
  example: "a letter that names its room; in one cell the room's number may follow, as in 'a2'",
  cell(text) {
    const [, label, clue] = /^([a-z]|\d{1,6}(?=:|$))(?::?(\d{1,6}|\?))?$/.exec(text) ?? [];
    return label ? { label, clue: clue ? typedClue(clue, 0)! : EMPTY } : undefined;
  },
  values(cells, fail) {
    const map = roomsOf(wallsBetween(mapGrid(cells, ({ label }) => label)));
    const clues = mapGrid(cells, ({ clue }) => clue);
    const second = secondNumber(map, clues);
    return second ? fail('this is a second number in one room', ...second) : { rooms: map, clues };
  },
};
