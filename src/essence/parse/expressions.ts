// Tokens to expressions, by precedence climbing. Domains are expressions too.
import { exceed } from '../../base/limits.js';
import type { Token } from '../lexer.js';
import { useOf, type Clause, type Expression, type Form, type Pattern, type Range } from '../syntax.js';
import { UNKNOWN } from '../types.js';
import { borrowed, Cursor } from './cursor.js';
import { functionDomain, matrixDomain, setDomain } from './domains.js';
import { COMPARISON, IMPLICATION, levelOf, SUM } from './precedence.js';

const unsupportedDomains = new Set(['mset', 'sequence', 'partition', 'record', 'variant', 'permutation']);

export class Parser extends Cursor {
  depth = 0;
  /** The text is a puzzle's, where a matrix is far more often data than something to index. */
  isPuzzle = false;

  expression(loosest = IMPLICATION): Expression {
    const { start } = this.token;
    let left = this.unary();
    for (let level; (level = this.operatorLevel()) >= loosest;) {
      const operands = [left];
      const operators: string[] = [];
      do {
        if (operators.length && (level === IMPLICATION || level === COMPARISON)) {
          const fix = level === COMPARISON ? "add brackets, or join two comparisons with '/\\'" : 'add brackets';
          this.faults.add(`'${this.token.text}' cannot follow '${operators[0]}'; ${fix}`, this.spanOf(this.token));
        }
        operators.push(this.next().text);
        operands.push(this.expression(level + 1));
      } while (this.operatorLevel() === level);
      if (level >= SUM) left = this.node(start, { kind: 'chain', operators, operands });
      else left = this.operation(start, operators[0], operands);
    }
    return left;
  }

  /** Stops before a comparison, so that `=` or `in` may follow. */
  domain(): Expression {
    return this.expression(SUM);
  }

