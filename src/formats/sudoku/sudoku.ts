// Sudoku as text: a line, a boxed grid, pencil marks, and the files .sdk, .sdm, .sdx and .ss.
import { DemystifyError, diagnose, raise, type Source } from '../../base/error.js';
import { isHodokuLine } from '../detect.js';
import { linesOf, opening, type Piece } from '../lines.js';
import { attempt, MANY, type Reading } from '../reading.js';
import { isComment, strayWarnings } from '../skipped.js';
import { isCell, readCells, SIDES, type Grid } from './cells.js';
import { readHodoku } from './hodoku.js';
import { isWrapped, readField, readFlow, sudokuField } from './line.js';
import { toReading } from './position.js';
import { cutLine, gridsInRows, isProse, isRule } from './rows.js';
import { damagedField, isSolved, secondPuzzle } from './solutions.js';

/** In characters, comments apart. The largest grid with every frame takes a tenth of this. */
const LONGEST = 50_000;

export async function readSudoku(source: Source): Promise<Reading> {
  const reading = await readText(source);
  const blanks = (reading.values.fixed as number[][]).flat().includes(0);
  if (blanks) return reading;
  const message = 'this sudoku has no blank, so it may be a solution and not a puzzle';
  return { ...reading, warnings: [...(reading.warnings ?? []), diagnose('warning', message, reading.span)] };
}

async function readText(source: Source): Promise<Reading> {
  const lines = linesOf(source).filter(({ text }) => text && !isHeader(text));
  const library = lines.filter(({ text }) => isHodokuLine(text));
  if (library.length > 1) raise(`this text holds ${library.length} puzzles; ${MANY}`, library[1]);
  if (library.length === 1) {
    return { ...readHodoku(library[0]), warnings: strayWarnings(lines.filter((line) => line !== library[0])) };
  }
  if (lines.some(({ text }) => /^\[puzzle\]$/i.test(text))) return readSections(lines, source);

  const grids = attempt(() => findGrids(lines, source));
  if (!(grids instanceof DemystifyError)) {
    const [{ cells, marked, boxHeight }] = grids;
    // One line of cells, boxes and pencil marks are a sudoku's own. Many kinds are written as bare rows.
    const isBare = !marked && !boxHeight && /[\r\n\]]/.test(source.text.slice(cells[0].at.start, cells.at(-1)!.at.end));
    const reading = toReading(stacked(grids), opening(source));
    reading.warnings!.push(...lines.flatMap(secondPuzzle));
    return { ...reading, guess: isBare ? guessAt(source) : undefined };
  }
  // A spreadsheet leaves a blank cell empty, so that its separators cannot just be passed over.
  const gaps = source.text.match(/([,;\t|]) *("" *)?(?=\1)/g)?.length ?? 0;
  if (gaps < 3) throw grids;
  const { readTable } = await import('../table/table.js');
  const table = await readTable(source, {
    sides: SIDES,
    isBlank: (text) => /^[.0*_?-]$/.test(text),
    isValue: (text) => /^u\d$/i.test(text),
  });
  const reading = toReading([readCells(table.rows.flat(), table.rows.length)], opening(source));
  return { ...reading, guess: guessAt(source), warnings: [...table.warnings, ...reading.warnings!] };
}

function guessAt({ name, text }: Source): string | undefined {
  if (/\.(sdk|sdm|sdx|ss)$/i.test(name) || /sudoku/i.test(text)) return undefined;
  return 'a bare grid does not say what kind of puzzle it is, so this one is taken for a sudoku';
}

