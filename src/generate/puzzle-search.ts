// The search for one puzzle: draft, repair until it can be solved, dig, rate, and begin again if the order is not met.
import { raise } from '../base/error.js';
import type { Random } from '../base/random.js';
import type { Task } from '../base/task.js';
import type { ParameterValues } from '../clues/site.js';
import type { Model } from '../essence/model.js';
import type { Difficulty, Verdict } from './difficulty.js';
import { Digger } from './digger.js';
import type { Draft, Drafter } from './draft.js';
import type { DraftRater } from './draft-rater.js';
import type { NewPuzzle, Outcome, Symmetry } from './order.js';
import { SwitchedPuzzle } from './switched-puzzle.js';
import type { Template } from './template.js';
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
/** Repairs in a row that rule out no more values, after which a draft is given up. */
const PATIENCE = 40;
/** Drafts that deny their own solutions, with none that does not, after which the model is blamed. */
const MOST_UNSOUND = 20;

export class PuzzleSearch {
  private nearest?: NewPuzzle;
  private unsound = 0;

  constructor(
    private readonly setup: Setup,
    private readonly random: Random,
    private readonly work: Work,
  ) {}

  *run(): Task<Outcome> {
    const { difficulty } = this.setup;
    const hasClues = this.setup.template.clues.length > 0;
    let digger: Digger | undefined;
    for (let attempt = 0; !this.work.isSpent; attempt++) {
      this.work.report();
      this.work.spend(ATTEMPT);
      const { sizes, most } = difficulty.plan(attempt);
      // With no clues to take away, the size at which a draft is repaired decides its difficulty.
      if (!hasClues) sizes.splice(0, sizes.length, this.random.pick(sizes));
      if (!digger || !hasClues || attempt % DIGS === 0) digger = yield* this.prepare(sizes[0]);
      if (digger && (yield* this.removeClues(digger, sizes, most))) return { met: true, puzzle: this.nearest! };
    }
    const { nearest } = this;
    return { met: false, shortfall: difficulty.shortfall(nearest?.rating), ...(nearest && { nearest }) };
  }

  /** A draft that steps of `size` rules solve. Where they stick, that part is drawn again, and kept if it is no worse. */
  private *prepare(size: number): Task<Digger | undefined> {
    const { random, work } = this;
    const { drafter, rater, symmetry } = this.setup;
    let best: { draft: Draft; open: number[] } | undefined;
    for (let idle = 0; idle < PATIENCE; idle++) {
      const style = { symmetry, draws: (size === 1 ? 2 : 1) + (best ? 1 + (idle >> 2) : 0) };
      const earlier = best && { draft: best.draft, cell: random.pick(best.open) };
      const draft = yield* drafter.draw(style, random, work, earlier);
      const digger = draft && this.diggerFor(draft);
      if (!digger) return undefined;
      const open = yield* digger.open(size);
      if (open.length === 0) return digger;
      if (best && open.length > best.open.length) continue;
      if (!best || open.length < best.open.length) idle = 0;
      best = { draft, open };
      // Probing misses some of what one large rule forces.
      if ((yield* digger.isUnique()) && (yield* rater.isWithin(digger.parameters(), work, size))) return digger;
    }
    return undefined;
  }

  private diggerFor(draft: Draft): Digger | undefined {
    const { work } = this;
    const { clueModel, template, rater, symmetry } = this.setup;
    const dependencies = findDependencies(clueModel, draft, template.limits);
    work.spend(5000 * draft.sites.length);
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
  private *removeClues(digger: Digger, sizes: number[], most: number): Task<boolean> {
    const { difficulty, rater } = this.setup;
    /** How many orbits had gone when it was last found too easy. */
    let easy = -1;
    digger.restart(this.random);
    for (const size of sizes) {
      yield* digger.dig(size);
      for (const orbit of digger.remaining().filter((each) => digger.isBackground(each))) {
        if (yield* rater.isWithin(digger.parameters([...digger.taken, orbit]), this.work, size)) digger.take(orbit);
      }
      if (digger.taken.length === easy) continue;
      const isTrivial = this.nearest && difficulty.floor > 0 && (yield* digger.open(difficulty.floor)).length === 0;
      const verdict = isTrivial ? 'too easy' : yield* this.judge(digger.parameters());
      if (verdict === 'met') return true;
      if (verdict === 'too hard') return yield* this.bisect(digger, easy, digger.taken.length);
      easy = digger.taken.length;
    }
    // Probing is cautious, so the search itself may allow more to go.
    for (const orbit of digger.remaining()) {
      if (this.work.isSpent || !(yield* digger.isUnique(orbit))) continue;
      const verdict = yield* this.judge(digger.parameters([...digger.taken, orbit]), most);
      if (verdict === 'met') return true;
      if (verdict === 'too easy') digger.take(orbit);
    }
    return false;
  }

  /** Puts back the last clues to go, as a puzzle is no easier with fewer. */
  private *bisect(digger: Digger, easy: number, hard: number): Task<boolean> {
    while (hard - easy > 1) {
      const middle = (easy + hard + 1) >> 1;
      const verdict = yield* this.judge(digger.parameters(digger.taken.slice(0, middle)));
      if (verdict === 'met') return true;
      if (verdict === 'too hard') hard = middle;
      else easy = middle;
    }
    return false;
  }

  private *judge(parameters: ParameterValues, most?: number): Task<Verdict> {
    const { difficulty, rater } = this.setup;
    const puzzle = yield* rater.rate(parameters, this.work, most);
    if (!puzzle) return 'too hard';
    const { nearest } = this;
    if (!nearest || difficulty.distance(puzzle.rating) < difficulty.distance(nearest.rating)) this.nearest = puzzle;
    return difficulty.judge(puzzle.rating);
  }
}
