import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import { Oracle } from '../sat/oracle.js';
import type { Answer } from '../sat/solver.js';
import { RuleEvaluator } from './evaluator.js';
import { Costs, LocalWitnesses } from './local/witnesses.js';
import { Kind, type Problem } from './problem.js';

/**
 * An assignment that fits the background and the known facts, but not the solution. Whatever forces one of its wrong
 * facts must use one of its broken rules. It holds until one of its wrong facts becomes known.
 */
export interface Witness {
  broken: number[];
  wrong: Literal[];
  /** The last epoch in which it was seen to hold; or, negated, not to. */
  checked: number;
  /** The last hitting-set search that cited it in its proof. */
  mark: number;
}

/** A witness made for one target joins the list of another only while that list is shorter than this. */
const SHARED = 24;

/** A witness with more wrong facts than this seldom lasts or helps, and joins only empty lists. */
const NEAR = 32;

/** The moves that local search gets for a question that must be answered, and for one that need not be. */
const MOVES = 100;
const FEW_MOVES = 30;

/** A question about a few rules that takes the oracle this much work is tried by exhaustion. */
const FEW_RULES = 10;
const SLOW = 1e5;

/** The facts known so far, and the witnesses that show what does not follow from them. */
export class SearchState {
  oracle: Oracle;
  /** The known facts and uncovered clues, in the order learnt. */
  facts: Literal[] = [];
  /** 1 for each of `facts`. */
  readonly known: Uint8Array;
  /** Rises whenever the facts change. */
  epoch = 1;
  /** Rises whenever a fact is forgotten. */
  era = 0;

  private readonly lists: (Witness[] | undefined)[];
  private readonly pruned: Int32Array;
  private readonly local: LocalWitnesses;
  private readonly askCosts = new Costs();
  private readonly glanceCosts = new Costs();
  private readonly evaluator?: RuleEvaluator;
  /** How much of the root of the trail has been passed on to the proxies. */
  private passedOn = 0;
  /** The rules of the last question, if exhaustion showed that they force its target. */
  private exhausted?: number[];
  /** Every switch, and then room for a denial. */
  private everyRule?: Literal[];
  private readonly assumptions: Literal[] = [];

  constructor(readonly problem: Problem) {
    const size = problem.solution.length;
    this.known = new Uint8Array(size);
    this.lists = new Array<undefined>(size).fill(undefined);
    this.pruned = new Int32Array(size);
    this.oracle = new Oracle(problem, problem.solution, problem.givens, problem.solver, problem.conflictLimit);
    this.local = new LocalWitnesses(problem, this);
    if (problem.detached.size > 0) this.evaluator = new RuleEvaluator(problem);
  }

  isTarget(literal: Literal): boolean {
    return this.problem.kinds[literal] >= Kind.elimination && this.known[literal] === 0;
  }

  learn(facts: readonly Literal[]): void {
    for (const fact of facts) {
      if (this.known[fact] === 1) continue;
      if (this.problem.solution[fact] === 0) throw new Error('a fact that is false cannot be learnt');
      this.known[fact] = 1;
      this.facts.push(fact);
      this.oracle.fix(fact);
      this.epoch++;
    }
    this.catchUp();
  }

  /** Passes what the facts propagate on to the proxies. */
  private catchUp(): void {
    const { oracle } = this;
    const { starts, items } = this.problem.proxies;
    while (this.passedOn < oracle.propagator.endOfLevel(0)) {
      const literal = oracle.propagator.trail[this.passedOn++];
      for (let i = starts[literal >> 1]; i < starts[(literal >> 1) + 1]; i++) oracle.fix(2 * items[i] + (literal & 1));
    }
  }

  /** Makes these the known facts. The witnesses stay: forgetting a fact never spoils one. */
  moveTo(facts: readonly Literal[]): void {
    const wanted = new Set(facts);
    if (!this.facts.every((fact) => wanted.has(fact))) {
      this.oracle.reset(this.problem.givens);
      this.known.fill(0);
      this.passedOn = 0;
      this.facts = [];
      this.epoch++;
      this.era++;
    }
    this.learn(facts);
  }

  holds(witness: Witness): boolean {
    const { epoch, known } = this;
    if (witness.checked === epoch || witness.checked === -epoch) return witness.checked > 0;
    const { wrong } = witness;
    let i = wrong.length - 1;
    while (i >= 0 && known[wrong[i]] === 0) i--;
    witness.checked = i < 0 ? epoch : -epoch;
    return i < 0;
  }

  /** The witnesses that hold against a target. This is the list itself: new ones join its end. */
  witnessesOf(target: Literal): Witness[] {
    const list = (this.lists[target] ??= []);
    if (this.pruned[target] === this.epoch) return list;
    this.pruned[target] = this.epoch;
    let size = 0;
    for (const witness of list) if (this.holds(witness)) list[size++] = witness;
    list.length = size;
    return list;
  }

  /** A new witness against the target that keeps the rules; null if they force it; undefined after `budget` ticks. */
  *ask(target: Literal, rules: readonly number[], budget = Infinity): Task<Witness | null | undefined> {
    const { oracle } = this;
    if (oracle.claimPause()) yield;
    const began = oracle.ticks;
    const method = this.local.choose(this.askCosts);
    let witness = method === 'local' ? this.searchLocally(target, rules, MOVES) : undefined;
    const searched = oracle.ticks - began;
    const deadline = began + budget;
    if (witness === undefined && rules.length > 1 && rules.length <= FEW_RULES) {
      witness = yield* this.askOracle(target, rules, Math.min(deadline, oracle.ticks + SLOW));
      if (witness === undefined && budget > SLOW) witness = this.exhaust(target, rules);
    }
    if (witness === undefined) witness = yield* this.askOracle(target, rules, deadline);
    // Showing that there is no witness costs the same either way.
    this.askCosts.note(method, witness ? oracle.ticks - began : searched, Boolean(witness));
    return witness;
  }

