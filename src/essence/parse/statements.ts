// Text to statements. After a syntax error it starts again at the next constraint or statement.
import type { Source, Span } from '../../base/error.js';
import { checkSize, type Faults } from '../../base/faults.js';
import type { Limits } from '../../base/limits.js';
import type { Word } from '../annotations.js';
import type { Token } from '../lexer.js';
import { copy, type Expression, type Name, type Statement } from '../syntax.js';
import { Abandon } from './cursor.js';
import { Parser } from './expressions.js';
import { levelOf } from './precedence.js';

const heuristics = ['static', 'sdf', 'conflict', 'srf', 'ldf', 'wdeg', 'domoverwdeg'];
const objective = /^m(in|ax)imi[sz](ing|e)$/;
const extension = /^(SNS\w*|dominance_?[rR]elation|incomparability_?[fF]unction|preserveVariables|findAux)$/;

export function parseModel(source: Source, limits: Limits, faults: Faults): Statement[] {
  checkSize(source, limits);
  return new StatementParser({ source, start: 0, end: source.text.length }, limits, faults).file(false);
}

export function parseParameters(source: Source, limits: Limits, faults: Faults): Statement[] {
  checkSize(source, limits);
  return new StatementParser({ source, start: 0, end: source.text.length }, limits, faults).file(true);
}

/** Undefined after a syntax error. */
export function parseExpression(span: Span, limits: Limits, faults: Faults, isPuzzle = false): Expression | undefined {
  const parser = new Parser(span, limits, faults);
  parser.isPuzzle = isPuzzle;
  try {
    const value = parser.expression();
    if (parser.token.kind !== 'end') parser.unexpected('an operator, or nothing more');
    return value;
  } catch (error) {
    if (error instanceof Abandon) return undefined;
    throw error;
  }
}

class StatementParser extends Parser {
  private readonly statements: Statement[] = [];

  file(isPuzzle: boolean): Statement[] {
    this.isPuzzle = isPuzzle;
    while (this.token.kind !== 'end') {
      const [from, first] = [this.at, this.token];
      if (this.attempt(() => (isPuzzle ? this.parameter() : this.statement()))) continue;
      while (this.at === from || !this.atStatement()) this.next();
      this.statements.push({ kind: 'broken', words: this.textsSince(first) });
    }
    return this.statements;
  }

  private attempt(work: () => void): boolean {
    try {
      work();
      return true;
    } catch (error) {
      if (!(error instanceof Abandon)) throw error;
      this.depth = 0;
      return false;
    }
  }

  private parameter(): void {
    if (this.accept('language')) return this.header();
    if (this.accept('letting')) return this.letting();
    const form = "a parameter file has only lines such as 'letting n be 9'";
    if (this.is('given') || this.is('find')) {
      // Most likely the two files were swapped, so the rest of this one is not worth reporting.
      this.faults.add(`this looks like a model, which goes before the puzzle; ${form}`, this.spanOf(this.token));
      this.faults.raiseAny();
    }
    this.unexpected("'letting'", ['letting'], form);
  }

  private statement(): void {
    const { text } = this.token;
    if (objective.test(text)) {
      this.fail(`'${text}' is not supported: a puzzle has no objective, so remove it or state it as a constraint`);
    }
    if (extension.test(text)) this.fail(`'${text}' is not supported; remove it`);
    if (this.accept('language')) this.header();
    else if (this.accept('include')) this.include();
    else if (this.accept('given')) this.given();
    else if (this.accept('letting')) this.letting();
    else if (this.accept('find')) this.find();
    else if (this.accept('where')) this.constraints('where');
    else if (this.accept('such')) {
      this.expect('that');
      this.constraints('constraint');
    } else if (this.accept('branching')) {
      this.expect('on');
      for (const value of this.list(this.opening('['), ']', () => this.expression())) {
        this.statements.push({ kind: 'branching', value });
      }
    } else if (this.accept('heuristic')) {
      if (!heuristics.includes(this.token.text)) this.unexpected(`one of ${heuristics.join(', ')}`, heuristics);
      this.next();
    } else {
      const words = ['language', 'given', 'letting', 'find', 'where', 'such', 'include'];
      this.unexpected("'given', 'letting', 'find', 'where' or 'such that'", words);
    }
  }

  private header(): void {
    if (!/^essence(prime)?$/i.test(this.token.text)) this.unexpected("ESSENCE' or Essence");
    this.next();
    this.accept("'");
    while (this.token.kind === 'number' || this.is('.')) this.next();
  }

  private include(): void {
    if (this.token.kind !== 'string') this.unexpected('a name in double quotes, as in include "latin"');
    const path = this.word();
    this.statements.push({ kind: 'include', path, needs: this.accept('if') ? this.names() : [] });
  }

