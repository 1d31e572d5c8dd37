// The ways in which several types of pzprv3 file lay out a grid: a line for each row, and a word for each cell.
import { counted, diagnose, raise, type Diagnostic } from '../../base/error.js';
import { wallsBetween, type Edges } from '../edges.js';
import { piecesOf, quoted, slice, type Piece } from '../lines.js';
import { bounds, EMPTY, mapGrid, MAX_CLUE, UNKNOWN, type Mark } from '../reading.js';

const LINES: Record<string, Mark> = { '0': null, '1': 1, '2': 1, '-1': 0 };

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
    this.fail(`has ${quoted(word.text)} as ${part}, which must be ${bounds(value, least, most)}`, word);
  }

  /** A number, `EMPTY` or `UNKNOWN`. A `c` before it only says that the player has struck it out. */
  clue(word: Piece, part: string, least: number, most = MAX_CLUE): number {
    const bare = slice(word, Number(word.text.startsWith('c')));
    if (word.text === '.') return EMPTY;
    return /^-2?$/.test(bare.text) ? UNKNOWN : this.number(bare, part, least, most);
  }

  clues(height: number, width: number, least: number, most?: number): number[][] {
    return mapGrid(this.grid(height, width, 'the clues'), (word) => this.clue(word, 'a clue', least, most));
  }

  /** The walls of rooms. Before the version `since`, a file has a count of rooms and then a label for each cell. */
  walls(height: number, width: number, since: number): Edges<boolean> {
    if (this.version < since) {
      const count = this.number(this.line('the number of rooms'), 'the number of rooms', 1, width * height);
      const labels = this.grid(height, width, 'the rooms');
      return wallsBetween(mapGrid(labels, (word) => this.number(word, 'a room', 0, count)));
    }
    const read = (rows: number, columns: number): boolean[][] =>
      mapGrid(this.grid(rows, columns, 'the walls'), (word) => this.symbol(word, { '0': false, '1': true }));
    return { right: read(height, width - 1), below: read(height - 1, width) };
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

  shadings(height: number, width: number): Mark[][] {
    return mapGrid(this.played(height, width, 'the shading'), (word) => this.shading(word));
  }

  /** One grid that has both the clues, which `clue` reads, and the shading of the other cells. */
  shadedClues<T>(height: number, width: number, clue: (word: Piece) => T): { clues: T[][]; grid: Mark[][] } {
    const words = this.grid(height, width, 'the grid');
    const isMark = ({ text }: Piece): boolean => text === '#' || text === '+';
    return {
      clues: mapGrid(words, (word) => clue(isMark(word) ? { ...word, text: '.' } : word)),
      grid: mapGrid(words, (word) => (isMark(word) ? this.shading(word) : null)),
    };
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
  edges(height: number, width: number, meanings = LINES): Mark[][] {
    return mapGrid(this.played(height, width, 'the edges', '0'), (word) => this.symbol(word, meanings));
  }

  /** The same, for the edges between the cells of a grid. */
  innerEdges(height: number, width: number, meanings = LINES): Edges<Mark> {
    return { right: this.edges(height, width - 1, meanings), below: this.edges(height - 1, width, meanings) };
  }

  /** The walls that the player has drawn. A dash across an edge, for two cells that belong together, is only a note. */
  drawnWalls(height: number, width: number): Edges<boolean> {
    const { right, below } = this.innerEdges(height, width);
    return { right: mapGrid(right, Boolean), below: mapGrid(below, Boolean) };
  }

  /** Shading, and then perhaps lines, which are the player's own notes and state nothing. */
  notedShadings(height: number, width: number): Mark[][] {
    const grid = this.shadings(height, width);
    this.innerEdges(height, width);
    return grid;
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
