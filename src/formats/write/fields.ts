// A puzzle on its way into a notation. Whatever the writer does not take would be lost, and so is refused.
import type { Json } from '../../base/data.js';
import { raise } from '../../base/error.js';
import { filled, toRows, usualBoxHeight, type Values } from '../reading.js';

/** The grids already tell these. */
const SIZES = ['n', 'size', 'height', 'width'];

export class Fields {
  private readonly taken = new Set(SIZES);

  constructor(
    private readonly values: Values,
    /** For messages: "a Keen ID". */
    private readonly notation: string,
  ) {}

  take<T extends Json>(name: string, absent?: T): T {
    this.taken.add(name);
    return (this.values[name] as T | undefined) ?? absent ?? this.refuse(`a puzzle with no '${name}'`);
  }

  /** With a `side`, the grid may be absent, and is then blank. */
  grid(name: string, side?: number): number[][] {
    return this.take(name, side === undefined ? undefined : toRows(filled(side * side, 0), side));
  }

  /** The rows in a box of a sudoku. */
  boxHeight(side: number): number {
    const width = this.take<number>('boxWidth', 0);
    return this.take('boxHeight', width ? side / width : usualBoxHeight(side));
  }

  /** Refuses boxes of any but the usual shape. */
  usualBoxes(side: number): void {
    if (this.boxHeight(side) !== usualBoxHeight(side)) this.refuse('boxes of this shape');
  }

  refuse(what: string): never {
    raise(`${this.notation} cannot hold ${what}; write the puzzle as parameters`, undefined, 'usage');
  }

  /** Gives the text back, if it has all of the puzzle. */
  finish(text: string): string {
    const lost = Object.keys(this.values).find((name) => !this.taken.has(name) && !isBlank(this.values[name]));
    return lost === undefined ? text : this.refuse(`this puzzle's '${lost}'`);
  }
}

export function isBlank(value: Json): boolean {
  return Array.isArray(value) ? value.every(isBlank) : !value;
}

/** The box of each cell of a sudoku, from 1. */
export function boxesOf(side: number, height: number): number[][] {
  const box = (r: number, c: number): number => r - (r % height) + Math.floor((c * height) / side) + 1;
  return filled(side, 0).map((_, r) => filled(side, 0).map((_, c) => box(r, c)));
}

/** Each clue as `clue` writes it, and each run of blanks as the letters that count it: the first of `letters` is one. */
export function withRuns(
  cells: readonly number[],
  blank: number,
  letters: string,
  clue: (value: number) => string,
): string {
  let [text, run] = ['', 0];
  for (const [at, cell] of cells.entries()) {
    if (cell !== blank) text += clue(cell);
    else if (++run === letters.length || cells[at + 1] !== blank) [text, run] = [text + letters[run - 1], 0];
  }
  return text;
}