  private names(): Name[] {
    const names = [this.name()];
    while (this.accept(',') && !this.is(':')) names.push(this.name());
    return names;
  }

  private given(): void {
    do {
      const names = this.names();
      if (this.is(':') && this.peek(1).text === 'new') this.next();
      if (!this.accept('new')) {
        this.expect(':');
        this.statements.push({ kind: 'given', names, domain: this.domain(), inferred: [] });
      } else if (this.accept('domain')) {
        this.expect('int');
        this.statements.push({ kind: 'givenDomain', names });
      } else {
        this.enumType();
        for (const name of names) this.statements.push({ kind: 'enum', name });
      }
    } while (this.accept(','));
  }

  private enumType(): void {
    this.expect('type');
    if (this.is('of')) this.fail("unnamed types are not supported; use 'new type enum {…}' or 'domain int(1..n)'");
    this.expect('enum');
  }

  private find(): void {
    do {
      const names = this.names();
      this.expect(':');
      this.statements.push({ kind: 'find', names, domain: this.domain() });
    } while (this.accept(','));
  }

  private letting(): void {
    do {
      const after = this.peek(1);
      const isDefault = !this.isPuzzle && this.is('default') && after.kind === 'name' && after.text !== 'be';
      if (isDefault) this.next();
      for (const statement of this.namings()) this.statements.push({ ...statement, isDefault });
    } while (this.accept(',') && !this.atStatement());
  }

  private namings(): Statement[] {
    const names = this.names();
    const parameters = !this.isPuzzle && names.length === 1 && this.is('(') ? this.parameters() : undefined;
    const domain = !parameters && this.accept(':') ? this.domain() : undefined;
    if (!this.accept('be') && !this.accept('=')) this.unexpected("'be'", ['be']);
    if (this.token.kind === 'string' && !this.isPuzzle && !domain) {
      const words: Word[] = [];
      while (this.token.kind === 'string') words.push(this.word());
      return names.map((name) => ({ kind: 'definition', name, parameters: parameters ?? [], words }));
    }
    if (!parameters && this.is('new') && this.peek(1).text === 'type') {
      if (names.length > 1) this.fail('two enums cannot have the same members; declare each by itself', names[1]);
      this.next();
      this.enumType();
      return [{ kind: 'enum', name: names[0], members: this.list(this.opening('{'), '}', () => this.name()) }];
    }
    const after = this.peek(1);
    const isDomain = this.is('domain') && (after.kind === 'name' || /^(int|bool|[({])$/.test(after.text));
    if (isDomain) this.next();
    const parts = { domain, value: this.expression() };
    if (parameters) return [{ kind: 'definition', name: names[0], parameters, value: parts.value }];
    return names.map((name, i) => ({ kind: 'letting', name, ...(i ? copy(parts) : parts), isDomain }));
  }

  private parameters(): Name[] {
    const seen = new Set<string>();
    return this.list(this.next(), ')', () => {
      const parameter = this.name();
      if (seen.has(parameter.name)) this.fail(`'${parameter.name}' is used twice in this list of names`, parameter);
      if (this.is(':')) this.fail("a parameter has no domain, as it stands for whatever it is given; remove ': …'");
      seen.add(parameter.name);
      return parameter;
    });
  }

  private constraints(kind: 'where' | 'constraint'): void {
    while (!this.atAnyStatement()) {
      const first = this.token;
      if (!this.attempt(() => this.constraint(kind))) this.skipConstraint(first);
    }
  }

  private constraint(kind: 'where' | 'constraint'): void {
    const value = this.expression();
    if (!this.accept(',') && !this.atAnyStatement()) {
      this.unexpected("an operator or ','", [], this.startsLine() ? 'is a comma missing from the line before?' : '');
    }
    this.statements.push({ kind, value });
  }

  /** Goes past the next comma that ends a line and is in none of the constraint's brackets. */
  private skipConstraint(first: Token): void {
    const change = (text: string): number => (/^[([{]$/.test(text) ? 1 : /^[)\]}]$/.test(text) ? -1 : 0);
    let open = this.textsSince(first).reduce((count, text) => count + change(text), 0);
    while (!this.atStatement()) {
      const { text } = this.next();
      open += change(text);
      if (text === ',' && open <= 0 && this.startsLine()) return;
    }
  }

  /** Statements that start with a word that is not reserved count too, unless it is used as a name. */
  private atAnyStatement(): boolean {
    if (this.atStatement()) return true;
    const { text } = this.token;
    const after = this.peek(1);
    if (text === 'branching') return after.text === 'on';
    if (text === 'include') return after.text === "'" || (after.kind === 'name' && !levelOf.has(after.text));
    if (text === 'heuristic') return after.kind === 'name';
    return (objective.test(text) || extension.test(text)) && (after.kind !== 'symbol' || /[-(|]/.test(after.text));
  }
}
