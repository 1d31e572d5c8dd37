// Checks steps, and the conflict of a puzzle with no solution: that their rules are enough, and that none is spare.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Premise, Rule, Step, Trace } from '../trace/trace.js';
import { checkCount } from './counts.js';
import { Facts, FalseClaim, writeCell, writeFact, type LiteralTable } from './facts.js';
import { checkReasoning, type ArgumentContext } from './reasoning.js';
import { SatChecker } from './sat-checker.js';

export class StepChecker {
  /** The step that found each fact. */
  private readonly finders = new Map<Literal, number>();
  /** What is known before any step. */
  private readonly initial: Facts;
  private readonly uncovered = new Set<Literal>();

  private constructor(
    private readonly table: LiteralTable,
    /** The givens, the starting position, and what the steps so far found. */
    readonly known: Facts,
    /** Knows no fact, so that what it proves rests on the facts that are cited. */
    private readonly withoutFacts: SatChecker,
    /** Knows all of `known`, since a rule is spare if any known fact can stand in for it. */
    private readonly withFacts: SatChecker,
  ) {
    this.initial = known.with([]);
    withFacts.fix(known.stated);
  }

  static *start(table: LiteralTable, trace: Trace, known: Facts): Task<StepChecker> {
    const { cnf, cells, auxiliaries, reveals, rules } = table.puzzle;
    const named = [...trace.steps.flatMap((step) => step.rules), ...(trace.conflict ?? [])];
    const cited = new Set(named.flatMap((rule) => table.findRule(rule) ?? []));
    const off = table.switchOffAllBut(cited);
    const facts = [...cells, ...auxiliaries].flatMap(({ literals }) => literals);
    const kept = [...facts, ...cited, ...reveals.map(({ target }) => target)];
    return new StepChecker(
      table,
      known,
      yield* SatChecker.start(cnf, off, kept, rules),
      yield* SatChecker.start(cnf, off, kept, rules),
    );
  }

  /** Checks the step, and learns its deductions. */
  *check(step: Step, place: number): Task<void> {
    const { table, known, finders } = this;
    const rules = step.rules.map((rule) => table.rule(rule));
    const deductions = step.deductions.map((fact) => table.literal(fact));
    if (deductions.length === 0) throw new FalseClaim('it deduces nothing');
    const premises = this.readPremises(step.premises, known, this.initial);

    // The givens are background too, but a step with rules must cite those that it needs.
    const givens = rules.length === 0 ? table.puzzle.givens.flatMap((given) => given.facts) : [];
    const stated = premises.with(givens);
    const context = this.context(rules, givens, table.clues(stated), known);
    for (const [k, fact] of deductions.entries()) {
      const written = writeFact(step.deductions[k]);
      if (yield* context.allows(rules, [...premises.stated, fact ^ 1])) {
        throw new FalseClaim(`its rules and premises do not force ${written}`);
      }
      if (finders.has(fact)) throw new FalseClaim(`${written} was already deduced in step ${finders.get(fact)! + 1}`);
      finders.set(fact, place);
    }

    if (step.premises.some(({ extra }) => extra)) {
      const needed = step.premises.flatMap((premise) => (premise.extra ? [] : [table.literal(premise)]));
      const lean = this.context(rules, givens, table.clues(new Facts(table, [...needed, ...givens])), known);
      for (const fact of deductions) {
        if (yield* lean.allows(rules, [...needed, fact ^ 1])) throw new FalseClaim('it needs a premise marked extra');
      }
    }

    const fresh = table.clues(known).filter((clue) => !this.uncovered.has(clue));
    for (const clue of fresh) this.uncovered.add(clue);
    this.withFacts.fix(fresh);
    const spare = yield* this.findSpare(step.rules, [deductions[0] ^ 1]);
    if (spare) throw new FalseClaim(`the rule ${spare} is spare: ${writeFact(step.deductions[0])} follows without it`);

    const found = yield* checkReasoning(step.reasoning, premises, context);
    if (!found) throw new FalseClaim('its reasoning ends in a contradiction');
    const missing = deductions.findIndex((fact) => !found.has(fact));
    if (missing >= 0) throw new FalseClaim(`its reasoning does not reach ${writeFact(step.deductions[missing])}`);
    if (step.count) yield* checkCount(step.count, { table, rules, known, gives: deductions });

    known.add(deductions);
    this.withFacts.fix(deductions);
  }

