// Collections print a solution beside or below each puzzle. One must not be taken for the puzzle.
import { diagnose, type Diagnostic } from '../../base/error.js';
import { piecesOf, quoted, type Piece } from '../lines.js';
import { SPREADSHEET_ERROR } from '../skipped.js';
import { sudokuField } from './line.js';
import { sees } from './position.js';

/** What a spreadsheet makes of 81 digits: `8.09005E+78`. */
const ROUNDED = /^\d([.,]\d+)?e\+?[1-9]\d$/i;
const AS_TEXT = 'export it again with that column as text';

/** A field that was a puzzle and is damaged, where the line would otherwise be read as its solution, or as a title. */
export function damagedField(line: Piece): { message: string; at: Piece } | undefined {
  const whole = sudokuField(line);
  if (whole?.start === line.start && /[^1-9]/.test(whole.text)) return undefined;
  const fields = piecesOf(line, /\d,\d+e\+\d+|[^\s,;|"']+/gi).filter(({ start }) => start !== whole?.start);
  const isSolution = (text: string): boolean => /^([1-9]{16}|[1-9]{36}|[1-9]{81})$/.test(text);
  const solution = whole
    ? isSolution(whole.text) && whole
    : fields.find(({ text }) => text.length === 81 && isSolution(text));

  const rounded = (solution || !whole) && fields.find(({ text }) => ROUNDED.test(text));
  if (rounded)
    return { message: `a spreadsheet has rounded this puzzle to ${quoted(rounded.text)}; ${AS_TEXT}`, at: rounded };
  if (!whole && !solution) return undefined;
  const { length } = (whole ?? (solution as Piece)).text;
  const like = fields.find(({ text, start }) => {
    const cells = text.replace(/[^\d.*_-]/g, '').length;
    return (
      !isSolution(text) && (solution ? cells > length / 3 : cells > 0.7 * Math.min(length, 81) && start < whole!.start)
    );
  });
  if (like && like.text.length !== length) {
    const cause =
      /^[1-9]\d*$/.test(like.text) && like.text.length < length
        ? `; if a spreadsheet dropped its leading zeros, ${AS_TEXT}`
        : '';
    return {
      message: `this puzzle has ${like.text.length} cells, but the grid beside it has ${length}${cause}`,
      at: like,
    };
  }
  if (like)
    return {
      message: 'this puzzle has a cell that is neither a digit nor a blank, or does not fit its solution',
      at: like,
    };
  const failed = fields.find(({ text }) => SPREADSHEET_ERROR.test(text));
  if (!solution || (!failed && !/[^"']/.test(line.text.slice(0, solution.start - line.start)))) return undefined;
  return {
    message: `the only whole grid on this line is a solution${failed ? `, beside ${quoted(failed.text)}` : ''}; its puzzle is missing`,
    at: failed ?? solution,
  };
}

/** A warning where a line goes on, after its sudoku, with many cells that are not a solution. */
export function secondPuzzle(line: Piece): Diagnostic[] {
  const whole = line.text.length > 120 && sudokuField(line);
  if (!whole) return [];
  const other = piecesOf(line, /[\d.*_-]{40,}/g).find(
    ({ text, start }) => start >= whole.end && /([^1-9].*){3}/.test(text),
  );
  return other
    ? [diagnose('warning', 'this looks like more of a puzzle, but only the first on a line is read', other)]
    : [];
}

/** Whether a grid has no blank, and no digit twice in a house. */
export function isSolved(digits: readonly number[], boxHeight?: number): boolean {
  const side = Math.sqrt(digits.length);
  return digits.every(
    (digit, cell) => digit > 0 && !digits.some((other, at) => other === digit && sees(cell, at, side, boxHeight)),
  );
}

/** Whether the cells of one entry of a collection are the solution of the entry before it. Either may be damaged. */
export function isSolutionOf(cells: string, puzzle: string): boolean {
  if (!/^[1-9]*([0.*_?x-][1-9]*)?$/i.test(cells) || !/([0.*_?x-].*){2}/i.test(puzzle)) return false;
  if (puzzle.length !== cells.length) return Math.abs(puzzle.length - cells.length) <= cells.length / 8;
  return [...puzzle].every((cell, at) => cell === cells[at] || !/[1-9]{2}/.test(cell + cells[at]));
}
