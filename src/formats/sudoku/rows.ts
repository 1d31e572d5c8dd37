// Finds a sudoku that is written one row to a line, among titles, rules and labels.
import { counted, raise } from '../../base/error.js';
import { piecesOf, quoted, slice, type Piece } from '../lines.js';
import { isCount } from '../table/labels.js';
import { isCell, readCells, SIDES, type Grid } from './cells.js';

/** A line, cut into cells in both of the ways that it may be meant. */
export interface Line {
  piece: Piece;
  words: Piece[];
  characters: Piece[];
}

type Cut = 'words' | 'characters';

/** These only separate. */
const WORD = /[^\s,;|/!"'[\](){}&]+/g;

export function cutLine(piece: Piece): Line {
  const words = piecesOf(piece, WORD);
  const characters = words.flatMap((word) =>
    word.text.split('').flatMap((character, at) => {
      const cell = slice(word, at, at + 1);
      // A word processor turns three dots into one character.
      return character === '…' ? [0, 1, 2].map(() => ({ ...cell, text: '.' })) : cell;
    }),
  );
  return { piece, words, characters };
}

/** A line with no digit or letter, and something that draws. It may yet be a row of blanks. */
export function isRule({ piece }: Line): boolean {
  return !/[^\W_]/.test(piece.text) && /[-+=*_~#:]/.test(piece.text);
}

/** A line that may stand beside a grid with no loss: a title, a remark, a date or a number. */
export function isProse({ piece: { text }, words, characters }: Line): boolean {
  if (characters.length < 3 || /^#?\d{1,4}([-./]\d{1,4}){2}$|^#?\d{1,3}\.?$|^#\d+$|^\d+ ?[x×] ?\d+$/.test(text)) {
    return true;
  }
  // A row with one spoilt cell is still a row.
  if (words.length > 4 && words.filter((word) => !/^[\d.]+$/.test(word.text)).length === 1) return false;
  const letters = text.match(/\p{L}/gu)?.filter((letter) => !/[xu]/i.test(letter)).length ?? 0;
  return letters >= 2 && letters >= characters.length / 4 && !/\.\.\w+\.\./.test(text);
}

function isRow(line: Line, cut: Cut, side: number): boolean {
  const cells = line[cut];
  if (cells.length !== side || !cells.every(({ text }) => isCell(text, side))) return false;
  // A title can be spelt in the letters of a large grid, but its words are not all of a length, nor of one case.
  return (
    side <= 9 || !(/[a-z]{2}/.test(line.piece.text) && new Set(line.words.map(({ text }) => text.length)).size > 1)
  );
}

/** The grids that the lines hold, one below another; none if no two lines are rows of the same sudoku. */
export function gridsInRows(lines: Line[]): Grid[] {
  lines = withoutLabels(lines);
  const solid = lines.filter((line) => !isRule(line));
  const count = (side: number): number =>
    solid.filter((line) => isRow(line, 'words', side) || isRow(line, 'characters', side)).length;
  const side = SIDES.reduce((best, side) => (count(side) > count(best) ? side : best));
  if (count(side) === 0 || (count(side) === 1 && lines.length < side)) return [];

  const grids: Grid[] = [];
  let rest = lines;
  for (let first; (first = rest.findIndex((line) => !isRule(line) && cutFor([line], side))) >= 0;) {
    const stray = rest.slice(0, first).find((line) => !isRule(line) && !isProse(line));
    if (stray) refuseRow(stray, cutFor(rest.slice(first), side)!, side);
    let start = first;
    while (start > 0 && isRule(rest[start - 1])) start--;
    const { grid, used } = takeGrid(rest.slice(start), side);
    grids.push(grid);
    rest = rest.slice(start + used);
  }
  const stray = rest.find((line) => !isRule(line) && !isProse(line));
  if (stray) raise(`this line follows the ${side} rows of the grid, and is not a remark; remove it`, stray.piece);
  return grids;
}

/** Cells are words if any row needs them to be: else a row of pencil marks that lost a cell could pass as characters. */
function cutFor(lines: Line[], side: number): Cut | undefined {
  const rows = lines.filter((line) => !isRule(line)).slice(0, side);
  const grouped = rows.filter((line) => isRow(line, 'words', side) && line.characters.length > side).length;
  const joined = rows.filter((line) => isRow(line, 'characters', side) && line.words.length < side).length;
  if (grouped > 0 && grouped >= joined) return 'words';
  return rows.some((line) => isRow(line, 'characters', side)) ? 'characters' : undefined;
}

/** Reads the grid at the start of `lines`, and says how many of them it takes up. */
function takeGrid(lines: Line[], side: number): { grid: Grid; used: number } {
  const cut = cutFor(lines, side)!;
  const solid = lines.filter((line) => !isRule(line) && isRow(line, cut, side)).slice(0, side);
  const blanks = new Set(solid.flatMap((line) => line[cut].map(({ text }) => text)));
  const doubtful = (line: Line): boolean => isRule(line) && isRow(line, cut, side);
  // With `-` for a blank, `---------` may be a rule or an empty row. Only one reading gives the grid its height.
  const likely = (line: Line): boolean => doubtful(line) && line[cut].every(({ text }) => blanks.has(text));

  let end = 0;
  for (let rows = 0; end < lines.length; end++) {
    if (isRule(lines[end])) continue;
    if (rows++ === side || !isRow(lines[end], cut, side)) break;
  }
  const block = lines.slice(0, end);
  const keep = (test: (line: Line) => boolean): Line[] => block.filter((line) => !isRule(line) || test(line));
  const readings = [keep(likely), keep(() => false), ...ruledAtBoxes(keep(likely), side), keep(doubtful)];
  const rows = readings.find((rows) => rows.length === side);
  if (!rows) {
    const next = lines[end];
    const more =
      next && (!isProse(next) || lines.slice(end + 1).some((line) => !isRule(line) && isRow(line, cut, side)));
    if (more) refuseRow(next, cut, side);
    const found = keep(likely);
    const cause = found.length > side ? "; an empty row looks like a rule, so write blanks as '.'" : '';
    raise(
      `this grid has ${counted(found.length, 'row')} of ${side} cells, where it needs ${side}${cause}`,
      found.at(-1)!.piece,
    );
  }
  const grid = readCells(
    rows.flatMap((row) => row[cut]),
    side,
  );
  return { grid: { ...grid, boxHeight: drawnBoxHeight(block, rows, cut) }, used: end };
}

/** The rows that are left if rules stand between bands of boxes, and perhaps round the whole. */
function ruledAtBoxes(lines: Line[], side: number): Line[][] {
  const readings: Line[][] = [];
  for (let height = 2; height < side; height++) {
    for (const frame of [0, 1]) {
      if (lines.length !== side + side / height - 1 + 2 * frame) continue;
      const between = (at: number): boolean => (at + 1 - frame) % (height + 1) === 0;
      if (lines.every((line, at) => !between(at) || isRule(line))) readings.push(lines.filter((_, at) => !between(at)));
    }
  }
  return readings;
}

/** The height of the boxes, where bars or rules cut the grid evenly. */
function drawnBoxHeight(block: Line[], rows: Line[], cut: Cut): number | undefined {
  const side = rows.length;
  const period = (breaks: number[]): number | undefined => {
    const [size] = breaks;
    return size > 1 && breaks.length === side / size - 1 && breaks.every((at) => at % size === 0) ? size : undefined;
  };
  const breaks = (isBreak: (at: number) => boolean): number[] => [...rows.keys()].filter((at) => at > 0 && isBreak(at));
  const { text } = rows[0].piece.source;
  const cells = rows[0][cut];
  const width = period(breaks((c) => /[|│┃║!]/.test(text.slice(cells[c - 1].end, cells[c].start))));
  const height = period(breaks((r) => block.indexOf(rows[r]) - block.indexOf(rows[r - 1]) > 1));
  if (width && height && width * height !== side) {
    raise(
      `this grid is drawn with boxes ${height} high and ${width} wide, but a box must have ${side} cells`,
      rows[0].piece,
    );
  }
  return height ?? (width && side / width);
}

function refuseRow(line: Line, cut: Cut, side: number): never {
  const cells = line[cut];
  const odd = cells.find(({ text }) => !isCell(text, side));
  if (odd) raise(`${quoted(odd.text)} is neither a digit nor a blank`, odd);
  raise(`this row has ${counted(cells.length, 'cell')}, where the others have ${side}`, line.piece);
}

/** Takes off a line of column labels, and the label before each row, where the grid is the right size without them. */
function withoutLabels(lines: Line[]): Line[] {
  const body = lines.filter((line) => !isRule(line) && (!isProse(line) || isCount(line.words)));
  const fits = (line: Line, side: number): boolean => isRow(line, 'words', side) || isRow(line, 'characters', side);
  for (const height of [body.length, body.length - 1].filter((height) => SIDES.includes(height))) {
    const rows = body.slice(-height);
    const header = height < body.length ? body[0] : undefined;
    if (header && !isCount(header.words) && !isCount(header.characters)) continue;
    const labelled = isCount(rows.map(({ words }) => words[0])) && !rows.every((row) => fits(row, height));
    const bare = rows.map((row) => (labelled ? cutLine(slice(row.piece, row.words[0].end - row.piece.start)) : row));
    if (!bare.every((row) => fits(row, height))) continue;
    return lines.filter((line) => line !== header).map((line) => bare[rows.indexOf(line)] ?? line);
  }
  return lines;
}
