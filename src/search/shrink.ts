// Small explanations with no proof that they are smallest, for steps that deepening cannot reach.
import { Random } from '../base/random.js';
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Bounds } from './bounds.js';
import { explanation, type Explanation } from './problem.js';
import type { Scout } from './scout.js';
import type { SearchState, Witness } from './state.js';

/** The work of scouting before anything else is tried. */
const SCOUTING_START = 3e6;
/** Conflicts spent on asking whether rules for one target force another. */
const RETARGETING_CONFLICTS = 60;
/** How many targets are worked on at a time. */
const FINALISTS = 6;
/** One rule in this many is dropped when an explanation is rebuilt. */
const RUIN = 4;
/** Rules added one at a time in a rebuild, before it takes all that a witness breaks. */
const CAREFUL = 30;
/** The work that one question may take at first, and how that grows each time it is too little to find any step. */
const PATIENCE = 2e6;
const PATIENCE_GROWTH = 1.5;

/** Rules to start from, which need not yet force the target. */
type Lead = Pick<Explanation, 'target' | 'rules'>;

/** Finds cores, shrinks them by deletion, and then again and again drops part of one and rebuilds it. */
export class Shrinker {
  private readonly random = new Random();
  private readonly scores: Float64Array;
  private patience = PATIENCE;

  constructor(
    private readonly state: SearchState,
    private readonly bounds: Bounds,
  ) {
    this.scores = new Float64Array(state.problem.switches.length);
  }

  /** Reports minimal explanations of the targets, for as long as it is run. */
  *improve(all: readonly Literal[], scout: Scout, report: (found: Explanation) => void): Task<void> {
    const { state, bounds, random } = this;
    const { oracle } = state;
    const targets = all.filter((target) => bounds.least(target) < Infinity);
    let finalists: Explanation[] = [];
    const admit = (found: Explanation): void => {
      report(found);
      if (finalists.some((old) => old.target === found.target && old.cost < found.cost)) return;
      const others = finalists.filter((old) => old.target !== found.target);
      finalists = [found, ...others].sort((a, b) => a.cost - b.cost).slice(0, FINALISTS);
    };

    // Rules that force a target but are not yet shrunk. Earlier steps leave some, and scouting finds more.
    const { leads } = scout;
    const scouted = new Set(leads);
    leads.push(...targets.flatMap((target) => bounds.best(target) ?? []).filter((lead) => !scouted.has(lead)));
    const untried = targets.map((target): Lead => ({ target, rules: [] }));
    this.patience = PATIENCE;
    const work = { leads: 0, rebuilding: 0 };
    while (untried.length > 0 || finalists.length > 0) {
      const began = oracle.ticks;
      let part: keyof typeof work = 'rebuilding';
      if (!scout.isFinished && scout.spent < SCOUTING_START + (work.leads + work.rebuilding) / 3) {
        scout.advance();
        yield;
        continue;
      }
      if (finalists.length === 0 || (work.leads < work.rebuilding / 2 && leads.length + untried.length > 0)) {
        part = 'leads';
        const lead = leads.sort((a, b) => b.cost - a.cost).pop() ?? (untried.shift() as Lead);
        const rules = yield* this.grow(lead.target, lead.rules, 0);
        const found = rules && (yield* this.minimise(lead.target, rules));
        if (found) admit(found);
        else if (found === undefined && finalists.length === 0) {
          untried.push({ target: lead.target, rules: rules ?? lead.rules });
          this.patience *= PATIENCE_GROWTH;
        }
      } else {
        const old = finalists[random.below(1 + random.below(1 + random.below(finalists.length)))];
        const found = yield* this.rebuild(old);
        if (found.cost <= old.cost) admit(found);
        if (found.cost < old.cost && found === finalists[0]) yield* this.retarget(found, targets, admit);
      }
      work[part] += oracle.ticks - began;
      yield;
    }
  }

