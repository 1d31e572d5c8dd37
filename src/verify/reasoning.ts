// Checks an argument, line by line, as `Line` in trace/trace.ts defines each kind.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import { mapLink, type Link } from '../proof/link/statement.js';
import { claimTableOf } from '../proof/working/candidates.js';
import { mapWorking, type Working } from '../proof/working/reason.js';
import type { Fact, Line } from '../trace/trace.js';
import { checkCount } from './counts.js';
import { FalseClaim, writeFact, type LiteralTable, type Facts } from './facts.js';
import { checkForm } from './forms.js';
import { checkAddition, checkLink, checkParity, sumFormulas } from './links.js';
import { checkRegion } from './regions.js';
import { checkWorking, packings, spacings } from './working/working.js';

/** What the lines of one argument may draw on. */
export interface ArgumentContext {
  table: LiteralTable;
  /** The literals of the rules that the lines cite by place. */
  rules: readonly Literal[];
  /** What is known before the argument, whether or not it is a premise. */
  board: Facts;
  /** Whether these rules and facts can all hold, with the background. */
  allows(rules: readonly Literal[], facts: readonly Literal[]): Task<boolean>;
}

/** What a block found, or null if it ended in a contradiction. */
type BlockResult = Facts | null;

/** Deeper than any argument that could be read, and well within the stack. */
const DEEPEST = 500;

/** Throws a `FalseClaim` at the first line that does not follow. */
export function* checkReasoning(lines: readonly Line[], premises: Facts, context: ArgumentContext): Task<BlockResult> {
  const reader = new Reader(lines, context);
  try {
    return yield* reader.block(0, premises.with([]));
  } catch (error) {
    if (error instanceof FalseClaim) error.line ??= reader.next - 1;
    throw error;
  }
}

class Reader {
  next = 0;

  constructor(
    private readonly lines: readonly Line[],
    private readonly context: ArgumentContext,
  ) {}

  /** Reads the lines of one block, and adds what they give to `known`. */
  *block(depth: number, known: Facts): Task<BlockResult> {
    if (depth > DEEPEST) throw new FalseClaim(`it is nested more than ${DEEPEST} deep`);
    let refuted = false;
    while (this.lines[this.next]?.depth >= depth) {
      const line = this.lines[this.next++];
      if (line.depth > depth) throw new FalseClaim('it is indented, but the line before it opens no block');
      if (refuted) throw new FalseClaim('it comes after the contradiction that ends its block');
      refuted = yield* this.read(line, known);
    }
    return refuted ? null : known;
  }

  /** Reads a line and the blocks that it opens. Returns whether they end in a contradiction. */
  private *read(line: Line, known: Facts): Task<boolean> {
    const at = this.next - 1;
    const gives = this.literals(line.gives);
    this.checkUses(line, known);
    switch (line.kind) {
      case 'derive':
        if (gives.length === 0 && !line.link?.finds) throw new FalseClaim('it derives nothing');
        for (const [k, fact] of gives.entries()) {
          if (yield* this.allows(line, [fact ^ 1])) {
            throw new FalseClaim(`its rules and facts do not force ${writeFact(line.gives[k])}`);
          }
        }
        yield* this.checkOperands(line, known);
        known.add(gives);
        return false;
      case 'contradiction':
        if (gives.length > 0) throw new FalseClaim('it is a contradiction, but gives a fact');
        if (yield* this.allows(line, [])) throw new FalseClaim('its rules and facts can all hold');
        yield* this.checkOperands(line, known);
        return true;
      case 'lemma': {
        yield* this.checkOperands(line, known);
        const found = yield* this.block(line.depth + 1, known.with([]));
        this.expect(line.gives, [found], (fact) => new FalseClaim(`its block does not find ${fact}`, at));
        known.add(gives);
        return false;
      }
      case 'suppose':
        if (gives.length !== 1) throw new FalseClaim('it must suppose exactly one fact');
        yield* this.checkOperands(line, known);
        if (yield* this.block(line.depth + 1, known.with(gives))) {
          throw new FalseClaim('its block does not end in a contradiction', at);
        }
        return yield* this.conclude(line.depth, known, [known.with([gives[0] ^ 1])]);
      case 'split':
        return yield* this.split(line, known, gives);
      default:
        throw new FalseClaim(`this ${line.kind} follows no ${line.kind === 'case' ? 'split' : 'supposition or case'}`);
    }
  }

