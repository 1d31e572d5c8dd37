// Steps, and the conflict of a puzzle with no solution: each is rules that, with some facts, leave no other way.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Premise, Rule, Step, Trace } from '../trace/trace.js';
import { Facts, Flaw, writeCell, writeFact, type Dictionary } from './facts.js';
import { Prover } from './prover.js';
import { checkReasoning, type Grounds } from './reasoning.js';

export class StepChecker {
  /** The step that found each fact. */
  private readonly finders = new Map<Literal, number>();
  private readonly uncovered = new Set<Literal>();

  private constructor(
    private readonly dictionary: Dictionary,
    /** The givens, the starting position, and what the steps so far found. */
    readonly known: Facts,
    /** Knows no fact, so that what it proves rests on the facts that are cited. */
    private readonly bare: Prover,
    /** Knows all of `known`, since a rule is spare if any known fact can stand in for it. */
    private readonly informed: Prover,
  ) {
    informed.fix(known.stated);
  }

  static *start(dictionary: Dictionary, trace: Trace, known: Facts): Task<StepChecker> {
    const { cnf, rules, cells, auxiliaries, reveals } = dictionary.puzzle;
    const named = [...trace.steps.flatMap((step) => step.rules), ...(trace.conflict ?? [])];
    const cited = new Set(named.flatMap((rule) => dictionary.findRule(rule) ?? []));
    // A rule that nothing cites and no clause asks for may as well be off.
    const occurs = new Uint8Array(2 * cnf.variables);
    for (const literal of cnf.literals) occurs[literal] = 1;
    const off = rules.flatMap(({ literal }) => (cited.has(literal) || occurs[literal] ? [] : [literal ^ 1]));
    const facts = [...cells, ...auxiliaries].flatMap(({ literals }) => literals);
    const kept = [...facts, ...cited, ...reveals.map(({ target }) => target)];
    return new StepChecker(dictionary, known, yield* Prover.start(cnf, off, kept), yield* Prover.start(cnf, off, kept));
  }

  /** Checks the step, and learns its deductions. */
  *check(step: Step, place: number): Task<void> {
    const { dictionary, known, finders } = this;
    const rules = step.rules.map((rule) => dictionary.rule(rule));
    const deductions = step.deductions.map((fact) => dictionary.literal(fact));
    if (deductions.length === 0) throw new Flaw('it deduces nothing');
    const premises = this.readPremises(step.premises, known);

    // The givens are background too, but a step with rules must cite those that it needs.
    const givens = rules.length === 0 ? dictionary.puzzle.givens.flatMap((given) => given.facts) : [];
    const stated = premises.with(givens);
    const grounds = this.grounds(rules, givens, dictionary.clues(stated));
    for (const [k, fact] of deductions.entries()) {
      const written = writeFact(step.deductions[k]);
      if (yield* grounds.allows(rules, [...premises.stated, fact ^ 1])) {
        throw new Flaw(`its rules and premises do not force ${written}`);
      }
      if (finders.has(fact)) throw new Flaw(`${written} was already deduced in step ${finders.get(fact)! + 1}`);
      finders.set(fact, place);
    }

    const fresh = dictionary.clues(known).filter((clue) => !this.uncovered.has(clue));
    for (const clue of fresh) this.uncovered.add(clue);
    this.informed.fix(fresh);
    const spare = yield* this.findSpare(step.rules, [deductions[0] ^ 1]);
    if (spare) throw new Flaw(`the rule ${spare} is spare: ${writeFact(step.deductions[0])} follows without it`);
    if (step.lowerBound > rules.length) throw new Flaw('its lower bound is more than its own size');

    const found = yield* checkReasoning(step.reasoning, premises, grounds);
    if (!found) throw new Flaw('its reasoning ends in a contradiction');
    const missing = deductions.findIndex((fact) => !found.has(fact));
    if (missing >= 0) throw new Flaw(`its reasoning does not reach ${writeFact(step.deductions[missing])}`);

    known.add(deductions);
    this.informed.fix(deductions);
  }

  /** `sources` are the facts that play uncovers `$#REVEAL` clues with, before it meets the conflict. */
  *checkConflict({ conflict, refutation }: Trace, sources: readonly Literal[]): Task<void> {
    if (!conflict) throw new Flaw('it is missing');
    const { dictionary, known } = this;
    const rules = conflict.map((rule) => dictionary.rule(rule));
    const reached = known.with(sources);
    const premises = refutation ? this.readPremises(refutation.premises, reached) : reached;
    const clues = dictionary.clues(premises);
    const grounds = this.grounds(rules, [], clues);
    if (yield* grounds.allows(rules, [...premises.stated])) throw new Flaw('its rules and premises can all hold');
    const spare = yield* this.findSpare(conflict, clues);
    if (spare) throw new Flaw(`the rule ${spare} is spare: the others conflict without it`);
    if (refutation && (yield* checkReasoning(refutation.reasoning, premises, grounds))) {
      throw new Flaw('its reasoning does not end in a contradiction');
    }
  }

  dispose(): void {
    this.bare.dispose();
    this.informed.dispose();
  }

  private readPremises(premises: readonly Premise[], known: Facts): Facts {
    const literals = premises.map((premise) => {
      const fact = this.dictionary.literal(premise);
      if (!known.has(fact)) throw new Flaw(`its premise ${writeFact(premise)} is not known by then`);
      const finders = this.dictionary.siblings(fact).flatMap((value) => [value, value ^ 1]);
      if (premise.step !== undefined && !finders.some((found) => this.finders.get(found) === premise.step)) {
        throw new Flaw(`its premise ${writeFact(premise)} was not found in step ${premise.step + 1}`);
      }
      return fact;
    });
    return new Facts(this.dictionary, literals);
  }

  private grounds(rules: readonly Literal[], givens: readonly Literal[], clues: readonly Literal[]): Grounds {
    const { dictionary, bare } = this;
    const given = new Facts(dictionary, givens);
    // A step of one line asks the same twice.
    const answers = new Map<string, boolean>();
    return {
      dictionary,
      rules,
      *allows(cited, facts) {
        const last = facts.at(-1);
        if (last !== undefined && given.has(last ^ 1)) return false;
        const literals = [...cited, ...facts];
        const key = literals.sort((a, b) => a - b).join();
        if (!answers.has(key)) answers.set(key, yield* bare.allows([...literals, ...givens, ...clues]));
        return answers.get(key)!;
      },
    };
  }

  /** The name of a rule without which the others still cannot hold with `fixed`. */
  private *findSpare(rules: readonly Rule[], fixed: readonly Literal[]): Task<string | undefined> {
    const literals = rules.map((rule) => this.dictionary.rule(rule));
    for (const [k, { name, index }] of rules.entries()) {
      const others = literals.filter((_, other) => other !== k);
      if (!(yield* this.informed.allows([...fixed, ...others]))) return writeCell(name, index);
    }
    return undefined;
  }
}
