import type { Literal } from '../encode/cnf.js';
import type { Position, Witness } from './position.js';
import type { Explanation } from './problem.js';

/** How many witnesses a target keeps beside those of its proof. */
const SPARE = 16;

/** What is known of each target's smallest explanation. Most of it outlasts a step. */
export class Bounds {
  private readonly lower = new Map<Literal, { bound: number; proof: Witness[]; epoch: number }>();
  private readonly upper = new Map<Literal, Explanation>();
  private era = 0;

  constructor(private readonly position: Position) {}

  /** No explanation of the target costs less. */
  least(target: Literal): number {
    const { position } = this;
    const entry = this.lower.get(target);
    if (!entry) return 0;
    if (entry.epoch !== position.epoch && !entry.proof.every((witness) => position.holds(witness))) {
      this.lower.delete(target);
      return 0;
    }
    entry.epoch = position.epoch;
    return entry.bound;
  }

  raise(target: Literal, bound: number, proof: Witness[]): void {
    this.lower.set(target, { bound, proof, epoch: this.position.epoch });
    const list = this.position.witnessesOf(target);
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
    if (this.era !== this.position.era) this.upper.clear();
    this.era = this.position.era;
  }
}
