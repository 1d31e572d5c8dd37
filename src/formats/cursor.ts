import { raise, type Span } from '../base/error.js';
import { quoted, type Piece } from './lines.js';
import { bounds, MAX_SIDE } from './reading.js';

/** Reads the body of a game ID or a link from left to right, and reports faults where they are. */
export class Cursor {
  at = 0;

  constructor(
    readonly piece: Piece,
    /** What is being read, for messages: "this Tents ID". */
    readonly what: string,
  ) {}

  /** The next character, or '' at the end. */
  get next(): string {
    return this.piece.text.charAt(this.at);
  }

  /** Passes what the sticky `pattern` matches here, and gives it; gives '' where it does not match. */
  take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const text = pattern.exec(this.piece.text)?.[0] ?? '';
    this.at += text.length;
    return text;
  }

  skip(character: string): boolean {
    if (this.next !== character) return false;
    this.at++;
    return true;
  }

  /** Passes `character`, which comes before `part`. */
  expect(character: string, part: string): void {
    if (!this.skip(character)) this.unexpected(`'${character}' and ${part}`);
  }

  /** A decimal number, which is `part`. */
  number(part: string, least: number, most: number): number {
    const from = this.at;
    const digits = this.take(/\d+/y) || this.unexpected(part);
    return this.within(Number(digits), part, least, most, from);
  }

  side(part: string): number {
    return this.number(part, 1, MAX_SIDE);
  }

  within(value: number, part: string, least: number, most: number, from: number): number {
    if (value < least || value > most) {
      this.fail(`has ${value} as ${part}, which must be ${bounds(value, least, most)}`, from);
    }
    return value;
  }

  end(): void {
    if (this.next) this.fail(`has ${quoted(this.piece.text.slice(this.at))} after its end`);
  }

  unexpected(wanted: string): never {
    if (this.next) this.fail(`has ${quoted(this.next)} in place of ${wanted}`);
    this.fail(`ends before ${wanted}; was it cut short?`);
  }

  fail(predicate: string, from = this.at): never {
    raise(`${this.what} ${predicate}`, this.span(from));
  }

  private span(from: number): Span {
    const { source, start, end } = this.piece;
    // Percent-decoding shortens the text, so that offsets no longer hold.
    if (end - start !== this.piece.text.length) return { source, start, end };
    return { source, start: start + from, end: start + Math.max(this.at, from + 1) };
  }
}
