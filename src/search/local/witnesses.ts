// Local search beats the oracle's repair on long sums, and loses to it on tight webs of small rules. So both are timed,
// in ticks, and each question goes to the one that has lately been cheaper.
import type { Oracle } from '../../sat/oracle.js';
import { readConditions } from '../conditions.js';
import type { Problem } from '../problem.js';
import { LocalSearch, type Difference } from './local.js';

/** About what it costs to set up for each formula, and so how much work must be done without it first. */
const SETUP = 300;
/** The ticks an answer below which repair is left alone. */
const CHEAP = 8000;
/** How much of the record of a method is left after each of its questions. */
const DECAY = 0.99;
/** One question in this many goes to the dearer method, in case that has changed. */
const TRIAL = 16;

export type Method = 'repair' | 'local';

/** What each method has lately cost for one kind of question. */
export class Costs {
  private readonly records = { repair: { ticks: 0, answers: 1 }, local: { ticks: 0, answers: 1 } };
  private asked = 0;

  note(method: Method, ticks: number, isAnswered: boolean): void {
    const record = this.records[method];
    record.ticks = DECAY * record.ticks + ticks;
    record.answers = DECAY * record.answers + Number(isAnswered);
  }

  perAnswer(method: Method): number {
    return this.records[method].ticks / this.records[method].answers;
  }

  next(): Method {
    return this.perAnswer('local') <= this.perAnswer('repair') !== (++this.asked % TRIAL === 0) ? 'local' : 'repair';
  }
}

export class LocalWitnesses {
  /** Null if the formulas do not suit it. */
  private search?: LocalSearch | null;

  constructor(
    private readonly problem: Problem,
    private readonly oracle: Oracle,
  ) {
    if (!problem.formulas || problem.cnf.natives) this.search = null;
  }

  /** The method to try first. */
  choose(costs: Costs): Method {
    const { problem } = this;
    if (this.search === undefined && (problem.alwaysLocal || this.isWorthSettingUp(costs))) {
      const conditions = readConditions(problem);
      this.search = conditions.isWhole ? new LocalSearch(problem, conditions) : null;
    }
    return !this.search ? 'repair' : problem.alwaysLocal ? 'local' : costs.next();
  }

  /** Values that agree with what the oracle has just propagated, and keep the rules. */
  find(rules: readonly number[], moves: number): Difference | undefined {
    return this.search!.find(this.oracle.propagator, rules, moves);
  }

  private isWorthSettingUp(costs: Costs): boolean {
    return this.oracle.ticks > SETUP * (this.problem.formulas!.length + 3000) && costs.perAnswer('repair') > CHEAP;
  }
}