  private *rebuild(old: Explanation): Task<Explanation> {
    const kept = this.random.shuffled(old.rules);
    const dropped = kept.splice(0, 1 + this.random.below(1 + Math.ceil(kept.length / RUIN)));
    const rules = yield* this.grow(old.target, kept, CAREFUL, dropped[0]);
    return (rules && (yield* this.minimise(old.target, rules))) ?? old;
  }

  /** Rules that force one target often force another with some to spare. */
  private *retarget(found: Explanation, targets: readonly Literal[], admit: (found: Explanation) => void): Task<void> {
    for (const target of targets) {
      if (target === found.target || !(yield* this.forces(found.rules, target, RETARGETING_CONFLICTS))) continue;
      const other = yield* this.minimise(target, found.rules);
      if (other && other.cost < found.cost) admit((found = other));
    }
  }

  /**
   * Adds rules until they force the target: the first `careful` greedily, and after that every rule that a witness
   * breaks. Null if that cannot be done without the `banned` rule, and undefined if a question is too hard.
   */
  private *grow(
    target: Literal,
    start: readonly number[],
    careful: number,
    banned = -1,
  ): Task<number[] | null | undefined> {
    const { state } = this;
    const rules = start.slice();
    let unhit = careful > 0 ? this.missedBy(rules, target) : [];
    for (;;) {
      const witness =
        unhit.length > 0 ? unhit[this.random.below(unhit.length)] : yield* state.ask(target, rules, this.patience);
      if (!witness) return witness === null ? state.core() : undefined;
      const options = witness.broken.filter((rule) => rule !== banned);
      if (options.length === 0) return null;
      const added = careful-- > 0 ? [this.likeliest(options, unhit, target)] : options;
      for (const rule of added) rules.push(rule);
      unhit = unhit.filter(({ broken }) => !added.some((rule) => broken.includes(rule)));
    }
  }

  /** The rule that hits most of the witnesses still to hit; and then most of all the target's, small ones above all. */
  private likeliest(options: readonly number[], unhit: readonly Witness[], target: Literal): number {
    const { scores, state } = this;
    const { weights } = state.problem;
    for (const rule of options) scores[rule] = 0;
    for (const { broken } of unhit) for (const rule of broken) scores[rule] += 1;
    const all = state.witnessesOf(target);
    for (const { broken } of all) for (const rule of broken) scores[rule] += 1 / broken.length / all.length;
    state.oracle.spend(40 * all.length);
    return this.random.shuffled(options).reduce((a, b) => (scores[b] / weights[b] > scores[a] / weights[a] ? b : a));
  }

  /** Deletion, in a random order. Undefined if a question is too hard, as the rules might then not be minimal. */
  private *minimise(target: Literal, rules: readonly number[]): Task<Explanation | undefined> {
    const { state } = this;
    const needed: number[] = [];
    let untried = this.random.shuffled(rules);
    for (let rule; (rule = untried.pop()) !== undefined;) {
      const isSpare = yield* this.forces([...needed, ...untried], target);
      if (isSpare === undefined) return undefined;
      if (!isSpare) needed.push(rule);
      else {
        const core = new Set(state.core());
        untried = untried.filter((other) => core.has(other));
      }
    }
    return explanation(state.problem, target, needed);
  }

  /** Undefined if it gives up, after `conflicts` or when its patience ends. After a yes, the state has the core. */
  private *forces(rules: readonly number[], target: Literal, conflicts?: number): Task<boolean | undefined> {
    const { state } = this;
    if (state.oracle.claimPause()) yield;
    if (this.missedBy(rules, target).length > 0) return false;
    const witness = conflicts
      ? state.attempt(target, rules, conflicts)
      : yield* state.ask(target, rules, this.patience);
    return witness === undefined ? undefined : witness === null;
  }

  private missedBy(rules: readonly number[], target: Literal): Witness[] {
    const chosen = new Set(rules);
    const all = this.state.witnessesOf(target);
    this.state.oracle.spend(10 * rules.length + 30 * all.length);
    return all.filter(({ broken }) => !broken.some((rule) => chosen.has(rule)));
  }
}
