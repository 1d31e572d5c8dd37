// Where one 9 by 9 grid of a collection ends and the next begins. A row that is spoilt, lost or extra costs only its own grid.
import { pieceOf } from '../lines.js';
import { isComment } from '../skipped.js';
import { cutLine, isProse, isRule } from './rows.js';

/** A gap between two rows is as wide as its blank lines and rules. A title makes it wider than any other. */
const TITLE = Infinity;

/** The lines of one grid so far. */
export class GridStack {
  /** Those of its rows, spoilt ones too. */
  cells = '';
  private rows = 0;
  private soundRows = 0;
  /** Since the last row. */
  private gap = 0;
  private widestGap = 0;

  /** `among` says that the text is known to be a collection of grids. */
  endsBefore(text: string, among: boolean): boolean {
    const { gap, rows } = this;
    if (gap === 0 || rows === 0 || (!among && this.soundRows < 6) || lineKind(text) !== 'row') return false;
    return gap === TITLE || rows >= 9 || (rows >= 7 && gap > this.widestGap);
  }

  add(text: string): void {
    const kind = lineKind(text);
    if (kind !== 'row') {
      this.gap += kind === 'title' ? TITLE : 1;
      return;
    }
    if (this.rows++ > 0) this.widestGap = Math.max(this.widestGap, this.gap);
    this.soundRows += Number(isRow(text));
    this.cells += cellsOf(text);
    this.gap = 0;
  }
}

export function isRow(text: string): boolean {
  return /^[\d.*_x-]{9}$/i.test(cellsOf(text)) && /[\d.]/.test(text);
}

function cellsOf(text: string): string {
  return pieceOf(text).text.replace(/[\s|]/g, '');
}

function lineKind(text: string): 'row' | 'title' | 'space' {
  const line = pieceOf(text.slice(0, 200));
  if (isRow(text)) return 'row';
  const cells = cellsOf(text);
  if (/^#[\d.]{8}$/.test(cells)) return 'row';
  if (isComment(line.text)) return 'title';
  const cut = cutLine(line);
  if (!line.text || isRule(cut)) return 'space';
  // A long line has pencil marks, which belong to the grid above.
  return isProse(cut) ? 'title' : cells.length > 18 ? 'space' : 'row';
}
