import type { Literal } from '../encode/cnf.js';
import type { SearchState } from './state.js';
import type { Candidate, Ties } from './ties.js';

/**
 * Finds steps of one rule by switching it on and propagating, which is most steps. A rule is probed again only when
 * something that it speaks of has changed.
 */
export class Probes {
  /** The rules that forced something when last probed. */
  private readonly ready = new Map<number, Candidate>();
  private readonly isStale: Uint8Array;
  private stale: number[] = [];
  private rootSeen: number;
  /** Values found and not yet followed up, oldest first, from `followed` on. */
  private readonly settled: Literal[] = [];
  private followed = 0;

  /** Only the `eligible` rules are probed; and with `mustSettle`, only a step that settles a cell counts. */
  constructor(
    private readonly state: SearchState,
    private readonly ties: Ties,
    private readonly eligible: (rule: number) => boolean,
    private readonly mustSettle: boolean,
  ) {
    this.isStale = new Uint8Array(state.problem.switches.length);
    this.rootSeen = state.oracle.propagator.endOfLevel(0);
    this.doubtAll();
  }

  /** Notes the cells that a step settled, so that their consequences come next. */
  follow(facts: readonly Literal[]): void {
    for (const fact of facts) if (this.ties.settles(fact)) this.settled.push(fact);
  }

  /** The best step of one rule that propagation finds. */
  best(): Candidate | undefined {
    const found = this.choose();
    return found && (this.readForwards(found) ?? found);
  }

  /** The facts of any step of one rule, with no thought for which is best. */
  any(): Literal[] | undefined {
    this.catchUp();
    for (let rule; (rule = this.stale.pop()) !== undefined;) {
      this.isStale[rule] = 0;
      const facts = this.state.consequences([rule]);
      if (facts.length > 0) return facts;
    }
    return undefined;
  }

  private choose(): Candidate | undefined {
    this.catchUp();
    const { starts, items } = this.ties.rulesOf;
    for (; this.followed < this.settled.length; this.followed++) {
      const variable = this.settled[this.followed] >> 1;
      const found = this.bestOf(items.subarray(starts[variable], starts[variable + 1]), true);
      if (found) return found;
    }
    const found = this.bestOfAll();
    if (found || this.state.problem.auxiliaries.length === 0) return found;
    // Through an `$#AUX`, a rule may also gain force from cells that it does not speak of.
    this.doubtAll();
    return this.bestOfAll();
  }

  /** "A star at r1c1 touches no other" can empty r1c1, but the same rule of the star beside it says so more plainly. */
  private readForwards({ rules: [rule], target, deductions }: Candidate): Candidate | undefined {
    for (const other of this.ties.mirrors(rule, target)) {
      const facts = this.eligible(other) ? this.state.consequences([other]) : [];
      if (facts.length >= deductions && facts.includes(target)) return this.ties.describe([other], facts);
    }
    return undefined;
  }

  private bestOfAll(): Candidate | undefined {
    for (const rule of this.stale) if (this.isStale[rule] === 1) this.probe(rule);
    this.stale = [];
    return this.bestOf([...this.ready.keys()], false);
  }

  private bestOf(rules: ArrayLike<number>, sweeping: boolean): Candidate | undefined {
    const { ties } = this;
    for (;;) {
      let best: Candidate | undefined;
      for (let i = 0; i < rules.length; i++) {
        if (sweeping && !ties.isPlain(rules[i])) continue;
        const candidate = this.isStale[rules[i]] === 1 ? this.probe(rules[i]) : this.ready.get(rules[i]);
        if (!candidate) continue;
        if (!best || (sweeping ? ties.compareSweeps(candidate, best) : ties.compare(candidate, best)) < 0)
          best = candidate;
      }
      if (!best || this.state.isTarget(best.target)) return best;
      this.probe(best.rules[0]);
    }
  }

  private probe(rule: number): Candidate | undefined {
    this.isStale[rule] = 0;
    const facts = this.state.consequences([rule]);
    const candidate = facts.length > 0 ? this.ties.describe([rule], facts) : undefined;
    if (candidate && (candidate.settles || !this.mustSettle)) {
      this.ready.set(rule, candidate);
      return candidate;
    }
    this.ready.delete(rule);
    return undefined;
  }

  private catchUp(): void {
    const { propagator } = this.state.oracle;
    const { starts, items } = this.ties.rulesOf;
    for (const root = propagator.endOfLevel(0); this.rootSeen < root; this.rootSeen++) {
      const variable = propagator.trail[this.rootSeen] >> 1;
      // A proxy is in no rule's scope.
      if (variable + 1 >= starts.length) continue;
      for (let i = starts[variable]; i < starts[variable + 1]; i++) this.doubt(items[i]);
    }
  }

  private doubtAll(): void {
    for (let rule = 0; rule < this.isStale.length; rule++) this.doubt(rule);
  }

  private doubt(rule: number): void {
    if (this.isStale[rule] === 1 || !this.eligible(rule)) return;
    this.isStale[rule] = 1;
    this.stale.push(rule);
  }
}
