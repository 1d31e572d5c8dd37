// A trace's facts and rules as literals, and sets of known facts. None of this is shared with the code under test.
import type { Value } from '../base/data.js';
import type { Literal } from '../encode/cnf.js';
import type { EncodedCell, EncodedRule, Puzzle } from '../encode/puzzle.js';
import { label, type Cell } from '../ground/instance.js';
import type { Fact, Rule } from '../trace/trace.js';

/** Something that a trace claims and that is false. `line` is a place in the reasoning. */
export class FalseClaim extends Error {
  constructor(
    message: string,
    public line?: number,
  ) {
    super(message);
  }
}

const keyOf = (name: string, index: readonly Value[]): string => JSON.stringify([name, index]);
const indexOf = ({ variable, index }: Cell): Value[] => index.map((at, axis) => label(variable.indices[axis], at));

export function writeCell(name: string, index: readonly Value[]): string {
  return index.length > 0 ? `${name}[${index}]` : name;
}

export function writeFact(fact: Fact): string {
  return `${writeCell(fact.var, fact.index)} ${fact.holds ? '=' : '!='} ${fact.value}`;
}

export class LiteralTable {
  private readonly cells = new Map<string, EncodedCell>();
  private readonly rules = new Map<string, number>();
  private readonly owners = new Map<number, EncodedCell>();
  private switches?: Map<Literal, EncodedRule>;
  /** The switches that no clause asks to be on. */
  private readonly optional: Literal[];

  constructor(readonly puzzle: Puzzle) {
    for (const encoded of [...puzzle.cells, ...puzzle.auxiliaries]) {
      this.cells.set(keyOf(encoded.cell.variable.name, indexOf(encoded.cell)), encoded);
      for (const literal of encoded.literals) this.owners.set(literal >> 1, encoded);
    }
    puzzle.rules.forEach(({ cell }, place) => this.rules.set(keyOf(cell.variable.name, indexOf(cell)), place));
    const occurs = new Uint8Array(2 * puzzle.cnf.variables);
    for (const literal of puzzle.cnf.literals) occurs[literal] = 1;
    this.optional = puzzle.rules.flatMap(({ literal }) => (occurs[literal] ? [] : [literal]));
  }

  /** Only inside an argument may a fact speak of an `$#AUX`. */
  literal(fact: Fact, inArgument = false): Literal {
    const encoded = this.cells.get(keyOf(fact.var, fact.index));
    if (!encoded || (encoded.cell.variable.role !== 'var' && !inArgument)) {
      throw new FalseClaim(`${writeCell(fact.var, fact.index)} is no $#VAR cell of the model`);
    }
    const { domain } = encoded.cell.variable;
    const place = domain.values.findIndex((value) => label(domain, value) === fact.value);
    if (place < 0)
      throw new FalseClaim(`${JSON.stringify(fact.value)} is no value of ${writeCell(fact.var, fact.index)}`);
    return encoded.literals[place] ^ Number(!fact.holds);
  }

  findRule({ name, index }: Rule): Literal | undefined {
    const place = this.rules.get(keyOf(name, index));
    return place === undefined ? undefined : this.puzzle.rules[place].literal;
  }

  /** A rule's place in `Puzzle.rules`. */
  placeOf({ name, index }: Rule): number {
    const place = this.rules.get(keyOf(name, index));
    if (place === undefined) throw new FalseClaim(`${writeCell(name, index)} is no rule of the model`);
    return place;
  }

  rule(rule: Rule): Literal {
    return this.puzzle.rules[this.placeOf(rule)].literal;
  }

  /** The rule that has a switch. */
  encodedRule(literal: Literal): EncodedRule {
    this.switches ??= new Map(this.puzzle.rules.map((rule) => [rule.literal, rule]));
    return this.switches.get(literal)!;
  }

  /** A rule that nothing cites and no clause asks for may as well be off: these literals say so. */
  switchOffAllBut(cited: Iterable<Literal>): Literal[] {
    const on = new Set(cited);
    return this.optional.flatMap((literal) => (on.has(literal) ? [] : [literal ^ 1]));
  }

  cellOf(fact: Literal): EncodedCell {
    return this.owners.get(fact >> 1)!;
  }

  /** The value literals of a fact's cell. */
  siblings(fact: Literal): readonly Literal[] {
    return this.cellOf(fact).literals;
  }

  writeCell({ cell }: EncodedCell): string {
    return writeCell(cell.variable.name, indexOf(cell));
  }

  /** The `$#REVEAL` clues that these facts uncover. */
  clues(facts: Facts): Literal[] {
    return this.puzzle.reveals.flatMap(({ source, target }) => (facts.has(source) ? [target] : []));
  }
}

/** Some facts, with what follows from each cell having exactly one value. */
export class Facts {
  readonly stated: Set<Literal>;

  constructor(
    private readonly table: LiteralTable,
    facts: Iterable<Literal> = [],
  ) {
    this.stated = new Set(facts);
  }

  add(facts: Iterable<Literal>): void {
    for (const fact of facts) this.stated.add(fact);
  }

  with(facts: Iterable<Literal>): Facts {
    return new Facts(this.table, [...this.stated, ...facts]);
  }

  has(fact: Literal): boolean {
    const { stated } = this;
    if (stated.has(fact)) return true;
    const values = this.table.siblings(fact);
    if (values.some((value) => stated.has(value) && value !== (fact ^ 1) && values.includes(fact ^ 1))) return true;
    return values.includes(fact) && values.every((value) => value === fact || stated.has(value ^ 1));
  }
}
