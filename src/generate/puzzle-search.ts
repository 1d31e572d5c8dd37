// The search for one puzzle: draft, repair until it can be solved, dig, rate, and begin again if the order is not met.
import { raise } from '../base/error.js';
import type { Random } from '../base/random.js';
import type { Task } from '../base/task.js';
import type { ParameterValues } from '../clues/site.js';
import type { Model } from '../essence/model.js';
import { SMALL_STEP, type Difficulty, type Plan, type Verdict } from './difficulty.js';
import { Digger, type Orbit } from './digger.js';
import type { Draft, Drafter, Flaw } from './draft.js';
import type { DraftRater } from './draft-rater.js';
import type { Outcome, RatedPuzzle, Symmetry } from './order.js';
import { SwitchedPuzzle } from './switched-puzzle.js';
import { unusedClues, type Template } from './template.js';
import { findDependencies } from './dependencies.js';
import type { Work } from './work.js';

/** What all the puzzles of an order share. Nothing in it depends on which of them have been made. */
export interface Setup {
  template: Template;
  difficulty: Difficulty;
  symmetry: Symmetry;
  drafter: Drafter;
  rater: DraftRater;
  /** The part of the model that reads the clues. */
  clueModel: Model;
}

/** What an attempt costs beside the work that is counted within it. */
const ATTEMPT = 100_000;
/** Times that one draft is dug, each in an order of its own. */
const DIGS = 6;
/** Digs in a row that make a draft no harder, after which a climb is given up. */
const CLIMBS = 20;
/** Attempts that rely on probing alone, as another dig costs less than asking the search about each clue. */
const QUICK_ATTEMPTS = 4;
/** Repairs in a row that rule out no more values, after which a draft is given up. */
const PATIENCE = 40;
/** The first repairs of a draft, which may start afresh. */
const FRESH_STARTS = 6;
/** So few open values most likely come from a second solution, in which some cells swap theirs. */
const FEW_OPEN = 16;
/** Drafts that deny their own solutions, with none that does not, after which the model is blamed. */
const MOST_UNSOUND = 20;

export class PuzzleSearch {
  private nearest?: RatedPuzzle;
  /** The hardest of those that were too easy to be worth rating. */
  private unrated?: { parameters: ParameterValues; hardest: number };
  private attempts = 0;
  private unsound = 0;

  constructor(
    private readonly setup: Setup,
    private readonly random: Random,
    private readonly work: Work,
  ) {}

  *run(): Task<Outcome> {
    const { difficulty } = this.setup;
    let verdict: Verdict | undefined;
    while (verdict !== 'met' && !this.work.isSpent) verdict = yield* this.tryDraft();
    if (verdict !== 'met' && this.unrated) verdict = yield* this.rate(this.unrated.parameters);
    const { nearest } = this;
    if (verdict === 'met') return { met: true, puzzle: nearest! };
    if (nearest) return { met: false, shortfall: difficulty.shortfall(nearest.rating), nearest };
    const unused = unusedClues(this.setup.template);
    const advice = unused.length > 0 ? `; try setting clues in ${unused.join(' or ')} too` : '';
    return { met: false, shortfall: difficulty.shortfall(undefined) + advice };
  }

  private *tryDraft(): Task<Verdict | undefined> {
    const plan = this.nextPlan();
    const { hasClues } = this;
    // With no clues to take away, the size at which a draft is repaired decides its difficulty.
    const size = hasClues ? plan.sizes[0] : this.random.pick(plan.sizes);
    const digger = yield* this.prepare(size);
    return digger && (yield* hasClues ? this.digOften(digger, plan) : this.redrawOften(digger, plan, size));
  }

  /** Where the plan has guides, each dig starts from the hardest so far: a hill climb. */
  private *digOften(digger: Digger, plan: Plan): Task<Verdict> {
    let best: { taken: Orbit[]; open: number } | undefined;
    for (let idle = 1; ; idle++, plan = this.nextPlan()) {
      digger.restart(this.random, best?.taken);
      const verdict = yield* this.removeClues(digger, plan);
      if (verdict === 'met' || this.work.isSpent) return verdict;
      if (verdict === 'too easy' && plan.guides.length > 0) {
        const open = yield* openAt(digger, plan.guides);
        if (best && open > best.open) idle = 0;
        if (!best || open >= best.open) best = { taken: digger.taken, open };
      }
      if (idle >= (best ? CLIMBS : DIGS)) return verdict;
    }
  }

