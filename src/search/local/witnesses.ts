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

export class LocalWitnesses {
  /** Null if the formulas do not suit it. */
  private search?: LocalSearch | null;
  private readonly records = { repair: { ticks: 0, answers: 1 }, local: { ticks: 0, answers: 1 } };
  private asked = 0;

  constructor(
    private readonly problem: Problem,
    private readonly oracle: Oracle,
  ) {
    if (!problem.formulas || problem.cnf.natives) this.search = null;
  }

  /** The method to try first. With `mayTry`, it is now and then the other, and the caller must `note` how it went. */
  choose(mayTry = false): Method {
    if (this.search === undefined && this.isWorthSettingUp()) {
      const conditions = readConditions(this.problem);
      this.search = conditions.isWhole ? new LocalSearch(this.problem, conditions) : null;
    }
    if (!this.search) return 'repair';
    const isCheaper = this.problem.alwaysLocal || this.costOf('local') <= this.costOf('repair');
    return isCheaper !== (mayTry && ++this.asked % TRIAL === 0) ? 'local' : 'repair';
  }

  note(method: Method, ticks: number, isAnswered: boolean): void {
    const record = this.records[method];
    record.ticks = DECAY * record.ticks + ticks;
    record.answers = DECAY * record.answers + Number(isAnswered);
  }

  /** Values that agree with what the oracle has just propagated, and keep the rules. */
  find(rules: readonly number[], moves: number): Difference | undefined {
    return this.search!.find(this.oracle.propagator, rules, moves);
  }

  private isWorthSettingUp(): boolean {
    const { alwaysLocal, formulas } = this.problem;
    return alwaysLocal || (this.oracle.ticks > SETUP * (formulas!.length + 3000) && this.costOf('repair') > CHEAP);
  }

  private costOf(method: Method): number {
    return this.records[method].ticks / this.records[method].answers;
  }
}
