// A template's text to its parts: prose, `{fields}`, and Tera's `{{fields}}` and `{% tags %}`.
import type { Span } from '../../base/error.js';
import { exceed, type Limits } from '../../base/limits.js';
import { ExpressionParser } from './expression.js';
import { Scanner } from './scanner.js';
import { attempt, Failure, type Part, type Quoted } from './syntax.js';

const BLOCK_END = /\{%-?\s*(?:elif|else|endif|endfor)\b/y;

/** Raises only for a template past a limit. */
export function parseWord(word: Quoted, limits: Limits): Part[] | Failure {
  return attempt(() => parseParts(new Scanner(word.text, limits.nesting, (at) => tooDeep(word, limits, at))));
}

export function tooDeep(word: Quoted, limits: Limits, at?: number): never {
  exceed(limits, 'nesting', 'this text is nested too deeply', locate(word, at));
}

/** Where an offset into the word's text stands in the source. With escapes in it, the whole word has to do. */
export function locate({ text, span, pieces = [] }: Quoted, at: number | undefined): Span {
  let offset = at ?? Infinity;
  for (const piece of pieces) {
    if (offset < piece.text.length) return locate(piece, offset);
    offset -= piece.text.length;
  }
  const start = span.source.text.slice(span.start, span.end).indexOf(text);
  if (at === undefined || start < 0) return span;
  return { source: span.source, start: span.start + start + at, end: span.start + start + at + 1 };
}

function parseParts(scanner: Scanner): Part[] {
  const parser = new PartParser(scanner);
  const parts = parser.block();
  if (scanner.at < scanner.text.length) {
    throw new Failure('this tag has no {% if %} or {% for %} before it', scanner.at);
  }
  return parts;
}

class PartParser {
  private readonly isTera: boolean;
  private readonly python: ExpressionParser;
  private readonly tera: ExpressionParser;

  constructor(private readonly scanner: Scanner) {
    this.isTera = /\{[{%]/.test(scanner.text);
    this.python = new ExpressionParser(scanner, false, (quote) => this.fString(quote));
    this.tera = new ExpressionParser(scanner, true, (quote) => this.fString(quote));
  }

  /** Reads to the end of the text, or to a tag that ends a block. */
  block(): Part[] {
    const { scanner } = this;
    const parts: Part[] = [];
    for (;;) {
      const prose = scanner.match(this.isTera ? /[^{]*/y : /[^{}]*/y)!;
      const at = scanner.at;
      parts.push(/^\{[{%]-/.test(scanner.text.slice(at, at + 3)) ? prose.trimEnd() : prose);
      BLOCK_END.lastIndex = at;
      if (at === scanner.text.length || BLOCK_END.test(scanner.text)) return parts;
      if (scanner.match(/\}/y)) throw new Failure("this '}' has no '{' before it", at);
      if (scanner.match(/\{\{-?/y)) {
        parts.push({ kind: 'field', value: this.tera.expression(), tera: true });
        this.close('}}');
      } else if (scanner.match(/\{%-?/y)) parts.push(scanner.nested(() => this.tag()));
      else if (!(this.isTera && scanner.match(/\{#[^]*?#\}/y))) {
        parts.push(this.field());
        // A field half converted to Tera ends in two braces.
        if (this.isTera) scanner.match(/\}/y);
      }
    }
  }

  private field(): Part {
    this.scanner.expect('{');
    const value = this.python.tuple();
    this.scanner.match(/!s/y);
    const format = this.scanner.accept(':') ? this.scanner.match(/[^{}]*/y) : undefined;
    this.scanner.expect('}');
    return { kind: 'field', value, tera: false, format };
  }

  private fString(quote: string): Part[] {
    const parts: Part[] = [];
    for (;;) {
      parts.push(this.scanner.match(quote === "'" ? /[^{']*/y : /[^{"]*/y)!);
      if (this.scanner.accept(quote)) return parts;
      if (!this.scanner.peek()) this.scanner.fail('a closing quote');
      parts.push(this.field());
    }
  }

  private tag(): Part {
    const { scanner } = this;
    if (scanner.accept('if')) return this.branches();
    const isLoop = scanner.accept('for');
    if (!isLoop && !scanner.accept('set')) scanner.fail("'set', 'if' or 'for'");
    const name = scanner.name();
    scanner.expect(isLoop ? 'in' : '=');
    const value = this.tera.expression();
    this.close('%}');
    if (!isLoop) return { kind: 'set', name, value };
    const body = this.block();
    this.end(['endfor']);
    this.close('%}');
    return { kind: 'for', name, over: value, body };
  }

  private branches(): Part {
    const branches = [];
    for (let word = 'if'; word !== 'endif';) {
      const condition = word === 'else' ? undefined : this.tera.expression();
      this.close('%}');
      branches.push({ condition, body: this.block() });
      word = this.end(condition ? ['endif', 'elif', 'else'] : ['endif']);
    }
    this.close('%}');
    return { kind: 'if', branches };
  }

  private end(words: string[]): string {
    if (!this.scanner.match(/\{%-?/y) || !words.includes(this.scanner.peek())) this.scanner.fail(`{% ${words[0]} %}`);
    return this.scanner.next();
  }

  /** A dash before the closing marks drops the space after them. */
  private close(marks: '}}' | '%}'): void {
    if (this.scanner.accept(`-${marks}`)) this.scanner.match(/\s*/y);
    else if (!this.scanner.match(marks === '}}' ? /\}\}/y : /%\}/y)) this.scanner.fail(`'${marks}'`);
  }
}
