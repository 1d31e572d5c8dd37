// The ways in which several types of link write a grid. A body that stops early leaves the rest blank.
import { Cursor } from '../cursor.js';
import { makeEdges, type Edges } from '../edges.js';
import { EMPTY, filled, MAX_CLUE, toRows, UNKNOWN } from '../reading.js';

export class Link extends Cursor {
  /** The body ended before its grid did. pzprjs always writes the whole, so the rest was most likely lost. */
  isShort = false;
  /** The letters before the size. */
  flags = '';
}

/** An unknown clue says no more than none, so both become the model's blank. */
export function atLeast(blank: number, list: number[]): number[] {
  return list.map((value) => Math.max(blank, value));
}

/** Calls `read` for each run of places until there are `length`. The last run may overshoot. */
export function places<T>(link: Link, length: number, blank: T, read: () => T[]): T[] {
  const list: T[] = [];
  while (list.length < length && link.next) list.push(...read());
  link.isShort ||= list.length < length;
  return list.slice(0, length).concat(filled(Math.max(0, length - list.length), blank));
}

/** `g` to `z` are 1 to 20 empty places. */
export function gap(link: Link): number[] {
  const letter = link.take(/[g-z]/y) || link.unexpected('a clue or a run of blanks');
  return filled(parseInt(letter, 36) - 15, EMPTY);
}

/** `0` to `f` are numbers, as are `-` and two hex digits, and `+` and three. `.` is an unknown clue. */
export function hexList(link: Link, length: number, part: string, least: number, most = MAX_CLUE): number[] {
  return places(link, length, EMPTY, () => {
    const from = link.at;
    const digits = link.take(/[\da-f]|-[\da-f]{2}|\+[\da-f]{3}/y);
    if (digits) return [link.within(parseInt(digits.replace(/[-+]/, ''), 16), part, least, most, from)];
    return link.skip('.') ? [UNKNOWN] : gap(link);
  });
}

export function clueGrid(link: Link, width: number, height: number, least: number, most?: number): number[][] {
  return toRows(hexList(link, width * height, 'a clue', least, most), width);
}

/** The givens of a Latin square, with 0 for a blank. */
export function givens(link: Link, side: number): number[][] {
  return toRows(atLeast(0, hexList(link, side * side, 'a given digit', 1, side)), side);
}

/** `0` to `e` are a clue from 0 to 4 and then up to two empty cells. `.` is a clue with no number. */
export function packedList(link: Link, length: number): number[] {
  return places(link, length, EMPTY, () => {
    const digit = parseInt(link.take(/[\da-e]/y), 16);
    if (digit >= 0) return [digit % 5, ...filled(Math.floor(digit / 5), EMPTY)];
    return link.skip('.') ? [UNKNOWN] : gap(link);
  });
}

/** Five bits to a base-32 digit, high bit first. */
function bitList(link: Link, length: number): number[] {
  return places(link, length, 0, () => {
    const digit = parseInt(link.take(/[\da-v]/y) || link.unexpected('a digit from 0 to v'), 32);
    return [4, 3, 2, 1, 0].map((bit) => (digit >> bit) & 1);
  });
}

/** A bit for each edge: first those between columns, and then, from a new digit, those between rows. */
export function wallList(link: Link, width: number, height: number): Edges<boolean> {
  const bits = [(width - 1) * height, width * (height - 1)].flatMap((length) => bitList(link, length));
  let at = 0;
  return makeEdges(width, height, () => bits[at++] === 1);
}
