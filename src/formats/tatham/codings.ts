// The ways in which several of Simon Tatham's games write a grid. Each must fill its grid exactly.
import { counted } from '../../base/error.js';
import type { Cursor } from '../cursor.js';
import { EMPTY, filled, regionsOf, toRows } from '../reading.js';

/** Passes the generator's settings, which end the parameters, and the colon after them. */
export function describe(id: Cursor, settings = /d[a-z\d]/y): void {
  id.take(settings);
  id.expect(':', 'the description');
}

export function size(id: Cursor): [width: number, height: number] {
  const width = id.side('the width');
  return [width, id.skip('x') ? id.side('the height') : width];
}

/** 1 for `a` or `A`, up to 26. */
export function ordinal(letter: string): number {
  return parseInt(letter, 36) - 9;
}

/** Whether a comma-separated part of the description goes on. */
export function inPart(id: Cursor): boolean {
  return id.next !== '' && id.next !== ',';
}

/** Refuses a part that has run past `wanted` cells, or has ended short of them. */
export function checkCount(id: Cursor, count: number, wanted: number, noun = 'cell'): void {
  if (count > wanted) id.fail(`describes more than the ${counted(wanted, noun)} of its grid`, Math.max(0, id.at - 1));
  if (count < wanted && !inPart(id)) {
    id.fail(`describes only ${Math.max(0, count)} of the ${counted(wanted, noun)} of its grid; was it cut short?`);
  }
}

/** Decimal numbers; a letter is 1 to 26 blanks, which are read as 0; `_` only separates. */
export function numberGrid(id: Cursor, area: number, part: string, most: number, least = 0): number[] {
  const cells: number[] = [];
  do {
    const letter = id.take(/[a-z]/y);
    if (letter) cells.push(...filled(ordinal(letter), 0));
    else if (!id.skip('_')) cells.push(id.number(part, least, most));
    checkCount(id, cells.length, area);
  } while (inPart(id));
  return cells;
}

/** The same, as rows of clues. */
export function decimalClues(id: Cursor, width: number, height: number, most: number): number[][] {
  const clues = numberGrid(id, width * height, 'a clue', most, 1).map((clue) => clue || EMPTY);
  return toRows(clues, width);
}

/** One character a clue, whose value is 1 for the first of `symbols`; any other small letter is 1 to 26 blanks. */
export function symbolGrid(id: Cursor, width: number, height: number, symbols: string, blank: number): number[][] {
  const cells = runs(id, width * height, blank, () => {
    const value = symbols.indexOf(id.next) + 1;
    return id.next && value > 0 && id.skip(id.next) ? value : undefined;
  });
  return toRows(cells, width);
}

/** One character a clue, up to `most`; a letter is 1 to 26 blanks. `B` is a plain wall, -1, where there are walls. */
export function digitGrid(id: Cursor, area: number, most: number, blank: number, walls = false): number[] {
  return runs(id, area, blank, () => {
    if (walls && id.skip('B')) return -1;
    const digit = id.take(/\d/y);
    return digit ? id.within(Number(digit), 'a clue', 0, most, id.at - 1) : undefined;
  });
}

/** `clue` reads one, if one comes next. */
function runs(id: Cursor, area: number, blank: number, clue: () => number | undefined): number[] {
  const cells: number[] = [];
  do {
    const value = clue();
    if (value !== undefined) cells.push(value);
    else cells.push(...filled(ordinal(id.take(/[a-z]/y) || id.unexpected('a clue or a run of blanks')), blank));
    checkCount(id, cells.length, area);
  } while (inPart(id));
  return cells;
}

/** Each letter is 0 to 24 blanks (-1) and then a 0, or a 1 if it is a capital; `z` is 25 blanks alone. */
export function markGrid(id: Cursor, area: number, closingMark: boolean): number[] {
  const cells: number[] = [];
  do {
    const letter = id.take(/[a-z]/iy) || id.unexpected('a letter');
    cells.push(...filled(ordinal(letter) - 1, -1));
    const full = !closingMark && cells.length === area;
    if (ordinal(letter) < 26 && !full) cells.push(letter < 'a' ? 1 : 0);
    checkCount(id, cells.length - Number(closingMark), area);
  } while (inPart(id));
  return cells.slice(0, area);
}

/**
 * The region of each cell, from the inner edges: those across, row by row, then those down, column by column, then one
 * closing wall. `_` is a wall, and the k-th letter is k open edges and a wall; `unwalled` has no wall after it.
 */
export function walls(id: Cursor, side: number, unwalled: string, repeats = false): number[] {
  const half = side * (side - 1);
  const joins: [number, number][] = [];
  let edge = 0;
  do {
    const symbol = id.take(/[a-z_]/y) || id.unexpected('a wall or a run of open edges');
    const times = repeats && /\d/.test(id.next) ? id.number('a count', 1, 2 * half + 1) : 1;
    for (let time = 0; time < times && edge <= 2 * half + 1; time++) {
      for (let open = symbol === '_' ? 0 : ordinal(symbol); open > 0; open--, edge++) {
        if (edge >= 2 * half) checkCount(id, edge + 1, 2 * half, 'inner edge');
        const [line, place] = [Math.floor((edge % half) / (side - 1)), edge % (side - 1)];
        const cell = edge < half ? line * side + place : place * side + line;
        joins.push([cell, cell + (edge < half ? 1 : side)]);
      }
      if (symbol !== unwalled) edge++;
    }
    checkCount(id, edge - 1, 2 * half, 'inner edge');
  } while (inPart(id));
  return regionsOf(side * side, joins);
}
