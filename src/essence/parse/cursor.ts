// The parser's place among the tokens, and the wording of its errors.
import type { Source, Span } from '../../base/error.js';
import type { Faults } from '../../base/faults.js';
import type { Limits } from '../../base/limits.js';
import { checkMemory, MEMORY_STRIDE } from '../../base/memory.js';
import { nearest } from '../../base/spelling.js';
import { quotedWord, type Word } from '../annotations.js';
import { isComment, scanner, type Token } from '../lexer.js';
import type { Name } from '../syntax.js';

/** Unwinds the parser to where it can start again. The fault has been recorded. */
export class Abandon extends Error {}

/** Other languages' operators, and ours for each. */
export const borrowed: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '=': '== is',
    '!=': '<> ≠',
    '<=': '≤',
    '>=': '≥',
    '/\\': '&& & and AND ∧',
    '\\/': '|| or OR ∨',
    '!': 'not NOT ~ ¬',
    '->': 'implies → ⇒',
    '<->': 'iff ↔ ⇔',
    '**': '^',
    '*': '×',
    '/': 'div ÷',
    '%': 'mod',
    in: '∈',
  }).flatMap(([ours, theirs]) => theirs.split(' ').map((word) => [word, ours] as const)),
);

const COMMENT = "a comment starts with '$'";
const advice = new Map([
  ['//', `${COMMENT}, and '/' already rounds down`],
  ['/*', COMMENT],
  ['#', `${COMMENT}, and an annotation with '$#'`],
  [';', 'constraints are separated by commas, and statements by nothing'],
  ['..', "a range stands inside 'int(…)' or '{…}'"],
  ['"', 'this quote is never closed; a text ends on the line that it starts on'],
]);

const statementWords = ['language', 'given', 'letting', 'find', 'where', 'such'];

/** How many tokens before the current one can still be peeked at. */
const BEHIND = 1;

export class Cursor {
  readonly source: Source;
  at = 0;
  token: Token;
  private readonly scan: () => Token;
  /** The tokens near the current one, from place `first` on. All of a large file's would take more memory than its tree. */
  private tokens: Token[] = [];
  private first = 0;
  /** The place of the bracket that closes each one, for those that have been looked through. */
  private readonly closers = new Map<number, number>();

  constructor(
    { source, start, end }: Span,
    readonly limits: Limits,
    readonly faults: Faults,
  ) {
    this.source = source;
    this.scan = scanner(source.text.slice(start, end), start);
    this.token = this.peek(0);
  }

  peek(ahead: number): Token {
    const place = Math.max(0, this.at + ahead - this.first);
    while (place >= this.tokens.length) {
      const token = this.scan();
      if (isComment(token)) continue;
      if ((this.first + this.tokens.push(token)) % MEMORY_STRIDE === 0) checkMemory(this.spanOf(token));
    }
    return this.tokens[place];
  }

  /** The text after the bracket that opens `ahead` tokens on, and all that is in it. */
  afterBrackets(ahead: number): string {
    const open: number[] = [];
    for (let place = this.at + ahead; !this.closers.has(this.at + ahead); place++) {
      const { kind, text } = this.peek(place - this.at);
      if (kind === 'end') for (const opener of open) this.closers.set(opener, place);
      else if (text === '(' || text === '[') open.push(place);
      else if (text === ')' || text === ']') this.closers.set(open.pop()!, place);
    }
    return this.textAt(this.closers.get(this.at + ahead)! + 1 - this.at);
  }

  /** The text of a token to come. An `include` gives none, so that it is not taken for a name. */
  textAt(ahead: number): string {
    const { text } = this.peek(ahead);
    return text === 'include' && this.peek(ahead + 1).kind === 'string' ? '' : text;
  }

  /** The texts of the tokens from `from` up to the current one. */
  textsSince(from: Token): string[] {
    const next = scanner(this.source.text.slice(from.start, this.token.start), 0);
    const texts: string[] = [];
    for (let token; (token = next()).kind !== 'end';) if (!isComment(token)) texts.push(token.text);
    return texts;
  }

