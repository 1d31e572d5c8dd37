import type { Order, Report } from './lane.js';

/** Deepening alone settles most steps within this much work. */
const HEAD_START = 30e6;
/** About how many times more work each further size costs to rule out. */
const GROWTH = 4;
/** Improvement's share of the work, beside deepening's, while proof is within reach. */
const SHARE = 0.2;
/** The least work after which improvement counts as stalled. */
const STALL = 25e6;
/** How many times longer to improve a step that would be the hardest, as the puzzle is judged by it. */
const HARDEST_FACTOR = 3;
/** A step more than this many times its bound may well have missed a smaller one, so deepening goes on. */
const WIDE = 3;
/** With more of the targets than this still to try, those that are done say little of the rest. */
const MOST_LEFT = 0.9;

/** How far a step's search has got. */
interface Progress extends Pick<Report, 'bound' | 'left'> {
  cost: number;
}

/** Shares one step's budget between raising the lower bound and lowering the cost, and knows when to give up. */
export class Schedule {
  spent = 0;
  private readonly work = { prove: 0, improve: 0 };
  /** The work that each job had done when it last raised the bound, or lowered the cost. */
  private readonly movedAt = { prove: 0, improve: 0 };
  private bound = 0;
  private left = 1;
  private cost = Infinity;

  constructor(
    private readonly budget: number,
    /** The larger budget of a proof that is near its end. */
    private readonly finishingBudget: number,
    /** The cost of the hardest step so far. */
    private readonly hardestCost: number,
  ) {}

  note(job: Order['job'], ticks: number, { bound, left, cost }: Progress): void {
    this.spent += ticks;
    this.work[job] += ticks;
    if (bound > this.bound) this.movedAt.prove = this.work.prove;
    if (cost < this.cost) this.movedAt.improve = this.work.improve;
    this.bound = bound;
    this.left = left;
    this.cost = cost;
  }

  /** What to do next, while the bound is below the cost; undefined to stop. It never stops with no explanation. */
  next(): Order['job'] | undefined {
    const { work, movedAt, budget, bound, cost } = this;
    if (work.prove < Math.min(HEAD_START, budget / 3)) return 'prove';
    if (cost === Infinity) return 'improve';
    const factor = cost > this.hardestCost ? HARDEST_FACTOR : 1;
    const improving = work.improve < 2 * movedAt.improve + factor * STALL;
    if (cost === bound + 1 && this.spent + this.toRaiseBound() < this.finishingBudget)
      return work.improve < SHARE * Math.min(work.prove, budget) ? 'improve' : 'prove';
    if (this.spent >= factor * budget) return undefined;
    const isInReach = (size: number): boolean =>
      Math.max(work.prove, GROWTH * movedAt.prove) * GROWTH ** (size - bound - 1) < 8 * budget;
    const isWide = cost > WIDE * bound && isInReach(Math.ceil(cost / WIDE));
    if (isWide && (!improving || work.prove < work.improve)) return 'prove';
    if (this.spent >= budget) return improving ? 'improve' : undefined;
    // An explanation at the bound ends the search, and is found sooner by luck than by trying everything of its size.
    if (isInReach(cost) || budget === Infinity) return work.improve < SHARE * work.prove ? 'improve' : 'prove';
    if (improving) return 'improve';
    return work.prove < budget / 16 ? 'prove' : undefined;
  }

  /** The work that it may yet take, going by the targets that are done; or if they are few, by the last size. */
  private toRaiseBound(): number {
    const { work, movedAt, left } = this;
    const atBound = work.prove - movedAt.prove;
    if (left < MOST_LEFT) return (atBound * left) / (1 - left);
    return Math.max(GROWTH * movedAt.prove - work.prove, atBound / (1 - MOST_LEFT));
  }
}
