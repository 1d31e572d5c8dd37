// A grid as a spreadsheet saves it (CSV, TSV), or as it is typed, to rows of cells without titles, labels or padding.
import { counted, diagnose, raise, type Diagnostic, type Source } from '../../base/error.js';
import { linesOf, opening, piecesOf, plain, type Piece } from '../lines.js';
import { MAX_SIDE, toRows } from '../reading.js';
import { isCount } from './labels.js';
import { checkSkipped } from './skipped.js';

/** What is known of the grid beforehand. */
export interface Shape {
  /** It is square; if this is a list, of one of these sides. */
  sides?: readonly number[] | 'any';
  height?: number;
  width?: number;
  /** Words that are values, and so do not make their row a title. */
  isValue?(text: string): boolean;
  /** Whether a cell spells out a blank. Undefined where the grid can have no blank. */
  isBlank?: (text: string) => boolean;
}

export interface Table {
  /** All of one length. A blank cell has no text. */
  rows: Piece[][];
  warnings: Diagnostic[];
}

/** Room for the largest grid, with its rules and padding. */
const MOST_LINES = 2 * MAX_SIDE;
const LONGEST_LINE = 10 * MAX_SIDE;

export async function readTable(source: Source, shape: Shape): Promise<Table> {
  const isWord = ({ text }: Piece): boolean => /\p{L}.|.\p{L}|^#/u.test(text) && !shape.isValue?.(text);
  const lines = linesOf(source).filter(({ text }) => !/^(#|\/\/|\$|sep=)/i.test(text));
  if (lines.filter(({ text }) => text).length > MOST_LINES) refuseSize(lines.at(-1)!);
  const long = lines.find(({ text }) => text.length > LONGEST_LINE);
  if (long) refuseSize(long);
  const delimiter = delimiterOf(source);
  let rows = delimiter ? await delimitedRows(source, delimiter) : typedRows(lines, isWord, shape);

  // Titles and remarks stand above or below. A row with words between two others is a fault, named later.
  const isHeading = (row: Piece[]): boolean => {
    const written = row.filter(({ text }) => text);
    const isPair = written.length === 2 && written[1] === row[1] && isWord(row[0]);
    return written.length > 0 && (isPair || written.every(isWord) || (!delimiter && isWord(row[0])));
  };
  const isData = (row: Piece[]): boolean => row.some(({ text }) => text) && !isHeading(row);
  const [first, last] = [rows.findIndex(isData), rows.findLastIndex(isData)];
  if (first < 0) {
    const cause = /^\s*#/.test(source.text) ? "; '#' marks a comment, so write each cell as a number" : '';
    raise(`this text has no grid in it${cause}`, opening(source));
  }
  let top = rows.slice(0, first).findLastIndex(isHeading) + 1;
  const warnings: Diagnostic[] = [];
  if (top > 0 && top < first && shape.isBlank && !shape.sides && !shape.height) {
    const message = "the empty row under the title is not read as part of the grid; if it is, write '.' in it";
    warnings.push(diagnose('warning', message, rows[top++][0]));
  }
  const below = rows.slice(last).findIndex(isHeading);
  rows = rows.slice(top, below < 0 ? undefined : last + below);
  warnings.push(...checkSkipped(linesOf(source), rows, delimiter));
  rows = withoutLabels(rows, shape).filter((row) => row.length > 0);
  if (!rows.some((row) => row.some(({ text }) => text))) raise('this grid has only labels', opening(source));
  const table = withoutPadding(rectangular(rows), shape);
  const short = rows.find((row) => row.length < table.rows[0].length);
  // Editors trim the tabs that end a line, and a grid of known shape would show a row that is too long.
  if (short && !(delimiter === '\t' && (shape.sides || shape.width))) {
    const message = `this row has ${counted(short.length, 'cell')}, where the longest has ${table.rows[0].length}`;
    warnings.push(diagnose('warning', `${message}; the rest are read as blanks`, short[0]));
  }
  return { rows: table.rows, warnings: [...warnings, ...table.warnings] };
}

function refuseSize(at: Piece): never {
  raise(`this is too large for a grid, whose sides may have at most ${MAX_SIDE} cells`, at);
}

/** The separator that most lines have. Bars that only mark the boxes of a grid are not one. */
function delimiterOf({ text }: Source): string | undefined {
  const lines = plain(text)
    .split(/\r\n?|\n/)
    .filter((line) => /[^ ]/.test(line));
  const [best] = ['\t', ';', ',', '|']
    .map((delimiter) => ({ delimiter, holders: lines.filter((line) => line.includes(delimiter)) }))
    .filter(({ delimiter, holders }) => {
      const fields = holders.flatMap((line) => line.split(delimiter));
      const grouped = fields.filter((field) => /^[-\d.]+[\s,;]+[-\d.]|^[\d.]*\.[\d.]*\./.test(field.trim()));
      const trailing = holders.every((line) => !line.replace(/[\s,;]+$/, '').includes(delimiter));
      return holders.length > 1 && holders.length >= lines.length / 2 && grouped.length === 0 && !trailing;
    })
    .sort((a, b) => b.holders.length - a.holders.length);
  return best?.delimiter;
}

async function delimitedRows(source: Source, delimiter: string): Promise<Piece[][]> {
  const { default: Papa } = await import('papaparse');
  const text = plain(source.text).replace(/\r\n/g, ' \n').replace(/\r/g, '\n');
  const rows: Piece[][] = [];
  let start = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data, errors, meta }) {
      const line = text.slice(start, meta.cursor);
      if (errors.length > 0 && line.includes(delimiter)) {
        raise('a quote in this row is not closed', { source, start, end: start + 1 });
      }
      let at = start;
      const row = data.map((field) => {
        const value = field
          .trim()
          .replace(/^"(.*)"$/, '$1')
          .replace(/^'/, '');
        const from = value ? Math.max(at, text.indexOf(value, at)) : at;
        const next = text.indexOf(delimiter, from + value.length);
        at = next < 0 || next >= meta.cursor ? from + value.length : next + 1;
        return { source, start: from, end: from + value.length, text: value };
      });
      start = meta.cursor;
      const isRule = /^[\s|:+=-]*[-=]{3}[\s|:+=-]*$/.test(line);
      // `#` may be the corner between two edges of labels.
      const isComment = /^\s*(#|\/\/|sep=)/i.test(line) && !(row[0].text === '#' && isCount(row.slice(1)));
      if (isRule || isComment || (row.length === 1 && !row[0].text)) return;
      rows.push(delimiter === '|' && /^\s*\|.*\|\s*$/.test(line) ? row.slice(1, -1) : row);
    },
  });
  // JSON's brackets, and a line with no separator at all above or below the grid.
  for (const cell of rows.flat()) cell.text = cell.text.replace(/^[[\s]+|[\]\s]+$/g, '');
  return rows.filter(
    (row, at) =>
      row.length > 1 || (at > 0 && at < rows.length - 1 && rows[at - 1].length > 1 && rows[at + 1].length > 1),
  );
}

