// One value in a puzzle's data, which knows its path there and so can say what is wrong with it.
import { raise, type Span } from '../../base/error.js';
import { didYouMean } from '../../base/spelling.js';
import { quoted } from '../lines.js';

/** A row and a column, from 1. A clue outside the grid has 0 or the size plus 1. */
export type Place = readonly [row: number, column: number];

export class Field {
  constructor(
    readonly value: unknown,
    /** The side of the grid. */
    readonly size: number,
    private readonly locate: (key?: string) => Span,
    private readonly path: readonly (string | number)[] = [],
  ) {}

  get span(): Span {
    return this.locate(this.path[0] as string | undefined);
  }

  /** Editors write null, or an empty text, for what is not set. */
  get isSet(): boolean {
    const { value } = this;
    return value !== undefined && value !== null && !(typeof value === 'string' && !value.trim());
  }

  fail(fault: string): never {
    const path = this.path.map((part) => (typeof part === 'number' ? `[${part}]` : `.${part}`)).join('');
    raise(`${path ? `in this puzzle, ${path.slice(1)}` : 'this puzzle'} ${fault}`, this.span);
  }

  /** Refuses any key but these: it may be a rule. */
  allow(known: readonly string[]): this {
    const key = Object.keys(this.record()).find((each) => !known.includes(each));
    if (key === undefined) return this;
    const advice = didYouMean(key, known) || '; if it states no rule, remove it';
    const fault = `has the key ${quoted(key)}, which Demystify does not know, so it would solve another puzzle${advice}`;
    return this.path.length > 0 ? this.fail(fault) : raise(`this puzzle ${fault}`, this.locate(key));
  }

  get(key: string): Field {
    return new Field(this.record()[key], this.size, this.locate, [...this.path, key]);
  }

  /** None if it is not set. */
  items(): Field[] {
    if (!this.isSet) return [];
    if (!Array.isArray(this.value)) this.fail('should be a list');
    return this.value.map((item, at) => new Field(item, this.size, this.locate, [...this.path, at]));
  }

  flag(): boolean {
    return typeof this.value === 'boolean' || !this.isSet ? this.value === true : this.fail('should be true or false');
  }

  text(): string {
    if (!this.isSet) return '';
    return typeof this.value === 'object' ? this.fail('should be a text') : String(this.value).trim();
  }

  integer(least: number, most = 9999): number {
    const text = this.text();
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    this.fail(`is ${text ? quoted(text) : 'missing'}, but should be a whole number from ${least} to ${most}`);
  }

  digit(): number {
    return this.integer(1, this.size);
  }

  /** With a `margin` of 1, it may be just outside the grid. */
  cell(margin = 0): Place {
    const [, ...place] = /^R(\d+)C(\d+)$/i.exec(this.text())?.map(Number) ?? [];
    if (place.length === 0) this.fail("should be a cell, such as 'R1C2'");
    if (place.every((at) => at >= 1 - margin && at <= this.size + margin)) return [place[0], place[1]];
    this.fail(`is ${quoted(this.text())}, which is outside the grid of ${this.size} by ${this.size}`);
  }

  cells(): Place[] {
    return this.items().map((item) => item.cell());
  }

  private record(): Record<string, unknown> {
    const { value } = this;
    if (typeof value !== 'object' || !value || Array.isArray(value)) this.fail('should be an object');
    return value as Record<string, unknown>;
  }
}

/** A cell as the model `variant` writes it: 23 for r2c3, and 210 for r2c10. */
export function codeOf([row, column]: Place): number {
  return row * (row < 10 && column < 10 ? 10 : 100) + column;
}
