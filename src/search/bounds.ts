import type { Literal } from '../encode/cnf.js';
import type { Explanation } from './problem.js';
import type { SearchState, Witness } from './state.js';

/** How many witnesses a target keeps beside those of its proof. */
const SPARE = 16;

/** Lower and upper bounds on the cost of each target's smallest explanation. Most stay true from step to step. */
export class Bounds {
  private readonly lower = new Map<Literal, { bound: number; proof: Witness[]; epoch: number }>();
  private readonly upper = new Map<Literal, Explanation>();
  private era = 0;

  constructor(private readonly state: SearchState) {}

  /** No explanation of the target costs less. */
  least(target: Literal): number {
    const { state } = this;
    const entry = this.lower.get(target);
    if (!entry) return 0;
    if (entry.epoch !== state.epoch && !entry.proof.every((witness) => state.holds(witness))) {
      this.lower.delete(target);
      return 0;
    }
    entry.epoch = state.epoch;
    return entry.bound;
  }

  raise(target: Literal, bound: number, proof: Witness[]): void {
    this.lower.set(target, { bound, proof, epoch: this.state.epoch });
    const list = this.state.witnessesOf(target);
    if (list.length <= 2 * (proof.length + SPARE)) return;
    const cited = new Set(proof);
    const spare = list.filter((witness) => !cited.has(witness)).sort((a, b) => a.broken.length - b.broken.length);
    list.length = 0;
    for (const witness of proof.concat(spare.slice(0, SPARE))) list.push(witness);
  }

  /** The cheapest explanation seen. Facts learnt since may have made some of its rules spare. */
  best(target: Literal): Explanation | undefined {
    this.forgetIfUndone();
    return this.upper.get(target);
  }

  keep(found: Explanation): void {
    if (found.cost <= (this.best(found.target)?.cost ?? Infinity)) this.upper.set(found.target, found);
  }

  private forgetIfUndone(): void {
    if (this.era !== this.state.era) this.upper.clear();
    this.era = this.state.era;
  }
}
