// The ways in which several types of pzprv3 file lay out a grid: a line for each row, and a word for each cell.
import { counted, diagnose, raise, type Diagnostic } from '../../base/error.js';
import { piecesOf, quoted, slice, type Piece } from '../lines.js';
import { mapGrid, type Mark } from '../reading.js';
import { EMPTY, UNKNOWN } from './codings.js';

/** Reads a file's lines from top to bottom, and reports faults where they are. */
export class PzprFile {
  readonly warnings: Diagnostic[] = [];
  private at = 0;

  constructor(
    /** None is blank. */
    private readonly lines: Piece[],
    /** The 1 of `pzprv3.1`. */
    readonly version: number,
    /** The line that names the type. */
    private readonly type: Piece,
  ) {}

  get next(): Piece | undefined {
    return this.lines[this.at];
  }

  line(part: string): Piece {
    return this.lines[this.at++] ?? this.fail(`ends before ${part}; was it cut short?`, this.lines.at(-1));
  }

  grid(height: number, width: number, part: string): Piece[][] {
    return Array.from({ length: height }, (_, r) => {
      if (width === 0) return [];
      const line = this.line(`row ${r + 1} of ${part}`);
      const words = piecesOf(line, /\S+/g);
      if (words.length === width) return words;
      return this.fail(`has ${counted(words.length, 'item')} in this row of ${part}, where it needs ${width}`, line);
    });
  }

  /** A grid of what the player has added. A file may end before it, and then each word is `blank`. */
  played(height: number, width: number, part: string, blank = '.'): Piece[][] {
    if (this.next) return this.grid(height, width, part);
    return Array.from({ length: height }, () => Array.from({ length: width }, () => ({ ...this.type, text: blank })));
  }

  number(word: Piece, part: string, least: number, most: number): number {
    if (!/^-?\d+$/.test(word.text)) this.unexpected(word, part);
    const value = Number(word.text);
    if (value >= least && value <= most) return value;
    this.fail(`has ${quoted(word.text)} as ${part}, which must be from ${least} to ${most}`, word);
  }

  /** A number, `EMPTY` or `UNKNOWN`. A `c` before it only says that the player has struck it out. */
  clue(word: Piece, part: string, least: number, most: number): number {
    const bare = slice(word, Number(word.text.startsWith('c')));
    if (word.text === '.') return EMPTY;
    return /^-2?$/.test(bare.text) ? UNKNOWN : this.number(bare, part, least, most);
  }

  /** What `meanings` has for a word. */
  symbol<T>(word: Piece, meanings: Record<string, T>): T {
    if (Object.hasOwn(meanings, word.text)) return meanings[word.text];
    this.unexpected(word, `one of ${Object.keys(meanings).map(quoted).join(', ')}`);
  }

  /** `#` is a shaded cell, a star or a bulb; `+` is a cell that has none. */
  shading(word: Piece): Mark {
    return this.symbol(word, { '#': 1, '+': 0, '.': null });
  }

  /** A digit, or `.` and then perhaps pencil marks, as in `.[1,,4,]`. */
  entry(word: Piece, most: number): Mark {
    if (!/^\.(\[[\d,]*\])?$/.test(word.text)) return this.number(word, 'an entry', 1, most);
    const marks = piecesOf(word, /\d+/g).map((digit) => this.number(digit, 'a pencil mark', 1, most));
    return marks.length > 0 ? marks : null;
  }

  entries(height: number, width: number, most: number): Mark[][] {
    return mapGrid(this.played(height, width, 'the entries'), (word) => this.entry(word, most));
  }

  /** A grid of edges: 1 for a line, 0 for a cross, and null for neither. */
  edges(height: number, width: number): Mark[][] {
    const words = this.played(height, width, 'the edges', '0');
    return mapGrid(words, (word) => this.symbol(word, { '0': null, '1': 1, '2': 1, '-1': 0 }));
  }

  /** Refuses anything but `.` in the corners, where a grid has clues around it. */
  blank(words: Piece[]): void {
    const odd = words.find(({ text }) => text !== '.');
    if (odd) this.unexpected(odd, "'.'");
  }

  warn(message: string, at: Piece): void {
    this.warnings.push(diagnose('warning', message, at));
  }

  unexpected(word: Piece, wanted: string): never {
    this.fail(`has ${quoted(word.text)} in place of ${wanted}`, word);
  }

  fail(predicate: string, at = this.type): never {
    raise(`this ${this.type.text} file ${predicate}`, at);
  }
}
