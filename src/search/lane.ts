import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import { Bounds } from './bounds.js';
import { HittingSets } from './hitting.js';
import { explanation, type Explanation } from './problem.js';
import { Scout } from './scout.js';
import { Shrinker } from './shrink.js';
import type { SearchState } from './state.js';

/** The work that a target gets at first, at each cost. */
const FIRST_TURN = 3e5;
/** The work of deepening after which scouting starts; and its share from then on, in its first round and later. */
const SCOUT_AFTER = 5e5;
const FIRST_SHARE = 1;
const LATER_SHARE = 0.1;

/** A request for work from a lane. Orders and reports are plain data, so a lane may be on another thread. */
export interface Order {
  /** Begins a new search, at these known facts and for these targets. Otherwise the last one goes on. */
  start?: { facts: readonly Literal[]; targets: readonly Literal[] };
  /** `prove` deepens; `improve` looks for small explanations without proof. */
  job: 'prove' | 'improve';
  /** No explanation that costs more is wanted. */
  limit: number;
  /** Roughly how much work to do. The lane reports sooner if deepening finds something, or passes the limit. */
  ticks: number;
}

export interface Report {
  /** No explanation of the lane's targets costs less. */
  bound: number;
  /** The share of the targets that has yet to be tried at that cost. */
  left: number;
  /** Each is minimal for its target. */
  found: Explanation[];
  /** Deepening has nothing left to try. */
  finished: boolean;
  ticks: number;
}

/** Searches some of a step's targets. What it reports depends only on the orders that it has had. */
export class Lane {
  private readonly bounds: Bounds;
  private readonly shrinker: Shrinker;
  private jobs?: Record<Order['job'], Task<void>>;
  private report: Report = { bound: 0, left: 1, found: [], finished: false, ticks: 0 };

  constructor(private readonly state: SearchState) {
    this.bounds = new Bounds(state);
    this.shrinker = new Shrinker(state, this.bounds);
  }

  *work({ start, job, limit, ticks }: Order): Task<Report> {
    const { oracle } = this.state;
    const began = oracle.ticks;
    if (start) {
      this.state.moveTo(start.facts);
      oracle.compact();
      this.report = { bound: 0, left: 1, found: [], finished: false, ticks: 0 };
      const scout = new Scout(this.state, this.bounds, start.targets);
      const improve = this.shrinker.improve(start.targets, scout, (found) => this.add(found));
      this.jobs = { prove: this.deepen(start.targets, scout), improve };
    }
    const report = (this.report = { ...this.report, found: [] });
    let awaited: unknown;
    for (let waiting = false; this.jobs;) {
      const over = job === 'prove' && (report.finished || report.found.length > 0);
      if (!waiting && (over || report.bound > limit || oracle.ticks - began >= ticks)) break;
      const next = this.jobs[job].next(awaited);
      // Improvement ends only where no target can be explained, which deepening is left to show.
      if (next.done) job = 'prove';
      else {
        waiting = next.value !== undefined;
        awaited = yield next.value;
      }
    }
    report.ticks = oracle.ticks - began;
    return { ...report };
  }

  /** Tries each cost in turn on every target, so the first success is smallest; then tries the rest at that cost. */
  private *deepen(targets: readonly Literal[], scout: Scout): Task<void> {
    const { bounds, state } = this;
    const hitting = new HittingSets(state);
    const upper = (target: Literal): number => bounds.best(target)?.cost ?? Number.MAX_SAFE_INTEGER;
    let spent = 0;
    const isTimeToScout = (): boolean =>
      !scout.isFinished && scout.spent < (spent - SCOUT_AFTER) * (scout.isInFirstRound ? FIRST_SHARE : LATER_SHARE);
    for (let succeeded = false; !succeeded;) {
      const cost = (this.report.bound = targets.reduce((least, t) => Math.min(least, bounds.least(t)), Infinity));
      if (cost === Infinity) break;
      this.report.left = 1;
      yield;
      // A few targets take most of the work, so they wait until the others have had a turn.
      let waiting = targets.filter((target) => bounds.least(target) <= cost);
      const count = waiting.length;
      for (let turn = FIRST_TURN; waiting.length > 0; turn *= 8) {
        const unfinished: Literal[] = [];
        for (let isSorted = false; waiting.length > 0;) {
          if (!isSorted) waiting.sort((a, b) => upper(a) - upper(b));
          if (!(isSorted = succeeded || upper(waiting[0]) <= cost || !isTimeToScout())) {
            scout.advance(cost);
            yield;
            continue;
          }
          const target = waiting.shift()!;
          const began = state.oracle.ticks;
          const rules = upper(target) <= cost ? bounds.best(target)!.rules : yield* hitting.find(target, cost, turn);
          spent += state.oracle.ticks - began;
          if (rules) this.add(explanation(state.problem, target, rules));
          else if (rules === null) bounds.raise(target, hitting.bound, hitting.proof);
          else unfinished.push(target);
          this.report.left = (waiting.length + unfinished.length) / count;
          succeeded ||= Boolean(rules);
          if (succeeded && !(waiting.length > 0 && upper(waiting[0]) <= cost)) yield;
        }
        waiting = unfinished;
      }
    }
    this.report.finished = true;
  }

  private add(found: Explanation): void {
    this.bounds.keep(found);
    this.report.found.push(found);
  }
}
