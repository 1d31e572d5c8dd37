// Cuts a board into connected pieces at random. A cutting has the number of each cell's piece, in reading order.
import type { Random } from '../base/random.js';

/** Trades tried for each cell: enough to leave no trace of the first cutting. */
const TRADES = 150;
/** Tries at leaving no piece too small, after which the last will do. */
const GROWTHS = 30;

export function neighboursOn(height: number, width: number): number[][] {
  return Array.from({ length: height * width }, (_, cell) => [
    ...(cell >= width ? [cell - width] : []),
    ...(cell % width > 0 ? [cell - 1] : []),
    ...(cell % width < width - 1 ? [cell + 1] : []),
    ...(cell + width < height * width ? [cell + width] : []),
  ]);
}

/** Pieces of one size, which divides the board's. They start as lengths of a snake, and then trade cells. */
export function cutEvenly(height: number, width: number, size: number, random: Random): number[] {
  const neighbours = neighboursOn(height, width);
  const pieces = neighbours.map((_, cell) => {
    const [row, column] = [Math.floor(cell / width), cell % width];
    return Math.floor((row * width + (row % 2 ? width - 1 - column : column)) / size) + 1;
  });
  const members = Array.from({ length: pieces.length / size + 1 }, (): number[] => []);
  pieces.forEach((piece, cell) => members[piece].push(cell));
  const sharedSides = (cell: number): number => neighbours[cell].filter((next) => pieces[next] === pieces[cell]).length;
  const isWhole = (start: number): boolean => {
    const found = new Set([start]);
    for (const cell of found) for (const next of neighbours[cell]) if (pieces[next] === pieces[start]) found.add(next);
    return found.size === size;
  };
  for (let trade = 0; trade < TRADES * pieces.length && size < pieces.length; trade++) {
    const a = random.below(pieces.length);
    const [mine, theirs] = [pieces[a], pieces[random.pick(neighbours[a])]];
    const b = random.pick(members[theirs]);
    if (mine === theirs) continue;
    const before = sharedSides(a) + sharedSides(b);
    [pieces[a], pieces[b]] = [theirs, mine];
    // Each side that the outlines gain halves a trade's chance, which keeps the pieces from growing thin.
    const loss = Math.max(0, before - sharedSides(a) - sharedSides(b));
    if (sharedSides(a) > 0 && sharedSides(b) > 0 && random.below(1 << loss) === 0 && isWhole(a) && isWhole(b)) {
      members[mine][members[mine].indexOf(a)] = b;
      members[theirs][members[theirs].indexOf(b)] = a;
    } else [pieces[a], pieces[b]] = [mine, theirs];
  }
  return inReadingOrder(pieces);
}

export interface Growth {
  neighbours: number[][];
  /** The cells that a symmetry takes each cell to. */
  images: number[][];
  /** Draws the size that a piece aims at. */
  aim(): number;
  least: number;
  most: number;
  /** No piece may hold one of these twice. */
  values?: readonly unknown[];
  /** Nor two of the cells that are true here. */
  apart?: readonly boolean[];
}

/** Grows pieces over the cells that have 0. The others keep their numbers, as far as no number is then left unused. */
export function growPieces(kept: readonly number[], growth: Growth, random: Random): number[] {
  for (let tries = 1; ; tries++) {
    const members = grow(kept, growth, random);
    const isTidy = members.every((piece, cell) => kept[cell] !== 0 || piece.length >= growth.least);
    if (isTidy || tries === GROWTHS)
      return closeGaps(kept.map((piece, cell) => piece || -1 - Math.min(...members[cell])));
  }
}

/** For each cell that has 0, the cells of its piece. */
function grow(kept: readonly number[], growth: Growth, random: Random): number[][] {
  const { neighbours, images, least, most, values, apart } = growth;
  const free = random.shuffled([...kept.keys()].filter((cell) => kept[cell] === 0));
  let members = kept.map((_, cell) => [cell]);
  /** Joins two cells' pieces, and their images too, if all can be. */
  const join = (a: number, b: number): boolean => {
    const joined = members.slice();
    for (const [k, image] of images[a].entries()) {
      const piece = [...new Set([...joined[image], ...joined[images[b][k]]])];
      if (piece.length > most || (values && new Set(piece.map((cell) => values[cell])).size < piece.length))
        return false;
      if (apart && piece.filter((cell) => apart[cell]).length > 1) return false;
      for (const cell of piece) joined[cell] = piece;
    }
    members = joined;
    return true;
  };
  const taken = kept.map((piece) => piece !== 0);
  const room = (cell: number): number[] => neighbours[cell].filter((next) => !taken[next]);
  const take = (start: number): void =>
    members[start].forEach((cell) => images[cell].forEach((image) => (taken[image] = true)));

  for (let open = free; open.length > 0; open = open.filter((cell) => !taken[cell])) {
    // The cell with least room goes first, before it is cut off.
    const start = open.reduce((best, cell) => (room(cell).length < room(best).length ? cell : best));
    for (const size = growth.aim(); members[start].length < size;) {
      const sides = members[start].flatMap((cell) => room(cell).map((next) => [cell, next]));
      if (!random.shuffled(sides).some(([cell, next]) => members[next] !== members[cell] && join(cell, next))) break;
    }
    take(start);
  }
  for (const cell of free) {
    const others = random.shuffled(neighbours[cell]).filter((next) => !kept[next] && members[next] !== members[cell]);
    others.sort((a, b) => members[a].length - members[b].length);
    if (members[cell].length < least) others.some((next) => join(cell, next));
  }
  return members;
}

/** Numbers the pieces from 1, and changes as few of the positive numbers as it can. */
function closeGaps(pieces: number[]): number[] {
  const used = new Set(pieces);
  const spare = Array.from(used, (_, k) => k + 1).filter((number) => !used.has(number));
  const moved = [...used].filter((piece) => piece < 0 || piece > used.size);
  return pieces.map((piece) => spare[moved.indexOf(piece)] ?? piece);
}

function inReadingOrder(pieces: number[]): number[] {
  const order = [...new Set(pieces)];
  return pieces.map((piece) => order.indexOf(piece) + 1);
}