/** A header of an .sdk file, or a comment. `#237` begins a row of pencil marks. */
function isHeader(text: string): boolean {
  return /^[$%]/.test(text) || (isComment(text) && !/^#\d+(\s+\S+){8}/.test(text));
}

function findGrids(pieces: Piece[], source: Source): Grid[] {
  for (const piece of pieces.slice(0, 25)) {
    const damaged = damagedField(piece);
    if (damaged) raise(damaged.message, damaged.at);
  }
  const fields = pieces.flatMap((piece) => sudokuField(piece) ?? []);
  // Sixteen characters are a whole 4 by 4 sudoku, or one row of a 16 by 16; nine words may be 81 characters too.
  const areRows =
    fields.length > 1 && fields.every(({ text }) => text.length <= 16) && fields.some(({ text }) => /[5-9]/.test(text));
  if (fields.length > 25 && !areRows) raise(`this text holds ${fields.length} puzzles; ${MANY}`, fields[1]);
  if (pieces.reduce((length, { text }) => length + text.length, 0) > LONGEST) {
    raise(`this text is too long to be one sudoku; if it holds many, ${MANY}`, opening(source));
  }
  const others = pieces.filter((piece) => !sudokuField(piece)).map(cutLine);
  const stray = others.find((line) => !isRule(line) && !isProse(line));
  if (fields.length > 0 && !areRows && !(stray && fields[0].text.length < 81)) {
    if (fields.length > 1) raise(`this text holds ${fields.length} puzzles; ${MANY}`, fields[1]);
    if (stray) raise('this line is neither a sudoku nor a remark; remove it', stray.piece);
    return [readField(fields[0])];
  }

  const lines = pieces.map(cutLine);
  const column = lines.filter(({ words }) => words.length === 1 && isCell(words[0].text, 9));
  if (column.length === 81) return [readFlow(column)];
  const body = lines.filter((line) => !isProse(line) && (!isRule(line) || lines.length === 1));
  const grids = gridsInRows(lines);
  if (grids.length > 0) return grids;
  if (body.length === 0) {
    raise(
      'this is in no format that can be read: a parameter file, JSON, a grid, a game ID, a link or .non',
      opening(source),
    );
  }
  if (isWrapped(body)) {
    const comment = body.length === 1 ? body[0].piece.text.search(/\s#(?!\d)/) : -1;
    return [readFlow(comment < 0 ? body : [cutLine({ ...body[0].piece, text: body[0].piece.text.slice(0, comment) })])];
  }
  raise('these lines are not the rows of a sudoku, whose side is 4, 6, 8, 9, 10, 12, 16 or 25', body[0].piece);
}

/** Simple Sudoku's clipboard stacks the givens, the player's grid and the pencil marks. Other stacks are many puzzles. */
function stacked(grids: Grid[]): Grid[] {
  const [first] = grids;
  const follows = ({ cells }: Grid): boolean =>
    first.cells.every(({ digits }, cell) => digits.length === 0 || String(digits) === String(cells[cell].digits));
  if (grids.length > 3 || (grids.length > 1 && (first.marked || !grids.every(follows)))) {
    raise(`this text holds ${grids.length} puzzles; ${MANY}`, grids[1].cells[0].at);
  }
  // A last grid that is solved is the solution, as generators print it, and no position.
  const { cells, boxHeight } = grids.at(-1)!;
  const digits = cells.map(({ digits }) => (digits.length === 1 ? digits[0] : 0));
  return grids.length > 1 && isSolved(digits, boxHeight) ? grids.slice(0, -1) : grids;
}

/** SadMan's .sdk: `[Puzzle]`, then perhaps `[State]`, `[PencilMarks]` and others. */
function readSections(lines: Piece[], source: Source): Reading {
  const sections: { heading: Piece; name: string; lines: Piece[] }[] = [];
  const skipped: Piece[] = [];
  for (const line of lines) {
    const name = /^\[([a-z ]+)\]$/i.exec(line.text)?.[1].toLowerCase().replaceAll(' ', '');
    if (name && sections.some((section) => section.name === name)) {
      raise(`this is a second ${line.text}; ${MANY}`, line);
    }
    if (name) sections.push({ heading: line, name, lines: [] });
    else (sections.at(-1)?.lines ?? skipped).push(line);
  }
  const grids: Grid[] = [];
  const unknown = sections.filter(({ name }) => !/^(puzzle|state|pencilmarks|solution|colou?r\w*)$/.test(name));
  const warnings = strayWarnings([...skipped, ...unknown.flatMap((section) => section.lines)]);
  for (const wanted of ['puzzle', 'state', 'pencilmarks']) {
    const section = sections.find(({ name }) => name === wanted);
    if (!section?.lines.length) {
      if (wanted === 'puzzle') raise('this section has no grid', section?.heading);
    } else if (wanted !== 'pencilmarks') {
      const [grid, extra] = findGrids(section.lines, source);
      if (extra) raise('this section has a second grid', extra.cells[0].at);
      grids.push(grid);
    } else {
      const marks = pencilMarks(section.lines, grids[0].side);
      // The player's grid comes before the marks, even where the file has none.
      if (marks) grids.push(grids.at(-1)!, marks);
      else {
        warnings.push(
          diagnose(
            'warning',
            'these pencil marks are not rows of comma-separated cells, and are ignored',
            section.heading,
          ),
        );
      }
    }
  }
  const reading = toReading(grids, opening(source));
  return { ...reading, warnings: [...warnings, ...reading.warnings!] };
}

function pencilMarks(lines: Piece[], side: number): Grid | undefined {
  const rows = lines.map((line) => line.text.split(',').map((text) => ({ ...line, text: text.trim() })));
  if (rows.length !== side || rows.some((row) => row.length !== side)) return undefined;
  return { ...readCells(rows.flat(), side), marked: true };
}