  /** The same climb for a layout: it draws one part again with larger pieces, while steps of `size` rules solve it. */
  private *redrawOften(digger: Digger, plan: Plan, size: number): Task<Verdict> {
    const { random, work, setup } = this;
    let verdict = yield* this.judgeDug(digger, plan.floor);
    if (plan.guides.length === 0) return verdict;
    let best = { draft: digger.draft, open: yield* openAt(digger, plan.guides) };
    for (let idle = 0; idle < CLIMBS && verdict === 'too easy'; idle++) {
      const earlier = { draft: best.draft, cell: random.below(best.draft.places.length) };
      const draft = yield* setup.drafter.draw({ symmetry: setup.symmetry, bias: 1 }, random, work, earlier);
      const next = draft && this.diggerFor(draft);
      if (!next) break;
      const open = yield* openAt(next, plan.guides);
      if (open < best.open || (yield* next.open(size)).length > 0) continue;
      if (open > best.open) [verdict, idle] = [yield* this.judgeDug(next, plan.floor), 0];
      best = { draft, open };
    }
    return verdict;
  }

  private get hasClues(): boolean {
    return this.setup.template.clues.length > 0;
  }

  private nextPlan(): Plan {
    this.work.report();
    this.work.spend(ATTEMPT);
    return this.setup.difficulty.plan(this.attempts++);
  }

  /** A draft that steps of `size` rules solve. Where they stick, that part is drawn again, and kept if it is no worse. */
  private *prepare(size: number): Task<Digger | undefined> {
    const { random, work } = this;
    const { drafter, symmetry } = this.setup;
    let best: { draft: Draft; open: number[] } | undefined;
    for (let idle = 0, round = 0; idle < PATIENCE; idle++, round++) {
      // Pieces that leave most cells open are sooner all cut again than mended.
      const isLost = best && size === 1 && round <= FRESH_STARTS && isMostlyOpen(best.draft, best.open);
      // Where there are clues, those can make it easy, and small pieces may leave no solution.
      const style = { symmetry, bias: (size === 1 && !this.hasClues ? -1 : 0) - (best ? 1 + (idle >> 2) : 0) };
      const earlier = best && !isLost ? flawOf(best.draft, best.open, random) : undefined;
      const draft = yield* drafter.draw(style, random, work, earlier);
      const digger = draft && this.diggerFor(draft);
      if (!digger) return undefined;
      const open = yield* digger.open(size);
      if (open.length === 0) return digger;
      if (best && open.length > best.open.length) continue;
      if (!best || open.length < best.open.length) idle = 0;
      best = { draft, open };
      // Probing misses some of what one large rule forces, but asking the search costs more than a few repairs.
      if (round < FRESH_STARTS) continue;
      if ((yield* digger.isUnique()) && (yield* this.isWithin(digger.parameters(), size))) return digger;
    }
    return undefined;
  }

  private diggerFor(draft: Draft): Digger | undefined {
    const { work } = this;
    const { clueModel, template, rater, symmetry } = this.setup;
    const dependencies = findDependencies(clueModel, draft, template.limits);
    // Grounding keeps no count. A draft with no clues has them in its layout, and so shares no clauses with the last.
    work.spend(5000 * draft.sites.length || 50_000 * draft.places.length);
    const switched = new SwitchedPuzzle(draft, dependencies, (parameters) => rater.clausesOf(parameters, work));
    const digger = new Digger(draft, switched, symmetry, work);
    if (digger.isSound()) {
      this.unsound = -Infinity;
      return digger;
    }
    if (++this.unsound < MOST_UNSOUND) return undefined;
    const { clues, layout } = template.recipe;
    const line = template.clues[0] ?? [...layout.values(), ...clues.values()].findLast(() => true);
    const advice = "check that the model's $#CLUE and $#NEW lines agree with its constraints, and with the template";
    raise(`the clues that are worked out from a solution rule that solution out; ${advice}`, line?.name);
  }

