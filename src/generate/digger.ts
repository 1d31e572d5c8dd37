// Takes clues away from one draft, and keeps the order in which they went.
import type { Random } from '../base/random.js';
import type { Task } from '../base/task.js';
import { without, type ParameterValues } from '../clues/site.js';
import type { Literal } from '../encode/cnf.js';
import type { Answer } from '../sat/solver.js';
import type { Draft } from './draft.js';
import type { Symmetry } from './order.js';
import { orbitsOf } from './orbits.js';
import { Prober } from './prober.js';
import { Solver } from './solver.js';
import type { SwitchedPuzzle } from './switched-puzzle.js';
import type { Work } from './work.js';

/** Conflicts spent on a second solution: before probing, which it saves; and before a search, which costs far more. */
const QUICK_CONFLICTS = 10;
const PROOF_CONFLICTS = 2000;

/** The fewest orbits that are put back, so that others can go in their place. */
const RETURNED = 3;

/** Clues that come and go together, as places in the draft's `sites`. */
export type Orbit = readonly number[];

export class Digger {
  /** The orbits that have been taken away, in order. */
  taken: Orbit[] = [];
  /** Those that may yet be, in the order in which they are tried. */
  private left: Orbit[] = [];
  private readonly loose: Orbit[];
  private readonly unmatched: Orbit;
  private readonly prober: Prober;
  private others?: Solver;

  constructor(
    readonly draft: Draft,
    private readonly switched: SwitchedPuzzle,
    symmetry: Symmetry,
    private readonly work: Work,
  ) {
    const { orbits, unmatched } = orbitsOf(draft, switched, symmetry);
    this.loose = orbits.filter((orbit) => orbit.every((site) => switched.actions[site] !== 'pinned'));
    this.unmatched = unmatched.filter((site) => switched.actions[site] !== 'pinned');
    this.prober = new Prober(switched, work);
  }

  /** Puts every clue back, or a few of those that an `earlier` dig took, and draws an order in which to try the rest. */
  restart(random: Random, earlier: readonly Orbit[] = []): void {
    const returned = random.shuffled(earlier).slice(0, RETURNED + random.below(RETURNED));
    const gone = new Set(earlier);
    this.taken = earlier.filter((orbit) => !returned.includes(orbit));
    // Givens go first, which leaves the work to the clues that make the kind what it is.
    const others = random.shuffled(this.loose.filter((orbit) => !gone.has(orbit)));
    this.left = [...others.sort((a, b) => Number(this.isGiven(b)) - Number(this.isGiven(a))), ...returned];
  }

  /** Whether the clues agree with the solution that they were taken from. */
  isSound(): boolean {
    return this.prober.accepts(this.switched.assumptions(new Set()));
  }

  /** The cell of each wrong value that steps of at most `size` rules are not seen to rule out. Size 0 only propagates. */
  *open(size: number): Task<number[]> {
    const { prober, switched } = this;
    if (!prober.start(this.assumptions(), switched.solution) && size > 0) yield* prober.finish(switched.solution, size);
    return prober.open();
  }

  /** Takes away each orbit without which steps of at most `size` rules are seen to finish the puzzle. */
  *dig(size: number): Task<void> {
    const { prober, switched } = this;
    // Those that are tried last are assumed first, and so stay propagated from one question to the next.
    switched.arrange(this.left.flat().reverse());
    for (const orbit of this.left.filter((each) => !this.isBackground(each))) {
      const assumptions = this.assumptions(orbit);
      // Once a given has been deduced, the rest goes as it did.
      const goal = this.isGiven(orbit) ? orbit.flatMap((site) => switched.facts[site]) : switched.solution;
      if (prober.start(assumptions, goal)) this.take(orbit);
      else if (size > 1 && (yield* this.seekOther(assumptions, QUICK_CONFLICTS)) === 'sat') this.keep(orbit);
      else if (yield* prober.finish(goal, size)) this.take(orbit);
    }
  }

  /** The orbits that are left to try. */
  remaining(): Orbit[] {
    return this.left.slice();
  }

  /** Only a new compile can tell what such an orbit does. */
  isBackground(orbit: Orbit): boolean {
    return orbit.some((site) => this.switched.actions[site] === 'background');
  }

  /** Whether no second solution is possible, even without `orbit`. */
  *isUnique(orbit: Orbit = []): Task<boolean> {
    return (yield* this.seekOther(this.assumptions(orbit), PROOF_CONFLICTS)) === 'unsat';
  }

  take(orbit: Orbit): void {
    this.keep(orbit);
    this.taken.push(orbit);
  }

  /** The puzzle without some orbits. */
  parameters(orbits: readonly Orbit[] = this.taken): ParameterValues {
    const { parameters, sites } = this.draft;
    return without(
      parameters,
      [this.unmatched, ...orbits].flat().map((site) => sites[site]),
    );
  }

  private keep(orbit: Orbit): void {
    this.left = this.left.filter((other) => other !== orbit);
  }

  private isGiven(orbit: Orbit): boolean {
    return orbit.every((site) => this.switched.actions[site] === 'given');
  }

  private assumptions(orbit: Orbit = []): Literal[] {
    const gone = new Set(orbit);
    for (const sites of [this.unmatched, ...this.taken]) for (const site of sites) gone.add(site);
    return this.switched.assumptions(gone);
  }

  private seekOther(assumptions: readonly Literal[], conflicts: number): Task<Answer> {
    const { switched } = this;
    this.others ??= new Solver(switched.cnfOfOthers(), switched.always, this.work);
    return this.others.solve(assumptions, switched.solution, conflicts);
  }
}