  private *split(line: Line, known: Facts, cases: readonly Literal[]): Task<boolean> {
    const at = this.next - 1;
    const none = cases.map((fact) => fact ^ 1);
    if (yield* this.allows(line, none)) throw new FalseClaim('its cases leave out a possibility');
    yield* this.checkOperands(line, known);
    const results: BlockResult[] = [];
    for (const [k, fact] of cases.entries()) {
      const opening = this.take('case', line.depth);
      if (opening?.gives.length !== 1 || this.literals(opening.gives)[0] !== fact) {
        throw new FalseClaim(`no case follows it, in its turn, for ${writeFact(line.gives[k])}`, at);
      }
      this.checkUses(opening, known);
      yield* this.checkOperands(opening, known);
      results.push(yield* this.block(line.depth + 1, known.with([fact])));
    }
    return yield* this.conclude(line.depth, known, results);
  }

  /** Reads a conclusion, whose facts must hold in each block that did not end in a contradiction. */
  private *conclude(depth: number, known: Facts, results: readonly BlockResult[]): Task<boolean> {
    const line = this.take('conclusion', depth);
    if (!line) throw new FalseClaim('no conclusion follows the block that it ends');
    this.checkUses(line, known);
    this.expect(
      line.gives,
      results,
      (fact) => new FalseClaim(`${fact} does not follow from the lines that it concludes`),
    );
    if (line.gives.length === 0 && results.some((result) => result !== null)) {
      throw new FalseClaim('it concludes a contradiction, but a possibility is left');
    }
    yield* this.checkOperands(line, known);
    known.add(this.literals(line.gives));
    return line.gives.length === 0;
  }

  private expect(
    facts: readonly Fact[],
    results: readonly BlockResult[],
    falseClaim: (fact: string) => FalseClaim,
  ): void {
    const missing = this.literals(facts).findIndex((fact) => results.some((found) => found && !found.has(fact)));
    if (missing >= 0) throw falseClaim(writeFact(facts[missing]));
  }

  private checkUses(line: Line, known: Facts): void {
    this.expect(
      line.uses,
      [known],
      (fact) => new FalseClaim(`it uses ${fact}, which is no premise and is not known there`),
    );
  }

  /** For the line just read. A `verbatim` one was stored with no form that is known here, so its form is a guess. */
  private *checkOperands(line: Line, known: Facts): Task<void> {
    if (line.verbatim) return;
    const { table, rules, board } = this.context;
    checkForm(line, { table, lines: this.lines, at: this.next - 1, known, board });
    if (line.region)
      checkRegion(
        line,
        line.region,
        table,
        line.rules.map((place) => rules[place]),
      );
    if (line.moves) yield* this.checkMoves(line, line.moves);
    if (line.link) return yield* this.checkLink(line, line.link);
    if (line.working) yield* this.checkWorking(line, line.working);
    if (!line.count) return;
    yield* checkCount(line.count, { table, rules, known: board.with(known.stated), gives: this.literals(line.gives) });
  }

  private *checkMoves(line: Line, moves: NonNullable<Line['moves']>): Task<void> {
    const [known, rest] = [line.uses, line.gives].map((facts) => this.literals(facts));
    for (const [place, { rule, found }] of moves.entries()) {
      const own = this.context.rules[line.rules[rule]];
      const gives = rest.splice(0, found);
      for (const fact of gives) {
        if (own === undefined || (yield* this.context.allows([own], [...known, fact ^ 1])))
          throw new FalseClaim(`its move ${place + 1} does not follow from that move's rule`);
      }
      known.push(...gives);
    }
  }