  next(): Token {
    const { token } = this;
    if (token.kind === 'end') return token;
    const passed = ++this.at - BEHIND - this.first;
    if (passed > 1000 && 2 * passed > this.tokens.length) {
      this.tokens = this.tokens.slice(passed);
      this.first += passed;
    }
    this.token = this.peek(0);
    return token;
  }

  is(text: string): boolean {
    return this.token.text === text;
  }

  accept(text: string): boolean {
    if (this.token.text !== text) return false;
    this.next();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.unexpected(`'${text}'`, [text]);
  }

  /** Reads the bracket that closes `open`. Where the statement ends first, the fault is shown at `open`. */
  close(text: string, open: Token, inList = false): void {
    if (this.accept(text)) return;
    if (this.atStatement()) this.fail(`this '${open.text}' is never closed; add '${text}'`, this.spanOf(open));
    if (!inList) this.unexpected(`'${text}'`);
    const startsItem = /^(name|number)$/.test(this.token.kind) || /^([([{]|true|false)$/.test(this.token.text);
    this.unexpected(`',' or '${text}'`, [], startsItem ? 'is a comma missing?' : '');
  }

  name(): Name {
    if (this.token.kind === 'keyword' && (!this.atStatement() || /^([:,=]|be)$/.test(this.peek(1).text))) {
      this.fail(`'${this.token.text}' is a reserved word; choose another name`);
    }
    if (this.token.kind !== 'name') this.unexpected('a name');
    const { text, start, end } = this.next();
    return { name: text, source: this.source, start, end };
  }

  atStatement(): boolean {
    return this.textAt(0) === '' || statementWords.includes(this.token.text);
  }

  startsLine(): boolean {
    return this.at === 0 || /[\r\n]/.test(this.source.text.slice(this.peek(-1).end, this.token.start));
  }

  /** Reads a string token. */
  word(): Word {
    const { start, end } = this.next();
    return quotedWord({ source: this.source, start: start + 1, end: end - 1 });
  }

  spanOf({ start, end }: { start: number; end: number }): Span {
    return { source: this.source, start, end };
  }

  fail(message: string, span = this.spanOf(this.token)): never {
    this.faults.add(message, span);
    throw new Abandon();
  }

  /** `words` are those that the token may be a slip for. */
  unexpected(wanted: string, words: readonly string[] = [], otherwise = ''): never {
    const { kind, text } = this.token;
    const found = kind === 'end' ? 'the end of the text' : `'${printable(text)}'`;
    const hint = this.hint(words) ?? otherwise;
    this.fail(`expected ${wanted}, but found ${found}${hint && `; ${hint}`}`);
  }

  private hint(words: readonly string[]): string | undefined {
    const [before, { kind, text, start, end }, after] = [this.peek(-1), this.token, this.peek(1)];
    if (text === '.' && before.kind === 'number' && before.end === start) return 'numbers must be whole';
    if (text === '=' && /^[<>!]$/.test(before.text)) return `write '${before.text}=' with no space`;
    if (text === '>' && before.text === '-') return "write '->' with no space";
    if (text === '<' && before.text === '=') return "did you mean '<='?";
    const ours = borrowed.get(text === '|' && after.text === '|' && after.start === end ? '||' : text);
    const guess = ours ?? (kind === 'name' ? nearest(text, words) : undefined);
    if (guess) return `did you mean '${guess === 'such' ? 'such that' : guess}'?`;
    // A misspelt quantifier reads as a name, and its variable as a second one.
    const quantifier = before.kind === 'name' && kind === 'name' && nearest(before.text, ['forAll', 'exists', 'sum']);
    if (quantifier) return `did you mean '${quantifier}' for '${before.text}'?`;
    if (before.text === 'not' || before.text === 'NOT') return `did you mean '!' for '${before.text}'?`;
    if (before.text === 'if') return "write 'a -> b' for \"if a then b\", or 'if(c, a, b)' for a value";
    return kind === 'string'
      ? 'only rule text can use a text, and a letting can name one as its whole value'
      : advice.get(text);
  }
}

function printable(text: string): string {
  if (text.length > 40) return `${text.slice(0, 37)}...`;
  return text.replace(/\p{C}/gu, (odd) => `U+${odd.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`);
}
