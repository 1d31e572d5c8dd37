// A target whose denial fails quickly, with every rule on, tends to have a small explanation: often that very core.
import type { Literal } from '../encode/cnf.js';
import type { Bounds } from './bounds.js';
import { explanation, type Explanation } from './problem.js';
import type { SearchState } from './state.js';

/** The conflicts that each denial is allowed, round by round. */
const ROUNDS = [0, 4, 16, 64, 256];
/** The work between pauses. Switching every rule on again after one is not free. */
const SPELL = 5e5;

/** Denies each of a step's targets in turn, allowing more conflicts each time round. */
export class Scout {
  /** The cores found and not yet taken. They force their targets, but may have rules to spare. */
  readonly leads: Explanation[] = [];
  spent = 0;
  private round = 0;
  private waiting: Literal[];
  private survivors: Literal[] = [];

  constructor(
    private readonly state: SearchState,
    private readonly bounds: Bounds,
    targets: readonly Literal[],
  ) {
    this.waiting = targets.toReversed();
  }

  get isInFirstRound(): boolean {
    return this.round === 0;
  }

  get isFinished(): boolean {
    return this.round === ROUNDS.length;
  }

  /** Works for a spell, or until it has a core that costs no more than `enough`. */
  advance(enough = 0): void {
    const { state, waiting } = this;
    const { oracle, problem } = state;
    const began = oracle.ticks;
    for (let target; oracle.ticks < began + SPELL && (target = waiting.pop()) !== undefined;) {
      const core = state.scout(target, ROUNDS[this.round]);
      if (!core) {
        this.survivors.push(target);
        continue;
      }
      const lead = explanation(problem, target, core);
      this.leads.push(lead);
      this.bounds.keep(lead);
      if (lead.cost <= enough) break;
    }
    this.spent += oracle.ticks - began;
    if (waiting.length > 0) return;
    [this.waiting, this.survivors] = [this.survivors.reverse(), []];
    this.round++;
  }
}
