import type { Value } from '../base/data.js';
import { diagnose, type Span, type Warn } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import type { Literal } from '../encode/cnf.js';
import type { Puzzle } from '../encode/puzzle.js';
import type { Model } from '../essence/model.js';
import { uniqueCons } from '../essence/unique.js';
import { compileTemplate, type Fill } from '../essence/template/template.js';
import { label, type Cell, type Instance, type Variable } from '../ground/instance.js';
import { Cells } from '../proof/cells.js';
import { readGrades, type Grade } from '../proof/grade.js';
import { Techniques } from '../proof/technique/techniques.js';
import type { Fact, Rule, TraceVariable } from '../trace/trace.js';
import { subscripted } from '../trace/variables.js';
import { subjectOf } from './model-text.js';
import { Names } from './names.js';
import { readVocabulary } from './vocabulary.js';

/** What a puzzle's literals and rules are called. */
export class Glossary {
  readonly variables: TraceVariable[];
  /** Each `$#AUX` that the model names. */
  readonly auxiliaries: TraceVariable[];
  readonly names: Names;
  /** The cells that an argument may speak of. */
  readonly cells: Cells;
  readonly techniques: Techniques;
  readonly grades: readonly Grade[];

  private readonly uniqueCons: Set<string>;
  private readonly fills = new Map<Variable, Fill>();
  private readonly lines = new Map<Span, Pick<Rule, 'line' | 'file'>>();
  private readonly indices: Value[][] = [];
  private readonly texts = new Map<number, string>();

  constructor(
    readonly model: Model,
    readonly instance: Instance,
    readonly puzzle: Puzzle,
    private readonly limits: Limits,
    private readonly warn: Warn,
  ) {
    ({ variables: this.variables, auxiliaries: this.auxiliaries } = readVocabulary(
      model.annotations,
      instance,
      limits,
      warn,
    ));
    this.names = new Names(this.variables, this.auxiliaries);
    const named = puzzle.auxiliaries.filter(({ cell }) => this.names.variable(cell.variable.name));
    this.cells = new Cells([...puzzle.cells, ...named], puzzle.cnf.variables);
    this.techniques = new Techniques(model.annotations, instance, puzzle, warn);
    this.uniqueCons = uniqueCons(model.annotations);
    this.grades = readGrades(model.annotations, warn);
  }

  /** For a value literal of a `$#VAR` cell or a named `$#AUX` cell, or its negation. */
  readonly fact = (literal: Literal): Fact => {
    const { cells } = this;
    const number = cells.of(literal);
    const { cell } = cells.all[number];
    const holds = cells.isValue(literal);
    const { name } = cell.variable;
    const value = this.names.variable(name)!.domain[cells.placeOf(holds ? literal : literal ^ 1)];
    return { var: name, index: (this.indices[number] ??= indexOf(cell)).slice(), value, holds };
  };

  /** Undefined if the puzzle has no such cell or value. */
  literal(fact: Fact): Literal | undefined {
    if (!this.names.has(fact)) return undefined;
    const encoded =
      this.puzzle.cells[this.names.cellOf(fact)] ??
      this.cells.all.find(
        ({ cell }) => cell.variable.name === fact.var && indexOf(cell).every((i, k) => i === fact.index[k]),
      );
    return encoded && encoded.literals[this.names.placeOf(fact)] ^ Number(!fact.holds);
  }

  /** The rule at a place in `Puzzle.rules`. */
  rule(place: number): Rule {
    const { cell, scope, span } = this.puzzle.rules[place];
    const cells = new Set<number>();
    for (const variable of scope) {
      const number = this.cells.of(2 * variable);
      if (number >= 0 && number < this.puzzle.cells.length) cells.add(number);
    }
    return {
      name: cell.variable.name,
      index: indexOf(cell),
      text: this.text(place),
      cells: [...cells].sort((a, b) => a - b),
      ...this.lineOf(span),
      ...(this.uniqueCons.has(cell.variable.name) && {
        text: `${this.text(place)} (as the puzzle has only one solution)`,
        assumesUnique: true,
      }),
    };
  }

  /** Where the text of the rule at a place is about a value in a cell: whether a fact is that one. */
  subjectTest(place: number): ((fact: Fact) => boolean) | undefined {
    const { names } = this;
    const subject = subjectOf(this.text(place));
    if (!subject) return undefined;
    return (fact) =>
      fact.holds &&
      names.cell(fact) === subject.cell &&
      ` ${names.value(fact.var, fact.value)}`.endsWith(` ${subject.noun}`);
  }

  /** The texts of all the rules of a `$#CON`, as `describeBoard` wants them. */
  ruleTexts(con: string): string[] {
    return this.puzzle.rules.flatMap(({ cell }, place) => (cell.variable.name === con ? [this.text(place)] : []));
  }

  private text(place: number): string {
    let text = this.texts.get(place);
    if (text === undefined) {
      const { cell } = this.puzzle.rules[place];
      const index = indexOf(cell);
      this.texts.set(place, (text = this.fillOf(cell.variable)(index) ?? subscripted(cell.variable.name, index)));
    }
    return text;
  }

  private fillOf(con: Variable): Fill {
    let fill = this.fills.get(con);
    if (!fill) {
      const line = this.model.annotations.find(({ kind, words }) => kind === 'CON' && words[0]?.text === con.name);
      const word = line?.words[1];
      const indices = (): Value[][] =>
        this.puzzle.rules.flatMap(({ cell }) => (cell.variable === con ? [indexOf(cell)] : []));
      fill = word
        ? compileTemplate(word, this.limits).bind(this.instance.constants, indices, this.warn)
        : () => undefined;
      this.fills.set(con, fill);
    }
    return fill;
  }

  private lineOf(span: Span): Pick<Rule, 'line' | 'file'> {
    let place = this.lines.get(span);
    if (!place) {
      const [file] = [...this.model.files].find(([, source]) => source === span.source) ?? [];
      this.lines.set(span, (place = { line: diagnose('warning', '', span).line!, ...(file && { file }) }));
    }
    return place;
  }
}

function indexOf({ variable, index }: Cell): Value[] {
  return index.map((value, axis) => label(variable.indices[axis], value));
}
