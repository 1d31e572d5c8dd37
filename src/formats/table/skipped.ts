// The lines of a table's text that were taken for titles or comments. One that could be a row would make the grid smaller.
import { diagnose, raise, type Diagnostic } from '../../base/error.js';
import { pieceOf, quoted, type Piece } from '../lines.js';
import { SPREADSHEET_ERROR } from '../skipped.js';
import { isCount } from './labels.js';

/** What other programs write where a value is missing. */
const MISSING = /^(nan|n\/?a|null|none|nil|undefined|inf)$/i;
const CELL = /^([-+]?\d+|[#._*?-]|[a-z]|)$/i;
const WORD = /\p{L}{2}|^[^\0-~]+$|^\d+[x×]\d+$/iu;
/** A puzzle's number, size or date. */
const NUMBERING = /^"?(#\s*\d+|(#\s*)?(\d+ ?[x×] ?\d+|\d{1,4}([-./]\d{1,4}){2}))["\s,;]*$/;

export const NOT_A_ROW = 'this line is not read as a row of the grid; if it is one, write it as the others are';

/** Refuses a skipped line that is a spoilt row, and warns of one that may be. `rows` are those that were read. */
export function checkSkipped(lines: Piece[], rows: Piece[][], delimiter: string | undefined): Diagnostic[] {
  const starts = rows.flat().flatMap(({ text, start }) => (text ? start : []));
  const widths = new Set(rows.map((row) => row.length));
  const isJoined = rows.some(([first, second]) => second && second.start === first.end && !delimiter);
  const warnings: Diagnostic[] = [];
  let next = 0;
  for (const line of lines) {
    while (starts[next] < line.start) next++;
    if (starts[next] < line.end || /^(sep=.|[^\p{L}\d#$]*)$/iu.test(line.text)) continue;
    const fields = fieldsOf(line, delimiter);
    const failed = fields.find((field) => SPREADSHEET_ERROR.test(field) || (MISSING.test(field) && fields.length > 1));
    if (failed)
      raise(`this row has ${quoted(failed)}, which is not a value; write a number, or leave the cell blank`, line);

    const cells = isJoined && !/[a-z]{2}/i.test(line.text) ? [...line.text.replace(/[\s|]/g, '')] : fields;
    const odd = cells.filter((cell) => !CELL.test(cell));
    const isTitle = odd.some((cell) => WORD.test(cell)) && !isJoined;
    const fits = widths.has(cells.length) && cells.length > 1 && odd.length <= 1;
    if (fits && !isTitle) {
      const cause = line.text.startsWith('#')
        ? "starts with '#', which marks a comment"
        : `has ${quoted(odd[0] ?? cells[0])}`;
      raise(`this row ${cause}; write each cell as a number, or remove the line`, line);
    }
    const isCells = !/\p{L}{2}/u.test(line.text) && !NUMBERING.test(line.text) && /[\d.]/.test(line.text);
    const isLong = delimiter && fields.length > Math.max(...widths) && /\d/.test(fields.slice(1).join());
    const isLabels = isCount(fields.filter(Boolean).map(pieceOf)) && /\p{L}/u.test(line.text);
    if (!isLabels && (isCells || isLong || (fits && cells.some((cell) => /^-?\d+$/.test(cell))))) {
      warnings.push(diagnose('warning', NOT_A_ROW, line));
    }
  }
  return warnings;
}

function fieldsOf({ source, start, end, text }: Piece, delimiter: string | undefined): string[] {
  // A line has lost its outer tabs.
  const tabs = (part: string): string => (delimiter === '\t' ? part.replace(/[^\t]/g, '') : '');
  const before = source.text.slice(source.text.lastIndexOf('\n', start) + 1, start);
  const whole = tabs(before) + text + tabs(/^[ \t]*/.exec(source.text.slice(end))![0]);
  return whole.split(delimiter ?? /[\s,;|]+/).map((field) => field.replace(/^[\s"]+|[\s"]+$/g, ''));
}
