// The syntax of `$#NEW` and `$#CLUE`. Only what needs a line parses it, so that the lines cost other commands nothing.
import { raise, type Span } from '../base/error.js';
import { Faults } from '../base/faults.js';
import type { Limits } from '../base/limits.js';
import type { Annotation, Word } from '../essence/annotations.js';
import { isComment, tokenise, type Token } from '../essence/lexer.js';
import { parseExpression } from '../essence/parse/statements.js';
import type { Expression, Name } from '../essence/syntax.js';

/** `name[r, c]`, and what follows it. */
interface Head {
  name: Name;
  indices: Name[];
}

/** `$#NEW name = value`, `$#NEW name in choices` or `$#NEW name pieces sizes distinct grid`. */
export interface NewLine extends Head {
  form: '=' | 'in' | 'pieces';
  value: Expression;
  distinct?: Name;
}

/** With no indices, the given is a list, and each of its items is a clue. */
export interface ClueLine extends Head {
  form: 'clue';
  /** Without one, the clues can be listed and taken away, but not set. */
  value?: Expression;
  /** It is set only where an order asks for it. */
  isOptional: boolean;
  blank?: Expression;
  /** Which places can hold a clue. */
  where?: Expression;
  text?: Word;
}

export type SettableLine = ClueLine & { value: Expression };

/** `$#NEW maximising value`. */
export interface Aim {
  form: 'maximising';
  value: Expression;
}

const NEW_FORMS =
  "'$#NEW n = 9', '$#NEW walls[r, c] in [0, 0, 1]', '$#NEW cages pieces [2, 3]' or '$#NEW maximising …'";
const CLUE_FORM = "'$#CLUE fixed[r, c] = grid[r, c] else 0'";

export function parseLine(annotation: Annotation, limits: Limits): NewLine | ClueLine | Aim {
  return new LineParser(annotation, limits).line();
}

class LineParser {
  private readonly tokens: Token[];
  private readonly text: Word | undefined;
  private at = 0;

  constructor(
    private readonly annotation: Annotation,
    private readonly limits: Limits,
  ) {
    const { kind, words, span } = annotation;
    if (kind === 'CLUE' && words.at(-1)?.quoted) this.text = words.at(-1);
    const start = span.start + `$#${kind}`.length;
    const end = this.text ? this.text.span.start - 1 : span.end;
    this.tokens = tokenise(span.source.text.slice(start, end), start).filter((token) => !isComment(token));
  }

  line(): NewLine | ClueLine | Aim {
    if (this.annotation.kind === 'CLUE') return this.clue();
    if (this.accept('maximising') || this.accept('maximizing')) return { form: 'maximising', value: this.expression() };
    const name = this.name();
    const indices = this.indices();
    const form = (['=', 'in', 'pieces'] as const).find((word) => this.accept(word));
    if (!form) this.expected("'=', 'in' or 'pieces'");
    if (form !== 'pieces') return { form, name, indices, value: this.expression() };
    if (indices.length > 0) raise(`pieces fill the whole of '${name.name}', so leave out its indices`, indices[0]);
    const value = this.expression('distinct');
    const distinct = this.accept('distinct') ? this.name() : undefined;
    if (this.token.kind !== 'end') this.expected('nothing more');
    return { form, name, indices, value, distinct };
  }

  private clue(): ClueLine {
    const isOptional = this.tokens[1]?.kind === 'name' && this.accept('optional');
    const name = this.name();
    const indices = this.indices();
    const line = { form: 'clue', name, indices, isOptional, text: this.text } as const;
    const value = this.accept('=') ? this.expression('else', 'where') : undefined;
    if (indices.length === 0) {
      if (this.token.kind === 'end') return { ...line, value };
      if (!['else', 'where'].includes(this.token.text)) this.expected("'='");
      raise(`'${this.token.text}' needs indices after '${name.name}', as in ${CLUE_FORM}`, this.spanOf(this.token));
    }
    if (!this.accept('else')) this.expected(value ? "'else' and the value that stands for no clue" : "'=' or 'else'");
    const blank = this.expression('where');
    return { ...line, value, blank, where: this.accept('where') ? this.expression() : undefined };
  }

  private get token(): Token {
    return this.tokens[this.at];
  }

  private accept(text: string): boolean {
    return this.token.text === text && ++this.at > 0;
  }

  private name(): Name {
    const { token } = this;
    if (token.kind !== 'name') this.expected('a name');
    this.at++;
    return { ...this.spanOf(token), name: token.text };
  }

  private indices(): Name[] {
    const names: Name[] = [];
    if (!this.accept('[')) return names;
    do names.push(this.name());
    while (this.accept(','));
    if (!this.accept(']')) this.expected("']'");
    return names;
  }

  /** Up to one of these words, or the end. */
  private expression(...ends: string[]): Expression {
    const first = this.at;
    while (this.token.kind !== 'end' && !ends.includes(this.token.text)) this.at++;
    if (this.at === first) this.expected('an expression');
    const faults = new Faults();
    const span = { ...this.spanOf(this.tokens[first]), end: this.tokens[this.at - 1].end };
    const value = parseExpression(span, this.limits, faults);
    faults.raiseAny();
    return value!;
  }

  private expected(wanted: string): never {
    const { kind } = this.annotation;
    const forms = kind === 'CLUE' ? CLUE_FORM : NEW_FORMS;
    raise(`expected ${wanted} here; a $#${kind} is written as ${forms}`, this.spanOf(this.token));
  }

  private spanOf({ start, end }: Token): Span {
    return { source: this.annotation.span.source, start, end };
  }
}