  private *checkLink(line: Line, stated: Link<Fact>): Task<void> {
    const { table, rules } = this.context;
    const link = mapLink(stated, (fact) => table.literal(fact, true));
    const [uses, gives] = [line.uses, line.gives].map((facts) => this.literals(facts));
    if (!link.uses.every((fact) => uses.includes(fact))) throw new FalseClaim('its link uses a fact that it does not');
    const isLast = line.kind !== 'derive' || gives.length > 0;
    if (isLast && (link.finds?.kind === 'among' || (link.finds?.kind === 'sum' && link.finds.cells.length > 1)))
      throw new FalseClaim('it finds more than a statement');
    // The lines of a chain stand together, so these are in its own block.
    const before: string[] = [];
    for (let at = this.next - 2; this.lines[at]?.link?.finds && this.lines[at].depth === line.depth; at--) {
      before.push(JSON.stringify(mapLink(this.lines[at].link!, (fact) => table.literal(fact, true)).finds));
    }
    const taken = link.takes.map((statement) => JSON.stringify(statement));
    if (!taken.every((one) => before.includes(one)) || (link.isNext && (!before[0] || taken.at(-1) !== before[0])))
      throw new FalseClaim('it takes a statement that the lines before it do not find');
    const cited = line.rules.map((place) => rules[place]);
    const sum = link.finds ?? link.takes[0];
    if (!sum || sum.kind === 'among')
      return yield* checkLink(link, gives, (facts) => this.context.allows(cited.slice(0, link.own), facts));
    const claims = claimTableOf(table.puzzle);
    const encoded = cited.map((rule) => table.encodedRule(rule));
    if (sum.kind === 'parity')
      return checkParity(claims, encoded.slice(0, link.own), sum, link.takes, [...link.uses, ...gives]);
    if (link.finds) return checkAddition(claims, encoded, sum, link);
    const working = mapWorking(line.working!, (fact) => table.literal(fact, true));
    checkWorking(
      table.puzzle,
      { ...encoded[0], formulas: sumFormulas(claims, encoded, sum) },
      working,
      link.uses,
      gives,
    );
  }

  private *checkWorking(line: Line, stated: Working<Fact>): Task<void> {
    const { table, rules } = this.context;
    const rule = rules[line.rules[0]];
    const working = mapWorking(stated, (fact) => table.literal(fact, true));
    checkWorking(table.puzzle, table.encodedRule(rule), working, this.literals(line.uses), this.literals(line.gives));
    for (const [enough, tooFew] of spacings(working)) {
      if (!(yield* this.context.allows([rule], enough)) || (yield* this.context.allows([rule], tooFew)))
        throw new FalseClaim('its rule does not need the room that it states');
    }
    for (const packed of packings(working)) {
      if (!(yield* this.context.allows([rule], packed)))
        throw new FalseClaim('its rule does not ask for the runs that it states');
    }
  }

  /** Whether the rules and facts that a line cites can hold together with `more`. */
  private allows(line: Line, more: readonly Literal[]): Task<boolean> {
    const rules = line.rules.map((place) => this.context.rules[place]);
    if (rules.some((rule) => rule === undefined)) throw new FalseClaim('it cites a rule that the step does not have');
    return this.context.allows(rules, [...this.literals(line.uses), ...more]);
  }

  private take(kind: Line['kind'], depth: number): Line | undefined {
    const line = this.lines[this.next];
    return line?.kind === kind && line.depth === depth ? this.lines[this.next++] : undefined;
  }

  private literals(facts: readonly Fact[]): Literal[] {
    return facts.map((fact) => this.context.table.literal(fact, true));
  }
}