  /** `sources` are the facts that play uncovers `$#REVEAL` clues with, before it meets the conflict. */
  *checkConflict({ conflict, refutation }: Trace, sources: readonly Literal[]): Task<void> {
    if (!conflict) throw new FalseClaim('it is missing');
    const { table, known } = this;
    const rules = conflict.map((rule) => table.rule(rule));
    const reached = known.with(sources);
    const premises = refutation ? this.readPremises(refutation.premises, reached, reached) : reached;
    const clues = table.clues(premises);
    const context = this.context(rules, [], clues, reached);
    if (yield* context.allows(rules, [...premises.stated])) throw new FalseClaim('its rules and premises can all hold');
    const spare = yield* this.findSpare(conflict, clues);
    if (spare) throw new FalseClaim(`the rule ${spare} is spare: the others conflict without it`);
    if (refutation && (yield* checkReasoning(refutation.reasoning, premises, context))) {
      throw new FalseClaim('its reasoning does not end in a contradiction');
    }
  }

  /** Takes it as shown that some rules cannot all hold. */
  forbid(rules: readonly Literal[]): void {
    this.withoutFacts.forbid(rules);
  }

  dispose(): void {
    this.withoutFacts.dispose();
    this.withFacts.dispose();
  }

  /** A premise that names no step must be one of `initial`. */
  private readPremises(premises: readonly Premise[], known: Facts, initial: Facts): Facts {
    const literals = premises.map((premise) => {
      const fact = this.table.literal(premise);
      if (!known.has(fact)) throw new FalseClaim(`its premise ${writeFact(premise)} is not known by then`);
      if (premise.step === undefined) {
        if (!initial.has(fact)) throw new FalseClaim(`its premise ${writeFact(premise)} names no step that found it`);
      } else if (!this.isFoundIn(premise.step, fact)) {
        throw new FalseClaim(`its premise ${writeFact(premise)} was not found in step ${premise.step + 1}`);
      }
      return fact;
    });
    return new Facts(this.table, literals);
  }

  /** Whether a step found a fact, in itself or by what it found of the same cell. */
  private isFoundIn(step: number, fact: Literal): boolean {
    const related = this.table.siblings(fact).flatMap((value) => [value, value ^ 1]);
    const found = related.filter((other) => this.finders.get(other) === step);
    return new Facts(this.table, found).has(fact);
  }

  private context(
    rules: readonly Literal[],
    givens: readonly Literal[],
    clues: readonly Literal[],
    board: Facts,
  ): ArgumentContext {
    const { table, withoutFacts } = this;
    const given = new Facts(table, givens);
    // A step of one line asks the same question for the step and for its line.
    const answers = new Map<string, boolean>();
    return {
      table,
      rules,
      board,
      *allows(cited, facts) {
        const last = facts.at(-1);
        if (last !== undefined && given.has(last ^ 1)) return false;
        const literals = [...cited, ...facts];
        const key = literals.sort((a, b) => a - b).join();
        if (!answers.has(key)) answers.set(key, yield* withoutFacts.allows([...literals, ...givens, ...clues]));
        return answers.get(key)!;
      },
    };
  }

  /** The name of a rule without which the others still cannot hold with `fixed`. */
  private *findSpare(rules: readonly Rule[], fixed: readonly Literal[]): Task<string | undefined> {
    const literals = rules.map((rule) => this.table.rule(rule));
    for (const [k, { name, index }] of rules.entries()) {
      const others = literals.filter((_, other) => other !== k);
      if (!(yield* this.withFacts.allows([...fixed, ...others]))) return writeCell(name, index);
    }
    return undefined;
  }
}
