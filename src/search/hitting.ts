import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { SearchState, Witness } from './state.js';

/** Witnesses with more open rules than this are not told apart when sorting. */
const BUCKETS = 32;
const BANNED = -1;

/** Witnesses whose open rules are disjoint, so that each needs a rule of its own. */
interface Packing {
  witnesses: Witness[];
  /** The open rules of each witness: its pack. */
  packs: number[][];
  /** The least that hitting them all can cost. */
  cost: number;
}

let lastMark = 0;

/**
 * Implicit hitting sets, by branch and bound. Rules that force the target must hit the broken rules of every witness
 * against it, and new witnesses are asked for only when those at hand leave room.
 */
export class HittingSets {
  /** After a failed search: the witnesses that prove it. The proof stands while they all hold. */
  proof: Witness[] = [];
  /** After a failed search: the least that any rules which force the target can cost. */
  bound = 0;

  /** A rule is open to choose if its rank is at least `floor`. */
  private readonly ranks: Int32Array;
  private floor = 0;
  /** For each rule, the packed witness that breaks it, from 1; or 0. */
  private readonly packOf: Int32Array;
  private readonly hits: Int32Array;
  private readonly buckets = new Int32Array(BUCKETS + 2);
  private sizes = new Int32Array(64);
  private order = new Int32Array(64);
  private readonly lightest: number;
  private target: Literal = 0;
  private pool: Witness[] = [];
  private chosen: number[] = [];
  private accept: (rules: readonly number[]) => boolean = () => true;
  private mark = 0;
  private deadline = 0;
  private expired = false;

  constructor(private readonly state: SearchState) {
    const { weights } = state.problem;
    this.ranks = new Int32Array(weights.length);
    this.packOf = new Int32Array(weights.length);
    this.hits = new Int32Array(weights.length);
    this.lightest = weights.reduce((a, b) => Math.min(a, b), Infinity);
  }

  /**
   * Rules that force the target and cost at most `maxCost`; null if there are none, and undefined if that is not
   * settled within `budget` ticks. With `accept`, the search goes on past each answer that it refuses.
   */
  *find(
    target: Literal,
    maxCost: number,
    budget: number,
    accept: (rules: readonly number[]) => boolean = () => true,
  ): Task<number[] | null | undefined> {
    this.target = target;
    this.pool = this.state.witnessesOf(target);
    this.chosen = [];
    this.accept = accept;
    this.proof = [];
    this.mark = ++lastMark;
    this.bound = maxCost + 1;
    this.deadline = this.state.oracle.ticks + budget;
    this.expired = false;
    if (!(yield* this.branch(this.pool.slice(), maxCost, true))) return null;
    return this.expired ? undefined : this.chosen;
  }

  /** `unhit` has the witnesses in the pool that no chosen rule hits. True ends the search. */
  private *branch(unhit: Witness[], maxCost: number, isRoot = false): Task<boolean> {
    const { state, target, chosen, pool, ranks } = this;
    if (state.oracle.claimPause()) yield;
    if (state.oracle.ticks > this.deadline) return (this.expired = true);
    if (unhit.length === 0) {
      const witness = yield* state.ask(target, chosen, this.deadline - state.oracle.ticks);
      if (witness === undefined) return (this.expired = true);
      if (!witness) return this.accept(chosen);
      unhit.push(witness);
    }

    const packing = this.pack(unhit, maxCost);
    const { packs } = packing;
    if (isRoot) this.bound = Math.max(this.bound, packing.cost);
    const tight = packing.cost + this.lightest > maxCost;
    const possible = packing.cost <= maxCost && (!tight || this.narrow(packing, unhit));
    let smallest = 0;
    packs.forEach((pack, p) => {
      if (pack.length < packs[smallest].length) smallest = p;
      for (const rule of pack) this.packOf[rule] = 0;
    });
    if (tight) for (const witness of packing.witnesses) this.cite(witness);
    else this.cite(packing.witnesses[smallest]);
    if (!possible) return false;

    // With no room to spare, each pack gives exactly one rule, and nothing else can be chosen.
    const options = this.mostHittingFirst(packs[smallest], unhit);
    const floor = this.floor;
    if (tight) {
      this.floor++;
      for (const pack of packs) if (pack !== options) for (const rule of pack) ranks[rule] = floor + 1;
    }
    let found = false;
    let seen = pool.length;
    for (let i = 0; i < options.length && !found; i++) {
      const rule = options[i];
      const left = maxCost - state.problem.weights[rule];
      if (left < 0) continue;
      for (; seen < pool.length; seen++) if (this.missesChosen(pool[seen])) unhit.push(pool[seen]);
      chosen.push(rule);
      found = yield* this.branch(this.missedBy(rule, unhit), left);
      if (!found) chosen.pop();
      ranks[rule] = BANNED;
    }
    this.floor = floor;
    for (const pack of tight ? packs : [options]) for (const rule of pack) ranks[rule] = floor;
    return found;
  }