  /** Items up to `closer`, with commas between them and perhaps after. */
  list<T>(open: Token, closer: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.is(closer) && !this.atStatement()) {
      items.push(item());
      if (!this.accept(',')) break;
    }
    this.close(closer, open, true);
    return items;
  }

  opening(text: string): Token {
    this.expect(text);
    return this.peek(-1);
  }

  node(start: number, form: Form): Expression {
    const node = form as Expression;
    node.source = this.source;
    node.start = start;
    node.end = this.peek(-1).end;
    node.type = UNKNOWN;
    node.constant = true;
    node.free = 0n;
    return node;
  }

  private operation(start: number, operator: string, operands: Expression[]): Expression {
    return this.node(start, { kind: 'operation', operator, operands });
  }

  private operatorLevel(): number {
    if (this.token.kind === 'invalid') this.mendBorrowed();
    return levelOf.get(this.token.text) ?? -1;
  }

  /** Reports another language's symbol, and reads on as if it were ours. */
  private mendBorrowed(): void {
    const ours = borrowed.get(this.token.text);
    if (!ours) return;
    this.faults.add(`'${this.token.text}' is not an operator; did you mean '${ours}'?`, this.spanOf(this.token));
    this.token = { ...this.token, kind: 'symbol', text: ours };
  }

  private deeper(): void {
    if (++this.depth <= this.limits.nesting) return;
    exceed(this.limits, 'nesting', 'this expression is nested too deeply', this.spanOf(this.token));
  }

  private unary(): Expression {
    this.deeper();
    const { start } = this.token;
    let result: Expression;
    if (this.accept('-')) {
      const operand = this.unary();
      if (operand.kind === 'literal' && typeof operand.value === 'number') {
        result = this.node(start, { kind: 'literal', value: 0 - operand.value });
      } else result = this.operation(start, 'negate', [operand]);
    } else {
      result = this.negation();
      if (this.token.kind === 'invalid') this.mendBorrowed();
      if (this.accept('**')) result = this.operation(start, '**', [result, this.unary()]);
    }
    this.depth--;
    return result;
  }

  private negation(): Expression {
    const { start } = this.token;
    if (this.token.kind === 'invalid') this.mendBorrowed();
    if (this.accept('!')) {
      this.deeper();
      const operand = this.is('-') ? this.unary() : this.negation();
      this.depth--;
      return this.operation(start, '!', [operand]);
    }
    const before = this.peek(-1).text;
    let target = this.primary();
    if (
      target.kind === 'matrix' &&
      (before === '[' || before === ',') &&
      this.is('[') &&
      this.startsRow(target.items)
    ) {
      this.fail('a comma is missing before this row');
    }
    while (this.is('[')) {
      const indices = this.list(this.next(), ']', () => (this.accept('..') ? null : this.index()));
      if (!indices.length) this.fail("expected an index between '[' and ']'", this.spanOf(this.peek(-1)));
      target = this.node(start, { kind: 'index', target, indices });
    }
    return target;
  }

  /** Whether the bracket after a matrix of these items opens the next row, and not a list of indices. */
  private startsRow(items: Expression[]): boolean {
    if (!this.isPuzzle) return items[0]?.kind === 'literal' && this.peek(2).text === ',';
    const isIndex = /^(name|number)$/.test(this.peek(1).kind) && this.peek(2).text === ']';
    return !isIndex || items.length < 2 || this.peek(-1).end < this.token.start;
  }

  private index(): Expression {
    const index = this.expression();
    if (this.is('..')) this.fail("a slice takes a whole dimension, as in 'm[i, ..]'; use a comprehension for a part");
    return index;
  }

  private primary(): Expression {
    const { token } = this;
    const { kind, text, start } = token;
    if (kind === 'name' && this.textAt(0)) return this.named();
    if (kind === 'number') {
      const value = Number(text);
      if (!Number.isSafeInteger(value)) this.fail('this number is too large; integers must stay below 2**53');
      this.next();
      // Made in one piece, which takes less memory.
      return {
        kind: 'literal',
        value,
        source: this.source,
        start,
        end: token.end,
        type: UNKNOWN,
        constant: true,
        free: 0n,
      };
    }
    switch (text) {
      case 'true':
      case 'false':
        this.next();
        return this.node(start, { kind: 'literal', value: text === 'true' });
      case '(':
        return this.bracketed();
      case '[':
        return this.matrix();
      case '{':
        return this.set();
      case '|': {
        this.next();
        const operand = this.expression();
        this.close('|', token);
        return this.operation(start, 'abs', [operand]);
      }
      case '<': {
        const items = this.list(this.next(), '>', () => this.domain());
        return this.node(start, { kind: 'matrix', items });
      }
      case 'bool':
        this.next();
        return this.node(start, { kind: 'bool' });
      case 'int': {
        this.next();
        const ranges = this.is('(') ? this.list(this.next(), ')', () => this.range()) : [{}];
        return this.node(start, { kind: 'set', ranges, isDomain: true });
      }
      case 'sum':
      case 'forAll':
      case 'exists':
        // `sum (a, b) in r . …` is a quantifier, and `sum(m)` is a function.
        return text === 'sum' && this.peek(1).text === '(' && this.peek(3).text !== ','
          ? this.call()
          : this.quantifier();
    }
    if (this.at > 0 && this.atStatement() && kind !== 'end') {
      this.fail(`expected an expression after '${this.peek(-1).text}'`, this.spanOf(this.peek(-1)));
    }
    this.unexpected('an expression');
  }

  private named(): Expression {
    const { text, start } = this.token;
    const after = this.textAt(1);
    if (text === 'matrix' && (after === 'indexed' || (after === '[' && this.afterBrackets(1) === 'of'))) {
      return matrixDomain(this);
    }
    const isDomainWord = /^(set|relation|function)$/.test(text) || unsupportedDomains.has(text);
    const following = isDomainWord && after === '(' ? this.afterBrackets(1) : after;
    if ((text === 'set' || text === 'relation') && following === 'of') return setDomain(this, text);
    if (text === 'set' && this.startsDomain(following) && !/^(\(|of|branching|heuristic)$/.test(following)) {
      const value = following === '{' ? ", or '{…}' alone for one set" : '';
      this.fail(`'set' lacks its 'of'; write 'set of D' for the sets of a domain's values${value}`);
    }
    if (text === 'function' && (after !== '(' || this.afterBrackets(1) === '-->' || this.startsDomain(following))) {
      if (after === '(' || this.startsDomain(after)) return functionDomain(this);
    }
    if (unsupportedDomains.has(text) && ['of', 'from', '{'].includes(following)) {
      this.fail(`'${text}' domains are not supported; use a matrix, set, function or relation`);
    }
    if (after !== '(') {
      this.next();
      return this.node(start, { kind: 'name', name: text });
    }
    if (text !== 'function' && text !== 'tuple') return this.call();
    this.next();
    const items = this.list(this.next(), ')', () => (text === 'tuple' ? this.expression() : this.maplet()));
    return this.node(start, { kind: text === 'tuple' ? 'tuple' : 'mapping', items });
  }

  private startsDomain(text: string): boolean {
    if (levelOf.has(text) || /^(given|letting|find|where|such|be)$/.test(text)) return false;
    return /^[({A-Za-z\u00c0-\uffff]/.test(text);
  }

  private maplet(): Expression {
    const from = this.expression();
    this.expect('-->');
    return this.node(from.start, { kind: 'tuple', items: [from, this.expression()] });
  }

  /** A range among the operands shows it to be part of an enum. With none, only the checker can tell. */
  private call(): Expression {
    const { text: name, start } = this.next();
    const ranges = this.list(this.next(), ')', () => this.range());
    const operands = ranges.flatMap(({ only }) => only ?? []);
    if (operands.length === ranges.length) return this.node(start, { kind: 'call', name, operands });
    const within = useOf({ name, source: this.source, start });
    return this.node(start, { kind: 'set', ranges, isDomain: false, within });
  }

  private bracketed(): Expression {
    const open = this.next();
    const value = this.expression();
    if (this.accept(',')) {
      return this.node(open.start, { kind: 'tuple', items: [value, ...this.list(open, ')', () => this.expression())] });
    }
    if (!this.is(':') || this.peek(1).text !== '`') {
      this.close(')', open);
      return value;
    }
    this.next();
    const tick = this.next();
    const domain = this.domain();
    this.close('`', tick);
    this.close(')', open);
    return this.node(open.start, { kind: 'typed', value, domain });
  }

  private matrix(): Expression {
    const open = this.next();
    const items: Expression[] = [];
    while (!this.is(']') && !this.is(';') && !this.atStatement()) {
      items.push(this.expression());
      if (!this.accept(',')) break;
    }
    const clauses = items.length === 1 && this.accept('|') ? this.clauses(false) : undefined;
    const index = this.accept(';') ? this.domain() : undefined;
    this.close(']', open, !index);
    if (!clauses) return this.node(open.start, { kind: 'matrix', items, index });
    return this.node(open.start, { kind: 'comprehension', body: items[0], clauses, index, isSet: false });
  }

  private set(): Expression {
    const open = this.next();
    const ranges = this.is('}') ? [] : [this.range()];
    const body = ranges[0]?.only;
    if (body && this.accept('|')) {
      const clauses = this.clauses(false);
      this.close('}', open, true);
      return this.node(open.start, { kind: 'comprehension', body, clauses, isSet: true });
    }
    if (!this.accept(',')) this.close('}', open, true);
    else for (const range of this.list(open, '}', () => this.range())) ranges.push(range);
    return this.node(open.start, { kind: 'set', ranges, isDomain: false });
  }

  private range(): Range {
    const from = this.is('..') ? undefined : this.expression();
    if (from && !this.is('..')) return { only: from };
    this.next();
    return { from, to: this.is(',') || this.is(')') || this.is('}') ? undefined : this.expression() };
  }

  private quantifier(): Expression {
    const { text, start } = this.next();
    const clauses = this.clauses(true);
    if (!this.accept('.')) this.unexpected(`'.' before the body of '${text}'`);
    return this.node(start, { kind: 'quantifier', operator: text as 'sum', clauses, body: this.expression() });
  }

  /** A quantifier starts with a generator, and may write one with `in`. */
  private clauses(inQuantifier: boolean): Clause[] {
    const clauses: Clause[] = [];
    const { depth } = this;
    do {
      if (clauses.length && (this.is(']') || this.is(';'))) break;
      // Each clause runs inside the one before.
      this.deeper();
      if (this.is('letting')) this.fail("'letting' inside an expression is not supported; write the value out");
      if (inQuantifier && !clauses.length && this.is('{')) clauses.push(...this.subsets());
      else if ((inQuantifier && !clauses.length) || this.atGenerator()) {
        const patterns = [this.pattern()];
        while (this.accept(',')) patterns.push(this.pattern());
        const isDomain = !this.accept('in');
        if (isDomain) this.expect(':');
        clauses.push({ kind: 'generator', patterns, over: this.domain(), isDomain });
      } else clauses.push({ kind: 'condition', test: this.expression() });
    } while (this.accept(','));
    this.depth = depth;
    return clauses;
  }

  /** `{a, b} subsetEq s` is short for `a, b in s, a < b`. */
  private subsets(): Clause[] {
    const names = this.list(this.next(), '}', () => this.name());
    if (!names.length) this.fail("expected a name before '}'", this.spanOf(this.peek(-1)));
    this.expect('subsetEq');
    const over = this.domain();
    const ascending = names
      .slice(1)
      .map((name, i) => this.operation(names[i].start, '<', [useOf(names[i]), useOf(name)]));
    return [
      { kind: 'generator', patterns: names.map((name) => ({ ...name, slot: -1 })), over, isDomain: false },
      ...ascending.map((test) => ({ kind: 'condition' as const, test })),
    ];
  }

  private atGenerator(): boolean {
    for (let ahead = 0, open = 0; ; ahead++) {
      const { kind, text } = this.peek(ahead);
      if (text === '(') open++;
      else if (text === ')' && open > 0) open--;
      else if (kind !== 'name' && text !== ',') return text === ':' && open === 0;
      if (text === '(' && ahead > 0 && this.peek(ahead - 1).kind === 'name') return false;
    }
  }

  private pattern(): Pattern {
    if (!this.is('(')) return { ...this.name(), slot: -1 };
    this.deeper();
    const patterns = this.list(this.next(), ')', () => this.pattern());
    if (!patterns.length) this.fail("expected a name before ')'", this.spanOf(this.peek(-1)));
    this.depth--;
    return patterns;
  }
}