  /** Takes clues away until the order is met, if it can be. */
  private *removeClues(digger: Digger, plan: Plan): Task<Verdict> {
    const { sizes, floor } = plan;
    /** How many orbits had gone when it was last found too easy. */
    let easy = -1;
    for (const size of sizes) {
      yield* digger.dig(size);
      for (const orbit of digger.remaining().filter((each) => digger.isBackground(each))) {
        if (yield* this.isWithin(digger.parameters([...digger.taken, orbit]), size)) digger.take(orbit);
      }
      if (digger.taken.length === easy) continue;
      const verdict = yield* this.judgeDug(digger, floor);
      if (verdict !== 'too easy') return yield* this.bisect(digger, easy, verdict);
      easy = digger.taken.length;
    }
    // Probing is cautious, so the search itself may allow more to go.
    for (const orbit of this.attempts > QUICK_ATTEMPTS ? digger.remaining() : []) {
      if (this.work.isSpent || !(yield* digger.isUnique(orbit))) continue;
      const taken = [...digger.taken, orbit];
      const verdict = yield* this.judge(digger.parameters(taken), floor, plan.most);
      if (verdict === 'met') return verdict;
      if (verdict === 'overshot') return yield* this.ease(digger, taken);
      if (verdict === 'too easy') digger.take(orbit);
    }
    return 'too easy';
  }

  /** Puts back the last clues to go, as a puzzle is no easier with fewer. `verdict` is that with none put back. */
  private *bisect(digger: Digger, easy: number, verdict: Verdict): Task<Verdict> {
    let hard = digger.taken.length;
    while (verdict !== 'met' && hard - easy > 1) {
      const middle = (easy + hard + 1) >> 1;
      const next = yield* this.rate(digger.parameters(digger.taken.slice(0, middle)));
      if (next === 'too easy') easy = middle;
      else [hard, verdict] = [middle, next];
    }
    return verdict === 'overshot' ? yield* this.ease(digger, digger.taken.slice(0, hard)) : verdict;
  }

  /** Puts back one clue after another, at random, but none that would make the puzzle too easy. */
  private *ease(digger: Digger, taken: Orbit[]): Task<Verdict> {
    for (const orbit of this.random.shuffled(taken)) {
      if (this.work.isSpent) break;
      const fewer = taken.filter((other) => other !== orbit);
      const verdict = yield* this.rate(digger.parameters(fewer));
      if (verdict === 'met') return verdict;
      if (verdict === 'overshot') taken = fewer;
    }
    return 'overshot';
  }

  private *isWithin(parameters: ParameterValues, size: number): Task<boolean> {
    return (yield* this.setup.rater.hardest(parameters, this.work, size)) < Infinity;
  }

  private *judgeDug(digger: Digger, floor: number): Task<Verdict> {
    if (floor === 0 || (yield* digger.open(floor)).length > 0) return yield* this.judge(digger.parameters(), floor);
    this.unrated ??= { parameters: digger.parameters(), hardest: 0 };
    return 'too easy';
  }

  /** A rating with large steps is slow, so is spared where the hardest is seen to be out of bounds. */
  private *judge(parameters: ParameterValues, floor: number, most = Infinity): Task<Verdict> {
    if (most === Infinity && floor <= SMALL_STEP) return yield* this.rate(parameters);
    const hardest = yield* this.setup.rater.hardest(parameters, this.work, most < Infinity ? most : floor);
    if (hardest > most) return 'too hard';
    if (hardest > floor || floor === 0) return yield* this.rate(parameters);
    if (hardest > (this.unrated?.hardest ?? -1)) this.unrated = { parameters, hardest };
    return 'too easy';
  }

  private *rate(parameters: ParameterValues): Task<Verdict> {
    const { difficulty, rater } = this.setup;
    const puzzle = yield* rater.rate(parameters, this.work);
    if (!puzzle) return 'too hard';
    const { nearest } = this;
    if (!nearest || difficulty.distance(puzzle.rating) < difficulty.distance(nearest.rating)) this.nearest = puzzle;
    return difficulty.judge(puzzle.rating);
  }
}

/** A measure of difficulty that is quick, and finer than the hardest step. */
function* openAt(digger: Digger, sizes: readonly number[]): Task<number> {
  let open = 0;
  for (const size of sizes) open += (yield* digger.open(size)).length;
  return open;
}

function isMostlyOpen({ sites, places }: Draft, open: readonly number[]): boolean {
  return sites.length === 0 && new Set(open).size > places.length / 2;
}

function flawOf(draft: Draft, open: number[], random: Random): Flaw {
  return { draft, cell: random.pick(open), apart: open.length <= FEW_OPEN ? open : undefined };
}
