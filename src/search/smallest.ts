import { wait, waitWorking, type SpareWork, type Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import { Lane, type Order, type Report } from './lane.js';
import type { Explanation, Problem } from './problem.js';
import { Schedule } from './schedule.js';
import { SearchState } from './state.js';

/**
 * Targets are always split between two lanes, however many threads there are, so that threads change no result. This
 * deals out the cells. The first lane gets fewer, as its thread has other work too.
 */
const DEAL = [0, 1, 0, 1, 0, 1, 1];
const LANES = 2;
/** The work after which a puzzle counts as hard, and its targets are split. */
const SPLIT_AFTER = 60e6;
/** A thread takes a while to start, so it is asked for sooner. */
const OPEN_AFTER = 45e6;
/** A lane's work between reports. It grows with the step's, as one lane may work on after another has succeeded. */
const SHORTEST_SPELL = 2e5;
const LONGEST_SPELL = 4e6;
/** The work spent on ties, once one smallest step is found: a share of what that took, and a little more. */
const TIES_SHARE = 0.1;
const TIES_LEAST = 1e5;

/** A `Lane` on another thread. */
export interface RemoteLane {
  work(order: Order): Promise<Report>;
  dispose(): void;
}

/** Gives the lanes after the first a thread to run on; or undefined, for a lane to run on this one. */
export type Threads = (lane: number, problem: Problem) => RemoteLane | undefined;

export interface ThreadOptions {
  /** Other threads to share hard steps with. They change no result. */
  threads?: Threads;
  /** What to do while waiting for them. */
  meanwhile?: SpareWork;
}

export interface Cheapest {
  /** The cheapest explanations found, all of one cost. Each is minimal for its target. */
  best: Explanation[];
  /** No explanation of any of the targets costs less. Infinite if there is none. */
  bound: number;
}

/** What to explain, and how hard to try. */
export interface Query {
  /** Those likeliest to have a small explanation come first. */
  targets: readonly Literal[];
  /** Ticks after which proof is given up. */
  budget: number;
  /** Ticks after which even a proof that is near its end is given up. */
  finishingBudget?: number;
  /** Also look, briefly, for other explanations as cheap as the first. */
  ties?: boolean;
  /** The cost of the run's hardest step so far. One that would beat it gets more effort. */
  hardestCost?: number;
  /** Stop at the first explanation that costs no more than this, smallest or not. */
  enough?: number;
  /** A bound is enough: once the budget is spent, give no explanation rather than go on for one. */
  boundOnly?: boolean;
  /** No explanation that costs more is wanted. */
  most?: number;
}

/** Finds the cheapest explanation of any of some targets, by sharing a budget between lanes, proof and improvement. */
export class Smallest {
  /** All the lanes' work so far. */
  spent = 0;
  /** The part of it that is not on the clock of the search's own state. */
  spentElsewhere = 0;
  private readonly lanes: (Lane | RemoteLane)[];
  private readonly states: SearchState[] = [];

  constructor(
    private readonly state: SearchState,
    private readonly cellOf: Int32Array,
    private readonly options: ThreadOptions,
  ) {
    this.lanes = [new Lane(state)];
  }

  get hasThreads(): boolean {
    return this.lanes.some((lane) => !(lane instanceof Lane));
  }

  *find(query: Query): Task<Cheapest> {
    const schedule = new Schedule(query.budget, query.finishingBudget ?? query.budget, query.hardestCost ?? Infinity);
    const cheapest: Cheapest = { best: [], bound: 0 };
    let shares: (readonly Literal[])[] = [];
    let tiesEnd: number | undefined;
    const most = query.most ?? Infinity;
    for (let cost = Infinity, finished = false; !finished && cost > (query.enough ?? -1);) {
      const { spent } = schedule;
      const proved = cheapest.bound >= cost;
      if (proved) tiesEnd ??= spent + (query.ties ? TIES_SHARE * spent + TIES_LEAST : 0);
      const end = tiesEnd ?? (query.boundOnly ? query.budget : undefined);
      const job = end === undefined ? schedule.next() : spent < end && 'prove';
      if (!job) break;

      if (this.spent > OPEN_AFTER && query.targets.length > 1) this.openLanes();
      const lanes = this.spent > SPLIT_AFTER && query.targets.length > 1 ? LANES : 1;
      const starting = shares.length !== lanes;
      if (starting) shares = this.share(query.targets, lanes);
      const spell = Math.max(SHORTEST_SPELL, Math.min(LONGEST_SPELL, spent / 8));
      const ticks = Math.min(lanes * spell, (end ?? Infinity) - spent, lanes * query.budget);
      const orders = shares.map((targets, lane): Order => {
        const start = starting ? { facts: this.state.facts.slice(), targets } : undefined;
        const part = lanes === 1 ? 1 : DEAL.filter((one) => one === lane).length / DEAL.length;
        return { start, job, limit: Math.min(most, proved ? cost : cost - 1), ticks: part * ticks };
      });

      const reports = yield* this.dispatch(orders);
      cheapest.bound = Math.max(cheapest.bound, Math.min(...reports.map((report) => report.bound)));
      for (const one of reports.flatMap((report) => report.found)) {
        if (one.cost < cost) cheapest.best = [];
        if (one.cost <= cost) cost = cheapest.best[cheapest.best.push(one) - 1].cost;
      }
      const work = reports.reduce((sum, report) => sum + report.ticks, 0);
      this.spent += work;
      this.spentElsewhere += work - reports[0].ticks;
      const left = reports.reduce((sum, report) => sum + (report.bound > cheapest.bound ? 0 : report.left), 0) / lanes;
      schedule.note(job, work, { bound: cheapest.bound, left, cost });
      finished = reports.every((report) => report.finished || report.bound > Math.min(most, cost));
    }
    return cheapest;
  }

  dispose(): void {
    for (const lane of this.lanes.splice(1)) if (!(lane instanceof Lane)) lane.dispose();
    for (const state of this.states.splice(0)) state.oracle.dispose();
  }

  private openLanes(): void {
    const { problem } = this.state;
    while (this.lanes.length < LANES) {
      const remote = this.options.threads?.(this.lanes.length, problem);
      if (!remote) this.states.push(new SearchState(problem));
      this.lanes.push(remote ?? new Lane(this.states[this.states.length - 1]));
    }
  }

  /** A cell's targets stay in one lane, from step to step, as they have most witnesses in common. */
  private share(targets: readonly Literal[], lanes: number): Literal[][] {
    const laneOf = (target: Literal): number => DEAL[this.cellOf[target >> 1] % DEAL.length] % lanes;
    return Array.from({ length: lanes }, (_, lane) => targets.filter((target) => laneOf(target) === lane));
  }

  private *dispatch(orders: readonly Order[]): Task<Report[]> {
    const pending = orders.map((order, k) => {
      const lane = this.lanes[k];
      const report = lane instanceof Lane ? undefined : lane.work(order);
      // A failure is met below, unless the task is stopped first.
      report?.catch(() => {});
      return report;
    });
    const reports: Report[] = [];
    for (const [k, order] of orders.entries()) {
      const lane = this.lanes[k];
      if (lane instanceof Lane) reports[k] = yield* lane.work(order);
    }
    const { meanwhile } = this.options;
    for (const [k, report] of pending.entries()) {
      if (report) reports[k] = yield* meanwhile ? waitWorking(report, meanwhile) : wait(report);
    }
    return reports;
  }
}
