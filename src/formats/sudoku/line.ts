// A sudoku with no line ends to mark its rows: 81 characters, 729 for its candidates, or the like for other sizes.
import { counted, raise } from '../../base/error.js';
import { piecesOf, quoted, slice, type Piece } from '../lines.js';
import { toRows } from '../reading.js';
import { isCell, isPlaces, readCells, SIDES, type Grid } from './cells.js';
import { cutLine, type Line } from './rows.js';

const sidesByArea = new Map([4, 6, 9, 16, 25].map((side) => [side * side, side]));
const CANDIDATES = 729;

/** The first field of a line that is a whole sudoku. An ID, a solution, a rating or a comment may stand beside it. */
export function sudokuField(line: Piece): Piece | undefined {
  // Blanks that stand apart are cells too many, not a remark.
  if (/^#|^[^#]*?(^|\s)\.+(\s|$)/.test(line.text)) return undefined;
  for (const { 0: text, index } of line.text.matchAll(/[^\s,;|#:"']{12,}/g)) {
    const { length } = text.replaceAll('…', '...');
    const small = length < 81;
    const symbols = length > 81 && length < CANDIDATES ? /^[\w.*?…-]+$/ : /^[\d.*_?x…-]+$/i;
    // A short field may be a part of a sudoku, or its ID, so it must be alone on its line.
    const alone = index <= 1 && /^["']?\s*(#|$|[,;\s]\s*[a-z]{2})/i.test(line.text.slice(index + text.length));
    const solved = small && index === 0 && line.text.length >= 2 * length && line.text.length <= 2 * length + 2;
    if ((sidesByArea.has(length) || length === CANDIDATES) && symbols.test(text) && (!small || alone || solved)) {
      return puzzleAfter(line, index, text) ?? slice(line, index, index + text.length);
    }
  }
  return undefined;
}

/** Where the field at `index` is a solution, its puzzle may come second. */
function puzzleAfter(line: Piece, index: number, solution: string): Piece | undefined {
  if (!/^[1-9]+$/.test(solution)) return undefined;
  const isPart = (text: string): boolean => [...text].every((cell, at) => cell === solution[at] || /\D|0/.test(cell));
  return piecesOf(slice(line, index + solution.length), /[\d.*_?x-]+/gi).find(
    ({ text }) => text.length === solution.length && /[1-9]/.test(text) && isPart(text),
  );
}

export function readField(field: Piece): Grid {
  return readFlow([cutLine(field)]);
}

/** Cells that run on from line to line. */
export function readFlow(lines: Line[]): Grid {
  const [words, characters] = [lines.flatMap((line) => line.words), lines.flatMap((line) => line.characters)];
  // Count words first: `12` is one cell among 256 words, or among 81.
  const spaced = sidesByArea.get(words.length);
  const grouped = sidesByArea.has(characters.length) && words.every(({ text }) => text.length === words[0].text.length);
  if (spaced && !grouped) return readCells(words, spaced);
  if (characters.length === CANDIDATES) return readCells(toRows(characters, 9).map(placesOf), 9);
  const side = sidesByArea.get(characters.length);
  if (side) return readCells(characters, side);

  const odd = characters.length < 200 && characters.find(({ text }) => !isCell(text, 9));
  if (odd) raise(`${quoted(odd.text)} is neither a digit nor a blank`, odd);
  const count = words.length > characters.length / 2 ? words.length : characters.length;
  const off = (area: number): number => Math.abs(Math.log(count / area));
  const nearest = [...sidesByArea.keys(), CANDIDATES].reduce((best, area) => (off(area) < off(best) ? area : best));
  const size = sidesByArea.get(nearest);
  const wanted = size ? `a ${size} by ${size} sudoku has ${nearest}` : `the candidates of a sudoku take ${nearest}`;
  const dashes = /[–—]/.test(lines[0].piece.source.text) ? '; a long dash may stand for two blanks' : '';
  const at = characters[nearest] ?? characters.at(-1);
  raise(`this has ${counted(count, 'cell')}, but ${wanted}${dashes}`, at);
}

/** Whether lines could be one long line, wrapped. Rows of a grid could not: one short and one long would add up. */
export function isWrapped(lines: Line[]): boolean {
  const sameLength = (lengthOf: (line: Line) => number): boolean => {
    const [first, ...rest] = lines.map(lengthOf);
    if (SIDES.includes(first)) return false;
    return rest.every((length, at) => length === first || (at === rest.length - 1 && length < first));
  };
  return lines.length === 1 || sameLength((line) => line.characters.length) || sameLength((line) => line.words.length);
}

function placesOf(nine: Piece[]): Piece {
  const word = { ...nine[0], end: nine[8].end, text: nine.map(({ text }) => text.replace(/[*_-]/, '.')).join('') };
  if (isPlaces(word.text)) return word;
  const wrong = nine.findIndex(({ text }, place) => !/[.0*_-]/.test(text) && text !== String(place + 1));
  raise(
    `in 729 characters of candidates this place holds ${wrong + 1} or a blank, not ${quoted(nine[wrong].text)}`,
    nine[wrong],
  );
}