  /** As `ask`, but gives up, with undefined, after some conflicts. */
  attempt(target: Literal, rules: readonly number[], conflicts: number): Witness | null | undefined {
    const { oracle } = this;
    return this.witnessOf(oracle.attempt(this.deny(target, rules), Math.min(conflicts, oracle.conflictLimit)), target);
  }

  /** As `ask`, but gives up, with undefined, unless the answer comes easily. */
  glance(target: Literal, rules: readonly number[]): Witness | null | undefined {
    const { oracle } = this;
    const began = oracle.ticks;
    const method = this.local.choose(this.glanceCosts);
    const witness = method === 'local' ? this.searchLocally(target, rules, FEW_MOVES) : this.attempt(target, rules, 1);
    this.glanceCosts.note(method, oracle.ticks - began, witness !== undefined);
    return witness;
  }

  /** After null from `ask` or `attempt`: rules among those asked about that are enough. */
  core(): number[] {
    if (this.exhausted) return this.exhausted.slice();
    const { ruleOf } = this.problem;
    return this.oracle.core.map((literal) => ruleOf[literal >> 1]).filter((rule) => rule >= 0);
  }

  /** Rules that force the target, if the denial fails with every rule on within some conflicts. */
  scout(target: Literal, conflicts: number): number[] | undefined {
    const { oracle } = this;
    const assumptions = (this.everyRule ??= [...this.problem.switches, 0]);
    assumptions[assumptions.length - 1] = target ^ 1;
    oracle.spend(assumptions.length >> 2);
    this.exhausted = undefined;
    const stands = conflicts === 0 ? oracle.propagate(assumptions) : oracle.attempt(assumptions, conflicts) !== 'unsat';
    return stands ? undefined : this.core();
  }

  /** The targets that the known facts propagate. */
  propagated(): Literal[] {
    const { propagator } = this.oracle;
    return [...propagator.trail.subarray(0, propagator.endOfLevel(0))].filter((literal) => this.isTarget(literal));
  }

  /** The targets that follow from some rules and facts by propagation alone. */
  consequences(rules: readonly number[], facts: readonly Literal[] = []): Literal[] {
    const { oracle, problem } = this;
    oracle.propagate([...rules.map((rule) => problem.switches[rule]), ...facts]);
    const { propagator } = oracle;
    const found: Literal[] = [];
    for (let i = propagator.endOfLevel(0); i < propagator.trailSize; i++) {
      if (this.isTarget(propagator.trail[i])) found.push(propagator.trail[i]);
    }
    return found;
  }

  private deny(target: Literal, rules: readonly number[]): Literal[] {
    const { assumptions } = this;
    const { switches } = this.problem;
    this.exhausted = undefined;
    assumptions.length = rules.length + 1;
    assumptions[0] = target ^ 1;
    for (let i = 0; i < rules.length; i++) assumptions[i + 1] = switches[rules[i]];
    return assumptions;
  }

  private *askOracle(target: Literal, rules: readonly number[], deadline: number): Task<Witness | null | undefined> {
    return this.witnessOf(yield* this.oracle.ask(this.deny(target, rules).slice(), deadline), target);
  }

  private exhaust(target: Literal, rules: readonly number[]): Witness | null | undefined {
    const { oracle } = this;
    const assumptions = this.deny(target, rules);
    if (!oracle.propagate(assumptions)) return null;
    const values = this.local.exhaust(rules);
    if (values === null) this.exhausted = rules.slice();
    if (!values) return values;
    // The background may not allow these values.
    return oracle.attempt([...assumptions, ...values], 1) === 'sat' ? this.record(target) : undefined;
  }

  private searchLocally(target: Literal, rules: readonly number[], moves: number): Witness | null | undefined {
    if (!this.oracle.propagate(this.deny(target, rules))) return null;
    const found = this.local.find(rules, moves);
    if (!found) return undefined;
    const wrong = found.lost.filter((literal) => this.problem.kinds[literal] !== Kind.none);
    return this.store(target, { broken: found.broken, wrong, checked: this.epoch, mark: 0 });
  }

  private witnessOf(answer: Answer, target: Literal): Witness | null | undefined {
    return answer === 'sat' ? this.record(target) : answer === 'unsat' ? null : undefined;
  }

  private record(target: Literal): Witness {
    const { solution, ruleOf, kinds } = this.problem;
    const { propagator } = this.oracle;
    const { trail, trailSize } = propagator;
    const witness: Witness = { broken: [], wrong: [], checked: this.epoch, mark: 0 };
    const root = propagator.endOfLevel(0);
    for (let i = root; i < trailSize; i++) {
      const lost = trail[i] ^ 1;
      if (solution[lost] === 0) continue;
      if (kinds[lost] !== Kind.none) witness.wrong.push(lost);
      else if (ruleOf[lost >> 1] >= 0) witness.broken.push(ruleOf[lost >> 1]);
    }
    if (this.evaluator) witness.broken = this.evaluator.broken(witness.broken, propagator);
    this.oracle.spend(2 * (trailSize - root));
    return this.store(target, witness);
  }

  private store(target: Literal, witness: Witness): Witness {
    for (const fact of witness.wrong) {
      if (this.problem.kinds[fact] === Kind.clue) continue;
      const list = (this.lists[fact] ??= []);
      if (fact === target || list.length < (witness.wrong.length > NEAR ? 1 : SHARED)) list.push(witness);
    }
    this.oracle.spend(100);
    return witness;
  }
}