  /** Packs the witnesses at hand, smallest first, then asks for more while their cost is within `maxCost`. */
  private pack(unhit: Witness[], maxCost: number): Packing {
    const { packOf } = this;
    const packing: Packing = { witnesses: [], packs: [], cost: 0 };
    const order = this.sortByOpenRules(unhit);
    for (let k = 0; k < unhit.length && packing.cost <= maxCost; k++) {
      const { broken } = unhit[order[k]];
      let i = broken.length - 1;
      while (i >= 0 && packOf[broken[i]] === 0) i--;
      if (i < 0) this.addPack(packing, unhit[order[k]]);
    }
    // A tight packing is narrowed before more is asked.
    while (packing.cost + this.lightest <= maxCost) {
      const witness = this.askBeyond(packing);
      if (!witness) break;
      unhit.push(witness);
      this.addPack(packing, witness);
    }
    return packing;
  }

  private addPack(packing: Packing, witness: Witness): void {
    const { weights } = this.state.problem;
    const pack: number[] = [];
    let lightest = Infinity;
    for (const rule of witness.broken) {
      if (this.ranks[rule] < this.floor) continue;
      pack.push(rule);
      this.packOf[rule] = packing.packs.length + 1;
      lightest = Math.min(lightest, weights[rule]);
    }
    packing.witnesses.push(witness);
    packing.packs.push(pack);
    packing.cost += lightest;
  }

  /** This witness would only raise the bound. Branching is exact without it, so it gets little effort. */
  private askBeyond({ packs }: Packing): Witness | null | undefined {
    const rules = this.chosen.slice();
    for (const pack of packs) for (const rule of pack) rules.push(rule);
    return this.state.glance(this.target, rules);
  }

  /**
   * In a tight packing, a witness that meets only one pack leaves that pack only the rules that they share.
   * False if some witness meets none.
   */
  private narrow(packing: Packing, unhit: Witness[]): boolean {
    const { packOf } = this;
    const { packs } = packing;
    for (let changed = true; changed;) {
      changed = false;
      this.state.oracle.spend(8 * unhit.length);
      for (const witness of unhit) {
        const { broken } = witness;
        let only = 0;
        let shared = 0;
        for (let i = 0; i < broken.length && only >= 0; i++) {
          const pack = packOf[broken[i]];
          if (pack === 0) continue;
          only = only === 0 || only === pack ? pack : -1;
          shared++;
        }
        if (only < 0 || (only > 0 && shared === packs[only - 1].length)) continue;
        this.cite(witness);
        if (only === 0) return false;
        for (const rule of packs[only - 1]) if (!broken.includes(rule)) packOf[rule] = 0;
        packs[only - 1] = packs[only - 1].filter((rule) => packOf[rule] !== 0);
        changed = true;
      }
    }
    const witness = this.askBeyond(packing);
    if (witness) this.cite(witness);
    return !witness;
  }

  /** Places in `witnesses`, by how many open rules each has. A counting sort, into scratch space. */
  private sortByOpenRules(witnesses: readonly Witness[]): Int32Array {
    if (this.order.length < witnesses.length) {
      this.order = new Int32Array(2 * witnesses.length);
      this.sizes = new Int32Array(2 * witnesses.length);
    }
    const { buckets, sizes, order, ranks, floor } = this;
    let work = 200;
    buckets.fill(0);
    for (let k = 0; k < witnesses.length; k++) {
      const { broken } = witnesses[k];
      let size = 0;
      for (let i = 0; i < broken.length; i++) if (ranks[broken[i]] >= floor) size++;
      buckets[(sizes[k] = Math.min(size, BUCKETS)) + 1]++;
      work += 4 + 2 * broken.length;
    }
    for (let size = 1; size <= BUCKETS; size++) buckets[size] += buckets[size - 1];
    for (let k = 0; k < witnesses.length; k++) order[buckets[sizes[k]]++] = k;
    this.state.oracle.spend(work);
    return order;
  }

  /** Sorts the rules in place. Those tried first are banned in the rest of the search, so they should matter most. */
  private mostHittingFirst(rules: number[], unhit: readonly Witness[]): number[] {
    const { hits } = this;
    if (rules.length < 2) return rules;
    for (const rule of rules) hits[rule] = 0;
    for (const { broken } of unhit) for (let i = 0; i < broken.length; i++) hits[broken[i]]++;
    return rules.sort((a, b) => hits[b] - hits[a] || a - b);
  }

  private missedBy(rule: number, witnesses: readonly Witness[]): Witness[] {
    const missed: Witness[] = [];
    for (const witness of witnesses) if (!witness.broken.includes(rule)) missed.push(witness);
    this.state.oracle.spend(6 * witnesses.length);
    return missed;
  }

  private missesChosen({ broken }: Witness): boolean {
    for (const rule of this.chosen) if (broken.includes(rule)) return false;
    return true;
  }

  private cite(witness: Witness): void {
    if (witness.mark !== this.mark) this.proof.push(witness);
    witness.mark = this.mark;
  }
}