/** Cells are words; or characters, where a line has no spaces between its cells. */
function typedRows(lines: Piece[], isWord: (cell: Piece) => boolean, shape: Shape): Piece[][] {
  const rows = lines
    .filter(({ text }) => !/^[\s|:+=*.'-]*([-=]{3}.*\+|\+.*[-=]{3}|={3})[\s|:+=*.'-]*$/.test(text))
    // A list of lists may have all its rows on one line.
    .flatMap((line) => piecesOf(line, /[^\]]+/g))
    .map((line) => piecesOf(line, /[^\s,;|[\]"]+/g))
    .filter((row) => row.length > 0);
  const isTitle = (row: Piece[]): boolean =>
    row.some((cell) => isWord(cell) && /[A-Z][a-z]{2}|[^\0-~]/.test(cell.text));
  const body = rows.filter((row) => !isTitle(row));
  const joined =
    body.every((row) => row.length === 1) || body.some((row) => row.some(({ text }) => /\.\.|\.\d\./.test(text)));
  const cut = joined ? rows.map((row) => (isTitle(row) ? row : row.flatMap((word) => piecesOf(word, /./g)))) : rows;
  if (body.length !== 1) return cut;

  // One line has no shape of its own.
  const cells = cut.find((row) => !isTitle(row))!;
  const width = shape.width ?? (shape.sides ? Math.sqrt(cells.length) : NaN);
  if (!Number.isInteger(cells.length / width)) {
    raise(
      `one line of ${counted(cells.length, 'cell')} does not show the shape of the grid; write a line for each row`,
      cells[0],
    );
  }
  return toRows(cells, width);
}

/** Labels show by an empty corner with counts along both edges, or by making the grid one too large. */
function withoutLabels(rows: Piece[][], { sides, height, width }: Shape): Piece[][] {
  const [header, ...body] = rows;
  const edge = (rows: Piece[][]): Piece[] => rows.map((row) => row[0]);
  if (!/^(-?\d+|[a-z.])$/i.test(header[0].text) && isCount(header.slice(1)) && isCount(edge(body))) {
    return body.map((row) => row.slice(1));
  }
  if (isCount(header) && body.length === (height ?? (sides && header.length))) return body;
  if (isCount(edge(rows)) && header.length - 1 === (width ?? (sides && rows.length))) {
    return rows.map((row) => row.slice(1));
  }
  return rows;
}

/** Some programs leave out the empty cells that end a row. In a grid with no empty cell, a short row is a fault. */
function rectangular(rows: Piece[][]): Piece[][] {
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  if (width > MAX_SIDE || rows.length > MAX_SIDE) refuseSize(rows[0][0]);
  const written = (row: Piece[]): number => row.findLastIndex(({ text }) => text) + 1;
  const hasGaps = rows.some((row) => row.slice(0, written(row)).some(({ text }) => !text));
  const lengths = rows.map((row) => (hasGaps ? row.length : written(row))).filter((length) => length > 0);
  const usual = [...lengths].sort((a, b) => a - b)[lengths.length >> 1];
  // If some rows do end in empty cells, the others were not cut short on purpose.
  const trimmed = hasGaps && rows.every((row) => row.length === written(row) || written(row) === 0);
  const odd = rows.find((row) => written(row) > 0 && (hasGaps ? row.length : written(row)) !== usual);
  if (odd && !trimmed) {
    raise(
      `this row has ${counted(hasGaps ? odd.length : written(odd), 'cell')}, where the others have ${usual}`,
      odd[0],
    );
  }
  return rows.map((row) => Array.from({ length: width }, (_, c) => row[c] ?? { ...row.at(-1)!, text: '' }));
}

/** Empty rows and columns at the edges may be the grid's own, or a spreadsheet's padding. */
function withoutPadding(rows: Piece[][], { sides, height, width, isBlank }: Shape): Table {
  const columns = rows[0].map((_, c) => rows.map((row) => row[c]));
  const [down, across] = [rows, columns].map((lines) => {
    const written = lines.map((line) => line.some(({ text }) => text));
    return { written, from: written.indexOf(true), to: written.lastIndexOf(true) + 1, length: lines.length };
  });
  const inside = rows.filter((_, r) => down.written[r]).map((row) => row.filter((_, c) => across.written[c]));
  const warnings: Diagnostic[] = [];
  // Where blanks are written out, whatever is empty only spaces the grid.
  const isFull = inside.every((row) => row.every(({ text }) => text));
  const fits = (rows: Piece[][]): boolean =>
    rows.length === (height ?? (sides ? rows[0].length : rows.length)) &&
    rows[0].length === (width ?? rows[0].length) &&
    (!Array.isArray(sides) || sides.includes(rows.length));
  const spelledOut = !isBlank || inside.some((row) => row.some(({ text }) => isBlank(text)));
  if (isFull && (spelledOut || !fits(rows)) && fits(inside)) return { rows: inside, warnings };

  const least = Math.max(down.to - down.from, across.to - across.from);
  const most = Math.min(down.length, across.length);
  const side = sides && (sides === 'any' ? most : Math.max(...sides.filter((side) => side <= most)));
  const [[top, bottom], [left, right]] = [down, across].map(({ from, to, length }, axis) => {
    const noun = axis === 0 ? 'row' : 'column';
    const wanted = (axis === 0 ? height : width) ?? side ?? length;
    if (wanted > length || wanted < to - from || (side && side < least)) {
      const needs =
        height && width
          ? `${height} by ${width}`
          : `square${Array.isArray(sides) ? ', with a side such as 4, 6, 9 or 16' : ''}`;
      const advice = isFull
        ? ''
        : "; spreadsheets drop empty rows and columns at the edges, so write '.' in the corners";
      raise(
        `this grid has ${counted(down.length, 'row')} and ${counted(across.length, 'column')}, but must be ${needs}${advice}`,
        rows[0][0],
      );
    }
    if (!sides && (axis === 0 ? height : width) === undefined && to - from < length) {
      warnings.push(
        diagnose(
          'warning',
          `the empty ${noun}s at the edge are read as part of the grid, which has ${counted(length, noun)}`,
          rows[0][0],
        ),
      );
    }
    const [earliest, latest] = [Math.max(0, to - wanted), Math.min(from, length - wanted)];
    if (earliest < latest) {
      raise(
        `there are empty ${noun}s on both sides of the grid, so it is not clear where it starts; write '.' in its corners`,
        rows[0][0],
      );
    }
    return [earliest, earliest + wanted];
  });
  return { rows: rows.slice(top, bottom).map((row) => row.slice(left, right)), warnings };
}
