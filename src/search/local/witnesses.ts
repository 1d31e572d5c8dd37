// Local search beats the oracle's repair on long sums, and loses to it on tight webs of small rules. So where there are
// many large rules, both are timed, in ticks, and each question goes to the one that has lately been cheaper.
import { group, type Lists } from '../../base/lists.js';
import type { Literal } from '../../encode/cnf.js';
import { BACKGROUND } from '../../encode/puzzle.js';
import type { Oracle } from '../../sat/oracle.js';
import { readConditions } from '../conditions.js';
import type { Problem } from '../problem.js';
import { Exhaustion } from './exhaust.js';
import { LocalSearch, type Difference } from './local.js';
import { Tables } from './tables.js';

/** About what it costs to set up for each formula, and so how much work must be done without it first. */
const SETUP = 300;
/**
 * In how many large rules the average cell must lie. With fewer, local search looks cheap only because it gives up on
 * the hard questions, and each of those costs the search a branch.
 */
const LEAST_COVER = 1.4;
/** The ticks an answer below which repair is left alone. */
const CHEAP = 2000;
/** How much of the record of a method is left after each of its questions. */
const DECAY = 0.99;
/** One question in this many goes to the dearer method, in case that has changed. */
const TRIAL = 16;
/** Exhaustion is tried on no more conditions than this, and for no more work. */
const MOST_CONDITIONS = 80;
const EXHAUSTION = 1.5e6;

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

interface Reading {
  tables: Tables;
  /** The conditions of each rule. */
  byRule: Lists;
}

export class LocalWitnesses {
  /** Null if the formulas do not suit it. */
  private reading?: Reading | null;
  private search?: LocalSearch;
  private readonly hasManyLargeRules: boolean;

  constructor(
    private readonly problem: Problem,
    private readonly state: { oracle: Oracle; era: number },
  ) {
    if (!problem.formulas || problem.cnf.natives) this.reading = null;
    const values = problem.cells.reduce((total, { literals }) => total + literals.length, 0);
    this.hasManyLargeRules = problem.proxies.items.length >= LEAST_COVER * values;
  }

  /** The method to try first. */
  choose(costs: Costs): Method {
    const { problem, state } = this;
    if (!this.search && this.reading !== null && (problem.alwaysLocal || this.isWorthSettingUp(costs))) {
      const reading = this.read();
      if (reading) this.search = new LocalSearch(problem, reading.tables, state.oracle.propagator, state.era);
    }
    return !this.search ? 'repair' : problem.alwaysLocal ? 'local' : costs.next();
  }

  /** Values that agree with what the oracle has just propagated, and keep the rules. */
  find(rules: readonly number[], moves: number): Difference | undefined {
    return this.search!.find(this.state.oracle.propagator, this.state.era, rules, moves);
  }

  /**
   * Values for the rules' own cells that agree with what the oracle has just propagated, with no thought for the
   * background. Null if there are none, and undefined if that is not quickly settled.
   */
  exhaust(rules: readonly number[]): Literal[] | null | undefined {
    const reading = this.read();
    if (!reading) return undefined;
    const { starts, items } = reading.byRule;
    const places = rules.flatMap((rule) => [...items.subarray(starts[rule], starts[rule + 1])]);
    if (places.length > MOST_CONDITIONS) return undefined;
    const { oracle } = this.state;
    const exhaustion = new Exhaustion(reading.tables, places, oracle.propagator.truth);
    const values = exhaustion.solve(EXHAUSTION);
    oracle.spend(exhaustion.ticks);
    return values;
  }

  private read(): Reading | null {
    if (this.reading !== undefined) return this.reading;
    const { problem } = this;
    const conditions = readConditions(problem);
    if (!conditions.isWhole) return (this.reading = null);
    const pairs = conditions.list.flatMap(({ rule }, place) => (rule === BACKGROUND ? [] : [rule, place]));
    const byRule = group(problem.switches.length, pairs);
    return (this.reading = { tables: new Tables(problem, conditions), byRule });
  }

  private isWorthSettingUp(costs: Costs): boolean {
    if (!this.hasManyLargeRules) return false;
    const { ticks } = this.state.oracle;
    return ticks > SETUP * (this.problem.formulas!.length + 3000) && costs.perAnswer('repair') > CHEAP;
  }
}
