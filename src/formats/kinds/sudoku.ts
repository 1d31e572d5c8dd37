import type { Cursor } from '../cursor.js';
import { givens } from '../puzzlink/codings.js';
import type { PzprFile } from '../puzzlink/layouts.js';
import { cellName, mapGrid, MAX_SIDE, regionSizes, setBoxes, toRows, type Reading, type Values } from '../reading.js';
import { describe, numberGrid, walls } from '../tatham/codings.js';
import { digitPlayer } from '../tatham/moves.js';
import type { Contents, Kind } from './kind.js';

export const sudoku: Kind = {
  name: 'sudoku',
  pzpr: {
    names: ['sudoku'],
    sides: [4, 6, 9, 16, 25],
    link: (link, side) => ({ fixed: givens(link, side) }),
    file: readFile,
  },
  tatham: {
    title: 'Solo',
    variants: ['x-sudoku', 'jigsaw', 'killer'],
    id: readId,
    start: (values) => digitPlayer(values, solvedDigit),
  },
  otherFormats: ['SudokuWiki', 'Sudoku Exchange', '.opensudoku'],
};

function readFile(file: PzprFile, side: number): Contents {
  const fixed = mapGrid(file.grid(side, side, 'the givens'), (word) =>
    Math.max(0, file.clue(word, 'a given digit', 1, side)),
  );
  const grid = mapGrid(file.entries(side, side, side), (mark, r, c) => (fixed[r][c] ? null : mark));
  return { values: { fixed }, position: { grid } };
}

function readId(id: Cursor): Reading {
  const boxHeight = id.side('the size');
  const boxWidth = id.take(/x(?=\d)/y) ? id.side('the size') : undefined;
  const flags = id.take(/([jxka]|(r|md?)\d+|d[a-z])*/y).replace(/md|d./g, '');
  const [jigsaw, diagonals, killer] = [...'jxk'].map((flag) => flags.includes(flag));
  const side = id.within(boxHeight * (boxWidth ?? (jigsaw ? 1 : boxHeight)), 'the side', 1, MAX_SIDE, 0);
  describe(id);

  const kind = killer ? 'killer' : jigsaw ? 'jigsaw' : diagonals ? 'x-sudoku' : 'sudoku';
  const fixed = toRows(numberGrid(id, side * side, 'a given digit', side), side);
  const reading: Reading = { kind, values: { fixed }, variants: {}, span: id.piece };
  if (diagonals && kind !== 'x-sudoku') {
    reading.values.diagonals = true;
    reading.variants!.diagonals = "the rule that both diagonals hold each digit (the 'x' of its ID)";
  }
  if (jigsaw) {
    id.expect(',', 'the regions');
    const from = id.at;
    const regions = walls(id, side, 'z');
    const odd = regionSizes(regions).find((cells) => cells !== side);
    if (odd) id.fail(`has a region of size ${odd}, where each must have ${side} cells`, from);
    reading.values.regions = toRows(regions, side);
    if (killer) reading.variants!.regions = "irregular regions (the 'j' of its ID)";
  } else {
    setBoxes(reading, boxHeight, side / boxHeight);
  }
  if (killer) Object.assign(reading.values, killerCages(id, side));
  return reading;
}

function killerCages(id: Cursor, side: number): Values {
  id.expect(',', 'the cages');
  const cages = walls(id, side, 'z');
  id.expect(',', "the cages' sums");
  const from = id.at;
  const sums = regionSizes(cages).fill(0);
  numberGrid(id, side * side, 'a sum', (side * (side + 1)) / 2).forEach((sum, cell) => {
    if (sum && sums[cages[cell] - 1]) id.fail(`has two sums for the cage at ${cellName(cell, side)}`, from);
    sums[cages[cell] - 1] += sum;
  });
  const bare = sums.indexOf(0);
  if (bare >= 0) id.fail(`has no sum for the cage at ${cellName(cages.indexOf(bare + 1), side)}`, from);
  return { cages: toRows(cages, side), sums };
}

function solvedDigit(move: Cursor, side: number): number {
  const digit = move.number('a digit', 1, side);
  move.skip(',');
  return digit;
}
